//! Runs an input of the search through the traced programs, and says what it showed.

use super::corpus::Entry;
use super::features::{self, Scored, Side};
use super::tracer::Tracer;
use crate::engine::Context;
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::Untraced;
use crate::runner::{Builder, Cancel, Mode, Pace, Program, TracedRun};

/// An entry keeps this many tokens of its answer.
const ANSWER_TOKENS: usize = 8;

pub(super) struct Observer<'a> {
    context: Context<'a>,
    pub(super) candidate: Option<Tracer>,
    reference: Option<Tracer>,
    pub(super) untraced: Vec<Untraced>,
    /// A hunt is for inputs that a brute force cannot do, so it asks only for answers that are free.
    pub(super) wants_answers: bool,
    /// Whether both programs are compiled to machine code.
    pub(super) is_all_native: bool,
    /// The constants and the string literals of both sources.
    pub(super) numbers: Vec<i128>,
    pub(super) words: Vec<Vec<u8>>,
}

pub(super) struct Observation {
    pub(super) entry: Entry,
    pub(super) features: Vec<Scored>,
    /// The candidate's run, and the reference's.
    runs: [Option<TracedRun>; 2],
    /// Whether the candidate may fail on it, or was not run.
    pub(super) is_suspect: bool,
    /// Whether the candidate was stopped for its work.
    pub(super) is_slow: bool,
}

impl<'a> Observer<'a> {
    pub(super) fn for_hunt(context: Context<'a>, program: (&Program, &Builder)) -> Self {
        Observer {
            wants_answers: !context.problem.inputs().cases_are_expensive(),
            ..Observer::new(context, Some(program), None)
        }
    }

    /// Each program comes with its builder.
    pub(super) fn new(
        context: Context<'a>,
        candidate: Option<(&Program, &Builder)>,
        reference: Option<(&Program, &Builder)>,
    ) -> Observer<'a> {
        let build = |(program, builder): (&Program, &Builder)| {
            let built = builder.traced_build(program, context.interrupted);
            built
                .map_err(|error| Untraced { name: program.name.clone(), reason: error.to_string() })
        };
        let built = rayon::join(|| candidate.map(build), || reference.map(build));
        let mut untraced = Vec::new();
        let programs = || candidate.iter().chain(&reference).map(|(program, _)| program);
        let numbers = programs().flat_map(|it| it.constants()).map(i128::from).collect();
        let words = programs().flat_map(|it| it.literal_words()).map(String::into_bytes).collect();
        let is_all_native = programs().all(|it| it.pace.is_none_or(|pace| pace == Pace::Native));
        let [candidate, reference] = <[_; 2]>::from(built)
            .map(|built| built?.map_err(|why| untraced.push(why)).ok().map(Tracer::new));
        Observer {
            context,
            candidate,
            reference,
            untraced,
            wants_answers: true,
            is_all_native,
            numbers,
            words,
        }
    }

    /// Says which cases the calling thread will observe next, and then that there are none.
    pub(super) fn expect(&self, cases: &[&Case], work: u64) {
        for tracer in self.candidate.iter().chain(&self.reference) {
            tracer.expect(cases.iter().map(|case| case.input.bytes()), work);
        }
        if self.reference.is_none() && self.wants_answers {
            self.context.problem.oracle().expect(cases);
        }
    }

    /// Fills in the entry. If the reference is not traced, the case gets its real answer.
    pub(super) fn observe(
        &self,
        case: &mut Case,
        mut entry: Entry,
        work: u64,
        cancel: Cancel,
    ) -> CaseResult<Observation> {
        let oracle = self.context.problem.oracle();
        if self.reference.is_none() && self.wants_answers {
            *case = oracle.answer(case.clone(), cancel)?;
        }
        let run = |tracer: &Tracer| {
            tracer.run(case.input.bytes(), work, cancel).ok_or(CaseError::Cancelled)
        };
        let own = self.candidate.as_ref().map(run).transpose()?;
        let theirs = self.reference.as_ref().map(run).transpose()?;
        let [output, traced_answer] = [&own, &theirs].map(|run| run.as_ref()?.output.as_deref());
        let judged = traced_answer.map_or(case.clone(), |it| case.clone().with_answer(it.into()));
        let differs = |output: &[u8]| {
            judged.is_judgeable
                && judged.answer.as_deref() != Some(output)
                && !matches!(oracle.check(&judged, output, Mode::Server, cancel), Ok(None))
        };
        let has_crashed = |run: &TracedRun| run.output.is_none() && !run.was_stopped;
        let is_suspect = own.is_none()
            || case.undecided_vote().is_some()
            || own.iter().chain(&theirs).any(has_crashed)
            || output.is_some_and(differs);

        let answer =
            String::from_utf8_lossy(judged.answer.as_deref().or(output).unwrap_or_default());
        let mut features = features::of_answer(&answer, &self.words, entry.cells);
        entry.answer =
            answer.split_ascii_whitespace().take(ANSWER_TOKENS).map(Into::into).collect();
        for (run, side) in [(&own, Side::Candidate), (&theirs, Side::Reference)] {
            let Some(trace) = run.as_ref().and_then(|run| run.trace.as_ref()) else { continue };
            features.extend(features::of_branches(trace, side));
            if side == Side::Candidate {
                features.extend(features::of_work(trace, entry.cells, entry.scale));
            }
            entry.add_trace(side, trace);
        }
        let is_slow = own.as_ref().is_some_and(|run| run.was_stopped);
        Ok(Observation { entry, features, runs: [own, theirs], is_suspect, is_slow })
    }

    pub(super) fn learn(&mut self, observation: &Observation) {
        for (tracer, run) in
            [&mut self.candidate, &mut self.reference].into_iter().zip(&observation.runs)
        {
            tracer.iter_mut().zip(run).for_each(|(tracer, run)| tracer.learn(run));
        }
    }

    /// Gives up on a traced program that does not finish most inputs.
    pub(super) fn drop_useless_tracers(&mut self) {
        for tracer in [&mut self.candidate, &mut self.reference] {
            if let Some(useless) = tracer.take_if(|tracer| tracer.is_too_slow()) {
                let reason = "its traced build was too slow, or left no trace".to_owned();
                self.untraced
                    .push(Untraced { name: useless.traced.program().name.clone(), reason });
            }
        }
    }
}
