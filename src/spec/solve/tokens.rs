//! How many tokens an input has at least, within some bounds. Four letters count as one.

use super::bounds::Bounds;
use super::propagator::BoundsPropagator;
use crate::spec::model::{Interval, LARGEST, ScopeId, Spec};

impl Spec {
    /// The fewest tokens that a row can have within these bounds.
    pub(in crate::spec) fn least_tokens(&self, scope: ScopeId, bounds: &Bounds) -> i128 {
        let own = &self.scopes[scope];
        let cells = own.columns.iter().map(|&id| match self.names[id].letters() {
            Some(_) if bounds.is_in(self.names[id].guard()) => 1 + bounds.ranges[id].low / 4,
            _ => 1,
        });
        let inner = own.inner.iter().filter(|&&id| bounds.is_in(self.scopes[id].guard()));
        let tables = inner.map(|&id| self.least_table_tokens(id, bounds));
        cells.chain(tables).fold(0, |all, more| (all + more).min(LARGEST)).max(1)
    }

    pub(in crate::spec) fn least_table_tokens(&self, scope: ScopeId, bounds: &Bounds) -> i128 {
        let own = &self.scopes[scope];
        let rows = bounds.ranges[own.count].low;
        // The middle row stands for all where their lengths depend on the index, as in a triangle.
        let middle = (rows > 2 && !own.index_names.is_empty()).then(|| {
            BoundsPropagator::new(self, scope).assuming(bounds, own.index, Interval::only(rows / 2))
        });
        let each = self.least_tokens(scope, middle.flatten().as_ref().unwrap_or(bounds));
        rows.saturating_mul(each).min(LARGEST)
    }
}

/// The largest number of the range that passes, given that all below a passing one do too.
pub(crate) fn largest(range: Interval, passes: impl Fn(i128) -> bool) -> i128 {
    let Interval { mut low, mut high } = range;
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
