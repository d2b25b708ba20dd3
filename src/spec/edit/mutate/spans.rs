//! Gives a stretch of a column, or all of it, a pattern.

use super::Mutation;
use super::column::Column;
use crate::rng::choose;
use crate::spec::edit::slopes::Slope;
use rand::RngExt;
use rand::seq::SliceRandom;
use std::ops::Range;

/// The first few ways give a span a shape of its own: constant, a slope or a zigzag.
const SHAPES: u32 = 5;
const ALL_WAYS: u32 = 13;

impl Mutation<'_> {
    /// A part of `0..length` that is not empty, unless `length` is 0.
    pub(super) fn any_span(&mut self, length: usize) -> Range<usize> {
        let [a, b] = [(); 2].map(|()| self.rng.random_range(..length.max(1)));
        match self.rng.random_range(0..6) {
            0 => 0..length,
            1 => 0..(a + 1).min(length),
            2 => a..length,
            3 => a..(a + 1).min(length),
            _ => a.min(b)..(a.max(b) + 1).min(length),
        }
    }

    pub(super) fn edit_span(&mut self, mut column: Column, is_whole: bool) -> Option<()> {
        let (length, range) = (column.values.len(), column.range);
        let ways = if is_whole && self.rng.random() { SHAPES } else { ALL_WAYS };
        let is_whole = is_whole || self.rng.random_ratio(1, 3);
        let span = if is_whole { 0..length } else { self.any_span(length) };
        let first = column.values[span.start];
        let other = self.value_for(&column, first);
        let (start, count) = (choose(self.rng, &[first, other]), span.len());
        // Counting from here stays within the range, where that has enough values.
        let least = start.min(range.high - count as i128 + 1).max(range.low);
        let values = &mut column.values[span];
        let mut set = |value: &dyn Fn(usize, i128) -> i128| {
            values.iter_mut().enumerate().for_each(|(at, own)| *own = value(at, *own));
        };
        match self.rng.random_range(0..ways) {
            0 => set(&|_, _| start),
            1..=3 => {
                let slope = choose(self.rng, &Slope::ALL);
                set(&|at, _| least + slope.rank(at, count) as i128);
            }
            4 => set(&|at, _| if at % 2 == 0 { first } else { other }),
            5 => set(&|_, value| value + other - first),
            6 => {
                let factor = choose(self.rng, &[2, 3, 10, 1_000, 1 << 16]);
                set(&|_, value| range.nearest(value.saturating_mul(factor)));
            }
            7 => set(&|_, value| range.high - (value - range.low)),
            8 => values.sort_unstable(),
            9 => values.reverse(),
            10 => values.shuffle(self.rng),
            11 => (0..count / 2).for_each(|at| values[count - 1 - at] = values[at]),
            _ => {
                let period = self.rng.random_range(1..=count.div_ceil(2));
                (period..count).for_each(|at| values[at] = values[at - period]);
            }
        }
        self.store(&column)
    }
}
