//! A candidate that is ready to run.

mod detail;
mod inspect;
mod prebuilt;

pub(crate) use detail::Detail;

use super::code::file_names;
use super::files::content_hash;
use super::job::{BUILD_TIME, Call, Cancel, FileIo, Job, Mode, Rules};
use super::language::{Language, Pace};
use super::session::{Session, Unrunnable};
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// What is known of a program that was built from its source.
#[derive(Clone, Debug)]
pub(crate) struct BuildInfo {
    pub(crate) language: &'static Language,
    /// The text of the source file.
    pub(crate) text: String,
    /// That text, followed by the text of the user's other files that it uses.
    pub(crate) code: String,
    /// A digest of the toolchain and its flags.
    pub(super) toolchain_digest: String,
    /// The lines at which GCC says that a conversion may lose bits, for a checked build.
    pub(crate) narrowing_lines: Vec<usize>,
    /// The user's source file.
    pub(super) original: PathBuf,
    /// The file that the compiler was given: a copy of the source, or the original.
    pub(super) compiled: PathBuf,
    /// The object file, which exists only for C and C++.
    pub(super) object: PathBuf,
}

/// What a program's results depend on beside its own code: its toolchain, and the files that it reads.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Dependencies {
    pub(super) digest: String,
    /// The program's name, if it may read files that the digest does not cover.
    pub(crate) unknown_for: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) name: String,
    /// The arguments that name it on a command line.
    pub(crate) arguments: Vec<String>,
    /// `None` for an executable or a command.
    pub(crate) build_info: Option<BuildInfo>,
    /// `None` if the language is not known, so that the pace has to be measured.
    pub(crate) pace: Option<Pace>,
    /// What the user should know about the build.
    pub(crate) notes: Vec<String>,
    /// Tells this program from another of the same name. Records store it, and merging compares it.
    pub(crate) digest: String,
    pub(crate) dependencies: Dependencies,
    pub(super) job: Job,
    /// The user's files that an interpreter reads at each run, with their hashes at the build.
    pub(super) live_files: Vec<(Option<blake3::Hash>, PathBuf)>,
}

impl Program {
    /// The program's digest is made from `content`.
    pub(super) fn new(name: &str, command: Vec<OsString>, rules: &Rules, content: &[u8]) -> Self {
        Program {
            name: name.to_owned(),
            digest: blake3::hash(content).to_hex()[..16].to_owned(),
            job: Job { command, rules: rules.clone(), ..Job::default() },
            ..Program::default()
        }
    }

    /// If each program may use its own file names, adds the input names that `code` mentions.
    pub(super) fn add_input_names(&mut self, code: &[u8]) {
        if let Some(FileIo::Own { inputs }) = &mut self.job.rules.files {
            inputs.extend(file_names::inputs_named_in(code));
            inputs.sort();
            inputs.dedup();
        }
    }

    /// Gives a program that compiles itself on its first run, as with numba, a build's time for that.
    pub(crate) fn warm_up(&self, input: &[u8], cancel: Cancel) -> Result<(), Unrunnable> {
        if self.job.writable.is_some() {
            let mut lenient = self.with_time_limit(BUILD_TIME);
            lenient.job.rules.limits.memory *= 8;
            lenient.session().run(&Call::of(input), Mode::Exec, cancel)?;
        }
        Ok(())
    }

    /// Fails if the program was edited after its build, since a verdict could be about either version.
    pub(crate) fn check_unchanged(&self) -> Result<(), Unrunnable> {
        let changed = self.live_files.iter().find(|(hash, file)| content_hash(file) != *hash);
        let Some((_, file)) = changed else { return Ok(()) };
        Err(Unrunnable(format!("{} was changed during the run; run it again", file.display())))
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.job.rules
    }

    pub(crate) fn with_time_limit(&self, time: Duration) -> Program {
        let mut program = self.clone();
        program.job.rules.limits.time = time;
        program
    }

    pub(crate) fn session(&self) -> Session {
        Session::new(self.job.clone())
    }

    /// Unlike a fork server, a warm server cannot run every program.
    pub(crate) fn has_warm_server(&self) -> bool {
        self.job.has_warm_server()
    }
}

/// One session of a program for each thread of a pool.
pub(crate) struct Sessions(Vec<Mutex<Session>>);

impl Sessions {
    /// It must be called on the pool that will run the program.
    pub(crate) fn of(program: &Program) -> Sessions {
        Sessions((0..rayon::current_num_threads()).map(|_| program.session().into()).collect())
    }

    /// The session of the calling thread.
    pub(crate) fn own(&self) -> MutexGuard<'_, Session> {
        let session = &self.0[rayon::current_thread_index().unwrap_or(0) % self.0.len()];
        session.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
