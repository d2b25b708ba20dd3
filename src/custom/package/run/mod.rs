//! Judges programs on a package: on its tests first, and those that pass them on fresh cases.

mod fresh;

use super::{Derivation, Package, Tool};
use crate::custom::Custom;
use crate::custom::definition::Definition;
use crate::engine::{Host, Settings, judge};
use crate::problem::CaseRef;
use crate::record::{Failure, Judged, NotJudged, Run, Selection, Verdict, milliseconds};
use crate::runner::{Builder, Candidate, Program};
use anyhow::{Context, Result, ensure};
use std::time::{Duration, Instant};

/// The limit under which submissions are timed, where the true one follows from their times.
const GENEROUS: Duration = Duration::from_secs(30);

struct Judging<'a> {
    package: &'a Package,
    definition: Definition,
    settings: Settings,
    host: &'a dyn Host,
    builder: Builder,
}

/// With no candidates, the package's own submissions are judged. Only candidates' programs are returned.
pub(crate) fn judge(
    definition: &Definition,
    settings: &Settings,
    host: &dyn Host,
    builder: &Builder,
    candidates: &[Candidate],
) -> Result<(Run, Vec<Option<Program>>)> {
    ensure!(
        settings.shard.is_none(),
        "a package cannot be judged in shards, since its fresh cases depend on the verdicts on all its tests"
    );
    let (started, mut judging) =
        (Instant::now(), Judging::new(definition, settings, host, builder)?);
    let timed = judging.find_time_limit()?;
    if let Some(run) = timed.as_ref().filter(|run| run.is_cut_short()) {
        return Ok((Run { candidates: Vec::new(), ..run.clone() }, Vec::new()));
    }
    let submissions: Vec<Candidate> =
        judging.package.submissions.iter().map(|each| each.tool.candidate.clone()).collect();
    let (mut run, programs) = match candidates {
        [] => (judging.submissions_on_tests(timed)?, Vec::new()),
        _ => judging.on_tests(candidates, &judging.settings)?,
    };
    if !run.is_cut_short() && !settings.selection.only_listed {
        judging.add_fresh_cases(
            &mut run,
            if candidates.is_empty() { &submissions } else { candidates },
        )?;
    }
    if candidates.is_empty() {
        judging.declare(&mut run);
    }
    run.selection = settings.selection.clone();
    run.warnings.sort();
    run.warnings.dedup();
    run.seconds = started.elapsed().as_secs_f64();
    Ok((run, programs))
}

/// The limit that the package or the user states, or else the derived one.
pub(crate) fn time_limit(
    definition: &Definition,
    settings: &Settings,
    host: &dyn Host,
    builder: &Builder,
) -> Result<Duration> {
    let mut judging = Judging::new(definition, settings, host, builder)?;
    let failure = judging.find_time_limit()?.and_then(|run| run.helper_failure);
    failure.map_or(Ok(judging.builder.rules().limits.time), |failure| Err(failure.into()))
}

fn candidates<'a>(tools: impl IntoIterator<Item = &'a Tool>) -> Vec<Candidate> {
    tools
        .into_iter()
        .filter(|tool| tool.obstacle.is_none())
        .map(|tool| tool.candidate.clone())
        .collect()
}

