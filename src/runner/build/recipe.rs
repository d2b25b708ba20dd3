//! The commands that build and run one source, with the table's placeholders filled in.

use super::dependencies::Key;
use super::embedded;
use super::options::{BuildOptions, Checks, Override, Role};
use super::source::Source;
use super::toolchain::Toolchain;
use crate::fingerprint::fingerprint;
use crate::runner::code::java;
use crate::runner::files::Stamp;
use crate::runner::language::{BuildKind, Language};
use crate::runner::{Limits, environment, os};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const SANITIZE: &str = "-O1 -g -fsanitize=address,undefined \
    -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS \
    -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE";
/// The calls that this check makes go to `narrowing.c`.
const NARROWING: &str =
    "-O1 -w -fsanitize=implicit-signed-integer-truncation -fno-sanitize-link-runtime";
/// A traced build is not optimised, so that each line keeps its own code and no library is inlined.
const TRACE_GCC: &str = "-O0 -g1 -w -fsanitize-coverage=trace-pc,trace-cmp";
const TRACE_CLANG: &str =
    "-O0 -g1 -w -fsanitize-coverage=trace-pc,trace-cmp,no-prune -fno-sanitize-link-runtime";
const TRACE_RUST: &str = "-Copt-level=0 -Cdebug-assertions=off -Cdebuginfo=1 -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=3 -Cllvm-args=-sanitizer-coverage-trace-pc \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Cllvm-args=-sanitizer-coverage-prune-blocks=0";
/// The directory of a build that holds the copy of the source.
const COPIES: &str = "source";

pub(super) struct Recipe<'a> {
    pub(super) language: &'static Language,
    pub(super) toolchain: Toolchain,
    pub(super) options: &'a BuildOptions,
    pub(super) source: Source,
    /// The name of the source's copy. It is fixed, since tools refuse many that users choose,
    /// and odd, so that it hides no file of theirs.
    pub(super) file: String,
    /// The table's flags, then the user's, which therefore take precedence.
    pub(super) flags: Vec<String>,
}

