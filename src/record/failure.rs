//! A failure, with all that a report says of it.

use super::analysis::Analysis;
use super::verdict::VerdictName;
use super::{Extent, LISTED, Verdict};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Failure {
    /// The case on which it was found: an id, or the path of the user's test.
    pub(crate) case: String,
    /// That case's place in the plan, from 0.
    pub(crate) index: u64,
    pub(crate) family: String,
    #[serde(with = "VerdictName")]
    pub(crate) verdict: Verdict,
    /// The smallest input that shows it.
    #[serde(flatten)]
    pub(crate) shown: Evidence,
    /// The input as found, if it was shrunk.
    pub(crate) original: Option<Evidence>,
    pub(crate) shrinking: Option<Shrinking>,
    pub(crate) reason: String,
    pub(crate) causes: Vec<String>,
    /// Whether the same input also passed.
    pub(crate) flaky: bool,
    /// What confirmed `expected`: for Gift, a solver that shares no code with `fast`.
    pub(crate) confirmed_by: String,
    pub(crate) stderr: String,
    /// The first lines of the input.
    pub(crate) head: Vec<String>,
    /// For Gift only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) analysis: Option<Analysis>,
    /// For an interactive problem: the first and the last lines, each after its speaker.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) dialogue: Option<Vec<String>>,
    /// The input's tree or graph, if a description names one and it is small.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sketch: Option<Sketch>,
    /// Whether the input shown is known only to be like the generated ones. If so, the verdict rests
    /// on `original`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) inferred: bool,
    /// The first lines of `original`, if the verdict rests on it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) original_head: Vec<String>,
}

impl Failure {
    /// Whether the later cases of `family` are left out. Each case that the user listed is run.
    pub(crate) fn closes(&self, family: &str) -> bool {
        self.family == family && family != LISTED
    }
}

/// An input, and what came of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Evidence {
    pub(crate) input: String,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) expected: String,
    pub(crate) got: String,
    pub(crate) replay: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Shrinking {
    pub(crate) runs: u64,
    pub(crate) seconds: f64,
    /// Whether the time ran out, in which case another run may end elsewhere.
    pub(crate) cut_short: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) remark: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sketch {
    pub(crate) vertices: Vec<String>,
    /// Two places in `vertices`, and the other tokens of the edge's line.
    pub(crate) edges: Vec<(u32, u32, String)>,
    /// The names of those tokens.
    pub(crate) weights: String,
    pub(crate) is_directed: bool,
}
