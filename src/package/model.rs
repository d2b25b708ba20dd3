//! What a package holds, in one form for the ICPC's formats and for Polygon's.

use super::contents::Contents;
use super::declaration::Declaration;
use super::programs::language_id;
use crate::custom::definition::{Definition, GeneratorCall, ProgramSource};
use crate::custom::suite::TestGroup;
use crate::problem::given::GivenTest;
use crate::runner::Candidate;
use std::path::{Path, PathBuf};

/// The languages of the solutions that are likeliest to build and to be quick, best first.
const PREFERRED_LANGUAGES: [&str; 5] = ["cpp", "c", "rust", "python", "java"];

pub(crate) struct Package {
    pub(super) contents: Contents,
    pub(crate) definition: Definition,
    pub(super) submissions: Vec<Submission>,
    /// The name that each test of the suite has within the package, in the same order.
    pub(super) test_names: Vec<String>,
    pub(super) time_limit_rule: Option<TimeLimitRule>,
    /// The codes of the languages that a submission may be in. An empty list allows all.
    pub(super) languages: Vec<String>,
    /// The most bytes that the files of a submission may have.
    pub(super) code_limit: Option<u64>,
    /// The names of the other files of settings that its top folder may hold.
    pub(super) files_beside_manifest: &'static [&'static str],
    pub(crate) warnings: Vec<String>,
}

pub(super) struct Submission {
    pub(super) program: ProgramSource,
    pub(super) declaration: Declaration,
}

/// A test as its package's reader finds it.
pub(super) struct PackageTest {
    /// Its name within the package, as `secret/large/1`.
    pub(super) name: String,
    pub(super) given: GivenTest,
    pub(super) group: TestGroup,
    /// The call that makes others like it.
    pub(super) seeded_call: Option<GeneratorCall>,
}

/// How a time limit follows from the slowest run of the submissions that must meet it.
#[derive(Clone, Copy)]
pub(super) struct TimeLimitRule {
    pub(super) factor: f64,
    /// The limit is rounded up to a multiple of this many seconds.
    pub(super) resolution: f64,
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.file_name() == other.file_name()
        && one.canonicalize().is_ok_and(|real| other.canonicalize().is_ok_and(|it| it == real))
}

impl Package {
    pub(super) fn empty(contents: Contents) -> Package {
        Package {
            contents,
            definition: Definition::default(),
            submissions: Vec::new(),
            test_names: Vec::new(),
            time_limit_rule: None,
            languages: Vec::new(),
            code_limit: None,
            files_beside_manifest: &[],
            warnings: Vec::new(),
        }
    }

    /// Its own submission at this path, which is built as the package says.
    pub(crate) fn submission_at(&self, path: &Path) -> Option<Candidate> {
        let mut programs = self.submissions.iter().map(|each| &each.program);
        programs.find(|it| is_same_file(Path::new(&it.name), path)).map(|it| it.candidate.clone())
    }

    /// Its own test at this path, which keeps its group and its answer.
    pub(crate) fn test_at(&self, path: &Path) -> Option<GivenTest> {
        let mut tests = self.definition.suite.given();
        tests.find(|test| is_same_file(Path::new(&test.name), path)).cloned()
    }

    /// Its test with this name, such as `secret/3`, or with this name in a report.
    pub(crate) fn test_named(&self, name: &str) -> Option<GivenTest> {
        let mut tests = self.test_names.iter().zip(self.definition.suite.given());
        tests.find(|(own, test)| *own == name || test.name == name).map(|(_, test)| test.clone())
    }

    /// The files on which its verdicts may depend, as they are now. `out` is where results go.
    pub(crate) fn files(&self, out: &Path) -> Vec<PathBuf> {
        let contents = &self.contents;
        let holds_results =
            |it: &PathBuf| it.canonicalize().is_ok_and(|real| out.starts_with(real));
        let folders = contents
            .entries(&contents.root)
            .into_iter()
            .filter(|it| it.is_dir() && !holds_results(it));
        let settings = self.files_beside_manifest.iter().map(|name| contents.root.join(name));
        folders.flat_map(|folder| contents.files_below(&folder)).flatten().chain(settings).collect()
    }

    pub(super) fn submission(&self, name: &str) -> Option<&Submission> {
        self.submissions.iter().find(|each| each.program.name == name)
    }

    pub(crate) fn has_submission(&self, name: &str) -> bool {
        self.submission(name).is_some()
    }

    /// Why a program cannot be judged on it, if that is known without building it.
    pub(super) fn objection_to(&self, candidate: &Candidate) -> Option<String> {
        let is_allowed = |id: &&str| {
            self.languages.is_empty() || self.languages.iter().any(|code| language_id(code) == *id)
        };
        let size: u64 =
            candidate.files().iter().flat_map(|file| file.metadata()).map(|data| data.len()).sum();
        if let Some(id) = candidate.language().filter(|id| !is_allowed(id)) {
            Some(format!(
                "it is in {id}, and the key `languages` of the package allows only {}",
                self.languages.join(", ")
            ))
        } else if let Some(limit) =
            self.code_limit.filter(|limit| candidate.language().is_some() && size > *limit)
        {
            Some(format!(
                "it has {size} bytes, and the limit `code` of the package is {} KiB",
                limit >> 10
            ))
        } else {
            self.submission(&candidate.name)?.program.unavailable.clone()
        }
    }

    /// The submissions that can give answers, with the best choice first.
    pub(super) fn accepted(&self) -> impl Iterator<Item = &ProgramSource> {
        let mut all: Vec<&Submission> = self.submissions.iter().collect();
        all.retain(|each| each.declaration.is_accepted());
        all.sort_by_key(|each| {
            let language = each.program.candidate.language();
            let rank = PREFERRED_LANGUAGES.iter().take_while(|id| Some(**id) != language).count();
            (!each.declaration.is_model, rank)
        });
        all.into_iter().map(|each| &each.program)
    }
}
