//! Moves repeated values to free ones nearby, so that a column keeps its look.

use crate::generators::Dice;
use crate::spec::span::Span;
use rustc_hash::FxHashMap;

/// The numbers from 0 to below `size` that are not taken yet.
pub(super) struct Free {
    size: i128,
    /// From a taken number, a later one at which to look on.
    next: FxHashMap<i128, i128>,
}

impl Free {
    pub(super) fn new(size: i128) -> Free {
        Free { size, next: FxHashMap::default() }
    }

    pub(super) fn has(&self, number: i128) -> bool {
        !self.next.contains_key(&number)
    }

    /// The first free number from `wish` on, going round at the end.
    pub(super) fn take(&mut self, wish: i128) -> Option<i128> {
        if self.next.len() as i128 >= self.size {
            return None;
        }
        let mut number = wish;
        while let Some(&next) = self.next.get(&number) {
            let further = self.next.get(&next).copied().unwrap_or(next);
            self.next.insert(number, further);
            number = further;
        }
        self.next.insert(number, (number + 1) % self.size);
        Some(number)
    }
}

/// Makes the rows of `columns` differ, within `spans` and with values that `is_allowed` accepts.
pub(super) fn separate(
    dice: &mut Dice,
    columns: &mut [Vec<i128>],
    spans: &[Span],
    is_allowed: &mut dyn FnMut(&[i128]) -> bool,
) -> Option<()> {
    // A row is one number, with a digit for each column. Very wide digits are folded.
    let most = 1 << (120 / spans.len().max(1));
    let bases: Vec<i128> = spans.iter().map(|span| (span.width() + 1).min(most)).collect();
    let mut free = Free::new(bases.iter().product());
    let (scatters, mut row_values) = (dice.one_in(2), vec![0; spans.len()]);
    let mut tries_left = 10_000 + 50 * columns[0].len();
    for row in 0..columns[0].len() {
        let offset = |at: usize| spans[at].nearest(columns[at][row]) - spans[at].low;
        let mut wish =
            (0..bases.len()).fold(0, |wish, at| wish * bases[at] + offset(at) % bases[at]);
        for tried in 1.. {
            tries_left = tries_left.checked_sub(1)?;
            if tried % 8 == 0 || (scatters && !free.has(wish)) {
                wish = Span::new(0, free.size - 1).any(dice);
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
