//! The verdicts that a package says its submissions get.

use crate::record::Verdict::{
    self, MemoryLimit, Ok, OutputLimit, RuntimeError, TimeLimit, WrongAnswer,
};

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
}

pub(super) struct Declaration {
    /// The submission's folder or tag.
    pub(super) label: String,
    /// All must be met. If there are none, nothing is declared.
    pub(super) requirements: Vec<Requirement>,
    pub(super) is_model: bool,
    /// Whether a derived time limit must leave the submission room.
    pub(super) sets_time_limit: bool,
}

impl Requirement {
    pub(super) fn new(permitted: &[&[Verdict]], required: &[&[Verdict]]) -> Requirement {
        Requirement { permitted: permitted.concat(), required: required.concat() }
    }
}

impl Declaration {
    pub(super) fn new(label: &str, requirement: Option<Requirement>) -> Declaration {
        let (label, requirements) = (label.to_owned(), requirement.into_iter().collect());
        Declaration { label, requirements, is_model: false, sets_time_limit: false }
    }

    pub(super) fn permits(&self, verdict: Verdict) -> bool {
        self.requirements.iter().all(|requirement| requirement.permitted.contains(&verdict))
    }

    pub(super) fn is_accepted(&self) -> bool {
        let failures = [WrongAnswer, TimeLimit, RuntimeError, MemoryLimit];
        self.permits(Ok) && !failures.into_iter().any(|verdict| self.permits(verdict))
    }

    pub(super) fn requires(&self, verdict: Verdict) -> bool {
        self.requirements.iter().all(|requirement| requirement.required.contains(&verdict))
    }

    /// `verdicts` are those of the submission's failures, or OK alone. The result is `None` if
    /// nothing is declared.
    pub(super) fn is_met_by(&self, verdicts: &[Verdict]) -> Option<bool> {
        let is_met = |Requirement { permitted, required }: &Requirement| {
            verdicts.iter().all(|verdict| permitted.contains(verdict))
                && verdicts.iter().any(|verdict| required.contains(verdict))
        };
        (!self.requirements.is_empty()).then(|| self.requirements.iter().all(is_met))
    }
}
