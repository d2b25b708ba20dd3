//! What a problem consists of, as plain data that does not depend on the format it was read from.

use super::description::Description;
use super::suite::{Suite, TestGroup};
use crate::runner::{Candidate, FileIo, Limits, Rules};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

/// The most that a helper may print, and a candidate too unless the problem has its own limit.
pub(super) const OUTPUT_LIMIT: usize = 128 << 20;

#[derive(Clone, Default)]
pub(crate) struct Definition {
    pub(crate) description: Option<Arc<Description>>,
    /// Whether the description is to be inferred from the tests.
    pub(crate) infers_description: bool,
    pub(crate) generators: Vec<ProgramSource>,
    /// Each of these calls is a family, which has an input for every seed.
    pub(crate) seeded_calls: Vec<GeneratorCall>,
    pub(crate) validators: Vec<ProgramSource>,
    pub(crate) reference: Option<ProgramSource>,
    /// A package has these in place of a reference, with the best choice first.
    pub(crate) solutions: Option<Vec<Solution>>,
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
    pub(crate) output_limit_counts_stderr: bool,
    /// The time that a build must be allowed to take.
    pub(crate) least_build_time: Duration,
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
    /// The tests of the suite are then not tidied, not even their line ends.
    pub(crate) keeps_test_bytes: bool,
    /// A test of the suite is then run by `--case` too, which is the only way for one without a file.
    pub(crate) names_tests_as_cases: bool,
    /// The problem says itself whether white space counts, so no remark is made on an output's layout.
    pub(crate) has_layout_rules: bool,
    /// The package says that its answer files are data for its checker.
    pub(crate) answers_are_no_outputs: bool,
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
    /// What the problem promises it, if it is a helper.
    pub(crate) least_limits: Limits,
}

/// One of a package's programs that can give answers.
#[derive(Clone)]
pub(crate) struct Solution {
    pub(crate) program: ProgramSource,
    /// An accepted submission has a vote. Any other gives only the answers of the groups that name
    /// it, and is not doubted.
    pub(crate) is_accepted_submission: bool,
    /// All runs on the package share these two. The digest is there once it has been built.
    standing: Arc<Mutex<Standing>>,
    pub(super) digest: Arc<OnceLock<String>>,
}

/// What is known of whether a solution can be trusted.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    #[default]
    Untried,
    /// It may give answers, but nobody is blamed by them yet.
    PassesShortTests,
    PassesAllTests,
    /// It does not build or has failed a test, and so gives no answers.
    Dropped,
}

/// How a validator, a checker or an interactor is called, and what its exit status means.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Convention {
    Testlib,
    Icpc,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct GeneratorCall {
    /// An index into [`Definition::generators`].
    pub(crate) generator: usize,
    pub(crate) arguments: Vec<String>,
    /// The group of its inputs, unless that is the default one.
    pub(crate) group: Option<Arc<TestGroup>>,
    /// Whether an answer file that the generator writes is the answer, as it is for BAPCtools.
    pub(crate) may_write_answer: bool,
    /// Whether the seed is an argument that giftbench added, which may spoil the input.
    pub(crate) needs_validators: bool,
    /// It keeps its name, but is in no plan.
    pub(crate) is_left_out: bool,
}

impl Definition {
    /// The rules for candidates, with `usual` limits where the problem states none.
    pub(crate) fn rules(&self, mut usual: Rules) -> Rules {
        usual.limits.time = self.time_limit.unwrap_or(usual.limits.time);
        usual.limits.memory = self.memory_limit.unwrap_or(usual.limits.memory);
        let output = self.output_limit.unwrap_or(OUTPUT_LIMIT);
        let counts_stderr = self.output_limit_counts_stderr;
        Rules { output, counts_stderr, files: self.files.clone(), ..usual }
    }

    pub(crate) fn can_generate(&self) -> bool {
        self.description.is_some() || self.seeded_calls.iter().any(|call| !call.is_left_out)
    }

    pub(crate) fn suite_mut(&mut self) -> &mut Suite {
        Arc::make_mut(&mut self.suite)
    }

    /// Changes the group of every test and of every other case.
    pub(crate) fn change_groups(&mut self, change: impl Fn(&mut TestGroup)) {
        let suite = Arc::make_mut(&mut self.suite);
        let of_tests = suite.tests.iter_mut().flat_map(|test| &mut test.group);
        let of_calls = self.seeded_calls.iter_mut().flat_map(|call| &mut call.group);
        of_tests
            .chain(of_calls)
            .map(Arc::make_mut)
            .chain([&mut suite.default_group])
            .for_each(change);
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
        let (arguments, unavailable, least_limits) = Default::default();
        ProgramSource { name, candidate, arguments, convention, unavailable, least_limits }
    }
}

impl Solution {
    pub(crate) fn new(program: ProgramSource, is_accepted_submission: bool) -> Solution {
        Solution {
            program,
            is_accepted_submission,
            standing: Arc::default(),
            digest: Arc::default(),
        }
    }

    pub(super) fn standing(&self) -> Standing {
        *self.standing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// It never goes back to an earlier standing.
    pub(crate) fn raise_standing(&self, to: Standing) {
        let own = &mut *self.standing.lock().unwrap_or_else(PoisonError::into_inner);
        *own = to.max(*own);
    }
}
