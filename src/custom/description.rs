//! A description as a source of cases.

use super::text::{Origin, Profile, Text};
use crate::names::NameError;
use crate::problem::{Input, Kind};
use crate::record::ENUMERATED;
use crate::spec::{Enumeration, LocatedError, Purpose, Size, Spec, Strictness, Table, infer};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::sync::{Arc, OnceLock};

/// A comment that starts like this says why an input that meets the description may be invalid.
pub(crate) const DOUBT: &str = "# unsure: ";

pub(crate) struct Description {
    pub(crate) spec: Spec,
    pub(super) reference_limit: Option<ReferenceLimit>,
    pub(super) families: Vec<String>,
    /// Whether it is a guess from the problem's tests, which other inputs need not meet.
    pub(crate) is_inferred: bool,
    enumeration: OnceLock<Enumeration>,
}

/// The constraints of `--reference-up-to`, and the description that they narrow.
pub(super) struct ReferenceLimit {
    pub(super) constraints: String,
    spec: Spec,
}

impl Description {
    /// `name` is what an error calls the text.
    pub(super) fn parse(name: &str, text: &str, up_to: Option<&str>) -> Result<Description> {
        let spec =
            Spec::parse(text).map_err(|error| anyhow!("{name}: {}", error.shown_in(text)))?;
        let narrow = |constraints: &str| match spec.narrowed(constraints) {
            Ok(spec) => Ok(ReferenceLimit { constraints: constraints.to_owned(), spec }),
            Err(error) => Err(anyhow!("--reference-up-to {constraints:?}: {}", error.message())),
        };
        let reference_limit = up_to.map(narrow).transpose()?;
        Ok(Description { reference_limit, is_inferred: false, ..Description::inferred(spec) })
    }

    pub(crate) fn inferred(spec: Spec) -> Description {
        let (families, enumeration) = (spec.families(), OnceLock::new());
        Description { spec, families, reference_limit: None, is_inferred: true, enumeration }
    }

    pub(crate) fn doubts(&self) -> Vec<String> {
        let lines = self.spec.text().lines();
        lines.filter_map(|line| line.strip_prefix(DOUBT)).map(str::to_owned).collect()
    }

    /// What is in doubt, and what its author may well not mean.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let doubts = self.doubts().into_iter().map(|doubt| format!("in the statement, {doubt}"));
        doubts.chain(self.spec.warnings()).collect()
    }

    pub(super) fn enumeration(&self) -> &Enumeration {
        self.enumeration.get_or_init(|| self.spec.enumerate())
    }

    /// It is 0 in a run that does not enumerate.
    pub(super) fn enumerated_so_far(&self) -> u64 {
        self.enumeration.get().map_or(0, |enumeration| enumeration.inputs().len() as u64)
    }

    /// Whether it says just what `init` drafts from these samples, whatever its comments.
    pub(crate) fn is_draft_of(&self, samples: &[&[u8]]) -> bool {
        let words = |spec: &Spec| -> Vec<String> {
            let lines = spec.text().lines().filter(|line| !line.trim_start().starts_with('#'));
            lines.flat_map(str::split_whitespace).map(str::to_owned).collect()
        };
        infer(samples, Purpose::Reading).is_some_and(|draft| words(&draft) == words(&self.spec))
    }

    /// The kind and the seed of `FAMILY-SIZE-SEED`.
    pub(crate) fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        if let Some((ENUMERATED, Ok(number))) = id.split_once('-').map(|(a, b)| (a, b.parse())) {
            let count = self.enumeration().inputs().len() as u64;
            ensure!(number < count, "{id:?} is no case, since only {count} inputs are enumerated");
            return Ok((Kind { family: ENUMERATED.to_owned(), size: String::new() }, number));
        }
        let malformed =
            || format!("{id:?} is not a case id, which is FAMILY-SIZE-SEED as in mixed-tiny-17");
        let [seed, size, family] = id.rsplitn(3, '-').collect::<Vec<&str>>()[..] else {
            bail!(malformed())
        };
        let seed = seed.parse().ok().with_context(malformed)?;
        Ok((self.kind(family, Size::named(size)?)?, seed))
    }

    pub(crate) fn kind(&self, family: &str, size: Size) -> Result<Kind> {
        if !self.families.iter().any(|own| own == family) {
            bail!(NameError::unknown("family", family, self.families.iter().map(String::as_str)));
        }
        Ok(Kind { family: family.to_owned(), size: size.name().to_owned() })
    }

    /// Most small cases, and the large ones with odd seeds, keep to what the reference can do.
    pub(crate) fn generate(&self, kind: &Kind, seed: u64) -> Result<Arc<dyn Input>> {
        if kind.family == ENUMERATED {
            let bytes = self.enumeration().inputs().get(seed as usize).context("no such input")?;
            return Ok(self.write(&self.spec.read(bytes, Strictness::Tolerant)?));
        }
        let size = Size::named(&kind.size)?;
        let is_narrowed = if size <= Size::Small { seed % 4 != 3 } else { seed % 2 == 1 };
        let limit = self.reference_limit.as_ref().filter(|_| is_narrowed);
        let spec = limit.map_or(&self.spec, |limit| &limit.spec);
        Ok(self.write(&spec.generate(&kind.family, size, seed)?))
    }

    pub(super) fn write(&self, input: &Table) -> Arc<dyn Input> {
        Arc::new(Text::new(self.spec.write(input), Origin::Described, Some(self.profile(input))))
    }

    pub(super) fn profile(&self, input: &Table) -> Profile {
        let is_for_reference = self.reference_limit.iter().all(|limit| limit.spec.is_valid(input));
        Profile {
            peaks: self.spec.peaks(input),
            extremes: self.spec.extremes(input),
            is_for_reference,
        }
    }

    /// Gives an input from elsewhere its profile. Only an inferred description need not be met.
    pub(super) fn validate(&self, text: &mut Text) -> Result<(), LocatedError> {
        match self.spec.read(text.bytes(), Strictness::Tolerant) {
            Ok(input) => text.profile = Some(self.profile(&input)),
            Err(error) if !self.is_inferred => return Err(error),
            Err(_) => {}
        }
        Ok(())
    }

    pub(super) fn validate_test(&self, name: &str, text: &mut Text) -> Result<()> {
        self.validate(text)
            .map_err(|error| anyhow!("{name} does not meet the description: {error}"))
    }
}
