//! The commands that build and run one source, with the table's placeholders filled in.

use super::reads::{Search, Stamp};
use super::source::Source;
use super::{BuildOptions, Override, Role, Toolchain, c_family, javascript, jvm, python};
use crate::runner::language::{Language, Style};
use crate::runner::{Limits, environment, os};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const SANITIZE: [&str; 7] = [
    "-O1",
    "-g",
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all",
    "-fno-omit-frame-pointer",
    "-D_GLIBCXX_ASSERTIONS",
    "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE",
];
/// The directory of a build that holds the copy of the source.
const COPIES: &str = "source";

pub(super) struct Recipe<'a> {
    pub(super) language: &'static Language,
    pub(super) toolchain: &'a Toolchain,
    pub(super) source: Source,
    /// The name of the source's copy. It is fixed, since tools refuse many that users choose,
    /// and odd, so that it hides no file of theirs.
    file: String,
    /// By `--sanitize`, or by the user's own flags.
    pub(super) is_sanitized: bool,
    pub(super) is_for_windows: bool,
    pub(super) role: Role,
    /// The table's flags, then the user's, which so take precedence.
    pub(super) flags: Vec<String>,
    /// At least one, which may be empty.
    pub(super) dialects: &'static [&'static str],
}

impl<'a> Recipe<'a> {
    pub(super) fn new(
        source: Source,
        language: &'static Language,
        toolchain: &'a Toolchain,
        options: &BuildOptions,
    ) -> Recipe<'a> {
        let stem = match language.style {
            Style::Java => jvm::java::names(&source.text()).file,
            _ => "giftbench_source".to_owned(),
        };
        let extension =
            Language::of(&source.path).map_or(language.extensions[0], |(_, extension)| extension);
        let is_c = language.style == Style::CFamily;
        let table =
            language.flags.iter().chain(SANITIZE.iter().filter(|_| is_c && options.sanitize));
        let own = Override::for_language(&options.flags, language).flatten().cloned();
        let mut recipe = Recipe {
            language,
            toolchain,
            source,
            file: format!("{stem}.{extension}"),
            is_sanitized: false,
            is_for_windows: is_c && options.windows,
            role: options.role,
            flags: table.map(|flag| flag.to_string()).chain(own).collect(),
            dialects: language.dialects,
        };
        recipe.is_sanitized = is_c && recipe.has_flag("-fsanitize=");
        if language.dialects.is_empty() || recipe.has_flag(language.dialect_flag) {
            recipe.dialects = &[""];
        }
        recipe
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

    pub(super) fn search(&self) -> Search {
        let mut directories = vec![self.source.home().to_owned(), self.source.real_home()];
        if self.language.style == Style::CFamily {
            let options = ["-I", "-iquote", "-isystem", "-idirafter", "-L"];
            let flagged = options.into_iter().flat_map(|option| self.values_of(option));
            directories.extend(flagged.flat_map(std::path::absolute));
            let variables = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH"];
            directories.extend(variables.into_iter().flat_map(environment::search_path));
        }
        directories.dedup();
        Search { directories, asks_for_headers: self.source.text().contains("__has_include") }
    }

    /// What all builds with this compiler and these flags have in common.
    pub(super) fn setting(&self) -> String {
        let Toolchain { command, version, .. } = self.toolchain;
        let tool = (command, version, Stamp::of(Path::new(&command[0])));
        let paths = environment::SEARCH_PATHS.map(environment::search_path);
        let ours = (
            env!("CARGO_PKG_VERSION"),
            c_family::FILES,
            python::FILES,
            javascript::FILES,
            jvm::FILES,
        );
        format!("{:?}", (tool, paths, ours, self.language, &self.flags, self.is_for_windows))
    }

    /// The cache key: all that is known before the compiler runs.
    pub(super) fn key(&self) -> String {
        let place = self.language.style.stays_home().then(|| (&self.source.path, self.links()));
        let parts = (
            blake3::hash(&self.source.bytes),
            &self.file,
            (self.role == Role::Candidate, self.role == Role::Generator),
            place,
            self.setting(),
        );
        blake3::hash(format!("{parts:?}").as_bytes()).to_hex()[..32].to_owned()
    }

    /// Where the source that is compiled lies, for a build in `directory`.
    pub(super) fn source_in(&self, directory: &Path) -> PathBuf {
        if self.language.style.stays_home() && !self.source.is_recoded {
            return self.source.path.clone();
        }
        directory.join(COPIES).join(&self.file)
    }

    /// A source that should stay at home but had to be recoded gets links to its neighbours.
    fn links(&self) -> Vec<PathBuf> {
        let is_away = self.language.style.stays_home() && self.source.is_recoded;
        if is_away { self.source.neighbours() } else { Vec::new() }
    }

    /// Writes the copy of the source.
    pub(super) fn stage(&self, directory: &Path) -> std::io::Result<()> {
        let copies = directory.join(COPIES);
        std::fs::create_dir(&copies)?;
        std::fs::write(copies.join(&self.file), &self.source.bytes)?;
        for target in self.links() {
            let _ = std::os::unix::fs::symlink(
                &target,
                copies.join(target.file_name().unwrap_or_default()),
            );
        }
        Ok(())
    }

    /// `extra` goes before the flags; `directory` is that of the build.
    pub(super) fn command(
        &self,
        words: &[impl AsRef<str>],
        extra: &[OsString],
        directory: &Path,
        limits: Limits,
    ) -> Vec<OsString> {
        let value = |name: &str| -> OsString {
            match name {
                "source" => self.source_in(directory).into(),
                "original" => self.source.path.clone().into(),
                "home" => self.source.home().into(),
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
            "{java}" => [vec![self.toolchain.java().into()], jvm::options(limits)].concat(),
            _ => {
                match word.split_once('{').and_then(|(a, rest)| Some((a, rest.split_once('}')?))) {
                    Some((before, (name, after))) => {
                        vec![[before.into(), value(name), after.into()].into_iter().collect()]
                    }
                    None => vec![word.into()],
                }
            }
        };
        words.iter().flat_map(|word| expand(word.as_ref())).collect()
    }
}
