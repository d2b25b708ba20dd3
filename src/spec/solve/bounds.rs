//! An interval for every name, and how one rule or one sum narrows them.
//!
//! A method that returns `Option` gives `None` when some name has no value left.

use super::arithmetic::{operands, roots};
use crate::spec::model::{
    Comparison, Expr, Guard, Interval, LARGEST_PRIME, NameId, Operator, Rule, ScopeId, Spec,
    is_prime,
};

#[derive(Clone)]
pub(crate) struct Bounds {
    pub(crate) ranges: Vec<Interval>,
    pub(super) has_changed: bool,
}

impl Bounds {
    pub(crate) fn new(ranges: Vec<Interval>) -> Bounds {
        Bounds { ranges, has_changed: false }
    }

    /// The least value of each name, which is its value once it has only one left.
    pub(crate) fn values(&self) -> Vec<i128> {
        self.ranges.iter().map(|range| range.low).collect()
    }

    /// Whether the form that `guard` names is sure to be chosen.
    pub(crate) fn is_in(&self, guard: Option<Guard>) -> bool {
        guard.is_none_or(|(choice, form)| self.ranges[choice] == Interval::only(form))
    }

    pub(crate) fn limit(&mut self, name: NameId, to: Interval) -> Option<()> {
        let range = self.ranges[name].intersect(to);
        self.has_changed |= range != self.ranges[name];
        self.ranges[name] = range;
        (!range.is_empty()).then_some(())
    }

    pub(crate) fn range(&self, expr: &Expr) -> Interval {
        match expr {
            Expr::Number(number) => Interval::only(*number),
            Expr::Name(name) => self.ranges[*name],
            Expr::Abs(inner) => self.range(inner).abs(),
            Expr::Prime(inner) => match self.range(inner).single() {
                Some(value) => Interval::only(is_prime(value).into()),
                None => Interval::new(0, 1),
            },
            Expr::Binary(Operator::Multiply, sides) if sides.0 == sides.1 => {
                self.range(&sides.0).apply(Operator::Power, Interval::only(2))
            }
            Expr::Binary(operator, sides) => {
                self.range(&sides.0).apply(*operator, self.range(&sides.1))
            }
        }
    }

    /// Whether the rule holds for all values that are left.
    pub(crate) fn entails(&self, rule: &Rule) -> bool {
        let (left, right) = (self.range(&rule.left), self.range(&rule.right));
        let is_defined = !left.is_empty() && !right.is_empty();
        is_defined
            && match rule.comparison {
                Comparison::Differs => left.intersect(right).is_empty(),
                Comparison::Equal => left.single().is_some() && left == right,
                order => order.holds(left.high, right.low),
            }
    }

    pub(super) fn enforce(&mut self, rule: &Rule) -> Option<()> {
        if !self.is_in(rule.guard) {
            return Some(());
        }
        let (left, right) = (self.range(&rule.left), self.range(&rule.right));
        let without = |range: Interval, other: Interval| match other.single() {
            Some(value) if value == range.low => Interval::at_least(value + 1),
            Some(value) if value == range.high => Interval::at_most(value - 1),
            _ => range,
        };
        let gap = Interval::at_least(i128::from(rule.comparison == Comparison::Less));
        let wanted = match rule.comparison {
            Comparison::Equal => (right, left),
            Comparison::Differs => (without(left, right), without(right, left)),
            _ => (right.minus(gap), left.plus(gap)),
        };
        self.require(&rule.left, wanted.0)?;
        self.require(&rule.right, wanted.1)
    }

    fn require(&mut self, expr: &Expr, wanted: Interval) -> Option<()> {
        let own = self.range(expr);
        let wanted = Some(wanted.intersect(own)).filter(|wanted| !wanted.is_empty())?;
        match expr {
            _ if wanted == own => Some(()),
            Expr::Number(_) => Some(()),
            Expr::Name(name) => self.limit(*name, wanted),
            Expr::Abs(inner) => self.require_abs(inner, wanted),
            Expr::Prime(_) if wanted.contains(0) => Some(()),
            Expr::Prime(inner) => {
                let Interval { low, high } =
                    self.range(inner).intersect(Interval::new(2, LARGEST_PRIME));
                let mut primes = (low..=high).filter(|&number| is_prime(number));
                let least = primes.next()?;
                self.require(inner, Interval::new(least, primes.next_back().unwrap_or(least)))
            }
            Expr::Binary(Operator::Multiply, sides) if sides.0 == sides.1 => {
                self.require_abs(&sides.0, roots(wanted))
            }
            Expr::Binary(Operator::Power, sides) if sides.1 == Expr::Number(2) => {
                self.require_abs(&sides.0, roots(wanted))
            }
            Expr::Binary(operator, sides) => {
                let (a, b) = (self.range(&sides.0), self.range(&sides.1));
                let (for_a, for_b) = operands(*operator, a, b, wanted);
                self.require(&sides.0, for_a)?;
                self.require(&sides.1, for_b)
            }
        }
    }

    fn require_abs(&mut self, expr: &Expr, size: Interval) -> Option<()> {
        let own = self.range(expr);
        self.require(expr, own.intersect(size).hull(own.intersect(size.negated())))
    }

    /// Propagates once through the tables inside a row. The rules of a table that may be empty
    /// narrow nothing but its count and its sums.
    pub(super) fn sweep_inner(&mut self, spec: &Spec, scope: ScopeId) -> Option<()> {
        for &id in &spec.scopes[scope].inner {
            let (inner, count) = (&spec.scopes[id], self.ranges[spec.scopes[id].count]);
            if !self.is_in(inner.guard()) {
                continue;
            }
            let mut trial = None;
            if count.low > 0 {
                self.sweep(spec, id)?;
                for element in &inner.elements {
                    self.limit(element.name, self.ranges[element.of])?;
                }
            } else if count.high > 0 {
                let row = trial.insert(self.clone());
                if row.sweep(spec, id).and_then(|()| row.sweep(spec, id)).is_none() {
                    self.limit(inner.count, Interval::only(0))?;
                    trial = None;
                }
            }
            for sum in &inner.sums {
                let is_always = spec.names[sum.term].guards.len() == inner.guards.len();
                let term = trial.as_ref().unwrap_or(self).ranges[sum.term];
                let term = if is_always { term } else { term.hull(Interval::only(0)) };
                let count = self.ranges[inner.count];
                self.limit(sum.total, count.times(term))?;
                let total = self.ranges[sum.total];
                self.limit(inner.count, total.terms_needed(term))?;
                if count.low > 0 && is_always {
                    let others = count.minus(Interval::only(1)).times(term);
                    self.limit(sum.term, total.minus(others))?;
                }
            }
        }
        Some(())
    }

    fn sweep(&mut self, spec: &Spec, scope: ScopeId) -> Option<()> {
        spec.scopes[scope].active_rules().try_for_each(|rule| self.enforce(rule))?;
        self.sweep_inner(spec, scope)
    }
}
