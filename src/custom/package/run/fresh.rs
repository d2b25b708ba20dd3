//! Fresh cases for the programs that passed the tests, and whether their answers can be trusted.

use super::{Judging, candidates};
use crate::engine::Settings;
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use crate::record::{Depth, Failure, Run, Selection, Verdict};
use crate::runner::Candidate;
use anyhow::Result;
use std::path::Path;

/// The seconds of fresh cases when the user does not say: in all, and at least for each program.
const FRESH: (f64, f64) = (10.0, 2.0);
/// The failures on which other accepted solutions are asked, and how many of them are.
const SECOND_OPINIONS: (usize, usize) = (3, 5);

impl Judging<'_> {
    pub(super) fn add_fresh_cases(&mut self, run: &mut Run, all: &[Candidate]) -> Result<()> {
        let has_passed = |candidate: &&Candidate| {
            run.candidates
                .iter()
                .any(|judged| judged.name == candidate.name && judged.verdict == Verdict::Ok)
        };
        let passed: Vec<Candidate> = all.iter().filter(has_passed).cloned().collect();
        let chosen = &self.settings.selection;
        let case_limit =
            chosen.case_limit.map(|all| all.saturating_sub(chosen.listed.len() as u64));
        if passed.is_empty() || case_limit == Some(0) {
            return Ok(());
        }
        let seconds_limit = chosen
            .seconds_limit
            .or(case_limit.is_none().then_some(FRESH.0.max(FRESH.1 * passed.len() as f64)));
        let selection = Selection {
            listed: Vec::new(),
            case_limit,
            seconds_limit,
            plan: chosen.plan.or(Some(Depth::Light)),
            ..chosen.clone()
        };
        let settings = Settings {
            selection,
            listed: Vec::new(),
            tries_windows_build: false,
            tries_sanitizer_build: false,
            ..self.settings.clone()
        };
        let (mut fresh, _) = self.run(&passed, &settings)?;
        if let Some((culprit, other)) = self.culprit(&fresh)? {
            run.warnings.push(format!("{culprit} gave the answers to fresh cases, but most other accepted solutions disagree with it, so it is the likely culprit; the answers are now those of {other}"));
            self.definition.trusted = Some(other);
            (fresh, _) = self.run(&passed, &settings)?;
        }
        run.take_ending(&fresh);
        if fresh.candidates.iter().all(|judged| judged.cases == 0) && !fresh.is_cut_short() {
            run.warnings.push("there were no fresh cases: they need generators that take a seed, or --spec, or tests of one layout and validators that accept inputs like them".to_owned());
        }
        run.warnings.extend(fresh.warnings);
        run.problem = fresh.problem;
        for later in fresh.candidates {
            if let Some(judged) = run.candidates.iter_mut().find(|judged| judged.name == later.name)
            {
                judged.slips_through = later.verdict != Verdict::Ok;
                judged.absorb(later);
            }
        }
        Ok(())
    }

    /// The accepted solution that gave the answers, if most others disagree with one; and one of those.
    fn culprit(&self, fresh: &Run) -> Result<Option<(String, String)>> {
        let is_ours = self.definition.reference.is_none() && !fresh.is_cut_short();
        let Some(reference) =
            self.package.reference(self.definition.trusted.as_deref()).filter(|_| is_ours)
        else {
            return Ok(None);
        };
        let others = candidates(
            self.package
                .accepted()
                .into_iter()
                .filter(|tool| tool.name != reference.name)
                .take(SECOND_OPINIONS.1),
        );
        let is_wrong = |(_, failure): &(&String, &Failure)| {
            failure.verdict == Verdict::WrongAnswer && !others.is_empty()
        };
        let failures = fresh
            .candidates
            .iter()
            .filter_map(|judged| Some((&judged.name, judged.failure.as_ref()?)));
        for (blamed, failure) in failures.filter(is_wrong).take(SECOND_OPINIONS.0) {
            let test = CaseRef::Given(GivenTest::of_file(Path::new(&failure.shown.input)));
            let (asked, _) = self.on_tests(&others, &self.plainly(vec![test], false))?;
            let with = |verdict: Verdict| {
                asked.candidates.iter().filter(move |judged| judged.verdict == verdict)
            };
            // One against one settles nothing, so the blamed program must have company.
            if let Some(other) = with(Verdict::WrongAnswer).find(|judged| judged.name != *blamed)
                && with(Verdict::WrongAnswer).count() > with(Verdict::Ok).count()
            {
                return Ok(Some((reference.name.clone(), other.name.clone())));
            }
        }
        Ok(None)
    }
}
