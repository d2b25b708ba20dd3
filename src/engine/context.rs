//! What every part of a run is handed.

use super::Settings;
use super::plan::Plan;
use crate::problem::{Case, CaseError, CaseRef, CaseResult, Fault, Problem};
use crate::record::{Depth, Disagreement, HelperFailure, Judged, Run, WrongAnswerFile};
use crate::runner::Cancel;
use anyhow::{Result, anyhow};

/// The world around a run: whoever watches it, stops it and keeps its failures.
pub(crate) trait Host: Sync {
    /// Keeps a failing case of `owner`, and returns the absolute path of its `.in` file.
    fn keep(&self, owner: &str, case: &Case) -> String;

    fn is_interrupted(&self) -> bool {
        false
    }

    /// `done` of `total` steps are over, and `doing` says what comes now.
    fn progress(&self, _doing: &str, _done: u64, _total: Option<u64>) {}

    /// This many candidates are about to be judged.
    fn begin(&self, _candidates: usize) {}

    /// Shows news that should not wait for the end of the run.
    fn announce(&self, _news: &str) {}

    /// A candidate has its verdict. It is number `done` of `total` to get one.
    fn show_verdict(&self, _judged: &Judged, _done: usize, _total: usize) {}

    /// What comes now may take a while, although the verdict is known.
    fn explain_wait(&self, _reason: &str) {}

    /// Keeps the record of a run that is still going on.
    fn save(&self, _run: &Run) {}
}

/// A host that shows and saves nothing, and never interrupts.
pub(crate) struct Unattended;

impl Host for Unattended {
    fn keep(&self, _owner: &str, _case: &Case) -> String {
        String::new()
    }
}

/// Why a run ended before its work was done.
#[derive(Debug, thiserror::Error)]
pub(crate) enum RunError {
    #[error(transparent)]
    Helper(Box<HelperFailure>),
    #[error(transparent)]
    Disagreement(Box<Disagreement>),
    #[error(transparent)]
    Tool(#[from] anyhow::Error),
}

impl RunError {
    /// Puts a fault of the problem's into the record. Any other error is returned.
    pub(crate) fn record_in(self, run: &mut Run) -> Result<()> {
        match self {
            RunError::Helper(failure) => run.helper_failure = Some(*failure),
            RunError::Disagreement(disagreement) => run.disagreement = Some(*disagreement),
            RunError::Tool(error) => return Err(error),
        }
        Ok(())
    }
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
    /// Runs `work` on the settings' own thread pool.
    pub(crate) fn enter<T: Send>(
        problem: &dyn Problem,
        settings: &Settings,
        host: &dyn Host,
        work: impl FnOnce(Context) -> CaseResult<T> + Send,
    ) -> Result<T, RunError> {
        // Users' closures may recurse as deeply as a submission does.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.jobs).stack_size(64 << 20);
        let context = Context { problem, settings, host, interrupted: &|| host.is_interrupted() };
        let pool = pool.build().map_err(anyhow::Error::from)?;
        pool.install(|| work(context)).map_err(|error| match error {
            CaseError::Fault(fault) => context.save_fault(*fault),
            CaseError::Cancelled => anyhow!("interrupted").into(),
            CaseError::Refused => anyhow!("the validator refused the input").into(),
            CaseError::Unrunnable(reason) => anyhow!(reason).into(),
            CaseError::Tool(error) => error.into(),
        })
    }

    pub(crate) fn plan(&self, depth: Depth) -> Result<Plan> {
        self.plan_for(depth, &[])
    }

    /// A plan with cases that are aimed at the candidates' constants.
    pub(super) fn plan_for(&self, depth: Depth, hints: &[u32]) -> Result<Plan> {
        let (selection, inputs) = (&self.settings.selection, self.problem.inputs());
        let mut schedule = inputs.schedule(selection, depth, hints)?;
        if let Some(length) =
            self.settings.is_exploring().then(|| inputs.enumeration(depth)).flatten()
        {
            schedule = schedule.with_enumeration(length);
        }
        Ok(Plan::new(selection, schedule))
    }

    /// Whether most drawn inputs are refused, in a run that can edit the accepted ones instead.
    pub(super) fn draws_in_vain(&self) -> bool {
        self.settings.is_exploring() && self.problem.inputs().are_mostly_refused()
    }

    pub(super) fn load(&self, case: &CaseRef, cancel: Cancel) -> CaseResult<Case> {
        self.problem.oracle().answer(self.load_unanswered(case, cancel)?, cancel)
    }

    pub(super) fn load_unanswered(&self, case: &CaseRef, cancel: Cancel) -> CaseResult<Case> {
        let input = match case {
            CaseRef::Generated(kind, seed) => {
                self.problem.inputs().generate(kind, *seed, cancel)?
            }
            CaseRef::Given(test) => self.problem.inputs().read(test, cancel)?,
        };
        Ok(Case::unanswered(case.name(), input))
    }

    /// The command that runs `candidate` again, on only the case that `flag` and `value` name.
    pub(super) fn replay(&self, candidate: &[String], flag: &str, value: &str) -> String {
        let middle = candidate.iter().chain(&self.settings.replay_flags).map(String::as_str);
        // Without `--cases 1`, a user's problem would go on to its generators.
        let alone = self.problem.describe().map(|_| ["--cases", "1"]).into_iter().flatten();
        let start = ["giftbench", "stress"].into_iter().chain(middle);
        shell_words::join(start.chain(alone).chain([flag, value]))
    }

    /// Reads every listed test, so that a bad one ends the run before it starts.
    pub(crate) fn inspect_tests(&self) -> CaseResult<Vec<WrongAnswerFile>> {
        let tests = self.settings.listed.iter().filter_map(CaseRef::given);
        tests.filter_map(|test| self.problem.oracle().inspect(test).transpose()).collect()
    }

    fn save_fault(&self, fault: Fault) -> RunError {
        match fault {
            Fault::Helper { case, mut failure } => {
                let case = case.filter(|case| !case.input.bytes().is_empty());
                // Its answer may be what is wrong, so none is saved.
                failure.input =
                    case.map(|case| self.host.keep(&failure.role, &Case { answer: None, ..case }));
                if failure.stderr.to_lowercase().contains("permission denied") {
                    failure.reason += "; if the sandbox is why, --no-sandbox lifts it";
                }
                RunError::Helper(Box::new(failure))
            }
            Fault::Disagreement { case, answers } => {
                let input = self.host.keep("solvers", &case);
                let is_id = self.problem.inputs().parse_id(&case.name).is_ok();
                let (flag, value) =
                    if is_id { ("--case", &case.name) } else { ("--tests", &input) };
                let replay = shell_words::join(["giftbench", "stress", flag, value]);
                let found =
                    Disagreement { head: case.head(), case: case.name, input, answers, replay };
                RunError::Disagreement(Box::new(found))
            }
        }
    }
}
