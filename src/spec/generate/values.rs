//! A column of numbers: a scale says how large they are, and a pattern how they are arranged.

use super::draw::{nudge, spread, weighted};
use super::special;
use crate::rng::SeededRng;
use crate::spec::span::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// A handful of values next to zero.
    Tiny,
    Middling,
    Full,
    /// Over all magnitudes.
    Spread,
    Top,
    Bottom,
    /// Near either limit.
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
    /// Slow to look up in CPython.
    Probing,
    /// With the column before it, rows that have the same hash.
    Twins,
    /// Around the number that the seed names.
    Aimed,
    /// Near other values of the input, or small multiples of them.
    Close,
    /// Near the column before it.
    Follows,
    /// Low where the column before it is high.
    Opposes,
}

/// A scale, with the number of values that it reaches over.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) scale: Scale,
    pub(super) width: i128,
}

impl Scale {
    pub(super) fn any(rng: &mut SeededRng) -> Scale {
        use Scale::*;
        weighted(
            rng,
            &[(6, Tiny), (4, Middling), (5, Full), (2, Spread), (3, Top), (1, Bottom), (2, Ends)],
        )
    }

    pub(super) fn reach(self, rng: &mut SeededRng, span: Span, rows: usize) -> Reach {
        let width = match (self, rng.between(0, 3)) {
            (Scale::Tiny, _) => rng.pick(&[1, 1, 2, 2, 3, 4, 6, 9]),
            (Scale::Middling, 0) => 2 + rows as i128,
            (Scale::Middling, 1) => 10 + spread(rng, span.width()),
            (Scale::Middling, _) => 10 + spread(rng, 200),
            (_, 0) => spread(rng, span.width() / 4),
            _ => rng.pick(&[0, 1, 1, 2, 5, 20]),
        };
        Reach { scale: self, width }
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
pub(super) struct Style {
    pub(super) span: Span,
    pub(super) pattern: Pattern,
    scale: Scale,
    window: Span,
    /// If there are any, the values come from these.
    pool: Vec<i128>,
}

impl Style {
    /// `seen` are other values of the input.
    pub(super) fn new(
        rng: &mut SeededRng,
        span: Span,
        (reach, pattern): (Reach, Pattern),
        rows: usize,
        seen: &[i128],
    ) -> Style {
        let (Reach { scale, width }, centre) = (reach, span.nearest(0));
        let window = span.and(match scale {
            Scale::Tiny | Scale::Middling => {
                let (below, above) = rng.pick(&[(1, 1), (1, 1), (1, 1), (0, 1), (1, 0)]);
                let below = if centre == span.high { 1 } else { below };
                Span::new(
                    centre - below * width,
                    centre + width * if centre == span.low { 1 } else { above },
                )
            }
            Scale::Top => Span::at_least(span.high - width),
            Scale::Bottom | Scale::Ends => Span::at_most(span.low + width),
            Scale::Full | Scale::Spread => span,
        });
        let mut style = Style { span, pattern, scale, window, pool: Vec::new() };
        let (kind, several) = (rng.between(0, 7), rows.min(1 + spread(rng, 40) as usize + 2));
        // Small powers and primes keep a case within a brute force's reach.
        let within = if matches!(scale, Scale::Tiny | Scale::Middling) {
            span.and(Span::new(centre - 8 * width, centre + 8 * width))
        } else {
            span
        };
        style.pool = match pattern {
            Pattern::Equal => vec![style.one(rng)],
            Pattern::Few => (0..2 + spread(rng, 4)).map(|_| style.one(rng)).collect(),
            Pattern::Powers => (0..several).map(|_| special::power(rng, within, kind)).collect(),
            Pattern::Primes => (0..several).map(|_| special::prime(rng, within, kind)).collect(),
            Pattern::Aimed if span.holds(rng.aim().into()) && (rows == 1 || rng.one_in(3)) => {
                let aim = [rng.aim().into()];
                (0..several).map(|_| close_to(rng, &aim, span).unwrap_or(aim[0])).collect()
            }
            Pattern::Close | Pattern::Follows | Pattern::Opposes
                if pattern == Pattern::Close || rows == 1 =>
            {
                let mut seen = seen.to_vec();
                seen.push(style.one(rng));
                (0..several)
                    .map(|_| close_to(rng, &seen, span).unwrap_or_else(|| style.one(rng)))
                    .collect()
            }
            _ => Vec::new(),
        };
        style
    }

    pub(super) fn one(&self, rng: &mut SeededRng) -> i128 {
        match self.scale {
            _ if !self.pool.is_empty() => rng.pick(&self.pool),
            Scale::Spread => self.span.spread(rng),
            Scale::Ends if rng.one_in(2) => self.span.high - (self.window.any(rng) - self.span.low),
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
            (Pattern::Colliding, _) => return special::colliding(rng, self.span, rows),
            (Pattern::Probing, _) => return special::probing(rng, self.span, rows),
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
                let (is_valley, (left, right)) = (rng.one_in(2), column.split_at_mut(rows / 2));
                left.sort_unstable_by_key(|&value| if is_valley { -value } else { value });
                right.sort_unstable_by_key(|&value| if is_valley { value } else { -value });
            }
            Pattern::Zigzag => {
                column.sort_unstable();
                column = (0..rows)
                    .map(|row| column[if row % 2 == 0 { row / 2 } else { rows - 1 - row / 2 }])
                    .collect();
            }
            Pattern::Outlier => {
                if rng.one_in(2) {
                    column = vec![column[0]; rows];
                }
                let row = [0, rows - 1, rows - 1, rng.index(rows)][rng.index(4)];
                let far = if column[row] - self.span.low > self.span.high - column[row] {
                    self.span.low
                } else {
                    self.span.high
                };
                let options = [far, far, self.span.any(rng), column[row] + 1, column[row] - 1];
                column[row] = self.span.nearest(rng.pick(&options));
            }
            Pattern::Twins => {
                before.iter().for_each(|before| special::twin(rng, self.span, before, &mut column))
            }
            Pattern::Aimed => special::aim(rng, self.span, &mut column),
            Pattern::Few if rng.one_in(3) => column.sort_unstable(),
            _ => {}
        }
        column
    }

    fn steps(&self, rng: &mut SeededRng, rows: usize) -> Vec<i128> {
        let last = rows as i128 - 1;
        let widest = (self.span.width() / last).max(1);
        let step = [1, 1, widest, 1 + spread(rng, widest - 1)][rng.index(4)];
        let start = self.one(rng).min(self.span.high - step * last).max(self.span.low);
        let mut column: Vec<i128> = (0..=last)
            .map(|row| {
                self.span.low + (start - self.span.low + step * row) % (self.span.width() + 1)
            })
            .collect();
        if rng.one_in(2) {
            column.reverse();
        }
        if rng.one_in(4) {
            column.swap(rng.index(rows), rng.index(rows));
        }
        column
    }

    /// The other column again, mirrored or not; or values of its own, ranked against that one.
    fn beside(&self, rng: &mut SeededRng, before: &[i128]) -> Vec<i128> {
        let own = before.iter().fold(Span::new(1, 0), |own, &value| own.or(Span::only(value)));
        let opposes = self.pattern == Pattern::Opposes;
        if own.and(self.span) == own && rng.one_in(2) {
            let noise = [0, 1, spread(rng, own.width() / 8)][rng.index(3)];
            let near = |&value: &i128| {
                let value = if opposes { own.low + own.high - value } else { value };
                self.span.nearest(value + Span::new(-noise, noise).any(rng))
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

pub(super) fn close_to(rng: &mut SeededRng, seen: &[i128], span: Span) -> Option<i128> {
    let mut near = || {
        let (a, b) = (rng.pick(seen), rng.pick(seen));
        let options =
            [a, a, a, a, 2 * a, 3 * a, a / 2, a / 3, -a, a + b, a - b, a.saturating_mul(b)];
        rng.pick(&options).saturating_add(nudge(rng))
    };
    (0..if seen.is_empty() { 0 } else { 4 }).map(|_| near()).find(|&value| span.holds(value))
}
