//! What a record says of a user's problem and of its helper programs.

use super::Limit;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The role of a candidate whose output counts in a vote.
pub(crate) const VOTER: &str = "voter";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ProblemUsed {
    pub(crate) helpers: Vec<HelperUsed>,
    /// The families of the generators, in the order of the plan.
    pub(crate) families: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) description: Option<DescriptionUsed>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DescriptionUsed {
    pub(crate) text: String,
    /// Whether the description was inferred from a package's tests.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) inferred: bool,
    pub(crate) reference_up_to: Option<String>,
    /// The description's families, in the order of the plan.
    pub(crate) families: Vec<String>,
    /// The range of each name, as giftbench understood it.
    pub(crate) ranges: String,
    /// The largest sizes among the cases that had an answer.
    pub(crate) checked_up_to: Option<String>,
    /// The ends of the ranges, and how near the inputs came to each.
    #[serde(default)]
    pub(crate) limits: Vec<Limit>,
    /// The first word of each form of a `choose` that no input had.
    #[serde(default)]
    pub(crate) missing_forms: Vec<String>,
    /// How many inputs were listed in order of size, of which a plan may run a part.
    #[serde(default)]
    pub(crate) enumerated: u64,
    /// The generated inputs that a validator saw, and those that it refused.
    pub(crate) validated: u64,
    pub(crate) refused: u64,
    /// How the reference ended on an input that was then taken to be too large for it.
    pub(crate) reference_crash: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct HelperUsed {
    pub(crate) role: String,
    pub(crate) name: String,
    pub(crate) digest: String,
}

/// A failure of one of the problem's own programs, which ends the run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct HelperFailure {
    pub(crate) role: String,
    pub(crate) program: String,
    pub(crate) case: Option<String>,
    pub(crate) reason: String,
    /// The end of its stderr, or the compiler's messages.
    pub(crate) stderr: String,
    /// Where the input is saved.
    pub(crate) input: Option<String>,
    pub(crate) head: Vec<String>,
}

impl HelperFailure {
    pub(crate) fn summary(&self) -> String {
        let place = self.case.as_ref().map_or(String::new(), |case| format!("on {case}, "));
        format!("{place}the {} {} {}", self.role, self.program, self.reason)
    }
}

impl fmt::Display for HelperFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary())?;
        self.stderr.lines().take(20).try_for_each(|line| write!(f, "\n  {line}"))?;
        self.input.iter().try_for_each(|path| write!(f, "\nthe input is saved as {path}"))
    }
}

impl std::error::Error for HelperFailure {}
