//! The verdicts that a package says its submissions get.

use crate::record::Judged;
use crate::record::Verdict::{
    self, MemoryLimit, Ok, OutputLimit, RuntimeError, TimeLimit, WrongAnswer,
};
use std::collections::HashSet;

/// The formats have no OLE, and judges make it any of their three failures.
pub(super) const AC: &[Verdict] = &[Ok];
pub(super) const WA: &[Verdict] = &[WrongAnswer, OutputLimit];
pub(super) const TLE: &[Verdict] = &[TimeLimit, OutputLimit];
pub(super) const RTE: &[Verdict] = &[RuntimeError, MemoryLimit, OutputLimit];
pub(super) const MLE: &[Verdict] = &[MemoryLimit];
pub(super) const ANY: &[&[Verdict]] = &[AC, WA, TLE, RTE];

pub(super) struct Requirement {
    /// Every test must get one of these verdicts.
    pub(super) permitted: Vec<Verdict>,
    /// Some test must get one of these verdicts.
    pub(super) required: Vec<Verdict>,
    /// The names of the tests that it is about. With `None` it is about every case.
    pub(super) tests: Option<HashSet<String>>,
    /// Whether a derived time limit must leave room for the submission on these tests.
    pub(super) sets_time_limit: bool,
}

pub(super) struct Declaration {
    /// The submission's folder or tag.
    pub(super) label: String,
    /// All must be met. If there are none, nothing is declared.
    pub(super) requirements: Vec<Requirement>,
    pub(super) is_model: bool,
}

impl Requirement {
    pub(super) fn new(permitted: &[&[Verdict]], required: &[&[Verdict]]) -> Requirement {
        let (permitted, required) = (permitted.concat(), required.concat());
        Requirement { permitted, required, tests: None, sets_time_limit: false }
    }

    fn covers(&self, case: &str) -> bool {
        self.tests.as_ref().is_none_or(|tests| tests.contains(case))
    }

    fn is_met_by(&self, judged: &Judged) -> bool {
        let failures = judged.failures().filter(|failure| self.covers(&failure.case));
        let mut verdicts: Vec<Verdict> = failures.map(|failure| failure.verdict).collect();
        let cases = self.tests.as_ref().map_or(judged.cases.max(1), |tests| tests.len() as u64);
        verdicts.extend(((verdicts.len() as u64) < cases).then_some(Ok));
        verdicts.iter().all(|verdict| self.permitted.contains(verdict))
            && verdicts.iter().any(|verdict| self.required.contains(verdict))
    }
}

impl Declaration {
    pub(super) fn new(label: &str, requirement: Option<Requirement>) -> Declaration {
        let (label, requirements) = (label.to_owned(), requirement.into_iter().collect());
        Declaration { label, requirements, is_model: false }
    }

    pub(super) fn permits(&self, verdict: Verdict, case: &str) -> bool {
        let mut covering = self.requirements.iter().filter(|requirement| requirement.covers(case));
        covering.all(|requirement| requirement.permitted.contains(&verdict))
    }

    pub(super) fn is_accepted(&self) -> bool {
        let failures = [WrongAnswer, TimeLimit, RuntimeError, MemoryLimit];
        self.permits(Ok, "") && !failures.into_iter().any(|verdict| self.permits(verdict, ""))
    }

    /// Whether one failure of this kind is all that it asks for.
    pub(super) fn is_settled_by(&self, verdict: Verdict) -> bool {
        self.requirements.iter().all(|it| it.tests.is_none() && it.required.contains(&verdict))
    }

    pub(super) fn sets_time_limit_on(&self, test: &str) -> bool {
        self.requirements.iter().any(|it| it.sets_time_limit && it.covers(test))
    }

    /// `None` if nothing is declared.
    pub(super) fn is_met_by(&self, judged: &Judged) -> Option<bool> {
        let is_met = judged.compile_error.is_none()
            && self.requirements.iter().all(|it| it.is_met_by(judged));
        (!self.requirements.is_empty()).then_some(is_met)
    }
}
