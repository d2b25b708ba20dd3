//! A user's own problem: its programs, and how its outputs are compared.

mod causes;
mod checker;
mod compare;
pub(crate) mod definition;
pub(crate) mod export;
mod generator;
mod helper;
mod reference;
mod text;

pub(crate) use generator::families;

use crate::problem::given::GivenTest;
use crate::problem::{Case, Input, Kind, Lead, Mismatch, Probe, Problem, Rival, Schedule, Search};
use crate::record::{Depth, Described, Failure, Selection, WrongAnswerFile};
use crate::runner::{Builder, Cancel, End, Mode, Role};
use anyhow::Result;
use checker::Checker;
use compare::Comparison;
use definition::Definition;
use generator::Generators;
use helper::Helper;
use rayon::prelude::*;
use reference::Reference;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use text::Text;

/// The most that a candidate or a reference may print.
pub(crate) const OUTPUT_LIMIT: usize = 128 << 20;
/// The longest input.
const INPUT_LIMIT: usize = 512 << 20;
/// On this many cases, and on every failing one, the reference's own output is checked too.
const SELF_CHECKS: u32 = 20;
/// The answers that are remembered, and the longest of them: small inputs are the ones that recur.
const REMEMBERED: (usize, usize) = (100_000, 256);

pub(crate) struct Custom<'a> {
    generators: Generators<'a>,
    validator: Option<Helper<'a>>,
    reference: Option<Reference<'a>>,
    checker: Option<Checker<'a>>,
    comparison: Comparison,
    prepared: AtomicU32,
    answers: Mutex<HashMap<blake3::Hash, Arc<[u8]>>>,
}

impl<'a> Custom<'a> {
    pub(crate) fn new(definition: &Definition) -> Result<Custom<'a>> {
        let helper = |role, given: &Option<_>| {
            given.as_ref().map(|given| Helper::parse(role, given)).transpose()
        };
        let generators =
            definition.generators.iter().map(|given| Helper::parse(Role::Generator, given));
        Ok(Custom {
            generators: Generators::new(generators.collect::<Result<_>>()?)?,
            validator: helper(Role::Validator, &definition.validator)?,
            reference: helper(Role::Reference, &definition.reference)?.map(Reference::new),
            checker: helper(Role::Checker, &definition.checker)?.map(Checker::new),
            comparison: Comparison {
                tolerance: definition.tolerance,
                ignores_case: definition.ignore_case,
            },
            prepared: AtomicU32::new(0),
            answers: Mutex::default(),
        })
    }

    /// The generator is given a seed, and the reference an input.
    pub(crate) fn of_functions(
        generator: helper::Function<'a>,
        reference: helper::Function<'a>,
    ) -> Result<Custom<'a>> {
        Ok(Custom {
            generators: Generators::new(vec![Helper::of_function(Role::Generator, generator)])?,
            reference: Some(Reference::new(Helper::of_function(Role::Reference, reference))),
            ..Custom::new(&Definition::default())?
        })
    }

    fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        let reference = self.reference.iter().map(|reference| &reference.helper);
        let checker = self.checker.iter().map(|checker| &checker.helper);
        self.generators.helpers().chain(&self.validator).chain(reference).chain(checker)
    }

    /// The files of its own programs, which a folder of candidates may hold too.
    pub(crate) fn files(&self) -> Vec<std::path::PathBuf> {
        self.helpers().flat_map(Helper::files).collect()
    }

    fn validate(&self, case: &Case, cancel: Cancel) -> Result<()> {
        let Some(validator) = &self.validator else { return Ok(()) };
        let is_valid = |end: End| matches!(end, End::Exited(0 | 42));
        let outcome = validator.run_until(
            &validator.call(case.input.bytes()),
            |outcome| is_valid(outcome.end),
            cancel,
        )?;
        if is_valid(outcome.end) {
            return Ok(());
        }
        let reason = match outcome.end {
            End::Exited(status) => format!("refused the input, with status {status}"),
            _ => validator.ending(&outcome),
        };
        Err(validator.fault(Some(case), reason, &outcome))
    }

    /// An answer file outranks the reference, but a reference that contradicts it cannot be
    /// trusted with any other case.
    fn answer(&self, mut case: Case, cancel: Cancel) -> Result<Case> {
        let filed = case.input.form::<Text>().filed_answer(self.reference.is_some());
        match (&self.reference, filed) {
            (Some(reference), None) => case.answer = reference.answer(&case, cancel)?,
            (Some(reference), Some(filed)) => {
                case.answer = Some(filed);
                if let Some(output) = reference.opinion(&case, cancel)?
                    && let Some(mismatch) = self.check(&case, &output, Mode::Fresh, cancel)?
                {
                    let reason = format!(
                        "contradicts the test's answer file, so one of them is wrong: {}",
                        mismatch.reason
                    );
                    return Err(reference.helper.blame(Some(&case), reason, String::new()));
                }
            }
            (None, filed) => case.answer = filed,
        }
        case.is_checked =
            case.answer.is_some() || (self.checker.is_some() && self.reference.is_none());
        Ok(case)
    }

    /// Fails if the answer itself would be judged wrong.
    fn check_the_answer(&self, case: &Case, cancel: Cancel) -> Result<()> {
        let Some(answer) = &case.answer else { return Ok(()) };
        let Some(Mismatch { reason, .. }) = self.check(case, answer, Mode::Fresh, cancel)? else {
            return Ok(());
        };
        let whose = if self.reference.is_some() {
            "the reference's own output"
        } else {
            "the test's own answer"
        };
        Err(match (&self.checker, &self.reference) {
            (Some(checker), _) => {
                checker.helper.blame(Some(case), format!("rejects {whose}"), reason)
            }
            (None, Some(reference)) => reference.helper.blame(
                Some(case),
                format!("gave an answer that nothing can match: {reason}"),
                String::new(),
            ),
            (None, None) => {
                anyhow::anyhow!("nothing can match the answer to {}: {reason}", case.name)
            }
        })
    }
}

