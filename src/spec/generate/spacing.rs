//! Makes a column's values differ by moving each as little as the rules allow. It serves where few
//! values are allowed, or where their sum must stay small, so that random tries would not do.

use super::draft::TableDraft;
use crate::spec::model::{Interval, NameId};

/// The shares of their distance from the lower limit that values keep are halved this many times.
const BISECTIONS: u32 = 8;

impl TableDraft<'_> {
    /// Distinct values in the same order as `preferred`, each as near to its own as it can be.
    pub(super) fn spaced(&self, name: NameId, preferred: &[i128]) -> Option<Vec<i128>> {
        let range = self.bounds.ranges[name];
        let is_free = self.propagator.rules.iter().all(|rule| !rule.names().contains(&name));
        let allowed = |within: Interval, near: i128| match within.intersect(range) {
            within if within.is_empty() => None,
            within if is_free => Some(within.nearest(near)),
            within => {
                let mut bounds = self.propagator.assuming(&self.bounds, name, within)?;
                self.propagator.assign(&mut bounds, name, near)
            }
        };
        let mut rows: Vec<usize> = (0..preferred.len()).collect();
        rows.sort_by_key(|&row| preferred[row]);
        let (mut values, mut least) = (preferred.to_vec(), range.low);
        for &row in &rows {
            values[row] =
                allowed(Interval::at_least(least), preferred[row]).unwrap_or(range.high + 1);
            least = values[row] + 1;
        }
        // Values that were pushed past the upper limit now push the others back.
        let mut most = range.high;
        for &row in rows.iter().rev() {
            if values[row] > most {
                values[row] = allowed(Interval::at_most(most), most)?;
            }
            most = values[row] - 1;
        }
        Some(values)
    }

    /// Distinct values like `preferred`, drawn towards their lower limit until their sum fits.
    pub(super) fn spaced_within(
        &self,
        name: NameId,
        preferred: &[i128],
        total: i128,
    ) -> Option<Vec<i128>> {
        let low = self.bounds.ranges[name].low;
        let keeping = |share: f64| {
            let lowered =
                preferred.iter().map(|value| low + ((value - low) as f64 * share) as i128);
            let values = self.spaced(name, &lowered.collect::<Vec<i128>>())?;
            let sum = values.iter().fold(0, |sum, value| Interval::ALL.nearest(sum + value));
            (sum <= total).then_some(values)
        };
        let (mut best, mut share) = (keeping(0.0)?, 0.0);
        for step in 0..=BISECTIONS {
            let more = share + 0.5_f64.powi(step as i32);
            if let Some(values) = (more <= 1.0).then(|| keeping(more)).flatten() {
                (best, share) = (values, more);
            }
        }
        Some(best)
    }
}
