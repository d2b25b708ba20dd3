//! A checker, called as testlib's are.

use super::compare::around;
use super::helper::Helper;
use crate::problem::{Case, Mismatch};
use crate::runner::{Call, Cancel, End, Mode, Outcome};
use anyhow::Result;

/// What runtimes print as they end a crashed program, some with the status of a wrong answer.
const CRASH_SIGNS: [&str; 6] =
    ["\ngoroutine ", "\n    at ", "Unhandled Exception", ":in `", ":in '", "CallStack (from"];

pub(super) struct Checker<'a> {
    pub(super) helper: Helper<'a>,
}

enum Ruling {
    Right,
    Wrong,
    Points(f64),
    Broken,
}

impl<'a> Checker<'a> {
    pub(super) fn new(helper: Helper<'a>) -> Checker<'a> {
        Checker { helper }
    }

    pub(super) fn check(
        &self,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> Result<Option<Mismatch>> {
        let outcome = self.run(case, output, mode, cancel)?;
        let is_right = match (ruling(&outcome), &case.answer) {
            (Ruling::Right, _) => true,
            (Ruling::Wrong, _) => false,
            // Full marks are what the answer gets.
            (Ruling::Points(points), Some(answer)) => {
                match ruling(&self.run(case, answer, mode, cancel)?) {
                    Ruling::Points(full) => points >= full,
                    _ => false,
                }
            }
            (Ruling::Points(_), None) => {
                let reason =
                    "gave points, and without an answer it is not known how many are enough";
                return Err(self.helper.fault(Some(case), reason.to_owned(), &outcome));
            }
            (Ruling::Broken, answer) => {
                let ending = self.helper.ending(&outcome);
                let lacking = if answer.is_none() {
                    "; its answer file was empty, as there is no --reference"
                } else {
                    ""
                };
                let reason = format!("{ending} on the output {:?}{lacking}", around(output, 0));
                return Err(self.helper.fault(Some(case), reason, &outcome));
            }
        };
        let stdout = String::from_utf8_lossy(&outcome.stdout);
        let message = [outcome.stderr.trim(), stdout.trim(), "wrong answer"]
            .into_iter()
            .find(|text| !text.is_empty());
        let message: String = message
            .unwrap_or_default()
            .lines()
            .collect::<Vec<_>>()
            .join("; ")
            .chars()
            .take(400)
            .collect();
        Ok((!is_right).then(|| Mismatch::because(format!("the checker says: {message}"))))
    }

    fn run(&self, case: &Case, output: &[u8], mode: Mode, cancel: Cancel) -> Result<Outcome> {
        let answer = case.answer.as_deref().unwrap_or_default();
        let files = vec![("input", case.input.bytes()), ("output", output), ("answer", answer)];
        let call = Call { files, ..self.helper.call(&[]) };
        match mode {
            Mode::Quick => self.helper.run_until(
                &call,
                |outcome| !matches!(ruling(outcome), Ruling::Broken),
                cancel,
            ),
            _ => self.helper.run(&call, Mode::Fresh, cancel),
        }
    }
}

/// A partial score may be the exit status itself, so testlib's word for it comes first.
fn ruling(outcome: &Outcome) -> Ruling {
    let End::Exited(status) = outcome.end else { return Ruling::Broken };
    let said = outcome.stderr.trim_start();
    let points =
        said.strip_prefix("points ").and_then(|rest| rest.split_whitespace().next()?.parse().ok());
    let has_crashed =
        outcome.exception().is_some() || CRASH_SIGNS.iter().any(|sign| said.contains(sign));
    match (status, points) {
        _ if said.starts_with("partially correct") => Ruling::Wrong,
        (_, Some(points)) => Ruling::Points(points),
        (0, _) => Ruling::Right,
        (1 | 2, _) if said.starts_with("wrong ") || !has_crashed => Ruling::Wrong,
        _ => Ruling::Broken,
    }
}
