//! Assembles a problem that the engine can run from its definition.

use super::definition::{Definition, GeneratorCall, Policy};
use super::explainer::CustomExplainer;
use super::helper::{Function, Helper};
use super::inputs::CustomInputs;
use super::oracle::CustomOracle;
use super::reduce::CustomEditor;
use super::validators::{Tally, Validators};
use crate::problem::given::GivenTest;
use crate::problem::{
    Case, CaseResult, Editor, Explainer, Inputs, Oracle, Problem, unless_refused,
};
use crate::record::{DescriptionUsed, HelperUsed, ProblemUsed, VOTER};
use crate::runner::{Builder, Cancel, Dependencies, Program, Role};
use anyhow::Result;
use rayon::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) struct CustomProblem<'a> {
    pub(super) inputs: Arc<CustomInputs<'a>>,
    pub(super) oracle: Arc<CustomOracle<'a>>,
    editor: CustomEditor<'a>,
    explainer: CustomExplainer,
    pub(super) validators: Arc<Validators>,
    first_test: Option<GivenTest>,
    policy: Policy,
}

impl<'a> CustomProblem<'a> {
    pub(crate) fn new(definition: &Definition) -> Result<Self> {
        let generators = Helper::all(Role::Generator, &definition.generators);
        let reference = Helper::all(Role::Reference, definition.reference.as_slice()).pop();
        CustomProblem::assemble(definition, generators, reference)
    }

    /// The generator is given a seed as its argument, and the reference an input.
    pub(crate) fn of_functions(generator: Function<'a>, reference: Function<'a>) -> Result<Self> {
        let definition = Definition {
            seeded_calls: vec![GeneratorCall::default()],
            // Only a report could mark an input as one that may be invalid.
            policy: Policy { shrinks_only_by_regenerating: true, ..Policy::default() },
            ..Definition::default()
        };
        let generator = Helper::of_function(Role::Generator, generator);
        let reference = Helper::of_function(Role::Reference, reference);
        CustomProblem::assemble(&definition, vec![generator], Some(reference))
    }

    fn assemble(
        definition: &Definition,
        generators: Vec<Helper<'a>>,
        reference: Option<Helper<'a>>,
    ) -> Result<Self> {
        let validators = Arc::new(Validators::new(definition));
        let inputs = Arc::new(CustomInputs::new(definition, generators, validators.clone())?);
        let oracle =
            Arc::new(CustomOracle::new(definition, reference, inputs.clone(), validators.clone()));
        Ok(CustomProblem {
            editor: CustomEditor {
                inputs: inputs.clone(),
                oracle: oracle.clone(),
                validators: validators.clone(),
                may_infer: !definition.policy.shrinks_only_by_regenerating,
            },
            explainer: CustomExplainer::new(definition, inputs.generators.names()),
            inputs,
            oracle,
            validators,
            first_test: definition
                .suite
                .given()
                .next()
                .cloned()
                .filter(|_| !definition.validators.is_empty()),
            policy: definition.policy,
        })
    }

    fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        let validators: &[Helper<'a>] = &self.validators.all;
        self.inputs.generators.programs.iter().chain(validators).chain(self.oracle.helpers())
    }

    /// Those that are needed from the first case on. A package's generators may never be.
    fn first_helpers(&self) -> Vec<&Helper<'a>> {
        let (generators, validators): (_, &[Helper<'a>]) =
            (&self.inputs.generators, &self.validators.all);
        let families =
            generators.families.iter().filter(|_| !self.policy.generator_failure_skips_case);
        families
            .map(|it| generators.program_of(it))
            .chain(validators)
            .chain(self.oracle.helpers())
            .collect()
    }

    /// The names of the generators' families that a plan may have.
    pub(crate) fn generator_families(&self) -> Vec<String> {
        self.inputs.generators.names_in_use()
    }

    /// The files of its helpers, which a folder of candidates may hold too.
    pub(crate) fn helper_files(&self) -> Vec<PathBuf> {
        self.helpers().flat_map(Helper::files).collect()
    }
}

impl Problem for CustomProblem<'_> {
    fn inputs(&self) -> &dyn Inputs {
        &*self.inputs
    }

