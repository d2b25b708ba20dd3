//! One of a problem's own programs: a generator, validator, reference, checker or interactor.

use super::compare::excerpt;
use super::definition::{Convention, OUTPUT_LIMIT, ProgramSource};
use super::text::INPUT_LIMIT;
use crate::engine::{self, panics::catching};
use crate::problem::{Case, CaseError, CaseResult, Fault};
use crate::record::{HelperFailure, HelperUsed};
use crate::runner::{
    Builder, Built, Call, Cancel, End, FileIo, Limits, Mode, Outcome, Program, Role, Rules,
    Session, Sessions,
};
use anyhow::{Context, Result};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

/// A helper gets these limits, or five times a candidate's if that is more.
const LIMITS: Limits = Limits { time: Duration::from_secs(10), memory: 2 << 30 };

/// A closure that stands for a program, and returns what that would print.
pub(super) type Function<'a> = &'a (dyn Fn(&Call) -> String + Sync);

pub(super) struct Helper<'a> {
    pub(super) role: Role,
    form: Form<'a>,
    /// It is there once the problem is set up.
    builder: OnceLock<Builder>,
    built: OnceLock<(Program, Sessions)>,
    /// Why it could not be built. The lock is held during a build.
    build_failure: Mutex<Option<HelperFailure>>,
    /// Why it is not run. Only a validator can be left out.
    pub(super) left_out: OnceLock<String>,
}

enum Form<'a> {
    Source(ProgramSource),
    Function(Function<'a>),
}

impl<'a> Helper<'a> {
    fn of(role: Role, form: Form<'a>) -> Helper<'a> {
        let (builder, built, build_failure, left_out) = Default::default();
        Helper { role, form, builder, built, build_failure, left_out }
    }

    pub(super) fn new(role: Role, source: &ProgramSource) -> Helper<'a> {
        let helper = Helper::of(role, Form::Source(source.clone()));
        if let (Some(reason), Role::Validator) = (&source.unavailable, role) {
            let _ = helper.left_out.set(reason.clone());
        }
        helper
    }

