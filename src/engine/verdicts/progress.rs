//! How far one subject has come through the plan, and what its results add up to.

use super::repeats::{InputHash, Repeats};
use super::worst::WorstCases;
use crate::engine::Context;
use crate::engine::failure::{Confirmation, Found, confirm, investigate_failure};
use crate::engine::plan::{Plan, Slot};
use crate::engine::subject::{MOST_UNDECIDED, Subject, Undecided};
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseResult, unless_cancelled};
use crate::record::{
    ENUMERATED, Failure, GENERATED, Judged, LAYOUT_NOTE, Measured, Verdict, milliseconds,
};
use crate::runner::{Cancel, Mode, Program};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// A program that hangs more often, on inputs that it otherwise does in no time, is at fault.
const HANGS_FORGIVEN: u32 = 2;
/// More debug output than this can take a correct program over the time limit.
const MUCH_STDERR: u64 = 64 << 10;

/// One subject's run of one case.
#[derive(Default)]
pub(super) struct Ran<'a> {
    /// The time that making the case and its answer took.
    pub(super) cost: Duration,
    /// `None` if a validator refused the input.
    pub(super) trial: Option<&'a Trial>,
    /// It is there for a trial that failed or has something to show.
    pub(super) case: Option<&'a Case>,
    pub(super) is_judgeable: bool,
    pub(super) hash: Option<InputHash>,
    pub(super) answer_hash: Option<u64>,
}

pub(super) struct Progress<'a> {
    context: Context<'a>,
    plan: &'a Plan,
    pub(super) subject: &'a Subject<'a>,
    pub(super) record: &'a mut Judged,
    /// The index of the first case that is not settled.
    pub(super) next: u64,
    /// The index of the first failed trial in the block that is running.
    first_suspect: AtomicU64,
    /// The end of the stage in which `spent` was spent.
    stage_end: u64,
    spent: Duration,
    worst: WorstCases,
    /// The index of the last case that passed.
    last_pass: Option<u64>,
    hangs: u32,
    repeats: Repeats,
    /// It is right on this many of the first enumerated inputs, as far as they are this shard's.
    enumerated: u64,
    /// What the run has to say of the subjects together.
    pub(super) warning: Option<String>,
}

