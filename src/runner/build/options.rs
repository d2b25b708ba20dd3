//! How the user wants programs to be built, and what a program is for.

use crate::runner::BUILD_TIME;
use crate::runner::language::{LANGUAGES, Language};
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

#[derive(Clone, Debug)]
pub(crate) struct BuildOptions {
    pub(crate) compilers: Vec<Override>,
    pub(crate) flags: Vec<Override>,
    pub(crate) pypy: bool,
    pub(crate) checks: Checks,
    pub(crate) windows: bool,
    pub(crate) role: Role,
    pub(crate) fork_server: bool,
    /// The CPU time that each command of a build may take.
    pub(crate) time: Duration,
}

impl Default for BuildOptions {
    fn default() -> BuildOptions {
        BuildOptions {
            compilers: Vec::new(),
            flags: Vec::new(),
            pypy: false,
            checks: Checks::Off,
            windows: false,
            role: Role::Candidate,
            fork_server: true,
            time: BUILD_TIME,
        }
    }
}

/// What a build of C or C++ checks as it runs. Only tracing is for Rust too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Checks {
    Off,
    /// The sanitizers end the program at their first finding, as `--sanitize` asks.
    Halting,
    /// The program goes on after a finding where it can. This is the checked build.
    Reporting,
    /// Only implicit conversions that lose bits are reported.
    Narrowing,
    /// Nothing is checked, but each block and comparison is traced.
    Tracing,
}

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

/// The words of `--compiler` or `--flags`, for one language or for all.
#[derive(Clone, Debug)]
pub(crate) struct Override {
    language: Option<&'static str>,
    words: Vec<String>,
    /// The value as it was typed.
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

impl fmt::Display for Override {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Override {
    /// Narrows an override that is for all languages to `language`.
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
