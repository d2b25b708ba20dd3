//! The user's generators, each of which is a family.

mod arguments;

use super::helper::Helper;
use super::text::{Origin, Text};
use crate::generators::Dice;
use crate::names::NameError;
use crate::problem::{Case, Input, Kind, Proposal, Schedule, Search, Stage};
use crate::record::{GENERATED, Selection};
use crate::runner::{Call, Cancel, End, Outcome};
use anyhow::{Context, Result, bail, ensure};
use arguments::Arguments;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The size at which every range is at its top.
const MAX: &str = "max";
/// How long a run goes on when the user does not say.
const USUAL_TIME: Duration = Duration::from_secs(10);
/// The most inputs and time for finding a smaller failure.
const LOOK: (usize, Duration) = (3_000, Duration::from_secs(2));
/// The seeds of one run. Their remainder by this is their case's number.
const SEEDS: u64 = 1_000_000_000;

/// Makes a case of an input, unless something is wrong with it.
pub(super) type Prepare<'a> = &'a (dyn Fn(Arc<dyn Input>, Cancel) -> Option<Case> + Sync);

struct Generator<'a> {
    family: String,
    helper: Helper<'a>,
    arguments: Arguments,
}

pub(super) struct Generators<'a>(Vec<Generator<'a>>);

/// The schedule of generators with these names: one case of each in turn, without end.
pub(crate) fn families(names: &[String], selection: &Selection) -> Result<Schedule> {
    if let Some(size) = selection.sizes.iter().find(|size| *size != MAX) {
        bail!(
            "a generator has no size {size:?}; give it a range, as in 'gen.py {{1..10}}', whose top is --size max"
        );
    }
    let size = selection.sizes.first().cloned().unwrap_or_default();
    let round = chosen(names, &selection.families)?
        .map(|family| Kind { family, size: size.clone() })
        .collect();
    // glibc takes the seeds 0 and 1 for the same.
    let stage = Stage {
        name: GENERATED,
        round,
        rounds: SEEDS - 1,
        first_seed: 1,
        stride: SEEDS,
        allowance: Duration::MAX,
    };
    Ok(Schedule { stages: vec![stage], time: Some(USUAL_TIME), is_repeatable: false })
}

fn chosen(names: &[String], wanted: &[String]) -> Result<impl Iterator<Item = String>> {
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(name)) {
        bail!(NameError::unknown("generator", unknown, names.iter().map(String::as_str)));
    }
    Ok(names.iter().filter(|name| wanted.is_empty() || wanted.contains(name)).cloned())
}

