//! A plan as a source of cases.

use super::Context;
use super::driver::Source;
use super::plan::Plan;
use crate::problem::{Case, CaseResult};
use crate::runner::Cancel;

pub(crate) struct PlanSource<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    asks_oracle: bool,
}

impl<'a> PlanSource<'a> {
    pub(crate) fn new(context: Context<'a>, plan: &'a Plan) -> PlanSource<'a> {
        PlanSource { context, plan, asks_oracle: true }
    }

    /// A source whose cases have no answers, since it does not ask the oracle.
    pub(crate) fn unanswered(context: Context<'a>, plan: &'a Plan) -> PlanSource<'a> {
        PlanSource { context, plan, asks_oracle: false }
    }
}

impl<T> Source<T> for PlanSource<'_> {
    fn stage(&self, index: u64) -> Option<(&'static str, u64)> {
        let slot = (index < self.plan.end()).then(|| self.plan.slot(index))?;
        Some((slot.stage, slot.stage_end.min(self.plan.end())))
    }

    fn case(&self, index: u64, cancel: Cancel) -> CaseResult<Case> {
        let case = self.plan.case_ref(index, &self.context.settings.listed);
        match self.asks_oracle {
            true => self.context.load(&case, cancel),
            false => self.context.load_unanswered(&case, cancel),
        }
    }
}
