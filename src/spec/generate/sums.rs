//! Keeps the rows of a table to what its sums allow.

use super::draft::TableDraft;
use super::generator::Generator;
use super::sizes::{Size, TestSplit};
use crate::spec::model::{Expr, Guard, Interval, NameId, Rule, Sum};
use crate::spec::solve::Bounds;

/// A sum that the rows' own ranges do not keep within its bounds.
pub(super) struct SumBudget<'a> {
    sum: &'a Sum,
    /// Only the rows of this form have a term.
    guard: Option<Guard>,
    /// What the remaining rows may add up to.
    left: Interval,
    rows_left: usize,
    rows: usize,
    term: Interval,
    /// How much the total may exceed the rows' least terms, and how much of that has been handed out.
    spare: i128,
    shared: i128,
    tests: Option<TestSplit>,
}

impl<'a> Generator<'a> {
    pub(super) fn budgets(&mut self, draft: &mut TableDraft) -> Vec<SumBudget<'a>> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let mut budgets = Vec::new();
        let counts_letters =
            |sum: &Sum| sum.counted.as_ref().is_some_and(|(id, _)| spec.names[*id].is_word());
        for sum in own.sums.iter().filter(|sum| !counts_letters(sum)) {
            let rows = draft.table.rows_with(spec, sum.term);
            let (total, term) = (draft.bounds.ranges[sum.total], draft.bounds.ranges[sum.term]);
            let possible = term.times(Interval::only(rows.len() as i128));
            // The term's range may have been narrowed by the total, so the expression's is used.
            let unlimited = draft.bounds.range(&sum.of).times(Interval::only(rows.len() as i128));
            if unlimited.intersect(total) == unlimited {
                let is_needed =
                    |rule: &&Rule| !rule.is_implied || rule.left != Expr::Name(sum.term);
                draft.propagator.rules.retain(is_needed);
                continue;
            }
            let is_summed =
                |id: &&NameId| sum.of == Expr::Name(**id) && spec.names[**id].is_number();
            let summed = own.columns.iter().find(is_summed);
            let filled =
                summed.map(|&id| spec.column(id)).filter(|&column| draft.is_filled[column]);
            let is_too_large =
                filled.is_some_and(|it| sum_of(&draft.table.numbers[it], &rows) > total.high);
            if let Some(column) = filled {
                scale(&mut draft.table.numbers[column], &rows, term, total);
            }
            // Scaling makes values equal that must differ.
            if let Some(&name) = summed.filter(|_| is_too_large && filled.is_some())
                && own.properties.iter().any(|it| it.kind.forbids_repeats() && it.names == [name])
                && let Some(values) =
                    draft.spaced_within(name, &draft.table.values(spec, name), total.high)
            {
                draft.put(name, &values);
            }
            budgets.push(SumBudget {
                sum,
                guard: spec.names[sum.term].guard(),
                left: total,
                rows_left: rows.len(),
                rows: rows.len(),
                term,
                spare: total.high - possible.low,
                shared: 0,
                // Without a share for each row, the first rows would take the whole total.
                tests: (filled.is_none()
                    && sum.counted.is_none()
                    && (self.size == Size::Max || total.width() == 0))
                    .then_some(self.tests),
            });
        }
        budgets
    }
}

fn sum_of(column: &[i128], rows: &[usize]) -> i128 {
    rows.iter().fold(0, |sum, &row| Interval::ALL.nearest(sum + column[row]))
}

/// Moves all values towards one end of their range, in proportion, until their sum about fits.
fn scale(column: &mut [i128], rows: &[usize], term: Interval, total: Interval) {
    let sum = sum_of(column, rows);
    if total.contains(sum) {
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

impl SumBudget<'_> {
    /// Limits the next row's term to what the later rows can make up for, and to its share.
    pub(super) fn open(&mut self, bounds: &mut Bounds) -> Option<()> {
        if !bounds.is_in(self.guard) {
            return Some(());
        }
        let (row, later) = (self.rows - self.rows_left, self.rows_left as i128 - 1);
        let mut allowed = self.left.minus(self.term.times(Interval::only(later)));
        if let Some(tests) = self.tests {
            self.shared += tests.share(self.spare.max(0), row, self.rows);
            let share = allowed.high - (self.spare - self.shared);
            allowed.high = share.max(allowed.low).max(self.term.low).min(allowed.high);
        }
        bounds.limit(self.sum.term, allowed)
    }

    pub(super) fn close(&mut self, bounds: &Bounds) {
        if bounds.is_in(self.guard) {
            self.left = self.left.minus(bounds.range(&self.sum.of));
            self.rows_left -= 1;
        }
    }
}