impl<'a> Generators<'a> {
    /// A family has the name of its file, with a number if that comes twice.
    pub(super) fn new(helpers: Vec<Helper<'a>>) -> Result<Generators<'a>> {
        let mut all: Vec<Generator> = Vec::new();
        for helper in helpers {
            let file = helper
                .files()
                .pop()
                .unwrap_or_else(|| helper.name.split(' ').next().unwrap_or_default().into());
            let stem = Path::new(&file)
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .replace([' ', ','], "_");
            let mut names =
                [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}.{number}")));
            let family = names
                .find(|name| all.iter().all(|other| other.family != *name))
                .unwrap_or_default();
            let arguments = Arguments::parse(&helper.words)
                .with_context(|| format!("the generator {}", helper.name))?;
            all.push(Generator { family, helper, arguments });
        }
        Ok(Generators(all))
    }

    pub(super) fn helpers(&self) -> impl Iterator<Item = &Helper<'a>> {
        self.0.iter().map(|generator| &generator.helper)
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.0.iter().map(|generator| generator.family.clone()).collect()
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

    pub(super) fn largest(&self, wanted: &[String]) -> Result<Vec<Kind>> {
        ensure!(!self.0.is_empty(), "this needs inputs that can be generated; add --generator");
        Ok(chosen(&self.names(), wanted)?
            .map(|family| Kind { family, size: MAX.to_owned() })
            .collect())
    }

    /// Mostly with every range at its top.
    pub(super) fn hunted(&self, step: u64, seed: u64) -> Result<(Kind, u64)> {
        let (kinds, count) = (self.largest(&[])?, self.0.len() as u64);
        let (mut kind, round) = (kinds[(step % count) as usize].clone(), step / count);
        if round % 4 == 3 {
            kind.size.clear();
        }
        Ok((kind, seed.wrapping_mul(SEEDS).wrapping_add(100 + round)))
    }

    pub(super) fn make(&self, kind: &Kind, seed: u64, cancel: Cancel) -> Result<Arc<dyn Input>> {
        let at = self
            .0
            .iter()
            .position(|generator| generator.family == kind.family)
            .context("no such generator")?;
        let arguments = &self.0[at].arguments;
        let draws = match &*kind.size {
            MAX => arguments.largest(),
            _ => arguments.draw(&mut Dice::new(&kind.family, seed), seed % SEEDS),
        };
        self.run(at, (kind.id(seed), seed), draws, cancel)
    }

    fn run(
        &self,
        at: usize,
        (name, seed): (String, u64),
        draws: Vec<i64>,
        cancel: Cancel,
    ) -> Result<Arc<dyn Input>> {
        let Generator { helper, arguments, .. } = &self.0[at];
        let seed = (seed % (1 << 31)) as u32;
        // For `srand(time(0))`: a second of its own, in the years that 31 bits can count.
        let clock = Some(1_000_000_000 + seed % 1_100_000_000);
        let call = Call { arguments: arguments.filled(seed, &draws), clock, ..Call::of(&[]) };
        let is_fine = |outcome: &Outcome| {
            outcome.end == End::Exited(0)
                && !outcome.stdout.is_empty()
                && outcome.exception().is_none()
        };
        let mut outcome = helper.run_until(&call, is_fine, cancel)?;
        let problem = match (is_fine(&outcome), outcome.end, outcome.exception()) {
            (true, ..) => None,
            (false, End::Exited(0), Some(exception)) => Some(format!("raised {exception}")),
            (false, End::Exited(0), None) => Some("printed nothing".to_owned()),
            (false, ..) => Some(helper.ending(&outcome)),
        };
        let input = Arc::new(Text::new(
            std::mem::take(&mut outcome.stdout),
            Origin::Generated { generator: at, draws },
        ));
        let Some(problem) = problem else { return Ok(input) };
        let case = Case { name, input, answer: None, is_checked: false };
        let reason = format!("{problem} (its arguments: {})", shell_words::join(&call.arguments));
        Err(helper.fault(Some(&case), reason, &outcome))
    }

    /// Tries other seeds and lower numbers for a short while, and keeps the shortest failure.
    pub(super) fn look_for_smaller(&self, search: &mut dyn Search, prepare: Prepare) -> Result<()> {
        let started = Instant::now();
        let is_over = move || started.elapsed() > LOOK.1;
        let propose = |best: &Case, step: usize| {
            if self.0.is_empty() || step >= LOOK.0 || is_over() {
                return None;
            }
            let (seed, best) = (SEEDS / 2 + step as u64, best.input.clone());
            let (dice, other) = (&mut Dice::new("smaller", seed), step / 2 % self.0.len());
            let (at, draws) = match &best.form::<Text>().origin {
                Origin::Generated { generator, draws }
                    if step.is_multiple_of(2) || other == *generator =>
                {
                    (*generator, self.0[*generator].arguments.lower(dice, draws))
                }
                _ => (
                    other,
                    self.0[other].arguments.draw(dice, (step / 2 / self.0.len()) as u64 % 60),
                ),
            };
            Some(Proposal::Try(Box::new(move |cancel| {
                let cancel = || cancel() || is_over();
                let input = self.run(at, (String::new(), seed), draws, &cancel).ok()?;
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
