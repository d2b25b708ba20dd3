//! A failure, with all that a report says of it.

use super::{Extent, LISTED, Opaque, Verdict};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Failure {
    /// The case on which it was found: an id, or the path of the user's test.
    pub(crate) case: String,
    /// That case's place in the plan, counted from 0.
    pub(crate) index: u64,
    pub(crate) family: String,
    #[serde(with = "super::verdict")]
    pub(crate) verdict: Verdict,
    /// The smallest input that shows the failure.
    #[serde(flatten)]
    pub(crate) shown: Evidence,
    /// The input as found, if it was shrunk.
    pub(crate) original: Option<Evidence>,
    pub(crate) shrinking: Option<Shrinking>,
    pub(crate) reason: String,
    pub(crate) causes: Vec<String>,
    /// Whether the same input also passed.
    pub(crate) flaky: bool,
    /// What confirmed the expected answer, such as a second solver or the checker.
    pub(crate) confirmed_by: String,
    pub(crate) stderr: String,
    /// The first lines of the input.
    pub(crate) head: Vec<String>,
    /// Why the input has its answer, in a form that is the problem's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) analysis: Option<Opaque>,
    /// The first and the last lines of an interactive run, each after the name of its speaker.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) dialogue: Option<Vec<String>>,
    /// A sentence on which of the input's tests fails, if it has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) test: Option<String>,
    /// The input's tree or graph, if a description shows one and it is small.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sketch: Option<Sketch>,
    /// Whether the input may be invalid, since it was shrunk within an inferred description or
    /// there are `doubts`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) inferred: bool,
    /// What was not understood or was guessed, where the description was read from a statement.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) doubts: Vec<String>,
    /// Whether only the checked build fails. `index` is then a place in that build's own plan.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) in_checked_build: bool,
    /// The first lines of `original`, if the verdict rests on it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) original_head: Vec<String>,
    /// It is present for a TLE or an MLE on an input that is too long to show.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) slowness: Option<Slowness>,
}

impl Failure {
    /// The input as it was found, if only that one is known to be valid.
    pub(crate) fn valid_original(&self) -> Option<&Evidence> {
        self.original.as_ref().filter(|_| self.inferred && self.doubts.is_empty())
    }

    /// Whether this failure ends the run of `family` under `--keep-going`.
    /// Each case that the user listed is run.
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
    pub(crate) parts: Vec<ComparisonRun>,
    /// The power of the size with which the time or the memory grows over those parts.
    pub(crate) exponent: Option<f64>,
    /// Whether half of the input is so far within the limit that size cannot explain the failure.
    pub(crate) sudden: bool,
    /// A run on uniformly random input of the same size.
    pub(crate) uniform: Option<ComparisonRun>,
}

/// A run on another input than the failing one, for its time and memory. Its output is not judged.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ComparisonRun {
    #[serde(with = "super::verdict")]
    pub(crate) verdict: Verdict,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) cpu_ms: f64,
    pub(crate) memory_bytes: u64,
}

/// What a sanitizer build found in a program whose plain build passed. It is only a warning, unless
/// it is the candidate's failure too.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UndefinedBehaviour {
    /// One sentence, which starts with "undefined behaviour" unless the finding is legal.
    pub(crate) warning: String,
    /// Whether it is a conversion that loses bits, which the language allows.
    #[serde(default, rename = "legal", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_legal: bool,
    /// The line of the source, counted from 1.
    pub(crate) line: Option<usize>,
    /// How the sanitizer build failed.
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

/// The tree or graph in a described input.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sketch {
    pub(crate) vertices: Vec<String>,
    /// Each edge has two indexes into `vertices`, and the other tokens of its line.
    pub(crate) edges: Vec<(u32, u32, String)>,
    /// The names of those tokens.
    pub(crate) weights: String,
    pub(crate) is_directed: bool,
    /// How many vertices without an edge are not among `vertices`.
    #[serde(default)]
    pub(crate) left_out: u64,
    /// The number of the test that it is from, if the input has several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) test: Option<usize>,
}
