//! Two columns in order, as the `l r` of queries and of intervals.

use super::draw::{spread, weighted};
use crate::rng::{SeededRng, choose};
use crate::spec::model::Interval;
use rand::RngExt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Segments {
    Any,
    Points,
    Short,
    Whole,
    /// Each segment starts at the first place or ends at the last.
    Flush,
    Nested,
    /// They follow one another, with gaps, touching or sharing an end.
    Chain,
    /// Each row has one of the other ways.
    Mixed,
}

impl Segments {
    pub(super) fn any(rng: &mut SeededRng) -> Segments {
        use Segments::*;
        let weights = [
            (8, Any),
            (1, Points),
            (3, Short),
            (1, Whole),
            (1, Flush),
            (1, Nested),
            (2, Chain),
            (3, Mixed),
        ];
        weighted(rng, &weights)
    }

    /// Makes segments of two independent columns. `gap` is the least that `r - l` may be.
    pub(super) fn arrange(
        self,
        rng: &mut SeededRng,
        [lefts, rights]: &mut [Vec<i128>; 2],
        whole: Interval,
        gap: i128,
    ) {
        let rows = lefts.len();
        if matches!(self, Segments::Nested | Segments::Chain) {
            let mut ends = [&lefts[..], &rights[..]].concat();
            ends.sort_unstable();
            let (touch, is_reversed) = (choose(rng, &[None, Some(0), Some(1)]), rng.random());
            for row in 0..rows {
                let at = if is_reversed { rows - 1 - row } else { row };
                (lefts[row], rights[row]) = match (self, touch) {
                    (Segments::Nested, _) => (ends[at], ends[2 * rows - 1 - at]),
                    (_, Some(space)) if at > 0 => {
                        ((ends[2 * at - 1] + space).min(ends[2 * at + 1]), ends[2 * at + 1])
                    }
                    _ => (ends[2 * at], ends[2 * at + 1]),
                };
            }
        }
        let slacks = [0, 1, 3, spread(rng, whole.width() / rows.max(8) as i128 * 2)];
        let slack = choose(rng, &slacks);
        for (left, right) in lefts.iter_mut().zip(rights) {
            let way = if self == Segments::Mixed { Segments::any(rng) } else { self };
            let (low, high) = match way {
                Segments::Points => (*left, *left),
                Segments::Short => (*left, *left + Interval::new(0, slack + 1).any(rng)),
                Segments::Whole => {
                    let margin = Interval::new(0, slack);
                    (whole.low + margin.any(rng), whole.high - margin.any(rng))
                }
                Segments::Flush if rng.random() => (whole.low, *right),
                Segments::Flush => (*left, whole.high),
                _ => (i128::min(*left, *right), i128::max(*left, *right)),
            };
            *left = whole.nearest(low.min(whole.high - gap));
            *right = whole.nearest(high.max(*left + gap));
        }
    }
}
