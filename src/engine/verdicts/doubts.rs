//! When to doubt an answer that one of a package's accepted submissions gave.

use super::progress::Progress;
use crate::engine::Context;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseResult};
use crate::runner::{Cancel, Mode};

/// Puts the answer to a vote if a subject failed the case, if only its author was compared with it,
/// or if the oracle doubts it. Each subject has its trial at the same index.
pub(super) fn vote(
    context: Context,
    subjects: &[Progress],
    case: &Case,
    trials: &[Option<Trial>],
    cancel: Cancel,
) -> CaseResult<Option<Case>> {
    if case.answered_by.is_none() || !context.settings.doubts_answers {
        return Ok(None);
    }
    let oracle = context.problem.oracle();
    let mode = match trials.iter().flatten().all(Trial::passed) {
        true if oracle.doubts_answer(case) => Mode::Exec,
        true if has_only_its_author_passed(subjects, case, trials) => Mode::Server,
        true => return Ok(None),
        false => Mode::Exec,
    };
    oracle.put_to_vote(case, mode, cancel)
}

/// Marks the trials that only compared a program with itself. A tie among a package's submissions
/// is taken off the other subjects, for which the case is merely unchecked.
pub(super) fn mark(
    context: Context,
    subjects: &[Progress],
    case: &Case,
    trials: &mut [Option<Trial>],
) {
    let is_unconfirmed = has_only_its_author_passed(subjects, case, trials);
    let tie = case.undecided_vote().filter(|_| !context.settings.votes);
    for (progress, trial) in subjects.iter().zip(trials) {
        let Some(trial) = trial else { continue };
        trial.is_own_answer = is_unconfirmed && trial.passed();
        if tie.is_some_and(|tie| tie.sides().flatten().all(|name| name != progress.subject.name)) {
            trial.undecided = None;
        }
    }
}

fn has_only_its_author_passed(
    subjects: &[Progress],
    case: &Case,
    trials: &[Option<Trial>],
) -> bool {
    let Some(author) = case.answered_by.as_deref() else { return false };
    let passed =
        subjects.iter().zip(trials).filter(|(_, it)| it.as_ref().is_some_and(Trial::passed));
    let mut programs = passed.map(|(progress, _)| progress.subject.program()).peekable();
    programs.peek().is_some() && programs.all(|it| it.is_some_and(|it| it.digest == author))
}
