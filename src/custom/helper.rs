//! One of a problem's own programs: a generator, validator, reference, checker or interactor.

use super::definition::Given;
use super::package::Tool;
use super::{INPUT_LIMIT, OUTPUT_LIMIT};
use crate::engine::panics::catching;
use crate::problem::{Case, CaseError, CaseResult, Fault};
use crate::record::{HelperFailure, HelperUsed};
use crate::runner::{
    Builder, Built, Call, Cancel, Candidate, End, FileIo, Limits, Mode, Outcome, Program, Role,
    Rules, Session, Sessions,
};
use anyhow::{Context, Result, bail};
use std::path::PathBuf;
use std::sync::{MutexGuard, OnceLock};
use std::time::Duration;

/// A helper gets at least this, and five times what a candidate does.
const LIMITS: Limits = Limits { time: Duration::from_secs(10), memory: 2 << 30 };

/// Stands for a program: it returns what that would print.
pub(super) type Function<'a> = &'a (dyn Fn(&Call) -> String + Sync);

pub(super) struct Helper<'a> {
    role: Role,
    /// As the user wrote it.
    pub(super) name: String,
    /// The arguments that the user gave it. For a command of the shell's, its whole line.
    pub(super) words: Vec<String>,
    form: Form<'a>,
}

enum Form<'a> {
    Program(Candidate, OnceLock<Box<Ready>>),
    Function(Function<'a>),
}

struct Ready {
    program: Program,
    sessions: Sessions,
}

impl<'a> Helper<'a> {
    /// A file with any arguments, or else a command.
    pub(super) fn parse(role: Role, given: &Given) -> Result<Helper<'a>> {
        let (candidate, words) = Candidate::with_arguments(&given.text, &given.directory)
            .with_context(|| format!("the {role} {}", given.text))?;
        Ok(Helper {
            role,
            name: given.text.clone(),
            words,
            form: Form::Program(candidate, OnceLock::new()),
        })
    }

    pub(super) fn of_package(role: Role, tool: &Tool) -> Helper<'a> {
        Helper {
            role,
            name: tool.name.clone(),
            words: Vec::new(),
            form: Form::Program(tool.candidate.clone(), OnceLock::new()),
        }
    }

    pub(super) fn of_function(role: Role, function: Function<'a>) -> Helper<'a> {
        Helper {
            role,
            name: "closure".to_owned(),
            words: Vec::new(),
            form: Form::Function(function),
        }
    }

    pub(super) fn files(&self) -> Vec<PathBuf> {
        match &self.form {
            Form::Program(candidate, _) => candidate.files(),
            Form::Function(_) => Vec::new(),
        }
    }

    fn program(&self) -> Option<&Program> {
        if let Form::Program(_, ready) = &self.form { Some(&ready.get()?.program) } else { None }
    }

    pub(super) fn describe(&self) -> HelperUsed {
        let digest = self.program().map_or(String::new(), |program| program.digest.clone());
        HelperUsed { role: self.role.to_string(), name: self.name.clone(), digest }
    }

    /// Its own limit of time.
    pub(super) fn time_limit(&self) -> Duration {
        self.program().map_or(LIMITS.time, |program| program.rules().limits.time)
    }

    /// To be called on the pool that will run it.
    pub(super) fn build(&self, builder: &Builder, cancel: Cancel) -> CaseResult<()> {
        let Form::Program(candidate, ready) = &self.form else { return Ok(()) };
        if ready.get().is_some() {
            return Ok(());
        }
        let Rules { limits, files, sandbox, .. } = builder.rules().clone();
        let limits = Limits {
            time: LIMITS.time.max(5 * limits.time),
            memory: LIMITS.memory.max(5 * limits.memory),
        };
        let (files, output) = match self.role {
            // It may write to a file, as in `freopen("input.txt", "w", stdout)`.
            Role::Generator if !candidate.is_command() => (Some(FileIo::Made), INPUT_LIMIT),
            Role::Generator => (None, INPUT_LIMIT),
            Role::Reference => (files, OUTPUT_LIMIT),
            _ => (None, OUTPUT_LIMIT),
        };
        let built = builder
            .for_role(self.role, Rules { limits, files, sandbox, output })
            .build(candidate, cancel);
        let program = match built {
            _ if cancel() => return Err(CaseError::Cancelled),
            Ok(Built::Ready(program)) => *program,
            Ok(Built::Refused(refusal)) => {
                return Err(self.blame(None, "does not build".to_owned(), refusal.messages));
            }
            Err(error) => {
                return Err(self.blame(None, format!("cannot be run: {error:#}"), String::new()));
            }
        };
        let sessions = Sessions::of(&program);
        let _ = ready.set(Box::new(Ready { program, sessions }));
        Ok(())
    }

    /// The calling thread's.
    pub(super) fn session(&self) -> Result<MutexGuard<'_, Session>> {
        let Form::Program(_, ready) = &self.form else { bail!("a closure has no session") };
        Ok(ready.get().context("a helper was not built")?.sessions.own())
    }

    /// Fails only if it cannot be run, or is cancelled.
    pub(super) fn run(&self, call: &Call, mode: Mode, cancel: Cancel) -> CaseResult<Outcome> {
        if let Form::Function(function) = &self.form {
            return Ok(Outcome::of_function(catching(|| function(call))));
        }
        match self.session()?.run(call, mode, cancel) {
            Ok(outcome) => Ok(outcome.ok_or(CaseError::Cancelled)?),
            Err(trouble) => {
                Err(self.blame(None, format!("cannot be run: {trouble}"), String::new()))
            }
        }
    }

    /// What is not fine from a fork server is tried by exec.
    pub(super) fn run_until(
        &self,
        call: &Call,
        is_fine: impl Fn(&Outcome) -> bool,
        cancel: Cancel,
    ) -> CaseResult<Outcome> {
        let outcome = self.run(call, Mode::Quick, cancel)?;
        let is_doubtful = outcome.served || outcome.end.may_come_from_outside();
        if is_fine(&outcome) || !is_doubtful || matches!(outcome.end, End::Stopped(_)) {
            return Ok(outcome);
        }
        self.run(call, Mode::Fresh, cancel)
    }

    /// A call with this input, and the arguments that the user gave.
    pub(super) fn call<'b>(&self, input: &'b [u8]) -> Call<'b> {
        Call { arguments: self.words.clone(), ..Call::of(input) }
    }

    /// How a run that did not end well ended.
    pub(super) fn ending(&self, outcome: &Outcome) -> String {
        let breach =
            self.program().and_then(|program| crate::engine::breach(outcome, program.rules()));
        breach.map_or_else(|| "panicked".to_owned(), |(_, reason)| reason)
    }

    pub(super) fn fault(
        &self,
        case: Option<&Case>,
        reason: String,
        outcome: &Outcome,
    ) -> CaseError {
        // Validators in particular may say their piece on either stream.
        let said = if outcome.stderr.is_empty() && self.role != Role::Generator {
            &super::compare::around(&outcome.stdout, 0)
        } else {
            &outcome.stderr
        };
        let said = crate::engine::tail(said);
        self.blame(
            case,
            reason,
            self.program().map_or(said.clone(), |program| program.translate(&said)),
        )
    }

    pub(super) fn blame(&self, case: Option<&Case>, reason: String, stderr: String) -> CaseError {
        let failure = HelperFailure {
            role: self.role.to_string(),
            program: self.name.clone(),
            case: case.map(|case| case.name.clone()),
            reason,
            stderr,
            input: None,
            head: case.map(Case::head).unwrap_or_default(),
        };
        Fault::Helper { case: case.cloned(), failure }.into()
    }
}
