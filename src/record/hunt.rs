//! The record of a hunt for the slowest input.

use super::Verdict;
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct HuntRecord {
    pub(crate) schema: u32,
    pub(crate) candidate: String,
    /// The generated case that the input is, or descends from.
    pub(crate) case: String,
    pub(crate) mutations: Vec<&'static str>,
    pub(crate) input: String,
    #[serde(with = "super::verdict")]
    pub(crate) verdict: Verdict,
    /// A failure other than TLE that was met on the way, and the command that explains it.
    pub(crate) other_failure: Option<String>,
    pub(crate) cpu_ms: f64,
    /// Whether the run was stopped, so that its real time is longer still.
    pub(crate) stopped: bool,
    /// `None` if the run on uniform input had to be stopped too.
    pub(crate) uniform_ms: Option<f64>,
    /// Whether the problem has no uniform input to compare with.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) lacks_uniform: bool,
    pub(crate) time_limit_ms: f64,
    /// Why the hunt could not count the program's work, if it could not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) note: Option<String>,
    pub(crate) inputs_tried: usize,
    pub(crate) interrupted: bool,
    pub(crate) replay: String,
}
