//! `giftbench stress`.

use super::options::{Candidates, FIRST, Running};
use super::output::Destination;
use super::problem::ProblemFlags;
use super::set_up::SetUp;
use super::{Status, resume, values};
use crate::engine::{SHRINK_TIME, Settings};
use crate::gift::diff;
use crate::problem::CaseRef;
use crate::record::{Depth, Selection, Shard};
use anyhow::{Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  giftbench stress sol.cpp --reference brute.py --statement task.txt any problem, from its page
  giftbench stress sol.cpp                     a solution of Gift; stops at the first failure
  giftbench stress sol.cpp --reference brute.py --spec input.spec    with a description of the input
  giftbench stress sol.cpp --reference brute.py --generator gen.py   with your own generator
  giftbench stress a.cpp b.py c.py --vote --spec input.spec          with no reference
  giftbench stress solutions/ --junit ci.xml   every solution in a folder
  giftbench stress --problem DIR               a package's own submissions
  giftbench stress sol.cpp --watch             rerun on every save
  giftbench stress --cmd 'perl sol.pl' --time 1m --seed random
  giftbench stress --size tiny --cases 1000000 the built-in solvers against each other";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) candidates: Candidates,
    /// Rerun whenever a candidate, a helper, a test or a file of the package is saved, earlier failures first
    #[arg(long, conflicts_with = "shard", help_heading = FIRST, display_order = 6)]
    pub(super) watch: bool,
    #[command(flatten)]
    pub(super) problem: ProblemFlags,
    /// With two or more candidates and no reference: compare them with each other. One that is
    /// outvoted gets WA. A tie blames nobody, shows both outputs, and is status 1 too
    #[arg(long, help_heading = "More about your problem")]
    vote: bool,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    findings: Findings,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    pub(super) destination: Destination,
    /// Also write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE", value_parser = values::junit)]
    pub(super) junit: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Cases")]
struct Choice {
    /// Run this many cases, going on past the default plan with fresh seeds
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1 << 53))]
    cases: Option<u64>,
    /// How long to go on: first the plan, then the search; building and shrinking take extra time [default: the plan and a short search]
    #[arg(long, value_name = "TIME", value_parser = crate::units::duration, help_heading = FIRST, display_order = 5)]
    time: Option<Duration>,
    /// Keep to this family (repeatable; `giftbench list` names them)
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    family: Vec<String>,
    /// Keep to this size: tiny, small, medium, max or, for Gift, CITIESxROADS such as 5x20 (repeatable)
    #[arg(long, value_delimiter = ',')]
    size: Vec<String>,
    /// Run this case, or this test of a package, in place of the plan (repeatable)
    #[arg(long, value_name = "ID")]
    case: Vec<String>,
    /// Run this test, or those in this directory (repeatable); for Gift, in place of the plan
    #[arg(long, value_name = "PATH")]
    tests: Vec<PathBuf>,
    /// The length of the plan [default: on Gift, by how fast the language starts and runs]
    #[arg(long, value_parser = PossibleValuesParser::new(DEPTHS.map(Depth::name)).try_map(depth))]
    plan: Option<Depth>,
    /// Run share I of K; `giftbench merge` joins the shares
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Failures and results")]
struct Findings {
    /// Go on after a failure, and report the first of every family
    #[arg(long)]
    keep_going: bool,
    /// Keep the last run's results for the candidates that have not changed
    #[arg(long, conflicts_with = "watch")]
    resume: bool,
    /// Do not run C and C++ with sanitizers: neither a candidate that passes, nor a reference that one differs from
    #[arg(long)]
    no_checked_build: bool,
    /// Report failures as they were found
    #[arg(long)]
    no_shrink: bool,
    /// The most time to spend shrinking one failure [default: 20s]
    #[arg(long, value_name = "TIME", value_parser = crate::units::duration, conflicts_with = "no_shrink")]
    shrink_time: Option<Duration>,
}

const DEPTHS: [Depth; 3] = [Depth::Full, Depth::Reduced, Depth::Light];

fn depth(name: String) -> Result<Depth, &'static str> {
    DEPTHS.into_iter().find(|depth| depth.name() == name).ok_or("no such plan")
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let set_up = arguments.set_up()?;
    let settings = arguments.settings(&set_up, Vec::new())?;
    let run = if set_up.candidates.is_empty() && set_up.package.is_none() {
        diff::diff(&settings, &set_up.console)?
    } else {
        set_up.judge(&settings)?.0
    };
    set_up.console.close(|| arguments.destination.deliver_run(&run, arguments.junit.as_deref()))
}

