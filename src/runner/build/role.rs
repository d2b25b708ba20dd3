//! What a program is for, and what that changes in how it is built and run.

use super::tool::Tool;
use super::{BuildOptions, Builder, c_family};
use crate::runner::program::digest;
use crate::runner::{Cancel, Candidate, Program, Rules, executable};
use std::fmt;
use std::path::{Path, PathBuf};

/// A data file is copied for each case.
const LARGEST_DATA_FILE: u64 = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Candidate,
    Generator,
    Validator,
    Reference,
    Checker,
    Interactor,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Builder {
    /// It shares the cache, the toolchains and the watched files with this one.
    pub(crate) fn for_role(&self, role: Role, rules: Rules) -> Builder {
        let windows = self.options.windows && role == Role::Reference;
        let options = BuildOptions { role, windows, sanitize: false, ..self.options.clone() };
        Builder { options, rules, ..self.clone() }
    }

    pub(super) fn cast(&self, program: &mut Program, candidate: &Candidate, cancel: Cancel) {
        program.job.is_candidate = self.options.role == Role::Candidate;
        if self.options.role != Role::Generator {
            return;
        }
        let asks_the_time = |file: &PathBuf| {
            std::fs::read(file).is_ok_and(|bytes| executable::holds(&bytes, "time\0"))
        };
        if let Some(origin) = &program.origin {
            let home = origin.original.parent().unwrap_or(Path::new("."));
            let is_data = |file: &PathBuf| {
                !super::is_code(file)
                    && file
                        .metadata()
                        .is_ok_and(|data| data.is_file() && data.len() <= LARGEST_DATA_FILE)
            };
            let names = origin
                .code
                .split(['"', '\''])
                .filter(|name| name.contains('.') && !name.contains('/'));
            program.job.data_files =
                names.map(|name| home.join(name)).filter(is_data).map(Into::into).collect();
        } else if cfg!(target_os = "linux")
            && !program.job.is_sanitized
            && candidate.files().iter().any(asks_the_time)
        {
            program
                .job
                .environment
                .extend(self.clock_library(cancel).map(|path| ("LD_PRELOAD".into(), path.into())));
        }
    }

    /// The clock of generators, for those that come built. `None` without a C compiler.
    fn clock_library(&self, cancel: Cancel) -> Option<PathBuf> {
        let shelf = format!("clock-{}", digest(c_family::CLOCK.as_bytes()));
        let library = self.cache.once((&shelf, "clock.so"), |draft| {
            std::fs::write(draft.path().join("clock.c"), c_family::CLOCK)?;
            let compiler = which::which("cc").or(which::which("gcc")).or(which::which("clang"))?;
            let words = ["-O2", "-shared", "-fPIC", "clock.c", "-o", "clock.so"].map(Into::into);
            let mut tool = Tool::new([compiler.into()].into_iter().chain(words).collect());
            tool.directory = draft.path().to_owned();
            tool.run(cancel)?.require().map(drop)
        });
        library.ok()
    }
}