impl<'a> Recipe<'a> {
    pub(super) fn new(
        source: Source,
        toolchain: Toolchain,
        options: &'a BuildOptions,
    ) -> Recipe<'a> {
        let language = source.language;
        let stem = match language.kind {
            BuildKind::Java => java::names(&source.text()).file,
            _ => "giftbench_source".to_owned(),
        };
        let by_name = Language::of(&source.path).filter(|(other, _)| other.id == language.id);
        let extension = by_name.map_or(language.extensions[0], |(_, extension)| extension);
        let checks = match options.checks {
            checks if checks == Checks::Tracing || language.kind == BuildKind::CFamily => checks,
            _ => Checks::Off,
        };
        let own = match checks {
            Checks::Off | Checks::Tracing => "",
            Checks::Halting => &format!("{SANITIZE} -fno-sanitize-recover=all"),
            Checks::Reporting => &format!("{SANITIZE} -fsanitize=pointer-subtract"),
            Checks::Narrowing => NARROWING,
        };
        let given: Vec<String> =
            Override::for_language(&options.flags, language).flatten().cloned().collect();
        let overriding = match checks {
            Checks::Reporting => other_level(&given),
            Checks::Tracing if language.kind == BuildKind::Rust => TRACE_RUST,
            Checks::Tracing if toolchain.is_gcc() => TRACE_GCC,
            Checks::Tracing => TRACE_CLANG,
            _ => "",
        };
        let mut flags: Vec<String> = language.flags.iter().map(|flag| flag.to_string()).collect();
        flags.extend(words(own).into_iter().chain(given).chain(words(overriding)));
        Recipe { language, toolchain, options, source, file: format!("{stem}.{extension}"), flags }
    }

    /// There is at least one, which may have no flags.
    pub(super) fn dialects(&self) -> &'static [&'static str] {
        let Language { dialects, dialect_flag, .. } = self.language;
        if dialects.is_empty() || self.has_flag(dialect_flag) { &[""] } else { dialects }
    }

    /// Whether `--sanitize` or the user's own flags ask for a sanitizer.
    pub(super) fn is_sanitized(&self) -> bool {
        self.language.kind == BuildKind::CFamily && self.has_flag("-fsanitize=")
    }

    pub(super) fn is_traced(&self) -> bool {
        self.options.checks == Checks::Tracing
    }

    pub(super) fn is_for_windows(&self) -> bool {
        self.options.windows && self.language.kind == BuildKind::CFamily
    }

    /// The flags, and the arguments that came with the tool's name.
    pub(super) fn arguments(&self) -> Vec<String> {
        let given = self.toolchain.command[1..].iter().map(|word| word.to_string_lossy().into());
        given.chain(self.flags.iter().cloned()).collect()
    }

    fn has_flag(&self, start: &str) -> bool {
        self.arguments().iter().any(|flag| flag.starts_with(start))
    }

    /// The values of an option, whether it is written `-Ix` or `-I x`.
    fn values_of(&self, option: &str) -> Vec<String> {
        let arguments = self.arguments();
        let value = |(at, flag): (usize, &String)| match flag.strip_prefix(option)? {
            "" => arguments.get(at + 1).cloned(),
            value => Some(value.to_owned()),
        };
        arguments.iter().enumerate().filter_map(value).collect()
    }

    /// The files that the arguments name: wrappers, further sources, objects and libraries.
    pub(super) fn named_files(&self) -> Vec<PathBuf> {
        let libraries = self.values_of("-L").into_iter().flat_map(|directory| {
            let files = |name| ["a", "so"].map(|kind| format!("{directory}/lib{name}.{kind}"));
            self.values_of("-l").into_iter().flat_map(files).collect::<Vec<String>>()
        });
        let words = self.arguments().into_iter().chain(libraries);
        let paths = words.flat_map(|word| std::path::absolute(word.trim_start_matches('@')));
        paths.filter(|path| path.is_file()).collect()
    }

    pub(super) fn key(&self) -> Key {
        let place = self.language.kind.builds_in_place().then(|| (&self.source.path, self.links()));
        let role = [Role::Candidate, Role::Generator].map(|role| role == self.options.role);
        let digest =
            fingerprint(&(&self.source.bytes, &self.file, role, place, self.toolchain_digest()));
        let mut directories =
            vec![self.source.directory().to_owned(), self.source.real_directory()];
        if self.language.kind == BuildKind::CFamily {
            let options = ["-I", "-iquote", "-isystem", "-idirafter", "-L"];
            let flagged = options.into_iter().flat_map(|option| self.values_of(option));
            directories.extend(flagged.flat_map(std::path::absolute));
            let variables = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH"];
            directories.extend(variables.into_iter().flat_map(environment::search_path));
        }
        directories.dedup();
        Key { digest, directories, asks_for_headers: self.source.text().contains("__has_include") }
    }

    /// A digest of what all builds with this compiler and these flags have in common.
    pub(super) fn toolchain_digest(&self) -> String {
        let Toolchain { command, version, .. } = &self.toolchain;
        let tool = (command, version, Stamp::of(Path::new(&command[0])));
        let paths = environment::SEARCH_PATHS.map(environment::search_path);
        let ours = (env!("CARGO_PKG_VERSION"), embedded::all());
        fingerprint(&(tool, paths, ours, self.language, &self.flags, self.is_for_windows()))
    }

    /// Where the source that is compiled lies, for a build in `directory`.
    pub(super) fn source_in(&self, directory: &Path) -> PathBuf {
        if self.language.kind.builds_in_place() && !self.source.is_recoded {
            return self.source.path.clone();
        }
        directory.join(COPIES).join(&self.file)
    }

    /// A source that would be built in place, but had to be recoded, gets links to its neighbours.
    fn links(&self) -> Vec<PathBuf> {
        let is_copied = self.language.kind.builds_in_place() && self.source.is_recoded;
        if is_copied { self.source.neighbours() } else { Vec::new() }
    }

    pub(super) fn copy_source(&self, directory: &Path) -> std::io::Result<()> {
        let copies = directory.join(COPIES);
        std::fs::create_dir(&copies)?;
        std::fs::write(copies.join(&self.file), &self.source.bytes)?;
        for target in self.links() {
            let link = copies.join(target.file_name().unwrap_or_default());
            let _ = std::os::unix::fs::symlink(&target, link);
        }
        Ok(())
    }

    /// Fills in the placeholders for a build in `directory`, with `extra` before the flags.
    pub(super) fn command(
        &self,
        words: &[String],
        extra: &[OsString],
        directory: &Path,
        limits: Limits,
    ) -> Vec<OsString> {
        let value = |name: &str| -> OsString {
            match name {
                "source" => self.source_in(directory).into(),
                "original" => self.source.path.clone().into(),
                "original_dir" => self.source.directory().into(),
                "dir" => directory.into(),
                "runtime" => which::which(self.language.runtime)
                    .map_or(self.language.runtime.into(), OsString::from),
                "memory" => (limits.memory >> 20).max(8).to_string().into(),
                "stack" => os::usable_stack().to_string().into(),
                _ => format!("{{{name}}}").into(),
            }
        };
        let expand = |word: &str| match word {
            "{tool}" => self.toolchain.command.clone(),
            "{flags}" => {
                extra.iter().cloned().chain(self.flags.iter().map(OsString::from)).collect()
            }
            "{java}" => [vec![self.toolchain.java().into()], jvm_options(limits)].concat(),
            _ => {
                let parts =
                    word.split_once('{').and_then(|(a, rest)| Some((a, rest.split_once('}')?)));
                vec![parts.map_or(word.into(), |(before, (name, after))| {
                    OsString::from_iter([before.into(), value(name), after.into()])
                })]
            }
        };
        words.iter().flat_map(|word| expand(word)).collect()
    }
}

/// An optimisation level that the plain build does not have, since undefined behaviour often gives
/// another answer at another level.
fn other_level(given: &[String]) -> &'static str {
    match given.iter().rev().find_map(|flag| flag.strip_prefix("-O")) {
        Some("" | "1") => "-O0",
        _ => "-O1",
    }
}

/// Splits a template. Its placeholders are filled afterwards, so their values may hold spaces.
pub(super) fn words<T: for<'a> From<&'a str>>(template: &str) -> Vec<T> {
    template.split_whitespace().map(T::from).collect()
}

/// Memory is judged by what is resident, so the heap's own limit is only a backstop. A small young
/// generation keeps garbage from becoming resident, and an old one that starts near the limit,
/// untouched, saves the full collections that growing it would take.
fn jvm_options(limits: Limits) -> Vec<OsString> {
    let megabytes = (limits.memory >> 20).max(8);
    words(&format!(
        "-Xss{}k -Xmx{}m -Xms{}m -Xmn{}m -XX:MinHeapFreeRatio=15 -XX:+UseSerialGC -XX:-UsePerfData \
         -XX:+IgnoreUnrecognizedVMOptions -XX:+DisplayVMOutputToStderr -Xlog:disable \
         -Xlog:all=warning:stderr -DONLINE_JUDGE=true -Duser.language=en -Duser.region=US",
        os::usable_stack(),
        2 * megabytes,
        megabytes.saturating_sub(64).clamp(8, 1024),
        (megabytes * 3 / 32).clamp(2, 96),
    ))
}
