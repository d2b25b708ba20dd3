//! The objective that gathers what a checked build shows on the cases of a plan.

use super::builds::Builds;
use super::runners::{AnswersOtherwise, answered_by};
use crate::engine::driver::{Objective, Row, drive};
use crate::engine::plan::Plan;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::engine::{Context, PlanSource};
use crate::problem::{Case, CaseError, CaseRef, CaseResult};
use crate::record::Verdict;
use crate::runner::{Cancel, Finding, FindingKind, Mode, findings_in, sanitizer_cannot_start};
use std::time::{Duration, Instant};

/// A program that reads the clock and takes longer than this may stop early in a slower build.
const LONGEST_COMPARED_RUN: Duration = Duration::from_millis(100);
/// How often the two builds must differ in a row, since a random program fails now and then in either.
const COMPARISONS: usize = 4;
/// The stage whose cases have the largest sizes.
const LARGEST: &str = "max";

/// A case, and its place in the plan.
#[derive(Clone)]
pub(crate) struct Sighting {
    pub(super) index: u64,
    pub(super) family: String,
    pub(super) case_ref: CaseRef,
    pub(super) case: Case,
}

/// What ends the search.
pub(super) enum Fault {
    Memory(Finding),
    /// The checked build answers otherwise than the plain one.
    OtherAnswer,
    /// The plain build fails too, on a case that its own run did not have.
    Plain,
    CannotStart,
}

/// A line at which the program has a finding, and goes on.
pub(super) struct Place {
    pub(super) finding: Finding,
    pub(super) first: Sighting,
    /// Whether the finding came on a case that was answered rightly.
    pub(super) is_harmless: bool,
}

impl Place {
    /// Whether the finding may make an answer wrong that nobody checked.
    pub(super) fn is_suspect(&self) -> bool {
        self.finding.kind != FindingKind::Other && !self.is_harmless
    }
}

/// Which cases a search runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cases {
    All,
    Unchecked,
    /// Those with an answer, for as long as some place is suspect.
    Exonerating,
}

#[derive(Default)]
pub(super) struct Results {
    pub(super) fault: Option<(Fault, Sighting)>,
    pub(super) places: Vec<Place>,
    /// The longest input that had no answer.
    pub(super) longest_unchecked: Option<Sighting>,
    /// Whether the time ran out before the largest inputs had all been run.
    pub(super) is_cut_short: bool,
}

/// Adds to `results`. Only the largest inputs may use the second half of the time.
pub(super) fn search(
    context: Context,
    builds: Builds,
    (plan, cases, time): (&Plan, Cases, Duration),
    results: &mut Results,
) -> CaseResult<()> {
    let mut search =
        FindingSearch { context, builds, plan, cases, started: Instant::now(), time, results };
    drive(context, &mut PlanSource::new(context, plan), &mut search)
}

struct FindingSearch<'a> {
    context: Context<'a>,
    builds: Builds<'a>,
    plan: &'a Plan,
    cases: Cases,
    started: Instant,
    time: Duration,
    results: &'a mut Results,
}

struct Observation {
    case: Case,
    findings: Vec<Finding>,
    is_right: bool,
    fault: Option<Fault>,
}

