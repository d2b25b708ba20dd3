//! BAPCtools' `generators.yaml`: the tests that `data/` lacks, the calls that take a seed, and the
//! programs that give the answers.

mod command;
mod entries;
mod names;

pub(super) use entries::Entry;

use super::test_group;
use super::yaml::{Document, scalar};
use crate::custom::definition::{GeneratorCall, ProgramSource, Solution};
use crate::package::constants::Constants;
use crate::package::model::{Package, PackageTest};
use crate::package::programs::Stated;
use crate::problem::given::{GivenTest, Stored};
use anyhow::{Context, Result};
use serde_json::Value;
use std::path::PathBuf;

pub(super) struct Generators {
    document: Document,
    root: Value,
    /// An entry that is included comes after the one that it stands for.
    pub(super) entries: Vec<Entry>,
}

impl Generators {
    pub(super) fn read(package: &mut Package) -> Result<Generators> {
        let document = Document::read(&package.contents, "generators/generators.yaml")?;
        let mut root = Value::Object(document.parse()?);
        fill_constants(&mut root, &package.contents.constants);
        let mut entries = entries::list(&document, &root, &mut package.warnings)?;
        for entry in &mut entries {
            let copied =
                entry.copied().map(|base| PathBuf::from(format!("generators/{base}.yaml")));
            if let Some((file, own)) =
                copied.filter(|_| entry.rule["yaml"].is_null()).zip(entry.settings.last_mut())
            {
                *own = test_group::read(package, &file)?;
            }
        }
        Ok(Generators { document, root, entries })
    }

    /// For each entry, the one of these names of tests in `data/` that is its own.
    pub(super) fn places_among(
        &self,
        stored: &[&str],
        warnings: &mut Vec<String>,
    ) -> Vec<Option<String>> {
        let places = names::places(
            &self.entries.iter().map(|entry| &entry.parts[..]).collect::<Vec<_>>(),
            stored,
        );
        let numbered = || self.entries.iter().zip(&places).filter(|(entry, _)| entry.is_numbered());
        if numbered().any(|(_, place)| place.is_some())
            && numbered().any(|(_, place)| place.is_none())
        {
            warnings.push(format!(
                "data/ holds only some of the numbered tests of {}; if the numbers have moved since, an old test stands for a new one, so generate them anew",
                self.document.path.display()
            ));
        }
        places
    }

    /// The entry's test, unless it names none, and the call that makes others like it. A test that
    /// is `known` stays as it is, and what is wrong with its entry is then only a warning.
    pub(super) fn test_of(
        &self,
        entry: &Entry,
        known: Option<GivenTest>,
        package: &mut Package,
    ) -> Result<(Option<GivenTest>, Option<GeneratorCall>)> {
        let text = entry.command().or(entry.copied()).unwrap_or(&entry.key);
        match (self.made(entry, package), known) {
            (Ok((made, call)), Some(known)) => {
                let answer = known.answer.or(made.and_then(|made| made.answer));
                Ok((Some(GivenTest { answer, ..known }), call))
            }
            (Ok((None, _)), None) => {
                let message = format!(
                    "the test {} has no rule and is not in data/, so it is not run",
                    entry.name
                );
                package.warnings.push(self.document.at(text, message));
                Ok((None, None))
            }
            (Ok(made), None) => Ok(made),
            (Err(error), Some(known)) => {
                package
                    .warnings
                    .push(self.document.at(text, format!("{error:#}; the test in data/ is used")));
                Ok((Some(known), None))
            }
            (Err(error), None) => Err(self.document.error_at(text, format!("{error:#}"))),
        }
    }

    fn made(
        &self,
        entry: &Entry,
        package: &mut Package,
    ) -> Result<(Option<GivenTest>, Option<GeneratorCall>)> {
        if entry.rule.is_null() {
            return Ok((None, None));
        }
        let (input, answer) = (written(entry, "in", package)?, written(entry, "ans", package)?);
        let generated = entry.command().filter(|_| input.is_none());
        let generated =
            generated.map(|it| command::read(it, entry, &self.root["generators"], package));
        let (generated, call) = generated.transpose()?.unzip();
        let input = input
            .or(generated)
            .context("this test has no `generate`, no `in`, and no `copy` that names a file")?;
        Ok((Some(GivenTest { name: entry.name.clone(), input, answer }), call.flatten()))
    }
}

/// Fills them into every text but the data of a test.
fn fill_constants(value: &mut Value, constants: &Constants) {
    match value {
        Value::String(text) => *text = constants.fill(text),
        Value::Array(items) => items.iter_mut().for_each(|item| fill_constants(item, constants)),
        Value::Object(keys) => {
            let others = keys.iter_mut().filter(|(key, _)| !["in", "ans"].contains(&key.as_str()));
            others.for_each(|(_, inner)| fill_constants(inner, constants));
        }
        _ => {}
    }
}

/// The file with this extension that an entry spells out or copies.
fn written(entry: &Entry, extension: &str, package: &Package) -> Result<Option<Stored>> {
    let copied = entry
        .copied()
        .map(|base| package.contents.resolve(format!("generators/{base}.{extension}")));
    let copied = copied.transpose()?.filter(|path| path.is_file()).map(Stored::File);
    let text = entry.rule.get(extension).filter(|text| !text.is_null()).map(scalar);
    let with_line_end =
        |text: String| if text.is_empty() || text.ends_with('\n') { text } else { text + "\n" };
    Ok(text.map(with_line_end).map(Stored::Text).or(copied))
}

/// Turns the `solution` of each test's group, which is a command so far, into the name of a
/// solution. The package's submissions must have been read.
pub(super) fn name_solutions(package: &mut Package, tests: &mut [PackageTest]) -> Result<()> {
    for command in tests.iter_mut().flat_map(|test| &mut test.group.solution) {
        let mut words = command.split_whitespace().map(str::to_owned);
        let relative = words.next().unwrap_or_default();
        let path = package.contents.resolve(relative.trim_start_matches('/'));
        let path = path.with_context(|| format!("the solution {command} of generators.yaml"))?;
        let arguments: Vec<String> = words.collect();
        let name = [vec![path.display().to_string()], arguments.clone()].concat().join(" ");

        let solutions = package.definition.solutions.get_or_insert_default();
        let mut accepted = package.submissions.iter_mut().filter(|it| it.declaration.is_accepted());
        if let Some(submission) = accepted.find(|it| it.program.name == name) {
            submission.declaration.is_model = true;
        } else if solutions.iter().all(|known| known.program.name != name) {
            let mut program =
                package.contents.program(&path, Stated::default(), &mut package.warnings)?;
            program.unavailable = program
                .unavailable
                .or((!path.exists()).then(|| "there is no such file".to_owned()));
            solutions.push(Solution::new(
                ProgramSource { name: name.clone(), arguments, ..program },
                false,
            ));
        }
        *command = name;
    }
    Ok(())
}
