//! What is being tested, a program or a Rust closure, behind one way to try a case.

use super::case::Case;
use super::panics::catching;
use super::verdict::{Trial, Verdict};
use crate::offer::Offer;
use crate::runner::{Cancel, Mode, Program, Session};
use anyhow::Result;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

pub(super) type Function<'a> = &'a (dyn Fn(&Offer) -> Option<u64> + Sync);

pub(super) struct Subject<'a> {
    pub(super) name: &'a str,
    /// The arguments that name it on a command line.
    pub(super) arguments: Vec<String>,
    form: Form<'a>,
    is_server_refused: AtomicBool,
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
        }
    }

    pub(super) fn of_function(function: Function<'a>) -> Subject<'a> {
        Subject {
            name: "closure",
            arguments: Vec::new(),
            form: Form::Function(function),
            is_server_refused: false.into(),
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
