//! Generator programs. Each way of calling one with a seed is a family.

use super::arguments::Arguments;
use super::seeding::{Habits, SeededCall};
use crate::custom::definition::GeneratorCall;
use crate::custom::helper::Helper;
use crate::custom::text::{Origin, Text};
use crate::problem::{CaseResult, Kind};
use crate::rng::{SEEDS, SeededRng};
use crate::runner::{Cancel, Mode};
use anyhow::{Context, Result};
use std::path::Path;
use std::sync::OnceLock;

/// The size at which every range is at its top.
pub(crate) const MAX: &str = "max";
/// The size at which the ranges are drawn. It has no name in a case id.
pub(crate) const DRAWN: &str = "";

pub(crate) struct Family {
    name: String,
    pub(crate) call: GeneratorCall,
    pub(crate) arguments: Arguments,
    /// It is set by the first run that works.
    habits: OnceLock<Habits>,
}

impl Family {
    pub(crate) fn kind(&self, size: &str) -> Kind {
        Kind { family: self.name.clone(), size: size.to_owned() }
    }
}

pub(in crate::custom) struct Generators<'a> {
    pub(crate) programs: Vec<Helper<'a>>,
    pub(crate) families: Vec<Family>,
}

impl<'a> Generators<'a> {
    /// A family is named after its generator's file, with a number added if that name is `taken`.
    pub(super) fn new(
        programs: Vec<Helper<'a>>,
        calls: &[GeneratorCall],
        taken: &[String],
    ) -> Result<Self> {
        let mut families: Vec<Family> = Vec::new();
        for call in calls {
            let program = &programs[call.generator];
            let stem = stem_of(program);
            let is_free = |name: &String| {
                !taken.contains(name) && families.iter().all(|other| other.name != *name)
            };
            let numbered = (2..).map(|number| format!("{stem}.{number}"));
            let name = [stem.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
            let arguments = Arguments::parse(&call.arguments)
                .with_context(|| format!("the generator {}", program.name()))?;
            families.push(Family { name, call: call.clone(), arguments, habits: OnceLock::new() });
        }
        Ok(Generators { programs, families })
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.families.iter().map(|family| family.name.clone()).collect()
    }

    /// The indices of the families that are not left out.
    pub(crate) fn in_use(&self) -> Vec<usize> {
        (0..self.families.len()).filter(|&at| !self.families[at].call.is_left_out).collect()
    }

    pub(crate) fn names_in_use(&self) -> Vec<String> {
        self.in_use().into_iter().map(|at| self.families[at].name.clone()).collect()
    }

    pub(crate) fn program_of(&self, family: &Family) -> &Helper<'a> {
        &self.programs[family.call.generator]
    }

    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        self.families.iter().position(|family| family.name == name)
    }

    pub(super) fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        let seed = id.rsplit('-').next().and_then(|seed| seed.parse().ok()).unwrap_or(0);
        let mut kinds = self.families.iter().flat_map(|it| [it.kind(DRAWN), it.kind(MAX)]);
        let malformed = || format!("{id:?} is not a case id, which is GENERATOR-SEED as in gen-17");
        Ok((kinds.find(|kind| kind.id(seed) == id).with_context(malformed)?, seed))
    }

    /// `draws` are the numbers for the ranges. By default they follow from the size and the seed.
    pub(crate) fn generate(
        &self,
        family: usize,
        size: &str,
        seed: u64,
        draws: Option<Vec<i64>>,
        cancel: Cancel,
    ) -> CaseResult<Text> {
        let own = &self.families[family];
        let draws = draws.unwrap_or_else(|| match size {
            MAX => own.arguments.largest(),
            _ => own.arguments.draw(&mut SeededRng::new(&own.name, seed), seed % SEEDS),
        });
        let (name, seed) = (own.kind(size).id(seed), (seed % (1 << 31)) as u32);
        let program = self.program_of(own);
        program.build(cancel)?;
        let call = SeededCall { program, arguments: &own.arguments, draws: &draws, seed, cancel };
        let attempt = match own.habits.get() {
            Some(habits) => call.run(habits.seeding, Mode::Server)?,
            None => call.learn(&own.habits)?,
        };
        let answer = attempt.answer().filter(|_| own.call.may_write_answer);
        let text =
            attempt.into_input(program, name, Origin::Generated { family, draws, answer })?;
        Ok(text.in_group(own.call.group.as_ref()))
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let habits = self.families.iter().filter_map(|family| family.habits.get());
        habits.flat_map(|habits| habits.warnings.clone()).collect()
    }
}

/// The bare name of a program's directory or file, or else the first word of its command.
fn stem_of(program: &Helper) -> String {
    let whole = Path::new(program.name());
    let file = if whole.is_dir() { Some(whole.to_owned()) } else { program.files().pop() };
    let file = file.unwrap_or_else(|| program.name().split(' ').next().unwrap_or_default().into());
    file.file_stem().unwrap_or_default().to_string_lossy().replace([' ', ','], "_")
}
