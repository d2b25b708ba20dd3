//! BAPCtools' `generators.yaml`: the tests that `data/` lacks, and calls that take a seed.

use super::test_group::{GROUP_FILES, GroupKeys, TOP_GROUPS};
use super::yaml::{Document, scalar, words};
use crate::custom::definition::{Definition, GeneratorCall};
use crate::package::contents::Contents;
use crate::package::model::Package;
use crate::problem::given::{GivenTest, Stored};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use sha2::{Digest, Sha512};
use std::path::{Path, PathBuf};

/// What `{name}` stands for, as in BAPCtools.
const NAME: &str = "testcase";
const MOST_TESTS: usize = 10_000;

struct Reader<'a> {
    definition: &'a mut Definition,
    contents: &'a Contents,
    document: &'a Document,
    root: &'a Value,
    /// The unnumbered paths of the tests in `data/` that no entry has matched yet.
    unmatched: Vec<String>,
}

/// What a directory hands down to its entries.
#[derive(Clone)]
struct Inherited {
    path: String,
    keys: GroupKeys,
    salt: String,
}

pub(super) fn read(package: &mut Package, contents: &Contents, keys: GroupKeys) -> Result<()> {
    let document = &Document::read(contents, "generators/generators.yaml")?;
    let root: &Value = &document.parse()?;
    if let Some(solution) = root["solution"].as_str().and_then(|it| it.split_whitespace().next()) {
        let model = contents.root.join(solution.trim_start_matches('/'));
        for each in &mut package.submissions {
            each.declaration.is_model |= Path::new(&each.program.name) == model;
        }
    }
    let (definition, data) = (&mut package.definition, contents.root.join("data"));
    let paths = definition.suite.given().flat_map(|test| Path::new(&test.name).strip_prefix(&data));
    let unmatched =
        paths.map(|path| unnumbered(&path.with_extension("").to_string_lossy())).collect();
    let top = Inherited { path: String::new(), keys, salt: String::new() };
    Reader { definition, contents, document, root, unmatched }.directory(root, top.with(root))
}

/// Removes the numbers that BAPCtools gives to the entries of a list, in every directory.
fn unnumbered(path: &str) -> String {
    let bare = |part| match str::trim_start_matches(part, |c: char| c.is_ascii_digit()) {
        "" => "",
        rest => rest.strip_prefix('-').unwrap_or(part),
    };
    path.split('/').map(bare).collect::<Vec<&str>>().join("/")
}

impl Inherited {
    fn with(mut self, entry: &Value) -> Inherited {
        for file in GROUP_FILES.into_iter().chain(["yaml"]) {
            self.keys.extend(entry[file].as_object().cloned().unwrap_or_default());
        }
        Inherited { salt: entry.get("random_salt").map_or(self.salt, scalar), ..self }
    }
}

