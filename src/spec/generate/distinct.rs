//! Moves repeated values to free ones nearby, so that a column keeps its look.

use crate::rng::SeededRng;
use crate::spec::span::Span;
use rustc_hash::FxHashMap;

/// The numbers from 0 to below `size` that are not taken yet.
pub(super) struct Free {
    size: i128,
    left: i128,
    /// From a taken number, a later one at which to look on: by place where most will be taken.
    dense: Vec<Option<u32>>,
    sparse: FxHashMap<i128, i128>,
}

impl Free {
    /// About `wanted` will be taken.
    pub(super) fn new(size: i128, wanted: usize) -> Free {
        let dense = vec![None; if size <= 8 * wanted as i128 { size as usize } else { 0 }];
        Free { size, left: size, dense, sparse: FxHashMap::default() }
    }

    fn next(&self, number: i128) -> Option<i128> {
        if self.dense.is_empty() {
            self.sparse.get(&number).copied()
        } else {
            self.dense[number as usize].map(i128::from)
        }
    }

    fn link(&mut self, number: i128, next: i128) {
        if self.dense.is_empty() {
            self.sparse.insert(number, next);
        } else {
            self.dense[number as usize] = Some(next as u32);
        }
    }

    fn has(&self, number: i128) -> bool {
        self.next(number).is_none()
    }

    /// The first free number from `wish` on, going round at the end.
    pub(super) fn take(&mut self, wish: i128) -> Option<i128> {
        self.left = Some(self.left - 1).filter(|&left| left >= 0)?;
        let mut number = wish;
        while let Some(next) = self.next(number) {
            let further = self.next(next).unwrap_or(next);
            self.link(number, further);
            number = further;
        }
        self.link(number, if number + 1 == self.size { 0 } else { number + 1 });
        Some(number)
    }
}

/// Makes the rows of `columns` differ, within `spans` and with values that `is_allowed` accepts.
pub(super) fn separate(
    rng: &mut SeededRng,
    columns: &mut [Vec<i128>],
    spans: &[Span],
    is_allowed: &mut dyn FnMut(&[i128]) -> bool,
) -> Option<()> {
    // A row is one number, with a digit for each column. Very wide digits are folded.
    let most = 1 << (120 / spans.len().max(1));
    let bases: Vec<i128> = spans.iter().map(|span| (span.width() + 1).min(most)).collect();
    let mut free = Free::new(bases.iter().product(), columns[0].len());
    let (scatters, mut row_values) = (rng.one_in(2), vec![0; spans.len()]);
    let mut tries_left = 10_000 + 50 * columns[0].len();
    for row in 0..columns[0].len() {
        let offset = |at: usize| spans[at].nearest(columns[at][row]) - spans[at].low;
        let mut wish =
            (0..bases.len()).fold(0, |wish, at| wish * bases[at] + offset(at) % bases[at]);
        for tried in 1.. {
            tries_left = tries_left.checked_sub(1)?;
            if tried % 8 == 0 || (scatters && !free.has(wish)) {
                wish = Span::new(0, free.size - 1).any(rng);
            }
            let mut rest = free.take(wish)?;
            for at in (0..bases.len()).rev() {
                let fold = offset(at) - offset(at) % bases[at];
                row_values[at] = spans[at].nearest(spans[at].low + fold + rest % bases[at]);
                rest /= bases[at];
            }
            if is_allowed(&row_values) {
                break;
            }
        }
        columns.iter_mut().zip(&row_values).for_each(|(column, value)| column[row] = *value);
    }
    Some(())
}
