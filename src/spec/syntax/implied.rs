//! Adds the rules that follow from properties, such as that a tree has one edge less than it has vertices.

use crate::spec::model::{
    Comparison, Expr, Kind, NameId, Operator, Pair, Parsed, Property, PropertyKind, Rule, ScopeId,
    Source, Spec,
};
use Comparison::{AtMost, Differs, Equal, Less};
use Operator::{Add, Divide, Max, Min, Multiply, Power, Subtract};
use PropertyKind::{Connected, Dag, Permutation, Simple, Sorted, Tree};

impl Spec {
    /// The lowest or the highest that the rules let a name be, in terms of the names that `is_known`
    /// accepts. It follows chains, so that `l <= r <= n` bounds `l` by `n`.
    pub(super) fn end_of(
        &self,
        name: NameId,
        is_upper: bool,
        is_known: &dyn Fn(NameId) -> bool,
    ) -> Option<Expr> {
        let (mut pending, mut seen, mut end) = (vec![(name, 0)], vec![name], None::<Expr>);
        let own = &self.names[name];
        while let Some((from, gap)) = pending.pop() {
            for rule in &self.scopes[own.scope].rules {
                let sides =
                    if is_upper { (&rule.left, &rule.right) } else { (&rule.right, &rule.left) };
                let other = match rule.comparison {
                    _ if rule.guard.is_some_and(|guard| !own.guards.contains(&guard)) => continue,
                    Less | AtMost | Equal if *sides.0 == Expr::Name(from) => sides.1,
                    Equal if *sides.1 == Expr::Name(from) => sides.0,
                    _ => continue,
                };
                let gap = gap + i128::from(rule.comparison == Less);
                if other.names().into_iter().all(|other| other != name && is_known(other)) {
                    let bound = other.clone().with(if is_upper { Subtract } else { Add }, gap);
                    let tighter = if is_upper { Min } else { Max };
                    end = Some(end.map_or(bound.clone(), |end| end.with(tighter, bound)));
                } else if let Expr::Name(next) = *other
                    && !seen.contains(&next)
                {
                    seen.push(next);
                    pending.push((next, gap));
                }
            }
        }
        end
    }

    /// The range of some names of one row together, in terms of the names further out.
    fn range_of(&self, names: &[NameId]) -> Option<(Expr, Expr)> {
        let is_outer = |other: NameId| self.names[other].scope != self.names[names[0]].scope;
        let end = |is_upper: bool, operator| {
            let ends = names.iter().map(|&name| self.end_of(name, is_upper, &is_outer));
            ends.collect::<Option<Vec<Expr>>>()?.into_iter().reduce(|a, b| a.with(operator, b))
        };
        end(false, Min).zip(end(true, Max))
    }

    pub(super) fn add_implied_rules(&mut self, scope: ScopeId) -> Parsed<()> {
        self.scopes[scope].pairs = self.pairs(scope);
        for at in 0..self.scopes[scope].properties.len() {
            let property = self.scopes[scope].properties[at].clone();
            self.sources.push(self.sources[property.source].clone());
            self.scopes[scope].properties[at].range = self.imply_from(scope, &property)?;
        }
        self.imply_from_elements(scope);
        self.imply_from_counts(scope);
        Ok(())
    }

