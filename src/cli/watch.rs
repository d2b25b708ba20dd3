//! `giftbench stress --watch`.

use super::console::{catch_signals, is_interrupted};
use super::set_up::SetUp;
use super::stress::Arguments;
use super::{Status, output};
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use crate::record::{HelperUsed, Run};
use crate::report::paths;
use crate::report::text::listed;
use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

/// Polling a few files is cheap, and unlike notifications it works for every editor's way of
/// saving and on every file system.
const POLL: Duration = Duration::from_millis(20);
/// Where a look at the files takes long, the pause after it is this many times as long.
const PAUSE_FACTOR: u32 = 20;

/// The inputs that failed in earlier rounds, the latest first.
#[derive(Default)]
struct Earlier {
    inputs: Vec<PathBuf>,
    /// The generators at that time, with their digests. Only they vouch for an input of theirs.
    generators: Vec<HelperUsed>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let is_package = arguments.problem.package_folder().is_some();
    ensure!(
        is_package || !arguments.candidates.gather(&[], None)?.is_empty(),
        "--watch needs a candidate to watch, or a package as the --problem"
    );
    catch_signals()?;
    let mut earlier = Earlier::default();
    while !is_interrupted() {
        let (names_before, set_up) = (names(arguments), arguments.set_up());
        let files = |set_up: &SetUp| arguments.problem_files(set_up);
        let files_before = set_up.as_ref().map_or(Vec::new(), files);
        // It is not known which files a failed set-up depends on, so it is repeated until its error changes.
        let complaint =
            |set_up: &Result<SetUp>| set_up.as_ref().err().map(|error| format!("{error:#}"));
        let changed_files = |set_up: &SetUp| {
            let mut changed = set_up.builder.changed_files();
            changed.extend(in_only_one(&names(arguments), &names_before));
            changed.extend(in_only_one(&files(set_up), &files_before));
            changed
        };
        let has_changed = || match &set_up {
            Ok(set_up) => !changed_files(set_up).is_empty(),
            Err(_) => complaint(&arguments.set_up()) != complaint(&set_up),
        };
        // An error may be gone after the next save, as when a file is missing for a moment.
        match &set_up {
            Ok(set_up) => {
                files_before.iter().for_each(|file| set_up.builder.depend_on(file));
                round(arguments, set_up, &has_changed, &mut earlier)
                    .unwrap_or_else(|error| output::complain(&error));
            }
            Err(error) => output::complain(error),
        }
        if !is_interrupted() && !has_changed() {
            output::remark("watching for changes; Ctrl-C ends\n");
            wait_until(&has_changed, &AtomicBool::new(false));
        }
        if !is_interrupted() {
            output::remark(&rule(&set_up.as_ref().map_or(Vec::new(), changed_files)));
        }
    }
    Ok(Status::Interrupted)
}

fn in_only_one(one: &[PathBuf], other: &[PathBuf]) -> Vec<PathBuf> {
    let [one, other] = [one, other].map(BTreeSet::from_iter);
    one.symmetric_difference(&other).map(|&path| path.clone()).collect()
}

/// The line between two runs.
fn rule(changed: &[PathBuf]) -> String {
    let name = |file: &PathBuf| {
        paths::path(&std::path::absolute(file).unwrap_or(file.clone()).to_string_lossy())
    };
    let names: BTreeSet<String> = changed.iter().map(name).collect();
    let what = if names.is_empty() { "a file".to_owned() } else { listed(names.iter(), 3) };
    format!("{:=<80}", format!("==== {}, {what} changed ====", time_of_day()))
}

/// The standard library knows no time zone, so `date` is asked.
fn time_of_day() -> String {
    match Command::new("date").arg("+%T").output() {
        Ok(date) if date.status.success() => {
            String::from_utf8_lossy(&date.stdout).trim().to_owned()
        }
        _ => humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
    }
}

/// The candidates' names, which change when a directory gains or loses a file.
fn names(arguments: &Arguments) -> Vec<PathBuf> {
    arguments.candidates.gather(&[], None).into_iter().flatten().map(|it| it.name.into()).collect()
}

