//! What every part of a run is handed.

use super::Settings;
use super::plan::{Plan, Source};
use crate::problem::{Case, Fault, Problem};
use crate::record::{Depth, Disagreement, Judged, Run, WrongAnswerFile};
use crate::runner::Cancel;
use anyhow::Result;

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

    /// A candidate has its verdict. It is number `done` of `total` to get one.
    fn tell(&self, _judged: &Judged, _done: usize, _total: usize) {}

    /// What comes now may take a while, although the verdict is known.
    fn explain_wait(&self, _reason: &str) {}

    /// Keeps the record of a run that is still going on.
    fn save(&self, _run: &Run) {}
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) problem: &'a dyn Problem,
    pub(crate) settings: &'a Settings,
    pub(crate) host: &'a dyn Host,
    /// Asks the host whether the run is interrupted.
    pub(crate) interrupted: Cancel<'a>,
}

impl Context<'_> {
    /// Runs `work` on the settings' own thread pool. A [`Fault`] comes out as its record.
    pub(crate) fn enter<T: Send>(
        problem: &dyn Problem,
        settings: &Settings,
        host: &dyn Host,
        work: impl FnOnce(Context) -> Result<T> + Send,
    ) -> Result<T> {
        // Users' closures may recurse as deeply as a submission does.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.jobs).stack_size(64 << 20);
        let context = Context { problem, settings, host, interrupted: &|| host.is_interrupted() };
        pool.build()?.install(|| work(context)).map_err(|error| match error.downcast() {
            Ok(fault) => context.record_of(fault),
            Err(error) => error,
        })
    }

    pub(crate) fn plan(&self, depth: Depth) -> Result<Plan> {
        self.plan_for(depth, &[])
    }

    /// With cases that are aimed at the candidates' constants.
    pub(super) fn plan_for(&self, depth: Depth, hints: &[u32]) -> Result<Plan> {
        let selection = &self.settings.selection;
        Ok(Plan::new(selection, self.problem.schedule(selection, depth, hints)?))
    }

    /// The case at this place of a plan.
    pub(crate) fn load(&self, plan: &Plan, index: u64, cancel: Cancel) -> Result<Case> {
        let source = plan.source(index, &self.settings.listed);
        self.load_from(&source, cancel)
    }

    pub(super) fn load_from(&self, source: &Source, cancel: Cancel) -> Result<Case> {
        let input = match source {
            Source::Generated(kind, seed) => self.problem.make(kind, *seed, cancel)?,
            Source::Given(test) => self.problem.read(test, cancel)?,
        };
        self.problem.prepare(source.name(), input, cancel)
    }

    /// The command that runs `candidate` again, on only the case that `flag` and `value` name.
    pub(super) fn replay(&self, candidate: &[String], flag: &str, value: &str) -> String {
        let middle = candidate.iter().chain(&self.settings.replay_flags).map(String::as_str);
        // A user's problem would go on to its generators.
        let alone = self.problem.describe().map(|_| ["--cases", "1"]).into_iter().flatten();
        let start = ["giftbench", "stress"].into_iter().chain(middle);
        shell_words::join(start.chain(alone).chain([flag, value]))
    }

    /// Reads every listed test, so that a bad one ends the run before it starts.
    pub(crate) fn inspect_tests(&self) -> Result<Vec<WrongAnswerFile>> {
        let tests = self.settings.listed.iter().filter_map(|source| match source {
            Source::Given(test) => self.problem.inspect(test).transpose(),
            Source::Generated(..) => None,
        });
        tests.collect()
    }

    fn record_of(&self, fault: Fault) -> anyhow::Error {
        match fault {
            Fault::Helper { case, mut failure } => {
                let case = case.filter(|case| !case.input.bytes().is_empty());
                // Its answer may be what is wrong, so none is saved.
                failure.input =
                    case.map(|case| self.host.keep(&failure.role, &Case { answer: None, ..case }));
                if failure.stderr.to_lowercase().contains("permission denied") {
                    failure.reason += "; if the sandbox is why, --no-sandbox lifts it";
                }
                (*failure).into()
            }
            Fault::Disagreement { case, answers } => {
                let input = self.host.keep("solvers", &case);
                let is_id = self.problem.parse_id(&case.name).is_ok();
                let (flag, value) =
                    if is_id { ("--case", &case.name) } else { ("--tests", &input) };
                let replay = shell_words::join(["giftbench", "stress", flag, value]);
                Disagreement { head: case.head(), case: case.name, input, answers, replay }.into()
            }
        }
    }
}
