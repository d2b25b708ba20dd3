//! The user's generators, each of which is a family.

mod arguments;

use super::helper::Helper;
use super::text::{Origin, Text};
use crate::problem::{Case, CaseResult, Input, Kind, Proposal, Shrinker};
use crate::rng::SEEDS;
use crate::rng::SeededRng;
use crate::runner::{Call, Cancel, End, Outcome};
use anyhow::{Context, Result, ensure};
use arguments::Arguments;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The size at which every range is at its top.
pub(super) const MAX: &str = "max";
/// Where a generator for BAPCtools may write its input.
const WRITTEN: &str = "testcase.in";
/// The most inputs, time and bytes for samples to infer a description from.
const SAMPLES: (u64, Duration, usize) = (60, Duration::from_secs(1), 1 << 20);

/// Makes a case of an input, unless something is wrong with it.
pub(super) type Prepare<'a> = &'a (dyn Fn(Arc<dyn Input>, Cancel) -> Option<Case> + Sync);

/// A way of calling one of the programs.
struct Family {
    name: String,
    program: usize,
    arguments: Arguments,
}

pub(super) struct Generators<'a> {
    programs: Vec<Helper<'a>>,
    families: Vec<Family>,
}

impl<'a> Generators<'a> {
    /// Each call is a family. That has the name of its file, with a number if the name is taken.
    pub(super) fn new(
        programs: Vec<Helper<'a>>,
        calls: &[(usize, Vec<String>)],
        taken: &[String],
    ) -> Result<Generators<'a>> {
        let mut families: Vec<Family> = Vec::new();
        for (program, words) in calls {
            let helper = &programs[*program];
            let whole = Path::new(&helper.name);
            let file = if whole.is_dir() { Some(whole.to_owned()) } else { helper.files().pop() };
            let file =
                file.unwrap_or_else(|| helper.name.split(' ').next().unwrap_or_default().into());
            let stem =
                file.file_stem().unwrap_or_default().to_string_lossy().replace([' ', ','], "_");
            let mut names =
                [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}.{number}")));
            let name = names
                .find(|name| {
                    !taken.contains(name) && families.iter().all(|other| other.name != *name)
                })
                .unwrap_or_default();
            let arguments = Arguments::parse(words)
                .with_context(|| format!("the generator {}", helper.name))?;
            families.push(Family { name, program: *program, arguments });
        }
        Ok(Generators { programs, families })
    }

    pub(super) fn helpers(&self) -> &[Helper<'a>] {
        &self.programs
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.families.iter().map(|family| family.name.clone()).collect()
    }

    pub(super) fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        let seed = id.rsplit('-').next().and_then(|seed| seed.parse().ok()).unwrap_or(0);
        let kinds = self.names().into_iter().flat_map(|family| {
            ["", MAX].map(|size| Kind { family: family.clone(), size: size.to_owned() })
        });
        let kind = { kinds }.find(|kind| kind.id(seed) == id);
        Ok((
            kind.with_context(|| {
                format!("{id:?} is not a case id, which is GENERATOR-SEED as in gen-17")
            })?,
            seed,
        ))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.families.is_empty()
    }

    pub(super) fn helper_of(&self, family: &str) -> Option<&Helper<'a>> {
        self.families.iter().find(|own| own.name == family).map(|own| &self.programs[own.program])
    }

    pub(super) fn largest(&self) -> Vec<Kind> {
        self.names().into_iter().map(|family| Kind { family, size: MAX.to_owned() }).collect()
    }

    /// Mostly with every range at its top.
    pub(super) fn hunted(&self, step: u64, seed: u64) -> Result<(Kind, u64)> {
        ensure!(!self.is_empty(), super::NOTHING_TO_GENERATE);
        let (kinds, count) = (self.largest(), self.families.len() as u64);
        let (mut kind, round) = (kinds[(step % count) as usize].clone(), step / count);
        if round % 4 == 3 {
            kind.size.clear();
        }
        Ok((kind, seed.wrapping_mul(SEEDS).wrapping_add(100 + round)))
    }

    pub(super) fn make(&self, kind: &Kind, seed: u64, cancel: Cancel) -> CaseResult<Text> {
        let at = self
            .families
            .iter()
            .position(|family| family.name == kind.family)
            .context("no such generator")?;
        let arguments = &self.families[at].arguments;
        let draws = match &*kind.size {
            MAX => arguments.largest(),
            _ => arguments.draw(&mut SeededRng::new(&kind.family, seed), seed % SEEDS),
        };
        self.run(at, (kind.id(seed), seed), draws, cancel)
    }

    fn run(
        &self,
        at: usize,
        (name, seed): (String, u64),
        draws: Vec<i64>,
        cancel: Cancel,
    ) -> CaseResult<Text> {
        let Family { program, arguments, .. } = &self.families[at];
        let seed = (seed % (1 << 31)) as u32;
        // For `srand(time(0))`: a second of its own, in the years that 31 bits can count.
        let clock = Some(1_000_000_000 + seed % 1_100_000_000);
        let call = Call {
            arguments: arguments.filled(seed, &draws),
            result: Some(WRITTEN),
            clock,
            ..Call::of(&[])
        };
        self.call(*program, &call, (name, Origin::Generated { generator: at, draws }), cancel)
    }

    /// What one call of a program makes, as the input of a case with this name.
    pub(super) fn call(
        &self,
        program: usize,
        call: &Call,
        (name, origin): (String, Origin),
        cancel: Cancel,
    ) -> CaseResult<Text> {
        let helper = &self.programs[program];
        let is_fine = |outcome: &Outcome| {
            outcome.end == End::Exited(0)
                && !outcome.stdout.is_empty()
                && outcome.exception().is_none()
        };
        let mut outcome = helper.run_until(call, is_fine, cancel)?;
        let problem = match (is_fine(&outcome), outcome.end, outcome.exception()) {
            (true, ..) => None,
            (false, End::Exited(0), Some(exception)) => Some(format!("raised {exception}")),
            (false, End::Exited(0), None) => Some("printed nothing".to_owned()),
            (false, ..) => Some(helper.ending(&outcome)),
        };
        let input = Text::new(std::mem::take(&mut outcome.stdout), origin);
        let Some(problem) = problem else { return Ok(input) };
        let case = Case::unanswered(name, Arc::new(input));
        let reason = format!("{problem} (its arguments: {})", shell_words::join(&call.arguments));
        Err(helper.fault(Some(&case), reason, &outcome))
    }

    /// Some inputs of every generator, as many as come quickly.
    pub(super) fn samples(&self) -> Vec<Text> {
        let (started, names) = (Instant::now(), self.names());
        let (mut samples, mut bytes) = (Vec::new(), 0);
        for (seed, family) in (1..=SAMPLES.0).zip(names.iter().cycle()) {
            let is_over = || started.elapsed() > SAMPLES.1 || bytes > SAMPLES.2;
            let Ok(sample) =
                self.make(&Kind { family: family.clone(), size: String::new() }, seed, &is_over)
            else {
                break;
            };
            bytes += sample.bytes().len();
            samples.push(sample);
        }
        samples
    }

    /// Tries other seeds and lower numbers, within so many steps and so much time, and keeps the
    /// shortest failure.
    pub(super) fn look_for_smaller(
        &self,
        search: &mut dyn Shrinker,
        prepare: Prepare,
        (steps, time): (usize, Duration),
    ) -> CaseResult<()> {
        let started = Instant::now();
        let is_over = move || started.elapsed() > time;
        let propose = |best: &Case, step: usize| {
            if self.families.is_empty() || step >= steps || is_over() {
                return None;
            }
            let (seed, best) = (SEEDS / 2 + step as u64, best.input.clone());
            let (rng, other) =
                (&mut SeededRng::new("smaller", seed), step / 2 % self.families.len());
            let (at, draws) = match &best.form::<Text>().origin {
                Origin::Generated { generator, draws }
                    if step.is_multiple_of(2) || other == *generator =>
                {
                    (*generator, self.families[*generator].arguments.lower(rng, draws))
                }
                _ => (
                    other,
                    self.families[other]
                        .arguments
                        .draw(rng, (step / 2 / self.families.len()) as u64 % arguments::RAMP),
                ),
            };
            Some(Proposal::Try(Box::new(move |cancel| {
                let cancel = || cancel() || is_over();
                let input: Arc<dyn Input> =
                    Arc::new(self.run(at, (String::new(), seed), draws, &cancel).ok()?);
                let rank = |input: &Arc<dyn Input>| {
                    (
                        input.bytes().len(),
                        input.bytes().iter().map(|&byte| u64::from(byte)).sum::<u64>(),
                    )
                };
                prepare(Some(input).filter(|input| rank(input) < rank(&best))?, &cancel)
            })))
        };
        search.apply(&propose, usize::MAX, 1).map(drop)
    }
}
