//! What `stress`, `hunt`, `bench` and `export` set up before they run.

pub(super) mod blank_checker;
pub(super) mod given;

use super::console::Console;
use super::options::{Candidates, Running};
use super::problem::ProblemFlags;
use super::statement::Stated;
use super::{Status, output};
use crate::custom::{CustomProblem, Definition};
use crate::engine::{Context, Host, RunError, Settings, judge};
use crate::gift::{self, GiftProblem, other_problem};
use crate::package::{Judging, Package};
use crate::problem::given::{Found, GivenTest};
use crate::problem::{CaseRef, CaseResult, Problem};
use crate::record::{Run, Selection};
use crate::runner::{Builder, Candidate, Program};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::sync::Once;

/// Tests that are longer in all are no samples of a statement.
const MOST_SAMPLE_BYTES: usize = 256 << 10;

pub(super) struct SetUp {
    pub(super) problem: Box<dyn Problem>,
    /// It is `None` for Gift.
    pub(super) definition: Option<Definition>,
    pub(super) package: Option<Package>,
    stated: Option<Stated>,
    /// The files that define the problem, such as its `giftbench.toml` and its description.
    files: Vec<PathBuf>,
    /// The values of `--tests`.
    test_paths: Vec<PathBuf>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) builder: Builder,
    pub(super) console: Console,
    /// The settings that follow from the shared flags.
    settings: Settings,
}

impl SetUp {
    /// Failing inputs will be saved below `out`.
    pub(super) fn new(
        named: &Candidates,
        flags: &ProblemFlags,
        running: &Running,
        test_paths: &[PathBuf],
        out: &Path,
    ) -> Result<SetUp> {
        let (mut config, package) = flags.read(running.time_limit)?;
        let (test_paths, mut warnings) = (test_paths.to_vec(), named.warnings());
        let samples = if config.tests.is_empty() { &test_paths } else { &config.tests };
        let stated =
            config.statement_file().map(|file| Stated::open(&file, samples)).transpose()?;
        if let Some(stated) = &stated {
            // `export` has no candidates, and its folder is for the tests alone.
            config = stated.complete(config, Some(out).filter(|_| !named.is_empty()))?;
        }
        let mut definition = match &package {
            Some(package) => Some(package.definition.clone()),
            None if flags.name_a_problem() => Some(config.definition()?),
            None => {
                let warning = other_problem::of_tests(&Found::at(&test_paths)?.tests)?;
                warnings.extend(warning.clone());
                warning.map(|_| config.definition()).transpose()?
            }
        };
        if let Some((stated, definition)) = stated.as_ref().zip(definition.as_mut()) {
            stated.add_to(definition)?;
        }
        let custom = definition.as_ref().map(CustomProblem::new).transpose()?;
        let helpers = custom.as_ref().map(CustomProblem::helper_files).unwrap_or_default();
        let problem =
            custom.map_or::<Box<dyn Problem>, _>(Box::new(GiftProblem), |it| Box::new(it));
        let blank_checker = flags.file().and_then(|file| blank_checker::beside(&file));
        let candidates =
            named.gather(&[&helpers[..], blank_checker.as_slice()].concat(), package.as_ref())?;
        if definition.is_none() && test_paths.is_empty() && !candidates.is_empty() {
            // `--watch` sets up again for each round.
            static SAID: Once = Once::new();
            SAID.call_once(|| output::remark(other_problem::ASSUMED));
        }
        let rules = definition.as_ref().map_or_else(gift::rules, |it| it.rules(gift::rules()));
        let mut builder = running.builder(&candidates, rules)?;
        definition.iter().for_each(|own| builder.allow_build_time(own.least_build_time));
        let files: Vec<PathBuf> = [flags.file(), config.statement_file(), config.spec_file()]
            .into_iter()
            .flatten()
            .collect();
        // They are watched from now on, since a run may end before it builds anything.
        let programs = candidates.iter().flat_map(Candidate::files).chain(helpers);
        programs.chain(files.clone()).for_each(|file| builder.depend_on(&file));
        let mut settings = running.settings();
        settings.replay_flags.splice(..0, flags.words());
        settings.warnings = warnings;
        settings.warnings.extend(package.iter().flat_map(|package| package.warnings.clone()));
        let names = candidates.iter().map(|candidate| candidate.name.clone());
        settings.only_warned =
            names.filter(|name| package.iter().any(|it| it.has_submission(name))).collect();
        let console = Console::new(out)?;
        Ok(SetUp {
            problem,
            definition,
            package,
            stated,
            files,
            test_paths,
            candidates,
            builder,
            console,
            settings,
        })
    }

    /// The tests at these paths or, if there are no paths, the problem's own tests.
    pub(super) fn tests(&self, paths: &[PathBuf]) -> Result<Vec<CaseRef>> {
        let own = self.definition.iter().filter(|_| paths.is_empty());
        let suite = own.flat_map(|own| own.suite.given().cloned());
        let official = |test: GivenTest| {
            self.package.as_ref().and_then(|it| it.test_at(test.input.file()?)).unwrap_or(test)
        };
        let found = self.find(paths)?.tests.into_iter().map(official);
        Ok(suite.chain(found).map(CaseRef::Given).collect())
    }

