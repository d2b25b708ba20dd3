//! `giftbench infer`.

use super::{Status, input, output};
use crate::problem::given::GivenTest;
use crate::report::text::plain_lines;
use crate::spec::{Purpose, infer};
use anyhow::{Context, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  giftbench infer samples/*.in > input.spec")]
pub(super) struct Arguments {
    /// Inputs of one problem, or directories of tests; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let mut samples = Vec::new();
    for file in &arguments.files {
        if file.is_dir() {
            for test in GivenTest::at(file)? {
                samples.push(test.input.read()?.into_owned());
            }
        } else {
            samples.push(input::read(file)?.1);
        }
    }
    let samples: Vec<&[u8]> = samples.iter().map(Vec::as_slice).collect();
    let spec = infer(&samples, Purpose::Reading).context(
        "no one layout fits these inputs; check that they are all inputs of one problem, or write the description yourself",
    )?;
    output::print(plain_lines(spec.text().trim_end()) + "\n").map(|()| Status::Agreed)
}
