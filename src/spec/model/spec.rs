//! A parsed description: its layout, and the scopes that hold its names and constraints.

use super::constraint::{NameProperty, Pair, Property, PropertyKind, Rule, Source, Sum};
use super::element::{Element, LetterCount};
use super::expr::{Comparison, Expr};
use super::interval::Interval;
use super::name::{Guard, Kind, Name, NameId, ROOT, ScopeId};
use std::sync::OnceLock;

pub(crate) enum Node {
    Token(NameId),
    Literal(String),
    LineEnd,
    Loop(ScopeId, Vec<Node>),
    /// Each form starts with a literal.
    Choose(NameId, Vec<Vec<Node>>),
}

impl Node {
    pub(crate) fn first_literal(nodes: &[Node]) -> Option<&str> {
        if let Some(Node::Literal(text)) = nodes.first() { Some(text) } else { None }
    }
}

/// How a `repeat until` ends.
#[derive(Clone)]
pub(crate) struct Ending {
    /// The number of rows, which is stored like any other size but is no token of the input.
    pub(crate) count: NameId,
    /// The tokens that follow the last row. There are none at the end of the file.
    pub(crate) tokens: Vec<String>,
}

/// The root, or the inside of the loops that share a table.
#[derive(Default)]
pub(crate) struct Scope {
    pub(crate) parent: ScopeId,
    /// Its index in the parent's `inner`.
    pub(crate) position: usize,
    pub(crate) guards: Vec<Guard>,
    pub(crate) length: Expr,
    /// The derived name, in the parent, of the number of rows.
    pub(crate) count: NameId,
    pub(crate) index: NameId,
    /// What `as` calls the index.
    pub(crate) index_names: Vec<String>,
    pub(crate) ending: Option<Ending>,
    /// The stored names, by column.
    pub(crate) columns: Vec<NameId>,
    pub(crate) inner: Vec<ScopeId>,
    pub(crate) rules: Vec<Rule>,
    /// The indexes of the rules that do not already follow from the names' ranges.
    pub(crate) active_indexes: Vec<usize>,
    pub(crate) sums: Vec<Sum>,
    pub(crate) properties: Vec<Property>,
    pub(crate) elements: Vec<Element>,
    pub(crate) letters: Vec<Element>,
    pub(crate) letter_counts: Vec<LetterCount>,
    /// The matrices whose rows are the rows of this scope.
    pub(crate) symmetric: Vec<NameProperty>,
    pub(crate) balanced: Vec<NameProperty>,
    pub(crate) pairs: Vec<Pair>,
    /// Columns that are bounded by their index, as a list of parents is.
    pub(crate) parents: Vec<NameId>,
}

impl Scope {
    pub(crate) fn guard(&self) -> Option<Guard> {
        self.guards.last().copied()
    }

    pub(crate) fn active_rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.active_indexes.iter().map(|&at| &self.rules[at])
    }

    /// The rules that decide whether an input is valid.
    pub(crate) fn stated_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| !rule.is_implied)
    }

    pub(crate) fn has(&self, kind: PropertyKind, names: &[NameId]) -> bool {
        let is_same = |other: &[NameId]| {
            other.len() == names.len() && other.iter().all(|name| names.contains(name))
        };
        self.properties.iter().any(|property| property.kind == kind && is_same(&property.names))
    }

    pub(crate) fn is_balanced(&self, name: NameId) -> bool {
        self.balanced.iter().any(|property| property.name == name)
    }

    /// The least rise from each value of a name to the next, if they must be in order.
    pub(crate) fn least_rise(&self, name: NameId) -> Option<i128> {
        let has = |kind: PropertyKind| self.has(kind, &[name]);
        let is_strict = has(PropertyKind::Increasing) || has(PropertyKind::Distinct);
        (has(PropertyKind::Increasing) || has(PropertyKind::Sorted)).then_some(is_strict.into())
    }

    /// The sums that count one value or letter of this name, each with that value.
    pub(crate) fn counts_of(&self, name: NameId) -> impl Iterator<Item = (&Sum, &Expr)> {
        self.sums.iter().filter_map(move |sum| {
            sum.counted.as_ref().filter(|(own, _)| *own == name).map(|(_, value)| (sum, value))
        })
    }

    pub(crate) fn has_property(&self, name: NameId) -> bool {
        self.properties.iter().any(|property| property.names.contains(&name))
    }
}