    /// Adds the rules that one property implies, and returns its range.
    fn imply_from(&mut self, scope: ScopeId, property: &Property) -> Parsed<Option<(Expr, Expr)>> {
        let (names, anchor) = (&property.names, self.scopes[scope].count);
        let count = Expr::Name(anchor);
        let mut range = self.range_of(names);
        if property.kind == Permutation {
            let first = self.end_of(names[0], false, &|_| false).unwrap_or(Expr::Number(1));
            let last = count.clone().with(Add, first.clone()).with(Subtract, 1);
            self.imply(names[0], (first.clone(), AtMost, Expr::Name(names[0])));
            self.imply(names[0], (Expr::Name(names[0]), AtMost, last.clone()));
            range = range.or(Some((first, last)));
        } else if property.kind.is_graph() && range.is_none() {
            let Source { place, text } = &self.sources[property.source];
            return place
                .fail(format!("{text} needs the range of the vertices, as in 1 <= u, v <= n"));
        }
        let size = range.clone().map(|(first, last)| last.with(Subtract, first).with(Add, 1));
        let pairs =
            |size: Expr| size.clone().with(Multiply, size.with(Subtract, 1)).with(Divide, 2);
        let rule = match (property.kind, size) {
            (Tree, Some(size)) => Some((count, Equal, size.with(Subtract, 1))),
            (Connected, Some(size)) => Some((size.with(Subtract, 1), AtMost, count)),
            (Simple, Some(size)) => Some((count, AtMost, pairs(size))),
            (Dag, Some(size)) => Some((count.with(Min, 1), Less, size.with(Max, 1))),
            (Sorted, _) => None,
            (_, size) => {
                let own = &self.scopes[scope];
                let pair = self.pair_of(names[0]).filter(|pair| {
                    names.len() == 2 && names.iter().all(|name| pair.ends.contains(name))
                });
                let distinct = match pair.zip(size) {
                    Some((pair, size)) if pair.is_ordered || own.has(Dag, names) => {
                        Some(pairs(size.with(Add, i128::from(!pair.ends_differ))))
                    }
                    Some((pair, size)) if pair.ends_differ => Some(pairs(size).with(Multiply, 2)),
                    _ => names.iter().try_fold(Expr::Number(1), |product, &name| {
                        Some(product.with(Multiply, self.values_of(name)?))
                    }),
                };
                distinct.map(|distinct| (count, AtMost, distinct.with(Max, 0)))
            }
        };
        // Inside a `choose`, a property covers only some rows, so it says nothing of their count.
        let covers_all_rows = self.names[names[0]].guards == self.scopes[scope].guards;
        rule.filter(|_| covers_all_rows).into_iter().for_each(|rule| self.imply(anchor, rule));
        Ok(range.filter(|_| property.kind.is_graph() || property.kind == Permutation))
    }

    /// How many values a name can have.
    fn values_of(&self, name: NameId) -> Option<Expr> {
        match &self.names[name].kind {
            Kind::OneOf(words) => Some(Expr::Number(words.len() as i128)),
            Kind::Word(letters) if letters.len() > 1 => {
                let (base, (shortest, longest)) = (letters.len() as i128, self.range_of(&[name])?);
                let below = |length: Expr| {
                    Expr::Number(base).with(Power, length.with(Min, 64 / i128::from(base.ilog2())))
                };
                let shortest = shortest.with(Min, 63 / i128::from(base.ilog2()) - 1);
                let difference = below(longest.with(Add, 1)).with(Subtract, below(shortest));
                Some(difference.with(Divide, base - 1))
            }
            _ => {
                self.range_of(&[name]).map(|(first, last)| last.with(Subtract, first).with(Add, 1))
            }
        }
    }

    /// Finds the columns that properties call edges, and then those that are ordered or that are
    /// neighbours with the same range.
    fn pairs(&self, scope: ScopeId) -> Vec<Pair> {
        let own = &self.scopes[scope];
        let compares = |a: NameId, b: NameId, ways: &[_]| {
            let is_of_both =
                |rule: &&Rule| rule.left == Expr::Name(a) && rule.right == Expr::Name(b);
            own.rules.iter().filter(is_of_both).any(|rule| ways.contains(&rule.comparison))
        };
        let declared = own.properties.iter().filter(|property| property.kind.is_graph());
        let declared = declared.map(|property| (property.names[0], property.names[1], true));
        let any = own.columns.iter().flat_map(|&a| own.columns.iter().map(move |&b| (a, b, false)));
        let mut pairs: Vec<Pair> = Vec::new();
        for (a, b, is_graph) in declared.chain(any.filter(|(a, b, _)| a < b)) {
            let is_free = |name: NameId| {
                self.names[name].is_number() && pairs.iter().all(|pair| !pair.ends.contains(&name))
            };
            if !is_free(a) || !is_free(b) || self.names[a].guards != self.names[b].guards {
                continue;
            }
            let (a, b) = if compares(b, a, &[Less, AtMost]) { (b, a) } else { (a, b) };
            let is_ordered = compares(a, b, &[Less, AtMost]);
            let are_neighbours = a.abs_diff(b) == 1 && self.names[a].line == self.names[b].line;
            let are_alike =
                are_neighbours && (is_ordered || self.range_of(&[a]) == self.range_of(&[b]));
            let vertices = (is_graph || are_alike).then(|| self.range_of(&[a, b])).flatten();
            let vertices = vertices.filter(|(_, last)| is_graph || !last.names().is_empty());
            let ends_differ = compares(a, b, &[Less, Differs])
                || compares(b, a, &[Differs])
                || [Tree, Simple, Dag].iter().any(|kind| own.has(*kind, &[a, b]));
            if is_ordered || vertices.is_some() {
                pairs.push(Pair { ends: [a, b], is_ordered, ends_differ, is_graph, vertices });
            }
        }
        pairs
    }
}
