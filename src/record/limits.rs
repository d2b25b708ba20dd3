//! How near a run's inputs came to the ends of a description's ranges.

use serde::{Deserialize, Serialize};

/// One end of the range of one name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Limit {
    pub(crate) name: String,
    pub(crate) limit: String,
    /// The value nearest to the limit in any input, and in any input that had an answer.
    pub(crate) run: Option<Nearest>,
    pub(crate) checked: Option<Nearest>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Nearest {
    pub(crate) value: String,
    /// How far it is from the limit, as a share of the whole range.
    pub(crate) gap: f64,
}

impl Limit {
    pub(crate) fn is_reached(&self) -> bool {
        self.run.as_ref().is_some_and(|nearest| nearest.gap == 0.0)
    }

    /// The share of the range, at this end, that only inputs without an answer had.
    pub(crate) fn unchecked_share(&self) -> f64 {
        let both = self.checked.as_ref().zip(self.run.as_ref());
        both.map_or(0.0, |(checked, run)| checked.gap - run.gap)
    }

    /// Takes the nearer values of the two.
    pub(super) fn join(&mut self, other: Limit) {
        for (own, other) in [(&mut self.run, other.run), (&mut self.checked, other.checked)] {
            *own = own.take().into_iter().chain(other).min_by(|a, b| a.gap.total_cmp(&b.gap));
        }
    }
}
