//! What to run, and how.

use crate::problem::CaseRef;
use crate::record::{Run, Selection, Shard};
use std::time::Duration;

/// How long a failure is shrunk for, unless the user says otherwise.
pub(crate) const SHRINK_TIME: Duration = Duration::from_secs(20);

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) selection: Selection,
    /// The cases that `selection.listed` names.
    pub(crate) listed: Vec<CaseRef>,
    pub(crate) shard: Option<Shard>,
    pub(crate) jobs: usize,
    /// `None` leaves failures as they were found.
    pub(crate) shrink_time: Option<Duration>,
    /// The flags that a command needs in order to replay a failure.
    pub(crate) replay_flags: Vec<String>,
    /// What the report is to say about how the candidates were chosen.
    pub(crate) warnings: Vec<String>,
    /// Whether a program that passes is also tried as a Windows judge would build it.
    pub(crate) tries_windows_build: bool,
    /// Whether a program that passes is also tried with sanitizers, in what the manual calls the checked build.
    pub(crate) tries_sanitizer_build: bool,
    /// Whether a run whose cases the user has not chosen also enumerates and searches.
    pub(crate) explores: bool,
    /// Whether the search gets half of a stated time, however long the plan would take.
    pub(crate) reserves_search_time: bool,
    /// Tests that are not run, but that the search starts from as it does from the listed ones.
    pub(crate) search_seeds: Vec<CaseRef>,
    /// Whether a TLE ends a candidate's run even if the selection says to keep going.
    pub(crate) ends_at_timeout: bool,
    /// Whether an answer that one of a package's submissions gave may be put to a vote.
    pub(crate) doubts_answers: bool,
    /// Whether the candidates give the answers, by a vote.
    pub(crate) votes: bool,
    /// The candidates whose checked build may only warn, since a package declares their verdicts.
    pub(crate) only_warned: Vec<String>,
    /// With `None`, no verdict is shown or saved before the run ends.
    pub(crate) saving: Option<Saving>,
    /// Whether each failure is announced as soon as it is found.
    pub(crate) announces: bool,
}

/// What a run needs in order to save each result at once, and to take those of an earlier run.
#[derive(Clone, Debug, Default)]
pub(crate) struct Saving {
    /// A digest of the problem's files and the user's tests, on which the results depend.
    pub(crate) files_digest: String,
    /// The record that `--resume` takes results from.
    pub(crate) earlier: Option<Run>,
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
            tries_windows_build: true,
            tries_sanitizer_build: false,
            explores: false,
            reserves_search_time: false,
            search_seeds: Vec::new(),
            ends_at_timeout: false,
            doubts_answers: true,
            votes: false,
            only_warned: Vec::new(),
            saving: None,
            announces: true,
        }
    }
}

impl Settings {
    /// The record to resume from, if it has any result.
    pub(super) fn earlier(&self) -> Option<&Run> {
        self.saving.as_ref()?.earlier.as_ref().filter(|run| !run.candidates.is_empty())
    }

    pub(crate) fn is_exploring(&self) -> bool {
        self.explores && self.selection.is_open()
    }

    /// For a short run beside the one that gives the verdict: the same choice of cases, but the
    /// plan's own length.
    pub(super) fn for_side_run(&self) -> Settings {
        let selection = Selection {
            case_limit: None,
            seconds_limit: None,
            keep_going: false,
            ..self.selection.clone()
        };
        Settings { selection, announces: false, explores: false, ..self.clone() }
    }
}
