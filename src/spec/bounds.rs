//! What each name can still be, narrowed by the rules until nothing changes.
//!
//! Narrowing never loses a solution, but may keep values that are in none. So whoever picks a
//! value narrows again, and looks for a neighbour if that fails.

use super::expr::{Comparison, Expr, LARGEST_PRIME, Operator, is_prime};
use super::model::{Guard, NameId, Rule, ScopeId, Spec};
use super::span::Span;

/// Rules such as `x < y` and `y < x` would narrow by one for ever.
const MOST_SWEEPS: usize = 12;
/// The values that are tried for one name.
const MOST_TRIES: u32 = 60;

#[derive(Clone)]
pub(super) struct Bounds {
    pub(super) spans: Vec<Span>,
    has_changed: bool,
}

impl Bounds {
    pub(super) fn new(spans: Vec<Span>) -> Bounds {
        Bounds { spans, has_changed: false }
    }

    /// The values of the names that have only one left.
    pub(super) fn values(&self) -> Vec<i128> {
        self.spans.iter().map(|span| span.low).collect()
    }

    pub(super) fn is_in(&self, guard: Option<Guard>) -> bool {
        guard.is_none_or(|(choice, form)| self.spans[choice] == Span::only(form))
    }

    /// `None`, here and below, if no value is left.
    pub(super) fn limit(&mut self, name: NameId, to: Span) -> Option<()> {
        let span = self.spans[name].and(to);
        self.has_changed |= span != self.spans[name];
        self.spans[name] = span;
        (!span.is_empty()).then_some(())
    }

    pub(super) fn span(&self, expr: &Expr) -> Span {
        match expr {
            Expr::Number(number) => Span::only(*number),
            Expr::Name(name) => self.spans[*name],
            Expr::Abs(inner) => self.span(inner).abs(),
            Expr::Prime(inner) => self
                .span(inner)
                .single()
                .map_or(Span::new(0, 1), |value| Span::only(is_prime(value).into())),
            Expr::Binary(Operator::Multiply, sides) if sides.0 == sides.1 => {
                self.span(&sides.0).apply(Operator::Power, Span::only(2))
            }
            Expr::Binary(operator, sides) => {
                self.span(&sides.0).apply(*operator, self.span(&sides.1))
            }
        }
    }

    /// Whether the rule holds for all values that are left.
    pub(super) fn settles(&self, rule: &Rule) -> bool {
        let (left, right) = (self.span(&rule.left), self.span(&rule.right));
        let is_defined = !left.is_empty() && !right.is_empty();
        is_defined
            && match rule.comparison {
                Comparison::Differs => left.and(right).is_empty(),
                Comparison::Equal => left.single().is_some() && left == right,
                order => order.holds(left.high, right.low),
            }
    }

    fn obey(&mut self, rule: &Rule) -> Option<()> {
        let (left, right) = (self.span(&rule.left), self.span(&rule.right));
        let without = |span: Span, other: Span| match other.single() {
            Some(value) if value == span.low => Span::at_least(value + 1),
            Some(value) if value == span.high => Span::at_most(value - 1),
            _ => span,
        };
        let gap = Span::at_least(i128::from(rule.comparison == Comparison::Less));
        let wanted = match rule.comparison {
            Comparison::Equal => (right, left),
            Comparison::Differs => (without(left, right), without(right, left)),
            _ => (right.minus(gap), left.plus(gap)),
        };
        self.require(&rule.left, wanted.0)?;
        self.require(&rule.right, wanted.1)
    }

    fn require(&mut self, expr: &Expr, wanted: Span) -> Option<()> {
        let own = self.span(expr);
        let wanted = Some(wanted.and(own)).filter(|wanted| !wanted.is_empty())?;
        match expr {
            _ if wanted == own => Some(()),
            Expr::Number(_) => Some(()),
            Expr::Name(name) => self.limit(*name, wanted),
            Expr::Abs(inner) => self.require_size(inner, wanted),
            Expr::Prime(_) if wanted.holds(0) => Some(()),
            Expr::Prime(inner) => {
                let Span { low, high } = self.span(inner).and(Span::new(2, LARGEST_PRIME));
                let mut primes = (low..=high).filter(|&number| is_prime(number));
                let least = primes.next()?;
                self.require(inner, Span::new(least, primes.next_back().unwrap_or(least)))
            }
            Expr::Binary(Operator::Multiply, sides) if sides.0 == sides.1 => {
                self.require_size(&sides.0, roots(wanted))
            }
            Expr::Binary(Operator::Power, sides) if sides.1 == Expr::Number(2) => {
                self.require_size(&sides.0, roots(wanted))
            }
            Expr::Binary(operator, sides) => {
                let (a, b) = (self.span(&sides.0), self.span(&sides.1));
                let (for_a, for_b) = operands(*operator, (a, b), wanted);
                self.require(&sides.0, for_a)?;
                self.require(&sides.1, for_b)
            }
        }
    }

    fn require_size(&mut self, expr: &Expr, size: Span) -> Option<()> {
        let own = self.span(expr);
        self.require(expr, own.and(size).or(own.and(size.negated())))
    }

