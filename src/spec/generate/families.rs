//! The named families. Each leans towards one idea, and leaves all else to be chosen afresh.

use super::edges::Graph;
use super::ranges::Ranges;
use super::sizes::Tests;
use super::values::{Pattern, Scale};
use super::words::Spelling;
use crate::gift::generators::Shape;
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
    /// Towards the number that the seed names.
    Aimed,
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

pub(crate) const LANDMARK: &str = "landmark";

/// Each with what is special about its inputs.
#[rustfmt::skip]
const FAMILIES: &[(&str, Leaning, &str)] = &[
    (MIXED, Leaning::Nothing, "sizes, values and shapes of any kind"),
    ("limits", Leaning::Limits, "sizes and values at their limits"),
    (UNIFORM, Leaning::Uniform, "uniformly random values"),
    ("small-values", Leaning::Scale(&[Scale::Tiny, Scale::Tiny, Scale::Middling]), "small values, many of them equal"),
    ("extremes", Leaning::Scale(&[Scale::Top, Scale::Ends, Scale::Top, Scale::Bottom]), "values near their limits"),
    ("magnitudes", Leaning::Scale(&[Scale::Spread]), "values of every number of digits"),
    ("close-values", Leaning::Pattern(&[Pattern::Close]), "values close to each other, or to small multiples"),
    ("powers", Leaning::Pattern(&[Pattern::Powers]), "powers of two and ten, squares, and their neighbours"),
    ("primes", Leaning::Pattern(&[Pattern::Primes]), "primes, their products, and numbers with many divisors"),
    ("equal", Leaning::Order(&[Pattern::Equal, Pattern::Few]), "all values equal, or only a few different ones"),
    ("ordered", Leaning::Order(&[Pattern::Rising, Pattern::Falling, Pattern::Steps]), "values in rising or falling order"),
    ("outlier", Leaning::Order(&[Pattern::Outlier]), "one value far from all the others"),
    ("collisions", Leaning::Order(&[Pattern::Colliding]), "values that collide in common hash tables"),
    ("opposed", Leaning::Order(&[Pattern::Opposes]), "one column rises as another falls"),
    ("long-probes", Leaning::Order(&[Pattern::Probing]), "values that make CPython's dict or set probe for long, with the worst of them repeated"),
    ("twins", Leaning::Order(&[Pattern::Twins]), "rows that collide under 31*a + b, a ^ b, a + b and the like"),
    (LANDMARK, Leaning::Aimed, "the number that the seed names is a size, a count, a place or a value"),
    ("few-letters", Leaning::Words(Spelling::Random), "strings of very few letters"),
    ("one-letter", Leaning::Words(Spelling::Constant), "strings of one repeated letter"),
    ("periodic", Leaning::Words(Spelling::Periodic), "strings that repeat a short part"),
    ("palindromes", Leaning::Words(Spelling::Palindrome), "strings that read the same backwards"),
    ("near-copies", Leaning::Words(Spelling::NearCopy), "strings that nearly equal each other"),
    ("thue-morse", Leaning::Words(Spelling::ThueMorse), "strings on which hashes modulo 2^64 collide"),
    ("corridor", Leaning::Words(Spelling::Corridor), "a grid with one long, winding way"),
    ("points", Leaning::Ranges(Ranges::Points), "ranges of a single place"),
    ("whole", Leaning::Ranges(Ranges::Whole), "ranges over nearly everything"),
    ("nested", Leaning::Ranges(Ranges::Nested), "ranges inside each other"),
    ("path", Leaning::Graph(Graph::Tree(Shape::Path)), "one long path, the deepest tree"),
    ("star", Leaning::Graph(Graph::Tree(Shape::Star)), "one vertex joined to all the others"),
    ("caterpillar", Leaning::Graph(Graph::Tree(Shape::Comb)), "a long path with a leaf at each vertex"),
    ("binary", Leaning::Graph(Graph::Tree(Shape::Binary)), "a balanced binary tree"),
    ("dense", Leaning::Graph(Graph::Dense), "few vertices and nearly every edge"),
    ("cycles", Leaning::Graph(Graph::Cycles), "a graph of cycles"),
    ("layers", Leaning::Graph(Graph::Layers), "layers of vertices, with very many paths through them"),
    ("shortcuts", Leaning::Graph(Graph::Shortcuts), "a light path, and heavy edges that each improve on the one before"),
    ("parts", Leaning::Graph(Graph::Parts), "a graph in several parts"),
    ("parallel", Leaning::Graph(Graph::Parallel), "loops, and many edges between the same vertices"),
    ("one-test", Leaning::Tests(Tests::One), "one test, as large as it may be"),
    ("many-tests", Leaning::Tests(Tests::Most), "as many tests as there may be"),
    ("large-then-small", Leaning::Tests(Tests::LargeThenSmall), "a large test, and then small ones"),
];

pub(super) fn leaning(family: &str) -> Option<Leaning> {
    FAMILIES.iter().find(|(name, ..)| *name == family).map(|(_, leaning, _)| *leaning)
}

pub(crate) fn about(family: &str) -> Option<&'static str> {
    FAMILIES.iter().find(|(name, ..)| *name == family).map(|(.., about)| *about)
}

impl Spec {
    /// Those that make a difference to this description.
    pub(crate) fn families(&self) -> Vec<String> {
        let apt = FAMILIES.iter().filter(|(_, leaning, _)| self.is_apt(*leaning));
        apt.map(|(name, ..)| name.to_string()).collect()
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
            Leaning::Uniform
            | Leaning::Nothing
            | Leaning::Limits
            | Leaning::Rung
            | Leaning::Aimed => true,
            Leaning::Scale(_) | Leaning::Pattern(_) => values().next().is_some(),
            Leaning::Order([Pattern::Opposes | Pattern::Twins]) => values()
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
