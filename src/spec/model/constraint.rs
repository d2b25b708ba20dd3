//! The constraints of a description.

use super::error::Place;
use super::expr::{Comparison, Expr};
use super::name::{Guard, NameId};

/// A constraint as it was written.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) place: Place,
    pub(crate) text: String,
}

/// A comparison that holds in every row that has its names.
pub(crate) struct Rule {
    pub(crate) left: Expr,
    pub(crate) comparison: Comparison,
    pub(crate) right: Expr,
    pub(crate) guard: Option<Guard>,
    /// An index into `Spec::sources`.
    pub(crate) source: usize,
    /// An implied rule follows from the layout or from a property, and only steers generation.
    pub(crate) is_implied: bool,
}

impl Rule {
    pub(crate) fn names(&self) -> Vec<NameId> {
        [self.left.names(), self.right.names()].concat()
    }
}

pub(crate) struct Sum {
    pub(crate) of: Expr,
    /// The derived name of `of` in one row.
    pub(crate) term: NameId,
    /// The derived name, in the parent, of the sum over all rows.
    pub(crate) total: NameId,
    /// The name and its value or letter, if the sum counts how often one that all rows share occurs.
    pub(crate) counted: Option<(NameId, Expr)>,
}

/// A constraint on one name that is not about the order of its rows: `symmetric` or `balanced`.
#[derive(Clone, Copy)]
pub(crate) struct NameProperty {
    pub(crate) name: NameId,
    pub(crate) source: usize,
}

/// A constraint over whole columns.
#[derive(Clone)]
pub(crate) struct Property {
    pub(crate) kind: PropertyKind,
    pub(crate) names: Vec<NameId>,
    pub(crate) source: usize,
    /// The first and the last vertex of a graph, or value of a permutation.
    pub(crate) range: Option<(Expr, Expr)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PropertyKind {
    Distinct,
    Sorted,
    Increasing,
    Permutation,
    Tree,
    Connected,
    Simple,
    Dag,
}

impl PropertyKind {
    pub(crate) fn is_order(self) -> bool {
        matches!(self, Self::Sorted | Self::Increasing)
    }

    pub(crate) const ALL: [(&str, PropertyKind); 8] = [
        ("distinct", PropertyKind::Distinct),
        ("sorted", PropertyKind::Sorted),
        ("increasing", PropertyKind::Increasing),
        ("permutation", PropertyKind::Permutation),
        ("tree", PropertyKind::Tree),
        ("connected", PropertyKind::Connected),
        ("simple", PropertyKind::Simple),
        ("dag", PropertyKind::Dag),
    ];

    pub(crate) fn is_graph(self) -> bool {
        matches!(self, Self::Tree | Self::Connected | Self::Simple | Self::Dag)
    }

    pub(crate) fn forbids_repeats(self) -> bool {
        matches!(self, Self::Distinct | Self::Increasing | Self::Permutation)
    }
}

/// Two columns that are, or look like, the ends of edges or of ranges.
pub(crate) struct Pair {
    /// If they are in order, the lesser is first.
    pub(crate) ends: [NameId; 2],
    pub(crate) is_ordered: bool,
    pub(crate) ends_differ: bool,
    /// Whether a property says that they are edges.
    pub(crate) is_graph: bool,
    /// The first and the last vertex, if they may be edges.
    pub(crate) vertices: Option<(Expr, Expr)>,
}
