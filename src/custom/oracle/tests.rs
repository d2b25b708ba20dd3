//! Whole runs of shell commands on a problem whose statement allows several answers.

use crate::custom::config::Config;
use crate::custom::{CustomProblem, Definition};
use crate::engine::{Settings, Unattended, judge::judge};
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use crate::record::{Run, Verdict};
use crate::runner::{BuildOptions, Builder, Candidate, Limits, Rules};
use std::time::Duration;

/// Any two numbers with the sum `n` are right. From 4 on, this prints another pair than `FIRST`.
const OTHER: &str = "read n; echo $((n / 4)) $((n - n / 4))";
const FIRST: &str = "read n; echo 0 $n";

/// Without a reference, the candidates vote.
fn run(candidates: &[&str], reference: Option<&str>, listed: Vec<CaseRef>) -> Run {
    let config = Config {
        spec: Some("n; where; 1 <= n <= 50".to_owned().into()),
        reference: reference.map(|command| command.to_owned().into()),
        ..Config::default()
    };
    let definition = Definition { has_several_answers: true, ..config.definition().unwrap() };
    let limits = Limits { time: Duration::from_secs(2), memory: 256 << 20 };
    let rules = Rules { limits, sandbox: true, output: 1 << 20, ..Rules::default() };
    let cache = tempfile::tempdir().unwrap();
    let builder = Builder::for_tests(BuildOptions::default(), rules, cache.path().to_owned());
    let mut settings = Settings { jobs: 1, votes: reference.is_none(), ..Settings::default() };
    settings.selection.case_limit = Some(20);
    settings.selection.listed = listed.iter().map(CaseRef::name).collect();
    settings.listed = listed;
    let candidates: Vec<Candidate> = candidates.iter().map(|it| Candidate::command(it)).collect();
    let problem = CustomProblem::new(&definition).unwrap();
    judge(&problem, &settings, &Unattended, &builder, &candidates).unwrap().0
}

/// The input of the one difference, and then who printed what.
fn shown(run: &Run) -> Vec<String> {
    let [found] = &run.differences[..] else { panic!("{run:#?}") };
    let outputs = found.outputs.outputs.iter().map(|it| format!("{}: {}", it.by[0], it.output));
    found.head.iter().cloned().chain(outputs).collect()
}

#[test]
fn a_mere_difference_is_not_judged_while_a_crash_or_silence_is() {
    let crashes = format!("{OTHER}; [ $n -lt 40 ]");
    let run = run(&[OTHER, FIRST, &crashes, "true"], Some(FIRST), Vec::new());
    let verdicts: Vec<Verdict> = run.candidates.iter().map(|judged| judged.verdict).collect();
    assert_eq!(verdicts, [Verdict::Ok, Verdict::RuntimeError, Verdict::WrongAnswer]);
    assert!(run.refusals().any(|it| it.name == OTHER && it.reason.contains("--checker")));
    assert_eq!(shown(&run), ["4".to_owned(), format!("{FIRST}: 0 4"), format!("{OTHER}: 1 3")]);
}

#[test]
fn nobody_is_outvoted() {
    let run = run(&[FIRST, OTHER, "read n; echo 0 \"$n\""], None, Vec::new());
    assert!(run.candidates.is_empty() && run.refusals().count() == 3 && !run.has_tie());
    assert_eq!(shown(&run)[0], "4");
}

#[test]
fn the_reference_may_differ_from_an_answer_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("1.in"), "2\n").unwrap();
    std::fs::write(folder.path().join("1.ans"), "1 1\n").unwrap();
    let tests = GivenTest::at(folder.path()).unwrap().into_iter().map(CaseRef::Given).collect();
    let run = run(&[FIRST], Some(FIRST), tests);
    assert!(run.helper_failure.is_none() && run.warnings.concat().contains("both may be right"));
    assert_eq!(shown(&run), ["2", "the answer file: 1 1", &format!("{FIRST}: 0 2")]);
}
