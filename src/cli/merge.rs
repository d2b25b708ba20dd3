//! `giftbench merge`.

use super::output::Destination;
use super::{Status, values};
use crate::custom;
use crate::engine::plan::Plan;
use crate::gift::{GiftProblem, validate_analyses};
use crate::problem::{EnumerationLength, Problem};
use crate::record::merge::{Layout, merge};
use crate::record::{Depth, Run};
use anyhow::Result;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLE: &str = "\
Example:
  parallel giftbench stress sol.cpp --shard {}/4 --out shard-{} ::: 1 2 3 4
  giftbench merge shard-* --out merged";

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Arguments {
    /// The --out directories of all the shards
    #[arg(value_name = "DIR", required = true)]
    directories: Vec<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// Also write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = values::junit)]
    junit: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let out = arguments.destination.prepare()?;
    let run = merge(&arguments.directories, &out, validate_analyses, &layout)?;
    arguments.destination.deliver_run(&run, arguments.junit.as_deref())
}

fn layout(run: &Run, depth: Depth) -> Result<Layout> {
    let mut schedule = match &run.problem {
        Some(problem) => {
            let described = run.description().map(|used| &used.families[..]);
            custom::schedule(&problem.families, described, &run.selection, depth, &[])?
        }
        None => GiftProblem.inputs().schedule(&run.selection, depth, &[])?,
    };
    if run.selection.is_open() {
        // The rest of the enumeration comes last, so its length moves no other case.
        let first = run.description().map_or(0, |it| it.enumerated.min(custom::FIRST_ENUMERATED));
        let (all, allowance) = (u32::MAX.into(), Duration::MAX);
        schedule = schedule.with_enumeration(EnumerationLength { first, all, allowance });
    }
    Ok(Plan::new(&run.selection, schedule).into_layout())
}
