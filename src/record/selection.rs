//! The cases that a run was asked for.

use super::as_text;
use crate::runner::Pace;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

/// The family and the stage of the cases that the user listed.
pub(crate) const LISTED: &str = "listed";
/// The one stage of the user's own generators.
pub(crate) const GENERATED: &str = "generated";

/// The cases that the user chose.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Selection {
    #[serde(with = "as_text")]
    pub(crate) seed: u64,
    /// An empty list selects every family.
    pub(crate) families: Vec<String>,
    /// An empty list selects every size.
    pub(crate) sizes: Vec<String>,
    /// The names of the cases that come first.
    pub(crate) listed: Vec<String>,
    pub(crate) only_listed: bool,
    pub(crate) case_limit: Option<u64>,
    pub(crate) seconds_limit: Option<f64>,
    /// With `None`, each candidate's plan depends on how fast it starts and runs.
    pub(crate) plan: Option<Depth>,
    pub(crate) keep_going: bool,
}

impl Selection {
    pub(crate) fn takes(&self, family: &str) -> bool {
        self.families.is_empty() || self.families.iter().any(|name| name == family)
    }

    /// Whether it leaves the choice and the number of cases to the run.
    pub(crate) fn is_open(&self) -> bool {
        let is_narrowed = !self.families.is_empty() || !self.sizes.is_empty() || self.only_listed;
        !is_narrowed && self.case_limit.is_none()
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.seconds_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
    }
}

/// How many rounds of each stage are run. Every depth covers every family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Depth {
    Full,
    /// Fewer large cases, for programs that start at once but run slowly.
    Reduced,
    /// Fewer cases of every size, for programs that start slowly.
    Light,
    /// The suite that `export` writes.
    Suite,
    /// The short run of a sanitizer build.
    #[serde(rename = "checked")]
    Sanitizer,
}

impl Depth {
    pub(crate) fn for_pace(pace: Pace) -> Depth {
        match pace {
            Pace::Native => Depth::Full,
            Pace::Interpreted => Depth::Reduced,
            Pace::SlowStart => Depth::Light,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        ["full", "reduced", "light", "suite", "checked"][self as usize]
    }
}

/// Share `index` of `count`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shard {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl Shard {
    /// The shares rotate, so that no shard is left with the same few families.
    pub(crate) fn owns(self, case: u64) -> bool {
        (case % self.count + case / self.count) % self.count + 1 == self.index
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, &'static str> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse::<u16>())) {
            Some((Ok(index), Ok(count))) if (1..=u64::from(count)).contains(&index) => {
                Ok(Shard { index, count: count.into() })
            }
            _ => Err("expected I/K with I from 1 to K, as in 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
