//! What `stress`, `hunt`, `bench` and `export` set up before they run.

use super::console::Console;
use super::options::{Candidates, Running};
use super::problem::ProblemFlags;
use super::{Status, output};
use crate::custom::definition::Definition;
use crate::custom::package::{self, Package};
use crate::custom::{self, Custom};
use crate::engine::{Context, RunError, Settings, judge};
use crate::gift::{self, GiftProblem};
use crate::problem::CaseRef;
use crate::problem::given::GivenTest;
use crate::problem::{CaseResult, Problem};
use crate::record::{Run, Selection};
use crate::runner::{Builder, Candidate, Program};
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};

pub(super) struct SetUp {
    pub(super) problem: Box<dyn Problem>,
    /// `None` for Gift.
    pub(super) definition: Option<Definition>,
    /// Its `giftbench.toml` and its description, where they are files.
    pub(super) files: Vec<PathBuf>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) builder: Builder,
    pub(super) console: Console,
    /// With all that the shared flags say.
    settings: Settings,
}

impl SetUp {
    /// Failing inputs will be saved below `out`.
    pub(super) fn new(
        named: &Candidates,
        flags: &ProblemFlags,
        running: &Running,
        out: &Path,
    ) -> Result<SetUp> {
        let (mut definition, mut rules) = (flags.definition()?, gift::rules());
        definition.iter_mut().for_each(|definition| {
            definition.time_limit = running.time_limit.or(definition.time_limit)
        });
        let package = definition.as_ref().and_then(|definition| definition.package.clone());
        let (problem, helpers): (Box<dyn Problem>, _) = match &definition {
            None => (Box::new(GiftProblem), Vec::new()),
            Some(definition) => {
                rules.limits.time = definition.time_limit.unwrap_or(rules.limits.time);
                rules.limits.memory = definition.memory_limit.unwrap_or(rules.limits.memory);
                rules.output = package
                    .as_ref()
                    .and_then(|package| package.output_limit)
                    .unwrap_or(custom::OUTPUT_LIMIT);
                rules.files = package.as_ref().and_then(|package| package.files.clone());
                let custom = Custom::new(definition)?;
                let helpers = custom.files();
                (Box::new(custom), helpers)
            }
        };
        let candidates = named.gather(&helpers)?;
        let builder = running.builder(&candidates, rules)?;
        let spec = definition
            .as_ref()
            .and_then(|definition| custom::description::file_of(definition.spec.as_ref()?));
        let files: Vec<PathBuf> = flags.file().into_iter().chain(spec).collect();
        files.iter().for_each(|file| builder.depend_on(file));
        let mut settings = running.settings();
        settings.replay_flags.splice(..0, flags.words());
        settings.warnings = named.warnings();
        settings.warnings.extend(package.iter().flat_map(|package| package.warnings.clone()));
        Ok(SetUp {
            problem,
            definition,
            files,
            candidates,
            builder,
            console: Console::new(out)?,
            settings,
        })
    }

    pub(super) fn package(&self) -> Option<&Package> {
        self.definition.as_ref()?.package.as_deref()
    }

    /// The tests at these paths or, if there are none, those that the problem's file names.
    pub(super) fn tests(&self, paths: &[PathBuf]) -> Result<Vec<CaseRef>> {
        let own = self
            .definition
            .iter()
            .flat_map(|definition| &definition.tests)
            .filter(|_| paths.is_empty());
        let tests =
            paths.iter().chain(own).map(|path| GivenTest::at(path)).collect::<Result<Vec<_>>>()?;
        let packaged = self
            .package()
            .filter(|_| paths.is_empty())
            .into_iter()
            .flat_map(|package| package.tests.clone());
        Ok(tests.concat().into_iter().chain(packaged).map(CaseRef::Given).collect())
    }

    /// For `selection`, with the seed and the listed cases put in.
    pub(super) fn settings(&self, selection: Selection, listed: Vec<CaseRef>) -> Result<Settings> {
        let generates = self.definition.as_ref().is_none_or(|definition| {
            definition.spec.is_some() || !definition.generators.is_empty()
        });
        ensure!(
            generates || self.package().is_some() || !listed.is_empty(),
            "the problem has no inputs; add --spec, --generator or --tests"
        );
        let (seed, names) =
            (self.settings.selection.seed, listed.iter().map(CaseRef::name).collect());
        Ok(Settings {
            selection: Selection { seed, listed: names, ..selection },
            listed,
            ..self.settings.clone()
        })
    }

    pub(super) fn judge(&self, settings: &Settings) -> Result<(Run, Vec<Option<Program>>)> {
        let SetUp { console, builder, candidates, .. } = self;
        match &self.definition {
            Some(definition) if definition.package.is_some() => {
                package::judge(definition, settings, console, builder, candidates)
            }
            _ => judge::judge(&*self.problem, settings, console, builder, candidates),
        }
    }

    /// For a command that does not `judge`, which would find a package's time limit itself.
    pub(super) fn find_time_limit(&mut self) -> Result<()> {
        if let Some(definition) =
            self.definition.as_ref().filter(|definition| definition.package.is_some())
        {
            self.builder = self.builder.with_time_limit(package::time_limit(
                definition,
                &self.settings,
                &self.console,
                &self.builder,
            )?);
        }
        Ok(())
    }

    pub(super) fn enter<T: Send>(
        &self,
        settings: &Settings,
        work: impl FnOnce(Context) -> CaseResult<T> + Send,
    ) -> Result<T, RunError> {
        Context::enter(&*self.problem, settings, &self.console, |context| {
            context.problem.set_up(&self.builder, context.interrupted)?;
            work(context)
        })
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
