//! `giftbench hunt`.

use super::console::Console;
use super::options::{Candidates, Running};
use super::output::{self, Destination};
use super::{Status, values};
use crate::report::terminal;
use crate::runner::Built;
use crate::stress::plan::Selection;
use crate::stress::{Host, Verdict, hunt};
use anyhow::{Result, bail};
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
    #[arg(long, default_value = "30s", value_parser = values::duration)]
    time: Duration,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let candidates = arguments.candidates.gather()?;
    let [candidate] = &candidates[..] else {
        bail!("hunt takes one candidate, as in `giftbench hunt sol.cpp`, not {}", candidates.len());
    };
    let (console, builder) =
        (Console::new(&arguments.destination.prepare()?)?, arguments.running.builder(&candidates)?);
    console.progress(&format!("building {}", candidate.name), 0, None);
    let program = match builder.build(candidate, &|| console.is_interrupted())? {
        Built::Ready(program) => program,
        Built::Refused(refusal) => {
            return console.close(|| {
                output::remark(&format!("{}: CE\n{refusal}", candidate.name));
                Ok(Status::Failed)
            });
        }
    };
    let settings = arguments.running.settings(Selection::default());
    let hunted = hunt::hunt(
        &settings,
        &console,
        (&builder, &program),
        &candidate.arguments(),
        arguments.time,
    )?;
    console.close(|| {
        arguments.destination.deliver(("hunt.json", &hunted), &terminal::hunt(&hunted), &[])
    })?;
    Ok(match hunted.verdict {
        _ if hunted.interrupted => Status::Interrupted,
        Verdict::Ok => Status::Agreed,
        _ => Status::Failed,
    })
}
