//! The named families. Each biases one choice, and leaves all others to chance.

use super::edges::Graph;
use super::segments::Segments;
use super::sizes::TestSplit;
use super::values::{Pattern, Scale};
use super::words::Spelling;
use crate::shapes::Shape;
use crate::spec::model::{Pair, PropertyKind, ROOT, Scope, Spec};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Bias {
    /// Every value is uniform in its range, as in a generator written in two minutes.
    Uniform,
    #[default]
    Mixed,
    /// Sizes and values are at their limits.
    Limits,
    /// Sizes are as large as allowed and values small, to find out what a reference can answer.
    Calibration,
    /// The input is built around the aim, which is the number in the last digits of the seed.
    Aimed,
    Scale(&'static [Scale]),
    Pattern(&'static [Pattern]),
    /// A pattern that needs a column to show in.
    Order(&'static [Pattern]),
    Words(Spelling),
    Segments(Segments),
    Graph(Graph),
    TestSplit(TestSplit),
}

pub(crate) const MIXED: &str = "mixed";
pub(crate) const UNIFORM: &str = "uniform";
pub(crate) const LANDMARK: &str = "landmark";

/// Each family has a name, a bias and a line that describes its inputs.
#[rustfmt::skip]
const FAMILIES: &[(&str, Bias, &str)] = &[
    (MIXED, Bias::Mixed, "sizes, values and shapes of any kind"),
    ("limits", Bias::Limits, "sizes and values at their limits"),
    (UNIFORM, Bias::Uniform, "uniformly random values"),
    ("small-values", Bias::Scale(&[Scale::Tiny, Scale::Tiny, Scale::Middling]), "small values, many of them equal"),
    ("extremes", Bias::Scale(&[Scale::Top, Scale::Ends, Scale::Top, Scale::Bottom]), "values near their limits"),
    ("negative", Bias::Scale(&[Scale::Bottom]), "values near their negative limits"),
    ("magnitudes", Bias::Scale(&[Scale::Spread]), "values of every number of digits"),
    ("close-values", Bias::Pattern(&[Pattern::Close]), "values close to each other, or to small multiples"),
    ("powers", Bias::Pattern(&[Pattern::Powers]), "powers of two and ten, squares, and their neighbours"),
    ("primes", Bias::Pattern(&[Pattern::Primes]), "primes, their products, and numbers with many divisors"),
    ("equal", Bias::Order(&[Pattern::Equal, Pattern::Few]), "all values equal, or only a few different ones"),
    ("ordered", Bias::Order(&[Pattern::Rising, Pattern::Falling, Pattern::Steps]), "values in rising or falling order"),
    ("outlier", Bias::Order(&[Pattern::Outlier]), "one value far from all the others"),
    ("collisions", Bias::Order(&[Pattern::Colliding]), "values that collide in common hash tables"),
    ("opposed", Bias::Order(&[Pattern::Opposes]), "one column rises as another falls"),
    ("long-probes", Bias::Order(&[Pattern::Probing]), "values that make CPython's dict or set probe for long, with the worst of them repeated"),
    ("twins", Bias::Order(&[Pattern::Twins]), "rows that collide under 31*a + b, a ^ b, a + b and the like"),
    (LANDMARK, Bias::Aimed, "the number that the seed names is a size, a count, a place or a value"),
    ("few-letters", Bias::Words(Spelling::Random), "strings of very few letters"),
    ("one-letter", Bias::Words(Spelling::Constant), "strings of one repeated letter"),
    ("periodic", Bias::Words(Spelling::Periodic), "strings that repeat a short part"),
    ("palindromes", Bias::Words(Spelling::Palindrome), "strings that read the same backwards"),
    ("near-copies", Bias::Words(Spelling::NearCopy), "strings that nearly equal each other"),
    ("thue-morse", Bias::Words(Spelling::ThueMorse), "strings on which hashes modulo 2^64 collide"),
    ("corridor", Bias::Words(Spelling::Corridor), "a grid with one long, winding way"),
    ("points", Bias::Segments(Segments::Points), "ranges of a single place"),
    ("whole", Bias::Segments(Segments::Whole), "ranges over nearly everything"),
    ("nested", Bias::Segments(Segments::Nested), "ranges inside each other"),
    ("path", Bias::Graph(Graph::Tree(Shape::Path)), "one long path, the deepest tree"),
    ("star", Bias::Graph(Graph::Tree(Shape::Star)), "one vertex joined to all the others"),
    ("caterpillar", Bias::Graph(Graph::Tree(Shape::Comb)), "a long path with a leaf at each vertex"),
    ("binary", Bias::Graph(Graph::Tree(Shape::Binary)), "a balanced binary tree"),
    ("dense", Bias::Graph(Graph::Dense), "few vertices and nearly every edge"),
    ("cycles", Bias::Graph(Graph::Cycles), "a graph of cycles"),
    ("layers", Bias::Graph(Graph::Layers), "layers of vertices, with very many paths through them"),
    ("shortcuts", Bias::Graph(Graph::Shortcuts), "a light path, and heavy edges that each improve on the one before"),
    ("parts", Bias::Graph(Graph::Parts), "a graph in several parts"),
    ("parallel", Bias::Graph(Graph::Parallel), "loops, and many edges between the same vertices"),
    ("one-test", Bias::TestSplit(TestSplit::One), "one test, as large as it may be"),
    ("many-tests", Bias::TestSplit(TestSplit::Most), "as many tests as there may be"),
    ("large-then-small", Bias::TestSplit(TestSplit::LargeThenSmall), "a large test, and then small ones"),
];

pub(super) fn bias(family: &str) -> Option<Bias> {
    FAMILIES.iter().find(|(name, ..)| *name == family).map(|(_, bias, _)| *bias)
}

pub(crate) fn about(family: &str) -> Option<&'static str> {
    FAMILIES.iter().find(|(name, ..)| *name == family).map(|(.., about)| *about)
}

impl Spec {
    /// The families that make a difference to this description.
    pub(crate) fn families(&self) -> Vec<String> {
        let suited = FAMILIES.iter().filter(|(_, bias, _)| self.suits(*bias));
        suited.map(|(name, ..)| name.to_string()).collect()
    }

    fn suits(&self, bias: Bias) -> bool {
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
        let is_graph_without = |forbidding: &[PropertyKind]| {
            any_pair(&|scope, pair| {
                pair.vertices.is_some()
                    && (pair.is_graph || !pair.is_ordered || pair.ends_differ)
                    && !forbidding.iter().any(|kind| scope.has(*kind, &pair.ends))
            })
        };
        let has_matrix = (0..self.scopes.len()).any(|scope| self.square_matrix(scope).is_some());
        match bias {
            Bias::Graph(graph) if has_matrix && graph != Graph::Parallel => true,
            Bias::Uniform | Bias::Mixed | Bias::Limits | Bias::Calibration | Bias::Aimed => true,
            Bias::Scale([Scale::Bottom]) => {
                self.tokens().any(|(id, _)| is_value(id) && self.ranges[id].low < 0)
            }
            Bias::Scale(_) | Bias::Pattern(_) => values().next().is_some(),
            Bias::Order([Pattern::Opposes | Pattern::Twins]) => values()
                .any(|scope| scope != ROOT && values().filter(|other| *other == scope).count() > 1),
            Bias::Order(_) => values().any(|scope| scope != ROOT),
            Bias::Words(Spelling::Corridor) => self.tokens().any(|(id, name)| {
                name.scope != ROOT && self.is_fixed_length(id) && !self.holds_tests(name.scope)
            }),
            Bias::Words(_) => self.tokens().any(|(_, name)| name.is_word()),
            Bias::Segments(_) => any_pair(&|_, pair| pair.is_ordered && !pair.is_graph),
            Bias::Graph(Graph::Tree(_)) => {
                is_graph_without(&[]) || self.scopes.iter().any(|scope| !scope.parents.is_empty())
            }
            Bias::Graph(Graph::Parts) => {
                is_graph_without(&[PropertyKind::Tree, PropertyKind::Connected])
            }
            Bias::Graph(Graph::Parallel) => is_graph_without(&[
                PropertyKind::Tree,
                PropertyKind::Simple,
                PropertyKind::Distinct,
            ]),
            Bias::Graph(_) => is_graph_without(&[PropertyKind::Tree]),
            Bias::TestSplit(_) => (0..self.scopes.len()).any(|scope| self.holds_tests(scope)),
        }
    }
}
