//! Whose fault it is when a dialogue goes wrong.

use super::checker::{Checker, Convention, Ruling};
use super::helper::Helper;
use crate::problem::CaseResult;
use crate::problem::{Case, CaseError, Conversation, Mismatch};
use crate::runner::{Breach, Call, Cancel, Dialogue, End, Mode, Outcome, Session, converse};
use std::sync::Arc;

pub(super) struct Interactor<'a>(pub(super) Checker<'a>);

impl Interactor<'_> {
    /// What it writes down in a dialogue with the reference; `None` if that is too slow.
    pub(super) fn answer(
        &self,
        reference: &Helper,
        case: (&Case, &[String]),
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let (talk, written) = self.converse(
            (&mut *reference.session()?, &reference.call(&[])),
            case,
            Mode::Fresh,
            cancel,
        )?;
        let reason = match (&talk.mismatch, talk.outcome.end) {
            (Some(mismatch), _) => format!("is rejected: {}", mismatch.reason),
            (None, End::Exited(0)) => {
                return Ok(Some(if self.0.convention == Convention::Testlib {
                    written.into()
                } else {
                    Arc::default()
                }));
            }
            (None, End::Stopped(Breach::Time | Breach::Memory)) => return Ok(None),
            _ if talk.is_deadlock => {
                "and the interactor were each waiting for the other; one of them does not flush"
                    .to_owned()
            }
            _ => reference.ending(&talk.outcome),
        };
        Err(reference.fault(Some(case.0), reason, &talk.outcome))
    }

    /// The conversation, and what the interactor wrote down for a checker.
    pub(super) fn converse(
        &self,
        program: (&mut Session, &Call),
        (case, flags): (&Case, &[String]),
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<(Conversation, Vec<u8>)> {
        let (checker, helper) = (&self.0, &self.0.helper);
        let accepts = |outcome: &Outcome| matches!(checker.ruling(outcome), Ruling::Right);
        let dialogue = match converse(
            program,
            (&mut *helper.session()?, &checker.call(case, flags, None)),
            &accepts,
            mode,
            cancel,
        ) {
            Ok(dialogue) => dialogue.ok_or(CaseError::Cancelled)?,
            Err([Some(trouble), None]) => return Err(trouble.into()),
            Err([_, trouble]) => {
                let reason = format!(
                    "cannot be run: {}",
                    trouble.map_or(String::new(), |trouble| trouble.0)
                );
                return Err(helper.blame(None, reason, String::new()));
            }
        };
        let Dialogue { program: mut outcome, judge, lines, was_judge_cut_off, is_deadlock } =
            dialogue;
        let is_over_a_limit =
            matches!(outcome.end, End::Stopped(breach) if breach != Breach::Sleep);
        let is_the_programs =
            is_deadlock || is_over_a_limit || (outcome.end != End::Exited(0) && was_judge_cut_off);
        let mismatch = match checker.ruling(&judge) {
            Ruling::Right => None,
            _ if is_the_programs => None,
            Ruling::Wrong => {
                outcome.end = End::Exited(0);
                Some(Mismatch::because(format!("the interactor says: {}", checker.message(&judge))))
            }
            Ruling::Points(_) => {
                return Err(helper.fault(
                    Some(case),
                    "gave points, which giftbench does not count".to_owned(),
                    &judge,
                ));
            }
            Ruling::Broken => {
                let last = lines
                    .last()
                    .map_or(String::new(), |line| format!(", after {:?}", line.trim_start()));
                return Err(helper.fault(Some(case), helper.ending(&judge) + &last, &judge));
            }
        };
        Ok((Conversation { outcome, mismatch, lines, is_deadlock }, judge.stdout))
    }
}
