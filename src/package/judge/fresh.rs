//! Fresh cases for the programs that passed the tests. The generators get one half of them, and the
//! description and the search the other.

use super::judging::{Judging, add_findings, verdict_of};
use crate::custom::{CustomProblem, Definition};
use crate::engine::Settings;
use crate::problem::Problem;
use crate::record::{Depth, Run, Selection, Verdict};
use crate::runner::Candidate;
use anyhow::Result;

/// Unless the user says otherwise, fresh cases get the longer of these two times.
const SECONDS_IN_ALL: f64 = 10.0;
const SECONDS_PER_PROGRAM: f64 = 2.0;
const NO_CASES: &str = "there were no fresh cases: they need generators that take a seed, or --spec, \
    or tests of one layout and validators that accept inputs like them";

/// Adds to `run` the results on fresh cases of those `candidates` that are OK in it.
pub(super) fn judge(judging: &mut Judging, run: &mut Run, candidates: &[Candidate]) -> Result<()> {
    let open = |run: &Run| -> Vec<Candidate> {
        candidates
            .iter()
            .filter(|it| verdict_of(run, &it.name) == Some(Verdict::Ok))
            .cloned()
            .collect()
    };
    let mut whole = judging.settings.selection.clone();
    let tests = std::mem::take(&mut whole.listed).len() as u64;
    whole.plan.get_or_insert(Depth::Light);
    if let Some(limit) = &mut whole.case_limit {
        *limit = limit.saturating_sub(tests);
    } else {
        whole
            .seconds_limit
            .get_or_insert(SECONDS_IN_ALL.max(SECONDS_PER_PROGRAM * open(run).len() as f64));
    }
    if open(run).is_empty() || whole.case_limit == Some(0) {
        return Ok(());
    }
    judging.prepare_fresh_inputs()?;
    run.warnings.extend(judging.settings.warnings.clone());

    let mut has_run_any = false;
    for (definition, selection) in parts(&judging.definition, whole)? {
        let candidates = open(run);
        if candidates.is_empty() || run.is_cut_short() || selection.case_limit == Some(0) {
            continue;
        }
        let settings = Settings {
            selection,
            listed: Vec::new(),
            search_seeds: judging.settings.listed.clone(),
            explores: true,
            reserves_search_time: true,
            tries_windows_build: false,
            tries_sanitizer_build: false,
            ..judging.settings.clone()
        };
        let (fresh, _) = judging.run(&definition, &candidates, &settings, judging.host)?;
        has_run_any |= fresh.has_run_cases;
        add_part(run, fresh);
    }
    if !has_run_any && !run.is_cut_short() {
        run.warnings.push(NO_CASES.to_owned());
    }
    Ok(())
}

/// The run of the generators and that of the description, each with its share of `whole`.
fn parts(definition: &Definition, whole: Selection) -> Result<Vec<(Definition, Selection)>> {
    let problem = CustomProblem::new(definition)?;
    // This refuses a family or a size that there is not.
    problem.inputs().schedule(&whole, Depth::Light, &[])?;
    let mut of_generators = problem.generator_families();
    of_generators.retain(|family| whole.takes(family) && whole.sizes.is_empty());
    let of_description: Vec<String> =
        whole.families.iter().filter(|it| !of_generators.contains(it)).cloned().collect();
    let is_described = definition.description.is_some()
        && (whole.families.is_empty() || !of_description.is_empty());
    if of_generators.is_empty() || !is_described {
        return Ok(vec![(definition.clone(), whole)]);
    }
    let half = |families: Vec<String>, extra: u64| Selection {
        families,
        case_limit: whole.case_limit.map(|cases| (cases + extra) / 2),
        seconds_limit: whole.seconds_limit.map(|seconds| seconds / 2.0),
        ..whole.clone()
    };
    let mut without_generators = definition.clone();
    without_generators.seeded_calls.iter_mut().for_each(|call| call.is_left_out = true);
    Ok(vec![
        (definition.clone(), half(of_generators, 1)),
        (without_generators, half(of_description, 0)),
    ])
}

fn add_part(run: &mut Run, fresh: Run) {
    add_findings(run, &fresh);
    if let Some((own, later)) = run.problem.as_mut().zip(fresh.problem) {
        own.description = later.description;
    }
    for mut later in fresh.candidates {
        if let Some(judged) = run.candidates.iter_mut().find(|judged| judged.name == later.name) {
            judged.slips_through = later.verdict != Verdict::Ok;
            judged.search = later.search.take();
            judged.absorb(later);
        }
    }
    // A tie takes the OK away. Whatever else kept a program from its fresh cases leaves that of the tests.
    for refusal in fresh.not_judged {
        if fresh.differences.iter().any(|tie| tie.candidates.contains(&refusal.name)) {
            run.candidates.retain(|judged| judged.name != refusal.name);
            run.not_judged.push(refusal);
        } else if !run.is_cut_short() {
            run.warnings.push(format!("{} lacks fresh cases: {}", refusal.name, refusal.reason));
        }
    }
    run.differences.extend(fresh.differences);
}
