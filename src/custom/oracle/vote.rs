//! Takes a case's answer from a vote: among the candidates where there is no reference, or among
//! a package's accepted submissions.

use super::judge::Judge;
use super::voter::Voter;
use crate::custom::compare::votes::{self, Count, Side};
use crate::custom::text::Text;
use crate::problem::{Case, CaseResult, Mismatch};
use crate::record::{Judged, Outputs, Printed};
use crate::runner::{Cancel, Mode, Program};
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) struct Vote {
    voters: Vec<Voter>,
    /// Why the other candidates have no vote.
    pub(super) warnings: Vec<String>,
    judge: Arc<Judge>,
    /// The shortest case on which each voter was outvoted, by the voter's name.
    lost: Mutex<HashMap<String, Case>>,
    has_voted: AtomicBool,
    has_seen_output: AtomicBool,
}

/// Each voter's output, and how those add up.
struct Ballots {
    outputs: Vec<Option<Arc<[u8]>>>,
    count: Count,
}

impl Ballots {
    fn output(&self, side: &Side) -> Arc<[u8]> {
        self.outputs[side.speaker].clone().unwrap_or_default()
    }

    fn winner(&self) -> Option<Arc<[u8]>> {
        self.count.has_winner.then(|| self.output(&self.count.sides[0]))
    }
}

impl Vote {
    pub(super) fn new(programs: &[&Program], judge: Arc<Judge>) -> Vote {
        let voters = programs.iter().map(|program| Voter::new(program)).collect();
        let (lost, has_voted, has_seen_output) = Default::default();
        Vote { voters, warnings: Vec::new(), judge, lost, has_voted, has_seen_output }
    }

    /// Programs that are known to be wrong must not outvote a right one.
    pub(super) fn drop_wrong_voters(&mut self, test: &Case, cancel: Cancel) -> CaseResult<()> {
        for voter in std::mem::take(&mut self.voters) {
            let output = voter.vote(test, Mode::Exec, cancel)?;
            let found = output.map(|output| self.judge.check(test, &output, Mode::Exec, cancel));
            if found.transpose()?.flatten().is_some_and(|found| !found.may_be_right) {
                let (name, test) = (&voter.program.name, &test.name);
                self.warnings.push(format!("{name} has no vote, since it fails the test {test}"));
            } else {
                self.voters.push(voter);
            }
        }
        Ok(())
    }

    pub(super) fn programs(&self) -> impl Iterator<Item = &Program> {
        self.voters.iter().map(|voter| &voter.program)
    }

    pub(super) fn expect<'a, I: Iterator<Item = &'a [u8]>>(&self, inputs: impl Fn() -> I) {
        self.voters.iter().for_each(|voter| voter.expect(inputs()));
    }

    /// Adds the winner's output as the answer. With a tie or a single vote, the case has none.
    pub(super) fn answer(&self, case: Case, mode: Mode, cancel: Cancel) -> CaseResult<Case> {
        let ballots = self.ballots(&case, mode, cancel)?;
        Ok(self.decide(case, &ballots))
    }

