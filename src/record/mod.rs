//! The record of a stress run: what `run.json` holds, and all that the reports read.
//!
//! Stored records must open in every later release, so a new field needs `#[serde(default)]`.

pub(crate) mod as_text;
mod difference;
mod explored;
mod extent;
mod failure;
mod helpers;
mod hunt;
mod judged;
mod limits;
pub(crate) mod machine;
pub(crate) mod merge;
mod opaque;
mod selection;
pub(crate) mod speeds;
pub(crate) mod store;
mod verdict;

pub(crate) use difference::{Difference, Outputs, Printed};
pub(crate) use explored::{ENUMERATED, Enumerated, SEARCH, Searched, Untraced};
pub(crate) use extent::Extent;
pub(crate) use failure::{
    ComparisonRun, Evidence, Failure, Shrinking, Sketch, Slowness, UndefinedBehaviour,
};
pub(crate) use helpers::{DescriptionUsed, HelperFailure, HelperUsed, ProblemUsed, VOTER};
pub(crate) use hunt::HuntRecord;
pub(crate) use judged::{Judged, LAYOUT_NOTE, MOST_ANSWERS, Measured};
pub(crate) use limits::{Limit, Nearest};
pub(crate) use opaque::Opaque;
pub(crate) use selection::{Depth, GENERATED, LISTED, Selection, Shard};
pub use verdict::Verdict;

use crate::runner::Sandbox;
use serde::{Deserialize, Serialize};
use std::time::Duration;

pub(crate) const SCHEMA: u32 = 1;
/// It goes up when the default plans change their cases or their order.
pub(crate) const PLAN_EDITION: u32 = 4;
/// In these editions each place of a plan, but for the enumerated inputs, has today's family and stage. A
/// description's families are read from its record, so a new one of those changes no older plan.
const SAME_LAYOUT: std::ops::RangeInclusive<u32> = 1..=PLAN_EDITION;

pub(crate) fn milliseconds(time: Duration) -> f64 {
    time.as_micros() as f64 / 1e3
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) schema: u32,
    pub(crate) version: String,
    #[serde(default)]
    pub(crate) plan_edition: u32,
    /// `None` stands for the built-in problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) problem: Option<ProblemUsed>,
    #[serde(flatten)]
    pub(crate) selection: Selection,
    pub(crate) shard: Option<Shard>,
    /// `None` when only the built-in solvers ran.
    pub(crate) conditions: Option<Conditions>,
    pub(crate) interrupted: bool,
    pub(crate) seconds: f64,
    pub(crate) candidates: Vec<Judged>,
    pub(crate) not_judged: Vec<NotJudged>,
    /// The inputs on which outputs differ, with nothing to say which is wrong.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) differences: Vec<Difference>,
    /// The cases of the built-in diff, and how many of them each solver ran.
    pub(crate) solver_cases: u64,
    pub(crate) solvers: Vec<SolverCount>,
    /// The offers on all of which they agree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) enumerated: Option<Enumerated>,
    pub(crate) disagreement: Option<Disagreement>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) helper_failure: Option<HelperFailure>,
    pub(crate) wrong_answer_files: Vec<WrongAnswerFile>,
    pub(crate) warnings: Vec<String>,
    /// Whether any candidate ran a case, which one that was not judged no longer shows.
    #[serde(skip)]
    pub(crate) has_run_cases: bool,
}

impl Run {
    pub(crate) fn new(selection: Selection, shard: Option<Shard>) -> Run {
        let version = env!("CARGO_PKG_VERSION").to_owned();
        let plan_edition = PLAN_EDITION;
        Run { schema: SCHEMA, version, plan_edition, selection, shard, ..Run::default() }
    }

    pub(crate) fn description(&self) -> Option<&DescriptionUsed> {
        self.problem.as_ref()?.description.as_ref()
    }

    /// Adds the warnings on new subjects. One's subject is its text up to the first colon, since
    /// the figures after that may differ from candidate to candidate.
    pub(crate) fn add_warnings(&mut self, warnings: &[String]) {
        let subject = |warning: &str| warning.split(": ").next().unwrap_or_default().to_owned();
        for warning in warnings {
            if self.warnings.iter().all(|known| subject(known) != subject(warning)) {
                self.warnings.push(warning.clone());
            }
        }
    }

    /// Adds what the inputs of another run of the same description have covered.
    pub(crate) fn add_coverage(&mut self, other: &Run) {
        let ours = self.problem.as_mut().and_then(|problem| problem.description.as_mut());
        if let Some((ours, theirs)) = ours.zip(other.description().cloned()) {
            ours.validated += theirs.validated;
            ours.refused += theirs.refused;
            ours.checked_up_to = ours.checked_up_to.take().or(theirs.checked_up_to);
            ours.reference_crash = ours.reference_crash.take().or(theirs.reference_crash);
            ours.limits.iter_mut().zip(theirs.limits).for_each(|(own, other)| own.join(other));
            ours.missing_forms.retain(|form| theirs.missing_forms.contains(form));
        }
    }

    pub(crate) fn has_reference(&self) -> bool {
        self.problem.iter().flat_map(|it| &it.helpers).any(|helper| helper.role == "reference")
    }

    pub(crate) fn is_vote(&self) -> bool {
        self.problem.iter().flat_map(|it| &it.helpers).any(|helper| helper.role == VOTER)
    }

    pub(crate) fn has_tie(&self) -> bool {
        self.differences.iter().any(|difference| difference.outputs.is_tie)
    }

    /// The candidates that are not judged, for any other reason than a tie.
    pub(crate) fn refusals(&self) -> impl Iterator<Item = &NotJudged> {
        let ties = || self.differences.iter().filter(|difference| difference.outputs.is_tie);
        self.not_judged
            .iter()
            .filter(move |it| ties().all(|tie| !tie.candidates.contains(&it.name)))
    }

    /// Copies the interruption or the helper's failure, if any, that ended a later part of this run.
    pub(crate) fn take_ending(&mut self, later: &Run) {
        self.interrupted |= later.interrupted;
        self.helper_failure = self.helper_failure.take().or_else(|| later.helper_failure.clone());
    }

    /// Whether it ended before any candidate had a result, so that an earlier record is worth more.
    pub(crate) fn could_not_start(&self) -> bool {
        self.conditions.is_some()
            && !self.has_run_cases
            && self.candidates.iter().all(|judged| judged.cases == 0 && self.is_cut_short())
    }

    /// Whether the run ended before its plan did, by no candidate's fault.
    pub(crate) fn is_cut_short(&self) -> bool {
        self.interrupted || self.disagreement.is_some() || self.helper_failure.is_some()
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

/// The harness's own references differ on a case, which ends the run.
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
