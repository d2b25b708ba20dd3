//! A column of numbers: a scale says how large they are, and a pattern how they are arranged.

use super::draw::{nudge, spread, weighted};
use super::special;
use crate::rng::{SeededRng, choose};
use crate::spec::model::Interval;
use rand::RngExt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// A handful of values next to zero.
    Tiny,
    Middling,
    Full,
    /// Every number of digits is equally likely.
    Spread,
    Top,
    Bottom,
    /// The values are near either limit.
    Ends,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    Any,
    Equal,
    Few,
    Rising,
    Falling,
    /// An arithmetic progression.
    Steps,
    Mountain,
    Zigzag,
    Outlier,
    Powers,
    Primes,
    Colliding,
    /// The values are slow to look up in CPython's dict or set.
    Probing,
    /// Together with the column before, pairs of rows have the same hash.
    Twins,
    /// The column is built around this number.
    Aimed(u32),
    /// The values are near other values of the input, or small multiples of them.
    Close,
    /// The values are near those of the column before.
    Follows,
    /// The values are low where those of the column before are high.
    Opposes,
}

/// A scale, and the width of the window from which it draws values.
#[derive(Clone, Copy)]
pub(super) struct Magnitude {
    pub(super) scale: Scale,
    pub(super) width: i128,
}

impl Scale {
    pub(super) fn any(rng: &mut SeededRng) -> Scale {
        use Scale::*;
        let weights =
            [(6, Tiny), (4, Middling), (5, Full), (2, Spread), (3, Top), (1, Bottom), (2, Ends)];
        weighted(rng, &weights)
    }

    pub(super) fn magnitude(self, rng: &mut SeededRng, range: Interval, rows: usize) -> Magnitude {
        let width = match (self, rng.random_range(0..=3)) {
            (Scale::Tiny, _) => choose(rng, &[1, 1, 2, 2, 3, 4, 6, 9]),
            (Scale::Middling, 0) => 2 + rows as i128,
            (Scale::Middling, 1) => 10 + spread(rng, range.width()),
            (Scale::Middling, _) => 10 + spread(rng, 200),
            (_, 0) => spread(rng, range.width() / 4),
            _ => choose(rng, &[0, 1, 1, 2, 5, 20]),
        };
        Magnitude { scale: self, width }
    }
}

impl Pattern {
    pub(super) fn any(rng: &mut SeededRng) -> Pattern {
        use Pattern::*;
        #[rustfmt::skip]
        let weights = [
            (20, Any), (3, Equal), (4, Few), (3, Rising), (3, Falling), (2, Steps), (1, Mountain), (1, Zigzag),
            (3, Outlier), (2, Powers), (1, Primes), (1, Colliding), (4, Close), (1, Follows), (2, Opposes),
        ];
        weighted(rng, &weights)
    }
}

/// How the values of one name are made, for as long as its range stays the same.
pub(super) struct NumberStyle {
    pub(super) range: Interval,
    pub(super) pattern: Pattern,
    scale: Scale,
    window: Interval,
    /// If this is not empty, all values are drawn from it.
    pool: Vec<i128>,
}

impl NumberStyle {
    /// `seen` are other values of the input.
    pub(super) fn new(
        rng: &mut SeededRng,
        range: Interval,
        Magnitude { scale, width }: Magnitude,
        pattern: Pattern,
        rows: usize,
        seen: &[i128],
    ) -> NumberStyle {
        let centre = range.nearest(0);
        let window = range.intersect(match scale {
            Scale::Tiny | Scale::Middling => {
                let (below, above) = choose(rng, &[(1, 1), (1, 1), (1, 1), (0, 1), (1, 0)]);
                let below = if centre == range.high { 1 } else { below };
                let above = if centre == range.low { 1 } else { above };
                Interval::new(centre - below * width, centre + above * width)
            }
            Scale::Top => Interval::at_least(range.high - width),
            Scale::Bottom | Scale::Ends => Interval::at_most(range.low + width),
            Scale::Full | Scale::Spread => range,
        });
        let mut style = NumberStyle { range, pattern, scale, window, pool: Vec::new() };
        let (kind, several) = (rng.random_range(0..=7), rows.min(1 + spread(rng, 40) as usize + 2));
        // Small powers and primes keep a case within a brute force's reach.
        let is_small = matches!(scale, Scale::Tiny | Scale::Middling);
        let near = Interval::new(centre - 8 * width, centre + 8 * width);
        let within = if is_small { range.intersect(near) } else { range };
        style.pool = match pattern {
            Pattern::Equal => vec![style.one(rng)],
            Pattern::Few => (0..2 + spread(rng, 4)).map(|_| style.one(rng)).collect(),
            Pattern::Powers => (0..several).map(|_| special::power(rng, within, kind)).collect(),
            Pattern::Primes => (0..several).map(|_| special::prime(rng, within, kind)).collect(),
            Pattern::Aimed(aim)
                if range.contains(aim.into()) && (rows == 1 || rng.random_ratio(1, 3)) =>
            {
                let aim = [aim.into()];
                (0..several).map(|_| close_to(rng, &aim, range).unwrap_or(aim[0])).collect()
            }
            Pattern::Close | Pattern::Follows | Pattern::Opposes
                if pattern == Pattern::Close || rows == 1 =>
            {
                let seen = [seen, &[style.one(rng)]].concat();
                let close = |_| close_to(rng, &seen, range).unwrap_or_else(|| style.one(rng));
                (0..several).map(close).collect()
            }
            _ => Vec::new(),
        };
        style
    }

