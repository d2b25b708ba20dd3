//! A description as a source of cases.

use super::definition::{Definition, Given, text_of};
use super::text::{Origin, Profile, Text};
use crate::names::NameError;
use crate::problem::{CORPUS_SIZE, Case, ComparisonInputs, HALVINGS, Input, Kind};
use crate::rng::SeededRng;
use crate::spec::{self, Manner, Mistake, Shrinkable, Size, Spec, Table};
use anyhow::{Context, Result, anyhow, bail};
use std::path::PathBuf;
use std::sync::Arc;

/// The families on which programs are timed, where the description has them.
const TIMED: [&str; 6] = [spec::UNIFORM, "limits", "ordered", "one-letter", "path", "many-tests"];

pub(crate) struct Description {
    pub(crate) spec: Spec,
    /// The constraints of `--reference-up-to`, and the description with them.
    pub(super) up_to: Option<(String, Spec)>,
    pub(super) families: Vec<String>,
    /// Whether it is a guess from a package's tests, which other inputs need not meet.
    pub(super) is_inferred: bool,
}

/// The file that `--spec` names, unless it is the text itself.
pub(crate) fn file_of(given: &Given) -> Option<PathBuf> {
    let path = given.directory.join(&given.text);
    let is_text = given.text.contains([';', '\n', '<', '≤', '[']) || given.text.trim().is_empty();
    (path.exists() || !is_text).then_some(path)
}

impl Description {
    pub(crate) fn of(definition: &Definition) -> Result<Option<Description>> {
        let Some(given) = &definition.spec else {
            if definition.reference_up_to.is_some() {
                bail!("--reference-up-to uses the names of a description; add --spec");
            }
            let package = definition
                .package
                .as_ref()
                .filter(|package| definition.validator.is_some() || !package.validators.is_empty());
            let spec = package.and_then(|package| Spec::parse(package.inferred()?).ok());
            return Ok(spec.map(|spec| Description {
                families: spec.families(),
                spec,
                up_to: None,
                is_inferred: true,
            }));
        };
        let (name, text) = match file_of(given) {
            Some(path) => (path.display().to_string(), text_of(&path)?),
            None => ("the description".to_owned(), given.text.clone()),
        };
        let spec =
            Spec::parse(&text).map_err(|mistake| anyhow!("{name}: {}", mistake.shown_in(&text)))?;
        let narrowed = |more: &String| match spec.narrowed(more) {
            Ok(narrowed) => Ok((more.clone(), narrowed)),
            Err(mistake) => Err(anyhow!("--reference-up-to {more:?}: {}", mistake.message())),
        };
        let up_to = definition.reference_up_to.as_ref().map(narrowed).transpose()?;
        Ok(Some(Description { families: spec.families(), spec, up_to, is_inferred: false }))
    }

