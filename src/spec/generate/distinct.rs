//! Moves repeated values to free ones nearby, so that a column keeps its scale and its pattern.

use crate::rng::SeededRng;
use crate::spec::model::Interval;
use rand::RngExt;
use rustc_hash::FxHashMap;

/// The numbers from 0 to below `size` that are not taken yet.
pub(super) struct FreeNumbers {
    size: i128,
    left: i128,
    /// Each taken number links to a later one, at which the search for a free one goes on. The
    /// links are in `dense` if a large share of the numbers will be taken, and otherwise in `sparse`.
    dense: Vec<Option<u32>>,
    sparse: FxHashMap<i128, i128>,
}

impl FreeNumbers {
    /// `wanted` estimates how many numbers will be taken.
    pub(super) fn new(size: i128, wanted: usize) -> FreeNumbers {
        let dense = vec![None; if size <= 8 * wanted as i128 { size as usize } else { 0 }];
        FreeNumbers { size, left: size, dense, sparse: FxHashMap::default() }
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

    /// Takes the first free number from `preferred` on, wrapping round at the end.
    pub(super) fn take(&mut self, preferred: i128) -> Option<i128> {
        self.left = Some(self.left - 1).filter(|&left| left >= 0)?;
        let mut number = preferred;
        while let Some(next) = self.next(number) {
            let further = self.next(next).unwrap_or(next);
            self.link(number, further);
            number = further;
        }
        self.link(number, if number + 1 == self.size { 0 } else { number + 1 });
        Some(number)
    }
}

/// Makes the rows of `columns` differ, within `ranges` and with values that `is_allowed` accepts.
pub(super) fn separate(
    rng: &mut SeededRng,
    columns: &mut [Vec<i128>],
    ranges: &[Interval],
    is_allowed: &mut dyn FnMut(&[i128]) -> bool,
) -> Option<()> {
    // A row is encoded as one number, with a digit for each column. A very wide range is folded.
    let most = 1 << (120 / ranges.len().max(1));
    let bases: Vec<i128> = ranges.iter().map(|range| (range.width() + 1).min(most)).collect();
    let mut free = FreeNumbers::new(bases.iter().product(), columns[0].len());
    let (scatters, mut row_values) = (rng.random(), vec![0; ranges.len()]);
    let mut tries_left = 10_000 + 50 * columns[0].len();
    for row in 0..columns[0].len() {
        let offset = |at: usize| ranges[at].nearest(columns[at][row]) - ranges[at].low;
        let append = |code: i128, at: usize| code * bases[at] + offset(at) % bases[at];
        let mut preferred = (0..bases.len()).fold(0, append);
        for tried in 1.. {
            tries_left = tries_left.checked_sub(1)?;
            if tried % 8 == 0 || (scatters && free.next(preferred).is_some()) {
                preferred = Interval::new(0, free.size - 1).any(rng);
            }
            let mut rest = free.take(preferred)?;
            for at in (0..bases.len()).rev() {
                let fold = offset(at) - offset(at) % bases[at];
                row_values[at] = ranges[at].nearest(ranges[at].low + fold + rest % bases[at]);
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
