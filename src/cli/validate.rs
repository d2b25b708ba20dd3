//! `giftbench validate`.

use super::{Status, input, output};
use crate::gift::offer::{OfferError, validate};
use crate::report::text::plain;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  giftbench validate tests/*.in")]
pub(super) struct Arguments {
    /// The files to check; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let status_of = |file: &PathBuf| {
        check(file).unwrap_or_else(|error| {
            output::complain(&error);
            Status::Unable
        })
    };
    Ok(arguments.files.iter().map(status_of).fold(Status::Agreed, Status::max))
}

fn check(file: &Path) -> Result<Status> {
    let (name, source) = input::open(file)?;
    let (status, finding) = match validate(source) {
        Ok(()) => (Status::Agreed, "valid".to_owned()),
        Err(OfferError::Io(error)) => {
            return Err(error).with_context(|| format!("cannot read {name}"));
        }
        Err(refusal) => (Status::Failed, refusal.to_string()),
    };
    output::print(format_args!("{}: {finding}\n", plain(&name)))?;
    Ok(status)
}
