//! A user's own problem: its programs, and how its outputs are compared.

mod answers;
mod assemble;
mod causes;
mod checker;
mod compare;
pub(crate) mod definition;
pub(crate) mod description;
pub(crate) mod export;
mod generator;
mod helper;
mod interactor;
pub(crate) mod package;
mod reach;
mod reference;
mod remembered;
mod schedule;
mod shrink;
mod smaller;
mod text;
mod validator;

pub(crate) use schedule::schedule;

use crate::problem::given::{GivenTest, Stored};
use crate::problem::{
    Case, CaseError, CaseResult, ComparisonInputs, Conversation, Editor, Explainer, Input, Inputs,
    Kind, Mismatch, Oracle, Probe, Problem, Schedule, Shrinker,
};
use crate::record::{
    Depth, Described, DescriptionUsed, Failure, Selection, Verdict, WrongAnswerFile,
};
use crate::runner::{Builder, Call, Cancel, Mode, Session};
use crate::spec::{Manner, Peaks, Size, UNIFORM};
use anyhow::{Result, anyhow, ensure};
use checker::Checker;
use definition::Definition;
use description::Description;
use generator::Generators;
use helper::Helper;
use interactor::Interactor;
use reach::Reach;
use reference::Reference;
use remembered::Remembered;
use std::sync::atomic::AtomicU32;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use text::{Origin, Text};
use validator::Validators;

/// The most that a candidate or a reference may print.
pub(crate) const OUTPUT_LIMIT: usize = 128 << 20;
/// The longest input.
pub(crate) const INPUT_LIMIT: usize = 512 << 20;
/// A wrong answer that needs a count above this may be a brute force's, out of its depth.
const BRUTE_SIZE: i128 = 20;

const NOTHING_TO_GENERATE: &str =
    "this needs inputs that can be generated; add --spec or --generator";

pub(crate) struct Custom<'a> {
    generators: Generators<'a>,
    description: Option<Description>,
    /// Whether failures may be shrunk within a guess, which only a report can mark as one.
    infers: bool,
    validators: Validators<'a>,
    reference: Option<Reference<'a>>,
    checkers: Vec<Checker<'a>>,
    interactor: Option<Interactor<'a>>,
    definition: Definition,
    prepared: AtomicU32,
    reach: Reach,
    /// The most of each name among the cases whose outputs can be judged.
    checked: Mutex<Option<Peaks>>,
    answers: Remembered,
    /// Why a fresh case of a package went without an answer, if one did.
    doubt: OnceLock<String>,
}

