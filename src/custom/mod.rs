//! A user's own problem: its programs, and how its outputs are compared.

mod answers;
mod causes;
mod checker;
mod compare;
pub(crate) mod definition;
pub(crate) mod description;
pub(crate) mod export;
mod generator;
mod helper;
mod reach;
mod reference;
mod schedule;
mod shrink;
mod smaller;
mod text;
mod validator;

pub(crate) use schedule::schedule;

use crate::problem::given::GivenTest;
use crate::problem::{Case, Input, Kind, Lead, Mismatch, Probe, Problem, Rival, Schedule, Search};
use crate::record::{
    Depth, Described, DescriptionUsed, Failure, Selection, Verdict, WrongAnswerFile,
};
use crate::runner::{Builder, Cancel, Mode, Role};
use crate::spec::{Manner, Peaks, Size, UNIFORM};
use anyhow::{Result, anyhow, ensure};
use checker::Checker;
use compare::Comparison;
use definition::Definition;
use description::Description;
use generator::Generators;
use helper::Helper;
use rayon::prelude::*;
use reach::Reach;
use reference::Reference;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use text::{Origin, Text};
use validator::Validator;

/// The most that a candidate or a reference may print.
pub(crate) const OUTPUT_LIMIT: usize = 128 << 20;
/// The longest input.
pub(crate) const INPUT_LIMIT: usize = 512 << 20;
/// On this many cases, and on every failing one, the reference's own output is checked too.
const SELF_CHECKS: u32 = 20;
/// The answers that are remembered, and the longest of them: small inputs are the ones that recur.
const REMEMBERED: (usize, usize) = (100_000, 256);
/// A wrong answer that needs a count above this may be a brute force's, out of its depth.
const BRUTE_SIZE: i128 = 20;

pub(crate) struct Custom<'a> {
    generators: Generators<'a>,
    description: Option<Description>,
    /// Whether failures may be shrunk within a guess, which only a report can mark as one.
    infers: bool,
    validator: Option<Validator<'a>>,
    reference: Option<Reference<'a>>,
    checker: Option<Checker<'a>>,
    comparison: Comparison,
    prepared: AtomicU32,
    reach: Reach,
    /// The most of each name among the cases whose outputs can be judged.
    checked: Mutex<Option<Peaks>>,
    answers: Mutex<HashMap<blake3::Hash, Arc<[u8]>>>,
}

