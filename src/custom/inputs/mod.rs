//! Where inputs come from: the generators, the description and the tests.

pub(super) mod arguments;
mod attempt;
pub(super) mod generators;
pub(super) mod given;
pub(super) mod schedule;
mod seeding;

use super::definition::Definition;
use super::description::Description;
use super::helper::Helper;
use super::validators::Validators;
use crate::problem::given::GivenTest;
use crate::problem::{
    Case, CaseError, CaseResult, EnumerationLength, Input, Inputs, Kind, Schedule,
};
use crate::record::{Depth, ENUMERATED, Enumerated, Selection};
use crate::runner::Cancel;
use crate::spec::{MIXED, Size, UNIFORM};
use anyhow::{Result, ensure};
use generators::{DRAWN, Generators, MAX};
use given::TestReader;
use std::sync::{Arc, OnceLock};

pub(super) const NOTHING_TO_GENERATE: &str =
    "this needs inputs that can be generated; add --spec or --generator";
/// The families on which programs are timed, where the description has them.
const TIMED: [&str; 6] = [UNIFORM, "limits", "ordered", "one-letter", "path", "many-tests"];

pub(super) struct CustomInputs<'a> {
    pub(super) generators: Generators<'a>,
    description: Option<Arc<Description>>,
    validators: Arc<Validators>,
    tests: TestReader,
    names_tests_as_cases: bool,
    generator_failure_skips_case: bool,
    /// The first failure of a generator that only cost a case.
    skipped_failure: OnceLock<String>,
}

impl<'a> CustomInputs<'a> {
    pub(super) fn new(
        definition: &Definition,
        generators: Vec<Helper<'a>>,
        validators: Arc<Validators>,
    ) -> Result<Self> {
        let description = definition.description.clone();
        let with_enumerated =
            |it: &Arc<Description>| [&it.families[..], &[ENUMERATED.into()]].concat();
        let taken = &description.as_ref().map(with_enumerated).unwrap_or_default();
        Ok(CustomInputs {
            generators: Generators::new(generators, &definition.seeded_calls, taken)?,
            description,
            validators,
            tests: TestReader::new(definition),
            names_tests_as_cases: definition.policy.names_tests_as_cases,
            skipped_failure: OnceLock::new(),
            generator_failure_skips_case: definition.policy.generator_failure_skips_case,
        })
    }

    /// An inferred description may allow invalid inputs, so it is used only when every validator
    /// can run.
    pub(super) fn usable_description(&self) -> Option<&Description> {
        self.description.as_deref().filter(|it| !it.is_inferred || self.validators.are_complete())
    }

    /// What is odd about a package's tests and generators.
    pub(super) fn warnings_of_package(&self) -> impl Iterator<Item = String> {
        let skipped = self.skipped_failure.get();
        let skipped = skipped.map(|failure| format!("some fresh cases were not made: {failure}"));
        self.tests.warning().into_iter().chain(skipped)
    }

    /// An input that is none of the run's cases, and as small as can be had.
    pub(super) fn small_input(&self, seed: u64, cancel: Cancel) -> Option<Arc<dyn Input>> {
        let families = &self.generators.families;
        let kind = match self.usable_description() {
            Some(description) => description.kind(MIXED, Size::Tiny).ok()?,
            None => families[(seed as usize).checked_rem(families.len())?].kind(DRAWN),
        };
        self.generate(&kind, seed, cancel).ok()
    }
}

impl Inputs for CustomInputs<'_> {
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule> {
        let described = self.usable_description().map(|description| &description.families[..]);
        schedule::schedule(&self.generators.names_in_use(), described, selection, depth, hints)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        match (self.generators.parse_id(id), &self.description) {
            (Err(_), Some(description)) => description.parse_id(id),
            (parsed, _) => parsed,
        }
    }

    fn generate(&self, kind: &Kind, seed: u64, cancel: Cancel) -> CaseResult<Arc<dyn Input>> {
        let Some(family) = self.generators.index_of(&kind.family) else {
            let description = self.usable_description().ok_or(CaseError::Refused)?;
            return Ok(description.generate(kind, seed)?);
        };
        let mut text = match self.generators.generate(family, &kind.size, seed, None, cancel) {
            Err(error @ CaseError::Fault(_)) if self.generator_failure_skips_case => {
                error.helper_failure().map(|failure| self.skipped_failure.set(failure.summary()));
                return Err(CaseError::Refused);
            }
            result => result?,
        };
        if let Some(Err(error)) = self.description.as_ref().map(|it| it.validate(&mut text)) {
            let reason = format!("made an input that does not meet the description: {error}");
            let case = Case::unanswered(kind.id(seed), Arc::new(text));
            let generator = self.generators.program_of(&self.generators.families[family]);
            return Err(generator.fault(Some(&case), &reason, String::new()));
        }
        Ok(Arc::new(text))
    }

    fn read(&self, test: &GivenTest, cancel: Cancel) -> CaseResult<Arc<dyn Input>> {
        let mut text = self.tests.read(test, &self.generators.programs, cancel)?;
        if let Some(description) = &self.description {
            description.validate_test(&test.name, &mut text)?;
        }
        Ok(Arc::new(text))
    }

    fn has_test(&self, name: &str) -> bool {
        self.names_tests_as_cases && self.tests.suite.test(name).is_some()
    }

    fn enumeration(&self, depth: Depth) -> Option<EnumerationLength> {
        let enumeration = self.usable_description()?.enumeration();
        Some(schedule::enumeration(
            enumeration.inputs().len() as u64,
            enumeration.is_whole(),
            depth,
        ))
    }

    fn covered_by(&self, count: u64) -> Option<Enumerated> {
        // An inferred description may leave out valid inputs.
        let description = self.usable_description().filter(|it| !it.is_inferred)?;
        description.enumeration().covered_by(&description.spec, count as usize)
    }

    fn are_mostly_refused(&self) -> bool {
        self.validators.refuse_most()
    }

    fn warnings(&self) -> Vec<String> {
        self.generators.warnings()
    }

    fn uniform_input(&self) -> Option<Kind> {
        self.usable_description()?.kind(UNIFORM, Size::Max).ok()
    }

    fn benchmark_inputs(&self, families: &[String]) -> Result<Vec<Kind>> {
        let kinds: Vec<Kind> = if families.is_empty() {
            let description = self.usable_description();
            let described = TIMED.iter().flat_map(|name| description?.kind(name, Size::Max).ok());
            let in_use = self.generators.in_use().into_iter();
            let generated = in_use.map(|at| self.generators.families[at].kind(MAX));
            generated.chain(described).collect()
        } else {
            let (families, sizes) = (families.to_vec(), vec![MAX.to_owned()]);
            let selection = Selection { families, sizes, ..Selection::default() };
            let stages = self.schedule(&selection, Depth::Suite, &[])?.stages;
            stages.into_iter().flat_map(|stage| stage.round).map(|series| series.kind).collect()
        };
        ensure!(!kinds.is_empty(), NOTHING_TO_GENERATE);
        Ok(kinds)
    }
}
