//! Makes inputs that meet a description.
//!
//! Blocks wish for values: a scale and a pattern for each column, a shape for edges, a spelling for
//! words. Each row then gets the allowed values nearest to its wishes, so that the constraints are
//! built towards. The result is checked, and the rare miss is made again with fewer ambitions.

mod columns;
mod distinct;
mod draw;
mod edges;
mod families;
mod forms;
mod ranges;
mod rows;
mod sizes;
mod special;
mod sums;
mod values;
mod words;

pub(crate) use families::{LANDMARK, MIXED, UNIFORM, about};
pub(crate) use sizes::Size;

use super::bounds::Bounds;
use super::model::{Mistake, Place, ROOT, ScopeId, Spec};
use super::table::Table;
use crate::names::NameError;
use crate::rng::SeededRng;
use families::Leaning;
use sizes::{MOST_TOKENS, Tests};
use values::{Reach, Scale, Style};
use words::Hand;

/// The tries at the size that was asked for, and at each smaller one.
const TRIES: u64 = 8;
/// The tries at finding any input at all, and the tokens that they may use up.
const SEARCH: (u64, i128) = (600, 2 * MOST_TOKENS);

/// The choices of one case.
struct Maker<'a> {
    spec: &'a Spec,
    rng: SeededRng,
    leaning: Leaning,
    /// A family's first case is its purest.
    is_first_of_family: bool,
    size: Size,
    /// How far above its least a size may go.
    room: i128,
    tests: Tests,
    /// By scope: whether each row makes all its choices afresh.
    are_rows_apart: Vec<bool>,
    /// The scale of all columns, if they have one.
    shared_reach: Option<Reach>,
    /// By name.
    styles: Vec<Option<Style>>,
    hands: Vec<Option<Hand>>,
    seen: Vec<i128>,
    sizes_seen: Vec<i128>,
    last_word: Vec<u8>,
}

impl Maker<'_> {
    /// Forgets how the names in and below a scope were made.
    fn start_afresh(&mut self, scope: ScopeId) {
        for (id, _) in self
            .spec
            .names
            .iter()
            .enumerate()
            .filter(|(_, name)| self.spec.is_within(name.scope, scope))
        {
            self.styles[id] = None;
            self.hands[id] = None;
        }
        if self.spec.is_whole_input(scope) {
            self.seen.clear();
            self.sizes_seen.clear();
        }
        let rng = &mut self.rng;
        let scale = match self.leaning {
            Leaning::Scale(scales) => rng.pick(scales),
            _ => Scale::any(rng),
        };
        let widest = self
            .spec
            .tokens()
            .map(|(id, _)| self.spec.ranges[id])
            .max_by_key(|range| range.width());
        let is_shared =
            rng.one_in(2) && self.leaning != Leaning::Order(&[values::Pattern::Opposes]);
        self.shared_reach = widest
            .filter(|_| is_shared)
            .map(|widest| scale.reach(rng, widest, self.room.min(1 << 20) as usize));
    }
}

