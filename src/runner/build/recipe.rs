//! The commands that build and run one source, with the table's placeholders filled in.

use super::source::Source;
use super::{BuildOptions, Override, Toolchain, java};
use crate::runner::language::{Language, Style};
use crate::runner::{Limits, stack_limit};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const SANITIZE: [&str; 6] = [
    "-O1",
    "-g",
    "-fsanitize=address,undefined",
    "-fno-sanitize-recover=all",
    "-fno-omit-frame-pointer",
    "-D_GLIBCXX_ASSERTIONS",
];

pub(super) struct Recipe<'a> {
    pub(super) language: &'static Language,
    pub(super) toolchain: &'a Toolchain,
    pub(super) source: Source,
    /// The name of the source's copy. It is fixed, since tools refuse many that users choose,
    /// and odd, so that it hides no file of theirs.
    pub(super) file: String,
    pub(super) is_sanitized: bool,
    /// The table's flags, then the user's, which so take precedence.
    pub(super) flags: Vec<String>,
    /// At least one, which may be empty.
    pub(super) dialects: &'static [&'static str],
    main_class: Option<String>,
}

impl<'a> Recipe<'a> {
    pub(super) fn new(
        path: &Path,
        language: &'static Language,
        toolchain: &'a Toolchain,
        options: &BuildOptions,
    ) -> anyhow::Result<Recipe<'a>> {
        let (own_flags, search) = user_flags(language, options);
        let source = Source::read(path, language, &search)?;
        let (stem, main_class) = match language.style {
            Style::Java => {
                let names = java::names(&source.text());
                (names.file, Some(names.main))
            }
            _ => ("giftbench_source".to_owned(), None),
        };
        let extension =
            Language::of(path).map_or(language.extensions[0], |(_, extension)| extension);
        let is_sanitized = options.sanitize && language.style == Style::CFamily;
        let chose_dialect = own_flags.iter().any(|flag| flag.starts_with(language.dialect_flag));
        let table = language.flags.iter().chain(SANITIZE.iter().filter(|_| is_sanitized));
        Ok(Recipe {
            language,
            toolchain,
            source,
            file: format!("{stem}.{extension}"),
            is_sanitized,
            flags: table.map(|flag| flag.to_string()).chain(own_flags).collect(),
            dialects: if chose_dialect || language.dialects.is_empty() {
                &[""]
            } else {
                language.dialects
            },
            main_class,
        })
    }

    /// The cache key: the content, the local files, the commands and the compiler's version.
    pub(super) fn key(&self, fingerprint: blake3::Hash) -> String {
        let servers = (super::C_SERVER, super::PYTHON_SERVER, env!("CARGO_PKG_VERSION"));
        let parts = (fingerprint, &self.file, &self.flags, self.language, self.toolchain, servers);
        blake3::hash(format!("{parts:?}").as_bytes()).to_hex()[..32].to_owned()
    }

    /// `extra` goes before the flags; `directory` holds the copy.
    pub(super) fn command(
        &self,
        words: &[&str],
        extra: &[OsString],
        directory: &Path,
        limits: Limits,
    ) -> Vec<OsString> {
        let mut command: Vec<OsString> = Vec::new();
        for &word in words {
            // A tenth of the stack is left to the runtime itself.
            let word = word
                .replace("{source}", &self.file)
                .replace("{memory}", &(limits.memory >> 20).max(8).to_string())
                .replace("{stack}", &((stack_limit().0 >> 10) / 10 * 9).to_string());
            match (word.as_str(), &self.main_class) {
                ("{tool}", _) => command.extend(self.toolchain.command.iter().cloned()),
                ("{flags}", _) => command
                    .extend(extra.iter().cloned().chain(self.flags.iter().map(OsString::from))),
                ("{home}", _) => command.push(self.source.home.clone().into()),
                ("{java}", _) => command.push(self.toolchain.java().into()),
                ("{entry}", Some(class)) => {
                    command.extend(["-cp".into(), directory.join("classes").into(), class.into()])
                }
                ("{entry}", None) => {
                    command.extend(["-jar".into(), directory.join("solution.jar").into()])
                }
                _ => command.push(
                    word.strip_prefix("{dir}/")
                        .map_or((&word).into(), |file| directory.join(file).into()),
                ),
            }
        }
        command
    }
}

/// The user's flags, and the directories and files that they bring into a build. Those are made
/// absolute, since the compiler runs elsewhere.
pub(super) fn user_flags(
    language: &Language,
    options: &BuildOptions,
) -> (Vec<String>, Vec<PathBuf>) {
    const TAKE_A_PATH: [&str; 6] =
        ["-I", "-iquote", "-isystem", "-idirafter", "-include", "-imacros"];
    let (mut flags, mut paths) = (Vec::new(), Vec::new());
    let mut given = Override::for_language(&options.flags, language).flatten();
    while let Some(flag) = given.next() {
        let option = TAKE_A_PATH
            .iter()
            .find(|option| language.style == Style::CFamily && flag.starts_with(**option));
        let Some(option) = option else {
            flags.push(flag.clone());
            continue;
        };
        let value = if flag == option {
            given.next().map_or("", String::as_str)
        } else {
            &flag[option.len()..]
        };
        // What is not here may be a system header, as in `-include cstdint`.
        let path = std::path::absolute(value).ok().filter(|path| path.exists());
        flags.extend([
            option.to_string(),
            path.as_ref().map_or(value.to_owned(), |path| path.display().to_string()),
        ]);
        paths.extend(path);
    }
    (flags, paths)
}
