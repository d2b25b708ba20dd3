//! The ways to ask for an input. Each makes attempts until one is valid.

use super::families::{self, Bias};
use super::generator::{Generator, Request};
use super::sizes::{MAX_TOKENS, Size};
use crate::names::NameError;
use crate::rng::{SeededRng, aim_of};
use crate::spec::model::{LocatedError, Place, ROOT, Spec, Table};
use crate::spec::solve::Bounds;

/// A case gets this many attempts at the size that was asked for, and at each smaller one.
const TRIES: u64 = 8;
/// The search for any input at all ends after this many attempts, or this many tokens.
const EXAMPLE_TRIES: u64 = 600;
const EXAMPLE_TOKENS: i128 = 2 * MAX_TOKENS;

impl Spec {
    fn attempt(&self, request: Request, rng: SeededRng) -> Option<Table> {
        let mut generator = Generator::new(self, request, rng);
        let input = generator.table(ROOT, &Bounds::new(self.ranges.clone()), 1, generator.tokens);
        input.filter(|input| self.is_valid(input))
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
            self.attempt(Request { size, ..Request::default() }, SeededRng::new("example", seed))
        };
        (0..EXAMPLE_TRIES.min((EXAMPLE_TOKENS / least) as u64)).find_map(attempt).ok_or_else(|| {
            let place = self.sources.get(self.scopes.len()).map_or(Place::START, |first| first.place);
            place.error("no input was found that meets all these constraints; loosen one, or move the hardest to a --validator")
        })
    }

    /// One test with small values, whose counts are `headroom` above their least if that is allowed.
    pub(crate) fn calibration_input(&self, headroom: i128) -> Option<Table> {
        (0..TRIES).find_map(|seed| {
            let (bias, size, headroom) = (Bias::Calibration, Size::Medium, Some(headroom));
            let request = Request { bias, size, headroom, is_first_of_family: true, aim: 0 };
            self.attempt(request, SeededRng::new("calibration", seed))
        })
    }

    /// The case with this id. Its bytes are the same within one version of giftbench.
    pub(crate) fn generate(&self, family: &str, size: Size, seed: u64) -> anyhow::Result<Table> {
        let bias = families::bias(family).ok_or_else(|| {
            NameError::unknown("family", family, self.families().iter().map(String::as_str))
        })?;
        let aim = aim_of(seed);
        let sizes = Size::ALL.into_iter().rev().filter(|smaller| *smaller <= size);
        let mut tries = sizes.flat_map(|size| (0..TRIES).map(move |tried| (size, tried)));
        // A count at its limit may be more than the other constraints allow, so it is lowered.
        let counts = self.tokens().filter(|(_, name)| name.is_size);
        let widest =
            counts.map(|(id, _)| self.ranges[id].width()).fold(0, i128::max).min(MAX_TOKENS);
        let made = tries.find_map(|(size, tried)| {
            let is_biased = tried < TRIES / 2;
            let request = Request {
                bias: if is_biased { bias } else { Bias::Mixed },
                size,
                headroom: (size == Size::Max && tried > 0).then(|| widest >> (2 * (tried - 1))),
                is_first_of_family: seed == 0 && is_biased,
                aim,
            };
            let topic = format!("{family} {} {tried}", size.name());
            self.attempt(request, SeededRng::new(&topic, seed))
        });
        Ok(made.map_or_else(|| self.find_example(), Ok)?)
    }
}
