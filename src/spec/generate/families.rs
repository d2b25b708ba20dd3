//! The named families. Each leans towards one idea, and leaves all else to be chosen afresh.

use super::edges::Graph;
use super::ranges::Ranges;
use super::sizes::Tests;
use super::values::{Pattern, Scale};
use super::words::Spelling;
use crate::generators::Shape;
use crate::spec::model::{Pair, ROOT, Scope, Spec, What};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leaning {
    /// Every value is uniform in its range, as in a generator written in two minutes.
    Uniform,
    Nothing,
    /// Sizes and values are at their limits.
    Limits,
    /// Sizes are as large as the room allows, and values small: a step in finding a reference's reach.
    Rung,
    Scale(&'static [Scale]),
    Pattern(&'static [Pattern]),
    /// A pattern that needs a column to show in.
    Order(&'static [Pattern]),
    Words(Spelling),
    Ranges(Ranges),
    Graph(Graph),
    Tests(Tests),
}

pub(crate) const MIXED: &str = "mixed";
pub(crate) const UNIFORM: &str = "uniform";

const FAMILIES: &[(&str, Leaning)] = &[
    (MIXED, Leaning::Nothing),
    ("limits", Leaning::Limits),
    (UNIFORM, Leaning::Uniform),
    ("small-values", Leaning::Scale(&[Scale::Tiny, Scale::Tiny, Scale::Middling])),
    ("extremes", Leaning::Scale(&[Scale::Top, Scale::Ends, Scale::Top, Scale::Bottom])),
    ("magnitudes", Leaning::Scale(&[Scale::Spread])),
    ("close-values", Leaning::Pattern(&[Pattern::Close])),
    ("powers", Leaning::Pattern(&[Pattern::Powers])),
    ("primes", Leaning::Pattern(&[Pattern::Primes])),
    ("equal", Leaning::Order(&[Pattern::Equal, Pattern::Few])),
    ("ordered", Leaning::Order(&[Pattern::Rising, Pattern::Falling, Pattern::Steps])),
    ("outlier", Leaning::Order(&[Pattern::Outlier])),
    ("collisions", Leaning::Order(&[Pattern::Colliding])),
    ("opposed", Leaning::Order(&[Pattern::Opposes])),
    ("few-letters", Leaning::Words(Spelling::Random)),
    ("one-letter", Leaning::Words(Spelling::Constant)),
    ("periodic", Leaning::Words(Spelling::Periodic)),
    ("palindromes", Leaning::Words(Spelling::Palindrome)),
    ("near-copies", Leaning::Words(Spelling::NearCopy)),
    ("thue-morse", Leaning::Words(Spelling::ThueMorse)),
    ("corridor", Leaning::Words(Spelling::Corridor)),
    ("points", Leaning::Ranges(Ranges::Points)),
    ("whole", Leaning::Ranges(Ranges::Whole)),
    ("nested", Leaning::Ranges(Ranges::Nested)),
    ("path", Leaning::Graph(Graph::Tree(Shape::Path))),
    ("star", Leaning::Graph(Graph::Tree(Shape::Star))),
    ("caterpillar", Leaning::Graph(Graph::Tree(Shape::Comb))),
    ("binary", Leaning::Graph(Graph::Tree(Shape::Binary))),
    ("dense", Leaning::Graph(Graph::Dense)),
    ("cycles", Leaning::Graph(Graph::Cycles)),
    ("layers", Leaning::Graph(Graph::Layers)),
    ("shortcuts", Leaning::Graph(Graph::Shortcuts)),
    ("parts", Leaning::Graph(Graph::Parts)),
    ("parallel", Leaning::Graph(Graph::Parallel)),
    ("one-test", Leaning::Tests(Tests::One)),
    ("many-tests", Leaning::Tests(Tests::Most)),
    ("large-then-small", Leaning::Tests(Tests::LargeThenSmall)),
];

pub(super) fn leaning(family: &str) -> Option<Leaning> {
    FAMILIES.iter().find(|(name, _)| *name == family).map(|(_, leaning)| *leaning)
}

impl Spec {
    /// Those that make a difference to this description.
    pub(crate) fn families(&self) -> Vec<String> {
        let apt = FAMILIES.iter().filter(|(_, leaning)| self.is_apt(*leaning));
        apt.map(|(name, _)| name.to_string()).collect()
    }

    fn is_apt(&self, leaning: Leaning) -> bool {
        let is_value = |id: usize| {
            let (name, scope) = (&self.names[id], &self.scopes[self.names[id].scope]);
            name.is_number()
                && !name.is_size
                && !scope.pairs.iter().any(|pair| pair.is_graph && pair.ends.contains(&id))
        };
        let values = || self.tokens().filter(|(id, _)| is_value(*id)).map(|(_, name)| name.scope);
        let any_pair = |holds: &dyn Fn(&Scope, &Pair) -> bool| {
            self.scopes[1..].iter().any(|scope| scope.pairs.iter().any(|pair| holds(scope, pair)))
        };
        let is_graph_without = |forbidding: &[What]| {
            any_pair(&|scope, pair| {
                pair.vertices.is_some()
                    && (pair.is_graph || !pair.is_ordered || pair.ends_differ)
                    && !forbidding.iter().any(|what| scope.has(*what, &pair.ends))
            })
        };
        match leaning {
            Leaning::Uniform | Leaning::Nothing | Leaning::Limits | Leaning::Rung => true,
            Leaning::Scale(_) | Leaning::Pattern(_) => values().next().is_some(),
            Leaning::Order([Pattern::Opposes]) => values()
                .any(|scope| scope != ROOT && values().filter(|other| *other == scope).count() > 1),
            Leaning::Order(_) => values().any(|scope| scope != ROOT),
            Leaning::Words(Spelling::Corridor) => self.tokens().any(|(id, name)| {
                name.scope != ROOT && self.is_fixed_length(id) && !self.holds_tests(name.scope)
            }),
            Leaning::Words(_) => self.tokens().any(|(_, name)| name.letters().is_some()),
            Leaning::Ranges(_) => any_pair(&|_, pair| pair.is_ordered && !pair.is_graph),
            Leaning::Graph(Graph::Tree(_)) => {
                is_graph_without(&[]) || self.scopes.iter().any(|scope| !scope.parents.is_empty())
            }
            Leaning::Graph(Graph::Parts) => is_graph_without(&[What::Tree, What::Connected]),
            Leaning::Graph(Graph::Parallel) => {
                is_graph_without(&[What::Tree, What::Simple, What::Distinct])
            }
            Leaning::Graph(_) => is_graph_without(&[What::Tree]),
            Leaning::Tests(_) => (0..self.scopes.len()).any(|scope| self.holds_tests(scope)),
        }
    }
}
