//! Runners that turn what a checked build shows into a verdict, so that it can be shrunk.

use crate::engine::runners::Runner;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::{Case, CaseResult, Oracle};
use crate::record::Verdict;
use crate::runner::{Cancel, Finding, Mode, Program, findings_in};

/// The slowest checks are made only on inputs of up to this many bytes.
const LONGEST_SHORT_INPUT: usize = 4 << 10;

/// One build, which checks more on short inputs than on long ones.
pub(super) struct ByInputSize<'a> {
    pub(super) short: Subject<'a>,
    pub(super) long: Subject<'a>,
}

impl Runner for ByInputSize<'_> {
    fn run(&self, _: &dyn Oracle, case: &Case, _: Mode, cancel: Cancel) -> CaseResult<Trial> {
        let is_short = case.input.bytes().len() <= LONGEST_SHORT_INPUT;
        if is_short { &self.short } else { &self.long }.run(case, Mode::Exec, cancel)
    }

    fn program(&self) -> Option<&Program> {
        self.short.program()
    }
}

/// It gives RE where the build has a finding like this one, and OK everywhere else.
pub(super) struct HasFinding<'a> {
    pub(super) build: &'a Subject<'a>,
    pub(super) finding: &'a Finding,
}

impl Runner for HasFinding<'_> {
    fn run(&self, _: &dyn Oracle, case: &Case, _: Mode, cancel: Cancel) -> CaseResult<Trial> {
        // No checker need look at the output.
        let unjudged = Case { is_judgeable: false, ..case.clone() };
        let trial = self.build.run(&unjudged, Mode::Exec, cancel)?;
        let like = findings_in(&trial.stderr).into_iter().find(|it| it.is_like(self.finding));
        Ok(like.map_or_else(Trial::default, |Finding { what, report, .. }| Trial {
            verdict: Verdict::RuntimeError,
            reason: what,
            stderr: report,
            got: trial.got,
            dialogue: trial.dialogue,
            ..Trial::default()
        }))
    }

    fn program(&self) -> Option<&Program> {
        self.build.program()
    }
}

/// It gives WA where the plain build passes and the checked one answers otherwise.
pub(super) struct AnswersOtherwise<'a> {
    pub(super) plain: &'a Subject<'a>,
    pub(super) checked: &'a Subject<'a>,
}

impl Runner for AnswersOtherwise<'_> {
    fn run(&self, oracle: &dyn Oracle, case: &Case, _: Mode, cancel: Cancel) -> CaseResult<Trial> {
        let plain = self.plain.run(case, Mode::Exec, cancel)?;
        let case = answered_by(case, &plain);
        let trial = self.checked.run(&case, Mode::Exec, cancel)?;
        if !plain.passed() || trial.verdict != Verdict::WrongAnswer {
            return Ok(Trial::default());
        }
        let quoted = || Some(oracle.quote(case.answer.as_deref()?));
        Ok(Trial { expected: trial.expected.clone().or_else(quoted), ..trial })
    }

    fn program(&self) -> Option<&Program> {
        self.checked.program()
    }
}

/// The case, with the trial's output as its answer if it has none.
pub(super) fn answered_by(case: &Case, trial: &Trial) -> Case {
    let output = trial.unjudged_output.clone();
    output.map_or_else(|| case.clone(), |output| case.clone().with_answer(output))
}
