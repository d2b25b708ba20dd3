//! Keeps the rows of a table to what its sums allow.

use super::Maker;
use super::columns::Draft;
use super::sizes::{Size, Tests};
use crate::spec::bounds::Bounds;
use crate::spec::expr::Expr;
use crate::spec::model::Sum;
use crate::spec::span::Span;

/// A sum that the rows' own ranges do not keep within its bounds.
pub(super) struct Account<'a> {
    pub(super) sum: &'a Sum,
    /// What the rows to come may add up to, and how many of them have a term.
    left: Span,
    rows_left: usize,
    rows: usize,
    term: Span,
    /// What there was to share out above every row's least, and how much of it has been.
    spare: i128,
    shared: i128,
    tests: Option<Tests>,
}

impl<'a> Maker<'a> {
    pub(super) fn accounts(&mut self, draft: &mut Draft) -> Vec<Account<'a>> {
        let spec = self.spec;
        let mut accounts = Vec::new();
        for sum in &spec.scopes[draft.scope].sums {
            let rows = draft.table.rows_with(spec, sum.term);
            let (total, term) = (draft.bounds.spans[sum.total], draft.bounds.spans[sum.term]);
            let possible = term.times(Span::only(rows.len() as i128));
            // The term's own range may rest on the total, so it is the expression that must be harmless.
            let unchecked = draft.bounds.span(&sum.of).times(Span::only(rows.len() as i128));
            if unchecked.and(total) == unchecked {
                draft
                    .narrower
                    .rules
                    .retain(|rule| !rule.is_implied || rule.left != Expr::Name(sum.term));
                continue;
            }
            let wished = match sum.of {
                Expr::Name(id)
                    if spec.names[id].scope == draft.scope && spec.names[id].is_number() =>
                {
                    Some(spec.names[id].column).filter(|&column| draft.is_wished[column])
                }
                _ => None,
            };
            if let Some(column) = wished {
                scale(&mut draft.table.numbers[column], &rows, term, total);
            }
            accounts.push(Account {
                sum,
                left: total,
                rows_left: rows.len(),
                rows: rows.len(),
                term,
                spare: total.high - possible.low,
                shared: 0,
                // Otherwise the first rows would take all.
                tests: (wished.is_none() && (self.size == Size::Max || total.width() == 0))
                    .then_some(self.tests),
            });
        }
        accounts
    }
}

/// Moves all wishes towards one end of their range, in proportion, until they about fit.
fn scale(column: &mut [i128], rows: &[usize], term: Span, total: Span) {
    let sum = rows.iter().fold(0, |sum, &row| Span::ALL.nearest(sum + column[row]));
    if total.holds(sum) {
        return;
    }
    let end = if sum > total.high { term.low } else { term.high };
    let at_end = end as f64 * rows.len() as f64;
    let factor = (total.nearest(sum) as f64 - at_end) / (sum as f64 - at_end);
    for &row in rows {
        column[row] =
            term.nearest(end + ((column[row] - end) as f64 * factor.clamp(0.0, 1.0)) as i128);
    }
}

impl Account<'_> {
    /// Leaves the next row what the rows after it can make up for, and no more than its share.
    pub(super) fn open(&mut self, bounds: &mut Bounds) -> Option<()> {
        let (row, later) = (self.rows - self.rows_left, self.rows_left as i128 - 1);
        let mut allowed = self.left.minus(self.term.times(Span::only(later)));
        if let Some(tests) = self.tests {
            self.shared += tests.share(self.spare.max(0), row, self.rows);
            allowed.high = allowed
                .low
                .max(self.term.low)
                .max(allowed.high - (self.spare - self.shared))
                .min(allowed.high);
        }
        bounds.limit(self.sum.term, allowed)
    }

    pub(super) fn close(&mut self, bounds: &Bounds) {
        self.left = self.left.minus(bounds.span(&self.sum.of));
        self.rows_left -= 1;
    }
}
