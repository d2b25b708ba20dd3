//! Problem packages: what they hold, in one form for the ICPC's formats and for Polygon's.

mod contents;
mod declaration;
mod icpc;
mod polygon;
mod run;

pub(crate) use run::{judge, time_limit};

use super::checker::Convention;
use super::compare::Comparison;
use crate::problem::given::{GivenTest, Stored};
use crate::runner::{Candidate, FileIo};
use crate::spec::{Purpose, infer};
use anyhow::{Result, ensure};
use contents::Contents;
use declaration::Declaration;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

/// The files by which a package is known.
pub(crate) const MARKS: [&str; 2] = ["problem.yaml", "problem.xml"];
/// A description is inferred from the shortest tests, up to this many bytes.
const SAMPLED: u64 = 1 << 20;

/// One of a package's programs.
#[derive(Clone)]
pub(super) struct Tool {
    pub(super) name: String,
    pub(super) candidate: Candidate,

    /// Why it cannot be run here, if that is known without trying.
    pub(super) obstacle: Option<String>,
}

struct Submission {
    tool: Tool,
    declaration: Declaration,
}

/// The arguments that the package's programs get for one test.
#[derive(Clone, Default)]
pub(super) struct Flags {
    /// For the input validator of this name or, with none, for all.
    pub(super) input: Vec<(Option<String>, Vec<String>)>,
    pub(super) output: Vec<String>,
    pub(super) comparison: Comparison,
}

/// How a time limit follows from the slowest run of the submissions that must meet it.
struct Derivation {
    factor: f64,
    /// In seconds.
    resolution: f64,
}

#[derive(Default)]
pub(crate) struct Package {
    pub(super) convention: Convention,
    pub(crate) tests: Vec<GivenTest>,
    /// By the name of a test.
    flags: HashMap<String, Flags>,
    pub(super) validators: Vec<Tool>,
    pub(super) checkers: Vec<Tool>,
    pub(super) interactor: Option<Tool>,
    pub(super) generators: Vec<Tool>,
    /// Calls of the generators that give another input for each `{seed}`.
    pub(super) seeded: Vec<(usize, Vec<String>)>,
    submissions: Vec<Submission>,
    pub(crate) time_limit: Option<Duration>,
    derivation: Option<Derivation>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) output_limit: Option<usize>,
    pub(crate) files: Option<FileIo>,
    pub(crate) warnings: Vec<String>,
    /// The tests that the validators have passed, in any part of the run.
    pub(super) validated: Mutex<HashSet<String>>,
    inferred: OnceLock<Option<String>>,
}

impl Package {
    /// `mark` is its `problem.yaml` or `problem.xml`.
    pub(crate) fn read(mark: &Path) -> Result<Package> {
        let root =
            mark.parent().filter(|root| !root.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let contents = Contents::of(root)?;
        ensure!(contents.holds(mark), "{} is a link that leads out of the package", mark.display());
        let mut package = if mark.ends_with(MARKS[0]) {
            icpc::read(&contents)?
        } else {
            polygon::read(&contents)?
        };
        ensure!(!package.tests.is_empty(), "the package {} has no test", root.display());
        package.warnings.extend(contents.warning());
        let mut seen = HashSet::new();
        package.seeded.retain(|call| seen.insert(call.clone()));
        package.warnings.sort();
        package.warnings.dedup();
        Ok(package)
    }

    pub(super) fn has_test(&self, name: &str) -> bool {
        self.flags.contains_key(name)
    }

    /// A case that is no test of the package gets those of its last, which as a rule allow most.
    pub(super) fn flags_of(&self, case: &str) -> &Flags {
        self.flags.get(case).unwrap_or_else(|| &self.flags[&self.tests[self.tests.len() - 1].name])
    }

    fn add_test(&mut self, test: GivenTest, flags: Flags) {
        self.flags.insert(test.name.clone(), flags);
        self.tests.push(test);
    }

    /// The place of a generator, which is added if it is new.
    fn generator(&mut self, tool: Tool) -> usize {
        self.generators.iter().position(|known| known.name == tool.name).unwrap_or_else(|| {
            self.generators.push(tool);
            self.generators.len() - 1
        })
    }

    /// Those that can give answers, the likeliest to build and to be quick first.
    fn accepted(&self) -> Vec<&Tool> {
        let mut all: Vec<&Submission> = self
            .submissions
            .iter()
            .filter(|each| each.declaration.is_accepted() && each.tool.obstacle.is_none())
            .collect();
        let rank = |language: Option<&str>| {
            ["cpp", "c", "rust", "python", "java"]
                .iter()
                .position(|id| Some(*id) == language)
                .unwrap_or(9)
        };
        all.sort_by_key(|each| (!each.declaration.is_model, rank(each.tool.candidate.language())));
        all.into_iter().map(|each| &each.tool).collect()
    }

    /// An ICPC interactor needs no answer unless the tests give it one.
    pub(super) fn reference(&self, chosen: Option<&str>) -> Option<&Tool> {
        let has_answer = |test: &GivenTest| {
            test.answer.as_ref().is_some_and(|answer| {
                answer.read().is_ok_and(|bytes| !bytes.trim_ascii().is_empty())
            })
        };
        let is_needless = self.interactor.is_some()
            && self.convention == Convention::Icpc
            && !self.tests.iter().any(has_answer);
        self.accepted()
            .into_iter()
            .find(|tool| !is_needless && chosen.is_none_or(|name| tool.name == name))
    }

    /// The text of a description that its shortest tests meet.
    pub(super) fn inferred(&self) -> Option<&str> {
        let find = || {
            let length = |stored: &Stored| match stored {
                Stored::File(path) => Some(path.metadata().ok()?.len()),
                Stored::Text(text) => Some(text.len() as u64),
                Stored::Generated { .. } => None,
            };
            let mut inputs: Vec<(u64, &Stored)> = self
                .tests
                .iter()
                .filter_map(|test| Some((length(&test.input)?, &test.input)))
                .collect();
            inputs.sort_by_key(|(length, _)| *length);
            let mut left = SAMPLED;
            let fitting = inputs.into_iter().map_while(|(length, input)| {
                left.checked_sub(length).map(|rest| left = rest).and_then(|()| input.read().ok())
            });
            let samples: Vec<_> = fitting.collect();
            Some(
                infer(
                    &samples.iter().map(|bytes| &bytes[..]).collect::<Vec<&[u8]>>(),
                    Purpose::Filtered,
                )?
                .text()
                .to_owned(),
            )
        };
        self.inferred.get_or_init(find).as_deref()
    }
}
