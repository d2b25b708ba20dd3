//! Intervals of whole numbers.

/// No number in a description or an input is farther from zero.
pub(crate) const LARGEST: i128 = 10_i128.pow(36);
/// An end at this distance from zero stands for no bound. Two of them still add up in an `i128`.
pub(crate) const INFINITY: i128 = 1 << 125;

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub(crate) low: i128,
    pub(crate) high: i128,
}

impl Interval {
    pub(crate) const ALL: Interval = Interval::new(-INFINITY, INFINITY);

    pub(crate) const fn new(low: i128, high: i128) -> Interval {
        Interval { low, high }
    }

    pub(crate) fn only(value: i128) -> Interval {
        Interval::new(value, value)
    }

    pub(crate) fn at_least(low: i128) -> Interval {
        Interval::new(low, INFINITY)
    }

    pub(crate) fn at_most(high: i128) -> Interval {
        Interval::new(-INFINITY, high)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn single(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub(crate) fn contains(self, value: i128) -> bool {
        self.low <= value && value <= self.high
    }

    pub(crate) fn width(self) -> i128 {
        self.high - self.low
    }

    pub(crate) fn nearest(self, value: i128) -> i128 {
        value.min(self.high).max(self.low)
    }

    pub(crate) fn intersect(self, other: Interval) -> Interval {
        Interval::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The least interval that contains both.
    pub(crate) fn hull(self, other: Interval) -> Interval {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Interval::new(self.low.min(other.low), self.high.max(other.high)),
        }
    }

    pub(crate) fn negated(self) -> Interval {
        Interval::new(-self.high, -self.low)
    }

    pub(crate) fn abs(self) -> Interval {
        Interval::new(self.nearest(0).abs(), self.high.max(-self.low))
    }
}