impl Arguments {
    pub(super) fn set_up(&self) -> Result<SetUp> {
        let Arguments { candidates, problem, running, destination, .. } = self;
        let set_up =
            SetUp::new(candidates, problem, running, &self.choice.tests, &destination.prepare()?)?;
        ensure!(
            set_up.definition.is_none()
                || set_up.package.is_some()
                || !set_up.candidates.is_empty(),
            "stress needs a candidate for this problem, as in `giftbench stress sol.cpp`"
        );
        if self.vote {
            self.require_voters(&set_up)?;
        }
        Ok(set_up)
    }

    /// Fails unless the run is one in which the candidates can vote.
    fn require_voters(&self, set_up: &SetUp) -> Result<()> {
        let Some(definition) = &set_up.definition else {
            bail!(
                "--vote needs the inputs of your problem; add --statement, --spec or --generator. For Gift, whose answers are known, leave out --vote"
            );
        };
        ensure!(
            set_up.package.is_none(),
            "a package has its own answers, so there is nothing to vote on; leave out --vote"
        );
        if let Some(reference) = &definition.reference {
            bail!(
                "the reference {} gives the answers, so there is nothing to vote on; leave out --vote, or name that program as a candidate and not as the reference",
                reference.name
            );
        }
        ensure!(
            definition.interactor.is_none(),
            "the interactor judges each candidate, so there is nothing to vote on; leave out --vote"
        );
        ensure!(
            set_up.candidates.len() > 1,
            "--vote compares two or more candidates, as in `giftbench stress a.cpp b.py --vote`; for one alone, add a --reference"
        );
        ensure!(
            self.choice.shard.is_none(),
            "a vote cannot be divided into shards; leave out --shard, or make one candidate the --reference"
        );
        Ok(())
    }

    /// The files that define the problem, and those of the tests that are there now.
    pub(super) fn problem_files(&self, set_up: &SetUp) -> Vec<PathBuf> {
        let mut files = set_up.files_with(&set_up.tests(&self.choice.tests).unwrap_or_default());
        files.extend(
            set_up.package.iter().flat_map(|package| package.files(&self.destination.real_path())),
        );
        files
    }

    /// `first` are cases to run before those that the flags choose.
    pub(super) fn settings(&self, set_up: &SetUp, first: Vec<CaseRef>) -> Result<Settings> {
        let Arguments { choice, findings, .. } = self;
        let mut given = Vec::new();
        for id in &choice.case {
            let inputs = set_up.problem.inputs();
            given.push(match set_up.package.as_ref().and_then(|package| package.test_named(id)) {
                Some(test) => CaseRef::Given(test),
                None => inputs.parse_id(id).map(|(kind, seed)| CaseRef::Generated(kind, seed))?,
            });
        }
        if given.is_empty() || !choice.tests.is_empty() {
            given.extend(set_up.tests(&choice.tests)?);
        }
        // A user's problem goes on from its tests to its generators.
        let asks_for_more = (set_up.definition.is_some() && choice.case.is_empty())
            || choice.time.is_some()
            || choice.cases.is_some()
            || !choice.family.is_empty()
            || !choice.size.is_empty();
        let (only_listed, extra) = (!given.is_empty() && !asks_for_more, first.len() as u64);
        let listed = [first, given].concat();
        let selection = Selection {
            families: choice.family.clone(),
            sizes: choice.size.clone(),
            only_listed,
            case_limit: choice.cases.map(|cases| cases + extra),
            seconds_limit: choice.time.map(|time| time.as_secs_f64()),
            plan: choice.plan,
            keep_going: findings.keep_going,
            ..Selection::default()
        };
        let shrink_time =
            (!findings.no_shrink).then(|| findings.shrink_time.unwrap_or(SHRINK_TIME));
        let resumed = findings.resume.then(|| self.destination.prepare()).transpose()?;
        let saving = resume::saving(set_up, &listed, resumed.as_deref())?;
        let mut settings = set_up.settings(selection, listed)?;
        settings.warnings.extend(set_up.draft_warning());
        Ok(Settings {
            shard: choice.shard,
            shrink_time,
            tries_sanitizer_build: !findings.no_checked_build,
            explores: set_up.package.is_none(),
            votes: self.vote,
            saving,
            ..settings
        })
    }
}
