//! What `stress`, `hunt` and `bench` set up before they run.

use super::console::Console;
use super::options::Running;
use super::output::Destination;
use crate::engine::{Context, Settings, judge};
use crate::gift::GiftProblem;
use crate::problem::Problem;
use crate::record::Run;
use crate::runner::{Builder, Candidate, Program};
use anyhow::Result;

pub(super) struct SetUp {
    pub(super) problem: Box<dyn Problem>,
    pub(super) candidates: Vec<Candidate>,
    pub(super) builder: Builder,
    pub(super) console: Console,
}

impl SetUp {
    pub(super) fn new(
        candidates: Vec<Candidate>,
        running: &Running,
        destination: &Destination,
    ) -> Result<SetUp> {
        Ok(SetUp {
            problem: Box::new(GiftProblem),
            console: Console::new(&destination.prepare()?)?,
            builder: running.builder(&candidates)?,
            candidates,
        })
    }

    pub(super) fn judge(&self, settings: &Settings) -> Result<(Run, Vec<Option<Program>>)> {
        judge::judge(&*self.problem, settings, &self.console, &self.builder, &self.candidates)
    }

    pub(super) fn enter<T: Send>(
        &self,
        settings: &Settings,
        work: impl FnOnce(Context) -> Result<T> + Send,
    ) -> Result<T> {
        Context::enter(&*self.problem, settings, &self.console, work)
    }
}
