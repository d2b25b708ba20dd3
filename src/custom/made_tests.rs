//! The inputs and answers of official tests that programs have made. Each is made once, so that
//! every program gets the same test, and is kept on disk, since a suite can be large.

use crate::fingerprint::fingerprint;
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::HelperFailure;
use anyhow::{Context, Result};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use tempfile::{NamedTempFile, TempPath};

#[derive(Default)]
pub(super) struct MadeTests {
    /// Each is by the digest of the generator's call, which several tests may share.
    inputs: Mutex<HashMap<String, Arc<Mutex<Option<MadeInput>>>>>,
    /// These two are by the name of the test.
    answers: Mutex<HashMap<String, MadeAnswer>>,
    failures: Mutex<HashMap<String, HelperFailure>>,
}

struct MadeInput {
    input: TempPath,
    answer: Option<TempPath>,
}

struct MadeAnswer {
    answer: TempPath,
    answered_by: Option<Arc<str>>,
}

/// What one call of a generator gave.
pub(super) struct Generated {
    pub(super) input: Vec<u8>,
    pub(super) answer: Option<Vec<u8>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn keep(bytes: &[u8]) -> Result<TempPath> {
    let write = || {
        let path = NamedTempFile::with_prefix("giftbench-test-")?.into_temp_path();
        std::fs::write(&path, bytes).map(|()| path)
    };
    write().context("cannot keep a generated test in the temporary directory")
}

fn read(path: &TempPath) -> Result<Vec<u8>> {
    std::fs::read(path).with_context(|| crate::names::unreadable(path))
}

impl MadeTests {
    /// `generate` is run only if this call has not been made.
    pub(super) fn input(
        &self,
        call: &impl std::hash::Hash,
        generate: impl FnOnce() -> CaseResult<Generated>,
    ) -> CaseResult<Generated> {
        let place = locked(&self.inputs).entry(fingerprint(call)).or_default().clone();
        let place = &mut *locked(&place);
        if let Some(MadeInput { input, answer }) = place {
            let answer = answer.as_ref().map(read).transpose()?;
            return Ok(Generated { input: read(input)?, answer });
        }
        let made = generate()?;
        let answer = made.answer.as_deref().map(keep).transpose()?;
        *place = Some(MadeInput { input: keep(&made.input)?, answer });
        Ok(made)
    }

    /// The files of the input and of any answer that a call has made.
    pub(super) fn files(&self, call: &impl std::hash::Hash) -> Option<(PathBuf, Option<PathBuf>)> {
        let place = locked(&self.inputs).get(&fingerprint(call))?.clone();
        let place = locked(&place);
        let MadeInput { input, answer } = place.as_ref()?;
        Some((input.to_path_buf(), answer.as_ref().map(|answer| answer.to_path_buf())))
    }

    /// Gives a test the answer that it got before, if it got one.
    pub(super) fn answered(&self, test: &Case) -> Result<Option<Case>> {
        let answers = locked(&self.answers);
        let Some(MadeAnswer { answer, answered_by }) = answers.get(&test.name) else {
            return Ok(None);
        };
        let answered = test.clone().with_answer(read(answer)?.into());
        Ok(Some(Case { answered_by: answered_by.clone(), ..answered }))
    }

    pub(super) fn keep_answer(&self, test: &Case) -> Result<()> {
        if let Some(answer) = &test.answer {
            let made = MadeAnswer { answer: keep(answer)?, answered_by: test.answered_by.clone() };
            locked(&self.answers).insert(test.name.clone(), made);
        }
        Ok(())
    }

    pub(super) fn failure(&self, test: &str) -> Option<HelperFailure> {
        locked(&self.failures).get(test).cloned()
    }

    /// Lets a helper's failure cost only this test, which is then passed over as a refused input is.
    pub(super) fn give_up(&self, test: &str, error: CaseError) -> CaseError {
        let Some(failure) = error.helper_failure() else { return error };
        let failure = HelperFailure { case: Some(test.to_owned()), ..failure.clone() };
        locked(&self.failures).insert(test.to_owned(), failure);
        CaseError::Refused
    }
}
