//! The files that a program's results depend on. `--watch` waits for one of them to change, and
//! `--resume` compares their digest.

use super::Builder;
use super::source::is_code;
use crate::fingerprint::fingerprint;
use crate::runner::candidate::Form;
use crate::runner::code::executable;
use crate::runner::files::{self, LARGEST_SOURCE, content_hash};
use crate::runner::program::Dependencies;
use crate::runner::{Candidate, Program};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// A source with one of these may start other programs, or find files by names that it computes.
const OPEN_ENDED_SOURCE: [&str; 21] = [
    "subprocess",
    "system(",
    "popen",
    "exec(",
    "execl",
    "execv",
    "dlopen",
    "importlib",
    "__import__",
    "runpy",
    "sys.path",
    "listdir",
    "scandir",
    "glob(",
    "os.walk",
    "opendir",
    "ProcessBuilder",
    "child_process",
    "Command::new",
    "os/exec",
    "require_relative",
];
const OPEN_ENDED_EXECUTABLE: [&str; 4] = ["execl", "execv", "popen\0", "\0system\0"];
/// What lies here is the system's, or changes by itself.
const SYSTEM: [&str; 9] =
    ["/usr", "/lib", "/lib64", "/bin", "/sbin", "/etc", "/dev", "/proc", "/sys"];
/// No more words of one file than this are tried as names of files.
const MOST_WORDS: usize = 2_000;

impl Builder {
    /// Watches these files, and returns a digest of their contents.
    pub(crate) fn depend_on_all(&self, files: &[PathBuf]) -> String {
        files.iter().for_each(|file| self.depend_on(file));
        fingerprint(&Vec::from_iter(files.iter().map(|file| content_hash(file))))
    }

    /// What a program depends on beyond its build, if it is called with these arguments.
    pub(super) fn dependencies(
        &self,
        program: &Program,
        candidate: &Candidate,
        arguments: &[String],
    ) -> Dependencies {
        let mut files = candidate.files();
        let is_known = if let Some(build) = &program.build_info {
            let directory = build.original.parent().unwrap_or(&build.original);
            files.extend(files_named(build.code.split(['"', '\'']), directory));
            !OPEN_ENDED_SOURCE.iter().any(|sign| build.code.contains(sign))
        } else {
            let is_closed =
                matches!(&candidate.form, Form::Executable(path) if is_closed_binary(path));
            for file in candidate.files().iter().filter(|file| !is_systems(file)) {
                files.extend(files_named_in(file));
            }
            is_closed
        };
        files.extend(files_named(arguments.iter().flat_map(|it| words(it)), candidate.directory()));
        if !is_known {
            // A save of any source beside it may be what the user waits to see tested.
            let folders = BTreeSet::from_iter(candidate.files().into_iter().map(folder_of));
            let beside = folders.iter().filter(|it| !is_systems(it)).flat_map(|it| files::list(it));
            beside.filter(|file| is_code(file)).for_each(|file| self.depend_on(&file));
        }
        let toolchain = program.build_info.as_ref().map(|build| &build.toolchain_digest);
        Dependencies {
            digest: fingerprint(&(self.depend_on_all(&files), toolchain)),
            unknown_for: (!is_known).then(|| candidate.name.clone()),
        }
    }
}

fn is_systems(path: &Path) -> bool {
    SYSTEM.iter().any(|directory| path.starts_with(directory))
}

fn folder_of(file: PathBuf) -> PathBuf {
    Path::new(".").join(file.parent().unwrap_or(&file))
}

/// Whether it is machine code that starts no other program. A script may start anything.
fn is_closed_binary(path: &Path) -> bool {
    std::fs::read(path).is_ok_and(|bytes| {
        !bytes.starts_with(b"#!")
            && bytes.contains(&0)
            && !OPEN_ENDED_EXECUTABLE.iter().any(|sign| executable::contains(&bytes, sign))
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"._-/+".contains(c))
}

/// The files that a script or an executable names, such as its data or its own libraries.
fn files_named_in(file: &Path) -> Vec<PathBuf> {
    let is_small = file.metadata().is_ok_and(|data| data.len() <= LARGEST_SOURCE);
    let bytes = is_small.then(|| std::fs::read(file).ok()).flatten().unwrap_or_default();
    files_named(words(&String::from_utf8_lossy(&bytes)), &folder_of(file.to_owned()))
}

/// The user's files among these words. A path may follow a variable that holds `directory`, so an
/// absolute one is tried there too.
fn files_named<'a>(words: impl Iterator<Item = &'a str>, directory: &Path) -> Vec<PathBuf> {
    let is_name =
        |word: &&str| word.len() < 256 && word.contains(['.', '/']) && !word.contains('\n');
    let names: BTreeSet<&str> = words.filter(is_name).take(MOST_WORDS).collect();
    let paths = names.into_iter().flat_map(|it| [it, it.trim_start_matches('/')]);
    let paths: BTreeSet<PathBuf> = paths.map(|name| directory.join(name)).collect();
    paths.into_iter().filter(|path| !is_systems(path) && path.is_file()).collect()
}
