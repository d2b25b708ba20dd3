//! A program or a closure under test, and what the run has learned about how to start it.

use super::runners::{ProcessRunner, Runner};
use super::trial::Trial;
use crate::problem::{Case, CaseError, CaseRef, CaseResult, Oracle, Problem};
use crate::record::{Outputs, Verdict};
use crate::runner::{Builder, Cancel, End, Mode, Program, Sessions, Unrunnable, exception_in};
use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// From this many bytes of input on, an exec costs next to nothing beside the run itself.
const LARGE_INPUT: usize = 128 << 10;

/// No more undecided cases than this are kept for a subject, so that memory is bounded.
pub(super) const MOST_UNDECIDED: usize = 16;

/// What the builds in the background need to know of a subject's run so far.
#[derive(Default)]
pub(super) struct Prospects {
    pub(super) cannot_pass: AtomicBool,
    pub(super) has_unchecked: AtomicBool,
}

/// A case on which outputs differ, with nothing to say which is wrong.
#[derive(Clone)]
pub(super) struct Undecided {
    pub(super) case_ref: CaseRef,
    pub(super) case: Case,
    pub(super) outputs: Arc<Outputs>,
}

pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    oracle: &'a dyn Oracle,
    pub(super) runner: Box<dyn Runner + 'a>,
    is_server_off: AtomicBool,
    pub(super) prospects: Arc<Prospects>,
    /// The types of the exceptions that it has printed along with a right answer.
    harmless_exceptions: Mutex<HashSet<String>>,
    /// If given, a crash before any pass is blamed only once the toolchain is known to work.
    pub(super) builder: Option<&'a Builder>,
    /// Why the subject was taken out of the run, if it was.
    pub(super) withdrawal: OnceLock<Unrunnable>,
    /// The first such case of its run for each way in which the candidates took sides.
    undecided: Mutex<Vec<Undecided>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(problem: &'a dyn Problem, name: &'a str, runner: impl Runner + 'a) -> Self {
        Subject {
            name,
            oracle: problem.oracle(),
            runner: Box::new(runner),
            is_server_off: false.into(),
            prospects: Arc::default(),
            harmless_exceptions: Mutex::default(),
            builder: None,
            withdrawal: OnceLock::new(),
            undecided: Mutex::default(),
        }
    }

    /// It must be called on the thread pool that will run the program.
    pub(super) fn of_program(problem: &'a dyn Problem, program: &'a Program) -> Subject<'a> {
        let runner = ProcessRunner { program, sessions: Sessions::of(program) };
        Subject::new(problem, &program.name, runner)
    }

    pub(super) fn program(&self) -> Option<&Program> {
        self.runner.program()
    }

    pub(super) fn undecided(&self) -> MutexGuard<'_, Vec<Undecided>> {
        self.undecided.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// From now on, `Mode::Server` is an ordinary exec.
    pub(super) fn turn_server_off(&self) {
        self.is_server_off.store(true, Relaxed);
    }

    pub(super) fn is_server_off(&self) -> bool {
        self.is_server_off.load(Relaxed)
    }

    /// `None` if the work was cancelled, or if the subject cannot be run. In that case it is taken
    /// out of the run, which goes on with the others.
    pub(super) fn unless_stopped<T>(&self, result: CaseResult<T>) -> CaseResult<Option<T>> {
        match result {
            Err(CaseError::Unrunnable(reason)) => _ = self.withdrawal.set(reason),
            Err(CaseError::Cancelled) => {}
            result => return result.map(Some),
        }
        Ok(None)
    }

    /// Fails if a crash is not the program's own, since no program could have run in its place.
    pub(super) fn verify_toolchain(&self, trial: &Trial, cancel: Cancel) -> CaseResult<()> {
        if let (Some(builder), Some(program), Some(end)) = (self.builder, self.program(), trial.end)
        {
            builder.verify_toolchain(program, end, &trial.stderr, cancel)?;
        }
        Ok(())
    }

    pub(super) fn run(&self, case: &Case, mode: Mode, cancel: Cancel) -> CaseResult<Trial> {
        let mode = if mode == Mode::Server && self.is_server_off() { Mode::Exec } else { mode };
        Ok(self.with_exception(case, self.runner.run(self.oracle, case, mode, cancel)?))
    }

    /// A thread that dies leaves the exit status 0. Where no answer shows what came of that, it is
    /// a crash, unless the program prints that exception beside right answers too.
    fn with_exception(&self, case: &Case, trial: Trial) -> Trial {
        let has_exited = matches!(trial.verdict, Verdict::Ok | Verdict::WrongAnswer);
        let Some(exception) = exception_in(&trial.stderr).filter(|_| has_exited) else {
            return trial;
        };
        if case.is_judgeable {
            self.harmless_exceptions()
                .extend(trial.passed().then(|| type_of(exception).to_owned()));
        } else if !self.has_harmless_exception(&trial) {
            let reason = format!("raised {exception}, although it exited with status 0");
            return Trial { verdict: Verdict::RuntimeError, reason, causes: Vec::new(), ..trial };
        }
        trial
    }

    /// Whether all that is wrong with a trial is an exception that comes with right answers too.
    pub(super) fn has_harmless_exception(&self, trial: &Trial) -> bool {
        let exception = exception_in(&trial.stderr).filter(|_| trial.end == Some(End::Exited(0)));
        exception.is_some_and(|it| self.harmless_exceptions().contains(type_of(it)))
    }

    fn harmless_exceptions(&self) -> MutexGuard<'_, HashSet<String>> {
        self.harmless_exceptions.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether it passes the case by an ordinary exec.
    pub(super) fn passes(&self, case: &Case, cancel: Cancel) -> CaseResult<bool> {
        Ok(self.run(case, Mode::Exec, cancel)?.passed())
    }

    /// Runs the case in the fork server, if there is one. With `needs_exec`, a pass there is repeated
    /// by an exec, and if only the exec fails, the server is not used again.
    pub(super) fn run_quickly(
        &self,
        case: &Case,
        needs_exec: bool,
        cancel: Cancel,
    ) -> CaseResult<Trial> {
        if self.program().is_some() && case.input.bytes().len() >= LARGE_INPUT {
            return self.run(case, Mode::Exec, cancel);
        }
        let quick = self.run(case, Mode::Server, cancel)?;
        if !(needs_exec && quick.from_server && quick.passed()) {
            return Ok(quick);
        }
        let fresh = self.run(case, Mode::Exec, cancel)?;
        match fresh.verdict {
            Verdict::Ok => return Ok(quick),
            // One slow run says more about the machine than about the server.
            Verdict::TimeLimit => {}
            _ => self.turn_server_off(),
        }
        Ok(fresh)
    }
}

fn type_of(exception: &str) -> &str {
    exception.split(": ").next().unwrap_or(exception)
}
