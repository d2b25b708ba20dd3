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

#[derive(Clone)]
pub(super) struct Demand {
    /// Every test gets one of these, and some test one of those that are `required`.
    pub(super) permitted: Vec<Verdict>,
    pub(super) required: Vec<Verdict>,
}

#[derive(Clone, Default)]
pub(super) struct Declaration {
    /// Its folder or its tag.
    pub(super) label: String,
    /// All must be met. With none, nothing is declared.
    pub(super) demands: Vec<Demand>,
    pub(super) is_model: bool,
    /// Whether a derived time limit must leave it room.
    pub(super) sets_the_limit: bool,
}

impl Demand {
    pub(super) fn new(permitted: &[&[Verdict]], required: &[&[Verdict]]) -> Demand {
        Demand { permitted: permitted.concat(), required: required.concat() }
    }
}

impl Declaration {
    pub(super) fn permits(&self, verdict: Verdict) -> bool {
        self.demands.iter().all(|demand| demand.permitted.contains(&verdict))
    }

    pub(super) fn is_accepted(&self) -> bool {
        self.permits(Ok)
            && ![WrongAnswer, TimeLimit, RuntimeError, MemoryLimit]
                .into_iter()
                .any(|verdict| self.permits(verdict))
    }

    pub(super) fn requires(&self, verdict: Verdict) -> bool {
        self.demands.iter().all(|demand| demand.required.contains(&verdict))
    }

    /// For the verdicts of its failures, or for OK alone.
    pub(super) fn is_met_by(&self, verdicts: &[Verdict]) -> Option<bool> {
        let has_required =
            |demand: &Demand| verdicts.iter().any(|verdict| demand.required.contains(verdict));
        (!self.demands.is_empty()).then(|| {
            verdicts.iter().all(|&verdict| self.permits(verdict))
                && self.demands.iter().all(has_required)
        })
    }
}
