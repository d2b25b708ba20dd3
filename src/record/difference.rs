//! Outputs that differ, where nothing says which of them is wrong.

use serde::{Deserialize, Serialize};

/// How the outputs on one input differ.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Outputs {
    /// Whether a vote had no winner. Otherwise several answers are right, and there is no checker.
    #[serde(rename = "tie")]
    pub(crate) is_tie: bool,
    pub(crate) outputs: Vec<Printed>,
    pub(crate) causes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Printed {
    /// The names of the programs that printed it, or "the answer file".
    pub(crate) by: Vec<String>,
    /// As much of it as a report shows.
    pub(crate) output: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Difference {
    /// The case on which it was found.
    pub(crate) case: String,
    /// The candidates that cannot get an OK because of it.
    pub(crate) candidates: Vec<String>,
    #[serde(flatten)]
    pub(crate) outputs: Outputs,
    /// Where the smallest input that shows it is saved, and the first lines of that.
    pub(crate) input: String,
    pub(crate) head: Vec<String>,
    pub(crate) replay: String,
    /// Where the input as found is saved, if it was shrunk.
    pub(crate) original: Option<String>,
    /// Whether it was shrunk within an inferred description. `replay` is then for `original`.
    pub(crate) inferred: bool,
}

impl Outputs {
    /// The names of those who printed each output.
    pub(crate) fn sides(&self) -> impl Iterator<Item = &[String]> {
        self.outputs.iter().map(|printed| &printed.by[..])
    }

    /// Why a candidate is not judged, if these are the outputs on `case`.
    pub(crate) fn reason(&self, case: &str) -> String {
        if self.is_tie {
            format!("the vote on {case} is a tie")
        } else {
            format!(
                "the outputs on {case} differ, but the statement allows several answers; add a --checker that says whether an output is right"
            )
        }
    }
}
