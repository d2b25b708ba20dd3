//! Ranges of whole numbers, and arithmetic whose result holds every possible value.

use super::expr::Operator;

/// An end at this distance from zero stands for no bound. Two of them still add up in an `i128`.
pub(super) const ENDLESS: i128 = 1 << 125;

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) low: i128,
    pub(super) high: i128,
}

impl Span {
    pub(super) const ALL: Span = Span::new(-ENDLESS, ENDLESS);

    pub(super) const fn new(low: i128, high: i128) -> Span {
        Span { low, high }
    }

    pub(super) fn only(value: i128) -> Span {
        Span::new(value, value)
    }

    pub(super) fn at_least(low: i128) -> Span {
        Span::new(low, ENDLESS)
    }

    pub(super) fn at_most(high: i128) -> Span {
        Span::new(-ENDLESS, high)
    }

    pub(super) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(super) fn single(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub(super) fn holds(self, value: i128) -> bool {
        self.low <= value && value <= self.high
    }

    pub(super) fn width(self) -> i128 {
        self.high - self.low
    }

    pub(super) fn nearest(self, value: i128) -> i128 {
        value.min(self.high).max(self.low)
    }

    pub(super) fn and(self, other: Span) -> Span {
        Span::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The least span that holds both.
    pub(super) fn or(self, other: Span) -> Span {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Span::new(self.low.min(other.low), self.high.max(other.high)),
        }
    }

    pub(super) fn negated(self) -> Span {
        Span::new(-self.high, -self.low)
    }

    pub(super) fn abs(self) -> Span {
        Span::new(self.nearest(0).abs(), self.high.max(-self.low))
    }

    pub(super) fn plus(self, other: Span) -> Span {
        let end = |a: i128, b: i128, endless: i128| {
            if a == endless || b == endless { endless } else { (a + b).clamp(-ENDLESS, ENDLESS) }
        };
        Span::new(end(self.low, other.low, -ENDLESS), end(self.high, other.high, ENDLESS))
    }

    pub(super) fn minus(self, other: Span) -> Span {
        self.plus(other.negated())
    }

    pub(super) fn times(self, other: Span) -> Span {
        self.corners(Operator::Multiply, other)
    }

    /// The numbers whose product with one of `factor` can be in this span.
    pub(super) fn over(self, factor: Span) -> Span {
        if factor.high < 0 {
            return self.negated().over(factor.negated());
        } else if factor.low < 0 || factor.high == 0 || (factor.low == 0 && self.holds(0)) {
            return Span::ALL;
        }
        let most = |product: i128| match product {
            ENDLESS => ENDLESS,
            0.. => product / factor.low.max(1),
            _ => product.div_euclid(factor.high),
        };
        Span::new(-most(-self.low), most(self.high))
    }

    pub(super) fn apply(self, operator: Operator, other: Span) -> Span {
        match operator {
            Operator::Add => self.plus(other),
            Operator::Subtract => self.minus(other),
            Operator::Min => Span::new(self.low.min(other.low), self.high.min(other.high)),
            Operator::Max => Span::new(self.low.max(other.low), self.high.max(other.high)),
            Operator::Multiply => self.times(other),
            _ if self.width() == 0 && other.width() == 0 => self.corners(operator, other),
            Operator::Divide if other.low > 0 => {
                let quotient = self.corners(operator, other);
                let end = |own: i128, end: i128| if own.abs() == ENDLESS { own } else { end };
                Span::new(end(self.low, quotient.low), end(self.high, quotient.high))
            }
            Operator::Remainder => Span::new(0, other.abs().high - 1),
            Operator::Power if self.low >= 1 => {
                self.corners(operator, Span::new(other.low.max(0), other.high.max(0)))
            }
            Operator::Power if other.single().is_some_and(|power| power > 0) => {
                (if other.low % 2 == 0 { self.abs() } else { self }).corners(operator, other)
            }
            Operator::Divide | Operator::Power => Span::ALL,
        }
    }

    /// For an operator that is monotone in each side.
    fn corners(self, operator: Operator, other: Span) -> Span {
        let mut hull = Span::new(ENDLESS, -ENDLESS);
        for a in [self.low, self.high] {
            for value in [other.low, other.high].into_iter().filter_map(|b| operator.apply(a, b)) {
                hull = Span::new(hull.low.min(value), hull.high.max(value));
            }
        }
        hull
    }
}
