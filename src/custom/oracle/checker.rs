//! A program that judges an output or a dialogue, by testlib's convention or the ICPC's.

use crate::custom::compare::excerpt;
use crate::custom::definition::Convention;
use crate::custom::helper::Helper;
use crate::custom::suite::Suite;
use crate::custom::text::Text;
use crate::problem::{Case, CaseResult, Mismatch};
use crate::runner::{Call, Cancel, End, Mode, Outcome};
use std::sync::Arc;

/// What runtimes print as they end a crashed program, some with the status of a wrong answer.
const CRASH_SIGNS: [&str; 6] =
    ["\ngoroutine ", "\n    at ", "Unhandled Exception", ":in `", ":in '", "CallStack (from"];

pub(super) struct Checker {
    pub(super) helper: Helper<'static>,
    pub(super) suite: Arc<Suite>,
}

#[derive(PartialEq)]
pub(super) enum CheckerVerdict {
    Accepted,
    Rejected,
    Points(f64),
    /// The checker itself failed.
    Failed,
}

impl Checker {
    pub(super) fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        let is_normal = |outcome: &Outcome| self.verdict(outcome) != CheckerVerdict::Failed;
        let run =
            |output| self.helper.run(&self.call(case, Some(output)), mode, &is_normal, cancel);
        let outcome = run(output)?;
        let fault = |reason: &str| Err(self.helper.fault_in_run(case, reason, &outcome));
        let is_testlib = self.helper.convention() == Convention::Testlib;
        let is_right = match (self.verdict(&outcome), &case.answer) {
            (CheckerVerdict::Accepted, _) if is_testlib && rejects_in_words(&outcome) => {
                return fault(&format!(
                    "said {:?}, but exited with 0, which means right; for a wrong output it must exit with 1",
                    self.message(&outcome)
                ));
            }
            (CheckerVerdict::Accepted, _) => true,
            (CheckerVerdict::Rejected, _) => false,
            (CheckerVerdict::Points(points), _) if self.full_points(case) > Some(0.0) => {
                Some(points) >= self.full_points(case)
            }
            // Where nothing states full marks, they are what the answer gets.
            (CheckerVerdict::Points(points), Some(answer)) => match self.verdict(&run(answer)?) {
                CheckerVerdict::Points(full) if full > 0.0 => points >= full,
                CheckerVerdict::Points(_) => {
                    return fault(
                        "gives the answer itself no points, so no output can be judged by it",
                    );
                }
                _ => false,
            },
            (CheckerVerdict::Points(_), None) => {
                return fault(
                    "gave points, and without an answer it is not known how many are enough",
                );
            }
            (CheckerVerdict::Failed, answer) => {
                let ending = self.helper.ending(&outcome);
                let mut reason = format!("{ending} on the output {:?}", excerpt(output, 0));
                if answer.is_none() {
                    reason += "; its answer file was empty, as there is no --reference";
                }
                return fault(&reason);
            }
        };
        let reason = || format!("the checker says: {}", self.message(&outcome));
        Ok((!is_right).then(reason).map(Mismatch::because))
    }

    pub(super) fn full_points(&self, case: &Case) -> Option<f64> {
        Text::group_of(case, &self.suite).full_points
    }

    pub(super) fn message(&self, outcome: &Outcome) -> String {
        let stdout = String::from_utf8_lossy(&outcome.stdout);
        let sources = match self.helper.convention() {
            Convention::Testlib => [outcome.stderr.trim(), stdout.trim()],
            Convention::Icpc => [stdout.trim(), outcome.stderr.trim()],
        };
        let message = sources.into_iter().find(|text| !text.is_empty()).unwrap_or("wrong answer");
        message.lines().take(20).collect::<Vec<_>>().join("; ").chars().take(400).collect()
    }

    /// Without an `output` the call is for a dialogue, and the file that a testlib interactor writes
    /// takes the place of its stdout.
    pub(super) fn call<'b>(&self, case: &'b Case, output: Option<&'b [u8]>) -> Call<'b> {
        let input = ("input", case.input.bytes());
        let answer = ("answer", case.answer.as_deref().unwrap_or_default());
        let call = match (self.helper.convention(), output) {
            (Convention::Icpc, _) => Call {
                files: vec![input, answer, ("", &[])],
                result: Some("judgemessage.txt"),
                ..self.helper.call(output.unwrap_or_default())
            },
            (Convention::Testlib, Some(output)) => {
                Call { files: vec![input, ("output", output), answer], ..self.helper.call(&[]) }
            }
            (Convention::Testlib, None) => {
                let mut files = vec![input, ("tout", &[])];
                files.extend(case.answer.is_some().then_some(answer));
                Call { files, result: Some("tout"), ..self.helper.call(&[]) }
            }
        };
        let flags = &Text::group_of(case, &self.suite).checker_flags;
        Call { last_arguments: flags.of(self.helper.name()), ..call }
    }

    pub(super) fn verdict(&self, outcome: &Outcome) -> CheckerVerdict {
        match (self.helper.convention(), outcome.end) {
            (Convention::Testlib, End::Exited(_)) => testlib_verdict(outcome),
            (Convention::Icpc, End::Exited(42)) => CheckerVerdict::Accepted,
            (Convention::Icpc, End::Exited(43)) => CheckerVerdict::Rejected,
            _ => CheckerVerdict::Failed,
        }
    }
}

/// Whether the checker prints a verdict against the output, as checkers for other judges do.
fn rejects_in_words(outcome: &Outcome) -> bool {
    let is_against = |said: &str| {
        let said = said.trim().to_lowercase();
        let first = said.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        ["wa", "wrong", "incorrect", "fail", "failed"].contains(&first)
            || ["no", "false", "0", "0.0"].contains(&&*said)
    };
    !outcome.stderr.starts_with("ok")
        && (is_against(&String::from_utf8_lossy(&outcome.stdout)) || is_against(&outcome.stderr))
}

/// The exit status may be a partial score, so testlib's message is read first.
fn testlib_verdict(outcome: &Outcome) -> CheckerVerdict {
    let said = outcome.stderr.trim_start();
    let points =
        said.strip_prefix("points ").and_then(|rest| rest.split_whitespace().next()?.parse().ok());
    let has_crashed =
        outcome.exception().is_some() || CRASH_SIGNS.iter().any(|sign| said.contains(sign));
    match (outcome.end, points) {
        _ if said.starts_with("partially correct") => CheckerVerdict::Rejected,
        (_, Some(points)) => CheckerVerdict::Points(points),
        (End::Exited(0), _) => CheckerVerdict::Accepted,
        (End::Exited(1 | 2), _) if said.starts_with("wrong ") || !has_crashed => {
            CheckerVerdict::Rejected
        }
        _ => CheckerVerdict::Failed,
    }
}
