//! The plan of cases, the parallel diff, and what is done with a failure.

pub(crate) mod analysis;
mod answer_files;
mod as_text;
pub(crate) mod case;
mod confirm;
mod diagnose;
pub(crate) mod diff;
mod engine;
pub(crate) mod export;
mod failure;
pub(crate) mod given;
pub(crate) mod hunt;
pub(crate) mod judge;
mod library;
pub(crate) mod machine;
pub(crate) mod merge;
mod panics;
pub(crate) mod plan;
#[cfg(test)]
mod plan_power_tests;
pub(crate) mod race;
pub(crate) mod record;
pub(crate) mod schedule;
mod shrink;
pub(crate) mod speeds;
mod standing;
pub(crate) mod store;
mod subject;
mod verdict;
mod windows;

pub use library::{Counterexample, Report, Stress, StressError};
pub use verdict::Verdict;

use crate::offer::limits;
use crate::runner::{Cancel, Limits, Rules};
use case::{Case, Source};
use plan::Selection;
use record::Shard;
use std::time::Duration;

/// How long a failure is shrunk for, unless the user says otherwise.
pub(crate) const SHRINK_TIME: Duration = Duration::from_secs(20);

/// The input and output files of the original contest.
pub(crate) const USUAL_FILES: (&str, &str) = ("gift.in", "gift.out");

/// The contest's limits, on the standard streams and in the sandbox.
pub(crate) fn contest_rules() -> Rules {
    Rules {
        limits: Limits { time: limits::TIME, memory: limits::MEMORY },
        files: None,
        sandbox: true,
    }
}

/// What to run, and how.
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
        }
    }
}

impl Settings {
    fn pool(&self) -> anyhow::Result<rayon::ThreadPool> {
        // Users' closures may recurse as deeply as a submission does.
        Ok(rayon::ThreadPoolBuilder::new().num_threads(self.jobs).stack_size(64 << 20).build()?)
    }

    /// The command that runs `candidate` again on the case that `flag` and `value` name.
    fn replay(&self, candidate: &[String], flag: &str, value: &str) -> String {
        let middle = candidate.iter().chain(&self.replay_flags).map(String::as_str);
        shell_words::join(["giftbench", "stress"].into_iter().chain(middle).chain([flag, value]))
    }
}

/// The world around a run: whoever watches it, stops it and keeps its failures.
pub(crate) trait Host: Sync {
    /// Keeps a failing case of `owner`, and returns the absolute path of its `.in` file.
    fn keep(&self, owner: &str, case: &Case) -> String;

    fn is_interrupted(&self) -> bool {
        false
    }

    /// `done` of `total` steps are over, and `doing` says what comes now.
    fn progress(&self, _doing: &str, _done: u64, _total: Option<u64>) {}

    /// Something that should not wait for the end of the run.
    fn announce(&self, _news: &str) {}
}

/// What every part of a run is handed.
#[derive(Clone, Copy)]
struct Context<'a> {
    settings: &'a Settings,
    host: &'a dyn Host,
    /// Asks the host whether the run is interrupted.
    interrupted: Cancel<'a>,
}

/// Runs `work` on the settings' own thread pool.
fn in_context<T: Send>(
    settings: &Settings,
    host: &dyn Host,
    work: impl FnOnce(Context) -> anyhow::Result<T> + Send,
) -> anyhow::Result<T> {
    settings
        .pool()?
        .install(|| work(Context { settings, host, interrupted: &|| host.is_interrupted() }))
}
