//! Counts and lengths, and how tests share what a sum or the size of the case allows.

use super::Maker;
use super::draw::{nudge, spread, weighted};
use super::edges::Graph;
use super::families::Leaning;
use super::values::close_to;
use super::words::Spelling;
use crate::rng::SeededRng;
use crate::spec::bounds::{Bounds, Narrower};
use crate::spec::model::{NameId, Scope, ScopeId, Spec};
use crate::spec::span::Span;

/// No input has more tokens than this. Four letters count as a token.
pub(crate) const MOST_TOKENS: i128 = 12_000_000;
/// Tests that no sum holds together get this many.
pub(super) const USUAL_TOKENS: i128 = 2_000_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Size {
    Tiny,
    Small,
    Medium,
    Max,
}

impl Size {
    pub(crate) const ALL: [Size; 4] = [Size::Tiny, Size::Small, Size::Medium, Size::Max];

    pub(crate) fn name(self) -> &'static str {
        ["tiny", "small", "medium", "max"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Result<Size, crate::names::NameError> {
        let found = Size::ALL.into_iter().find(|size| size.name() == name);
        found.ok_or_else(|| {
            crate::names::NameError::unknown("size", name, Size::ALL.map(Size::name).into_iter())
        })
    }

    /// How far above its least a count may go, and the tokens of the whole case.
    pub(super) fn room(self, rng: &mut SeededRng) -> (i128, i128) {
        match self {
            Size::Tiny => (rng.pick(&[1, 2, 3, 3, 4, 4, 5, 6, 7, 8]), 150),
            Size::Small => (10 + spread(rng, 60), 1_500),
            Size::Medium => (200 + spread(rng, 4_000), 25_000),
            Size::Max => (crate::spec::LARGEST, MOST_TOKENS),
        }
    }
}

/// How many tests an input has, and how they share.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tests {
    One,
    Few,
    Most,
    LargeThenSmall,
    SmallThenLarge,
}

impl Tests {
    pub(super) fn any(rng: &mut SeededRng) -> Tests {
        use Tests::*;
        weighted(rng, &[(4, One), (3, Few), (3, Most), (1, LargeThenSmall), (1, SmallThenLarge)])
    }

    /// The part of `spare` that falls to one row.
    pub(super) fn share(self, spare: i128, row: usize, rows: usize) -> i128 {
        let (large, others) =
            (if self == Tests::LargeThenSmall { 0 } else { rows - 1 }, rows as i128 - 1);
        let small = (spare / (8 * others + 1)).min(12);
        match self {
            Tests::LargeThenSmall | Tests::SmallThenLarge if row == large => spare - small * others,
            Tests::LargeThenSmall | Tests::SmallThenLarge => small,
            _ => spare / rows as i128 + i128::from((row as i128) < spare % rows as i128),
        }
    }
}

impl Spec {
    /// The most edges that there can be, if `name` counts their vertices.
    fn edges_among(&self, name: NameId) -> Option<i128> {
        let has_edges = |scope: &&Scope| {
            scope.pairs.iter().any(|pair| {
                pair.vertices.is_some() && self.names[pair.ends[0]].label_of == Some(name)
            })
        };
        let scope = self.scopes[1..]
            .iter()
            .find(has_edges)
            .filter(|scope| !scope.length.names().contains(&name))?;
        Some(self.ranges[scope.count].high)
    }

    /// The fewest tokens that a row can have within these bounds.
    pub(super) fn least_tokens(&self, scope: ScopeId, bounds: &Bounds) -> i128 {
        let own = &self.scopes[scope];
        let cells = own.columns.iter().map(|&id| match self.names[id].letters() {
            Some(_) if bounds.is_in(self.names[id].guard()) => 1 + bounds.spans[id].low / 4,
            _ => 1,
        });
        let inner = own.inner.iter().filter(|&&id| bounds.is_in(self.scopes[id].guard()));
        let tables = inner.map(|&id| self.least_table_tokens(id, bounds));
        cells.chain(tables).fold(0, |all, more| (all + more).min(crate::spec::LARGEST)).max(1)
    }

    pub(super) fn least_table_tokens(&self, scope: ScopeId, bounds: &Bounds) -> i128 {
        let rows = bounds.spans[self.scopes[scope].count].low;
        rows.saturating_mul(self.least_tokens(scope, bounds)).min(crate::spec::LARGEST)
    }
}

/// The largest number of the span that passes, given that all below a passing one do too.
fn largest(span: Span, passes: impl Fn(i128) -> bool) -> i128 {
    let Span { mut low, mut high } = span;
    if low >= high || passes(high) {
        return high;
    }
    high -= 1;
    while low < high {
        let middle = low + (high - low + 1) / 2;
        if passes(middle) { low = middle } else { high = middle - 1 }
    }
    low
}

/// One row whose sizes are being chosen.
pub(super) struct Sizing<'a> {
    pub(super) narrower: &'a Narrower<'a>,
    pub(super) scope: ScopeId,
    pub(super) tokens: i128,
}