impl Custom<'_> {
    /// The files of its own programs, which a folder of candidates may hold too.
    pub(crate) fn files(&self) -> Vec<std::path::PathBuf> {
        self.helpers().flat_map(Helper::files).collect()
    }

    /// One that is only a guess needs every validator.
    fn usable_description(&self) -> Option<&Description> {
        self.description
            .as_ref()
            .filter(|description| !description.is_inferred || self.validators.are_complete())
    }

    /// The arguments for its output validators or interactor.
    fn flags_of(&self, case: &Case) -> &[String] {
        self.definition.package.as_ref().map_or(&[], |package| &package.flags_of(&case.name).output)
    }

    fn description_used(&self, description: &Description) -> DescriptionUsed {
        let (validated, refused) = self.validators.tally();
        let checked = self.checked.lock().unwrap_or_else(PoisonError::into_inner);
        DescriptionUsed {
            text: description.spec.text().to_owned(),
            inferred: description.is_inferred,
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
    fn inputs(&self) -> &dyn Inputs {
        self
    }

    fn oracle(&self) -> &dyn Oracle {
        self
    }

    fn editor(&self) -> &dyn Editor {
        self
    }

    fn explainer(&self) -> &dyn Explainer {
        self
    }

    fn set_up(&self, builder: &Builder, cancel: Cancel) -> CaseResult<()> {
        self.build(builder, cancel)
    }

    fn warnings(&self) -> Vec<String> {
        let given = self.description.iter().filter(|description| !description.is_inferred);
        let doubts = given.flat_map(|description| description.spec.doubts());
        doubts.chain(self.validators.warnings()).chain(self.doubt.get().cloned()).collect()
    }

    fn describe(&self) -> Option<Described> {
        let helpers = self.helpers().map(Helper::describe).collect();
        let description =
            self.usable_description().map(|description| self.description_used(description));
        Some(Described { helpers, families: self.generators.names(), description })
    }
}

impl Inputs for Custom<'_> {
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule> {
        let described = self.usable_description().map(|description| &description.families[..]);
        schedule(&self.generators.names(), described, selection, depth, hints)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        match (self.generators.parse_id(id), &self.description) {
            (Err(_), Some(description)) => description.parse_id(id),
            (parsed, _) => parsed,
        }
    }

    fn generate(&self, kind: &Kind, seed: u64, cancel: Cancel) -> CaseResult<Arc<dyn Input>> {
        let Some(helper) = self.generators.helper_of(&kind.family) else {
            return Ok(self.usable_description().ok_or(CaseError::Refused)?.make(kind, seed)?);
        };
        let mut text = match self.generators.make(kind, seed, cancel) {
            // A package's generator was written for its author's seeds.
            Err(CaseError::Fault(_))
                if self.definition.generators.is_empty() && self.definition.package.is_some() =>
            {
                return Err(CaseError::Refused);
            }
            made => made?,
        };
        let Some(Err(mistake)) =
            self.description.as_ref().map(|description| description.admit(&mut text))
        else {
            return Ok(Arc::new(text));
        };
        let reason = format!("made an input that does not meet the description: {mistake}");
        Err(helper.blame(
            Some(&Case::unanswered(kind.id(seed), Arc::new(text))),
            reason,
            String::new(),
        ))
    }

    fn read(&self, test: &GivenTest, cancel: Cancel) -> CaseResult<Arc<dyn Input>> {
        let mut text = match &test.input {
            Stored::Generated { generator, arguments, file } => {
                let call =
                    Call { arguments: arguments.clone(), result: Some(file), ..Call::of(&[]) };
                let answer = test.answer.as_ref().map(Stored::read).transpose()?.map(Arc::from);
                self.generators.call(
                    *generator,
                    &call,
                    (test.name.clone(), Origin::Given { answer, is_saved_failure: false }),
                    cancel,
                )?
            }
            _ => Text::of_test(test)?,
        };
        if let Some(description) = &self.description {
            description.admit(&mut text).map_err(|mistake| {
                anyhow!("{} does not meet the description: {mistake}", test.name)
            })?;
        }
        Ok(Arc::new(text))
    }

    fn uniform_input(&self) -> Option<Kind> {
        self.usable_description()?.kind(UNIFORM, Size::Max).ok()
    }

    fn benchmark_inputs(&self, chosen: &[String]) -> Result<Vec<Kind>> {
        let mut kinds = self.generators.largest();
        if chosen.is_empty() {
            kinds.extend(
                self.usable_description().into_iter().flat_map(Description::benchmark_inputs),
            );
        } else {
            let selection = Selection {
                families: chosen.to_vec(),
                sizes: vec![generator::MAX.to_owned()],
                ..Selection::default()
            };
            kinds = self
                .schedule(&selection, Depth::Suite, &[])?
                .stages
                .into_iter()
                .flat_map(|stage| stage.round)
                .map(|series| series.kind)
                .collect();
        }
        ensure!(!kinds.is_empty(), NOTHING_TO_GENERATE);
        Ok(kinds)
    }
}

