//! `giftbench bench`, and the reports that it shares with `cargo bench`.

use super::Status;
use super::console::is_interrupted;
use super::options::{Candidates, Running};
use super::output::{self, Destination};
use super::problem::ProblemFlags;
use super::set_up::SetUp;
use crate::engine::benchmark::benchmark;
use crate::gift::{built_in_solvers, other_problem, presenter_of};
use crate::record::speeds::Speeds;
use crate::record::{Selection, store};
use crate::report::{html, json, markdown, svg, terminal};
use anyhow::{Result, ensure};
use std::path::Path;

const RECORD: &str = "bench.json";
const PLOT: &str = "bench.svg";

#[derive(clap::Args)]
#[command(after_help = "Example:\n  giftbench bench a.cpp b.java --repeats 9")]
pub(super) struct Arguments {
    #[command(flatten)]
    candidates: Candidates,
    /// How often each input is timed
    #[arg(long, value_name = "N", default_value = "5", value_parser = clap::value_parser!(u32).range(1..=1000))]
    repeats: u32,
    /// A family to time (repeatable) [default: uniform,staircase,long-path, or every generator]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    family: Vec<String>,
    /// Check answers on this many cases first, in place of the default plan
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1 << 53))]
    cases: Option<u64>,
    #[command(flatten)]
    pub(super) problem: ProblemFlags,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    pub(super) destination: Destination,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { candidates, problem, running, destination, .. } = arguments;
    let mut set_up = SetUp::new(candidates, problem, running, &[], &destination.prepare()?)?;
    ensure!(
        !set_up.candidates.is_empty(),
        "bench needs a candidate, as in `giftbench bench sol.cpp`"
    );
    set_up.complete_package(true)?;
    let inputs = set_up.problem.inputs().benchmark_inputs(&arguments.family)?;
    let selection = Selection { case_limit: arguments.cases, ..Selection::default() };
    let settings = set_up.settings(selection, set_up.tests(&[])?)?;
    let (mut check, programs) = set_up.judge(&settings)?;
    let mut timings = Vec::new();
    if !check.is_cut_short() && !other_problem::all_fail_the_sample(&check) {
        let solvers = if set_up.definition.is_none() { built_in_solvers()? } else { Vec::new() };
        let timed = set_up.enter(&settings, |context| {
            benchmark(context, &programs, &solvers, &mut check, &inputs, arguments.repeats)
        });
        match timed {
            Ok(timed) => timings = timed,
            Err(error) => return set_up.fail(error),
        }
        check.interrupted = is_interrupted();
    }
    let status = Status::of(&check);
    let speeds = Speeds::new(check, timings);
    let report = terminal::speeds(&speeds, presenter_of(speeds.problem()));
    set_up.console.close(|| destination.deliver((RECORD, &speeds), &report, &pages(&speeds)))?;
    speeds.runs().for_each(|run| destination.complain_of_refusals(run));
    Ok(status)
}

/// The name and the text of each file. Only Gift is timed at several sizes, so only it has a plot.
fn pages(speeds: &Speeds) -> Vec<(&'static str, String)> {
    let (presenter, plot) =
        (presenter_of(speeds.problem()), speeds.problem().is_none().then_some(PLOT));
    let mut pages = vec![
        ("bench.md", markdown::speeds(speeds, presenter, plot)),
        ("bench.html", html::speeds(speeds, presenter)),
    ];
    pages.extend(plot.map(|plot| (plot, svg::speeds(speeds, presenter))));
    pages
}

/// Prints the benchmark whose record is `text`, and writes it with its reports into `directory`.
pub fn publish_speeds(text: &str, directory: Option<&Path>) -> Result<()> {
    let speeds: Speeds = serde_json::from_str(text)?;
    output::print_styled(&terminal::speeds(&speeds, presenter_of(speeds.problem())))?;
    let Some(directory) = directory else { return Ok(()) };
    let mut files = pages(&speeds).into_iter().chain([(RECORD, json::record(&speeds)?)]);
    files.try_for_each(|(name, text)| store::write(&directory.join(name), text))
}
