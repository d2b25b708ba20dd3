//! Fresh cases for the programs that passed the tests, and whether their answers can be trusted.

use super::judging::{Judging, verdict_of};
use crate::custom::definition::ProgramSource;
use crate::engine::Settings;
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use crate::record::{Depth, Run, Verdict};
use crate::runner::Candidate;
use anyhow::Result;
use std::path::Path;

/// Unless the user says otherwise, fresh cases get the longer of these two times.
const SECONDS_IN_ALL: f64 = 10.0;
const SECONDS_PER_PROGRAM: f64 = 2.0;
/// On this many wrong answers, other accepted solutions vote on the reference's answer.
const MOST_VOTES: usize = 3;
const MOST_VOTERS: usize = 5;

/// Adds to `run` the results on fresh cases of those `candidates` that are OK in it.
pub(super) fn judge(
    judging: &mut Judging,
    run: &mut Run,
    mut candidates: Vec<Candidate>,
) -> Result<()> {
    candidates.retain(|candidate| verdict_of(run, &candidate.name) == Some(Verdict::Ok));
    let mut settings = Settings {
        listed: Vec::new(),
        tries_windows_build: false,
        tries_sanitizer_build: false,
        ..judging.settings.clone()
    };
    let selection = &mut settings.selection;
    let tests = std::mem::take(&mut selection.listed).len() as u64;
    selection.plan.get_or_insert(Depth::Light);
    if let Some(limit) = &mut selection.case_limit {
        *limit = limit.saturating_sub(tests);
    } else {
        let seconds = SECONDS_IN_ALL.max(SECONDS_PER_PROGRAM * candidates.len() as f64);
        selection.seconds_limit.get_or_insert(seconds);
    }
    if candidates.is_empty() || selection.case_limit == Some(0) {
        return Ok(());
    }
    let (mut fresh, _) = judging.run(&candidates, &settings)?;
    if let Some(other) = better_reference(judging, &fresh)?
        && let Some(reference) = judging.reference()
    {
        run.warnings.push(format!("{} gave the answers to fresh cases, but most other accepted solutions disagree with it, so it is the likely culprit; the answers are now those of {}", reference.name, other.name));
        *reference = other;
        (fresh, _) = judging.run(&candidates, &settings)?;
    }
    run.take_ending(&fresh);
    if fresh.candidates.iter().all(|judged| judged.cases == 0) && !fresh.is_cut_short() {
        run.warnings.push("there were no fresh cases: they need generators that take a seed, or --spec, or tests of one layout and validators that accept inputs like them".to_owned());
    }
    run.warnings.extend(fresh.warnings);
    run.problem = fresh.problem;
    for later in fresh.candidates {
        if let Some(judged) = run.candidates.iter_mut().find(|judged| judged.name == later.name) {
            judged.slips_through = later.verdict != Verdict::Ok;
            judged.absorb(later);
        }
    }
    Ok(())
}

/// If most other accepted solutions disagree with the reference on a failure, returns one of them.
fn better_reference(judging: &mut Judging, fresh: &Run) -> Result<Option<ProgramSource>> {
    let package = judging.package;
    let Some(reference) = judging.reference() else { return Ok(None) };
    let others = package.accepted().filter(|other| other.name != reference.name);
    let voters: Vec<Candidate> = others.take(MOST_VOTERS).map(|it| it.candidate.clone()).collect();
    if voters.is_empty() || fresh.is_cut_short() {
        return Ok(None);
    }
    let failures = fresh.candidates.iter().filter_map(|it| Some((&it.name, it.failure.as_ref()?)));
    let wrong_answers = failures.filter(|(_, failure)| failure.verdict == Verdict::WrongAnswer);
    for (blamed, failure) in wrong_answers.take(MOST_VOTES) {
        let test = CaseRef::Given(GivenTest::of_file(Path::new(&failure.shown.input)));
        let vote = judging.run_quietly(&voters, vec![test], false)?;
        let with =
            |verdict: Verdict| vote.candidates.iter().filter(move |it| it.verdict == verdict);
        // One against one settles nothing, so another program must side with the blamed one.
        if let Some(other) = with(Verdict::WrongAnswer).find(|judged| judged.name != *blamed)
            && with(Verdict::WrongAnswer).count() > with(Verdict::Ok).count()
        {
            return Ok(package.accepted().find(|program| program.name == other.name).cloned());
        }
    }
    Ok(None)
}
