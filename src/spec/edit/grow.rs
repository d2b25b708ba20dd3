//! Grows a small input into a large one of the same pattern.

use super::extend::{Origin, Placement, extend};
use super::repair::{mend, repair};
use super::variation::{Copies, Resized, Variation};
use crate::rng::{SeededRng, choose};
use crate::spec::model::{Interval, NameId, ROOT, ScopeId, Spec, Table};
use crate::spec::solve::{Bounds, BoundsPropagator, largest};
use rand::RngExt;

/// No grown input has more tokens than this.
const MOST_TOKENS: i128 = 2_000_000;

/// One way to grow an input. It is kept, so that what made a small input slower can make a large one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Growth {
    variation: Variation,
    /// If this is set, only one size grows, which it picks.
    only_size: Option<usize>,
    /// Whether the tests of an input are repeated. Otherwise its largest test grows alone.
    repeats_tests: bool,
}

impl Growth {
    /// Keeps the shape of each column: which values are equal, and where they rise and fall.
    pub(crate) const KEEPING_SHAPE: Growth = Growth {
        variation: Variation {
            placement: Placement::Stretched,
            copies: Copies::Between,
            has_hub: false,
        },
        only_size: None,
        repeats_tests: false,
    };

    /// Repeats the input as it is.
    pub(crate) const KEEPING_VALUES: Growth = Growth {
        variation: Variation {
            placement: Placement::Repeated,
            copies: Copies::Equal,
            has_hub: false,
        },
        ..Growth::KEEPING_SHAPE
    };

    pub(crate) fn in_every_size(self) -> Growth {
        Growth { only_size: None, ..self }
    }

    pub(crate) fn any(rng: &mut SeededRng) -> Growth {
        use {Copies::*, Placement::*};
        let ways = [
            (Repeated, Equal),
            (Repeated, Between),
            (Repeated, Shifted),
            (Stretched, Equal),
            (Stretched, Between),
            (Stretched, Between),
        ];
        let (placement, copies) = choose(rng, &ways);
        Growth {
            variation: Variation { placement, copies, has_hub: rng.random_ratio(1, 3) },
            only_size: rng.random_ratio(1, 4).then(|| rng.random_range(..64)),
            repeats_tests: rng.random_ratio(1, 6),
        }
    }
}

impl Spec {
    /// A valid input whose sizes are up to `factor` times as large, with at most about `tokens`.
    pub(crate) fn grow(
        &self,
        input: &Table,
        growth: Growth,
        factor: usize,
        tokens: usize,
    ) -> Option<Table> {
        let (mut input, mut scope) = (input.clone(), ROOT);
        let is_tests = |&id: &ScopeId| self.holds_tests(id) && self.is_whole_input(id);
        if let Some(tests) = self.scopes[ROOT].inner.iter().copied().find(is_tests)
            && !growth.repeats_tests
        {
            let table = &mut input.inner[self.scopes[tests].position][0];
            table.select(&[(0..table.rows).max_by_key(|&row| table.copied(&[row]).cells())?]);
            (input, scope) = (repair(self, input, None, 0)?, tests);
        }
        let tokens = (tokens as i128).min(MOST_TOKENS);
        let resized = self.raise_sizes(&mut input, scope, growth, factor as i128, tokens)?;
        let vary = |scope: ScopeId, table: &mut Table, origins: &[Origin]| {
            for &id in &self.scopes[scope].columns {
                growth.variation.apply(
                    self,
                    id,
                    &mut table.numbers[self.column(id)],
                    origins,
                    &resized,
                );
            }
        };
        extend(self, &mut input, growth.variation.placement, &vary, 4 * tokens as usize)?;
        mend(self, &mut input);
        repair(self, input, None, usize::MAX).filter(|input| self.is_valid(input))
    }

    /// Multiplies the sizes of the one row of `scope` by the largest factor that the rules allow.
    fn raise_sizes(
        &self,
        input: &mut Table,
        scope: ScopeId,
        growth: Growth,
        factor: i128,
        tokens: i128,
    ) -> Option<Vec<Resized>> {
        let (mut bounds, propagator) =
            (Bounds::new(self.ranges.clone()), BoundsPropagator::new(self, ROOT));
        let mut row = input;
        if scope != ROOT {
            bounds.ranges[self.scopes[scope].count] = Interval::only(1);
            row = Some(&mut row.inner[self.scopes[scope].position][0]).filter(|it| it.rows == 1)?;
        }
        let cells = row.cells() as i128;
        let mut sizes = self.scopes[scope].columns.clone();
        sizes.retain(|&id| self.names[id].is_size && row.has(self, id, 0));
        let only = growth.only_size.and_then(|at| sizes.get(at.checked_rem(sizes.len())?));
        let old = |id: NameId| row.numbers[self.column(id)][0];
        let wanted = |id: NameId, factor: i128| {
            // Copies of a graph share one vertex, so that copies of a tree are a tree.
            let shared = i128::from(self.counts_vertices(id));
            let unit = (old(id) - shared).max(1);
            let factor = if only.is_none_or(|only| *only == id) { factor } else { 1 };
            (shared + unit * factor.min((self.ranges[id].high - shared) / unit)).max(old(id))
        };
        let fits = |factor: i128| {
            let mut trial = bounds.clone();
            sizes.iter().for_each(|&id| trial.ranges[id].low = wanted(id, factor));
            propagator.propagate(&mut trial).is_some() && self.least_tokens(ROOT, &trial) <= tokens
        };
        let factor = largest(Interval::new(1, factor.min(4 * tokens / cells.max(1)).max(1)), fits);
        sizes.iter().for_each(|&id| bounds.ranges[id].low = wanted(id, factor));
        propagator.propagate(&mut bounds)?;
        let mut resized = Vec::new();
        for &id in &sizes {
            resized.push((id, old(id), propagator.assign(&mut bounds, id, wanted(id, factor))?));
        }
        resized.iter().for_each(|&(id, _, new)| row.numbers[self.column(id)][0] = new);
        resized.retain(|(_, old, new)| *new > (*old).max(0));
        Some(resized).filter(|resized| !resized.is_empty())
    }

    fn counts_vertices(&self, size: NameId) -> bool {
        self.tokens().any(|(id, name)| name.label_of == Some(size) && self.is_vertex(id))
    }
}