/// A parsed description of an input.
#[derive(Default)]
pub(crate) struct Spec {
    pub(in crate::spec) text: String,
    pub(in crate::spec) layout: Vec<Node>,
    pub(in crate::spec) names: Vec<Name>,
    pub(in crate::spec) scopes: Vec<Scope>,
    pub(crate) sources: Vec<Source>,
    /// The warnings about lines that may not mean what they were read as.
    pub(in crate::spec) ambiguities: Vec<String>,
    /// For each name, the values that it can have where it occurs.
    pub(crate) ranges: Vec<Interval>,
    /// The same with each size kept to the largest for which an input was found, once that is needed.
    pub(in crate::spec) feasible_ranges: OnceLock<Vec<Interval>>,
}

impl Spec {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(in crate::spec) fn column(&self, name: NameId) -> usize {
        self.names[name].column
    }

    /// Whether the input is only this block and its count, as an input of several tests is.
    pub(in crate::spec) fn is_whole_input(&self, scope: ScopeId) -> bool {
        self.scopes[scope].parent == ROOT && self.scopes[ROOT].columns.len() <= 1
    }

    /// Whether other names are labels up to `size`, as vertices are up to `n`.
    pub(in crate::spec) fn has_labels(&self, size: NameId) -> bool {
        self.names.iter().any(|name| name.label_of == Some(size))
    }

    /// The pair of which a name is one end.
    pub(in crate::spec) fn pair_of(&self, end: NameId) -> Option<&Pair> {
        self.scopes[self.names[end].scope].pairs.iter().find(|pair| pair.ends.contains(&end))
    }

    /// Whether `scope` is `outer` or lies inside it.
    pub(in crate::spec) fn is_within(&self, mut scope: ScopeId, outer: ScopeId) -> bool {
        while scope > outer {
            scope = self.scopes[scope].parent;
        }
        scope == outer
    }

    /// Whether its rows have sizes of their own, as the tests of one input do.
    pub(in crate::spec) fn holds_tests(&self, scope: ScopeId) -> bool {
        let is_own = |&id: &NameId| {
            self.names[id].is_size && !self.is_fixed_length(id) && self.names[id].guard().is_none()
        };
        scope != ROOT && self.scopes[scope].columns.iter().any(is_own)
    }

    /// Whether it is a word whose length a rule fixes, as for the row of a grid.
    pub(in crate::spec) fn is_fixed_length(&self, name: NameId) -> bool {
        self.fixed_length(name).is_some()
    }

    /// What a rule says that the length of this word is equal to.
    pub(in crate::spec) fn fixed_length(&self, name: NameId) -> Option<&Expr> {
        let own = Some(&self.names[name]).filter(|own| own.is_word())?;
        let rules = self.scopes[own.scope].stated_rules();
        let equal = rules.filter(|rule| rule.comparison == Comparison::Equal);
        let mut sides = equal.flat_map(|it| [(&it.left, &it.right), (&it.right, &it.left)]);
        sides.find(|(side, _)| **side == Expr::Name(name)).map(|(_, other)| other)
    }

    /// Labels count from 1, unless their range starts at 0.
    pub(in crate::spec) fn first_label(&self, name: NameId) -> i128 {
        self.ranges[self.pair_of(name).map_or(name, |pair| pair.ends[0])].low.clamp(0, 1)
    }

    /// The names that stand for tokens, in the order of the layout.
    pub(in crate::spec) fn tokens(&self) -> impl Iterator<Item = (NameId, &Name)> {
        let is_token = |name: &Name| !matches!(name.kind, Kind::Form(_) | Kind::Derived);
        self.names.iter().enumerate().filter(move |(_, name)| is_token(name))
    }
}
