//! What a description consists of, once it is parsed.
//!
//! An input is a table of one row, whose arrays and `repeat`s are inner tables. Loops of one row
//! that have the same count share a table, so that `a[n]; b[n]` can have `a <= b`. The names of a
//! `choose` are columns that only some rows have.

use super::expr::{Comparison, Expr};
use super::span::Span;

/// A place in `Spec::names`.
pub(super) type NameId = usize;
/// A place in `Spec::scopes`.
pub(super) type ScopeId = usize;
pub(super) const ROOT: ScopeId = 0;

/// Line and column, from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Place(pub(super) usize, pub(super) usize);

/// A fault in a description or in an input.
#[derive(Debug, thiserror::Error)]
#[error("line {}, column {}: {message}", place.0, place.1)]
pub(crate) struct Mistake {
    pub(super) place: Place,
    pub(super) message: String,
}

impl Mistake {
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// With the part of its line in `text`, and a mark under the place.
    pub(crate) fn shown_in(&self, text: &str) -> String {
        let (Place(line, column), text) = (self.place, crate::encoding::text(text.as_bytes()));
        let line = text.split('\n').nth(line.saturating_sub(1)).unwrap_or_default();
        let hidden = column.saturating_sub(60);
        let part: String = line.replace('\t', " ").chars().skip(hidden).take(90).collect();
        format!("{self}\n  {part}\n  {:>1$}", '^', column - hidden)
    }
}

impl Place {
    pub(super) fn says(self, message: impl Into<String>) -> Mistake {
        Mistake { place: self, message: message.into() }
    }

    pub(super) fn refuses<T>(self, message: impl Into<String>) -> Result<T, Mistake> {
        Err(self.says(message))
    }
}

pub(super) enum Node {
    Token(NameId),
    Literal(String),
    LineEnd,
    Loop(ScopeId, Vec<Node>),
    /// Each form starts with a literal.
    Choose(NameId, Vec<Vec<Node>>),
}

/// A `choose`, and the number of one of its forms.
pub(super) type Guard = (NameId, i128);
/// The form of a row that the `choose` is not in.
pub(super) const ABSENT: i128 = -1;

/// One occurrence of a name in the layout, or a number that follows from those.
pub(super) struct Name {
    pub(super) text: String,
    pub(super) place: Place,
    pub(super) kind: Kind,
    pub(super) scope: ScopeId,
    /// The forms that it is inside of, outermost first.
    pub(super) guards: Vec<Guard>,
    /// Its column, if it is stored.
    pub(super) column: usize,
    /// Names on one line of the layout have the same.
    pub(super) line: usize,
    /// A real number is held as a whole one, times ten to this power.
    pub(super) decimals: u32,
    /// Whether the length of the input, or the range of its labels, depends on it.
    pub(super) is_size: bool,
    /// The size up to which it counts, as `n` in `1 <= l <= r <= n`.
    pub(super) label_of: Option<NameId>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Kind {
    /// It is written with at least this many decimals.
    Number(u32),
    /// Over these letters. Its number is its length.
    Word(Vec<u8>),
    /// Its number is a place in this list.
    OneOf(Vec<String>),
    /// Which of this many forms a row has.
    Form(usize),
    /// The rows of a table, the place of a row, a sum, and one row's part of a sum.
    Derived,
}

impl Name {
    pub(super) fn guard(&self) -> Option<Guard> {
        self.guards.last().copied()
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub(super) fn letters(&self) -> Option<&[u8]> {
        if let Kind::Word(letters) = &self.kind { Some(letters) } else { None }
    }

    /// As a constraint would name its number.
    pub(super) fn measure(&self) -> String {
        if self.letters().is_some() { format!("len({})", self.text) } else { self.text.clone() }
    }
}

/// The root, or the inside of the loops that share a table.
pub(super) struct Scope {
    pub(super) parent: ScopeId,
    /// Its place in the parent's `inner`.
    pub(super) position: usize,
    pub(super) guards: Vec<Guard>,
    pub(super) length: Expr,
    /// The number of rows, as a name of the parent.
    pub(super) count: NameId,
    pub(super) index: NameId,
    /// The stored names, by column.
    pub(super) columns: Vec<NameId>,
    pub(super) inner: Vec<ScopeId>,
    pub(super) rules: Vec<Rule>,
    /// Those that the names' ranges alone do not settle, by their place in `rules`.
    pub(super) open_rules: Vec<usize>,
    pub(super) sums: Vec<Sum>,
    pub(super) properties: Vec<Property>,
    pub(super) pairs: Vec<Pair>,
    /// Columns that are bounded by their index, as a list of parents is.
    pub(super) parents: Vec<NameId>,
}

impl Scope {
    pub(super) fn guard(&self) -> Option<Guard> {
        self.guards.last().copied()
    }

    pub(super) fn has(&self, what: What, names: &[NameId]) -> bool {
        let is_same = |other: &[NameId]| {
            other.len() == names.len() && other.iter().all(|name| names.contains(name))
        };
        self.properties.iter().any(|property| property.what == what && is_same(&property.names))
    }

