//! What is being tested, a program or a Rust closure, behind one way to try a case.

use super::panics::catching;
use super::trial::Trial;
use crate::problem::{Cancelled, Case, Problem, unless_cancelled};
use crate::record::Verdict;
use crate::runner::{Builder, Call, Cancel, Mode, Program, Sessions, Unrunnable};
use anyhow::Result;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// From this many bytes of input on, an exec costs next to nothing beside the run itself.
const LARGE_INPUT: usize = 128 << 10;

/// It returns what a program would print.
pub(crate) type Function<'a> = &'a (dyn Fn(&Case) -> String + Sync);

pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    problem: &'a dyn Problem,
    form: Form<'a>,
    is_server_refused: AtomicBool,
    /// Set once it can no longer pass, so that work beside the run can stop.
    pub(super) is_settled: Arc<AtomicBool>,
    /// What built it, where that is to answer for the toolchain.
    pub(super) builder: Option<&'a Builder>,
    /// Why it cannot be judged further.
    pub(super) withdrawal: OnceLock<Unrunnable>,
}

enum Form<'a> {
    Program(&'a Program, Sessions),
    Function(Function<'a>),
}

impl<'a> Subject<'a> {
    /// To be called on the pool that will run it.
    pub(super) fn of_program(problem: &'a dyn Problem, program: &'a Program) -> Subject<'a> {
        Subject::new(problem, &program.name, Form::Program(program, Sessions::of(program)))
    }

    pub(super) fn of_function(problem: &'a dyn Problem, function: Function<'a>) -> Subject<'a> {
        Subject::new(problem, "closure", Form::Function(function))
    }

    fn new(problem: &'a dyn Problem, name: &'a str, form: Form<'a>) -> Subject<'a> {
        Subject {
            name,
            problem,
            form,
            is_server_refused: false.into(),
            is_settled: Arc::default(),
            builder: None,
            withdrawal: OnceLock::new(),
        }
    }

    pub(super) fn program(&self) -> Option<&'a Program> {
        match self.form {
            Form::Program(program, _) => Some(program),
            Form::Function(_) => None,
        }
    }

    /// From now on, `Mode::Quick` is an ordinary exec.
    pub(super) fn refuse_server(&self) {
        self.is_server_refused.store(true, Relaxed);
    }

    /// The calling thread's next served run has a fork server of its own.
    pub(super) fn renew_server(&self) {
        if let Form::Program(_, sessions) = &self.form {
            sessions.own().renew_server();
        }
    }

    pub(super) fn is_server_refused(&self) -> bool {
        self.is_server_refused.load(Relaxed)
    }

    /// Takes the subject out of the run if `result` says that it cannot be run. Others go on.
    pub(super) fn or_withdraw<T: Default>(&self, result: Result<T>) -> Result<T> {
        result.or_else(|error| {
            let _ = self.withdrawal.set(error.downcast()?);
            Ok(T::default())
        })
    }

    /// Fails if a crash is not the program's own, since no program could have run in its place.
    pub(super) fn vouch(&self, trial: &Trial, cancel: Cancel) -> Result<()> {
        if let (Some(builder), Some(program), Some(end)) = (self.builder, self.program(), trial.end)
        {
            builder.vouch(program, (end, &trial.stderr), cancel)?;
        }
        Ok(())
    }

    /// By exec. `Cancelled` if the run is given up.
    pub(super) fn passes(&self, case: &Case, cancel: Cancel) -> Result<bool> {
        Ok(self.try_on(case, Mode::Fresh, cancel)?.ok_or(Cancelled)?.passed())
    }

    /// From the fork server where there is one. With `needs_exec`, a pass there is checked by an
    /// exec, and if only the exec fails, the server is not used again.
    pub(super) fn try_quickly(
        &self,
        case: &Case,
        needs_exec: bool,
        cancel: Cancel,
    ) -> Result<Option<Trial>> {
        if self.program().is_some() && case.input.bytes().len() >= LARGE_INPUT {
            return self.try_on(case, Mode::Fresh, cancel);
        }
        let quick = self.try_on(case, Mode::Quick, cancel)?;
        if !needs_exec || !quick.as_ref().is_some_and(|trial| trial.served && trial.passed()) {
            return Ok(quick);
        }
        let fresh = self.try_on(case, Mode::Fresh, cancel)?;
        match &fresh {
            Some(trial) if trial.passed() => return Ok(quick),
            // One slow run says more about the machine than about the server.
            Some(trial) if trial.verdict != Verdict::TimeLimit => self.refuse_server(),
            _ => {}
        }
        Ok(fresh)
    }

    /// `None` means that `cancel` gave the run up.
    pub(super) fn try_on(&self, case: &Case, mode: Mode, cancel: Cancel) -> Result<Option<Trial>> {
        let checked = |trial: Trial, output: &[u8]| {
            unless_cancelled(trial.checked(self.problem, (case, output), mode, cancel))
        };
        match &self.form {
            Form::Function(_) if cancel() => Ok(None),
            Form::Function(function) => match catching(|| function(case)) {
                Ok(output) => checked(Trial::default(), output.as_bytes()),
                Err(reason) => {
                    Ok(Some(Trial { verdict: Verdict::RuntimeError, reason, ..Trial::default() }))
                }
            },
            Form::Program(program, sessions) => {
                let mode = if mode == Mode::Quick && self.is_server_refused() {
                    Mode::Fresh
                } else {
                    mode
                };
                let mut session = sessions.own();
                let Some(talk) =
                    unless_cancelled(self.problem.converse(&mut session, case, mode, cancel))?
                else {
                    return Ok(None);
                };
                if let Some(talk) = talk {
                    return Ok(Some(Trial::of_conversation(talk, program).with_heap_of(program)));
                }
                let Some(outcome) = session.run(&Call::of(case.input.bytes()), mode, cancel)?
                else {
                    return Ok(None);
                };
                let trial = checked(Trial::of(&outcome, program), &outcome.stdout)?;
                Ok(trial.map(|trial| trial.with_heap_of(program)))
            }
        }
    }
}
