//! `giftbench validate`.

use super::problem::SpecFlags;
use super::{Status, input, output};
use crate::gift::offer::{OfferError, validate};
use crate::gift::other_problem::NAME;
use crate::report::text::plain;
use crate::spec::{Spec, Strictness};
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  giftbench validate tests/*.in\n  giftbench validate --spec input.spec tests/*.in"
)]
pub(super) struct Arguments {
    /// The files to check; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    problem: SpecFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let description = arguments.problem.description()?;
    for warning in description.iter().flat_map(|it| it.warnings()) {
        output::remark(&format!("warning: {warning}"));
    }
    let spec = description.as_ref().map(|description| &description.spec);
    let status_of = |file: &PathBuf| {
        validate_file(file, spec).inspect_err(output::complain).unwrap_or(Status::Unable)
    };
    let statuses: Vec<Status> = arguments.files.iter().map(status_of).collect();
    if spec.is_none() && statuses.contains(&Status::Failed) {
        output::remark(&format!(
            "checked as inputs of {NAME}; for another problem, add --spec FILE or --problem DIR"
        ));
    }
    Ok(statuses.into_iter().fold(Status::Agreed, Status::max))
}

fn validate_file(file: &Path, spec: Option<&Spec>) -> Result<Status> {
    let (name, refusal) = match spec {
        Some(spec) => {
            let (name, bytes) = input::read(file)?;
            (name, spec.read(&bytes, Strictness::Strict).err().map(|error| error.to_string()))
        }
        None => {
            let (name, source) = input::open(file)?;
            match validate(source) {
                Err(OfferError::Io(error)) => {
                    return Err(error).with_context(|| format!("cannot read {name}"));
                }
                result => (name, result.err().map(|refusal| refusal.to_string())),
            }
        }
    };
    let verdict = plain(refusal.as_deref().unwrap_or("valid"));
    output::print(format_args!("{}: {verdict}\n", plain(&name)))?;
    Ok(if refusal.is_some() { Status::Failed } else { Status::Agreed })
}
