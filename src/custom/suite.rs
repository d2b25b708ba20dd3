//! A problem's official tests, and the groups whose rules they are judged by.

use super::compare::Comparison;
use super::made_tests::MadeTests;
use crate::problem::given::GivenTest;
use crate::record::HelperFailure;
use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub(crate) struct Suite {
    pub(crate) tests: Vec<Test>,
    by_name: HashMap<String, usize>,
    /// The group of every case that has no other.
    pub(crate) default_group: TestGroup,
    /// All runs of the suite share it.
    pub(super) made: Arc<MadeTests>,
}

#[derive(Clone)]
pub(crate) struct Test {
    pub(crate) given: GivenTest,
    /// It is `None` for the default group.
    pub(crate) group: Option<Arc<TestGroup>>,
    /// It is set once the validators accept the test, so that later runs of the suite skip them.
    pub(super) validated: OnceLock<()>,
}

/// How the cases of one group are validated, answered and checked.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct TestGroup {
    /// The name, within its package, of the first test that has these rules.
    pub(crate) name: String,
    pub(crate) validator_flags: Flags,
    /// They go to the checkers and to the interactor.
    pub(crate) checker_flags: Flags,
    /// It is used where there is no checker.
    pub(crate) comparison: Comparison,
    /// The points that a checker or an interactor gives to a right output, if the package says.
    pub(crate) full_points: Option<f64>,
    /// The name of the solution that the package has give the answers.
    pub(crate) solution: Option<String>,
}

/// Lists of arguments, each for the program with a name or, with `None`, for all programs.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Flags(pub(crate) Vec<(Option<String>, Vec<String>)>);

impl Flags {
    /// Whether a package may call the program at `path` by this name.
    pub(crate) fn is_name_of(name: &str, path: &str) -> bool {
        [Path::new(path).file_stem(), Path::new(path).file_name()].contains(&Some(name.as_ref()))
    }

    pub(crate) fn of(&self, path: &str) -> Vec<String> {
        let own =
            self.0.iter().filter(|(name, _)| name.iter().all(|it| Flags::is_name_of(it, path)));
        own.flat_map(|(_, flags)| flags.clone()).collect()
    }
}

impl Suite {
    pub(crate) fn add(&mut self, given: GivenTest, group: Option<Arc<TestGroup>>) {
        self.by_name.insert(given.name.clone(), self.tests.len());
        self.tests.push(Test { given, group, validated: OnceLock::new() });
    }

    pub(crate) fn given(&self) -> impl Iterator<Item = &GivenTest> {
        self.tests.iter().map(|test| &test.given)
    }

    pub(crate) fn test(&self, name: &str) -> Option<&Test> {
        self.by_name.get(name).map(|&index| &self.tests[index])
    }

    pub(super) fn group_named(&self, name: &str) -> Option<&Arc<TestGroup>> {
        self.tests.iter().flat_map(|test| &test.group).find(|group| group.name == name)
    }

    /// Why each test could not be run whose input or answer could not be made.
    pub(crate) fn unmade(&self) -> Vec<HelperFailure> {
        self.given().filter_map(|test| self.made.failure(&test.name)).collect()
    }
}