impl<'a> Progress<'a> {
    pub(super) fn new(
        context: Context<'a>,
        plan: &'a Plan,
        subject: &'a Subject,
        record: &'a mut Judged,
    ) -> Progress<'a> {
        Progress {
            context,
            plan,
            subject,
            record,
            next: 0,
            first_suspect: u64::MAX.into(),
            stage_end: 0,
            spent: Duration::ZERO,
            worst: WorstCases::default(),
            last_pass: None,
            hangs: 0,
            repeats: Repeats::default(),
            enumerated: 0,
            warning: None,
        }
    }

    fn wants(&self, index: u64, slot: &Slot) -> bool {
        index >= self.next
            && self.subject.withdrawal.get().is_none()
            && !(self.plan.is_default && self.repeats.is_exhausted(slot.family))
            && self.context.settings.shard.is_none_or(|shard| shard.owns(index))
            && !self.record.failures().any(|failure| failure.closes(slot.family))
    }

    /// Whether the subject is to run this case in the block that is running.
    pub(super) fn wants_now(&self, index: u64, slot: &Slot) -> bool {
        index < self.first_suspect.load(Relaxed) && self.wants(index, slot)
    }

    /// `None` if the subject has no use for the case. It is called in parallel.
    pub(super) fn run(
        &self,
        index: u64,
        slot: &Slot,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Option<Trial>> {
        let cancel = || cancel() || !self.wants_now(index, slot);
        let is_warm = self.subject.program().is_some_and(Program::has_warm_server);
        let needs_exec = if is_warm { slot.needs_exec_if_warm } else { slot.needs_exec };
        let trial = self.subject.run_quickly(case, needs_exec, &cancel);
        self.subject.unless_stopped(trial)
    }

    /// Takes note of a trial that `run` gave, and drops what a passed one no longer needs.
    pub(super) fn note(&self, index: u64, case: &Case, trial: &mut Trial) {
        if trial.passed() {
            (trial.stderr, trial.dialogue, trial.unjudged_output) = (String::new(), None, None);
            self.worst.offer(index, case, trial);
        } else {
            self.first_suspect.fetch_min(index, Relaxed);
        }
    }

    /// Takes the trials in order, up to `end` or to the first case that has none.
    pub(super) fn advance<'t>(
        &mut self,
        end: u64,
        ran_at: impl Fn(u64) -> Option<Ran<'t>>,
    ) -> CaseResult<()> {
        self.first_suspect = u64::MAX.into();
        while self.next < end {
            let (index, slot) = (self.next, self.plan.slot(self.next));
            if self.stage_end != slot.stage_end {
                (self.stage_end, self.spent) = (slot.stage_end, Duration::ZERO);
            }
            let unchecked = self.record.unchecked;
            if self.wants(index, &slot) {
                let Some(ran) = ran_at(index) else { break };
                if self.subject.unless_stopped(self.take(index, &slot, ran))?.is_none() {
                    break;
                }
            }
            let is_right = self.record.unchecked == unchecked && self.record.failure.is_none();
            if is_right
                && slot.stage == ENUMERATED
                && slot.kind.is_some_and(|(_, at)| at == self.enumerated)
            {
                self.enumerated += 1;
            }
            let settings = self.context.settings;
            let has_lost = match settings.selection.keep_going {
                true => {
                    let is_timeout = |failure: &Failure| failure.verdict == Verdict::TimeLimit;
                    settings.ends_at_timeout && self.record.failures().any(is_timeout)
                }
                false => self.record.failure.is_some() || self.is_tied_for_good(),
            };
            let has_seen_all = self.plan.usual_time.is_some()
                && index + 1 >= self.plan.first_round_end()
                && self.repeats.are_all_exhausted();
            self.next = if has_lost || has_seen_all { u64::MAX } else { index + 1 };
        }
        if self.subject.withdrawal.get().is_some() {
            self.next = u64::MAX;
        } else if self.next < self.plan.end() {
            self.keep_to_allowance();
        }
        Ok(())
    }

    /// Whether it has tied in a vote among two, where no later case can outvote either.
    fn is_tied_for_good(&self) -> bool {
        self.subject.undecided().first().is_some_and(|found| found.outputs.is_tie)
            && self.context.problem.oracle().voters().len() == 2
    }

    /// Leaves out the rest of a stage whose time is spent.
    fn keep_to_allowance(&mut self) {
        let shards = self.context.settings.shard.map_or(1, |shard| shard.count as u32);
        let slot = self.plan.slot(self.next);
        // The search does better than drawing inputs in vain, and gets the time that this saves.
        let haste = if self.context.draws_in_vain() { 2 } else { 1 };
        if self.stage_end == slot.stage_end
            && slot.allowance.is_some_and(|allowance| self.spent * shards * haste > allowance)
        {
            let rest = self.next..slot.stage_end;
            self.record.skipped +=
                rest.filter(|&index| self.wants(index, &self.plan.slot(index))).count() as u64;
            self.next = slot.stage_end;
        }
    }

    fn take(&mut self, index: u64, slot: &Slot, ran: Ran) -> CaseResult<()> {
        let Ran { cost, trial, case, is_judgeable, hash, answer_hash } = ran;
        self.spent += cost;
        let Some(trial) = trial else { return Ok(()) };
        let failed = case.filter(|_| !trial.passed());
        let is_disputed =
            trial.is_disputed || failed.map_or(Ok(false), |case| self.disputes(case, trial))?;
        let failures = self.record.failures().count();
        if let Some(case) = failed.filter(|_| !is_disputed) {
            self.examine(index, case, trial)?;
        } else {
            self.spent += trial.spent;
            self.record.fork_server |= trial.from_server;
            self.last_pass = Some(index);
        }
        case.into_iter().for_each(|case| self.keep_remarks(index, case, trial));
        let has_failed = self.record.failures().count() > failures;
        self.record.count(slot.family, slot.stage, 1);
        self.record.disputed += u64::from(is_disputed);
        if trial.is_own_answer {
            self.warning.get_or_insert_with(|| {
                format!(
                    "{} gave the answer itself where the package has no answer file, and no other accepted submission could confirm that, so those cases are unchecked",
                    self.subject.name
                )
            });
        }
        if is_judgeable && !is_disputed && !trial.is_own_answer && trial.undecided.is_none() {
            self.record.compared += 1;
            self.record.distinct_answers += u64::from(self.repeats.add_answer(answer_hash));
        } else if !has_failed {
            self.record.unchecked += 1;
            self.subject.prospects.has_unchecked.store(true, Relaxed);
        }
        let generator = (slot.stage == GENERATED).then_some(slot.family);
        self.record.distinct += u64::from(hash.is_some_and(|it| self.repeats.add(generator, it)));
        Ok(())
    }

    /// Keeps the first difference from the answer of each kind that is no failure.
    fn keep_remarks(&mut self, index: u64, case: &Case, trial: &Trial) {
        if let Some(layout) = &trial.layout {
            self.record.add_note(format!("{LAYOUT_NOTE}: on {}, {layout}", case.name));
        }
        let Some(outputs) = trial.undecided.clone() else { return };
        let (Context { settings, host, .. }, mut known) = (self.context, self.subject.undecided());
        if known.is_empty() && settings.announces {
            let what = if outputs.is_tie { "a tie" } else { "different outputs" };
            host.announce(&format!("{}: {what} on {}", self.subject.name, case.name));
        }
        let is_new = known.iter().all(|it| it.outputs.sides().ne(outputs.sides()));
        if is_new && known.len() < MOST_UNDECIDED {
            let case_ref = self.plan.case_ref(index, &settings.listed);
            known.push(Undecided { case_ref, case: case.clone(), outputs });
        }
    }

    /// Whether a wrong answer may be the reference's, which is asked before anyone is blamed.
    fn disputes(&self, case: &Case, trial: &Trial) -> CaseResult<bool> {
        let Context { problem, settings, host, interrupted } = self.context;
        if trial.verdict != Verdict::WrongAnswer || !settings.tries_sanitizer_build {
            return Ok(false);
        }
        host.progress("checking the answer", self.next, self.plan.length);
        problem.oracle().start_doubting(interrupted);
        problem.oracle().distrusts_answer(case, interrupted)
    }

    /// Decides whether a failed trial is a failure, and if so records it.
    fn examine(&mut self, index: u64, case: &Case, first: &Trial) -> CaseResult<()> {
        let (context, subject) = (self.context, self.subject);
        let doing = format!("rerunning {} alone", subject.name);
        context.host.progress(&doing, index, self.plan.length);
        let (trial, is_flaky) = match confirm(subject, case, first, context.interrupted)? {
            // Cases that ended meanwhile may have shown that its exception or its silence is usual.
            Confirmation::Failure { is_flaky: true, .. } if self.is_excused(case, first)? => {
                return Ok(());
            }
            Confirmation::Failure { trial, is_flaky } => (trial, is_flaky),
            Confirmation::SlowOnce { alone } if self.is_hanging(case, first, &alone) => {
                (first.clone(), true)
            }
            Confirmation::ServerAtFault if !subject.is_server_off() => {
                subject.turn_server_off();
                self.record.notes.push(format!(
                    "fails {} only when forked from a server, so it is started by exec; a \
                     variable that is read before it is set would do that",
                    case.name
                ));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let has_passed = self.last_pass.is_some();
        if trial.verdict == Verdict::RuntimeError && !has_passed {
            subject.verify_toolchain(&trial, context.interrupted)?;
        }
        subject.program().map(Program::check_unchanged).transpose()?;
        subject.prospects.cannot_pass.store(true, Relaxed);
        self.measure(case, &trial);
        let family = self.plan.slot(index).family.to_owned();
        let case_ref = self.plan.case_ref(index, &context.settings.listed);
        let found =
            Found { index, family, case_ref, case: case.clone(), trial, is_flaky, has_passed };
        let (failure, _) = investigate_failure(context, subject, found)?;
        // Shrinking may have come upon an input whose right answer is empty.
        if failure.flaky && self.is_excused(case, first)? {
            return Ok(());
        }
        if self.record.failure.is_none() {
            let passes = |probe: &Case| subject.passes(probe, context.interrupted);
            let note = context.problem.explainer().wrong_problem_note(&passes);
            self.record.notes.extend(unless_cancelled(note)?.flatten());
        }
        self.record.set_failures(self.record.failures().cloned().chain([failure]).collect());
        Ok(())
    }

    /// Whether a case with no answer failed by a rule that no longer holds.
    fn is_excused(&self, case: &Case, trial: &Trial) -> CaseResult<bool> {
        let Context { problem, interrupted, .. } = self.context;
        Ok(match trial.verdict {
            _ if case.is_judgeable || trial.dialogue.is_some() => false,
            Verdict::WrongAnswer => {
                problem.oracle().check_unanswered(case, &[], interrupted)?.is_none()
            }
            _ => self.subject.has_harmless_exception(trial),
        })
    }

    /// Notes a TLE that did not repeat, and says whether there are too many that no load explains.
    fn is_hanging(&mut self, case: &Case, first: &Trial, alone: &Trial) -> bool {
        self.spent += first.spent + alone.spent;
        self.measure(case, alone);
        self.record.flaky_cases.push(case.name.clone());
        if alone.spent * 10 < first.spent && first.stderr_bytes < MUCH_STDERR {
            if first.from_server {
                self.subject.turn_server_off();
            } else {
                self.hangs += 1;
            }
        }
        self.hangs > HANGS_FORGIVEN
    }

    fn measure(&mut self, case: &Case, trial: &Trial) {
        if self.subject.runner.rules().is_some() {
            self.record.measure(&Measured {
                case: case.name.clone(),
                extent: case.input.extent().brief(),
                cpu_ms: milliseconds(trial.cpu),
                memory_bytes: trial.memory,
            });
        }
    }

    pub(super) fn record_warnings(&mut self) {
        self.record.warnings = self.repeats.warnings();
        self.record.warnings.extend(self.warning.clone());
    }

    /// Measures the worst cases again, alone and by an ordinary exec; only those figures are kept.
    pub(super) fn finish(&mut self) -> CaseResult<()> {
        let (context, subject) = (self.context, self.subject);
        self.record_warnings();
        self.record.enumerated = (self.enumerated > 0)
            .then(|| context.problem.inputs().covered_by(self.enumerated))
            .flatten();
        let Some(rules) = subject.runner.rules() else { return Ok(()) };
        if self.record.failure.is_none() {
            subject.program().map(Program::check_unchanged).transpose()?;
        }
        self.record.fork_server &= !subject.is_server_off();
        for (index, case) in self.worst.take_up_to(self.last_pass) {
            let doing = format!("timing {} alone", subject.name);
            context.host.progress(&doing, self.plan.end(), self.plan.length);
            match unless_cancelled(subject.run(&case, Mode::Timed, context.interrupted))? {
                Some(trial) if trial.passed() => self.measure(&case, &trial),
                Some(trial) if self.disputes(&case, &trial)? => {}
                Some(trial) if self.record.verdict == Verdict::Ok => {
                    // The case passed in the fork server, so whatever is wrong shows only by exec.
                    subject.turn_server_off();
                    unless_cancelled(self.examine(index, &case, &trial))?;
                }
                _ => {}
            }
        }
        let is_unexplained = |failure: &Failure| {
            failure.verdict == Verdict::RuntimeError && failure.causes.is_empty()
        };
        if subject.program().is_some_and(Program::could_be_sanitized)
            && self.record.failures().any(is_unexplained)
        {
            self.record.notes.push("--sanitize may show the line at fault".to_owned());
        }
        let limit_ms = milliseconds(rules.limits.time);
        self.record.time_limit_ms = Some(limit_ms);
        let is_near = |worst: &Measured| (0.8..=1.2).contains(&(worst.cpu_ms / limit_ms));
        self.record.borderline = self.record.worst_time.as_ref().is_some_and(is_near);
        Ok(())
    }
}
