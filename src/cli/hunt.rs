//! `giftbench hunt`.

use super::Status;
use super::options::{Candidates, Running};
use super::output::{self, Destination};
use super::problem::ProblemFlags;
use super::set_up::SetUp;
use crate::engine::{Context, Host, hunt};
use crate::record::{Selection, Verdict};
use crate::report::terminal;
use crate::runner::Built;
use anyhow::{Result, ensure};
use std::time::Duration;

#[derive(clap::Args)]
#[command(
    override_usage = "giftbench hunt [OPTIONS] <CANDIDATE>",
    after_help = "Example:\n  giftbench hunt sol.cpp --time 1m"
)]
pub(super) struct Arguments {
    #[command(flatten)]
    candidates: Candidates,
    /// How long to search; the slowest input is then timed once more
    #[arg(long, default_value = "30s", value_parser = crate::units::duration)]
    time: Duration,
    #[command(flatten)]
    pub(super) problem: ProblemFlags,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    pub(super) destination: Destination,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { candidates, time, problem, running, destination } = arguments;
    let mut set_up = SetUp::new(candidates, problem, running, &[], &destination.prepare()?)?;
    let count = set_up.candidates.len();
    ensure!(count == 1, "hunt takes one candidate, as in `giftbench hunt sol.cpp`, not {count}");
    set_up.complete_package(true)?;
    let settings = set_up.settings(Selection::default(), Vec::new())?;
    settings.warnings.iter().for_each(|text| output::remark(&format!("warning: {text}")));
    let SetUp { candidates, builder, console, .. } = &set_up;
    let name = candidates[0].name.clone();
    console.progress(&format!("building {name}"), 0, None);
    let program = match builder.build(&candidates[0], &|| console.is_interrupted())? {
        Built::Ready(program) => program,
        Built::CompileError(error) => {
            return console.close(|| {
                output::remark(&format!("{name}: CE\n{error}"));
                Ok(Status::Failed)
            });
        }
    };
    let hunt = |context: Context| hunt::hunt(context, builder, &program, *time);
    let hunted = match set_up.enter(&settings, hunt) {
        Ok(hunted) => hunted,
        Err(error) => return set_up.fail(error),
    };
    console.close(|| destination.deliver(("hunt.json", &hunted), &terminal::hunt(&hunted), &[]))?;
    Ok(match hunted.verdict {
        _ if hunted.interrupted => Status::Interrupted,
        Verdict::Ok => Status::Agreed,
        _ => Status::Failed,
    })
}
