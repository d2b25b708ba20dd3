//! What a description adds to the report of a failure.

use super::definition::Definition;
use super::description::Description;
use super::text::{Origin, Text};
use crate::problem::{Case, CaseResult, Explainer, Probe};
use crate::record::{Failure, Verdict};
use crate::spec::{self, Strictness};
use std::sync::Arc;

/// If a wrong answer needs a count above this, a brute force may be the one that is wrong.
const BRUTE_FORCE_SIZE: i128 = 20;

pub(super) struct CustomExplainer {
    description: Option<Arc<Description>>,
    generator_families: Vec<String>,
    /// The name of the reference, if it may be wrong on large inputs.
    brute_force: Option<String>,
    has_validator: bool,
}

impl CustomExplainer {
    pub(super) fn new(definition: &Definition, generator_families: Vec<String>) -> CustomExplainer {
        let Definition { description, reference, .. } = definition;
        let brute_force = reference.as_ref().map(|reference| reference.name.clone());
        let has_validator = !definition.validators.is_empty();
        CustomExplainer {
            description: description.clone(),
            generator_families,
            brute_force,
            has_validator,
        }
    }
}

impl Explainer for CustomExplainer {
    fn about(&self, family: &str) -> Option<&'static str> {
        spec::about(family).filter(|_| self.generator_families.iter().all(|own| own != family))
    }

    fn explain(&self, failure: &mut Failure, case: &Case, _: Probe) -> CaseResult<()> {
        failure.inferred = matches!(Text::of(case).origin, Origin::Shrunk { is_inferred: true });
        let Some(description) = &self.description else { return Ok(()) };
        let is_made = !matches!(
            Text::of(case).origin,
            Origin::Given { is_saved_failure: false, .. } | Origin::Generated { .. }
        );
        if is_made && !self.has_validator {
            failure.doubts = description.doubts();
            failure.inferred |= !failure.doubts.is_empty();
        }
        let spec = &description.spec;
        let Ok(input) = spec.read(case.input.bytes(), Strictness::Tolerant) else { return Ok(()) };
        let peaks = spec.peaks(&input);
        if let Some(reference) = &self.brute_force
            && description.reference_limit.is_none()
            && failure.verdict == Verdict::WrongAnswer
            && failure.shrinking.as_ref().is_some_and(|effort| !effort.cut_short)
            && peaks.largest_size(spec) > BRUTE_FORCE_SIZE
        {
            failure.causes.push(format!(
                "it needs a large input ({}): look for an array that is too short or a sum that overflows, here or in {reference}; --reference-up-to spares a reference such inputs",
                spec.describe_peaks(&peaks)
            ));
        }
        Ok(())
    }
}