    /// One look at the tables inside a row. What is inside counts only if it is sure to be there.
    fn sweep_inner(&mut self, spec: &Spec, scope: ScopeId) -> Option<()> {
        for &id in &spec.scopes[scope].inner {
            let (inner, count) = (&spec.scopes[id], self.spans[spec.scopes[id].count]);
            if !self.is_in(inner.guard()) {
                continue;
            }
            let mut trial = None;
            if count.low > 0 {
                self.sweep(spec, id)?;
            } else if count.high > 0 {
                let row = trial.insert(self.clone());
                if row.sweep(spec, id).and_then(|()| row.sweep(spec, id)).is_none() {
                    self.limit(inner.count, Span::only(0))?;
                    trial = None;
                }
            }
            for sum in &inner.sums {
                let is_always = spec.names[sum.term].guards.len() == inner.guards.len();
                let term = trial.as_ref().unwrap_or(self).spans[sum.term];
                let term = if is_always { term } else { term.or(Span::only(0)) };
                let count = self.spans[inner.count];
                self.limit(sum.total, count.times(term))?;
                let total = self.spans[sum.total];
                self.limit(inner.count, total.over(term))?;
                if count.low > 0 && is_always {
                    let others = count.minus(Span::only(1)).times(term);
                    self.limit(sum.term, total.minus(others))?;
                }
            }
        }
        Some(())
    }

    fn sweep(&mut self, spec: &Spec, scope: ScopeId) -> Option<()> {
        let Spec { scopes, .. } = spec;
        self.obey_all(scopes[scope].open_rules.iter().map(|&at| &scopes[scope].rules[at]))?;
        self.sweep_inner(spec, scope)
    }

    fn obey_all<'a>(&mut self, mut rules: impl Iterator<Item = &'a Rule>) -> Option<()> {
        rules.try_for_each(|rule| if self.is_in(rule.guard) { self.obey(rule) } else { Some(()) })
    }
}

fn roots(squares: Span) -> Span {
    let low = if squares.low > 0 { (squares.low - 1).isqrt() + 1 } else { 0 };
    Span::new(low, squares.high.isqrt())
}

/// What the two sides must be for the result to be `wanted`.
fn operands(operator: Operator, (a, b): (Span, Span), wanted: Span) -> (Span, Span) {
    match operator {
        Operator::Add => (wanted.minus(b), wanted.minus(a)),
        Operator::Subtract => (wanted.plus(b), a.minus(wanted)),
        Operator::Multiply => (wanted.over(b), wanted.over(a)),
        Operator::Divide if b.low > 0 => (wanted.times(b).plus(Span::new(0, b.high - 1)), b),
        Operator::Remainder if b.low > 0 && b.width() == 0 && a != Span::ALL => {
            let step = |from: i128, to: i128, by: i128| {
                if wanted.holds(from.rem_euclid(b.low)) {
                    0
                } else {
                    (by * (to - from)).rem_euclid(b.low)
                }
            };
            let inward = Span::new(step(a.low, wanted.low, 1), -step(a.high, wanted.high, -1));
            (a.plus(inward), b)
        }
        Operator::Min => {
            let side = |other: Span| {
                if other.low > wanted.high { wanted } else { Span::at_least(wanted.low) }
            };
            (side(b), side(a))
        }
        Operator::Max => {
            let (a, b) = operands(Operator::Min, (a.negated(), b.negated()), wanted.negated());
            (a.negated(), b.negated())
        }
        Operator::Power if a.low >= 2 && wanted.high >= 1 => (
            Span::at_most(if b.low > 0 { wanted.high } else { a.high }),
            Span::new(0, wanted.high.ilog(a.low).into()),
        ),
        _ => (a, b),
    }
}

/// Narrows the bounds of one row.
pub(super) struct Narrower<'a> {
    spec: &'a Spec,
    scope: ScopeId,
    pub(super) rules: Vec<&'a Rule>,
}

impl<'a> Narrower<'a> {
    pub(super) fn new(spec: &'a Spec, scope: ScopeId) -> Narrower<'a> {
        let own = &spec.scopes[scope];
        Narrower { spec, scope, rules: own.open_rules.iter().map(|&at| &own.rules[at]).collect() }
    }

    pub(super) fn narrow(&self, bounds: &mut Bounds) -> Option<()> {
        for _ in 0..MOST_SWEEPS {
            bounds.has_changed = false;
            bounds.obey_all(self.rules.iter().copied())?;
            bounds.sweep_inner(self.spec, self.scope)?;
            if !bounds.has_changed {
                break;
            }
        }
        Some(())
    }

    /// The bounds that are left once `name` is within `span`.
    pub(super) fn given(&self, bounds: &Bounds, name: NameId, span: Span) -> Option<Bounds> {
        let mut trial = bounds.clone();
        trial.limit(name, span)?;
        self.narrow(&mut trial).map(|()| trial)
    }

    /// Gives `name` a value that the rules allow, at or near `wish`.
    pub(super) fn settle(&self, bounds: &mut Bounds, name: NameId, wish: i128) -> Option<i128> {
        let span = bounds.spans[name];
        if span.single().is_none() {
            let search = |wish| self.search(bounds, name, wish, &mut { MOST_TRIES });
            *bounds = [wish, span.low, span.high].into_iter().find_map(search)?;
        }
        Some(bounds.spans[name].low)
    }

    fn search(&self, bounds: &Bounds, name: NameId, wish: i128, tries: &mut u32) -> Option<Bounds> {
        *tries = tries.checked_sub(1)?;
        let value = bounds.spans[name].nearest(wish);
        self.given(bounds, name, Span::only(value)).or_else(|| {
            [Span::at_most(value - 1), Span::at_least(value + 1)]
                .into_iter()
                .find_map(|side| self.search(&self.given(bounds, name, side)?, name, wish, tries))
        })
    }
}
