//! A run as JUnit XML: one test case for each candidate, or for each built-in solver.

use super::text::{plain, plain_lines};
use super::warnings::warnings;
use super::{Presenter, terminal, wording};
use crate::record::{Judged, Run};
use quick_junit::NonSuccessKind::{self, Error, Failure};
use quick_junit::{Report, TestCase, TestCaseStatus, TestSuite};
use std::time::Duration;

pub(crate) fn stress(run: &Run, presenter: &Presenter) -> anyhow::Result<String> {
    let mut suite = TestSuite::new("giftbench stress");
    let mut add = |name: &str, status: TestCaseStatus| {
        let mut case = TestCase::new(plain(name), status);
        case.set_classname("giftbench");
        suite.add_test_case(case);
    };
    for judged in &run.candidates {
        add(&judged.name, status(judged, run.is_cut_short(), presenter));
    }
    for refusal in &run.not_judged {
        let found = run.differences.iter().find(|it| it.candidates.contains(&refusal.name));
        let is_tie = found.is_some_and(|found| found.outputs.is_tie);
        let (kind, label) = if is_tie { (Failure, "tie") } else { (Error, "not judged") };
        let details = found.map(terminal::difference).unwrap_or_default();
        add(&refusal.name, failed(kind, label, &refusal.reason, &details));
    }
    if let Some(found) = &run.helper_failure {
        let details = terminal::helper_failure(found);
        add(&found.program, failed(Error, &found.role, &found.summary(), &details));
    }
    if let Some(found) = &run.disagreement {
        let details = terminal::disagreement(found);
        add("references", failed(Error, "disagreement", &wording::outcome(run), &details));
    } else {
        for solver in &run.solvers {
            add(&solver.name, passed(solver.cases, run.interrupted));
        }
    }
    let findings = run
        .candidates
        .iter()
        .filter_map(|judged| Some(format!("{}: {}", judged.name, judged.warned_of()?.warning)));
    let lines = [vec![wording::conditions(run)], warnings(run), findings.collect()];
    suite.set_system_out(plain_lines(&lines.concat().join("\n")));
    let time = Duration::try_from_secs_f64(run.seconds).unwrap_or_default();
    suite.set_time(time);
    Ok(Report::new("giftbench").set_time(time).add_test_suite(suite).to_string()?)
}

fn passed(cases: u64, is_cut_short: bool) -> TestCaseStatus {
    if cases == 0 || is_cut_short { TestCaseStatus::skipped() } else { TestCaseStatus::success() }
}

fn status(judged: &Judged, is_cut_short: bool, presenter: &Presenter) -> TestCaseStatus {
    if !judged.is_unexpected() {
        let is_undecided = (is_cut_short && judged.fingerprint.is_none())
            || (judged.declared.is_some() && judged.as_declared.is_none());
        return passed(judged.cases.saturating_sub(judged.unchecked), is_undecided);
    }
    let message = match (&judged.failure, &judged.compile_error) {
        (Some(failure), _) => wording::heading(failure),
        (None, Some(_)) => "does not build".to_owned(),
        (None, None) => "passes, but is declared to fail".to_owned(),
    };
    failed(Failure, &judged.verdict.to_string(), &message, &terminal::findings(judged, presenter))
}

/// `details` is terminal text, whose colours the XML library strips.
fn failed(kind: NonSuccessKind, label: &str, message: &str, details: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_type(label).set_message(plain(message)).set_description(details);
    status
}
