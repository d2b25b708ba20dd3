//! The ways in which a subject runs a case: as a process, or as a Rust closure.

use super::panics::catching;
use super::trial::Trial;
use crate::problem::{Case, CaseError, CaseResult, Oracle};
use crate::record::Verdict;
use crate::runner::{Call, Cancel, Mode, Program, Rules, Sessions};

/// Runs one case and judges the result. The tests use a scripted runner in place of a process.
pub(super) trait Runner: Sync {
    fn run(
        &self,
        oracle: &dyn Oracle,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Trial>;
    /// `None` if there are no limits, and so time and memory are not measured.
    fn rules(&self) -> Option<&Rules> {
        None
    }
    fn program(&self) -> Option<&Program> {
        None
    }
    /// Gives the calling thread a new fork server.
    fn renew_server(&self) {}
    /// Is told the cases that the calling thread is likely to run next in `Mode::Server`.
    fn expect(&self, _cases: &mut dyn Iterator<Item = &Case>) {}
}

pub(super) struct ProcessRunner<'a> {
    pub(super) program: &'a Program,
    pub(super) sessions: Sessions,
}

impl Runner for ProcessRunner<'_> {
    fn run(
        &self,
        oracle: &dyn Oracle,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Trial> {
        let (mut session, rules) = (self.sessions.own(), self.program.rules());
        let trial = if let Some(talk) = oracle.converse(&mut session, case, mode, cancel)? {
            Trial::of_conversation(talk, rules)
        } else {
            let outcome = session.run(&Call::of(case.input.bytes()), mode, cancel)?;
            let outcome = outcome.ok_or(CaseError::Cancelled)?;
            Trial::of(&outcome, rules).with_output(oracle, case, &outcome.stdout, mode, cancel)?
        };
        Ok(trial.with_heap_of(self.program))
    }

    fn rules(&self) -> Option<&Rules> {
        Some(self.program.rules())
    }

    fn program(&self) -> Option<&Program> {
        Some(self.program)
    }

    fn renew_server(&self) {
        self.sessions.own().renew_server();
    }

    fn expect(&self, cases: &mut dyn Iterator<Item = &Case>) {
        self.sessions.own().expect(cases.map(|case| Call::of(case.input.bytes())));
    }
}

/// A closure that returns what a program would print.
pub(crate) type Function<'a> = &'a (dyn Fn(&Case) -> String + Sync);

impl Runner for Function<'_> {
    fn run(
        &self,
        oracle: &dyn Oracle,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Trial> {
        if cancel() {
            return Err(CaseError::Cancelled);
        }
        match catching(|| self(case)) {
            Ok(text) => Trial::default().with_output(oracle, case, text.as_bytes(), mode, cancel),
            Err(reason) => Ok(Trial { verdict: Verdict::RuntimeError, reason, ..Trial::default() }),
        }
    }
}