impl Problem for Custom<'_> {
    fn set_up(&self, builder: &Builder, cancel: Cancel) -> Result<()> {
        let helpers: Vec<&Helper> = self.helpers().collect();
        let built: Vec<Result<()>> = helpers
            .par_iter()
            .with_max_len(1)
            .map(|helper| helper.build(builder, cancel))
            .collect();
        built.into_iter().collect()
    }

    fn describe(&self) -> Option<Described> {
        let helpers = self.helpers().map(Helper::describe).collect();
        Some(Described { helpers, families: self.generators.names() })
    }

    fn schedule(&self, selection: &Selection, _: Depth) -> Result<Schedule> {
        families(&self.generators.names(), selection)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        self.generators.parse_id(id)
    }

    fn make(&self, kind: &Kind, seed: u64, cancel: Cancel) -> Result<Arc<dyn Input>> {
        self.generators.make(kind, seed, cancel)
    }

    fn read(&self, test: &GivenTest) -> Result<Arc<dyn Input>> {
        Ok(Arc::new(Text::of_test(test)?))
    }

    fn prepare(&self, name: String, input: Arc<dyn Input>, cancel: Cancel) -> Result<Case> {
        let digest = input.form::<Text>().is_generated().then(|| blake3::hash(input.bytes()));
        let remembered = || self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = digest.and_then(|digest| remembered().get(&digest).cloned());
        let case = Case { name, input, is_checked: answer.is_some(), answer };
        if case.is_checked {
            return Ok(case);
        }
        self.validate(&case, cancel)?;
        let case = self.answer(case, cancel)?;
        if self.prepared.fetch_add(1, Relaxed) < SELF_CHECKS {
            self.check_the_answer(&case, cancel)?;
        }
        if let Some((digest, answer)) = digest.zip(case.answer.clone())
            && answer.len() <= REMEMBERED.1
            && remembered().len() < REMEMBERED.0
        {
            remembered().insert(digest, answer);
        }
        Ok(case)
    }

    fn inspect(&self, _: &GivenTest) -> Result<Option<WrongAnswerFile>> {
        Ok(None)
    }

    fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Mismatch>> {
        let answer = case.answer.as_deref().unwrap_or_default();
        match &self.checker {
            Some(checker) => checker.check(case, output, mode, cancel),
            None => Ok(self.comparison.mismatch(answer, output)),
        }
    }

    fn quote(&self, output: &[u8]) -> String {
        compare::around(output, 0)
    }

    /// A reference that is not always of one mind blames nobody.
    fn confirm(&self, case: &Case, cancel: Cancel) -> Result<String> {
        self.check_the_answer(case, cancel)?;
        let is_filed = case.input.form::<Text>().filed_answer(self.reference.is_some()).is_some();
        let Some(reference) = self.reference.as_ref().filter(|_| case.is_checked && !is_filed)
        else {
            let by = if is_filed { "the answer file" } else { "nothing" };
            return Ok(self
                .checker
                .as_ref()
                .filter(|_| case.is_checked)
                .map_or(by, |_| "the checker")
                .to_owned());
        };
        if let Some(again) = reference.again(case, cancel)?
            && self.check(case, &again, Mode::Fresh, cancel)?.is_some()
        {
            let reason =
                "gives different answers to one input; it may read a variable that was never set";
            return Err(reference.helper.blame(Some(case), reason.to_owned(), String::new()));
        }
        Ok(reference.helper.name.clone())
    }

    fn shrink(&self, search: &mut dyn Search) -> Result<()> {
        self.generators.look_for_smaller(search, &|input, cancel| {
            self.prepare(String::new(), input, cancel).ok()
        })
    }

    fn explain(&self, _: &mut Failure, _: &Case, _: Probe) -> Result<()> {
        Ok(())
    }

    /// The answers are left out: a hunt is for inputs that a brute force cannot do.
    fn lead(&self, step: u64, seed: u64, _: &[Lead], cancel: Cancel) -> Result<Lead> {
        let (kind, seed) = self.generators.hunted(step, seed)?;
        let case = Case {
            name: kind.id(seed),
            input: self.make(&kind, seed, cancel)?,
            answer: None,
            is_checked: false,
        };
        self.validate(&case, cancel)?;
        Ok(Lead { case, mutations: Vec::new() })
    }

    fn courses(&self, chosen: &[String]) -> Result<Vec<Kind>> {
        self.generators.largest(chosen)
    }

    fn rivals(&self) -> Result<Vec<Rival>> {
        Ok(Vec::new())
    }
}
