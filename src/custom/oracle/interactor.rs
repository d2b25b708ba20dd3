//! Runs a dialogue, and decides whose fault it is when that goes wrong.

use super::checker::{Checker, CheckerVerdict};
use super::reference::Answer;
use crate::custom::definition::Convention;
use crate::custom::helper::Helper;
use crate::problem::{Case, CaseError, CaseResult, Conversation, Mismatch};
use crate::runner::{Breach, Call, Cancel, Dialogue, End, Mode, Outcome, Session, converse};

pub(super) struct Interactor(pub(super) Checker);

impl Interactor {
    /// The answer is what the interactor writes down in a dialogue with the reference.
    pub(super) fn answer(
        &self,
        reference: &Helper,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        let call = reference.call(&[]);
        let (talk, written) =
            self.converse(&mut *reference.session()?, &call, case, Mode::Exec, cancel)?;
        let is_testlib = self.0.helper.convention() == Convention::Testlib;
        let reason = match (&talk.mismatch, talk.outcome.end) {
            (Some(mismatch), _) => &format!("is rejected: {}", mismatch.reason),
            (None, End::Exited(0)) if is_testlib => return Ok(Some(written.into())),
            (None, End::Exited(0)) => return Ok(Some([].into())),
            (None, End::Stopped(Breach::Time | Breach::Memory)) => return Ok(None),
            _ if talk.is_deadlock => {
                "and the interactor were each waiting for the other; one of them does not flush"
            }
            _ => &reference.ending(&talk.outcome),
        };
        Err(reference.fault_in_run(case, reason, &talk.outcome))
    }

    /// Returns the conversation, and what the interactor wrote down for a checker.
    pub(super) fn converse(
        &self,
        program: &mut Session,
        call: &Call,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<(Conversation, Vec<u8>)> {
        let (checker, helper) = (&self.0, &self.0.helper);
        let verdict =
            |outcome: &Outcome| match (checker.verdict(outcome), checker.full_points(case)) {
                (CheckerVerdict::Points(points), Some(full)) if points >= full => {
                    CheckerVerdict::Accepted
                }
                (CheckerVerdict::Points(_), Some(_)) => CheckerVerdict::Rejected,
                (verdict, _) => verdict,
            };
        let accepts = |outcome: &Outcome| verdict(outcome) == CheckerVerdict::Accepted;
        let own = (&mut *helper.session()?, &checker.call(case, None));
        let dialogue = match converse((program, call), own, &accepts, mode, cancel) {
            Ok(dialogue) => dialogue.ok_or(CaseError::Cancelled)?,
            Err([Some(reason), None]) => return Err(reason.into()),
            Err([_, reason]) => {
                return Err(helper.cannot_run(&reason.map_or(String::new(), |it| it.0)));
            }
        };
        let Dialogue { program: mut outcome, judge, lines, was_judge_cut_off, is_deadlock } =
            dialogue;
        let is_programs_fault = is_deadlock
            || matches!(outcome.end, End::Stopped(breach) if breach != Breach::Sleep)
            || (outcome.end != End::Exited(0) && was_judge_cut_off);
        let mismatch = match verdict(&judge) {
            CheckerVerdict::Accepted => None,
            _ if is_programs_fault => None,
            CheckerVerdict::Rejected => {
                outcome.end = End::Exited(0);
                Some(Mismatch::because(format!("the interactor says: {}", checker.message(&judge))))
            }
            CheckerVerdict::Points(_) => {
                let reason = "gave points, and it is not known how many are enough";
                return Err(helper.fault_in_run(case, reason, &judge));
            }
            CheckerVerdict::Failed => {
                let last = lines.last().map(|line| format!(", after {:?}", line.trim_start()));
                let reason = helper.ending(&judge) + &last.unwrap_or_default();
                return Err(helper.fault_in_run(case, &reason, &judge));
            }
        };
        Ok((Conversation { outcome, mismatch, lines, is_deadlock }, judge.stdout))
    }
}
