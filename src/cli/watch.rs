//! `giftbench stress --watch`.

use super::console::is_interrupted;
use super::set_up::SetUp;
use super::stress::Arguments;
use super::{Status, output};
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use anyhow::{Result, ensure};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

/// Polling a few files is cheap, and unlike notifications it works for every editor's way of
/// saving and on every file system.
const POLL: Duration = Duration::from_millis(200);

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let first = arguments.set_up()?;
    ensure!(!first.candidates.is_empty(), "--watch needs a candidate to watch");
    arguments.settings(&first, Vec::new())?;
    drop(first);
    let mut earlier: Vec<PathBuf> = Vec::new();
    while !is_interrupted() {
        let (before, set_up) = (names(arguments), arguments.set_up());
        // It is not known which files a failed set-up depends on, so it is repeated until its error changes.
        let complaint =
            |set_up: &Result<SetUp>| set_up.as_ref().err().map(|error| format!("{error:#}"));
        let has_changed = || match &set_up {
            Ok(set_up) => set_up.builder.is_outdated() || names(arguments) != before,
            Err(_) => complaint(&arguments.set_up()) != complaint(&set_up),
        };
        // An error may be gone after the next save, as when a file is missing for a moment.
        match &set_up {
            Ok(set_up) => round(arguments, set_up, &has_changed, &mut earlier)
                .unwrap_or_else(|error| output::complain(&error)),
            Err(error) => output::complain(error),
        }
        if !is_interrupted() && !has_changed() {
            output::remark("watching for changes; Ctrl-C ends\n");
            wait_until(&has_changed, &AtomicBool::new(false));
        }
    }
    Ok(Status::Interrupted)
}

/// The candidates' names, which change when a directory gains or loses a file.
fn names(arguments: &Arguments) -> Vec<String> {
    arguments.candidates.gather(&[]).into_iter().flatten().map(|candidate| candidate.name).collect()
}

/// Makes one run, which a save cuts short. Its failures go to the front of `earlier`.
fn round(
    arguments: &Arguments,
    set_up: &SetUp,
    has_changed: &(dyn Fn() -> bool + Sync),
    earlier: &mut Vec<PathBuf>,
) -> Result<()> {
    let console = &set_up.console;
    earlier.retain(|path| path.is_file());
    let first = earlier.iter().map(|path| CaseRef::Given(GivenTest::of_file(path)));
    let settings = arguments.settings(set_up, first.collect())?;
    let is_done = AtomicBool::new(false);
    let (run, _) = thread::scope(|scope| {
        scope.spawn(|| console.is_outdated.store(wait_until(has_changed, &is_done), Relaxed));
        let run = set_up.judge(&settings);
        is_done.store(true, Relaxed);
        run
    })?;
    for failure in run.candidates.iter().flat_map(|judged| judged.failures()) {
        // A failure on one of the earlier inputs is on the list already.
        if !earlier.contains(&PathBuf::from(&failure.case)) {
            // An inferred input may not be valid, so no later verdict may rest on it.
            let evidence =
                failure.original.as_ref().filter(|_| failure.inferred).unwrap_or(&failure.shown);
            earlier.insert(0, PathBuf::from(&evidence.input));
        }
    }
    if run.interrupted && !is_interrupted() {
        return Ok(());
    }
    console.close(|| arguments.destination.deliver_run(&run, arguments.junit.as_deref())).map(drop)
}

/// Waits for a change. Returns false if Ctrl-C or `is_done` came first.
fn wait_until(has_changed: &dyn Fn() -> bool, is_done: &AtomicBool) -> bool {
    while !is_interrupted() && !is_done.load(Relaxed) {
        thread::sleep(POLL);
        if has_changed() {
            return true;
        }
    }
    false
}