impl Maker<'_> {
    /// The highest that all of `sizes` can reach together, as a square grid does.
    pub(super) fn common_size(&self, sizing: &Sizing, bounds: &Bounds, sizes: &[NameId]) -> i128 {
        let highest = sizes.iter().map(|&name| bounds.spans[name].high).fold(0, i128::max);
        largest(Span::new(0, highest.min(MOST_TOKENS)), |size| {
            let mut trial = bounds.clone();
            sizes.iter().for_each(|&name| trial.spans[name].low = trial.spans[name].nearest(size));
            sizing.narrower.narrow(&mut trial).is_some()
                && self.spec.least_tokens(sizing.scope, &trial) <= sizing.tokens
        })
    }

    /// A wish for one size, within the tokens of its row.
    pub(super) fn size(&mut self, sizing: &Sizing, bounds: &Bounds, name: NameId) -> i128 {
        let span = bounds.spans[name];
        if span.single().is_some() {
            return span.low;
        }
        let wish = span.nearest(self.aim(name, span));
        largest(Span::new(span.low, wish), |size| {
            let trial = sizing.narrower.given(bounds, name, Span::at_least(size));
            trial.is_some_and(|trial| self.spec.least_tokens(sizing.scope, &trial) <= sizing.tokens)
        })
    }

    fn aim(&mut self, name: NameId, span: Span) -> i128 {
        let (spec, is_max) = (self.spec, self.size == Size::Max);
        let counts = |scope: &ScopeId| spec.scopes[*scope].length.names().contains(&name);
        let counted: Vec<ScopeId> = (0..spec.scopes.len()).filter(counts).collect();
        let top = span.high.min(span.low + self.room);
        let counts_tests =
            counted.iter().any(|&scope| spec.holds_tests(scope)) && self.has_test_count(name);
        // A large case has one size at its limit, before any other is free to be small.
        let is_leading = is_max && self.sizes_seen.iter().all(|&size| size <= 32);
        let (edges, rng) =
            (spec.edges_among(name).map(|edges| edges.min(self.room)), &mut self.rng);
        match (self.leaning, edges) {
            _ if counts_tests => {
                return match self.tests {
                    Tests::One => span.nearest(1),
                    Tests::Most => top,
                    _ => {
                        span.nearest(1)
                            + 1
                            + spread(rng, (top - span.low).min(if is_max { 20 } else { 3 }))
                    }
                };
            }
            (Leaning::Uniform, _) => {
                return if is_max { top } else { Span::new(span.low, top).any(rng) };
            }
            (Leaning::Aimed, _) => {
                let aim = i128::from(rng.aim());
                // A number beyond the size's range is meant as a value, which a short input shows.
                let short = span.low + spread(rng, 8);
                let sizes = [aim, aim + 1, aim + 1, 2 * aim, 2 * aim + 1, 3 * aim];
                return top.min(if aim <= span.high { rng.pick(&sizes) } else { short });
            }
            (Leaning::Limits | Leaning::Rung, _) => {
                return if self.is_first_of_family || !rng.one_in(3) { top } else { span.low };
            }
            // Hashes collide on whole blocks, and a later word has to fit into an earlier one.
            (Leaning::Words(Spelling::ThueMorse), _) if top > 64 => {
                return 1
                    << (top.ilog2()
                        - if self.sizes_seen.is_empty() { 0 } else { rng.between(0, 3) });
            }
            // These need more edges than a tree has.
            (Leaning::Graph(Graph::Dense), Some(edges)) if edges > 50 => {
                return (2 * edges).isqrt() + 2;
            }
            (Leaning::Graph(Graph::Layers | Graph::Shortcuts), Some(edges)) if edges > 50 => {
                return top.min(edges / 2);
            }
            (Leaning::Words(_), _)
                if is_max && !is_leading && counted.is_empty() && rng.one_in(2) =>
            {
                return top / 2;
            }
            _ if is_max && self.is_first_of_family => return top,
            _ => {}
        }
        let (keeps, is_free) = (if is_max { 24 } else { 5 }, u32::from(!is_leading));
        let ways = [
            (keeps, 0),
            (5 * is_free, 1),
            (3 * is_free, 2),
            (is_free, 3),
            (4 * is_free, 4),
            (1, 5),
            (1, 6),
        ];
        match weighted(rng, &ways) {
            0 => top,
            1 => Span::new(span.low, top).any(rng),
            2 => span.low + spread(rng, top - span.low),
            3 => span.low + spread(rng, 2),
            4 => close_to(
                rng,
                &self.sizes_seen,
                Span::new(span.low, span.high.min(top.saturating_mul(4))),
            )
            .unwrap_or(top),
            5 => (1 << top.max(1).ilog2()) + nudge(rng),
            // A size that only bounds labels costs no tokens.
            _ if counted.is_empty() && spec.names[name].letters().is_none() => span.any(rng),
            _ => top - 1,
        }
    }

    /// Whether a name counts tests and nothing else, unlike the `n` of n words or n lists.
    fn has_test_count(&self, name: NameId) -> bool {
        let (scopes, own) = (&self.spec.scopes, self.spec.names[name].scope);
        let bounds_the_inside = |(id, scope): (usize, &Scope)| {
            id != own
                && scope.rules.iter().any(|rule| !rule.is_implied && rule.names().contains(&name))
        };
        scopes[own].columns.len() == 1
            && matches!(scopes[own].inner[..], [tests] if scopes[tests].properties.is_empty())
            && !scopes.iter().enumerate().any(bounds_the_inside)
    }
}
