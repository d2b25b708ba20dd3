//! BAPCtools' `generators.yaml`: the tests that `data/` lacks, and calls that take a seed.

use super::flags::Settings;
use super::yaml::{Document, scalar, words};
use crate::custom::package::Package;
use crate::custom::package::contents::Contents;
use crate::problem::given::{GivenTest, Stored};
use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;
use sha2::{Digest, Sha512};
use std::path::{Path, PathBuf};

/// What `{name}` stands for, as in BAPCtools.
const NAME: &str = "testcase";
const MOST_TESTS: usize = 10_000;

struct Reader<'a> {
    package: &'a mut Package,
    contents: &'a Contents,
    root: &'a Value,
    /// The tests that are files already, and have not been met yet, each without its numbers.
    present: Vec<String>,
}

/// What a directory hands down.
#[derive(Clone)]
struct Group {
    path: String,
    settings: Settings,
    salt: String,
}

pub(super) fn read(package: &mut Package, contents: &Contents, start: &Settings) -> Result<()> {
    let file = contents.root.join("generators/generators.yaml");
    if !contents.holds(&file) {
        return Ok(());
    }
    let document = Document::read(&file)?;
    let root: Value = document.parse()?;
    let data = contents.root.join("data");
    let present = package
        .tests
        .iter()
        .filter_map(|test| {
            Some(unnumbered(
                &Path::new(&test.name)
                    .strip_prefix(&data)
                    .ok()?
                    .with_extension("")
                    .to_string_lossy(),
            ))
        })
        .collect();
    if let Some(solution) =
        root["solution"].as_str().and_then(|line| line.split_whitespace().next())
    {
        let name = contents.root.join(solution.trim_start_matches('/'));
        package
            .submissions
            .iter_mut()
            .for_each(|each| each.declaration.is_model |= Path::new(&each.tool.name) == name);
    }
    let group = Group { path: String::new(), settings: start.clone(), salt: String::new() };
    Reader { package, contents, root: &root, present }
        .directory(&root, &group)
        .map_err(|(near, error)| document.fault(&near, format!("{error:#}")))
}

/// BAPCtools numbers the entries of a list, through all directories.
fn unnumbered(path: &str) -> String {
    let bare = |part: &str| {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
        if rest.is_empty() {
            String::new()
        } else {
            rest.strip_prefix('-').unwrap_or(part).to_owned()
        }
    };
    path.split('/').map(bare).collect::<Vec<String>>().join("/")
}

impl Group {
    fn with(&self, entry: &Value) -> Group {
        let files = ["testdata.yaml", "test_group.yaml", "yaml"];
        let settings = files
            .iter()
            .fold(self.settings.clone(), |settings, file| settings.with(entry[file].as_object()));
        Group {
            path: self.path.clone(),
            settings,
            salt: entry.get("random_salt").map_or(self.salt.clone(), scalar),
        }
    }
}

impl Reader<'_> {
    /// An error comes with a text that stands near its place.
    fn directory(
        &mut self,
        directory: &Value,
        outer: &Group,
    ) -> Result<(), (String, anyhow::Error)> {
        let (group, data) = (outer.with(directory), &directory["data"]);
        let maps = data.as_array().map_or(std::slice::from_ref(data), Vec::as_slice);
        for (number, map) in (1..).zip(maps) {
            for (key, entry) in
                map.as_object().into_iter().flatten().filter(|(key, _)| {
                    !group.path.is_empty() || super::GROUPS.contains(&key.as_str())
                })
            {
                let key_here =
                    if data.is_array() { format!("{number}-{key}") } else { key.clone() };
                let inner = Group {
                    path: format!("{}/{}", group.path, key_here.trim_end_matches('-')),
                    ..group.clone()
                };
                if entry.get("data").is_some()
                    || entry.get("include").is_some()
                    || entry["type"] == "directory"
                    || group.path.is_empty()
                {
                    self.directory(entry, &inner)?;
                } else if !entry.is_null() {
                    let near = entry
                        .as_str()
                        .or(entry["generate"].as_str())
                        .or(entry["copy"].as_str())
                        .unwrap_or(key);
                    self.tests(entry, &inner.with(entry))
                        .map_err(|error| (near.to_owned(), error))?;
                }
            }
        }
        Ok(())
    }

    fn tests(&mut self, entry: &Value, group: &Group) -> Result<()> {
        let counts = counts(&entry["count"]).context(
            "a count is a number, a list or a range such as 1..=5, of at most 100 tests",
        )?;
        for &count in &counts {
            let copied = |ending: &str| {
                let base = entry["copy"]
                    .as_str()
                    .map(|base| self.contents.named(format!("generators/{base}.{ending}")))
                    .transpose()?;
                anyhow::Ok(
                    entry
                        .get(ending)
                        .map(|text| Stored::Text(scalar(text)))
                        .or(base.filter(|path| path.is_file()).map(Stored::File)),
                )
            };
            let (mut input, answer) = (copied("in")?, copied("ans")?);
            if let Some(command) = entry.as_str().or(entry["generate"].as_str()) {
                input = input.or(Some(self.generated(
                    &command.replace("{count}", &count.to_string()),
                    &group.salt,
                    count,
                )?));
            }
            let input = input
                .context("this test has no `generate`, no `in`, and no `copy` that names a file")?;
            let path = group.path.trim_start_matches('/');
            if let Some(at) = self.present.iter().position(|other| *other == unnumbered(path)) {
                self.present.swap_remove(at);
                continue;
            }
            ensure!(
                self.package.tests.len() < MOST_TESTS,
                "there are more than {MOST_TESTS} tests"
            );
            let name = if counts.len() > 1 { format!("{path}-{count}") } else { path.to_owned() };
            self.package.add_test(GivenTest { name, input, answer }, group.settings.flags()?);
        }
        Ok(())
    }

    fn generated(&mut self, command: &str, salt: &str, count: i64) -> Result<Stored> {
        let mut words = command.split_whitespace().map(|word| word.replace("{name}", NAME));
        let name = words.next().context("`generate` is empty")?;
        let file = self::words(&self.root["generators"][&name]).into_iter().next().unwrap_or(name);
        let path = self.contents.named(
            file.strip_prefix('/').map_or(Path::new("generators").join(&file), PathBuf::from),
        )?;
        path.metadata().map_err(|_| anyhow!("there is no generator {}", path.display()))?;
        let generator = self.package.generator(self.contents.tool(&path));
        let words: Vec<String> = words.map(|word| plain_seed(&word)).collect();
        if words.iter().any(|word| word.contains("{seed}")) {
            self.package.seeded.push((generator, words.clone()));
        }
        // BAPCtools' own seed, so that the test is the one that it would make.
        let apart = if count == 1 { String::new() } else { format!(":{}", count.wrapping_sub(1)) };
        let hash = Sha512::digest(format!("{salt}{apart}{}", command.trim()));
        let seed =
            (u32::from_be_bytes([hash[60], hash[61], hash[62], hash[63]]) % (1 << 31)).to_string();
        let arguments = words.iter().map(|word| word.replace("{seed}", &seed)).collect();
        Ok(Stored::Generated { generator, arguments, file: format!("{NAME}.in") })
    }
}

/// `{seed:3}` is a `{seed}` that only makes its command differ from another.
fn plain_seed(word: &str) -> String {
    let parts = word
        .split_once("{seed:")
        .and_then(|(before, rest)| Some((before, rest.split_once('}')?.1)));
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