    /// The same, but `None` if the voters scatter: no side has more than half of them, and with
    /// those that crash as one side there are at least three.
    pub(super) fn answer_unless_scattered(
        &self,
        case: Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Case>> {
        let ballots = self.ballots(&case, mode, cancel)?;
        let (sides, has_crash) = (&ballots.count.sides, ballots.outputs.contains(&None));
        let is_scattered = sides.len() + usize::from(has_crash) >= 3
            && 2 * sides[0].voters.len() <= self.voters.len();
        Ok((!is_scattered).then(|| self.decide(case, &ballots)))
    }

    fn decide(&self, mut case: Case, ballots: &Ballots) -> Case {
        let sides = &ballots.count.sides;
        // Differing from candidates that are known to be wrong is no tie.
        let is_standing =
            |side: &&Side| self.names(side).iter().any(|it| !self.lost().contains_key(it));
        let is_settled = !ballots.count.has_winner && sides.iter().filter(is_standing).count() < 2;
        let is_split = sides.len() > 1 && !is_settled;
        case.answer = ballots.winner().filter(|_| !(is_split && self.judge.lacks_checker));
        case.is_judgeable = case.answer.is_some();
        case.split_vote = is_split.then(|| Arc::new(self.outputs(&case, ballots)));
        if is_split && case.is_judgeable {
            sides[1..].iter().flat_map(|it| self.names(it)).for_each(|it| self.lose(it, &case));
        }
        case
    }

    fn ballots(&self, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Ballots> {
        let outputs = self.voters.iter().map(|voter| voter.vote(case, mode, cancel));
        let outputs: Vec<Option<Arc<[u8]>>> = outputs.collect::<CaseResult<_>>()?;
        self.has_voted.store(true, Relaxed);
        if outputs.iter().flatten().any(|output| !output.trim_ascii().is_empty()) {
            self.has_seen_output.store(true, Relaxed);
        }
        let count = votes::count(&outputs, |answer, output| {
            match self.judge.check(&case.clone().with_answer(answer.clone()), output, mode, cancel)
            {
                // A checker gives up on an answer that is malformed, or worse than the output.
                Err(error) if error.helper_failure().is_some() => Ok(false),
                result => result.map(|mismatch| mismatch.is_none()),
            }
        })?;
        Ok(Ballots { outputs, count })
    }

    fn names(&self, side: &Side) -> Vec<String> {
        side.voters.iter().map(|&voter| self.voters[voter].program.name.clone()).collect()
    }

    /// Each output is cut around the place at which it differs from the first side's.
    fn outputs(&self, case: &Case, ballots: &Ballots) -> Outputs {
        let sides = &ballots.count.sides;
        let against = |side: &Side, other: &Side| {
            self.judge.contrast(case, &ballots.output(other), &ballots.output(side))
        };
        let printed = |(at, side): (usize, &Side)| Printed {
            by: self.names(side),
            output: against(side, &sides[usize::from(at == 0)]).0,
        };
        Outputs {
            is_tie: !self.judge.lacks_checker,
            outputs: sides.iter().enumerate().map(printed).collect(),
            causes: against(&sides[1], &sides[0]).1,
        }
    }

    fn lost(&self) -> MutexGuard<'_, HashMap<String, Case>> {
        self.lost.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// An input that is only inferred to be valid may not bear a verdict.
    fn lose(&self, name: String, case: &Case) {
        if !Text::of(case).is_shrunk() && !case.name.is_empty() {
            let mut lost = self.lost();
            let known = lost.entry(name).or_insert_with(|| case.clone());
            if case.input.bytes().len() < known.input.bytes().len() {
                *known = case.clone();
            }
        }
    }

    pub(super) fn lost_by(&self, name: &str) -> Option<Case> {
        self.lost().get(name).cloned()
    }

    /// Whether a vote that was won against some voter has another result by ordinary execs.
    pub(super) fn is_unsteady(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        if case.split_vote.is_none() || !case.is_judgeable {
            return Ok(false);
        }
        let Some(again) = self.ballots(case, Mode::Exec, cancel)?.winner() else { return Ok(true) };
        Ok(self.judge.check(case, &again, Mode::Exec, cancel)?.is_some())
    }

    /// Why the agreement of the candidates means nothing, if it does.
    pub(super) fn missing_evidence(&self, judged: &Judged) -> Option<String> {
        (judged.compared > 0 && self.has_voted.load(Relaxed) && !self.has_seen_output.load(Relaxed)).then(|| {
            "no candidate printed anything for any input; if they write to a file, add --file-io"
                .to_owned()
        })
    }
}

/// Puts a difference from the answer in the words of the vote that gave it.
pub(super) fn outvoted(case: &Case, mut found: Mismatch) -> Mismatch {
    if let Some(winners) = case.split_vote.as_ref().and_then(|vote| vote.outputs.first()) {
        found.reason = format!("outvoted by {}: {}", winners.by.join(", "), found.reason);
    }
    for cause in &mut found.causes {
        *cause = cause.replace("the reference", "the majority");
    }
    found
}