impl Spec {
    fn attempt(
        &self,
        leaning: Leaning,
        (size, room): (Size, Option<i128>),
        mut rng: SeededRng,
        is_first_of_family: bool,
    ) -> Option<Table> {
        let (usual_room, tokens) = size.room(&mut rng);
        let room = room.unwrap_or(usual_room);
        let is_summed = (0..self.scopes.len())
            .any(|scope| self.holds_tests(scope) && !self.scopes[scope].sums.is_empty());
        let tests = match leaning {
            Leaning::Tests(tests) => tests,
            Leaning::Limits if is_first_of_family && is_summed => Tests::One,
            Leaning::Limits if is_first_of_family => Tests::Most,
            Leaning::Rung | Leaning::Aimed => Tests::One,
            _ if size == Size::Max && !is_summed && rng.one_in(2) => Tests::Most,
            // A pattern needs one long test to slow a program down.
            _ if size == Size::Max && !rng.one_in(4) => Tests::One,
            _ => Tests::any(&mut rng),
        };
        let is_apart = |scope: ScopeId| {
            let is_whole_input = self.is_whole_input(scope);
            let has_tables = !self.scopes[scope].inner.is_empty();
            match leaning {
                Leaning::Uniform => false,
                _ if self.holds_tests(scope) && has_tables => !rng.one_in(8),
                Leaning::Aimed | Leaning::Order(_) | Leaning::Graph(_) | Leaning::Ranges(_) => {
                    false
                }
                _ => rng.one_in(if is_whole_input && self.scopes[scope].columns.len() > 1 {
                    3
                } else {
                    8
                }),
            }
        };
        let mut maker = Maker {
            are_rows_apart: (0..self.scopes.len()).map(is_apart).collect(),
            spec: self,
            rng,
            leaning,
            is_first_of_family,
            size,
            room,
            tests,
            shared_reach: None,
            styles: self.names.iter().map(|_| None).collect(),
            hands: self.names.iter().map(|_| None).collect(),
            seen: Vec::new(),
            sizes_seen: Vec::new(),
            last_word: Vec::new(),
        };
        maker
            .table(ROOT, &Bounds::new(self.ranges.clone()), 1, tokens)
            .filter(|input| self.admits(input))
    }

    /// Any input that meets the description; always the same one.
    pub(super) fn witness(&self) -> Result<Table, Mistake> {
        let least = self.least_tokens(ROOT, &Bounds::new(self.ranges.clone()));
        if least > MOST_TOKENS {
            return Place(1, 1).refuses(format!(
                "the smallest input has more than {} million tokens; lower a count's lower bound",
                MOST_TOKENS / 1_000_000
            ));
        }
        let attempt = |seed: u64| {
            let size = if seed % 4 == 3 { Size::Small } else { Size::Tiny };
            self.attempt(Leaning::Nothing, (size, None), SeededRng::new("witness", seed), false)
        };
        (0..SEARCH.0.min((SEARCH.1 / least) as u64)).find_map(attempt).ok_or_else(|| {
            let place = self.quotes.get(self.scopes.len()).map_or(Place(1, 1), |(place, _)| *place);
            place.says("no input was found that meets all these constraints; loosen one, or move the hardest to a --validator")
        })
    }

    /// One test with small values, whose sizes are `room` above their least if they may be.
    pub(crate) fn rung(&self, room: i128) -> Option<Table> {
        (0..TRIES).find_map(|seed| {
            self.attempt(
                Leaning::Rung,
                (Size::Medium, Some(room)),
                SeededRng::new("rung", seed),
                true,
            )
        })
    }

    /// The case with this id. Its bytes are the same within one version of giftbench.
    pub(crate) fn generate(&self, family: &str, size: Size, seed: u64) -> anyhow::Result<Table> {
        let Some(leaning) = families::leaning(family) else {
            anyhow::bail!(NameError::unknown(
                "family",
                family,
                self.families().iter().map(String::as_str)
            ));
        };
        let sizes = Size::ALL.into_iter().rev().filter(|smaller| *smaller <= size);
        let mut tries = sizes.flat_map(|size| (0..TRIES).map(move |tried| (size, tried)));
        // A count at its limit may be more than the other constraints allow, so it is lowered.
        let largest = self
            .tokens()
            .filter(|(_, name)| name.is_size)
            .map(|(id, _)| self.ranges[id].width().min(MOST_TOKENS))
            .fold(0, i128::max);
        let made = tries.find_map(|(size, tried)| {
            let rng = SeededRng::new(&format!("{family} {} {tried}", size.name()), seed);
            self.attempt(
                if tried < TRIES / 2 { leaning } else { Leaning::Nothing },
                (size, (size == Size::Max && tried > 0).then(|| largest >> (2 * (tried - 1)))),
                rng,
                seed == 0 && tried < TRIES / 2,
            )
        });
        Ok(made.map_or_else(|| self.witness(), Ok)?)
    }
}
