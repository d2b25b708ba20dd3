//! Changes one value or letter, or two.

use super::Mutation;
use super::column::Column;
use crate::rng::choose;
use crate::spec::model::{Interval, NameId};
use rand::RngExt;

impl Mutation<'_> {
    pub(super) fn edit_value(&mut self, mut column: Column) -> Option<()> {
        let [at, other] = [(); 2].map(|()| self.rng.random_range(..column.values.len()));
        let old = column.values[at];
        match self.rng.random_range(0..16) {
            0..4 if !self.hints.operands.is_empty() => self.follow_operands(&mut column, at)?,
            4 | 5 if at != other => column.values.swap(at, other),
            // Their sum stays the same, and so do the comparisons that depend only on that.
            6 => {
                let amount = choose(self.rng, &[1, 1, 2, old / 2, old - column.range.low]);
                column.values[at] -= amount;
                self.store(&column)?;
                column = Some(column).filter(|_| at != other).or_else(|| self.any_column())?;
                let at = other % column.values.len();
                column.values[at] += amount;
            }
            7 => {
                let new = self.value_for(&column, old);
                column.values.iter_mut().filter(|it| **it == old).for_each(|it| *it = new);
            }
            8 | 9 if self.spec.names[column.name].is_number() => {
                column.values[at] = self.any_value()?;
            }
            _ => column.values[at] = self.value_for(&column, old),
        }
        self.store(&column)
    }

    /// A value to try in place of `old`.
    pub(super) fn value_for(&mut self, column: &Column, old: i128) -> i128 {
        let (name, range) = (&self.spec.names[column.name], column.range);
        let (nudge, sign) = (choose(self.rng, &[0, 0, 0, 0, 1, -1]), choose(self.rng, &[1, -1]));
        let value = match self.rng.random_range(0..16) {
            way if !name.is_number() && way < 12 => None,
            0..3 => Some(old + sign * choose(self.rng, &[1, 1, 1, 2, 3])),
            3 => Some(old + sign * self.any_magnitude(range.width())),
            4 => Some(range.nearest(0) + sign * self.any_magnitude(range.width())),
            5 => Some(choose(self.rng, &[range.low, range.high, 0, 1]) + nudge),
            6 => Some(choose(self.rng, &[2 * old, old / 2, 3 * old, 10 * old, old / 10, -old])),
            7 | 8 => self.any_of(self.hints.numbers).map(|number| {
                Interval::ALL.nearest(number.saturating_mul(10_i128.pow(name.decimals))) + nudge
            }),
            9 => self.derived_value().map(|value| value + nudge),
            10 | 11 => self.any_value().map(|value| value + nudge),
            12..15 => self.any_of(&column.values).map(|value| value + nudge),
            _ => None,
        };
        let usable = value.map(|value| range.nearest(value)).filter(|&value| value != old);
        usable.unwrap_or_else(|| {
            // Drawing among the others wastes no try where there are only two values.
            let drawn = self.rng.random_range(range.low..=(range.high - 1).max(range.low));
            drawn + i128::from(drawn >= old)
        })
    }

    /// From 1 to about `most`, with each order of magnitude equally likely.
    fn any_magnitude(&mut self, most: i128) -> i128 {
        let bits = self.rng.random_range(0..=most.max(1).ilog2());
        self.rng.random_range(1 << bits..2 << bits)
    }

    fn any_numbers(&mut self) -> Option<Vec<i128>> {
        let is_number = |id: NameId| self.spec.names[id].is_number();
        Some(Column::any(self.spec, &self.input, self.rng, is_number)?.values)
    }

    fn any_value(&mut self) -> Option<i128> {
        let values = self.any_numbers()?;
        self.any_of(&values)
    }

    /// What a program might compute from other values, and compare with this one.
    fn derived_value(&mut self) -> Option<i128> {
        let (a, b, values) = (self.any_value()?, self.any_value()?, self.any_numbers()?);
        let span = &values[self.any_span(values.len())];
        let sum = span.iter().fold(0, |sum: i128, value| sum.saturating_add(*value));
        let options =
            [a + b, a - b, a.saturating_mul(b), a.saturating_mul(a), (a + b) / 2, sum, sum];
        Some(Interval::ALL.nearest(choose(self.rng, &options)))
    }

    /// Tries to make the operands of a comparison equal. If one of them is in the column, the other
    /// takes its place. Otherwise it may be a sum with a multiple of some value, which is moved.
    fn follow_operands(&mut self, column: &mut Column, at: usize) -> Option<()> {
        let letters = self.spec.names[column.name].letters().unwrap_or_default();
        let rank = |operand: i64| letters.iter().position(|&letter| i64::from(letter) == operand);
        let operands = self.any_of(self.hints.operands)?;
        let [mut from, mut to] = operands.map(|it| rank(it).map_or(it.into(), |rank| rank as i128));
        if self.rng.random() {
            (from, to) = (to, from);
        }
        let nudge = choose(self.rng, &[0, 0, 0, 0, 0, 0, 1, -1]);
        let places: Vec<usize> =
            (0..column.values.len()).filter(|&place| column.values[place] == from).collect();
        if let Some(place) = self.any_of(&places).filter(|_| self.rng.random_ratio(3, 4)) {
            column.values[place] = to + nudge;
        } else {
            let factor = match self.rng.random_range(0..8) {
                0..5 => 1,
                5 | 6 => self.rng.random_range(2..=4),
                _ => self.any_value().filter(|&value| value != 0).unwrap_or(2),
            };
            column.values[at] += (to - from) / factor + nudge;
        }
        Some(())
    }
}
