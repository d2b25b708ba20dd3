//! Puts an answer that one accepted submission gave to a vote among all of them.

use super::Solutions;
use super::member::Member;
use crate::custom::definition::Standing;
use crate::custom::oracle::vote::Vote;
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::Outputs;
use crate::runner::{Cancel, Mode, Program};
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;

const MOST_VOTERS: usize = 5;

impl Solutions<'_> {
    /// Whether they have disagreed, or one has lost its answers. Every fresh case is then put to a vote.
    pub(in crate::custom::oracle) fn are_in_doubt(&self) -> bool {
        self.are_in_doubt.load(Relaxed)
    }

    pub(in crate::custom::oracle) fn vote_so_far(&self) -> Option<&Vote> {
        self.vote.get()?.as_ref()
    }

    fn vote(&self, cancel: Cancel) -> CaseResult<Option<&Vote>> {
        // The other threads wait, so that each solution is tried once.
        let _only_one = self.starting_vote.lock().unwrap_or_else(PoisonError::into_inner);
        if self.vote.get().is_none() {
            let voters: Vec<&Member> = self
                .usable(None, Standing::PassesAllTests, cancel)
                .take(MOST_VOTERS)
                .collect::<CaseResult<_>>()?;
            let programs: Vec<&Program> =
                voters.iter().flat_map(|it| it.helper().program()).collect();
            self.vote.get_or_init(|| {
                (programs.len() > 1).then(|| Vote::new(&programs, self.judge.clone()))
            });
        }
        Ok(self.vote_so_far())
    }

    /// The submission whose answer the case has, unless another has confirmed that.
    pub(super) fn author_of(&self, case: &Case) -> Option<&Member> {
        let digest = case.answered_by.as_deref()?;
        self.all.iter().find(|member| member.digest() == Some(digest))
    }

    /// The case with the winner's answer, or with none after a tie. `None` if the answer stands
    /// unconfirmed, as it does where nobody else can vote. An input that giftbench invented may be
    /// `Refused`.
    pub(in crate::custom::oracle) fn put_to_vote(
        &self,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let Some(author) = self.author_of(case).filter(|_| self.judge.interactor.is_none()) else {
            return Ok(None);
        };
        let vote = self.vote(cancel)?;
        if author.is_dropped() {
            return self.answer_anew(case, mode, cancel).map(Some);
        }
        let Some(vote) = vote else { return self.unless_doubtful(author, case, mode, cancel) };
        let bare = Case::unanswered(case.name.clone(), case.input.clone());
        let voted = match Text::of(case).origin {
            Origin::Described | Origin::Shrunk { .. } => vote
                .answer_unless_scattered(bare, mode, cancel)?
                .ok_or_else(|| self.refuse_scattered(case))?,
            _ => vote.answer(bare, mode, cancel)?,
        };
        let author = author.helper().name();
        let Some(outputs) = voted.split_vote.clone() else {
            let is_discredited = vote.lost_by(author).is_some();
            return self.keep(voted.is_judgeable || is_discredited, voted);
        };
        self.are_in_doubt.store(true, Relaxed);
        let place = if case.name.is_empty() { "a smaller input" } else { &case.name };
        if voted.is_judgeable {
            if outputs.sides().take(1).flatten().all(|name| name != author) {
                self.warn(
                    &format!("{author} gave the answers, but is the likely culprit"),
                    format!("most other accepted submissions disagree with it on {place}, so a vote among them gives the answers"),
                );
            }
            return self.keep(true, voted);
        }
        // The package's own judge would take the answer to a test from the solution that it names.
        let is_named = Text::group_of(case, &self.judge.suite).solution.as_deref() == Some(author);
        let stands = is_named && self.is_official(case);
        let outcome = match stands {
            true => format!("the answer is that of {author}, which the package names for that"),
            false => "nobody is blamed there".to_owned(),
        };
        self.warn(
            "accepted submissions disagree, and either side may be wrong",
            format!("on {place} it is {}; {outcome}", sides(&outputs)),
        );
        self.keep(!stands, voted)
    }

    /// Replaces the answer of a solution that has since been dropped.
    fn answer_anew(&self, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Case> {
        self.are_in_doubt.store(true, Relaxed);
        let anew = self.answer(Case::unanswered(case.name.clone(), case.input.clone()), cancel)?;
        Ok(self.put_to_vote(&anew, mode, cancel)?.unwrap_or(anew))
    }

    /// Solutions that are right on valid inputs each do something else on an invalid one.
    fn refuse_scattered(&self, case: &Case) -> CaseError {
        self.are_in_doubt.store(true, Relaxed);
        self.warn(
            "the validators may be too lax",
            format!(
                "the accepted submissions have three or more different results on some inputs, which were left out; check this one against the statement: {}",
                case.head().join(" / ")
            ),
        );
        CaseError::Refused
    }

    /// If `replaces`, the voted case takes the place of the other for the rest of the run.
    fn keep(&self, replaces: bool, voted: Case) -> CaseResult<Option<Case>> {
        if replaces && self.is_official(&voted) {
            self.judge.suite.made.keep_answer(&voted)?;
        }
        Ok(replaces.then_some(voted))
    }

    /// Takes the answer of a lone solution away if it is empty while no answer file is, or if an
    /// ordinary exec does not give it again.
    fn unless_doubtful(
        &self,
        author: &Member,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let is_empty = case.answer.as_ref().is_some_and(|answer| answer.trim_ascii().is_empty());
        let is_settled = self.is_official(case) && !self.is_guessed(case);
        let doubt = if is_empty && !is_settled && !self.has_empty_answer_file() {
            "prints nothing for some inputs, while no answer file is empty"
        } else if mode != Mode::Server
            && !self.is_official(case)
            && !self.repeats(author, case, cancel)?
        {
            "gives different answers to one input"
        } else {
            return Ok(None);
        };
        self.warn("some cases have no answer", format!("{} {doubt}", author.helper().name()));
        Ok(Some(Case::unanswered(case.name.clone(), case.input.clone())))
    }

    fn repeats(&self, author: &Member, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        match self.ask(author, case, Mode::Exec, cancel).map(|again| again.answer) {
            Ok(Some(again)) => Ok(self.judge.check(case, &again, Mode::Exec, cancel)?.is_none()),
            Err(error) if error.helper_failure().is_none() => Err(error),
            _ => Ok(false),
        }
    }
}

fn sides(outputs: &Outputs) -> String {
    outputs.sides().map(|names| names.join(" and ")).collect::<Vec<String>>().join(" against ")
}
