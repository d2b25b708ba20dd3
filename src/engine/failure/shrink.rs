//! Shrinks a failing case to a small one with the same verdict.
//!
//! The problem's passes only propose. Proposals are tried in parallel, but the first that fails is
//! always taken, and only the work that one job would have done is counted. So the result is the
//! same for any number of jobs.

use crate::engine::Context;
use crate::engine::driver::in_parallel;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseError, CaseResult, Pass, Proposal, Shrinker};
use crate::record::{Shrinking, Verdict};
use crate::spec::Spec;
use std::time::{Duration, Instant};

/// Work is counted in the units of an input's size, and starting a program counts as this many.
/// Unlike the clock, that ends a long search at the same point every time.
const RUN_COST: usize = 1_000;

/// What a smaller case has to do, and how long to look for one.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) verdict: Verdict,
    /// The verdict must show at least once in this many runs.
    pub(super) tries: u32,
    pub(super) time: Duration,
}

pub(super) struct Shrunk {
    pub(super) case: Case,
    /// The run by an ordinary exec that confirms the case, once there is one.
    pub(super) trial: Option<Trial>,
    pub(super) is_flaky: bool,
    pub(super) effort: Shrinking,
    /// The description within which it was shrunk, if that had to be inferred.
    pub(super) inferred: Option<Spec>,
}

pub(super) fn shrink(
    context: Context,
    subject: &Subject,
    case: &Case,
    goal: Goal,
) -> CaseResult<Shrunk> {
    let started = Instant::now();
    let mut shrinker = Reduction {
        context,
        subject,
        goal,
        started,
        best: case.clone(),
        work: 0,
        runs: 0,
        remark: None,
        inferred: None,
    };
    context.problem.editor().shrink(&mut shrinker)?;
    let effort = Shrinking {
        runs: shrinker.runs,
        seconds: started.elapsed().as_secs_f64(),
        cut_short: shrinker.is_late(),
        remark: shrinker.remark,
    };
    let case = shrinker.best.named(format!("{}-shrunk", case.name));
    Ok(Shrunk { case, trial: None, is_flaky: false, effort, inferred: shrinker.inferred })
}

struct Reduction<'a> {
    context: Context<'a>,
    subject: &'a Subject<'a>,
    goal: Goal,
    started: Instant,
    best: Case,
    work: usize,
    runs: u64,
    remark: Option<String>,
    inferred: Option<Spec>,
}

impl Shrinker for Reduction<'_> {
    fn best(&self) -> &Case {
        &self.best
    }

    fn remark(&mut self, remark: String) {
        self.remark = Some(remark);
    }

    fn keep_inferred(&mut self, spec: Spec) {
        self.inferred = Some(spec);
    }

    fn apply(&mut self, pass: Pass, most_work: usize, advance: usize) -> CaseResult<bool> {
        let (mut next, mut has_improved) = (0, false);
        while self.work < most_work && !self.is_late() {
            let extent = self.best.input.extent();
            let doing =
                format!("shrinking {}: {} {}s", self.subject.name, extent.amount(), extent.unit());
            self.context.host.progress(&doing, self.runs, None);
            let proposals = (next..)
                .take_while(|_| !self.is_late())
                .map_while(|step| Some((step, pass(&self.best, step)?)));
            let makers = proposals.filter_map(|(step, proposal)| match proposal {
                Proposal::Try(make) => Some((step, make)),
                Proposal::Skip => None,
            });
            let batch: Vec<_> = makers.take(self.context.settings.jobs).collect();
            if batch.is_empty() {
                break;
            }
            let tried = in_parallel(batch.into_iter().zip(self.runs..), |((step, make), run)| {
                let case = make(&|| self.is_late());
                let fails = case.as_ref().map_or(Ok(false), |case| self.fails(case, run));
                Some((step, case, fails))
            });
            for (step, case, fails) in tried {
                let fails = fails?;
                self.runs += 1;
                self.work +=
                    RUN_COST + case.as_ref().map_or(0, |case| case.input.extent().amount());
                next = step + 1;
                if let Some(case) = case.filter(|_| fails) {
                    self.best = case;
                    next = step + advance;
                    has_improved = true;
                }
                if fails || self.work >= most_work {
                    break;
                }
            }
        }
        Ok(has_improved)
    }
}

impl Reduction<'_> {
    /// Some runs are repeated by exec, since a server that hides the fault ends the search early.
    fn fails(&self, case: &Case, run: u64) -> CaseResult<bool> {
        let needs_exec = run < 16 || run.is_multiple_of(32);
        for _ in 0..self.goal.tries {
            match self.subject.run_quickly(case, needs_exec, &|| self.is_late()) {
                Ok(trial) if trial.verdict == self.goal.verdict => return Ok(true),
                // Trouble with an input of our own making must not cost the failure in hand.
                Ok(_) | Err(CaseError::Fault(_) | CaseError::Cancelled) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    fn is_late(&self) -> bool {
        self.started.elapsed() > self.goal.time || (self.context.interrupted)()
    }
}