    pub(super) fn one(&self, rng: &mut SeededRng) -> i128 {
        match self.scale {
            _ if !self.pool.is_empty() => choose(rng, &self.pool),
            Scale::Spread => self.range.spread(rng),
            Scale::Ends if rng.random() => {
                self.range.high - (self.window.any(rng) - self.range.low)
            }
            _ => self.window.any(rng),
        }
    }

    /// `before` is another column of the same rows, if there is one.
    pub(super) fn column(
        &self,
        rng: &mut SeededRng,
        rows: usize,
        before: Option<&[i128]>,
    ) -> Vec<i128> {
        match (self.pattern, before) {
            _ if rows < 2 => return (0..rows).map(|_| self.one(rng)).collect(),
            (Pattern::Colliding, _) => return special::colliding(rng, self.range, rows),
            (Pattern::Probing, _) => return special::probing(rng, self.range, rows),
            (Pattern::Steps, _) => return self.steps(rng, rows),
            (Pattern::Follows | Pattern::Opposes, Some(before)) => {
                return self.beside(rng, before);
            }
            _ => {}
        }
        let mut column: Vec<i128> = (0..rows).map(|_| self.one(rng)).collect();
        match self.pattern {
            Pattern::Rising => column.sort_unstable(),
            Pattern::Falling => column.sort_unstable_by(|a, b| b.cmp(a)),
            Pattern::Mountain => {
                let (is_valley, (left, right)) = (rng.random(), column.split_at_mut(rows / 2));
                left.sort_unstable_by_key(|&value| if is_valley { -value } else { value });
                right.sort_unstable_by_key(|&value| if is_valley { value } else { -value });
            }
            Pattern::Zigzag => {
                column.sort_unstable();
                let source =
                    |row: usize| if row.is_multiple_of(2) { row / 2 } else { rows - 1 - row / 2 };
                column = (0..rows).map(|row| column[source(row)]).collect();
            }
            Pattern::Outlier => {
                if rng.random() {
                    column = vec![column[0]; rows];
                }
                let places = [0, rows - 1, rows - 1, rng.random_range(..rows)];
                let (row, Interval { low, high }) = (choose(rng, &places), self.range);
                let far = if column[row] - low > high - column[row] { low } else { high };
                let options = [far, far, self.range.any(rng), column[row] + 1, column[row] - 1];
                column[row] = self.range.nearest(choose(rng, &options));
            }
            Pattern::Twins => {
                before.iter().for_each(|before| special::twin(rng, self.range, before, &mut column))
            }
            Pattern::Aimed(aim) => special::aimed(rng, aim, self.range, &mut column),
            Pattern::Few if rng.random_ratio(1, 3) => column.sort_unstable(),
            _ => {}
        }
        column
    }

    fn steps(&self, rng: &mut SeededRng, rows: usize) -> Vec<i128> {
        let last = rows as i128 - 1;
        let widest = (self.range.width() / last).max(1);
        let steps = [1, 1, widest, 1 + spread(rng, widest - 1)];
        let (step, Interval { low, high }) = (choose(rng, &steps), self.range);
        let start = self.one(rng).min(high - step * last).max(low);
        let value = |row: i128| low + (start - low + step * row) % (high - low + 1);
        let mut column: Vec<i128> = (0..=last).map(value).collect();
        if rng.random() {
            column.reverse();
        }
        if rng.random_ratio(1, 4) {
            column.swap(rng.random_range(..rows), rng.random_range(..rows));
        }
        column
    }

    /// Copies or mirrors the column before with some noise, or ranks fresh values by that column.
    fn beside(&self, rng: &mut SeededRng, before: &[i128]) -> Vec<i128> {
        let own =
            before.iter().fold(Interval::new(1, 0), |own, &value| own.hull(Interval::only(value)));
        let opposes = self.pattern == Pattern::Opposes;
        if own.intersect(self.range) == own && rng.random() {
            let noises = [0, 1, spread(rng, own.width() / 8)];
            let noise = choose(rng, &noises);
            let near = |&value: &i128| {
                let value = if opposes { own.low + own.high - value } else { value };
                self.range.nearest(value + Interval::new(-noise, noise).any(rng))
            };
            return before.iter().map(near).collect();
        }
        let mut values: Vec<i128> = before.iter().map(|_| self.one(rng)).collect();
        let mut rows: Vec<usize> = (0..before.len()).collect();
        values.sort_unstable();
        rows.sort_by_key(|&row| if opposes { -before[row] } else { before[row] });
        let mut column = vec![0; before.len()];
        rows.into_iter().zip(values).for_each(|(row, value)| column[row] = value);
        column
    }
}

/// A number of the range that is near one of `seen`, or near a simple function of two of them.
pub(super) fn close_to(rng: &mut SeededRng, seen: &[i128], range: Interval) -> Option<i128> {
    let mut near = || {
        let (a, b) = (choose(rng, seen), choose(rng, seen));
        let options =
            [a, a, a, a, 2 * a, 3 * a, a / 2, a / 3, -a, a + b, a - b, a.saturating_mul(b)];
        choose(rng, &options).saturating_add(nudge(rng))
    };
    (0..if seen.is_empty() { 0 } else { 4 }).map(|_| near()).find(|&value| range.contains(value))
}
