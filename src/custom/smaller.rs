//! Chooses how a failure is made smaller: within the description, within an inferred one, or by
//! other runs of the generators.

use super::Custom;
use super::generator::Prepare;
use super::shrink::shrink;
use super::text::{Origin, Text};
use crate::problem::CaseResult;
use crate::problem::{Case, Input, Oracle, Shrinker};
use crate::spec::{Manner, Purpose, Spec, Table, infer};
use std::time::Duration;

/// The most steps and time for other runs of the generators: before shrinking, and in its place.
const GLANCE: (usize, Duration) = (200, Duration::from_millis(500));
const LOOK: (usize, Duration) = (3_000, Duration::from_secs(2));

impl Custom<'_> {
    pub(super) fn make_smaller(&self, search: &mut dyn Shrinker) -> CaseResult<()> {
        let prepare: Prepare =
            &|input, cancel| self.answer(Case::unanswered(String::new(), input), cancel).ok();
        let is_described = search.best().input.form::<Text>().profile.is_some();
        if let Some(description) = self.usable_description().filter(|_| is_described) {
            let text = &|bytes, input: &Table| {
                Text::new(bytes, Origin::Shrunk { is_inferred: false })
                    .with(description.profile(input))
            };
            return shrink(search, &description.spec, text, prepare);
        } else if self.generators.is_empty() && !self.validators.are_complete() {
            search.remark(
                "not shrunk, since nothing says which inputs are valid; add --spec".to_owned(),
            );
            return Ok(());
        }
        if self.infers {
            self.generators.look_for_smaller(search, prepare, GLANCE)?;
            if let Some(spec) = &self.inferred(search.best().input.bytes()) {
                let text = &|bytes, _: &Table| {
                    Text::new(
                        bytes,
                        Origin::Shrunk { is_inferred: !self.validators.are_complete() },
                    )
                };
                return shrink(search, spec, text, prepare);
            }
            search.remark("no layout fits the generated inputs, so this is the smallest failing one that was found; with --spec it would be shrunk".to_owned());
        }
        self.generators.look_for_smaller(search, prepare, LOOK)
    }

    /// A description that the failing input and the generators' other inputs all meet.
    fn inferred(&self, failing: &[u8]) -> Option<Spec> {
        let samples = self.generators.samples();
        let all: Vec<&[u8]> = samples.iter().map(Text::bytes).chain([failing]).collect();
        let spec = infer(
            &all,
            if self.validators.are_complete() { Purpose::Filtered } else { Purpose::Shrinking },
        )?;
        // A layout passes over blank lines, and a program may not.
        let lines = |bytes: &[u8]| bytes.trim_ascii_end().split(|&byte| byte == b'\n').count();
        let written = spec.write(&spec.read(failing, Manner::Tolerant).ok()?);
        (lines(&written) == lines(failing)).then_some(spec)
    }
}
