//! What is being tested, a program or a Rust closure, behind one way to try a case.

use super::case::Case;
use super::panics::catching;
use super::verdict::{Trial, Verdict};
use crate::offer::Offer;
use crate::runner::{Builder, Cancel, Mode, Program, Session, Unrunnable};
use anyhow::Result;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

/// From this many bytes of input on, an exec costs next to nothing beside the run itself.
const LARGE_INPUT: usize = 128 << 10;

pub(super) type Function<'a> = &'a (dyn Fn(&Offer) -> Option<u64> + Sync);

pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    /// The arguments that name it on a command line.
    pub(super) arguments: Vec<String>,
    form: Form<'a>,
    is_server_refused: AtomicBool,
    /// What built it, where that is to answer for the toolchain.
    pub(super) builder: Option<&'a Builder>,
    /// Why it cannot be judged further.
    pub(super) withdrawal: OnceLock<Unrunnable>,
}

enum Form<'a> {
    /// One session for each thread of the pool.
    Program(&'a Program, Vec<Mutex<Session>>),
    Function(Function<'a>),
}

impl<'a> Subject<'a> {
    /// To be called on the pool that will run it.
    pub(super) fn of_program(program: &'a Program, arguments: Vec<String>) -> Subject<'a> {
        let sessions =
            (0..rayon::current_num_threads()).map(|_| Mutex::new(program.session())).collect();
        Subject {
            name: &program.name,
            arguments,
            form: Form::Program(program, sessions),
            is_server_refused: false.into(),
            builder: None,
            withdrawal: OnceLock::new(),
        }
    }

    pub(super) fn of_function(function: Function<'a>) -> Subject<'a> {
        Subject {
            name: "closure",
            arguments: Vec::new(),
            form: Form::Function(function),
            is_server_refused: false.into(),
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

    /// From the fork server where there is one. With `needs_exec`, a pass there is checked by an
    /// exec, and if only the exec fails, the server is not used again.
    pub(super) fn try_quickly(
        &self,
        case: &Case,
        needs_exec: bool,
        cancel: Cancel,
    ) -> Result<Option<Trial>> {
        if self.program().is_some() && case.text().len() >= LARGE_INPUT {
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
        match &self.form {
            Form::Function(function) => Ok((!cancel()).then(|| call(*function, case))),
            Form::Program(program, sessions) => {
                let mode = if mode == Mode::Quick && self.is_server_refused() {
                    Mode::Fresh
                } else {
                    mode
                };
                let session = &sessions[rayon::current_thread_index().unwrap_or(0)];
                let outcome = session.lock().unwrap_or_else(PoisonError::into_inner).run(
                    case.text().as_bytes(),
                    mode,
                    cancel,
                )?;
                let sign = program.origin.as_ref().and_then(|origin| origin.language.out_of_memory);
                Ok(outcome
                    .map(|outcome| Trial::of(outcome, case.expected, program.rules().limits, sign)))
            }
        }
    }
}

fn call(function: Function, case: &Case) -> Trial {
    let (verdict, reason, got) = match catching(|| function(&case.offer)) {
        Err(message) => (Verdict::RuntimeError, message, String::new()),
        Ok(cost) => match cost.map_or(-1, i128::from) {
            got if got == i128::from(case.expected) => (Verdict::Ok, String::new(), String::new()),
            got => (Verdict::WrongAnswer, "returned the wrong number".to_owned(), got.to_string()),
        },
    };
    Trial { verdict, reason, got, ..Trial::default() }
}
