//! A parsed description and a parsed input: how an input is read and written, and whether it is valid.
//!
//! An input is a table of one row, whose arrays and `repeat`s are inner tables. Loops of one row
//! that have the same count share a table, so that `a[n]; b[n]` can have `a <= b`. The names of a
//! `choose` are columns that only some rows have.

mod brackets;
mod constraint;
mod element;
mod error;
mod expr;
mod extremes;
mod interval;
mod lookup;
mod name;
mod peaks;
mod read;
mod spec;
mod summary;
mod symmetry;
mod table;
mod validate;
mod write;

pub(super) use brackets::{Brackets, balance};
pub(super) use constraint::{NameProperty, Pair, Property, PropertyKind, Rule, Source, Sum};
pub(super) use element::{Element, LetterCount};
pub(crate) use error::LocatedError;
pub(super) use error::{Parsed, Place};
pub(super) use expr::{Comparison, Expr, LARGEST_PRIME, Operator, is_prime};
pub(crate) use extremes::Extremes;
pub(super) use interval::{INFINITY, Interval, LARGEST};
pub(crate) use name::NameId;
pub(super) use name::{ABSENT, Guard, Kind, Name, ROOT, ScopeId};
pub(crate) use peaks::Peaks;
pub(crate) use read::Strictness;
pub(super) use read::tolerant_text;
pub(crate) use spec::Spec;
pub(super) use spec::{Ending, Node, Scope};
pub(super) use summary::number;
pub(super) use table::Path;
pub(crate) use table::Table;
pub(super) use write::with_point;
