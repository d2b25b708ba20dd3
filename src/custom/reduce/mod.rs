//! Makes one input from another. A failure is shrunk within the description, within an inferred
//! one, or by other runs of the generators.

mod dissect;
mod failing_test;
mod hunt;
mod inferred;
mod passes;
mod regenerate;
mod search_space;

use super::inputs::CustomInputs;
use super::oracle::CustomOracle;
use super::suite::TestGroup;
use super::text::{Origin, Text};
use super::validators::Validators;
use crate::problem::{
    Case, CaseResult, ComparisonInputs, Editor, Input, Oracle, SearchSpace, Shrinker,
};
use crate::record::{Failure, Verdict};
use crate::runner::Cancel;
use crate::spec::{Purpose, Spec};
use dissect::Dissection;
use passes::{Prepare, shrink};
use regenerate::{BEFORE_SHRINKING, IN_PLACE_OF_SHRINKING, regenerate, samples};
use std::sync::Arc;

pub(super) struct CustomEditor<'a> {
    pub(super) inputs: Arc<CustomInputs<'a>>,
    pub(super) oracle: Arc<CustomOracle<'a>>,
    pub(super) validators: Arc<Validators>,
    pub(super) may_infer: bool,
}

impl CustomEditor<'_> {
    fn prepare(&self, input: Arc<dyn Input>, cancel: Cancel) -> Option<Case> {
        self.oracle.answer(Case::unanswered(String::new(), input), cancel).ok()
    }

    /// Infers a description that the failing input and the generators' other inputs all meet.
    fn infer(&self, failing: &[u8]) -> Option<Spec> {
        let samples = samples(&self.inputs.generators);
        let all: Vec<&[u8]> = samples.iter().map(Text::bytes).chain([failing]).collect();
        let is_filtered = self.validators.are_complete();
        let purpose = if is_filtered { Purpose::Filtered } else { Purpose::Shrinking };
        inferred::description(&all, &[failing], purpose)
    }
}

impl Editor for CustomEditor<'_> {
    fn shrink(&self, shrinker: &mut dyn Shrinker) -> CaseResult<()> {
        let prepare: Prepare = &|input, cancel| self.prepare(input, cancel);
        let text = |bytes, is_inferred, profile, group: &Option<Arc<TestGroup>>| {
            Text::new(bytes, Origin::Shrunk { is_inferred }, profile).in_group(group.as_ref())
        };
        let group_of = |case: &Case| Text::of(case).group.clone();
        if let Some(description) = self.inputs.usable_description()
            && Text::of(shrinker.best()).profile.is_some()
        {
            let group = &group_of(shrinker.best());
            let text =
                &|bytes, input: &_| text(bytes, false, Some(description.profile(input)), group);
            return shrink(shrinker, &description.spec, text, prepare);
        }
        let (generators, is_validated) = (&self.inputs.generators, self.validators.are_complete());
        if generators.in_use().is_empty() && !is_validated {
            let remark = "not shrunk, since nothing says which inputs are valid; add --spec";
            shrinker.remark(remark.to_owned());
            return Ok(());
        }
        // A package's generators may not be built yet, and no step below could wait for that.
        for family in generators.in_use() {
            let _ = generators.program_of(&generators.families[family]).build(&|| false);
        }
        if self.may_infer {
            regenerate(generators, shrinker, prepare, BEFORE_SHRINKING)?;
            if let Some(spec) = self.infer(shrinker.best().input.bytes()) {
                let group = &group_of(shrinker.best());
                let text = &|bytes, _: &_| text(bytes, !is_validated, None, group);
                shrink(shrinker, &spec, text, prepare)?;
                shrinker.keep_inferred(spec);
                return Ok(());
            }
            shrinker.remark("no layout fits the generated inputs, so this is the smallest failing one that was found; with --spec it would be shrunk".to_owned());
        }
        regenerate(generators, shrinker, prepare, IN_PLACE_OF_SHRINKING)
    }

    fn dissect(
        &self,
        failure: &mut Failure,
        [shown, found]: [&Case; 2],
        inferred: Option<&Spec>,
        run: &dyn Fn(&Case) -> Option<Verdict>,
        cancel: Cancel,
    ) {
        let description = self.inputs.usable_description().filter(|_| inferred.is_none());
        let Some(spec) = inferred.or(description.map(|it| &it.spec)) else { return };
        let prepare: Prepare = &|input, cancel| self.prepare(input, cancel);
        let given = Some(found).filter(|found| Text::of(found).is_given());
        let group = Text::of(shown).group.as_ref();
        Dissection { spec, description, group, prepare, run, cancel }.add_to(failure, shown, given);
    }

    fn comparison_inputs(&self, case: &Case, cancel: Cancel) -> ComparisonInputs {
        let is_valid = |input: &Arc<dyn Input>| {
            let case = Case::unanswered(String::new(), input.clone());
            self.validators.validate(&case, cancel).is_ok()
        };
        let inputs = self.inputs.usable_description().map(|it| hunt::comparison_inputs(it, case));
        let ComparisonInputs { mut halves, uniform } = inputs.unwrap_or_default();
        halves.retain(is_valid);
        ComparisonInputs { halves, uniform: uniform.filter(is_valid) }
    }

    fn search_space(&self, tests: &[Case]) -> Option<Box<dyn SearchSpace + '_>> {
        search_space::of(&self.inputs, &self.oracle, &self.validators, tests)
    }

    /// The case gets no answer, since a hunt is for inputs that a brute force cannot do.
    fn hunt_input(
        &self,
        step: u64,
        seed: u64,
        corpus: &[Case],
        cancel: Cancel,
    ) -> CaseResult<Case> {
        let has_generators = !self.inputs.generators.in_use().is_empty();
        // Where there are both, the description and the generators take turns.
        let case = match self.inputs.usable_description() {
            Some(it) if !has_generators => hunt::described(it, step, seed, corpus)?,
            Some(it) if step.is_multiple_of(2) => hunt::described(it, step / 2, seed, corpus)?,
            Some(_) => hunt::generated(&self.inputs, step / 2, seed, cancel)?,
            None => hunt::generated(&self.inputs, step, seed, cancel)?,
        };
        self.validators.validate(&case, cancel).map(|()| case)
    }
}
