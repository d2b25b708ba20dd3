//! What the user says about a problem, in `giftbench.toml` and in flags.

use super::compare::Tolerance;
use super::definition::{Definition, GeneratorCall, ProgramSource};
use super::description::Description;
use super::suite::TestGroup;
use crate::runner::{Candidate, FileIo, Role};
use crate::{encoding, names, units};
use anyhow::{Context, Result, anyhow, ensure};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use toml::Value;

pub(crate) const FILE: &str = "giftbench.toml";
const LONGEST_FILE: u64 = 1 << 20;
const NEEDS_SPEC: &str = "--reference-up-to uses the names of a description; add --spec";

/// Each field is a key of the file, and has the name of its flag.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Config {
    pub(crate) statement: Option<ConfigValue>,
    pub(crate) spec: Option<ConfigValue>,
    #[serde(alias = "reference_up_to")]
    pub(crate) reference_up_to: Option<String>,
    #[serde(alias = "generators", deserialize_with = "list")]
    pub(crate) generator: Vec<ConfigValue>,
    pub(crate) validator: Option<ConfigValue>,
    pub(crate) reference: Option<ConfigValue>,
    pub(crate) checker: Option<ConfigValue>,
    pub(crate) interactor: Option<ConfigValue>,
    #[serde(deserialize_with = "tolerance")]
    pub(crate) tolerance: Option<f64>,
    #[serde(alias = "ignore_case")]
    pub(crate) ignore_case: bool,
    #[serde(deserialize_with = "list")]
    pub(crate) tests: Vec<PathBuf>,
    #[serde(alias = "time_limit", deserialize_with = "time_limit")]
    pub(crate) time_limit: Option<Duration>,
    #[serde(alias = "memory_limit", deserialize_with = "memory_limit")]
    pub(crate) memory_limit: Option<u64>,
    #[serde(alias = "file_io", deserialize_with = "file_io")]
    pub(crate) file_io: Option<FileIo>,
}

/// A value that may hold paths, and the directory from which they count.
#[derive(Clone, Deserialize)]
#[serde(from = "String")]
pub(crate) struct ConfigValue {
    pub(crate) text: String,
    directory: PathBuf,
}

impl From<String> for ConfigValue {
    fn from(text: String) -> ConfigValue {
        ConfigValue { text, directory: PathBuf::new() }
    }
}

impl ConfigValue {
    fn program(&self, role: Role) -> Result<ProgramSource> {
        let (candidate, arguments) = Candidate::with_arguments(&self.text, &self.directory)
            .with_context(|| format!("the {role} {}", self.text))?;
        Ok(ProgramSource { arguments, ..ProgramSource::new(self.text.clone(), candidate) })
    }
}

impl Config {
    pub(crate) fn read(path: &Path) -> Result<Config> {
        let text = read_text(path)?;
        let mut config: Config = toml::from_str(&text).map_err(|error| {
            let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
            let line = before.matches('\n').count() + 1;
            let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
            let mut message = error.message().to_owned();
            if message.contains("escape") {
                message += "; a backslash is taken as it is in 'single quotes'";
            }
            if text.lines().nth(line - 1).is_some_and(|it| it.starts_with("```")) {
                message += "; remove the lines with ```, which are Markdown";
            }
            anyhow!("{}: line {line}, column {column}: {message}", path.display())
        })?;
        let directory = path.parent().unwrap_or(path);
        let Config {
            statement, spec, generator, validator, reference, checker, interactor, ..
        } = &mut config;
        let values =
            [statement, spec, validator, reference, checker, interactor].into_iter().flatten();
        values.chain(generator).for_each(|value| value.directory = directory.to_owned());
        config.tests.iter_mut().for_each(|test| *test = directory.join(&test));
        Ok(config)
    }

    /// Takes from `file` whatever these flags leave open.
    pub(crate) fn or(self, file: Config) -> Config {
        Config {
            statement: self.statement.or(file.statement),
            spec: self.spec.or(file.spec),
            reference_up_to: self.reference_up_to.or(file.reference_up_to),
            generator: if self.generator.is_empty() { file.generator } else { self.generator },
            validator: self.validator.or(file.validator),
            reference: self.reference.or(file.reference),
            checker: self.checker.or(file.checker),
            interactor: self.interactor.or(file.interactor),
            tolerance: self.tolerance.or(file.tolerance),
            ignore_case: self.ignore_case || file.ignore_case,
            time_limit: self.time_limit.or(file.time_limit),
            tests: if self.tests.is_empty() { file.tests } else { self.tests },
            memory_limit: self.memory_limit.or(file.memory_limit),
            file_io: self.file_io.or(file.file_io),
        }
    }

    pub(crate) fn statement_file(&self) -> Option<PathBuf> {
        self.statement.as_ref().map(|ConfigValue { text, directory }| directory.join(text))
    }

    /// The file that `spec` names, unless that is the text of the description itself.
    pub(crate) fn spec_file(&self) -> Option<PathBuf> {
        let ConfigValue { text, directory } = self.spec.as_ref()?;
        let is_text = text.contains([';', '\n', '<', '≤', '[']) || text.trim().is_empty();
        Some(directory.join(text)).filter(|path| path.exists() || !is_text)
    }

