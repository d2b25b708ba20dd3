//! How far one subject has come through the plan, and what its results add up to.

use super::confirm::{Finding, confirm};
use super::plan::{Plan, Slot};
use super::repeats::{Print, Repeats};
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, failure};
use crate::problem::{Case, unless_cancelled};
use crate::record::{Failure, Judged, Measured, Verdict, milliseconds};
use crate::runner::{Mode, Program};
use anyhow::Result;
use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// A program that hangs this often, on inputs that it otherwise does in no time, is at fault.
const HANGS_FORGIVEN: u32 = 2;
/// More debug output than this can take a correct program over the time limit.
const CHATTY: u64 = 64 << 10;

/// One subject's run of one case.
pub(super) struct Ran<'a> {
    /// `None` if the case was refused.
    pub(super) trial: Option<&'a Trial>,
    pub(super) cost: Duration,
    /// It is there for a trial that failed.
    pub(super) case: Option<&'a Case>,
    pub(super) is_checked: bool,
    pub(super) print: Option<Print>,
}

/// In what a case is the worst so far.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Title {
    /// In this band of sizes.
    Slowest(u32),
    Largest,
}

pub(super) struct Progress<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    pub(super) subject: &'a Subject<'a>,
    pub(super) record: &'a mut Judged,
    /// The index of the first case that is not settled.
    pub(super) next: u64,
    /// The end of the current stage, and the time spent in it.
    spent: (u64, Duration),
    /// The passed cases that took most, each with the amount and its index.
    worst: Mutex<BTreeMap<Title, (u128, u64, Case)>>,
    /// The index of the last case that passed.
    last_pass: Option<u64>,
    hangs: u32,
    pub(super) repeats: Repeats,
}

