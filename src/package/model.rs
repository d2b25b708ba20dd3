//! What a package holds, in one form for the ICPC's formats and for Polygon's.

use super::declaration::Declaration;
use crate::custom::definition::{Definition, ProgramSource};
use crate::runner::Candidate;
use std::path::PathBuf;

/// The languages of the solutions that are likeliest to build and to be quick, best first.
const PREFERRED_LANGUAGES: [&str; 5] = ["cpp", "c", "rust", "python", "java"];

#[derive(Default)]
pub(crate) struct Package {
    pub(crate) definition: Definition,
    pub(super) submissions: Vec<Submission>,
    pub(super) time_limit_rule: Option<TimeLimitRule>,
    pub(crate) warnings: Vec<String>,
}

pub(super) struct Submission {
    pub(super) program: ProgramSource,
    pub(super) declaration: Declaration,
}

/// How a time limit follows from the slowest run of the submissions that must meet it.
#[derive(Clone, Copy)]
pub(super) struct TimeLimitRule {
    pub(super) factor: f64,
    /// The limit is rounded up to a multiple of this many seconds.
    pub(super) resolution: f64,
}

impl Package {
    /// The names of those candidates that are its own submissions.
    pub(crate) fn submissions_among(&self, candidates: &[Candidate]) -> Vec<String> {
        let real = |it: &Candidate| -> Vec<PathBuf> {
            it.files().iter().flat_map(|file| file.canonicalize()).collect()
        };
        let own: Vec<PathBuf> =
            self.submissions.iter().flat_map(|it| real(&it.program.candidate)).collect();
        let is_own = |it: &&Candidate| real(it).iter().any(|file| own.contains(file));
        candidates.iter().filter(is_own).map(|it| it.name.clone()).collect()
    }

    /// The submissions that can give answers, with the best choice first.
    pub(super) fn accepted(&self) -> impl Iterator<Item = &ProgramSource> {
        let mut all: Vec<&Submission> = self.submissions.iter().collect();
        all.retain(|each| each.declaration.is_accepted() && each.program.unavailable.is_none());
        all.sort_by_key(|each| {
            let language = each.program.candidate.language();
            let rank = PREFERRED_LANGUAGES.iter().take_while(|id| Some(**id) != language).count();
            (!each.declaration.is_model, rank)
        });
        all.into_iter().map(|each| &each.program)
    }
}