    fn oracle(&self) -> &dyn Oracle {
        &*self.oracle
    }

    fn editor(&self) -> &dyn Editor {
        &self.editor
    }

    fn explainer(&self) -> &dyn Explainer {
        &self.explainer
    }

    fn set_up(&self, builder: &Builder, cancel: Cancel) -> CaseResult<()> {
        let is_lenient = self.policy.leaves_out_broken_validators;
        self.inputs.generators.programs.iter().for_each(|generator| generator.set_up(builder));
        self.validators.all.iter().for_each(|validator| validator.set_up(builder));
        self.oracle.set_up(builder);
        let build = |helper: &&Helper| {
            helper.build(cancel).or_else(|error| match error.helper_failure() {
                Some(failure) if is_lenient && helper.role == Role::Validator => {
                    let _ = helper.left_out.set(format!("it {}", failure.reason));
                    Ok(())
                }
                _ => Err(error),
            })
        };
        let helpers = self.first_helpers();
        // All are built before any error is chosen, so that it is always the same one.
        let results: Vec<_> = helpers.par_iter().with_max_len(1).map(build).collect();
        results.into_iter().collect::<CaseResult<()>>()?;
        let Some(test) = self.first_test.as_ref().filter(|_| is_lenient) else { return Ok(()) };
        let Some(input) = unless_refused(self.inputs.read(test, cancel))? else { return Ok(()) };
        self.validators.leave_out_incompatible(&Case::unanswered(test.name.clone(), input), cancel)
    }

    fn dependencies(&self) -> Vec<Dependencies> {
        let programs =
            self.helpers().filter_map(Helper::program).chain(self.oracle.voting_candidates());
        programs.map(|program| program.dependencies.clone()).collect()
    }

    fn warnings(&self) -> Vec<String> {
        let stated = self.inputs.usable_description().filter(|it| !it.is_inferred);
        let of_description = stated.into_iter().flat_map(|description| description.warnings());
        // The record of a description has a key of its own for a crash.
        let crash =
            self.oracle.reference_crash().filter(|_| self.inputs.usable_description().is_none());
        let crash = crash.map(|crash| format!("{crash}, so inputs as large were left unchecked"));
        of_description
            .chain(self.validators.warnings())
            .chain(self.oracle.warnings())
            .chain(self.inputs.warnings_of_package())
            .chain(crash)
            .collect()
    }

    fn describe(&self) -> Option<ProblemUsed> {
        let Tally { validated, refused, .. } = *self.validators.tally();
        let coverage = self.oracle.coverage();
        let description = self.inputs.usable_description().map(|description| DescriptionUsed {
            text: description.spec.text().to_owned(),
            inferred: description.is_inferred,
            reference_up_to: description.reference_limit.as_ref().map(|it| it.constraints.clone()),
            families: description.families.clone(),
            ranges: description.spec.ranges_as_read(),
            checked_up_to: coverage
                .checked_peaks
                .as_ref()
                .map(|it| description.spec.describe_peaks(it)),
            limits: description.spec.limits(&coverage.run, &coverage.checked),
            missing_forms: description.spec.missing_forms(&coverage.run),
            enumerated: description.enumerated_so_far(),
            validated,
            refused,
            reference_crash: self.oracle.reference_crash(),
        });
        let voter = |program: &Program| HelperUsed {
            role: VOTER.to_owned(),
            name: program.name.clone(),
            digest: program.digest.clone(),
        };
        let voters = self.oracle.voting_candidates().map(voter);
        let solutions = self.oracle.solutions.iter().flat_map(|solutions| solutions.in_use());
        let helpers = self.helpers().chain(solutions).map(Helper::describe).chain(voters).collect();
        Some(ProblemUsed { helpers, families: self.inputs.generators.names(), description })
    }
}
