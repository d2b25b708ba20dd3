//! What the enumeration and the search have covered, for one candidate.

use serde::{Deserialize, Serialize};

/// The family and the stage of the inputs that are listed in order of size.
pub(crate) const ENUMERATED: &str = "enumerated";
/// The family and the stage of the search's cases.
pub(crate) const SEARCH: &str = "search";

/// The candidate is right on every valid input within some bounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Enumerated {
    /// The inputs within those bounds, with any that a validator refused.
    pub(crate) inputs: u64,
    /// `None` if the inputs are all that there are.
    pub(crate) bounds: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Searched {
    /// The inputs that it tried. Only those that showed something are cases of the plain build too.
    pub(crate) inputs: u64,
    /// Each program whose branches it could not follow, and the reason.
    pub(crate) untraced: Vec<Untraced>,
    /// The lines of the candidate's own functions that no traced input ran.
    pub(crate) unreached_lines: Vec<usize>,
    /// The candidate's source, if it has such lines.
    pub(crate) source: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Untraced {
    pub(crate) name: String,
    pub(crate) reason: String,
}

impl Searched {
    /// Joins the searches of two shards.
    pub(crate) fn joined(mut self, other: Searched) -> Searched {
        self.inputs += other.inputs;
        self.unreached_lines.retain(|line| other.unreached_lines.contains(line));
        self
    }
}
