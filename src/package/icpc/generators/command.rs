//! A `generate` command: its generator, and its arguments with the seed that BAPCtools gives it.

use super::Entry;
use crate::custom::definition::GeneratorCall;
use crate::package::icpc::yaml::words;
use crate::package::model::Package;
use crate::package::programs::Stated;
use crate::problem::given::Stored;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use sha2::{Digest, Sha512};
use std::path::{Path, PathBuf};

/// What `{name}` stands for, as in BAPCtools.
const NAME: &str = "testcase";
const SEEDS: u32 = 1 << 31;

/// Returns the input, and the call that makes others like it if the command takes a seed.
/// `declared` has the files of each generator that the document lists.
pub(super) fn read(
    command: &str,
    entry: &Entry,
    declared: &Value,
    package: &mut Package,
) -> Result<(Stored, Option<GeneratorCall>)> {
    let command = command.replace("{count}", &entry.count.to_string());
    let mut parts =
        shell_words::split(&command)?.into_iter().map(|word| word.replace("{name}", NAME));
    let name = parts.next().context("`generate` is empty")?;
    let generator = add_generator(&name, words(&declared[&name]), package)?;
    let template: Vec<String> = parts.map(|word| plain_seed(&word)).collect();
    let is_seeded = template.iter().any(|word| word.contains("{seed}"));

    let suffix =
        if entry.count == 1 { String::new() } else { format!(":{}", entry.count.wrapping_sub(1)) };
    let hash = Sha512::digest(format!("{}{suffix}{}", entry.salt, command.trim()));
    let seed = u32::from_be_bytes([hash[60], hash[61], hash[62], hash[63]]) % SEEDS;
    let attempt = |retry: u32| -> Vec<String> {
        template
            .iter()
            .map(|word| word.replace("{seed}", &((seed + retry) % SEEDS).to_string()))
            .collect()
    };
    let attempts = (0..entry.retries).map(attempt).collect();
    let call = GeneratorCall {
        generator,
        arguments: template,
        may_write_answer: true,
        ..GeneratorCall::default()
    };
    Ok((
        Stored::Generated { generator, attempts, file: format!("{NAME}.in") },
        is_seeded.then_some(call),
    ))
}

/// Returns its index. `files` are those that the document lists for it, if any.
fn add_generator(name: &str, mut files: Vec<String>, package: &mut Package) -> Result<usize> {
    if files.is_empty() {
        files.push(name.to_owned());
    }
    let resolve = |file: &String| {
        let relative =
            file.strip_prefix('/').map_or(Path::new("generators").join(file), PathBuf::from);
        let path = package.contents.resolve(relative)?;
        ensure!(path.exists(), "there is no generator {}", path.display());
        Ok(path)
    };
    let paths: Vec<PathBuf> = files.iter().map(resolve).collect::<Result<_>>()?;
    let mut known = package.definition.generators.iter();
    if let Some(index) = known.position(|generator| Path::new(&generator.name) == paths[0]) {
        return Ok(index);
    }
    let program = match &paths[..] {
        [only] => package.contents.program(only, Stated::default(), &mut package.warnings)?,
        _ => package.contents.program_of_files(&paths, &mut package.warnings)?,
    };
    Ok(package.definition.add_generator(program))
}

/// `{seed:3}` is a `{seed}` that only makes its command differ from another.
fn plain_seed(word: &str) -> String {
    let parts = word.split_once("{seed:").and_then(|(a, rest)| Some((a, rest.split_once('}')?.1)));
    parts.map_or(word.to_owned(), |(before, after)| format!("{before}{{seed}}{after}"))
}