    /// The kind and the seed of `FAMILY-SIZE-SEED`.
    pub(crate) fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        let malformed =
            || format!("{id:?} is not a case id, which is FAMILY-SIZE-SEED as in mixed-tiny-17");
        let [seed, size, family] = id.rsplitn(3, '-').collect::<Vec<&str>>()[..] else {
            bail!(malformed())
        };
        let seed = seed.parse().ok().with_context(malformed)?;
        Ok((self.kind(family, Size::named(size)?)?, seed))
    }

    pub(crate) fn kind(&self, family: &str, size: Size) -> Result<Kind> {
        if !self.has(family) {
            bail!(NameError::unknown("family", family, self.families.iter().map(String::as_str)));
        }
        Ok(Kind { family: family.to_owned(), size: size.name().to_owned() })
    }

    pub(super) fn has(&self, family: &str) -> bool {
        self.families.iter().any(|own| own == family)
    }

    /// Most small cases and half of the large ones keep to what the reference can do.
    pub(crate) fn make(&self, kind: &Kind, seed: u64) -> Result<Arc<dyn Input>> {
        let size = Size::named(&kind.size)?;
        let is_for_checking = if size <= Size::Small { seed % 4 != 3 } else { seed % 2 == 1 };
        let spec =
            self.up_to.as_ref().filter(|_| is_for_checking).map_or(&self.spec, |(_, spec)| spec);
        Ok(self.text(&spec.generate(&kind.family, size, seed)?))
    }

    pub(super) fn text(&self, input: &Table) -> Arc<dyn Input> {
        Arc::new(Text::new(self.spec.write(input), Origin::Described).with(self.profile(input)))
    }

    pub(super) fn profile(&self, input: &Table) -> Profile {
        let is_within_up_to = self.up_to.as_ref().is_none_or(|(_, spec)| spec.admits(input));
        Profile { peaks: self.spec.peaks(input), is_within_up_to }
    }

    /// Gives an input from elsewhere its profile. It must meet a description that the user gave.
    pub(super) fn admit(&self, text: &mut Text) -> Result<(), Mistake> {
        match self.spec.read(text.bytes(), Manner::Tolerant) {
            Ok(input) => text.profile = Some(self.profile(&input)),
            Err(mistake) if !self.is_inferred => return Err(mistake),
            Err(_) => {}
        }
        Ok(())
    }

    pub(super) fn comparison_inputs(&self, case: &Case) -> ComparisonInputs {
        let whole = self.spec.read(case.input.bytes(), Manner::Tolerant).ok();
        let half = |input: &Table| Shrinkable::new(&self.spec, input.clone()).halved();
        let halves = std::iter::successors(whole, half).skip(1).take(HALVINGS as usize);
        let uniform =
            |size: Size| Some(self.text(&self.spec.generate(spec::UNIFORM, size, 0).ok()?));
        let is_as_large = |input: &Arc<dyn Input>| {
            let [ours, theirs] = [input, &case.input].map(|input| input.bytes().len());
            // Small values make a much shorter file of the same counts.
            (theirs / 2..=theirs * 6).contains(&ours)
        };
        ComparisonInputs {
            halves: halves.map(|input| self.text(&input)).collect(),
            uniform: Size::ALL.into_iter().rev().filter_map(uniform).find(is_as_large),
        }
    }

    pub(super) fn benchmark_inputs(&self) -> Vec<Kind> {
        TIMED.iter().flat_map(|family| self.kind(family, Size::Max)).collect()
    }

    /// Every family once; then new seeds, and changes to the slowest inputs.
    pub(super) fn hunt_input(&self, step: u64, seed: u64, slowest: &[Case]) -> Result<Case> {
        let generated = |family: &str, seed: u64| {
            let kind = self.kind(family, Size::Max)?;
            let input = self.text(&self.spec.generate(family, Size::Max, seed)?);
            Ok(Case::unanswered(kind.id(seed), input))
        };
        if let Some(family) = self.families.get(step as usize) {
            return generated(family, seed.wrapping_mul(2));
        }
        let rng = &mut SeededRng::new(&format!("hunt-{seed}"), step);
        let parent = slowest.get(rng.index(CORPUS_SIZE).min(rng.index(CORPUS_SIZE)));
        // An even seed is never narrowed, so the id names this input.
        let (way, seed) = (rng.between(0, 3), 2 * u64::from(rng.between(1, 1_000_000)));
        match parent.and_then(|parent| Some((parent, self.parse_id(&parent.name).ok()?.0))) {
            Some((parent, kind)) if way > 0 => {
                let input =
                    (way > 1).then(|| self.spec.read(parent.input.bytes(), Manner::Tolerant));
                let Some((input, mutation)) =
                    input.transpose()?.and_then(|input| self.spec.mutate(&input, rng))
                else {
                    return generated(&kind.family, seed);
                };
                let case = Case::unanswered(parent.name.clone(), self.text(&input));
                Ok(Case { mutations: [&parent.mutations[..], &[mutation]].concat(), ..case })
            }
            _ => generated(&self.families[rng.index(self.families.len())], seed),
        }
    }
}