    pub(super) fn all(role: Role, sources: &[ProgramSource]) -> Vec<Helper<'a>> {
        sources.iter().map(|source| Helper::new(role, source)).collect()
    }

    pub(super) fn of_function(role: Role, function: Function<'a>) -> Helper<'a> {
        Helper::of(role, Form::Function(function))
    }

    fn source(&self) -> Option<&ProgramSource> {
        if let Form::Source(source) = &self.form { Some(source) } else { None }
    }

    pub(super) fn program(&self) -> Option<&Program> {
        self.built.get().map(|(program, _)| program)
    }

    /// The builder that makes its program.
    pub(super) fn builder(&self) -> Option<&Builder> {
        self.builder.get()
    }

    pub(super) fn name(&self) -> &str {
        self.source().map_or("closure", |source| &source.name)
    }

    pub(super) fn convention(&self) -> Convention {
        self.source().map_or(Convention::Testlib, |source| source.convention)
    }

    pub(super) fn files(&self) -> Vec<PathBuf> {
        self.source().map(|source| source.candidate.files()).unwrap_or_default()
    }

    pub(super) fn describe(&self) -> HelperUsed {
        let digest = self.program().map_or(String::new(), |program| program.digest.clone());
        HelperUsed { role: self.role.to_string(), name: self.name().to_owned(), digest }
    }

    pub(super) fn time_limit(&self) -> Duration {
        self.program().map_or(LIMITS.time, |program| program.rules().limits.time)
    }

    /// Works out its rules from those of the candidates' `builder`, and builds nothing yet.
    pub(super) fn set_up(&self, builder: &Builder) {
        self.set_up_as(self.role, builder);
    }

    /// It is built for `role`. As a candidate, a package's submission needs no second build.
    pub(super) fn set_up_as(&self, role: Role, builder: &Builder) {
        let Some(source) = self.source() else { return };
        let Rules { limits, files, sandbox, .. } = builder.rules().clone();
        let limits = Limits {
            time: LIMITS.time.max(5 * limits.time).max(source.least_limits.time),
            memory: LIMITS.memory.max(5 * limits.memory).max(source.least_limits.memory),
        };
        let (files, output) = match self.role {
            // It may write to a file, as in `freopen("input.txt", "w", stdout)`.
            Role::Generator if !source.candidate.is_command() => (Some(FileIo::Made), INPUT_LIMIT),
            Role::Generator => (None, INPUT_LIMIT),
            Role::Reference => (files, OUTPUT_LIMIT),
            _ => (None, OUTPUT_LIMIT),
        };
        let rules = Rules { limits, files, sandbox, output, counts_stderr: false };
        let _ = self.builder.set(builder.for_role(role, rules));
    }

    /// Only the first call builds it. This must be called on the thread pool that will run it.
    pub(super) fn build(&self, cancel: Cancel) -> CaseResult<()> {
        let is_due = || self.built.get().is_none() && self.left_out.get().is_none();
        let Some(source) = self.source().filter(|_| is_due()) else { return Ok(()) };
        let known = &mut *self.build_failure.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(failure) = known.clone() {
            return Err(Fault::Helper { case: None, failure }.into());
        }
        let result = if is_due() { self.build_source(source, cancel) } else { Ok(()) };
        *known = result.as_ref().err().and_then(CaseError::helper_failure).cloned();
        result
    }

    fn build_source(&self, source: &ProgramSource, cancel: Cancel) -> CaseResult<()> {
        if let Some(reason) = &source.unavailable {
            return Err(self.cannot_run(reason));
        }
        let builder = self.builder.get().context("a helper was not set up")?;
        match builder.build_with_arguments(&source.candidate, &source.arguments, cancel) {
            Ok(Built::Ready(program)) => {
                let sessions = Sessions::of(&program);
                let _ = self.built.set((*program, sessions));
                Ok(())
            }
            _ if cancel() => Err(CaseError::Cancelled),
            Ok(Built::CompileError(error)) => {
                Err(self.fault(None, "does not build", error.messages))
            }
            Err(error) => Err(self.cannot_run(&format!("{error:#}"))),
        }
    }

    /// The calling thread's own session.
    pub(super) fn session(&self) -> Result<MutexGuard<'_, Session>> {
        let (_, sessions) = self.built.get().context("a helper was not built")?;
        Ok(sessions.own())
    }

    /// A call with this input, and the arguments that the user gave.
    pub(super) fn call<'b>(&self, input: &'b [u8]) -> Call<'b> {
        let arguments = self.source().map(|source| source.arguments.clone()).unwrap_or_default();
        Call { arguments, ..Call::of(input) }
    }

    /// Says which inputs the calling thread is likely to run it on next, in `Mode::Server`.
    pub(super) fn expect<'b>(&self, inputs: impl Iterator<Item = &'b [u8]>) {
        if let Some((_, sessions)) = self.built.get() {
            sessions.own().expect(inputs.map(|input| self.call(input)));
        }
    }

    /// With `Mode::Server`, a run that `is_normal` rejects is repeated by exec if a fork server or
    /// something outside may have caused that. An abnormal end is no error here.
    pub(super) fn run(
        &self,
        call: &Call,
        mode: Mode,
        is_normal: &dyn Fn(&Outcome) -> bool,
        cancel: Cancel,
    ) -> CaseResult<Outcome> {
        if mode == Mode::Server {
            let outcome = self.run_once(call, mode, cancel)?;
            let is_reliable = !outcome.from_server && !outcome.end.may_come_from_outside();
            if is_normal(&outcome) || is_reliable || matches!(outcome.end, End::Stopped(_)) {
                return Ok(outcome);
            }
        }
        self.run_once(call, Mode::Exec, cancel)
    }

    fn run_once(&self, call: &Call, mode: Mode, cancel: Cancel) -> CaseResult<Outcome> {
        if let Form::Function(function) = &self.form {
            return Ok(Outcome::of_function(catching(|| function(call))));
        }
        let outcome = self.session()?.run(call, mode, cancel);
        outcome.map_err(|reason| self.cannot_run(&reason.to_string()))?.ok_or(CaseError::Cancelled)
    }

    /// Says in words how a run ended that did not exit with status 0.
    pub(super) fn ending(&self, outcome: &Outcome) -> String {
        let breach = self.program().and_then(|program| engine::breach(outcome, program.rules()));
        breach.map_or_else(|| "panicked".to_owned(), |(_, reason)| reason)
    }

    /// Says in words how a run crashed, if it did.
    pub(super) fn crash(&self, outcome: &Outcome) -> Option<String> {
        match outcome.end {
            End::Exited(0) => outcome.exception().map(|exception| format!("raised {exception}")),
            _ => Some(self.ending(outcome)),
        }
    }

    pub(super) fn cannot_run(&self, reason: &str) -> CaseError {
        self.fault(None, &format!("cannot be run: {reason}"), String::new())
    }

    /// A fault that quotes the end of what the helper printed in this run.
    pub(super) fn fault_in_run(&self, case: &Case, reason: &str, outcome: &Outcome) -> CaseError {
        // Validators in particular may explain themselves on either stream.
        let said = if outcome.stderr.is_empty() && self.role != Role::Generator {
            engine::tail(&excerpt(&outcome.stdout, 0))
        } else {
            engine::tail(&outcome.stderr)
        };
        let said = self.program().map(|program| program.translate(&said)).unwrap_or(said);
        self.fault(Some(case), reason, said)
    }

    pub(super) fn fault(&self, case: Option<&Case>, reason: &str, stderr: String) -> CaseError {
        let failure = HelperFailure {
            role: self.role.to_string(),
            program: self.name().to_owned(),
            case: case.map(|case| case.name.clone()).filter(|name| !name.is_empty()),
            reason: reason.to_owned(),
            stderr,
            input: None,
            head: case.map(Case::head).unwrap_or_default(),
        };
        Fault::Helper { case: case.cloned(), failure }.into()
    }
}
