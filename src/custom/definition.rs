//! What a problem consists of, as plain data that does not depend on the format it was read from.

use super::compare::Comparison;
use super::description::Description;
use crate::problem::given::GivenTest;
use crate::runner::{Candidate, FileIo, Rules};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// The most that a helper may print, and a candidate too unless the problem has its own limit.
pub(super) const OUTPUT_LIMIT: usize = 128 << 20;

#[derive(Clone, Default)]
pub(crate) struct Definition {
    pub(crate) description: Option<Arc<Description>>,
    pub(crate) generators: Vec<ProgramSource>,
    /// Each of these calls is a family, which has an input for every seed.
    pub(crate) seeded_calls: Vec<GeneratorCall>,
    pub(crate) validators: Vec<ProgramSource>,
    pub(crate) reference: Option<ProgramSource>,
    pub(crate) checkers: Vec<ProgramSource>,
    /// The statement says that any right answer will do, so without a checker an output that
    /// differs from the answer may be right too.
    pub(crate) has_several_answers: bool,
    pub(crate) interactor: Option<ProgramSource>,
    pub(crate) suite: Arc<Suite>,
    /// The files and folders of the user's own tests, which are read only if they are run.
    pub(crate) test_paths: Vec<PathBuf>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) output_limit: Option<usize>,
    pub(crate) files: Option<FileIo>,
    pub(crate) policy: Policy,
}

/// Where a problem departs from the rules for a user's own helpers, whose every failure ends the run.
#[derive(Clone, Copy, Default)]
pub(crate) struct Policy {
    pub(crate) generator_failure_skips_case: bool,
    /// This holds for any number of generated inputs, and for a validator that passes a limit too.
    pub(crate) validator_refusal_skips_case: bool,
    pub(crate) leaves_out_broken_validators: bool,
    /// A case that is not in the suite then counts only for crashes and limits.
    pub(crate) reference_failure_skips_answer: bool,
    /// Its reach is not probed as a brute force's is, and it is not compared with answer files.
    pub(crate) reference_is_full_solution: bool,
    /// The hint says that the reference may be the one that fails on a large input.
    pub(crate) omits_large_input_hint: bool,
    /// No description is inferred for shrinking, so every failing input is a generated one.
    pub(crate) shrinks_only_by_regenerating: bool,
}

/// A program that is not built yet.
#[derive(Clone)]
pub(crate) struct ProgramSource {
    pub(crate) name: String,
    pub(crate) candidate: Candidate,
    pub(crate) arguments: Vec<String>,
    pub(crate) convention: Convention,
    /// Why it cannot be run on this machine, if that is known without trying.
    pub(crate) unavailable: Option<String>,
}

/// How a validator, a checker or an interactor is called, and what its exit status means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Convention {
    Testlib,
    Icpc,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct GeneratorCall {
    /// An index into [`Definition::generators`].
    pub(crate) generator: usize,
    pub(crate) arguments: Vec<String>,
}

/// The problem's official tests.
#[derive(Clone, Default)]
pub(crate) struct Suite {
    pub(crate) tests: Vec<Test>,
    by_name: HashMap<String, usize>,
    /// The group of every case that is none of these tests.
    pub(crate) default_group: TestGroup,
}

#[derive(Clone)]
pub(crate) struct Test {
    pub(crate) given: GivenTest,
    pub(crate) group: TestGroup,
    /// It is set once the validators accept the test, so that later runs of the suite skip them.
    pub(super) validated: OnceLock<()>,
}

/// How the cases of one group are validated and checked.
#[derive(Clone, Default)]
pub(crate) struct TestGroup {
    pub(crate) validator_flags: Vec<ValidatorFlags>,
    /// The arguments for a checker or an interactor of the ICPC's convention.
    pub(crate) checker_flags: Vec<String>,
    /// It is used where there is no checker.
    pub(crate) comparison: Comparison,
}

#[derive(Clone)]
pub(crate) struct ValidatorFlags {
    /// The name of the validator that gets them, or `None` for all validators.
    pub(crate) validator: Option<String>,
    pub(crate) flags: Vec<String>,
}

impl Definition {
    /// The rules for candidates, with `usual` limits where the problem states none.
    pub(crate) fn rules(&self, mut usual: Rules) -> Rules {
        usual.limits.time = self.time_limit.unwrap_or(usual.limits.time);
        usual.limits.memory = self.memory_limit.unwrap_or(usual.limits.memory);
        let output = self.output_limit.unwrap_or(OUTPUT_LIMIT);
        Rules { output, files: self.files.clone(), ..usual }
    }

    pub(crate) fn add_test(&mut self, given: GivenTest, group: TestGroup) {
        let suite = Arc::make_mut(&mut self.suite);
        suite.by_name.insert(given.name.clone(), suite.tests.len());
        suite.tests.push(Test { given, group, validated: OnceLock::new() });
    }

    /// Adds the generator unless it is there already, and returns its index.
    pub(crate) fn add_generator(&mut self, program: ProgramSource) -> usize {
        self.generators.iter().position(|known| known.name == program.name).unwrap_or_else(|| {
            self.generators.push(program);
            self.generators.len() - 1
        })
    }
}

impl ProgramSource {
    pub(crate) fn new(name: String, candidate: Candidate) -> ProgramSource {
        let convention = Convention::Testlib;
        ProgramSource { name, candidate, arguments: Vec::new(), convention, unavailable: None }
    }
}

impl Suite {
    pub(crate) fn given(&self) -> impl Iterator<Item = &GivenTest> {
        self.tests.iter().map(|test| &test.given)
    }

    pub(super) fn test(&self, name: &str) -> Option<&Test> {
        self.by_name.get(name).map(|&index| &self.tests[index])
    }

    pub(super) fn group_of(&self, name: &str) -> &TestGroup {
        self.test(name).map_or(&self.default_group, |test| &test.group)
    }
}