impl Oracle for Custom<'_> {
    fn answer(&self, case: Case, cancel: Cancel) -> CaseResult<Case> {
        let digest =
            (!case.input.form::<Text>().is_given()).then(|| blake3::hash(case.input.bytes()));
        let answer = digest.and_then(|digest| self.answers.answer(digest));
        let case = Case { is_judgeable: answer.is_some(), answer, ..case };
        if case.is_judgeable {
            self.validators.count_as_accepted(&case);
            return Ok(case);
        }
        self.validators.validate(&case, cancel)?;
        let case = self.trusted_answer(case, cancel)?;
        if let Some(profile) =
            case.input.form::<Text>().profile.as_ref().filter(|_| case.is_judgeable)
        {
            self.checked
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .get_or_insert_default()
                .raise(&profile.peaks);
        }

        if let Some((digest, answer)) = digest.zip(case.answer.clone()) {
            self.answers.keep(digest, answer);
        }
        Ok(case)
    }

    fn inspect(&self, test: &GivenTest) -> CaseResult<Option<WrongAnswerFile>> {
        if self.description.as_ref().is_some_and(|description| !description.is_inferred)
            && !matches!(test.input, Stored::Generated { .. })
        {
            self.read(test, &|| false)?;
        }
        Ok(None)
    }

    fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        if self.checkers.is_empty() {
            let Definition { package, tolerance, ignore_case, .. } = &self.definition;
            let mut comparison = package
                .as_ref()
                .map(|package| package.flags_of(&case.name).comparison)
                .unwrap_or_default();
            comparison.tolerance = tolerance.map(|error| (error, error)).or(comparison.tolerance);
            comparison.ignores_case |= ignore_case;
            return Ok(comparison.mismatch(case.answer.as_deref().unwrap_or_default(), output));
        }
        let check = |checker: &Checker| {
            checker.check((case, self.flags_of(case)), output, mode, cancel).transpose()
        };
        self.checkers.iter().find_map(check).transpose()
    }

    fn converse(
        &self,
        program: &mut Session,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Conversation>> {
        let Some(interactor) = &self.interactor else { return Ok(None) };
        let (mut talk, written) = interactor.converse(
            (program, &Call::of(&[])),
            (case, self.flags_of(case)),
            mode,
            cancel,
        )?;
        if talk.has_ended_well() && case.is_judgeable && !self.checkers.is_empty() {
            talk.mismatch = self.check(case, &written, mode, cancel)?;
        }
        Ok(Some(talk))
    }

    fn quote(&self, output: &[u8]) -> String {
        compare::around(output, 0)
    }

    fn confirm(&self, case: &Case, cancel: Cancel) -> CaseResult<String> {
        self.make_sure(case, cancel)
    }
}

impl Explainer for Custom<'_> {
    fn about(&self, family: &str) -> Option<&'static str> {
        crate::spec::about(family).filter(|_| self.generators.helper_of(family).is_none())
    }

    fn explain(&self, failure: &mut Failure, case: &Case, _: Probe) -> CaseResult<()> {
        let text = case.input.form::<Text>();
        failure.inferred = matches!(text.origin, Origin::Shrunk { is_inferred: true });
        let Some(Description { spec, up_to, .. }) = &self.description else { return Ok(()) };
        let Ok(input) = spec.read(text.bytes(), Manner::Tolerant) else { return Ok(()) };
        failure.sketch = spec.sketch(&input);
        let peaks = spec.peaks(&input);
        let is_stuck = failure.shrinking.as_ref().is_some_and(|effort| !effort.cut_short)
            && peaks.largest_size(spec) > BRUTE_SIZE;
        if let Some(reference) = &self.reference
            && is_stuck
            && failure.verdict == Verdict::WrongAnswer
            && up_to.is_none()
            && self.definition.package.is_none()
        {
            failure.causes.push(format!(
            "it needs a large input ({}): look for an array that is too short or a sum that overflows, here or in {}; --reference-up-to spares a reference such inputs",
            spec.say_peaks(&peaks), reference.helper.name
        ));
        }
        Ok(())
    }
}

impl Editor for Custom<'_> {
    fn shrink(&self, search: &mut dyn Shrinker) -> CaseResult<()> {
        self.make_smaller(search)
    }

    /// What a validator refuses is left out.
    fn comparison_inputs(&self, case: &Case, cancel: Cancel) -> ComparisonInputs {
        let is_valid = |input: &Arc<dyn Input>| {
            self.validators
                .validate(&Case::unanswered(String::new(), input.clone()), cancel)
                .is_ok()
        };
        let described =
            self.usable_description().map(|description| description.comparison_inputs(case));
        let ComparisonInputs { mut halves, uniform } = described.unwrap_or_default();
        halves.retain(is_valid);
        ComparisonInputs { halves, uniform: uniform.filter(is_valid) }
    }

    /// The answers are left out: a hunt is for inputs that a brute force cannot do.
    fn hunt_input(
        &self,
        step: u64,
        seed: u64,
        slowest: &[Case],
        cancel: Cancel,
    ) -> CaseResult<Case> {
        let takes_turns = self.usable_description().is_some() && !self.generators.is_empty();
        let turn = if takes_turns { step / 2 } else { step };
        let case = match self.usable_description() {
            Some(description) if !takes_turns || step.is_multiple_of(2) => {
                description.hunt_input(turn, seed, slowest)?
            }
            _ => {
                let (kind, seed) = self.generators.hunted(turn, seed)?;
                Case::unanswered(kind.id(seed), self.generate(&kind, seed, cancel)?)
            }
        };
        self.validators.validate(&case, cancel).map(|()| case)
    }
}