impl<'a> Progress<'a> {
    pub(super) fn new(
        context: Context<'a>,
        plan: &'a Plan,
        subject: &'a Subject,
        record: &'a mut Judged,
    ) -> Progress<'a> {
        let spent = (0, Duration::ZERO);
        Progress {
            context,
            plan,
            subject,
            record,
            next: 0,
            spent,
            worst: Mutex::default(),
            last_pass: None,
            hangs: 0,
            repeats: Repeats::default(),
        }
    }

    pub(super) fn wants(&self, index: u64, slot: &Slot) -> bool {
        index >= self.next
            && self.subject.withdrawal.get().is_none()
            && !(self.plan.usual_time.is_some() && self.repeats.is_dry(slot.family))
            && self.context.settings.shard.is_none_or(|shard| shard.owns(index))
            && !self.record.failures().any(|failure| failure.closes(slot.family))
    }

    /// Takes the trials in order, up to `end` or to the first case that has none.
    pub(super) fn advance<'t>(
        &mut self,
        end: u64,
        ran_at: impl Fn(u64) -> Option<Ran<'t>>,
    ) -> Result<()> {
        while self.next < end {
            let (index, slot) = (self.next, self.plan.slot(self.next));
            if self.spent.0 != slot.stage_end {
                self.spent = (slot.stage_end, Duration::ZERO);
            }
            if self.wants(index, &slot) {
                let Some(ran) = ran_at(index) else { break };
                if !self.take(index, &slot, ran)? {
                    break;
                }
            }
            let has_lost =
                self.record.failure.is_some() && !self.context.settings.selection.keep_going;
            let has_seen_all = self.plan.usual_time.is_some()
                && index + 1 >= self.plan.first_round_end()
                && self.repeats.are_all_dry();
            self.next = if has_lost || has_seen_all { u64::MAX } else { index + 1 };
        }
        if self.next < self.plan.end() {
            self.keep_to_allowance();
        }
        Ok(())
    }

    /// Leaves out the rest of a stage whose time is spent.
    fn keep_to_allowance(&mut self) {
        let shards = self.context.settings.shard.map_or(1, |shard| shard.count as u32);
        let slot = self.plan.slot(self.next);
        if self.spent.0 == slot.stage_end
            && slot.allowance.is_some_and(|allowance| self.spent.1 * shards > allowance)
        {
            let rest = self.next..slot.stage_end;
            self.record.skipped +=
                rest.filter(|&index| self.wants(index, &self.plan.slot(index))).count() as u64;
            self.next = slot.stage_end;
        }
    }

    /// False if an interruption left the case open.
    fn take(&mut self, index: u64, slot: &Slot, ran: Ran) -> Result<bool> {
        let Ran { trial, cost, case, is_checked, print } = ran;
        self.spent.1 += cost;
        let Some(trial) = trial else { return Ok(true) };
        match case.filter(|_| !trial.passed()) {
            None => self.note_pass(index, trial),
            Some(case) if self.examine(index, case, trial)? => {}
            Some(_) => return Ok(false),
        }
        self.record.count(slot.family, slot.stage, 1);
        self.record.unchecked += u64::from(!is_checked && trial.passed());
        self.record.distinct +=
            u64::from(print.is_some_and(|print| self.repeats.add(slot.family, print)));
        Ok(true)
    }

    fn note_pass(&mut self, index: u64, trial: &Trial) {
        self.spent.1 += trial.spent;
        self.record.fork_server |= trial.served;
        self.last_pass = Some(index);
    }

    /// Called as the cases run, so that only the few worst have to be kept.
    pub(super) fn offer_as_worst(&self, index: u64, case: &Case, trial: &Trial) {
        let slowest = Title::Slowest(case.input.extent().band());
        let mut worst = self.worst.lock().unwrap_or_else(PoisonError::into_inner);
        for (title, amount) in
            [(slowest, trial.cpu.as_nanos()), (Title::Largest, trial.memory.into())]
        {
            if worst.get(&title).is_none_or(|(most, ..)| amount > *most) {
                worst.insert(title, (amount, index, case.clone()));
            }
        }
    }

    /// Settles a failed trial. False if an interruption left it open.
    fn examine(&mut self, index: u64, case: &Case, first: &Trial) -> Result<bool> {
        let slot = self.plan.slot(index);
        self.context.host.progress(
            &format!("rerunning {} alone", self.subject.name),
            index,
            self.plan.length,
        );
        let (trial, is_flaky) = match confirm(self.subject, case, first, self.context.interrupted)?
        {
            None => return Ok(false),
            Some(Finding::Failure { trial, is_flaky }) => (trial, is_flaky),
            Some(Finding::SlowOnce { alone }) if self.is_hanging(case, first, &alone) => {
                (first.clone(), true)
            }
            Some(Finding::SlowOnce { .. } | Finding::Disturbed) => return Ok(true),
            Some(Finding::ServerAtFault) if self.subject.is_server_refused() => return Ok(true),
            Some(Finding::ServerAtFault) => {
                self.subject.refuse_server();
                let note = format!(
                    "fails {} only when forked from a server, so it is started by exec; a \
                     variable that is read before it is set would do that",
                    case.name
                );
                self.record.notes.push(note);
                return Ok(true);
            }
        };
        let has_passed = self.last_pass.is_some();
        if trial.verdict == Verdict::RuntimeError && !has_passed {
            self.subject.vouch(&trial, self.context.interrupted)?;
        }
        self.subject.program().map(Program::check_unchanged).transpose()?;
        self.subject.is_settled.store(true, Relaxed);
        self.measure(case, &trial);
        let found = failure::Found {
            index,
            family: slot.family,
            source: self.plan.source(index, &self.context.settings.listed),
            case: case.clone(),
            trial,
            is_flaky,
            has_passed,
        };
        let Some(failure) = unless_cancelled(failure::work_up(self.context, self.subject, found))?
        else {
            return Ok(false);
        };
        if self.record.failure.is_none() {
            let doubt = self
                .context
                .problem
                .doubt(&|probe| self.subject.passes(probe, self.context.interrupted));
            self.record.notes.extend(unless_cancelled(doubt)?.flatten());
        }
        self.record.set_failures(self.record.failures().cloned().chain([failure]).collect());
        Ok(true)
    }

    /// Notes a TLE that did not repeat. True once there are too many that no load explains.
    fn is_hanging(&mut self, case: &Case, first: &Trial, alone: &Trial) -> bool {
        self.spent.1 += first.spent + alone.spent;
        self.measure(case, alone);
        self.record.flaky_cases.push(case.name.clone());
        if alone.spent * 10 < first.spent && first.stderr_bytes < CHATTY {
            if first.served {
                self.subject.refuse_server();
            } else {
                self.hangs += 1;
            }
        }
        self.hangs > HANGS_FORGIVEN
    }

    fn measure(&mut self, case: &Case, trial: &Trial) {
        if self.subject.program().is_some() {
            self.record.measure(&Measured {
                case: case.name.clone(),
                extent: case.input.extent().brief(),
                cpu_ms: milliseconds(trial.cpu),
                memory_bytes: trial.memory,
            });
        }
    }

    /// Measures the worst cases again, alone and by an ordinary exec; only those figures are kept.
    pub(super) fn finish(&mut self) -> Result<()> {
        let Some(program) = self.subject.program() else { return Ok(()) };
        if self.record.failure.is_none() {
            program.check_unchanged()?;
        }
        self.record.fork_server &= !self.subject.is_server_refused();
        let worst = std::mem::take(self.worst.get_mut().unwrap_or_else(PoisonError::into_inner));
        let mut worst: BTreeMap<u64, Case> =
            worst.into_values().map(|(_, index, case)| (index, case)).collect();
        worst.retain(|&index, _| Some(index) <= self.last_pass);
        for (index, case) in worst {
            self.context.host.progress(
                &format!("timing {} alone", self.subject.name),
                self.plan.end(),
                self.plan.length,
            );
            match self.subject.try_on(&case, Mode::Timed, self.context.interrupted)? {
                Some(trial) if trial.passed() => self.measure(&case, &trial),
                Some(trial) if self.record.verdict == Verdict::Ok => {
                    // This one had passed, so whatever is wrong shows by exec.
                    self.subject.refuse_server();
                    _ = self.examine(index, &case, &trial)?
                }
                _ => {}
            }
        }
        let is_a_mystery = |failure: &Failure| {
            failure.verdict == Verdict::RuntimeError && failure.causes.is_empty()
        };
        if program.could_be_sanitized() && self.record.failures().any(is_a_mystery) {
            self.record.notes.push("--sanitize may show the line at fault".to_owned());
        }
        let limit_ms = milliseconds(program.rules().limits.time);
        self.record.time_limit_ms = Some(limit_ms);
        let is_near = |worst: &Measured| (0.8..=1.2).contains(&(worst.cpu_ms / limit_ms));
        self.record.borderline = self.record.worst_time.as_ref().is_some_and(is_near);
        Ok(())
    }
}