impl Reader<'_> {
    fn directory(&mut self, directory: &Value, outer: Inherited) -> Result<()> {
        let (data, is_top) = (&directory["data"], outer.path.is_empty());
        let maps = data.as_array().map_or(std::slice::from_ref(data), Vec::as_slice);
        for (number, map) in (1..).zip(maps) {
            let entries = map.as_object().into_iter().flatten();
            for (key, entry) in entries.filter(|(key, _)| !is_top || TOP_GROUPS.contains(&&***key))
            {
                let name = if data.is_array() { format!("{number}-{key}") } else { key.clone() };
                let path = format!("{}/{}", outer.path, name.trim_end_matches('-'));
                let inner = Inherited { path, ..outer.clone() }.with(entry);
                let has_entries = entry.get("data").or(entry.get("include")).is_some();
                if is_top || has_entries || entry["type"] == "directory" {
                    self.directory(entry, inner)?;
                } else if !entry.is_null()
                    && let Err(error) = self.tests(entry, &inner)
                {
                    let text = command_of(entry).or(entry["copy"].as_str()).unwrap_or(key);
                    return Err(self.document.error_at(text, format!("{error:#}")));
                }
            }
        }
        Ok(())
    }

    fn tests(&mut self, entry: &Value, inherited: &Inherited) -> Result<()> {
        let counts = counts(&entry["count"]).context(
            "a count is a number, a list or a range such as 1..=5, of at most 100 tests",
        )?;
        let path = inherited.path.trim_start_matches('/');
        for &count in &counts {
            let (input, answer) = (self.stored(entry, "in")?, self.stored(entry, "ans")?);
            let generated = command_of(entry).map(|it| self.generated(it, &inherited.salt, count));
            let input = input
                .or(generated.transpose()?)
                .context("this test has no `generate`, no `in`, and no `copy` that names a file")?;
            if let Some(at) = self.unmatched.iter().position(|other| *other == unnumbered(path)) {
                self.unmatched.swap_remove(at);
                continue;
            }
            let has_room = self.definition.suite.tests.len() < MOST_TESTS;
            ensure!(has_room, "there are more than {MOST_TESTS} tests");
            let name = if counts.len() > 1 { format!("{path}-{count}") } else { path.to_owned() };
            self.definition.add_test(GivenTest { name, input, answer }, inherited.keys.group()?);
        }
        Ok(())
    }

    /// The file with this extension that an entry spells out or copies.
    fn stored(&self, entry: &Value, extension: &str) -> Result<Option<Stored>> {
        let copied = entry["copy"].as_str().map(|base| format!("generators/{base}.{extension}"));
        let copied = copied.map(|path| self.contents.resolve(path)).transpose()?;
        let text = entry.get(extension).map(|text| Stored::Text(scalar(text)));
        Ok(text.or(copied.filter(|path| path.is_file()).map(Stored::File)))
    }

    fn generated(&mut self, command: &str, salt: &str, count: i64) -> Result<Stored> {
        let command = command.replace("{count}", &count.to_string());
        let mut parts = command.split_whitespace().map(|word| word.replace("{name}", NAME));
        let name = parts.next().context("`generate` is empty")?;
        let file = words(&self.root["generators"][&name]).into_iter().next().unwrap_or(name);
        let path =
            file.strip_prefix('/').map_or(Path::new("generators").join(&file), PathBuf::from);
        let path = self.contents.resolve(path)?;
        ensure!(path.exists(), "there is no generator {}", path.display());
        let generator = self.definition.add_generator(self.contents.program(&path));
        let template: Vec<String> = parts.map(|word| plain_seed(&word)).collect();
        // This is BAPCtools' own seed, so that the test is the one that it would make.
        let suffix = if count == 1 { String::new() } else { format!(":{}", count.wrapping_sub(1)) };
        let hash = Sha512::digest(format!("{salt}{suffix}{}", command.trim()));
        let seed = u32::from_be_bytes([hash[60], hash[61], hash[62], hash[63]]) % (1 << 31);
        let arguments = template.iter().map(|it| it.replace("{seed}", &seed.to_string())).collect();
        if template.iter().any(|word| word.contains("{seed}")) {
            self.definition.seeded_calls.push(GeneratorCall { generator, arguments: template });
        }
        Ok(Stored::Generated { generator, arguments, file: format!("{NAME}.in") })
    }
}

fn command_of(entry: &Value) -> Option<&str> {
    entry.as_str().or(entry["generate"].as_str())
}

/// `{seed:3}` is a `{seed}` that only makes its command differ from another.
fn plain_seed(word: &str) -> String {
    let parts = word.split_once("{seed:").and_then(|(a, rest)| Some((a, rest.split_once('}')?.1)));
    parts.map_or(word.to_owned(), |(before, after)| format!("{before}{{seed}}{after}"))
}

fn counts(count: &Value) -> Option<Vec<i64>> {
    let counts: Vec<i64> = match count {
        Value::Null => vec![1],
        Value::Array(items) => items.iter().map(Value::as_i64).collect::<Option<_>>()?,
        Value::String(range) => {
            let (first, last) = range.split_once("..=")?;
            (first.trim().parse().ok()?..=last.trim().parse().ok()?).take(101).collect()
        }
        number => (1..=number.as_i64()?).take(101).collect(),
    };
    (1..=100).contains(&counts.len()).then_some(counts)
}
