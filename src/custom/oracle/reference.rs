//! The program that gives the answers, which may be a brute force that cannot do every input.

use crate::custom::helper::Helper;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{Breach, Call, Cancel, End, Mode, Outcome};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

const CROSS_CHECK_TIMEOUT: Duration = Duration::from_secs(1);
const TRY_TIMEOUT: Duration = Duration::from_millis(400);
/// A program that has one of these may read its input and leave its stdin where it starts.
const OTHER_WAYS_TO_READ: [&str; 5] = ["/dev/stdin", "/dev/fd/", "/proc/self", "mmap", "pread"];

pub(super) const READS_NOTHING: &str =
    "never reads its input, so its answers mean nothing; if it reads a file, add --file-io";

/// It is `None` where the input is out of the reference's reach.
pub(super) type Answer = Option<Arc<[u8]>>;

pub(super) enum Reply {
    Answer(Arc<[u8]>),
    /// It took too long, or needed too much memory.
    TooSlow,
    /// It ran out of stack, which says little of other inputs of that size.
    TooDeep,
}

impl Reply {
    pub(super) fn answer(self) -> Answer {
        if let Reply::Answer(answer) = self { Some(answer) } else { None }
    }
}

pub(super) struct Reference<'a> {
    pub(super) helper: Helper<'a>,
    has_run_out_of_stack: AtomicBool,
}

impl<'a> Reference<'a> {
    pub(super) fn new(helper: Helper<'a>) -> Reference<'a> {
        Reference { helper, has_run_out_of_stack: false.into() }
    }

    pub(super) fn warning(&self) -> Option<String> {
        self.has_run_out_of_stack.load(Relaxed).then(|| {
            format!(
                "the reference {} ran out of stack on some inputs, which were left unchecked; in Python, sys.setrecursionlimit allows a deeper recursion",
                self.helper.name()
            )
        })
    }

    pub(super) fn ask(&self, case: &Case, timeout: Duration, cancel: Cancel) -> CaseResult<Reply> {
        self.reply(case, self.run(case.input.bytes(), Mode::Server, timeout, cancel)?)
    }

    /// Its output on a test that has an answer file, if that comes soon and without a crash. A
    /// brute force need not be able to do the official tests.
    pub(super) fn cross_check(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let outcome = self.run(case.input.bytes(), Mode::Exec, CROSS_CHECK_TIMEOUT, cancel)?;
        Ok(outcome.filter(|run| run.end == End::Exited(0)).map(|run| run.stdout.into()))
    }

    /// Its output on any bytes, if that comes soon and without a crash.
    pub(super) fn try_on(&self, input: &[u8], cancel: Cancel) -> Option<Vec<u8>> {
        let outcome = self.run(input, Mode::Server, TRY_TIMEOUT, cancel).ok()??;
        self.helper.crash(&outcome).is_none().then_some(outcome.stdout)
    }

    pub(super) fn rerun(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let outcome = self.run(case.input.bytes(), Mode::Exec, self.helper.time_limit(), cancel)?;
        self.reply(case, outcome).map(Reply::answer)
    }

    /// Whether it reads nothing of this input. A program without a source must also give the same
    /// output for an empty one, since it cannot be seen to have no other way of reading.
    pub(super) fn ignores_input(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        let Some(program) = self.helper.program().filter(|it| it.rules().files.is_none()) else {
            return Ok(false);
        };
        let run = |input: &[u8]| self.run(input, Mode::Exec, CROSS_CHECK_TIMEOUT, cancel);
        let Some(own) = run(case.input.bytes())?.filter(|own| own.is_input_unread) else {
            return Ok(false);
        };
        Ok(match &program.build_info {
            Some(build) => !OTHER_WAYS_TO_READ.iter().any(|way| build.code.contains(way)),
            None => run(&[])?.is_some_and(|empty| empty.stdout == own.stdout),
        })
    }

    fn run(
        &self,
        input: &[u8],
        mode: Mode,
        timeout: Duration,
        cancel: Cancel,
    ) -> CaseResult<Option<Outcome>> {
        let started = Mutex::new(Instant::now());
        let start = || started.lock().unwrap_or_else(PoisonError::into_inner);
        let restart = || *start() = Instant::now();
        let call = Call { on_restart: Some(&restart), ..self.helper.call(input) };
        let gives_up = || cancel() || start().elapsed() > timeout;
        let is_normal =
            |outcome: &Outcome| outcome.end == End::Exited(0) || outcome.ran_out_of_stack();
        match self.helper.run(&call, mode, &is_normal, &gives_up) {
            Err(CaseError::Cancelled) if !cancel() => Ok(None),
            Ok(Outcome { end: End::Stopped(Breach::Time | Breach::Memory), .. }) => Ok(None),
            result => result.map(Some),
        }
    }

    fn reply(&self, case: &Case, outcome: Option<Outcome>) -> CaseResult<Reply> {
        let Some(outcome) = outcome else { return Ok(Reply::TooSlow) };
        if outcome.ran_out_of_stack() {
            self.has_run_out_of_stack.store(true, Relaxed);
            return Ok(Reply::TooDeep);
        }
        match self.helper.crash(&outcome) {
            Some(reason) => Err(self.helper.fault_in_run(case, &reason, &outcome)),
            None => Ok(Reply::Answer(outcome.stdout.into())),
        }
    }
}