/// Makes one run, which a save cuts short. Its failures go to the front of `earlier`.
fn round(
    arguments: &Arguments,
    set_up: &SetUp,
    has_changed: &(dyn Fn() -> bool + Sync),
    earlier: &mut Earlier,
) -> Result<()> {
    let console = &set_up.console;
    let is_valid = |path: &Path| set_up.problem.oracle().inspect(&GivenTest::of_file(path)).is_ok();
    earlier.drop_unless(|path| path.is_file() && is_valid(path));
    let first = earlier.inputs.iter().map(|path| CaseRef::Given(GivenTest::of_file(path)));
    let settings = arguments.settings(set_up, first.collect())?;
    let is_done = AtomicBool::new(false);
    let (run, _) = thread::scope(|scope| {
        scope.spawn(|| console.is_outdated.store(wait_until(has_changed, &is_done), Relaxed));
        let run = set_up.judge(&settings);
        is_done.store(true, Relaxed);
        run
    })?;
    if earlier.drop_outdated(&run) {
        return round(arguments, set_up, has_changed, earlier);
    }
    // A package's submissions are held to their declarations on its own tests, and on no others.
    if !set_up.candidates.is_empty() {
        earlier.add_failures(&run);
    }
    if run.interrupted && !is_interrupted() {
        return Ok(());
    }
    console.close(|| arguments.destination.deliver_run(&run, arguments.junit.as_deref())).map(drop)
}

impl Earlier {
    /// Says whether any input was dropped.
    fn drop_unless(&mut self, is_kept: impl Fn(&Path) -> bool) -> bool {
        let dropped: Vec<PathBuf> = self.inputs.extract_if(.., |path| !is_kept(path)).collect();
        for path in dropped.iter().map(|path| paths::path(&path.to_string_lossy())) {
            output::remark(&format!("{path} may no longer be valid, so it is not run again"));
        }
        !dropped.is_empty()
    }

    /// Drops the inputs that a run failed on if a validator refuses them now, or if the generators
    /// have changed since they made them. Says whether there were any.
    fn drop_outdated(&mut self, run: &Run) -> bool {
        let is_refused = |path: &Path| {
            let failure = run.helper_failure.as_ref().filter(|it| it.role == "validator");
            failure.and_then(|it| it.case.as_ref()).is_some_and(|case| path == Path::new(case))
        };
        let now = generators(run);
        // A package's generator has no digest in a run that did not need it.
        let is_same = |(old, new): (&HelperUsed, &HelperUsed)| {
            old.name == new.name
                && (old.digest == new.digest || old.digest.is_empty() || new.digest.is_empty())
        };
        let are_same =
            now.len() == self.generators.len() && self.generators.iter().zip(&now).all(is_same);
        let are_stale = !run.could_not_start() && !are_same;
        self.drop_unless(|path| !are_stale && !is_refused(path))
    }

    fn add_failures(&mut self, run: &Run) {
        for failure in run.candidates.iter().flat_map(|judged| judged.failures()) {
            // A failure on one of the earlier inputs is on the list already.
            if !self.inputs.contains(&PathBuf::from(&failure.case)) {
                // An inferred input may not be valid, so no later verdict may rest on it.
                let original = failure.valid_original();
                self.inputs.insert(0, PathBuf::from(&original.unwrap_or(&failure.shown).input));
                self.generators = generators(run);
            }
        }
    }
}

fn generators(run: &Run) -> Vec<HelperUsed> {
    let helpers = run.problem.iter().flat_map(|problem| &problem.helpers);
    helpers.filter(|it| it.role == "generator").cloned().collect()
}

/// Waits for a change. Returns false if Ctrl-C or `is_done` came first.
fn wait_until(has_changed: &dyn Fn() -> bool, is_done: &AtomicBool) -> bool {
    let mut next_look = Instant::now();
    while !is_interrupted() && !is_done.load(Relaxed) {
        thread::sleep(POLL);
        let began = Instant::now();
        if began >= next_look {
            if has_changed() {
                return true;
            }
            next_look = began + began.elapsed() * PAUSE_FACTOR;
        }
    }
    false
}
