//! The record of a stress run: what `run.json` holds, and all that the reports read.
//!
//! Stored records must open in every later release, so a new field needs `#[serde(default)]`.

use super::analysis::Analysis;
use super::as_text;
use super::plan::{LISTED, Selection};
use super::schedule::{Depth, STAGES};
use super::verdict::{Verdict, VerdictName};
use crate::runner::Sandbox;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

pub(crate) const SCHEMA: u32 = 1;

pub(super) fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e3
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) schema: u32,
    pub(crate) version: String,
    #[serde(flatten)]
    pub(crate) selection: Selection,
    pub(crate) shard: Option<Shard>,
    /// `None` when only the built-in solvers ran.
    pub(crate) conditions: Option<Conditions>,
    pub(crate) interrupted: bool,
    pub(crate) seconds: f64,
    pub(crate) candidates: Vec<Judged>,
    pub(crate) not_judged: Vec<NotJudged>,
    /// The cases of the built-in diff, and how many of them each solver ran.
    pub(crate) solver_cases: u64,
    pub(crate) solvers: Vec<SolverCount>,
    pub(crate) disagreement: Option<Disagreement>,
    pub(crate) wrong_answer_files: Vec<WrongAnswerFile>,
    pub(crate) warnings: Vec<String>,
}

impl Run {
    pub(crate) fn new(selection: Selection, shard: Option<Shard>) -> Run {
        Run {
            schema: SCHEMA,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            selection,
            shard,
            conditions: None,
            interrupted: false,
            seconds: 0.0,
            candidates: Vec::new(),
            not_judged: Vec::new(),
            solver_cases: 0,
            solvers: Vec::new(),
            disagreement: None,
            wrong_answer_files: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

/// Share `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shard {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl Shard {
    /// The shares rotate, so that no shard is left with the same few families.
    pub(super) fn owns(self, case: u64) -> bool {
        (case % self.count + case / self.count) % self.count + 1 == self.index
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, &'static str> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse::<u16>())) {
            Some((Ok(index), Ok(count))) if (1..=u64::from(count)).contains(&index) => {
                Ok(Shard { index, count: count.into() })
            }
            _ => Err("expected I/K with I from 1 to K, as in 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Conditions {
    pub(crate) time_limit_ms: f64,
    pub(crate) memory_limit_bytes: u64,
    pub(crate) sandbox: Sandbox,
    /// The flags that changed how candidates were built or run.
    pub(crate) flags: Vec<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Judged {
    pub(crate) name: String,
    #[serde(with = "VerdictName")]
    pub(crate) verdict: Verdict,
    /// The cases judged, the failing ones included.
    pub(crate) cases: u64,
    /// The failure that comes first in the plan.
    pub(crate) failure: Option<Failure>,
    /// With `--keep-going`, the first failure of each other family.
    pub(crate) later_failures: Vec<Failure>,
    pub(crate) compile_error: Option<String>,
    pub(crate) language: Option<String>,
    pub(crate) digest: String,
    pub(crate) plan: Option<Depth>,
    /// Cases of the plan that were left out because the candidate is slow.
    pub(crate) skipped: u64,
    pub(crate) fork_server: bool,
    /// In order of stage, then of family.
    pub(crate) coverage: Vec<Coverage>,
    pub(crate) worst_time: Option<Measured>,
    pub(crate) worst_memory: Option<Measured>,
    /// The slowest case in each band of sizes.
    pub(crate) times: Vec<Measured>,
    /// Its own limit, which `--sanitize` raises.
    #[serde(default)]
    pub(crate) time_limit_ms: Option<f64>,
    /// Whether the worst time is within 20% of the limit, on either side.
    pub(crate) borderline: bool,
    /// Cases that were over the time limit once, but not when run alone.
    pub(crate) flaky_cases: Vec<String>,
    pub(crate) notes: Vec<String>,
}

impl Judged {
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.failure.iter().chain(&self.later_failures)
    }

    /// Takes `failures` in any order.
    pub(super) fn set_failures(&mut self, mut failures: Vec<Failure>) {
        failures.sort_by_key(|failure| failure.index);
        let mut failures = failures.into_iter();
        self.failure = failures.next();
        self.later_failures = failures.collect();
        self.verdict = self.failure.as_ref().map_or(Verdict::Ok, |failure| failure.verdict);
    }

    pub(super) fn count(&mut self, family: &str, stage: &str, cases: u64) {
        self.cases += cases;
        let rank = |stage: &str| STAGES.iter().position(|known| known.name == stage);
        let key = (rank(stage), family);
        match self.coverage.binary_search_by(|cell| (rank(&cell.stage), &*cell.family).cmp(&key)) {
            Ok(at) => self.coverage[at].cases += cases,
            Err(at) => self
                .coverage
                .insert(at, Coverage { family: family.to_owned(), stage: stage.to_owned(), cases }),
        }
    }

    /// Keeps a run if it is the worst so far in time, in memory, or in its band of sizes.
    pub(super) fn measure(&mut self, run: &Measured) {
        let is_slower = |other: &Measured| run.cpu_ms > other.cpu_ms;
        if self.worst_time.as_ref().is_none_or(is_slower) {
            self.worst_time = Some(run.clone());
        }
        if self.worst_memory.as_ref().is_none_or(|worst| run.memory_bytes > worst.memory_bytes) {
            self.worst_memory = Some(run.clone());
        }
        match self.times.binary_search_by_key(&band(run.roads), |other| band(other.roads)) {
            Ok(at) if is_slower(&self.times[at]) => self.times[at] = run.clone(),
            Ok(_) => {}
            Err(at) => self.times.insert(at, run.clone()),
        }
    }
}

/// Sizes within a factor of four share a band.
pub(super) fn band(roads: usize) -> u32 {
    roads.max(1).ilog(4)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Coverage {
    pub(crate) family: String,
    pub(crate) stage: String,
    pub(crate) cases: u64,
}

/// One run by an ordinary exec.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Measured {
    pub(crate) case: String,
    pub(crate) roads: usize,
    pub(crate) cpu_ms: f64,
    pub(crate) memory_bytes: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Failure {
    /// The case on which it was found: an id, or the path of the user's test.
    pub(crate) case: String,
    /// That case's place in the plan, from 0.
    pub(crate) index: u64,
    pub(crate) family: String,
    #[serde(with = "VerdictName")]
    pub(crate) verdict: Verdict,
    /// The smallest input that shows it.
    #[serde(flatten)]
    pub(crate) shown: Evidence,
    /// The input as found, if it was shrunk.
    pub(crate) original: Option<Evidence>,
    pub(crate) shrinking: Option<Shrinking>,
    pub(crate) reason: String,
    pub(crate) causes: Vec<String>,
    /// Whether the same input also passed.
    pub(crate) flaky: bool,
    /// The solver that confirmed `expected`, independently of `fast`.
    pub(crate) confirmed_by: String,
    pub(crate) stderr: String,
    /// The first lines of the input.
    pub(crate) head: Vec<String>,
    pub(crate) analysis: Analysis,
}

impl Failure {
    /// Whether the later cases of `family` are left out. Each case that the user listed is run.
    pub(super) fn closes(&self, family: &str) -> bool {
        self.family == family && family != LISTED
    }
}

/// An input, and what came of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Evidence {
    pub(crate) input: String,
    pub(crate) cities: u32,
    pub(crate) roads: usize,
    #[serde(with = "as_text")]
    pub(crate) expected: i64,
    pub(crate) got: String,
    pub(crate) replay: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Shrinking {
    pub(crate) runs: u64,
    pub(crate) seconds: f64,
    /// Whether the time ran out, in which case another run may end elsewhere.
    pub(crate) cut_short: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NotJudged {
    pub(crate) name: String,
    pub(crate) reason: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SolverCount {
    pub(crate) name: String,
    pub(crate) cases: u64,
}

/// The harness's own references differ on a case. It travels as an error, since it ends a run.
#[derive(Clone, Debug, Serialize, Deserialize, thiserror::Error)]
#[error("the built-in references disagree on {case}: {answers:?}")]
pub(crate) struct Disagreement {
    pub(crate) case: String,
    pub(crate) input: String,
    pub(crate) head: Vec<String>,
    /// Each reference's name, and its answer.
    pub(crate) answers: Vec<(String, String)>,
    pub(crate) replay: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct WrongAnswerFile {
    pub(crate) file: String,
    pub(crate) holds: String,
    #[serde(with = "as_text")]
    pub(crate) expected: i64,
}
