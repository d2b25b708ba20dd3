//! Works out where a package's fresh inputs can come from: which of its generators can be used,
//! and how far beyond its tests the validators let a description go.

use super::definition::Definition;
use super::description::Description;
use super::inputs::generators::DRAWN;
use super::inputs::given::TestReader;
use super::problem::CustomProblem;
use super::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::Cancel;
use crate::spec::{Purpose, Spec, infer, widen};
use rayon::prelude::*;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A description is inferred from the shortest tests, up to this many bytes in all.
const MOST_SAMPLED_BYTES: u64 = 1 << 20;
/// A rule that holds in this many tests, such as that an array is sorted, is not put down to chance.
const MANY_TESTS: usize = 10;
const WIDENING_TIME: Duration = Duration::from_secs(5);

impl Definition {
    /// A description that all the shortest tests meet, as far as they have been generated, and the
    /// number of those tests.
    pub(crate) fn description_of_tests(&self) -> Option<(Description, usize)> {
        let tests = TestReader::at_hand(&self.suite);
        let fitting = tests.iter().scan(MOST_SAMPLED_BYTES, |left, (length, test)| {
            *left = left.checked_sub(*length)?;
            test.input.read().ok()
        });
        let samples: Vec<_> = fitting.collect();
        let samples: Vec<&[u8]> = samples.iter().map(|bytes| &bytes[..]).collect();
        // Parsing the text also makes sure that inputs can be generated from it.
        let spec = Spec::parse(infer(&samples, Purpose::Filtered)?.text()).ok()?;
        Some((Description::inferred(spec), samples.len()))
    }
}

impl CustomProblem<'_> {
    /// Brings the `definition` of this problem, which is set up, into line with what works here.
    /// Returns the warnings about that.
    pub(crate) fn prepare_fresh_inputs(
        &self,
        definition: &mut Definition,
        cancel: Cancel,
    ) -> CaseResult<Vec<String>> {
        let mut warnings = Vec::new();
        let needs_answer_files =
            self.oracle.solutions.as_ref().is_some_and(|it| it.need_answer_files());
        if needs_answer_files {
            warnings.push("the interactor is given answer files, which no solution can write, so fresh cases come only from generators that write one".to_owned());
            definition.description = None;
        } else if definition.infers_description {
            let inferred =
                definition.description_of_tests().filter(|_| self.validators.are_complete());
            let widened = inferred.map(|(it, tests)| {
                self.widened(it.spec, tests < MANY_TESTS, &mut warnings, cancel)
            });
            definition.description = widened.map(Arc::new);
        }

        if definition.policy.generator_failure_skips_case {
            let objection = |family: usize| self.objection(family, needs_answer_files, cancel);
            let all = (0..definition.seeded_calls.len()).into_par_iter().with_max_len(1);
            let objections: Vec<Option<String>> = all.map(objection).collect::<CaseResult<_>>()?;
            for (call, objection) in definition.seeded_calls.iter_mut().zip(objections) {
                call.is_left_out = objection.is_some();
                let name = &definition.generators[call.generator].name;
                warnings.extend(
                    objection
                        .map(|it| format!("the generator {name} makes no fresh cases: it {it}")),
                );
            }
        }
        if let Some(solutions) =
            self.oracle.solutions.as_ref().filter(|_| definition.can_generate())
        {
            solutions.build_ahead(cancel)?;
        }
        if cancel() { Err(CaseError::Cancelled) } else { Ok(warnings) }
    }

    /// Why a family of generated inputs cannot be used.
    fn objection(
        &self,
        family: usize,
        needs_answer_file: bool,
        cancel: Cancel,
    ) -> CaseResult<Option<String>> {
        let generators = &self.inputs.generators;
        let own = &generators.families[family];
        if own.call.needs_validators && !self.validators.are_complete() {
            return Ok(Some("would get its seed as one more argument, and there is no validator to refuse an input that this spoils".to_owned()));
        }
        let lacks_answer = generators.program_of(own).build(cancel).and_then(|()| {
            Ok(needs_answer_file
                && generators.generate(family, DRAWN, 1, None, cancel)?.answer_file().is_none())
        });
        match lacks_answer {
            Ok(lacks_answer) => Ok(lacks_answer.then(|| "writes no answer file".to_owned())),
            Err(error) => error.helper_failure().map(|it| Some(it.reason.clone())).ok_or(error),
        }
    }

    fn widened(
        &self,
        spec: Spec,
        doubts_rules: bool,
        warnings: &mut Vec<String>,
        cancel: Cancel,
    ) -> Description {
        let began = Instant::now();
        let is_over = || cancel() || began.elapsed() > WIDENING_TIME;
        let verdict = |input: Vec<u8>| {
            let case = Case::unanswered(
                String::new(),
                Arc::new(Text::new(input, Origin::Described, None)),
            );
            self.validators.verdict(&case, &is_over)
        };
        let widened = widen(spec, doubts_rules, &verdict, &is_over);
        if is_over() {
            warnings.push(format!("the validators took more than {WIDENING_TIME:?} to show their limits, so some names keep to the bounds of the tests; --spec can give the real ones"));
        }
        if !widened.unlimited.is_empty() {
            let names = widened.unlimited.join(", ");
            warnings.push(format!("the validators show no limit for {names}, so inferred inputs keep to the bounds of the tests there; --spec can give the real ones"));
        }
        Description::inferred(widened.spec)
    }
}