impl Objective for FindingSearch<'_> {
    type Output = Option<Observation>;

    fn wants(&self, index: u64) -> bool {
        self.started.elapsed() < if self.is_largest(index) { self.time } else { self.time / 2 }
    }

    fn evaluate(&self, _index: u64, case: Case, cancel: Cancel) -> CaseResult<Self::Output> {
        let Builds { plain, quick, is_for_narrowing, .. } = self.builds;
        match (self.cases, case.is_judgeable) {
            (Cases::Unchecked, true) | (Cases::Exonerating, false) => return Ok(None),
            _ => {}
        }
        let compares = self.cases == Cases::All && !is_for_narrowing;
        let answered = match compares && !case.is_judgeable {
            true => answered_by(&case, &plain.run(&case, Mode::Exec, cancel)?),
            false => case.clone(),
        };
        let trial = quick.run(&answered, Mode::Exec, cancel)?;
        let findings = findings_in(&trial.stderr);
        let fault = match findings.iter().find(|it| it.kind == FindingKind::Memory) {
            Some(finding) => Some(Fault::Memory(finding.clone())),
            None if !trial.passed() && sanitizer_cannot_start(&trial.stderr) => {
                Some(Fault::CannotStart)
            }
            None if compares && trial.verdict == Verdict::WrongAnswer => {
                self.compare(&case, &answered, &trial, cancel)?
            }
            None => None,
        };
        let is_right = case.is_judgeable && trial.passed() && !trial.is_disputed;
        Ok(Some(Observation { case, findings, is_right, fault }))
    }

    fn ends_block(&self, seen: &Self::Output) -> bool {
        seen.as_ref().is_some_and(|seen| seen.fault.is_some())
    }

    fn settle(&mut self, rows: Vec<Row<Self::Output>>, end: u64) -> CaseResult<Option<u64>> {
        for Row { index, result, .. } in rows {
            match result {
                Ok(Some(seen)) => self.take(index, seen),
                Ok(None) | Err(CaseError::Refused) => {}
                // The plain build has its verdict, so a case that cannot be run is only passed over.
                Err(_) => return Ok(Some(index + 1)),
            }
        }
        let is_settled =
            self.cases == Cases::Exonerating && !self.results.places.iter().any(Place::is_suspect);
        if self.results.fault.is_some() || is_settled {
            return Ok(None);
        } else if self.wants(end - 1) {
            return Ok(Some(end));
        }
        self.results.is_cut_short |= self.cases == Cases::All && self.is_largest(end - 1);
        Ok((self.started.elapsed() < self.time).then(|| self.plan.slot(end - 1).stage_end))
    }
}

impl FindingSearch<'_> {
    fn is_largest(&self, index: u64) -> bool {
        self.plan.slot(index).stage == LARGEST
    }

    /// Looks into a wrong answer of the checked build. `answered` is the case with the plain build's
    /// output as its answer, if it had none.
    fn compare(
        &self,
        case: &Case,
        answered: &Case,
        trial: &Trial,
        cancel: Cancel,
    ) -> CaseResult<Option<Fault>> {
        let Builds { plain, quick: checked, .. } = self.builds;
        if !plain.passes(answered, cancel)? {
            return Ok(case.is_judgeable.then_some(Fault::Plain));
        }
        if trial.cpu > LONGEST_COMPARED_RUN && plain.program().is_some_and(|it| it.may_read_clock())
        {
            return Ok(None);
        }
        let both = Subject::new(self.context.problem, "", AnswersOtherwise { plain, checked });
        for _ in 0..COMPARISONS {
            if both.passes(answered, cancel)? {
                return Ok(None);
            }
        }
        Ok(Some(Fault::OtherAnswer))
    }

    fn take(&mut self, index: u64, Observation { case, findings, is_right, fault }: Observation) {
        let family = self.plan.slot(index).family.to_owned();
        let case_ref = self.plan.case_ref(index, &self.context.settings.listed);
        let sighting = Sighting { index, family, case_ref, case };
        let Results { places, longest_unchecked, .. } = &mut *self.results;
        for finding in findings.into_iter().filter(|it| it.kind != FindingKind::Memory) {
            match places.iter_mut().find(|place| place.finding.is_like(&finding)) {
                Some(place) => place.is_harmless |= is_right,
                None if self.cases == Cases::Exonerating => {}
                None => {
                    places.push(Place { finding, first: sighting.clone(), is_harmless: is_right })
                }
            }
        }
        let length = |sighting: &Sighting| sighting.case.input.bytes().len();
        if !sighting.case.is_judgeable
            && longest_unchecked.as_ref().is_none_or(|longest| length(longest) < length(&sighting))
        {
            *longest_unchecked = Some(sighting.clone());
        }
        self.results.fault = fault.map(|fault| (fault, sighting));
    }
}
