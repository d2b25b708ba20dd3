//! One run of a generator, which gives an input or a fault.

use crate::custom::helper::Helper;
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseResult};
use crate::runner::{Call, Cancel, Mode, Outcome};
use std::sync::Arc;

pub(super) struct Attempt {
    pub(super) outcome: Outcome,
    /// Why it gave no input.
    pub(super) failure: Option<String>,
}

impl Attempt {
    pub(super) fn of(
        program: &Helper,
        call: &Call,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Self> {
        let failure = |outcome: &Outcome| {
            let silence = || outcome.stdout.is_empty().then(|| "printed nothing".to_owned());
            let has_flags = outcome.settings_file.as_ref().is_some_and(|it| it.contains("args"));
            let flags = || {
                has_flags
                    .then(|| "writes flags into a .yaml file, which is not supported".to_owned())
            };
            program.crash(outcome).or_else(silence).or_else(flags)
        };
        let outcome = program.run(call, mode, &|it| failure(it).is_none(), cancel)?;
        let with_arguments =
            |failure| format!("{failure} (its arguments: {})", shell_words::join(&call.arguments));
        Ok(Attempt { failure: failure(&outcome).map(with_arguments), outcome })
    }

    /// If it failed, the fault is about a case with this name.
    pub(super) fn into_input(
        mut self,
        program: &Helper,
        name: String,
        origin: Origin,
    ) -> CaseResult<Text> {
        let input = Text::new(std::mem::take(&mut self.outcome.stdout), origin, None);
        let Some(reason) = self.failure else { return Ok(input) };
        Err(program.fault_in_run(&Case::unanswered(name, Arc::new(input)), &reason, &self.outcome))
    }

    /// The answer file that the generator wrote.
    pub(super) fn answer(&self) -> Option<Arc<[u8]>> {
        self.outcome.answer_file.as_ref().map(|text| text.as_bytes().into())
    }

    /// Says which file is the input, where there was a choice.
    pub(super) fn files_warning(&self) -> Option<String> {
        let made = self.outcome.made.as_ref()?;
        let (name, count) = (&made.first_input, made.inputs);
        if count > 1 {
            Some(format!(
                "writes {count} inputs such as {name}, so each case takes one of them, by its seed"
            ))
        } else {
            made.has_other_output.then(|| {
                format!("writes {name}, which is taken as the input; its other output is not used")
            })
        }
    }
}
