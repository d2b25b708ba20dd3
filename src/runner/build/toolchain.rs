//! Finding a language's compiler or interpreter, and what the user wants in its place.

use super::tool::Tool;
use super::{BuildOptions, python};
use crate::runner::Cancel;
use crate::runner::language::{LANGUAGES, Language, Style};
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The words of `--compiler` or `--flags`, for one language or for all.
#[derive(Clone, Debug)]
pub(crate) struct Override {
    language: Option<&'static str>,
    words: Vec<String>,
    /// As it was typed.
    text: String,
}

impl FromStr for Override {
    type Err = String;

    fn from_str(text: &str) -> Result<Override, String> {
        let is_name = |id: &str| id.chars().all(|c| c.is_ascii_alphabetic() || c == '+');
        let (language, words) = match text.split_once('=').filter(|(id, _)| is_name(id)) {
            None => (None, text),
            Some((id, words)) => {
                let is_called =
                    |language: &&Language| language.id == id || language.extensions.contains(&id);
                let language = LANGUAGES.iter().find(is_called).ok_or_else(|| {
                    let ids: Vec<&str> = LANGUAGES.iter().map(|language| language.id).collect();
                    format!("no language is called {id:?}; choose from {}", ids.join(", "))
                })?;
                (Some(language.id), words)
            }
        };
        let words = shell_words::split(words).map_err(|error| error.to_string())?;
        Ok(Override { language, words, text: text.to_owned() })
    }
}

impl std::fmt::Display for Override {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

impl Override {
    /// For `language` only, if it was for all.
    pub(crate) fn scoped(&self, language: Option<&'static str>) -> Override {
        Override { language: self.language.or(language), ..self.clone() }
    }

    pub(crate) fn is_for_all(&self) -> bool {
        self.language.is_none()
    }

    pub(super) fn for_language<'a>(
        all: &'a [Override],
        language: &Language,
    ) -> impl Iterator<Item = &'a [String]> {
        let applies = |given: &&Override| given.language.is_none_or(|id| id == language.id);
        all.iter().filter(applies).map(|given| &given.words[..])
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Toolchain {
    /// The tool, with any arguments that came with its name.
    pub(super) command: Vec<OsString>,
    pub(crate) version: String,
    /// What a wrapper around the tool would have set.
    pub(super) environment: Vec<(OsString, OsString)>,
}

impl Toolchain {
    /// The error names what is missing, and how to get it.
    pub(crate) fn find(
        language: &Language,
        options: &BuildOptions,
        cancel: Cancel,
    ) -> Result<Toolchain> {
        let from_variable =
            || shell_words::split(&std::env::var(language.tool_variable?).ok()?).ok();
        let given =
            Override::for_language(&options.compilers, language).last().map(<[String]>::to_vec);
        let given = given.or_else(from_variable).unwrap_or_default();
        let (names, arguments): (Vec<&str>, &[String]) = match given.split_first() {
            Some((name, arguments)) => (vec![name], arguments),
            None if options.pypy && language.style == Style::Python => (vec!["pypy3", "pypy"], &[]),
            None => (language.tools.to_vec(), &[]),
        };
        let path = names.iter().find_map(|name| which::which(name).ok()).with_context(|| {
            format!(
                "{} needs {}, which is not installed (get it with {})",
                language.name, names[0], language.install
            )
        })?;
        let mut command = vec![std::path::absolute(path)?.into_os_string()];
        command.extend(arguments.iter().map(OsString::from));

        let ask = |question: &[&str]| {
            let words = command.iter().cloned().chain(question.iter().map(OsString::from));
            let ran = Tool::new(words.collect()).run(cancel)?;
            let messages = ran.messages();
            anyhow::ensure!(
                ran.succeeded,
                "{} needs {}, which does not run: {} (get it with {})",
                language.name,
                names[0],
                messages.trim().lines().next().unwrap_or("it prints nothing"),
                language.install
            );
            Ok(ran)
        };
        if language.style == Style::Python
            && let Some(direct) = python::behind_wrappers(&ask(&["-c", python::PROBE])?.stdout)
        {
            return Ok(direct);
        }
        let version = ask(language.version)?.messages();
        Ok(Toolchain { command, version, environment: Vec::new() })
    }

    /// The line of the version that a person would quote.
    pub(crate) fn summary(&self) -> &str {
        let is_noise = |line: &&str| line.contains("warning") || line.starts_with("Picked up");
        self.version.lines().find(|line| !is_noise(line)).unwrap_or_default().trim()
    }

    /// The Java runtime that belongs to this compiler, or else the one on the path.
    pub(super) fn java(&self) -> PathBuf {
        let beside =
            Path::new(&self.command[0]).canonicalize().map(|tool| tool.with_file_name("java"));
        let found = beside.ok().filter(|java| java.is_file()).or_else(|| which::which("java").ok());
        found.unwrap_or_else(|| PathBuf::from("java"))
    }
}
