//! The inputs that the search may make: those of the description, or those of an inferred one that
//! the validators accept.

use super::inferred;
use super::regenerate::samples;
use crate::custom::description::Description;
use crate::custom::inputs::CustomInputs;
use crate::custom::oracle::CustomOracle;
use crate::custom::text::{Origin, Text};
use crate::custom::validators::Validators;
use crate::problem::{Case, CaseResult, Input, Oracle, SearchSpace};
use crate::runner::{Builder, Cancel, Program};
use crate::spec::{Purpose, Spec, Table};
use std::sync::Arc;

struct Space<'a, 'p> {
    oracle: &'a CustomOracle<'p>,
    validators: &'a Validators,
    described: Described<'a>,
}

enum Described<'a> {
    Stated(&'a Description),
    Inferred(Spec),
}

pub(super) fn of<'a>(
    inputs: &'a CustomInputs,
    oracle: &'a CustomOracle,
    validators: &'a Validators,
    tests: &[Case],
) -> Option<Box<dyn SearchSpace + 'a>> {
    // A dialogue has no one output from which the search could learn.
    if oracle.is_interactive() {
        return None;
    }
    let described = match inputs.usable_description() {
        Some(description) => Described::Stated(description),
        None if validators.are_complete() => {
            let samples = match inputs.generators.in_use().is_empty() {
                true => within_reach(oracle, tests),
                false => samples(&inputs.generators),
            };
            let all: Vec<&[u8]> = samples.iter().map(Text::bytes).collect();
            Described::Inferred(inferred::description(&all, &all, Purpose::Filtered)?)
        }
        None => return None,
    };
    Some(Box::new(Space { oracle, validators, described }))
}

/// The tests that are answered without their answer files. A larger one would widen the ranges to
/// sizes at which a brute force may give a quick, wrong answer.
fn within_reach(oracle: &CustomOracle, tests: &[Case]) -> Vec<Text> {
    let text = |test: &Case| Text::new(test.input.bytes().to_vec(), Origin::Described, None);
    let is_answered = |test: &&Case| {
        let bare = Case::unanswered(test.name.clone(), Arc::new(text(test)));
        oracle.answer(bare, &|| false).is_ok_and(|case| case.is_judgeable)
    };
    tests.iter().filter(is_answered).map(text).collect()
}

impl SearchSpace for Space<'_, '_> {
    fn spec(&self) -> &Spec {
        match &self.described {
            Described::Stated(description) => &description.spec,
            Described::Inferred(spec) => spec,
        }
    }

    fn input_of(&self, table: &Table) -> Arc<dyn Input> {
        match &self.described {
            Described::Stated(description) => description.write(table),
            Described::Inferred(spec) => {
                Arc::new(Text::new(spec.write(table), Origin::Described, None))
            }
        }
    }

    fn accepts(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        self.validators.accept(case, cancel)
    }

    fn reference(&self) -> Option<(&Program, &Builder)> {
        let reference = self.oracle.reference()?;
        reference.program().zip(reference.builder())
    }
}
