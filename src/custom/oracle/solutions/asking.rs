//! Asks a solution for an answer, once it is built and has passed the tests that make it trusted.

use super::Solutions;
use super::member::Member;
use crate::custom::definition::Standing;
use crate::custom::oracle::reference::Answer;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{Cancel, Mode};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

/// A solution is tried on this many tests before its answers are used. Before anyone is blamed it is
/// tried on all, as far as that can be begun within this time.
const SHORT_TESTS: usize = 5;
const TIME_FOR_ALL_TESTS: Duration = Duration::from_secs(5);

impl Solutions<'_> {
    /// The solutions that may answer a case, with the `named` one first. Each is built, and tried until it has the
    /// `needed` standing, as the iterator comes to it. No submission replaces a named program that is none.
    pub(super) fn usable<'s>(
        &'s self,
        named: Option<&str>,
        needed: Standing,
        cancel: Cancel<'s>,
    ) -> impl Iterator<Item = CaseResult<&'s Member>> {
        let first = self.all.iter().find(|member| Some(member.helper().name()) == named);
        let is_other = |it: &&Member| {
            it.has_vote() && first.is_none_or(|first| first.has_vote() && !std::ptr::eq(first, *it))
        };
        let in_order: Vec<&Member> =
            first.into_iter().chain(self.all.iter().filter(is_other)).collect();
        in_order.into_iter().filter_map(move |member| {
            self.is_usable(member, needed, cancel)
                .map(|is_usable| is_usable.then_some(member))
                .transpose()
        })
    }

    fn is_usable(&self, member: &Member, needed: Standing, cancel: Cancel) -> CaseResult<bool> {
        let standing = member.solution.standing();
        if standing == Standing::Dropped {
            return Ok(false);
        }
        let tried =
            || if standing < needed { self.try_out(member, needed, cancel) } else { Ok(()) };
        if let Err(error) = member.helper().build(cancel).and_then(|()| tried()) {
            let Some(failure) = error.helper_failure() else { return Err(error) };
            self.drop_member(member, &failure.reason);
            return Ok(false);
        }
        if let Some(program) = member.helper().program() {
            member.solution.digest.get_or_init(|| program.digest.clone());
        }
        member.solution.raise_standing(needed);
        Ok(true)
    }

    fn drop_member(&self, member: &Member, reason: &str) {
        self.warn(&format!("{} gives no answers", member.helper().name()), format!("it {reason}"));
        member.solution.raise_standing(Standing::Dropped);
    }

    /// Fails if a submission fails a test that has an answer file. A dialogue is judged each time anyway.
    fn try_out(&self, member: &Member, needed: Standing, cancel: Cancel) -> CaseResult<()> {
        let (is_due, began) =
            (member.has_vote() && self.judge.interactor.is_none(), Instant::now());
        let goes_on = |(at, _): &(usize, _)| {
            is_due
                && (*at < SHORT_TESTS
                    || (needed == Standing::PassesAllTests && began.elapsed() < TIME_FOR_ALL_TESTS))
        };
        for (_, test) in self.answered_tests().enumerate().take_while(goes_on) {
            let Some(test) = self.load(&test, cancel)? else { continue };
            let fails = match member.reference.rerun(&test, cancel) {
                Ok(Some(output)) => match self.judge.check(&test, &output, Mode::Exec, cancel) {
                    Err(error) if error.helper_failure().is_some() => false,
                    result => result?.is_some(),
                },
                Err(error) if error.helper_failure().is_none() => return Err(error),
                _ => true,
            };
            if fails {
                let reason = format!("fails the test {}", test.name);
                return Err(member.helper().fault(None, &reason, String::new()));
            }
        }
        Ok(())
    }

    /// The case with this solution's answer, or the fault for which it has none.
    pub(super) fn ask(
        &self,
        member: &Member,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Case> {
        let helper = member.helper();
        let fault = |reason: &str| helper.fault(Some(case), reason, String::new());
        let answer = self.output(member, case, mode, cancel)?;
        let answer = answer.ok_or_else(|| fault("takes too much time or memory"))?;
        if !answer.trim_ascii().is_empty() {
            member.has_printed.store(true, Relaxed);
        } else if self.judge.interactor.is_none() && !self.ever_prints(member, cancel)? {
            let reason = "prints nothing on any test";
            self.drop_member(member, reason);
            return Err(fault(reason));
        }
        let mut answered = case.clone().with_answer(answer.clone());
        if !self.judge.checkers.is_empty() && self.are_answers_outputs(cancel)? {
            answered = self.unless_worthless(answered, cancel)?;
            if answered.is_judgeable
                && let Some(mismatch) = self.judge.check(&answered, &answer, mode, cancel)?
            {
                return Err(fault(&format!(
                    "gave an answer that is rejected: {}",
                    mismatch.reason
                )));
            }
        }
        let digest = member.digest().filter(|_| member.has_vote() && answered.is_judgeable);
        Ok(Case { answered_by: digest.map(Into::into), ..answered })
    }

    fn output(
        &self,
        member: &Member,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        let Member { reference, .. } = member;
        match &self.judge.interactor {
            Some(interactor) => interactor.answer(&reference.helper, case, cancel),
            None if mode == Mode::Server => {
                Ok(reference.ask(case, reference.helper.time_limit(), cancel)?.answer())
            }
            None => reference.rerun(case, cancel),
        }
    }

    /// An empty output is an answer only from a program that passes tests or prints something on one.
    fn ever_prints(&self, member: &Member, cancel: Cancel) -> CaseResult<bool> {
        if member.has_printed.load(Relaxed)
            || (member.has_vote() && self.answered_tests().next().is_some())
        {
            member.has_printed.store(true, Relaxed);
            return Ok(true);
        }
        for test in self.judge.suite.given() {
            let Some(test) = self.load(test, cancel)? else { continue };
            let output = member.reference.rerun(&test, cancel).ok().flatten();
            if output.is_some_and(|output| !output.trim_ascii().is_empty()) {
                member.has_printed.store(true, Relaxed);
                return Ok(true);
            }
        }
        if cancel() { Err(CaseError::Cancelled) } else { Ok(false) }
    }
}
