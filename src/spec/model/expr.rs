//! Whole-number arithmetic on the names of a description.

use super::interval::INFINITY;
use super::name::NameId;

#[derive(Clone, PartialEq)]
pub(crate) enum Expr {
    Number(i128),
    Name(NameId),
    Abs(Box<Expr>),
    /// This is 1 for a prime, and 0 for any other number.
    Prime(Box<Expr>),
    Binary(Operator, Box<(Expr, Expr)>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    Differs,
}

impl Operator {
    /// The result is exact up to `INFINITY`, or `None` if undefined. A remainder is never negative.
    pub(crate) fn apply(self, a: i128, b: i128) -> Option<i128> {
        let value = match self {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a.saturating_mul(b),
            Operator::Divide => a.checked_div_euclid(b)?,
            Operator::Remainder => a.checked_rem_euclid(b)?,
            Operator::Power if b < 0 => return None,
            Operator::Power => a.saturating_pow(b.min(200 + b % 2) as u32),
            Operator::Min => a.min(b),
            Operator::Max => a.max(b),
        };
        Some(value.clamp(-INFINITY, INFINITY))
    }
}

impl Comparison {
    pub(crate) fn holds(self, a: i128, b: i128) -> bool {
        match self {
            Comparison::Less => a < b,
            Comparison::AtMost => a <= b,
            Comparison::Equal => a == b,
            Comparison::Differs => a != b,
        }
    }
}

impl Expr {
    /// Applies the operator, and folds constants.
    pub(crate) fn with(self, operator: Operator, other: impl Into<Expr>) -> Expr {
        let other = other.into();
        if let (Expr::Number(a), Expr::Number(b)) = (&self, &other)
            && let Some(value) = operator.apply(*a, *b)
        {
            return Expr::Number(value);
        }
        match (self, operator, other) {
            (a, Operator::Add | Operator::Subtract, Expr::Number(0))
            | (a, Operator::Multiply, Expr::Number(1)) => a,
            (a, Operator::Min | Operator::Max, b) if a == b => a,
            (a, _, b) => Expr::Binary(operator, Box::new((a, b))),
        }
    }

    pub(crate) fn value(&self, values: &[i128]) -> Option<i128> {
        match self {
            Expr::Number(number) => Some(*number),
            Expr::Name(name) => Some(values[*name]),
            Expr::Abs(inner) => Some(inner.value(values)?.abs()),
            Expr::Prime(inner) => Some(is_prime(inner.value(values)?).into()),
            Expr::Binary(operator, sides) => {
                operator.apply(sides.0.value(values)?, sides.1.value(values)?)
            }
        }
    }

    pub(crate) fn names(&self) -> Vec<NameId> {
        match self {
            Expr::Number(_) => Vec::new(),
            Expr::Name(name) => vec![*name],
            Expr::Abs(inner) | Expr::Prime(inner) => inner.names(),
            Expr::Binary(_, sides) => [sides.0.names(), sides.1.names()].concat(),
        }
    }
}

impl Default for Expr {
    fn default() -> Expr {
        Expr::Number(0)
    }
}

impl From<i128> for Expr {
    fn from(number: i128) -> Expr {
        Expr::Number(number)
    }
}

/// The primality test takes 64 bits, so a description knows no larger prime.
pub(crate) const LARGEST_PRIME: i128 = (1 << 64) - 59;

pub(crate) fn is_prime(number: i128) -> bool {
    u64::try_from(number).is_ok_and(primal_check::miller_rabin)
}
