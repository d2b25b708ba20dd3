//! Puts an answer that one accepted submission gave to a vote among all of them.

use super::Solutions;
use super::member::Member;
use crate::custom::oracle::vote::Vote;
use crate::custom::text::Text;
use crate::problem::{Case, CaseResult};
use crate::record::Outputs;
use crate::runner::{Cancel, Mode, Program};
use std::sync::atomic::Ordering::Relaxed;

const MOST_VOTERS: usize = 5;

impl Solutions<'_> {
    /// From then on, every fresh case is put to a vote.
    pub(in crate::custom::oracle) fn have_disagreed(&self) -> bool {
        self.have_disagreed.load(Relaxed)
    }

    pub(in crate::custom::oracle) fn vote_so_far(&self) -> Option<&Vote> {
        self.vote.get()?.as_ref()
    }

    fn vote(&self, cancel: Cancel) -> CaseResult<Option<&Vote>> {
        if self.vote.get().is_none() {
            let voters: Vec<&Member> =
                self.usable(None, cancel).take(MOST_VOTERS).collect::<CaseResult<_>>()?;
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
        self.all
            .iter()
            .find(|member| member.helper().program().is_some_and(|it| it.digest == digest))
    }

    /// The case with the winner's answer, or with none after a tie. `None` if the answer stands
    /// unconfirmed, as it does where nobody else can vote.
    pub(in crate::custom::oracle) fn put_to_vote(
        &self,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let Some(author) = self.author_of(case).filter(|_| self.judge.interactor.is_none()) else {
            return Ok(None);
        };
        let Some(vote) = self.vote(cancel)? else {
            return self.asked_again(author, case, mode, cancel);
        };
        let voted =
            vote.answer(Case::unanswered(case.name.clone(), case.input.clone()), mode, cancel)?;
        let author = author.helper().name();
        let Some(outputs) = voted.split_vote.clone() else {
            let is_discredited = vote.lost_by(author).is_some();
            return self.keep(voted.is_judgeable || is_discredited, voted);
        };
        self.have_disagreed.store(true, Relaxed);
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

    /// If `replaces`, the voted case takes the place of the other for the rest of the run.
    fn keep(&self, replaces: bool, voted: Case) -> CaseResult<Option<Case>> {
        if replaces && self.is_official(&voted) {
            self.judge.suite.made.keep_answer(&voted)?;
        }
        Ok(replaces.then_some(voted))
    }

    /// Before anyone is blamed, an ordinary exec must give the answer that a fork server gave.
    fn asked_again(
        &self,
        author: &Member,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        if mode == Mode::Server || self.is_official(case) {
            return Ok(None);
        }
        let again = match self.ask(author, case, mode, cancel) {
            Err(error) if error.helper_failure().is_some() => None,
            result => result?.answer,
        };
        if let Some(again) = again
            && self.judge.check(case, &again, mode, cancel)?.is_none()
        {
            return Ok(None);
        }
        let details = format!("{} gives different answers to one input", author.helper().name());
        self.warn("some fresh cases have no answer", details);
        Ok(Some(Case::unanswered(case.name.clone(), case.input.clone())))
    }
}

fn sides(outputs: &Outputs) -> String {
    outputs.sides().map(|names| names.join(" and ")).collect::<Vec<String>>().join(" against ")
}
