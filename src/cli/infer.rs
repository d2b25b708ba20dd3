//! `giftbench infer`.

use super::statement::Stated;
use super::{Status, input, output};
use crate::problem::given::GivenTest;
use crate::report::text::plain_lines;
use crate::spec::{Purpose, infer};
use anyhow::{Context, Result, bail};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  giftbench infer samples/*.in > input.spec\n  giftbench infer --statement task.txt > input.spec"
)]
pub(super) struct Arguments {
    /// Inputs of one problem, or directories of tests; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "statement")]
    files: Vec<PathBuf>,
    /// The problem's page, as copied from a browser or saved as HTML, Markdown or LaTeX
    #[arg(long, value_name = "FILE")]
    statement: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    if let Some(file) = &arguments.statement {
        return print_stated(&Stated::open(file, &arguments.files)?);
    }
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

fn print_stated(stated: &Stated) -> Result<Status> {
    output::remark(&stated.summary());
    let described = &stated.statement.described;
    stated.warnings().iter().for_each(|warning| output::remark(&format!("warning: {warning}")));
    if !described.text.is_empty() {
        output::print(plain_lines(stated.spec().trim_end()) + "\n")?;
    }
    match stated.misfit() {
        Some(misfit) if described.text.is_empty() => bail!(misfit),
        Some(misfit) => bail!("{misfit}; what is printed is only the nearest draft"),
        None => Ok(Status::Agreed),
    }
}
