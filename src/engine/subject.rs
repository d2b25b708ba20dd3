//! A program or a closure under test, and what the run has learned about how to start it.

use super::runners::{ProcessRunner, Runner};
use super::trial::Trial;
use crate::problem::{Case, CaseError, CaseResult, Oracle, Problem};
use crate::record::Verdict;
use crate::runner::{Builder, Cancel, Mode, Program, Sessions, Unrunnable};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// From this many bytes of input on, an exec costs next to nothing beside the run itself.
const LARGE_INPUT: usize = 128 << 10;

pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    oracle: &'a dyn Oracle,
    pub(super) runner: Box<dyn Runner + 'a>,
    is_server_off: AtomicBool,
    /// Set once the subject can no longer pass, so that its builds in the background can stop.
    pub(super) cannot_pass: Arc<AtomicBool>,
    /// If given, a crash before any pass is blamed only once the toolchain is known to work.
    pub(super) builder: Option<&'a Builder>,
    /// Why the subject was taken out of the run, if it was.
    pub(super) withdrawal: OnceLock<Unrunnable>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(problem: &'a dyn Problem, name: &'a str, runner: impl Runner + 'a) -> Self {
        Subject {
            name,
            oracle: problem.oracle(),
            runner: Box::new(runner),
            is_server_off: false.into(),
            cannot_pass: Arc::default(),
            builder: None,
            withdrawal: OnceLock::new(),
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
        self.runner.run(self.oracle, case, mode, cancel)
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
