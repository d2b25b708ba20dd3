//! Puts a problem together from its definition: each helper from a flag, or else from the package.

use super::Custom;
use super::checker::{Checker, Convention};
use super::definition::{Definition, Given};
use super::description::Description;
use super::generator::Generators;
use super::helper::{Function, Helper};
use super::interactor::Interactor;
use super::package::{Package, Tool};
use super::reference::Reference;
use super::validator::{Validator, Validators};
use crate::problem::{Case, CaseResult, Inputs};
use crate::runner::{Builder, Cancel, Role};
use anyhow::{Result, bail};
use rayon::prelude::*;

impl<'a> Custom<'a> {
    pub(crate) fn new(definition: &Definition) -> Result<Custom<'a>> {
        let nothing = Package::default();
        let package = definition.package.as_deref().unwrap_or(&nothing);
        let own = |role, given: &Option<Given>| {
            given.as_ref().map(|given| Helper::parse(role, given)).transpose()
        };
        let packaged = |role, tool: &Tool| match &tool.obstacle {
            Some(obstacle) => bail!("the {role} {} cannot be run: {obstacle}", tool.name),
            None => Ok(Helper::of_package(role, tool)),
        };
        let checkers = |role, given, tools: &[Tool]| match own(role, given)? {
            Some(helper) => Ok(vec![Checker::new(helper, Convention::Testlib)]),
            None => tools
                .iter()
                .map(|tool| Ok(Checker::new(packaged(role, tool)?, package.convention)))
                .collect::<Result<Vec<Checker>>>(),
        };
        let validator = |tool: &Tool| {
            let takes_zero = package.convention == Convention::Testlib
                || tool
                    .candidate
                    .files()
                    .iter()
                    .any(|file| file.extension().is_some_and(|ending| ending == "ctd"));
            Validator::new(
                Helper::of_package(Role::Validator, tool),
                takes_zero,
                tool.obstacle.clone(),
            )
        };
        let validators = match own(Role::Validator, &definition.validator)? {
            Some(helper) => vec![Validator::new(helper, true, None)],
            None => package.validators.iter().map(validator).collect(),
        };
        let mut generators = package
            .generators
            .iter()
            .map(|tool| packaged(Role::Generator, tool))
            .collect::<Result<Vec<Helper>>>()?;
        let mut calls =
            if definition.generators.is_empty() { package.seeded.clone() } else { Vec::new() };
        for given in &definition.generators {
            let helper = Helper::parse(Role::Generator, given)?;
            calls.push((generators.len(), helper.words.clone()));
            generators.push(helper);
        }
        let description = Description::of(definition)?;
        let taken = description.as_ref().map_or(&[][..], |description| &description.families);
        let accepted = || {
            package
                .reference(definition.trusted.as_deref())
                .map(|tool| Helper::of_package(Role::Reference, tool))
        };
        Ok(Custom {
            generators: Generators::new(generators, &calls, taken)?,
            description,
            infers: true,
            validators: Validators::new(validators, definition.package.clone()),
            reference: own(Role::Reference, &definition.reference)?
                .or_else(accepted)
                .map(Reference::new),
            checkers: checkers(Role::Checker, &definition.checker, &package.checkers)?,
            interactor: checkers(
                Role::Interactor,
                &definition.interactor,
                package.interactor.as_slice(),
            )?
            .pop()
            .map(Interactor),
            definition: definition.clone(),
            prepared: Default::default(),
            reach: Default::default(),
            checked: Default::default(),
            answers: Default::default(),
            doubt: Default::default(),
        })
    }

    /// The generator is given a seed, and the reference an input.
    pub(crate) fn of_functions(
        generator: Function<'a>,
        reference: Function<'a>,
    ) -> Result<Custom<'a>> {
        Ok(Custom {
            generators: Generators::new(
                vec![Helper::of_function(Role::Generator, generator)],
                &[(0, Vec::new())],
                &[],
            )?,
            infers: false,
            reference: Some(Reference::new(Helper::of_function(Role::Reference, reference))),
            ..Custom::new(&Definition::default())?
        })
    }

    pub(super) fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        let validators = self.validators.all.iter().map(|validator| &validator.helper);
        let reference = self.reference.iter().map(|reference| &reference.helper);
        let checkers =
            self.checkers.iter().chain(self.interactor.iter().map(|interactor| &interactor.0));
        self.generators
            .helpers()
            .iter()
            .chain(validators)
            .chain(reference)
            .chain(checkers.map(|checker| &checker.helper))
    }

    /// A package can be judged without one of its validators; nothing else can be spared.
    pub(super) fn build(&self, builder: &Builder, cancel: Cancel) -> CaseResult<()> {
        let package =
            self.definition.package.as_ref().filter(|_| self.definition.validator.is_none());
        let build = |helper: &&Helper| match self
            .validators
            .all
            .iter()
            .find(|validator| std::ptr::eq(&validator.helper, *helper))
        {
            Some(validator) if validator.obstacle.get().is_some() => Ok(()),
            Some(validator) if package.is_some() => {
                validator.or_leave_out(helper.build(builder, cancel))
            }
            _ => helper.build(builder, cancel),
        };
        let helpers: Vec<&Helper> = self.helpers().collect();
        helpers
            .par_iter()
            .with_max_len(1)
            .map(build)
            .collect::<Vec<CaseResult<()>>>()
            .into_iter()
            .collect::<CaseResult<()>>()?;
        let Some(test) = package.and_then(|package| package.tests.first()) else { return Ok(()) };
        self.validators
            .try_out(&Case::unanswered(test.name.clone(), self.read(test, cancel)?), cancel)
    }
}
