//! A program that rules on an output or on a dialogue, by testlib's conventions or the ICPC's.

use super::compare::around;
use super::helper::Helper;
use crate::problem::CaseResult;
use crate::problem::{Case, Mismatch};
use crate::runner::{Call, Cancel, End, Mode, Outcome};

/// What runtimes print as they end a crashed program, some with the status of a wrong answer.
const CRASH_SIGNS: [&str; 6] =
    ["\ngoroutine ", "\n    at ", "Unhandled Exception", ":in `", ":in '", "CallStack (from"];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Convention {
    #[default]
    Testlib,
    Icpc,
}

pub(super) struct Checker<'a> {
    pub(super) helper: Helper<'a>,
    pub(super) convention: Convention,
}

pub(super) enum Ruling {
    Right,
    Wrong,
    Points(f64),
    Broken,
}

impl<'a> Checker<'a> {
    pub(super) fn new(helper: Helper<'a>, convention: Convention) -> Checker<'a> {
        Checker { helper, convention }
    }

    pub(super) fn check(
        &self,
        (case, flags): (&Case, &[String]),
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        let outcome = self.run(&self.call(case, flags, Some(output)), mode, cancel)?;
        let is_right = match (self.ruling(&outcome), &case.answer) {
            (Ruling::Right, _) if self.convention == Convention::Testlib && objects(&outcome) => {
                let reason = format!(
                    "said {:?}, but exited with 0, which means right; for a wrong output it must exit with 1",
                    self.message(&outcome)
                );
                return Err(self.helper.fault(Some(case), reason, &outcome));
            }
            (Ruling::Right, _) => true,
            (Ruling::Wrong, _) => false,
            // Full marks are what the answer gets.
            (Ruling::Points(points), Some(answer)) => {
                match self.ruling(&self.run(&self.call(case, flags, Some(answer)), mode, cancel)?) {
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
        Ok((!is_right)
            .then(|| Mismatch::because(format!("the checker says: {}", self.message(&outcome)))))
    }

    pub(super) fn message(&self, outcome: &Outcome) -> String {
        let stdout = String::from_utf8_lossy(&outcome.stdout);
        let mut sources = [outcome.stderr.trim(), stdout.trim()];
        if self.convention == Convention::Icpc {
            sources.reverse();
        }
        let message = sources.into_iter().find(|text| !text.is_empty()).unwrap_or("wrong answer");
        message.lines().take(20).collect::<Vec<_>>().join("; ").chars().take(400).collect()
    }

    /// With no `output`, for a dialogue; what testlib's interactors write down is then their output.
    pub(super) fn call<'b>(
        &self,
        case: &'b Case,
        flags: &[String],
        output: Option<&'b [u8]>,
    ) -> Call<'b> {
        let (input, answer) =
            (("input", case.input.bytes()), ("answer", case.answer.as_deref().unwrap_or_default()));
        let (stdin, files, result) = match (self.convention, output) {
            (Convention::Icpc, _) => (
                output.unwrap_or_default(),
                vec![input, answer, ("", &[])],
                Some("judgemessage.txt"),
            ),
            (Convention::Testlib, Some(output)) => {
                (&[][..], vec![input, ("output", output), answer], None)
            }
            (Convention::Testlib, None) if case.answer.is_some() => {
                (&[][..], vec![input, ("tout", &[]), answer], Some("tout"))
            }
            (Convention::Testlib, None) => (&[][..], vec![input, ("tout", &[])], Some("tout")),
        };
        let last_arguments =
            if self.convention == Convention::Icpc { flags.to_vec() } else { Vec::new() };
        Call { files, result, last_arguments, ..self.helper.call(stdin) }
    }

    pub(super) fn ruling(&self, outcome: &Outcome) -> Ruling {
        match (self.convention, outcome.end) {
            (Convention::Testlib, _) => testlibs_ruling(outcome),
            (Convention::Icpc, End::Exited(42)) => Ruling::Right,
            (Convention::Icpc, End::Exited(43)) => Ruling::Wrong,
            (Convention::Icpc, _) => Ruling::Broken,
        }
    }

    fn run(&self, call: &Call, mode: Mode, cancel: Cancel) -> CaseResult<Outcome> {
        match mode {
            Mode::Quick => self.helper.run_until(
                call,
                |outcome| !matches!(self.ruling(outcome), Ruling::Broken),
                cancel,
            ),
            _ => self.helper.run(call, Mode::Fresh, cancel),
        }
    }
}

/// Whether it gives a verdict against the output in words, as checkers for other judges do.
fn objects(outcome: &Outcome) -> bool {
    let is_against = |said: &str| {
        let said = said.trim().to_lowercase();
        let first = said.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        ["wa", "wrong", "incorrect", "fail", "failed"].contains(&first)
            || ["no", "false", "0", "0.0"].contains(&&*said)
    };
    !outcome.stderr.starts_with("ok")
        && (is_against(&String::from_utf8_lossy(&outcome.stdout)) || is_against(&outcome.stderr))
}

/// A partial score may be the exit status itself, so testlib's word for it comes first.
fn testlibs_ruling(outcome: &Outcome) -> Ruling {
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
