//! The ways to ask for an input. Each makes attempts until one is valid.

use super::families::{self, Bias};
use super::generator::{Generator, Request};
use super::sizes::{MAX_TOKENS, Size, USUAL_TOKENS};
use crate::names::NameError;
use crate::rng::{SeededRng, aim_of};
use crate::spec::model::{Interval, LocatedError, NameId, Place, ROOT, Spec, Table};
use crate::spec::solve::{Bounds, BoundsPropagator, largest};

/// A case gets this many attempts at the size that was asked for, and at each smaller one.
const TRIES: u64 = 8;
/// How often the counts are halved in each attempt at the largest size, since they may not all be
/// at their largest together.
const HALVINGS: [u32; TRIES as usize] = [0, 0, 0, 1, 0, 2, 5, 10];
/// The search for any input at all ends after this many attempts, or this many tokens.
const EXAMPLE_TRIES: u64 = 600;
const EXAMPLE_TOKENS: i128 = 2 * MAX_TOKENS;

impl Spec {
    fn attempt(&self, request: Request, ranges: &[Interval], rng: SeededRng) -> Option<Table> {
        let mut generator = Generator::new(self, request, rng);
        let input = generator.table(ROOT, &Bounds::new(ranges.to_vec()), 1, generator.tokens);
        input.filter(|input| self.is_valid(input)).map(|input| generator.with_graphs(input))
    }

    /// Whether the first attempt at a case is valid, so that no other is needed.
    #[cfg(test)]
    pub(in crate::spec) fn first_attempt_succeeds(
        &self,
        family: &str,
        size: Size,
        seed: u64,
    ) -> bool {
        let bias = families::bias(family).unwrap();
        let request = Request {
            bias,
            size,
            is_first_of_family: seed == 0,
            aim: aim_of(seed),
            headroom: None,
        };
        self.attempt(request, &self.ranges, SeededRng::new(family, seed)).is_some()
    }

    /// The ranges, in which one size is at least `least`.
    fn ranges_with(&self, size: NameId, least: i128) -> Vec<Interval> {
        let mut ranges = self.ranges.clone();
        ranges[size].low = ranges[size].nearest(least);
        ranges
    }

    /// A size's range may be more than the other constraints allow, as with distinct values of a
    /// small sum. So the largest is looked for by bisection, with all other sizes at their least.
    fn feasible_ranges(&self) -> &[Interval] {
        let is_feasible = |size: NameId, least: i128| {
            let ranges = self.ranges_with(size, least);
            let mut bounds = Bounds::new(ranges.clone());
            let attempt = |seed: u64| {
                let (bias, size, headroom) = (Bias::Calibration, Size::Max, Some(0));
                let request = Request { bias, size, headroom, ..Request::default() };
                self.attempt(request, &ranges, SeededRng::new("feasible", seed))
            };
            // A size that is this costly to try is left to the attempts of each case.
            BoundsPropagator::new(self, ROOT).propagate(&mut bounds).is_some()
                && (self.least_tokens(ROOT, &bounds) > USUAL_TOKENS
                    || (0..2).any(|it| attempt(it).is_some()))
        };
        self.feasible_ranges.get_or_init(|| {
            let mut ranges = self.ranges.clone();
            for size in self.sizes() {
                ranges[size].high = largest(ranges[size], |least| is_feasible(size, least));
            }
            ranges
        })
    }

    /// Finds some input that meets the description, and always the same one.
    pub(in crate::spec) fn find_example(&self) -> Result<Table, LocatedError> {
        let least = self.least_tokens(ROOT, &Bounds::new(self.ranges.clone()));
        if least > MAX_TOKENS {
            return Place::START.fail(format!(
                "the smallest input has more than {} million tokens; lower a count's lower bound",
                MAX_TOKENS / 1_000_000
            ));
        }
        let attempt = |seed: u64| {
            let size = if seed % 4 == 3 { Size::Small } else { Size::Tiny };
            self.attempt(
                Request { size, ..Request::default() },
                &self.ranges,
                SeededRng::new("example", seed),
            )
        };
        (0..EXAMPLE_TRIES.min((EXAMPLE_TOKENS / least) as u64)).find_map(attempt).ok_or_else(|| {
            let place = self.sources.get(self.scopes.len()).map_or(Place::START, |first| first.place);
            place.error("no input was found that meets all these constraints; loosen one, or move the hardest to a --validator")
        })
    }

    /// One test whose counts, or `only` one of them, are `excess` above their least if that is allowed.
    pub(crate) fn calibration_input(
        &self,
        excess: i128,
        only: Option<NameId>,
        has_small_values: bool,
        seed: u64,
    ) -> Option<Table> {
        let raised = only.map(|size| self.ranges_with(size, self.ranges[size].low + excess));
        let request = Request {
            bias: if has_small_values { Bias::Calibration } else { Bias::Uniform },
            size: Size::Max,
            headroom: Some(if only.is_some() { 0 } else { excess }),
            is_first_of_family: true,
            aim: 0,
        };
        let rng = SeededRng::new("calibration", seed);
        self.attempt(request, raised.as_ref().unwrap_or(&self.ranges), rng)
    }

    /// The case with this id. Its bytes are the same within one version of giftbench.
    pub(crate) fn generate(&self, family: &str, size: Size, seed: u64) -> anyhow::Result<Table> {
        let bias = families::bias(family).ok_or_else(|| {
            NameError::unknown("family", family, self.families().iter().map(String::as_str))
        })?;
        let aim = aim_of(seed);
        let sizes = Size::ALL.into_iter().rev().filter(|smaller| *smaller <= size);
        let mut tries = sizes.flat_map(|size| (0..TRIES).map(move |tried| (size, tried)));
        let widest = |ranges: &[Interval]| {
            self.sizes().into_iter().map(|id| ranges[id].width()).fold(0, i128::max).min(MAX_TOKENS)
        };
        let made = tries.find_map(|(size, tried)| {
            let is_biased = tried < TRIES / 2;
            let is_retry = size == Size::Max && tried > 0;
            let ranges = if is_retry { self.feasible_ranges() } else { &self.ranges };
            let request = Request {
                bias: if is_biased { bias } else { Bias::Mixed },
                size,
                headroom: is_retry.then(|| widest(ranges) >> HALVINGS[tried as usize]),
                is_first_of_family: seed == 0 && is_biased,
                aim,
            };
            let topic = format!("{family} {} {tried}", size.name());
            self.attempt(request, ranges, SeededRng::new(&topic, seed))
        });
        Ok(made.map_or_else(|| self.find_example(), Ok)?)
    }
}
