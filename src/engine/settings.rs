//! What to run, and how.

use super::Keeping;
use super::plan::Source;
use crate::record::{Selection, Shard};
use std::time::Duration;

/// How long a failure is shrunk for, unless the user says otherwise.
pub(crate) const SHRINK_TIME: Duration = Duration::from_secs(20);

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) selection: Selection,
    /// The cases that `selection.listed` names.
    pub(crate) listed: Vec<Source>,
    pub(crate) shard: Option<Shard>,
    pub(crate) jobs: usize,
    /// `None` leaves failures as they were found.
    pub(crate) shrink_time: Option<Duration>,
    /// The flags that a command needs in order to replay a failure.
    pub(crate) replay_flags: Vec<String>,
    /// What the report is to say about how the candidates were chosen.
    pub(crate) warnings: Vec<String>,
    /// Whether a program that passes is also tried as a Windows judge would build it.
    pub(crate) minds_windows: bool,
    /// Whether a program that passes is also tried in a checked build.
    pub(crate) checks_behaviour: bool,
    /// `None` tells and saves nothing before the run ends.
    pub(crate) keeping: Option<Keeping>,
    /// Whether each failure is told as soon as it is found.
    pub(crate) announces: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            selection: Selection::default(),
            listed: Vec::new(),
            shard: None,
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            shrink_time: Some(SHRINK_TIME),
            replay_flags: Vec::new(),
            warnings: Vec::new(),
            minds_windows: true,
            checks_behaviour: false,
            keeping: None,
            announces: true,
        }
    }
}

impl Settings {
    /// For a short run beside the one that gives the verdict: the same choice of cases, but the
    /// plan's own length.
    pub(super) fn aside(&self) -> Settings {
        let selection = Selection {
            case_limit: None,
            seconds_limit: None,
            keep_going: false,
            ..self.selection.clone()
        };
        Settings { selection, announces: false, ..self.clone() }
    }
}