    /// What is at these paths or, if there are none, at those of `giftbench.toml`.
    fn find(&self, paths: &[PathBuf]) -> Result<Found> {
        let own = self.definition.as_ref().filter(|_| paths.is_empty());
        Found::at(own.map_or(paths, |own| &own.test_paths))
    }

    /// The files that define the problem, and those of the listed tests.
    pub(super) fn files_with(&self, listed: &[CaseRef]) -> Vec<PathBuf> {
        let tests = listed.iter().filter_map(CaseRef::given).flat_map(GivenTest::files);
        self.files.iter().cloned().chain(tests).collect()
    }

    /// A warning if the description is still what `init` drafts from the problem's samples.
    pub(super) fn draft_warning(&self) -> Option<String> {
        let description = self.definition.as_ref()?.description.as_ref()?;
        let tests = self.tests(&[]).ok().filter(|_| self.package.is_none())?;
        let mut samples = Vec::new();
        for test in tests.iter().filter_map(CaseRef::given) {
            samples.push(test.input.read().ok()?);
            if samples.iter().map(|sample| sample.len()).sum::<usize>() > MOST_SAMPLE_BYTES {
                return None;
            }
        }
        let samples: Vec<&[u8]> = samples.iter().map(|bytes| &bytes[..]).collect();
        (!samples.is_empty() && description.is_draft_of(&samples)).then(|| {
            "the description is still the draft from the samples, so no input was larger than they \
             are; put in the statement's limits"
                .to_owned()
        })
    }

    /// The settings for `selection`, with the seed and the listed cases put in.
    pub(super) fn settings(&self, selection: Selection, listed: Vec<CaseRef>) -> Result<Settings> {
        let has_inputs = self.definition.as_ref().is_none_or(|own| {
            own.description.is_some() || !own.generators.is_empty() || !own.suite.tests.is_empty()
        });
        ensure!(
            has_inputs || !listed.is_empty(),
            "the problem has no inputs; add --statement, --spec, --generator or --tests"
        );
        let names = listed.iter().map(CaseRef::name).collect();
        let selection =
            Selection { seed: self.settings.selection.seed, listed: names, ..selection };
        let mut settings = Settings { selection, listed, ..self.settings.clone() };
        if settings.listed.iter().any(|case| case.given().is_some()) {
            let found = self.find(&self.test_paths)?;
            settings.warnings.extend(given::passed_over(&found));
            settings.warnings.extend(given::tidied(&found.tests, self.definition.is_none()));
        }
        Ok(settings)
    }

    pub(super) fn judge(&self, settings: &Settings) -> Result<(Run, Vec<Option<Program>>)> {
        let SetUp { console, builder, candidates, .. } = self;
        if let Some((package, definition)) = self.package.as_ref().zip(self.definition.as_ref()) {
            return Judging::new(package, definition, settings, console, builder).judge(candidates);
        }
        let (mut run, programs) =
            judge::judge(&*self.problem, settings, console, builder, candidates)?;
        run.add_warnings(&self.problem.inputs().warnings());
        run.add_warnings(self.stated.as_ref().and_then(|it| it.answer_warning(&run)).as_slice());
        // Gift gives every program the strict form of an input.
        if self.definition.is_some() {
            run.add_warnings(&given::kept_oddities(&run, &settings.listed));
        }
        Ok((run, programs))
    }

    /// Works out a package's fresh inputs and, if the command `is_timed`, its time limit.
    /// [`SetUp::judge`] does not need this.
    pub(super) fn complete_package(&mut self, is_timed: bool) -> Result<()> {
        if let Some(package) = &self.package {
            let judging = Judging::new(
                package,
                &package.definition,
                &self.settings,
                &self.console,
                &self.builder,
            );
            let (time_limit, definition, warnings) = judging.complete(is_timed)?;
            self.builder = self.builder.with_time_limit(time_limit);
            self.problem = Box::new(CustomProblem::new(&definition)?);
            self.definition = Some(definition);
            self.settings.warnings.extend(warnings);
        }
        Ok(())
    }

    pub(super) fn enter<T: Send>(
        &self,
        settings: &Settings,
        work: impl FnOnce(Context) -> CaseResult<T> + Send,
    ) -> Result<T, RunError> {
        let warnings = || {
            let unmade = self.definition.iter().flat_map(|own| own.suite.unmade());
            let unmade = unmade.map(|failure| format!("a test is left out: {}", failure.summary()));
            self.problem.inputs().warnings().into_iter().chain(unmade)
        };
        let known: Vec<String> = warnings().collect();
        let result = Context::enter(&*self.problem, settings, &self.console, |context| {
            context.problem.set_up(&self.builder, context.interrupted)?;
            work(context)
        });
        for warning in warnings().filter(|it| !known.contains(it)) {
            self.console.explain_wait(&format!("warning: {warning}"));
        }
        result
    }

    /// Ends a command whose run has no record to hold its error.
    pub(super) fn fail(&self, error: RunError) -> Result<Status> {
        let RunError::Disagreement(disagreement) = error else { return Err(error.into()) };
        self.console.close(|| {
            output::complain(&disagreement.into());
            Ok(Status::HarnessFault)
        })
    }
}
