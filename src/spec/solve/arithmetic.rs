//! Interval arithmetic, forwards and backwards. A result contains every value that is possible.

use crate::spec::model::{INFINITY, Interval, Operator};

impl Interval {
    pub(crate) fn plus(self, other: Interval) -> Interval {
        let end = |a: i128, b: i128, infinity: i128| {
            if a == infinity || b == infinity {
                infinity
            } else {
                (a + b).clamp(-INFINITY, INFINITY)
            }
        };
        Interval::new(end(self.low, other.low, -INFINITY), end(self.high, other.high, INFINITY))
    }

    pub(crate) fn minus(self, other: Interval) -> Interval {
        self.plus(other.negated())
    }

    pub(crate) fn times(self, other: Interval) -> Interval {
        self.corners(Operator::Multiply, other)
    }

    /// The numbers whose product with a number of `factor` can be in this interval.
    pub(crate) fn quotient(self, factor: Interval) -> Interval {
        if factor.high < 0 {
            return self.negated().quotient(factor.negated());
        } else if factor.low < 0 || factor.high == 0 || (factor.low == 0 && self.contains(0)) {
            return Interval::ALL;
        }
        let most = |product: i128| match product {
            INFINITY => INFINITY,
            0.. => product / factor.low.max(1),
            _ => product.div_euclid(factor.high),
        };
        Interval::new(-most(-self.low), most(self.high))
    }

    /// How many numbers of `term` can add up to one of this interval. Zeros add any number more.
    pub(crate) fn terms_needed(self, term: Interval) -> Interval {
        let count = self.quotient(term);
        if term.contains(0) { Interval::at_least(count.low) } else { count }
    }

    pub(crate) fn apply(self, operator: Operator, other: Interval) -> Interval {
        match operator {
            Operator::Add => self.plus(other),
            Operator::Subtract => self.minus(other),
            Operator::Min => Interval::new(self.low.min(other.low), self.high.min(other.high)),
            Operator::Max => Interval::new(self.low.max(other.low), self.high.max(other.high)),
            Operator::Multiply => self.times(other),
            _ if self.width() == 0 && other.width() == 0 => self.corners(operator, other),
            Operator::Divide if other.low > 0 => {
                let quotient = self.corners(operator, other);
                let end = |own: i128, end: i128| if own.abs() == INFINITY { own } else { end };
                Interval::new(end(self.low, quotient.low), end(self.high, quotient.high))
            }
            Operator::Remainder => Interval::new(0, other.abs().high - 1),
            Operator::Power if self.low >= 1 => {
                self.corners(operator, Interval::new(other.low.max(0), other.high.max(0)))
            }
            Operator::Power if other.single().is_some_and(|power| power > 0) => {
                (if other.low % 2 == 0 { self.abs() } else { self }).corners(operator, other)
            }
            Operator::Divide | Operator::Power => Interval::ALL,
        }
    }

    /// The hull of the results at the four corners, for an operator that is monotone in each operand.
    fn corners(self, operator: Operator, other: Interval) -> Interval {
        let mut hull = Interval::new(INFINITY, -INFINITY);
        for a in [self.low, self.high] {
            for value in [other.low, other.high].into_iter().filter_map(|b| operator.apply(a, b)) {
                hull = Interval::new(hull.low.min(value), hull.high.max(value));
            }
        }
        hull
    }
}

/// The numbers from 0 up whose squares are in `squares`.
pub(super) fn roots(squares: Interval) -> Interval {
    let low = if squares.low > 0 { (squares.low - 1).isqrt() + 1 } else { 0 };
    Interval::new(low, squares.high.isqrt())
}

/// What the operands, known to be in `a` and `b`, must be for the result to be in `wanted`.
pub(super) fn operands(
    operator: Operator,
    a: Interval,
    b: Interval,
    wanted: Interval,
) -> (Interval, Interval) {
    match operator {
        Operator::Add => (wanted.minus(b), wanted.minus(a)),
        Operator::Subtract => (wanted.plus(b), a.minus(wanted)),
        Operator::Multiply => (wanted.quotient(b), wanted.quotient(a)),
        Operator::Divide if b.low > 0 => (wanted.times(b).plus(Interval::new(0, b.high - 1)), b),
        Operator::Remainder if b.low > 0 && b.width() == 0 && a != Interval::ALL => {
            let step = |from: i128, to: i128, by: i128| {
                if wanted.contains(from.rem_euclid(b.low)) {
                    0
                } else {
                    (by * (to - from)).rem_euclid(b.low)
                }
            };
            let inward = Interval::new(step(a.low, wanted.low, 1), -step(a.high, wanted.high, -1));
            (a.plus(inward), b)
        }
        Operator::Min => {
            let side = |other: Interval| {
                if other.low > wanted.high { wanted } else { Interval::at_least(wanted.low) }
            };
            (side(b), side(a))
        }
        Operator::Max => {
            let (a, b) = operands(Operator::Min, a.negated(), b.negated(), wanted.negated());
            (a.negated(), b.negated())
        }
        Operator::Power if a.low >= 2 && wanted.high >= 1 => (
            Interval::at_most(if b.low > 0 { wanted.high } else { a.high }),
            Interval::new(0, wanted.high.ilog(a.low).into()),
        ),
        _ => (a, b),
    }
}
