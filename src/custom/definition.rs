//! What a problem consists of, from `giftbench.toml` or a package, and from flags.

use super::package::{MARKS, Package};
use crate::encoding;
use crate::units;
use anyhow::{Context, Result, anyhow, ensure};
use serde::Deserialize;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use toml::{Spanned, Value};

pub(crate) const FILE: &str = "giftbench.toml";
const LONGEST_FILE: u64 = 1 << 20;

/// A program with its arguments, and the directory from which its paths count.
#[derive(Clone)]
pub(crate) struct Given {
    pub(crate) text: String,
    pub(crate) directory: PathBuf,
}

#[derive(Clone, Default)]
pub(crate) struct Definition {
    pub(crate) spec: Option<Given>,
    pub(crate) reference_up_to: Option<String>,
    pub(crate) generators: Vec<Given>,
    pub(crate) validator: Option<Given>,
    pub(crate) reference: Option<Given>,
    pub(crate) checker: Option<Given>,
    pub(crate) interactor: Option<Given>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) ignore_case: bool,
    pub(crate) tests: Vec<PathBuf>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    /// It supplies whatever the fields above leave open.
    pub(crate) package: Option<Arc<Package>>,
    /// The accepted submission that gives the answers, if not the first.
    pub(crate) trusted: Option<String>,
}

/// The keys are the flags' names. Those with several forms are read by the flags' own rules.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Keys {
    spec: Option<String>,
    #[serde(alias = "reference_up_to")]
    reference_up_to: Option<String>,
    #[serde(alias = "generators")]
    generator: Option<Spanned<Value>>,
    validator: Option<String>,
    reference: Option<String>,
    checker: Option<String>,
    interactor: Option<String>,
    tolerance: Option<Spanned<Value>>,
    #[serde(default, alias = "ignore_case")]
    ignore_case: bool,
    tests: Option<Spanned<Value>>,
    #[serde(alias = "time_limit")]
    time_limit: Option<Spanned<Value>>,
    #[serde(alias = "memory_limit")]
    memory_limit: Option<Spanned<Value>>,
}

/// A short file that a person wrote, in whatever encoding and with whatever line ends.
pub(super) fn text_of(path: &Path) -> Result<String> {
    let unreadable = || crate::names::unreadable(path);
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LONGEST_FILE + 1).read_to_end(&mut bytes))
        .with_context(unreadable)?;
    ensure!(bytes.len() as u64 <= LONGEST_FILE, "{} is no file of at most 1 MiB", path.display());
    Ok(encoding::text(&bytes).replace(['\u{A0}', '\u{1A}'], " "))
}

impl Definition {
    pub(crate) fn read(path: &Path) -> Result<Definition> {
        if MARKS.iter().any(|mark| path.ends_with(mark)) {
            let package = Package::read(path)?;
            let Package { time_limit, memory_limit, .. } = package;
            return Ok(Definition {
                time_limit,
                memory_limit,
                package: Some(package.into()),
                ..Definition::default()
            });
        }
        let text = text_of(path)?;
        Definition::parse(&text, path.parent().unwrap_or(path)).map_err(|(at, message)| {
            let before = text.get(..at).unwrap_or_default();
            let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
            anyhow!(
                "{}: line {}, column {column}: {message}",
                path.display(),
                before.matches('\n').count() + 1
            )
        })
    }

    /// An error has its place in the text.
    fn parse(text: &str, directory: &Path) -> Result<Definition, (usize, String)> {
        let keys: Keys = toml::from_str(text).map_err(|error| {
            let advice = if error.message().contains("escape") {
                "; a backslash is taken as it is in 'single quotes'"
            } else {
                ""
            };
            (error.span().map_or(0, |span| span.start), format!("{}{advice}", error.message()))
        })?;
        let given = |text: String| Given { text, directory: directory.to_owned() };
        Ok(Definition {
            spec: keys.spec.map(given),
            reference_up_to: keys.reference_up_to,
            generators: list(keys.generator)?.into_iter().map(given).collect(),
            validator: keys.validator.map(given),
            reference: keys.reference.map(given),
            checker: keys.checker.map(given),
            interactor: keys.interactor.map(given),
            tolerance: amount(keys.tolerance, units::tolerance)?,
            ignore_case: keys.ignore_case,
            tests: list(keys.tests)?.iter().map(|path| directory.join(path)).collect(),
            time_limit: amount(keys.time_limit, units::time_limit)?,
            memory_limit: amount(keys.memory_limit, units::bytes)?,
            ..Definition::default()
        })
    }

    /// With whatever `flags` leave open taken from this one.
    pub(crate) fn under(self, flags: Definition) -> Definition {
        Definition {
            spec: flags.spec.or(self.spec),
            reference_up_to: flags.reference_up_to.or(self.reference_up_to),
            generators: if flags.generators.is_empty() {
                self.generators
            } else {
                flags.generators
            },
            validator: flags.validator.or(self.validator),
            reference: flags.reference.or(self.reference),
            checker: flags.checker.or(self.checker),
            interactor: flags.interactor.or(self.interactor),
            tolerance: flags.tolerance.or(self.tolerance),
            ignore_case: flags.ignore_case || self.ignore_case,
            ..self
        }
    }
}

fn list(value: Option<Spanned<Value>>) -> Result<Vec<String>, (usize, String)> {
    let Some(value) = value else { return Ok(Vec::new()) };
    let items =
        value.get_ref().as_array().map_or(std::slice::from_ref(value.get_ref()), Vec::as_slice);
    let texts: Option<Vec<String>> =
        items.iter().map(|item| item.as_str().map(str::to_owned)).collect();
    texts.ok_or((value.span().start, "expected a text in quotes, or a list of them".to_owned()))
}

fn amount<T>(
    value: Option<Spanned<Value>>,
    parse: fn(&str) -> Result<T, &'static str>,
) -> Result<Option<T>, (usize, String)> {
    let read = |value: Spanned<Value>| {
        let text = match value.get_ref() {
            Value::String(text) => text.clone(),
            Value::Integer(number) => number.to_string(),
            Value::Float(number) => number.to_string(),
            _ => String::new(),
        };
        parse(&text).map_err(|message| (value.span().start, message.to_owned()))
    };
    value.map(read).transpose()
}
