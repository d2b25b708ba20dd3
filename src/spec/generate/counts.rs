//! Chooses counts and lengths, within the tokens that a row may have.

use super::draw::{nudge, spread, weighted};
use super::edges::Graph;
use super::families::Bias;
use super::generator::Generator;
use super::sizes::{MAX_TOKENS, Size, TestSplit};
use super::values::close_to;
use super::words::Spelling;
use crate::rng::choose;
use crate::spec::model::{Interval, NameId, Pair, Rule, Scope, ScopeId, Spec};
use crate::spec::solve::{Bounds, BoundsPropagator, largest};
use rand::RngExt;

impl Spec {
    /// The most edges that there can be, if `name` counts their vertices.
    fn edges_among(&self, name: NameId) -> Option<i128> {
        let is_edge = |pair: &Pair| {
            pair.vertices.is_some() && self.names[pair.ends[0]].label_of == Some(name)
        };
        let scope = self.scopes[1..].iter().find(|scope| scope.pairs.iter().any(is_edge));
        let scope = scope.filter(|scope| !scope.length.names().contains(&name))?;
        Some(self.ranges[scope.count].high)
    }
}

/// A row whose sizes are being chosen, and the tokens that it may have.
pub(super) struct RowBudget<'a> {
    pub(super) propagator: &'a BoundsPropagator<'a>,
    pub(super) tokens: i128,
}

impl RowBudget<'_> {
    fn fits(&self, bounds: &Bounds) -> bool {
        self.propagator.spec.least_tokens(self.propagator.scope, bounds) <= self.tokens
    }

    /// The highest that all of `sizes` can reach together, as the sides of a square grid do.
    pub(super) fn common_size(&self, bounds: &Bounds, sizes: &[NameId]) -> i128 {
        let highest = sizes.iter().map(|&name| bounds.ranges[name].high).fold(0, i128::max);
        largest(Interval::new(0, highest.min(MAX_TOKENS)), |size| {
            let mut trial = bounds.clone();
            sizes.iter().for_each(|&id| trial.ranges[id].low = trial.ranges[id].nearest(size));
            self.propagator.propagate(&mut trial).is_some() && self.fits(&trial)
        })
    }
}

impl Generator<'_> {
    /// The preferred value of one size, lowered until the row fits its tokens.
    pub(super) fn size(&mut self, budget: &RowBudget, bounds: &Bounds, name: NameId) -> i128 {
        let range = bounds.ranges[name];
        let preferred =
            range.single().unwrap_or_else(|| range.nearest(self.draw_size(name, range)));
        largest(Interval::new(range.low, preferred), |size| {
            let trial = budget.propagator.assuming(bounds, name, Interval::at_least(size));
            trial.is_some_and(|trial| budget.fits(&trial))
        })
    }

    fn draw_size(&mut self, name: NameId, range: Interval) -> i128 {
        let (spec, is_max) = (self.spec, self.size == Size::Max);
        let counts = |scope: &ScopeId| spec.scopes[*scope].length.names().contains(&name);
        let counted: Vec<ScopeId> = (0..spec.scopes.len()).filter(counts).collect();
        let top = range.high.min(range.low + self.headroom);
        let counts_tests =
            counted.iter().any(|&scope| spec.holds_tests(scope)) && self.has_test_count(name);
        // A large case has one size at its limit, before any other is free to be small.
        let is_leading = is_max && self.sizes_seen.iter().all(|&size| size <= 32);
        let edges = spec.edges_among(name).map(|edges| edges.min(self.headroom));
        let rng = &mut self.rng;
        match (self.bias, edges) {
            _ if counts_tests => match self.tests {
                TestSplit::One => range.nearest(1),
                TestSplit::Most => top,
                _ => {
                    let more = (top - range.low).min(if is_max { 20 } else { 3 });
                    range.nearest(1) + 1 + spread(rng, more)
                }
            },
            (Bias::Uniform, _) if is_max => top,
            (Bias::Uniform, _) => Interval::new(range.low, top).any(rng),
            (Bias::Aimed, _) => {
                let aim = i128::from(self.aim);
                // A number beyond the size's range is meant as a value, which a short input shows.
                let short = range.low + spread(rng, 8);
                let sizes = [aim, aim + 1, aim + 1, 2 * aim, 2 * aim + 1, 3 * aim];
                top.min(if aim <= range.high { choose(rng, &sizes) } else { short })
            }
            (Bias::Limits | Bias::Calibration, _) => {
                if self.is_first_of_family || rng.random_ratio(2, 3) { top } else { range.low }
            }
            // Hashes collide on whole blocks, and a later word has to fit into an earlier one.
            (Bias::Words(Spelling::ThueMorse), _) if top > 64 => {
                let halvings = if self.sizes_seen.is_empty() { 0 } else { rng.random_range(0..=3) };
                1 << (top.ilog2() - halvings)
            }
            // These graphs need more edges than a tree has.
            (Bias::Graph(Graph::Dense), Some(edges @ 51..)) => (2 * edges).isqrt() + 2,
            (Bias::Graph(Graph::Layers | Graph::Shortcuts), Some(edges @ 51..)) => {
                top.min(edges / 2)
            }
            (Bias::Words(_), _) if is_max && !is_leading && counted.is_empty() && rng.random() => {
                top / 2
            }
            _ if is_max && self.is_first_of_family => top,
            _ => {
                let is_free = counted.is_empty() && !spec.names[name].is_word();
                self.any_size(range, top, is_leading, is_free)
            }
        }
    }

    /// Draws a size for a family that says nothing of sizes. One that `is_free` only bounds labels,
    /// so it costs no tokens and may go past `top`.
    fn any_size(&mut self, range: Interval, top: i128, is_leading: bool, is_free: bool) -> i128 {
        let (at_top, small) = (if self.size == Size::Max { 24 } else { 5 }, u32::from(!is_leading));
        let ways = [
            (at_top, 0),
            (5 * small, 1),
            (3 * small, 2),
            (small, 3),
            (4 * small, 4),
            (1, 5),
            (1, 6),
        ];
        let (rng, near_top) =
            (&mut self.rng, range.intersect(Interval::at_most(top.saturating_mul(4))));
        match weighted(rng, &ways) {
            0 => top,
            1 => Interval::new(range.low, top).any(rng),
            2 => range.low + spread(rng, top - range.low),
            3 => range.low + spread(rng, 2),
            4 => close_to(rng, &self.sizes_seen, near_top).unwrap_or(top),
            5 => (1 << top.max(1).ilog2()) + nudge(rng),
            _ if is_free => range.any(rng),
            _ => top - 1,
        }
    }

    /// Whether a name counts tests and nothing else, unlike the `n` of n words or n lists.
    fn has_test_count(&self, name: NameId) -> bool {
        let (scopes, own) = (&self.spec.scopes, self.spec.names[name].scope);
        let bounds_the_inside = |(id, scope): (usize, &Scope)| {
            let is_numbered = |other: &NameId| {
                scopes[own]
                    .inner
                    .iter()
                    .any(|&it| scopes[it].index == *other && !scopes[it].index_names.is_empty())
            };
            let mut names = scope.stated_rules().flat_map(Rule::names);
            id != own && names.any(|other| other == name || is_numbered(&other))
        };
        scopes[own].columns.len() == 1
            && matches!(scopes[own].inner[..], [tests] if scopes[tests].properties.is_empty())
            && !scopes.iter().enumerate().any(bounds_the_inside)
    }
}
