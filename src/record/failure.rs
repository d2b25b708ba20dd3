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
    /// For a TLE or an MLE on an input too long to show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) slowness: Option<Slowness>,
}

impl Failure {
    /// Whether the later cases of `family` are left out. Each case that the user listed is run.
    pub(crate) fn closes(&self, family: &str) -> bool {
        self.family == family && family != LISTED
    }
}

/// Why an input takes too much time or memory.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Slowness {
    /// What is special about the input, in its family's words.
    pub(crate) special: Option<String>,
    /// Runs on ever larger parts of it, up to a half or to the first that is over a limit.
    pub(crate) parts: Vec<Foil>,
    /// The power of the size with which the time or the memory grows over those parts.
    pub(crate) exponent: Option<f64>,
    /// Whether half of it is so far within the limit that no growth explains the whole.
    pub(crate) sudden: bool,
    /// A run on uniformly random input of the same size.
    pub(crate) uniform: Option<Foil>,
}

/// A run for comparison. Its answer is not checked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Foil {
    #[serde(with = "VerdictName")]
    pub(crate) verdict: Verdict,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) cpu_ms: f64,
    pub(crate) memory_bytes: u64,
}

/// What a checked build found in a program that passed. It is no verdict.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UndefinedBehaviour {
    /// One sentence, which starts with "undefined behaviour".
    pub(crate) warning: String,
    /// Of the source, from 1.
    pub(crate) line: Option<usize>,
    /// How the checked build failed.
    pub(crate) failure: Failure,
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