impl<'a> Judging<'a> {
    fn new(
        definition: &'a Definition,
        settings: &Settings,
        host: &'a dyn Host,
        builder: &Builder,
    ) -> Result<Judging<'a>> {
        let package = definition.package.as_deref().context("the problem is no package")?;
        Ok(Judging {
            package,
            definition: definition.clone(),
            settings: settings.clone(),
            host,
            builder: builder.clone(),
        })
    }

    fn run(
        &self,
        candidates: &[Candidate],
        settings: &Settings,
    ) -> Result<(Run, Vec<Option<Program>>)> {
        judge::judge(
            &Custom::new(&self.definition)?,
            settings,
            self.host,
            &self.builder,
            candidates,
        )
    }

    fn on_tests(
        &self,
        candidates: &[Candidate],
        settings: &Settings,
    ) -> Result<(Run, Vec<Option<Program>>)> {
        let selection =
            Selection { only_listed: true, seconds_limit: None, ..settings.selection.clone() };
        self.run(candidates, &Settings { selection, ..settings.clone() })
    }

    /// For the package's own programs, whose failures on its tests are no news.
    fn plainly(&self, listed: Vec<CaseRef>, keep_going: bool) -> Settings {
        let selection = Selection {
            listed: listed.iter().map(CaseRef::name).collect(),
            keep_going,
            ..Selection::default()
        };
        Settings {
            selection,
            listed,
            shrink_time: None,
            tries_windows_build: false,
            tries_sanitizer_build: false,
            announces: false,
            ..self.settings.clone()
        }
    }

    /// Returns the run from which it was derived, if it was.
    fn find_time_limit(&mut self) -> Result<Option<Run>> {
        let (None, Some(Derivation { factor, resolution })) =
            (self.definition.time_limit, &self.package.derivation)
        else {
            return Ok(None);
        };
        let timed = candidates(
            self.package
                .submissions
                .iter()
                .filter(|each| each.declaration.sets_the_limit)
                .map(|each| &each.tool),
        );
        self.builder = self.builder.with_time_limit(GENEROUS);
        let tests = self.package.tests.iter().cloned().map(CaseRef::Given).collect();
        let (run, _) = self.on_tests(&timed, &self.plainly(tests, false))?;
        let in_time = run.candidates.iter().filter(|judged| judged.verdict != Verdict::TimeLimit);
        let slowest = in_time
            .filter_map(|judged| Some((judged.worst_time.as_ref()?.cpu_ms / 1e3, &judged.name)))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        ensure!(
            slowest.is_some() || run.is_cut_short(),
            "the package states no time limit, and has no accepted submission that runs here to derive one from; add --time-limit"
        );
        if let Some((seconds, name)) = slowest {
            let limit = Duration::from_secs_f64(
                (seconds * factor / resolution).ceil().max(1.0) * resolution,
            );
            self.builder = self.builder.with_time_limit(limit);
            self.settings.warnings.push(format!("the package states no time limit; {limit:?} is {factor} times the {seconds:.2} s of {name}, rounded up"));
        }
        Ok(Some(run))
    }

    fn submissions_on_tests(&mut self, timed: Option<Run>) -> Result<Run> {
        let all = &self.package.submissions;
        ensure!(
            !all.is_empty(),
            "the package has no submission; name a candidate, as in `giftbench stress sol.cpp --problem DIR`"
        );
        let settings =
            self.plainly(self.settings.listed.clone(), self.settings.selection.keep_going);
        // Those that were timed on these very tests are not run again.
        let is_same = |run: &Run| {
            run.selection.listed == settings.selection.listed && !settings.selection.keep_going
        };
        let mut done: Vec<Judged> = timed.filter(is_same).map_or(Vec::new(), |run| run.candidates);
        done.retain(|judged| judged.verdict != Verdict::TimeLimit);
        done.iter_mut().for_each(|judged| {
            judged.time_limit_ms = Some(milliseconds(self.builder.rules().limits.time))
        });
        let rest = all
            .iter()
            .map(|each| &each.tool)
            .filter(|tool| done.iter().all(|judged| judged.name != tool.name));
        let (mut run, _) = self.on_tests(&candidates(rest), &settings)?;
        run.candidates.extend(done);
        run.not_judged.extend(all.iter().filter_map(|each| {
            Some(NotJudged { name: each.tool.name.clone(), reason: each.tool.obstacle.clone()? })
        }));

        // One that fails in a way that it may has still to show the failure that it must.
        let is_open = |each: &&super::Submission| {
            let verdict = run
                .candidates
                .iter()
                .find(|judged| judged.name == each.tool.name)
                .map_or(Verdict::Ok, |judged| judged.verdict);
            verdict != Verdict::Ok
                && each.declaration.permits(verdict)
                && !each.declaration.requires(verdict)
        };
        let open = candidates(all.iter().filter(is_open).map(|each| &each.tool));
        if !open.is_empty() && !run.is_cut_short() && !settings.selection.keep_going {
            let (further, _) = self.on_tests(&open, &self.plainly(settings.listed, true))?;
            run.take_ending(&further);
            run.candidates
                .retain(|judged| further.candidates.iter().all(|other| other.name != judged.name));
            run.candidates.extend(further.candidates);
        }
        run.candidates
            .sort_by_key(|judged| all.iter().position(|each| each.tool.name == judged.name));
        let has_passed = |tool: &&&Tool| {
            run.candidates
                .iter()
                .any(|judged| judged.name == tool.name && judged.verdict == Verdict::Ok)
        };
        self.definition.trusted =
            self.package.accepted().iter().find(has_passed).map(|tool| tool.name.clone());
        (self.settings.tries_windows_build, self.settings.tries_sanitizer_build) = (false, false);
        Ok(run)
    }

    fn declare(&self, run: &mut Run) {
        let is_whole = !run.is_cut_short();
        for judged in &mut run.candidates {
            let Some(each) =
                self.package.submissions.iter().find(|each| each.tool.name == judged.name)
            else {
                continue;
            };
            let (declaration, mut verdicts) = (
                &each.declaration,
                judged.failures().map(|failure| failure.verdict).collect::<Vec<Verdict>>(),
            );
            verdicts.push(judged.verdict);
            judged.declared = Some(declaration.label.clone());
            judged.as_declared =
                declaration.is_met_by(&verdicts).filter(|_| is_whole || judged.failure.is_some());
            let rank = |failure: &Failure| {
                (declaration.permits(failure.verdict), !declaration.requires(failure.verdict))
            };
            if let (Some(first), Some(telling)) = (
                &mut judged.failure,
                judged.later_failures.iter_mut().min_by_key(|failure| rank(failure)),
            ) && rank(telling) < rank(first)
            {
                std::mem::swap(first, telling);
                judged.verdict = first.verdict;
            }
            if declaration.demands.is_empty() {
                run.warnings.push(format!("{} declares no verdict that can be checked, so its submissions count neither way", declaration.label));
            }
        }
    }
}
