//! `giftbench stress --watch`.

use super::console::{Console, is_interrupted};
use super::stress::Arguments;
use super::{Status, output};
use crate::runner::watched_files;
use crate::stress::case::Source;
use anyhow::{Result, ensure};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

/// Polling a few files is cheap, and unlike notifications it works for every editor's way of
/// saving and on every file system.
const POLL: Duration = Duration::from_millis(200);

/// Each watched file, with the length and time of change of those that exist.
type Stamps = Vec<(PathBuf, Option<(u64, i64, i64)>)>;

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    ensure!(!arguments.candidates.gather()?.is_empty(), "--watch needs a candidate to watch");
    arguments.settings(Vec::new())?;
    let out = arguments.destination.prepare()?;
    let mut earlier: Vec<PathBuf> = Vec::new();
    while !is_interrupted() {
        let before = stamps(arguments);
        let console = Console::new(&out)?;
        // An error may be gone after the next save, as when a file is missing for a moment.
        if let Err(error) = round(arguments, console, &before, &mut earlier) {
            output::complain(&error);
        }
        if !is_interrupted() && stamps(arguments) == before {
            output::remark("watching for changes; Ctrl-C ends\n");
            wait_for_change(arguments, &before, &AtomicBool::new(false));
        }
    }
    Ok(Status::Interrupted)
}

/// One run, which a save cuts short. Its failures go to the front of `earlier`.
fn round(
    arguments: &Arguments,
    console: Console,
    before: &Stamps,
    earlier: &mut Vec<PathBuf>,
) -> Result<()> {
    let candidates = arguments.candidates.gather()?;
    earlier.retain(|path| path.is_file());
    let settings = arguments.settings(earlier.iter().cloned().map(Source::File).collect())?;
    let is_done = AtomicBool::new(false);
    let run = thread::scope(|scope| {
        scope.spawn(|| {
            console.is_outdated.store(wait_for_change(arguments, before, &is_done), Relaxed)
        });
        let run = arguments.execute(&candidates, &settings, &console);
        is_done.store(true, Relaxed);
        run
    })?;
    for failure in run.candidates.iter().flat_map(|judged| judged.failures()) {
        // A failure on one of the earlier inputs is on the list already.
        if !earlier.contains(&PathBuf::from(&failure.case)) {
            earlier.insert(0, PathBuf::from(&failure.shown.input));
        }
    }
    if run.interrupted && !is_interrupted() {
        return Ok(());
    }
    console.close(|| arguments.destination.deliver_run(&run, arguments.junit.as_deref())).map(drop)
}

/// False if Ctrl-C or `is_done` came first.
fn wait_for_change(arguments: &Arguments, before: &Stamps, is_done: &AtomicBool) -> bool {
    while !is_interrupted() && !is_done.load(Relaxed) {
        thread::sleep(POLL);
        if stamps(arguments) != *before {
            return true;
        }
    }
    false
}

fn stamps(arguments: &Arguments) -> Stamps {
    let options = arguments.running.build_options();
    let stamp = |path: PathBuf| {
        let state = path
            .metadata()
            .ok()
            .filter(|data| data.is_file())
            .map(|data| (data.len(), data.ctime(), data.ctime_nsec()));
        (path, state)
    };
    let candidates = arguments.candidates.gather().unwrap_or_default();
    candidates.iter().flat_map(|candidate| watched_files(candidate, &options)).map(stamp).collect()
}