    pub(super) fn is_ruled(&self, name: NameId) -> bool {
        self.properties.iter().any(|property| property.names.contains(&name))
    }
}

/// A comparison that holds in every row that has its names.
pub(super) struct Rule {
    pub(super) left: Expr,
    pub(super) comparison: Comparison,
    pub(super) right: Expr,
    pub(super) guard: Option<Guard>,
    /// Its place in `Spec::quotes`.
    pub(super) quote: usize,
    /// It follows from the layout or from a property, and serves only to steer generating.
    pub(super) is_implied: bool,
}

impl Rule {
    pub(super) fn names(&self) -> Vec<NameId> {
        [self.left.names(), self.right.names()].concat()
    }
}

pub(super) struct Sum {
    pub(super) of: Expr,
    /// The value of `of` in one row.
    pub(super) term: NameId,
    /// A name of the parent.
    pub(super) total: NameId,
}

/// A constraint over whole columns.
#[derive(Clone)]
pub(super) struct Property {
    pub(super) what: What,
    pub(super) names: Vec<NameId>,
    pub(super) quote: usize,
    /// The first and the last vertex, or element of a permutation.
    pub(super) range: Option<(Expr, Expr)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum What {
    Distinct,
    Sorted,
    Increasing,
    Permutation,
    Tree,
    Connected,
    Simple,
    Dag,
}

impl What {
    pub(super) fn is_order(self) -> bool {
        matches!(self, What::Sorted | What::Increasing)
    }

    pub(super) const ALL: [(&str, What); 8] = [
        ("distinct", What::Distinct),
        ("sorted", What::Sorted),
        ("increasing", What::Increasing),
        ("permutation", What::Permutation),
        ("tree", What::Tree),
        ("connected", What::Connected),
        ("simple", What::Simple),
        ("dag", What::Dag),
    ];

    pub(super) fn is_of_edges(self) -> bool {
        matches!(self, What::Tree | What::Connected | What::Simple | What::Dag)
    }

    pub(super) fn forbids_repeats(self) -> bool {
        matches!(self, What::Distinct | What::Increasing | What::Permutation)
    }
}

/// Two columns that are, or look like, the ends of edges or of ranges.
pub(super) struct Pair {
    /// If they are in order, the lesser is first.
    pub(super) ends: [NameId; 2],
    pub(super) is_ordered: bool,
    pub(super) ends_differ: bool,
    /// Whether a property says that they are edges.
    pub(super) is_graph: bool,
    /// The first and the last vertex, if they may be edges.
    pub(super) vertices: Option<(Expr, Expr)>,
}

/// A parsed description of an input.
pub(crate) struct Spec {
    pub(super) text: String,
    pub(super) layout: Vec<Node>,
    pub(super) names: Vec<Name>,
    pub(super) scopes: Vec<Scope>,
    /// The constraints as they were written.
    pub(super) quotes: Vec<(Place, String)>,
    /// For each name, the values that it can have where it occurs.
    pub(super) ranges: Vec<Span>,
}

impl Spec {
    /// Whether the input is this block and at most its count, as one of several tests is.
    pub(super) fn is_whole_input(&self, scope: ScopeId) -> bool {
        self.scopes[scope].parent == ROOT && self.scopes[ROOT].columns.len() <= 1
    }

    /// Whether other names number the things that `size` counts.
    pub(super) fn has_labels(&self, size: NameId) -> bool {
        self.names.iter().any(|name| name.label_of == Some(size))
    }

    /// The pair of which a name is one end.
    pub(super) fn pair_of(&self, end: NameId) -> Option<&Pair> {
        self.scopes[self.names[end].scope].pairs.iter().find(|pair| pair.ends.contains(&end))
    }

    /// Whether `scope` is `outer` or lies inside it.
    pub(super) fn is_within(&self, mut scope: ScopeId, outer: ScopeId) -> bool {
        while scope > outer {
            scope = self.scopes[scope].parent;
        }
        scope == outer
    }

    /// Whether its rows have sizes of their own, as the tests of one input do.
    pub(super) fn holds_tests(&self, scope: ScopeId) -> bool {
        let is_own = |name: &NameId| {
            self.names[*name].is_size
                && !self.is_fixed_length(*name)
                && self.names[*name].guard().is_none()
        };
        scope != ROOT && self.scopes[scope].columns.iter().any(is_own)
    }

    /// A word whose length is given, as that of a grid's row is.
    pub(super) fn is_fixed_length(&self, name: NameId) -> bool {
        let fixes = |rule: &Rule| {
            rule.comparison == Comparison::Equal
                && !rule.is_implied
                && [&rule.left, &rule.right].contains(&&Expr::Name(name))
        };
        self.names[name].letters().is_some()
            && self.scopes[self.names[name].scope].rules.iter().any(fixes)
    }

    /// The names that stand for tokens, in the order of the layout.
    pub(super) fn tokens(&self) -> impl Iterator<Item = (NameId, &Name)> {
        let is_token = |name: &Name| !matches!(name.kind, Kind::Form(_) | Kind::Derived);
        self.names.iter().enumerate().filter(move |(_, name)| is_token(name))
    }
}
