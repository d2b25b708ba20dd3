//! Where inputs come from: the generators, the description and the tests.

pub(super) mod arguments;
mod attempt;
pub(super) mod generators;
pub(super) mod schedule;
mod seeding;

use super::definition::Definition;
use super::description::Description;
use super::helper::Helper;
use super::text::{Origin, Text};
use super::validators::Validators;
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{
    Case, CaseError, CaseResult, EnumerationLength, Input, Inputs, Kind, Schedule,
};
use crate::record::{Depth, ENUMERATED, Enumerated, Selection};
use crate::runner::{Call, Cancel};
use crate::spec::{MIXED, Size, UNIFORM};
use anyhow::{Result, ensure};
use generators::{DRAWN, Generators, MAX};
use std::sync::Arc;

pub(super) const NOTHING_TO_GENERATE: &str =
    "this needs inputs that can be generated; add --spec or --generator";
/// The families on which programs are timed, where the description has them.
const TIMED: [&str; 6] = [UNIFORM, "limits", "ordered", "one-letter", "path", "many-tests"];

pub(super) struct CustomInputs<'a> {
    pub(super) generators: Generators<'a>,
    description: Option<Arc<Description>>,
    validators: Arc<Validators>,
    generator_failure_skips_case: bool,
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
            generator_failure_skips_case: definition.policy.generator_failure_skips_case,
        })
    }

    /// An inferred description may allow invalid inputs, so it is used only when every validator
    /// can run.
    pub(super) fn usable_description(&self) -> Option<&Description> {
        self.description.as_deref().filter(|it| !it.is_inferred || self.validators.are_complete())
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
        schedule::schedule(&self.generators.names(), described, selection, depth, hints)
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
            Err(CaseError::Fault(_)) if self.generator_failure_skips_case => {
                return Err(CaseError::Refused);
            }
            result => result?,
        };
        if let Some(Err(error)) = self.description.as_ref().map(|it| it.validate(&mut text)) {
            let reason = format!("made an input that does not meet the description: {error}");
            let case = Case::unanswered(kind.id(seed), Arc::new(text));
            let generator = &self.generators.programs[self.generators.families[family].generator];
            return Err(generator.fault(Some(&case), &reason, String::new()));
        }
        Ok(Arc::new(text))
    }

    fn read(&self, test: &GivenTest, cancel: Cancel) -> CaseResult<Arc<dyn Input>> {
        let mut text = if let Stored::Generated { generator, arguments, file } = &test.input {
            let call = Call { arguments: arguments.clone(), result: Some(file), ..Call::of(&[]) };
            let answer = test.answer.as_ref().map(Stored::read).transpose()?.map(Arc::from);
            let origin = Origin::Given { answer, is_saved_failure: false };
            self.generators.call(*generator, &call, test.name.clone(), origin, cancel)?
        } else {
            Text::read(test)?
        };
        if let Some(description) = &self.description {
            description.validate_test(&test.name, &mut text)?;
        }
        Ok(Arc::new(text))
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
        let description = self.usable_description()?;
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
            let generated = self.generators.families.iter().map(|family| family.kind(MAX));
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