impl<'a> Custom<'a> {
    pub(crate) fn new(definition: &Definition) -> Result<Custom<'a>> {
        let helper = |role, given: &Option<_>| {
            given.as_ref().map(|given| Helper::parse(role, given)).transpose()
        };
        let generators =
            definition.generators.iter().map(|given| Helper::parse(Role::Generator, given));
        let description = Description::of(definition)?;
        let taken = description.as_ref().map_or(&[][..], |description| &description.families);
        Ok(Custom {
            generators: Generators::new(generators.collect::<Result<_>>()?, taken)?,
            description,
            infers: true,
            reach: Reach::default(),
            checked: Mutex::default(),
            validator: helper(Role::Validator, &definition.validator)?.map(Validator::new),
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
            generators: Generators::new(
                vec![Helper::of_function(Role::Generator, generator)],
                &[],
            )?,
            infers: false,
            reference: Some(Reference::new(Helper::of_function(Role::Reference, reference))),
            ..Custom::new(&Definition::default())?
        })
    }

    fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        let reference = self.reference.iter().map(|reference| &reference.helper);
        let checker = self.checker.iter().map(|checker| &checker.helper);
        let validator = self.validator.iter().map(|validator| &validator.helper);
        self.generators.helpers().chain(validator).chain(reference).chain(checker)
    }

    /// The files of its own programs, which a folder of candidates may hold too.
    pub(crate) fn files(&self) -> Vec<std::path::PathBuf> {
        self.helpers().flat_map(Helper::files).collect()
    }

    fn validate(&self, case: &Case, cancel: Cancel) -> Result<()> {
        self.validator.iter().try_for_each(|validator| validator.validate(case, cancel))
    }

    fn description_used(&self, description: &Description) -> DescriptionUsed {
        let (validated, refused) = self.validator.as_ref().map_or((0, 0), Validator::tally);
        let checked = self.checked.lock().unwrap_or_else(PoisonError::into_inner);
        DescriptionUsed {
            text: description.spec.text().to_owned(),
            reference_up_to: description.up_to.as_ref().map(|(text, _)| text.clone()),
            families: description.families.clone(),
            ranges: description.spec.ranges_as_read(),
            checked_up_to: checked.as_ref().map(|peaks| description.spec.say_peaks(peaks)),
            validated,
            refused,
            reference_crash: self.reach.crash(),
        }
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
        let description =
            self.description.as_ref().map(|description| self.description_used(description));
        Some(Described { helpers, families: self.generators.names(), description })
    }

    fn schedule(&self, selection: &Selection, depth: Depth) -> Result<Schedule> {
        let described = self.description.as_ref().map(|description| &description.families[..]);
        schedule(&self.generators.names(), described, selection, depth)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        match (self.generators.parse_id(id), &self.description) {
            (Err(_), Some(description)) => description.parse_id(id),
            (parsed, _) => parsed,
        }
    }

    fn make(&self, kind: &Kind, seed: u64, cancel: Cancel) -> Result<Arc<dyn Input>> {
        match (&self.description, self.generators.helper_of(&kind.family)) {
            (None, _) => Ok(Arc::new(self.generators.make(kind, seed, cancel)?)),
            (Some(description), None) => description.make(kind, seed),
            (Some(description), Some(helper)) => {
                let mut text = self.generators.make(kind, seed, cancel)?;
                let Err(mistake) = description.admit(&mut text) else { return Ok(Arc::new(text)) };
                let reason = format!("made an input that does not meet the description: {mistake}");
                Err(helper.blame(
                    Some(&Case::unanswered(kind.id(seed), Arc::new(text))),
                    reason,
                    String::new(),
                ))
            }
        }
    }

    fn read(&self, test: &GivenTest) -> Result<Arc<dyn Input>> {
        let mut text = Text::of_test(test)?;
        if let Some(description) = &self.description {
            description.admit(&mut text).map_err(|mistake| {
                anyhow!("{} does not meet the description: {mistake}", test.name)
            })?;
        }
        Ok(Arc::new(text))
    }

    fn prepare(&self, name: String, input: Arc<dyn Input>, cancel: Cancel) -> Result<Case> {
        let digest = (!input.form::<Text>().is_given()).then(|| blake3::hash(input.bytes()));
        let remembered = || self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = digest.and_then(|digest| remembered().get(&digest).cloned());
        let case = Case { name, input, is_checked: answer.is_some(), answer };
        if case.is_checked {
            self.validator.iter().for_each(|validator| validator.count_as_accepted(&case));
            return Ok(case);
        }
        self.validate(&case, cancel)?;
        let case = self.answer(case, cancel)?;
        if let Some(profile) =
            case.input.form::<Text>().profile.as_ref().filter(|_| case.is_checked)
        {
            self.checked
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .get_or_insert_default()
                .raise(&profile.peaks);
        }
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

    fn inspect(&self, test: &GivenTest) -> Result<Option<WrongAnswerFile>> {
        if self.description.is_some() {
            self.read(test)?;
        }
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

    fn confirm(&self, case: &Case, cancel: Cancel) -> Result<String> {
        self.make_sure(case, cancel)
    }

    fn shrink(&self, search: &mut dyn Search) -> Result<()> {
        self.make_smaller(search)
    }

    fn explain(&self, failure: &mut Failure, case: &Case, _: Probe) -> Result<()> {
        let text = case.input.form::<Text>();
        failure.inferred = matches!(text.origin, Origin::Shrunk { is_inferred: true });
        let Some(Description { spec, up_to, .. }) = &self.description else { return Ok(()) };
        let input = spec.read(text.bytes(), Manner::Tolerant)?;
        failure.sketch = spec.sketch(&input);
        let peaks = spec.peaks(&input);
        let is_stuck = failure.shrinking.as_ref().is_some_and(|effort| !effort.cut_short)
            && peaks.largest_size(spec) > BRUTE_SIZE;
        if let Some(reference) = &self.reference
            && is_stuck
            && failure.verdict == Verdict::WrongAnswer
            && up_to.is_none()
        {
            failure.causes.push(format!(
            "it needs a large input ({}): look for an array that is too short or a sum that overflows, here or in {}; --reference-up-to spares a reference such inputs",
            spec.say_peaks(&peaks), reference.helper.name
        ));
        }
        Ok(())
    }

    fn typical(&self) -> Option<Kind> {
        self.description.as_ref()?.kind(UNIFORM, Size::Max).ok()
    }

    /// The answers are left out: a hunt is for inputs that a brute force cannot do.
    fn lead(&self, step: u64, seed: u64, slowest: &[Lead], cancel: Cancel) -> Result<Lead> {
        let takes_turns = self.description.is_some() && !self.generators.is_empty();
        let turn = if takes_turns { step / 2 } else { step };
        let lead = match &self.description {
            Some(description) if !takes_turns || step.is_multiple_of(2) => {
                description.lead(turn, seed, slowest)?
            }
            _ => {
                let (kind, seed) = self.generators.hunted(turn, seed)?;
                Lead {
                    case: Case::unanswered(kind.id(seed), self.make(&kind, seed, cancel)?),
                    mutations: Vec::new(),
                }
            }
        };
        self.validate(&lead.case, cancel).map(|()| lead)
    }

    fn courses(&self, chosen: &[String]) -> Result<Vec<Kind>> {
        let mut kinds = self.generators.largest();
        if chosen.is_empty() {
            kinds.extend(self.description.iter().flat_map(Description::courses));
        } else {
            let selection = Selection {
                families: chosen.to_vec(),
                sizes: vec![generator::MAX.to_owned()],
                ..Selection::default()
            };
            kinds = self
                .schedule(&selection, Depth::Suite)?
                .stages
                .into_iter()
                .flat_map(|stage| stage.round)
                .collect();
        }
        ensure!(
            !kinds.is_empty(),
            "this needs inputs that can be generated; add --spec or --generator"
        );
        Ok(kinds)
    }

    fn rivals(&self) -> Result<Vec<Rival>> {
        Ok(Vec::new())
    }
}