    pub(crate) fn description(&self) -> Result<Option<Description>> {
        let up_to = self.reference_up_to.as_deref();
        let Some(spec) = &self.spec else {
            ensure!(up_to.is_none(), NEEDS_SPEC);
            return Ok(None);
        };
        Ok(Some(match self.spec_file() {
            Some(path) => Description::parse(&path.to_string_lossy(), &read_text(&path)?, up_to)?,
            None => Description::parse("the description", &spec.text, up_to)?,
        }))
    }

    pub(crate) fn definition(&self) -> Result<Definition> {
        let mut definition = Definition::default();
        self.apply(&mut definition).map(|()| definition)
    }

    /// Overrides parts of a definition. The user's helper does not inherit the lenient policies of
    /// the one that it replaces.
    pub(crate) fn apply(&self, definition: &mut Definition) -> Result<()> {
        if let Some(validator) = &self.validator {
            definition.validators = vec![validator.program(Role::Validator)?];
            definition.policy.leaves_out_broken_validators = false;
        }
        if !self.generator.is_empty() {
            definition.seeded_calls.clear();
            definition.policy.generator_failure_skips_case = false;
        }
        for value in &self.generator {
            let program = value.program(Role::Generator)?;
            let (generator, arguments) = (definition.generators.len(), program.arguments.clone());
            definition.seeded_calls.push(GeneratorCall {
                generator,
                arguments,
                ..GeneratorCall::default()
            });
            definition.generators.push(program);
        }
        definition.description = self.description()?.map(Arc::new);
        if let Some(reference) = &self.reference {
            definition.reference = Some(reference.program(Role::Reference)?);
            definition.solutions = None;
        }
        if let Some(checker) = &self.checker {
            definition.checkers = vec![checker.program(Role::Checker)?];
        }
        if let Some(interactor) = &self.interactor {
            definition.interactor = Some(interactor.program(Role::Interactor)?);
        }
        definition.change_groups(|TestGroup { comparison, checker_flags, .. }| {
            if self.checker.is_some() || self.interactor.is_some() {
                checker_flags.0.clear();
            }
            comparison.tolerance = self.tolerance.map(Tolerance::either).or(comparison.tolerance);
            comparison.ignores_case |= self.ignore_case;
        });
        definition.test_paths = self.tests.clone();
        definition.time_limit = self.time_limit.or(definition.time_limit);
        definition.memory_limit = self.memory_limit.or(definition.memory_limit);
        definition.files = self.file_io.clone().or(definition.files.take());
        Ok(())
    }
}

/// Reads a short file that a person wrote, in any encoding and with any line ends.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LONGEST_FILE + 1).read_to_end(&mut bytes))
        .with_context(|| names::unreadable(path))?;
    ensure!(bytes.len() as u64 <= LONGEST_FILE, "{} is no file of at most 1 MiB", path.display());
    Ok(encoding::text(&bytes).replace(['\u{A0}', '\u{1A}'], " "))
}

fn list<'de, D: Deserializer<'de>, T: From<String>>(source: D) -> Result<Vec<T>, D::Error> {
    let value = Value::deserialize(source)?;
    let items = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
    let texts: Option<_> =
        items.iter().map(|item| Some(item.as_str()?.to_owned().into())).collect();
    texts.ok_or_else(|| Error::custom("expected a text in quotes, or a list of them"))
}

fn tolerance<'de, D: Deserializer<'de>>(source: D) -> Result<Option<f64>, D::Error> {
    units::tolerance(&as_typed(source)?).map(Some).map_err(Error::custom)
}

fn time_limit<'de, D: Deserializer<'de>>(source: D) -> Result<Option<Duration>, D::Error> {
    units::time_limit(&as_typed(source)?).map(Some).map_err(Error::custom)
}

fn memory_limit<'de, D: Deserializer<'de>>(source: D) -> Result<Option<u64>, D::Error> {
    units::bytes(&as_typed(source)?).map(Some).map_err(Error::custom)
}

/// It is `true`, or two names in one text or in a list.
fn file_io<'de, D: Deserializer<'de>>(source: D) -> Result<Option<FileIo>, D::Error> {
    let text = match Value::deserialize(source)? {
        Value::Boolean(is_on) => return Ok(is_on.then(|| FileIo::Own { inputs: Vec::new() })),
        Value::String(text) => text,
        Value::Array(names) => {
            Vec::from_iter(names.iter().map(|name| name.as_str().unwrap_or_default())).join(",")
        }
        _ => String::new(),
    };
    let (input, output) = file_names(&text).map_err(Error::custom)?;
    Ok(Some(FileIo::Named { input, output }))
}

/// The names of the files for input and output, from `IN,OUT`.
pub(crate) fn file_names(text: &str) -> Result<(String, String), &'static str> {
    let is_name = |name: &str| !matches!(name, "" | "." | "..") && !name.contains(['/', ',', '\0']);
    match text.split_once(',').map(|(input, output)| (input.trim(), output.trim())) {
        Some((input, output)) if is_name(input) && is_name(output) && input != output => {
            Ok((input.to_owned(), output.to_owned()))
        }
        _ => Err("expected two file names without directories, as in input.txt,output.txt"),
    }
}

/// A text or a number as it would be typed after a flag, so that the flag's own parser reads it.
fn as_typed<'de, D: Deserializer<'de>>(source: D) -> Result<String, D::Error> {
    Ok(match Value::deserialize(source)? {
        Value::String(text) => text,
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        _ => String::new(),
    })
}
