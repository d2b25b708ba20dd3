//! Generator programs. Each way of calling one with a seed is a family.

use super::arguments::Arguments;
use crate::custom::definition::GeneratorCall;
use crate::custom::helper::Helper;
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseResult, Kind};
use crate::rng::{SEEDS, SeededRng};
use crate::runner::{Call, Cancel, Mode, Outcome};
use anyhow::{Context, Result};
use std::path::Path;
use std::sync::Arc;

/// The size at which every range is at its top.
pub(crate) const MAX: &str = "max";
/// The size at which the ranges are drawn. It has no name in a case id.
pub(crate) const DRAWN: &str = "";
/// A generator for BAPCtools may write its input to this file.
const INPUT_FILE: &str = "testcase.in";

pub(crate) struct Family {
    name: String,
    pub(super) generator: usize,
    pub(crate) arguments: Arguments,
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
        for GeneratorCall { generator, arguments } in calls {
            let program = &programs[*generator];
            let stem = stem_of(program);
            let is_free = |name: &String| {
                !taken.contains(name) && families.iter().all(|other| other.name != *name)
            };
            let numbered = (2..).map(|number| format!("{stem}.{number}"));
            let name = [stem.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
            let arguments = Arguments::parse(arguments)
                .with_context(|| format!("the generator {}", program.name()))?;
            families.push(Family { name, generator: *generator, arguments });
        }
        Ok(Generators { programs, families })
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.families.iter().map(|family| family.name.clone()).collect()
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
        // For `srand(time(0))`, each seed gets its own second among those that 31 bits can count.
        let variable = Some(format!("GIFTBENCH_CLOCK={}", 1_000_000_000 + seed % 1_100_000_000));
        let arguments = own.arguments.filled(seed, &draws);
        let call = Call { arguments, result: Some(INPUT_FILE), variable, ..Call::of(&[]) };
        self.call(own.generator, &call, name, Origin::Generated { family, draws }, cancel)
    }

    /// Runs a generator once. If it fails, the fault is about a case with this name.
    pub(super) fn call(
        &self,
        generator: usize,
        call: &Call,
        name: String,
        origin: Origin,
        cancel: Cancel,
    ) -> CaseResult<Text> {
        let program = &self.programs[generator];
        let failure = |outcome: &Outcome| {
            let silence = || outcome.stdout.is_empty().then(|| "printed nothing".to_owned());
            program.crash(outcome).or_else(silence)
        };
        let mut outcome = program.run(call, Mode::Server, &|it| failure(it).is_none(), cancel)?;
        let failure = failure(&outcome);
        let input = Text::new(std::mem::take(&mut outcome.stdout), origin, None);
        let Some(failure) = failure else { return Ok(input) };
        let reason = format!("{failure} (its arguments: {})", shell_words::join(&call.arguments));
        Err(program.fault_in_run(&Case::unanswered(name, Arc::new(input)), &reason, &outcome))
    }
}

/// The bare name of a program's directory or file, or else the first word of its command.
fn stem_of(program: &Helper) -> String {
    let whole = Path::new(program.name());
    let file = if whole.is_dir() { Some(whole.to_owned()) } else { program.files().pop() };
    let file = file.unwrap_or_else(|| program.name().split(' ').next().unwrap_or_default().into());
    file.file_stem().unwrap_or_default().to_string_lossy().replace([' ', ','], "_")
}
