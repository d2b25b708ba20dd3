//! Walks the tree of `generators.yaml`, and lists its tests with all that their groups hand down.

use super::names::{Part, name_of};
use crate::package::icpc::test_group::{self, GROUP_FILES, OTHER_TOP_GROUPS, TOP_GROUPS};
use crate::package::icpc::yaml::{Document, Keys, is_among, scalar, words};
use anyhow::{Result, ensure};
use serde_json::Value;

const MOST_TESTS: usize = 10_000;
const MOST_RETRIES: u64 = 1_000;
/// An entry with one of these keys is a test. `input` is what `generate` was once called.
const TEST_KEYS: &str = "generate input copy count match in ans out yaml hint desc interaction \
    in.statement ans.statement in.download ans.download";
const GROUP_KEYS: &str = "data include testdata.yaml test_group.yaml";
const COMMON_KEYS: &str = "solution random_salt retries type visualizer";
const ROOT_KEYS: &str = "generators version gitignore_generated parallel";

#[derive(Clone, Default)]
pub(in crate::package::icpc) struct Entry {
    /// Its path in `data/`, without an extension.
    pub(in crate::package::icpc) name: String,
    /// The settings that the document gives to `data/`, to each group below that, and to the test.
    pub(in crate::package::icpc) settings: Vec<Keys>,
    /// The command that gives its answer.
    pub(in crate::package::icpc) solution: Option<String>,
    /// The index of the entry that it stands for, if a group includes it.
    pub(in crate::package::icpc) included: Option<usize>,
    pub(super) parts: Vec<Part>,
    pub(super) key: String,
    pub(super) rule: Value,
    pub(super) count: i64,
    pub(super) salt: String,
    pub(super) retries: u32,
}

impl Entry {
    fn text(&self) -> Option<&str> {
        self.rule.as_str().or(self.rule["generate"].as_str()).or(self.rule["input"].as_str())
    }

    pub(super) fn is_numbered(&self) -> bool {
        self.parts.last().is_some_and(|part| part.number.is_some())
    }

    pub(super) fn command(&self) -> Option<&str> {
        self.text().filter(|_| self.old_style_path().is_none())
    }

    /// The path of the files that it copies, without an extension.
    pub(super) fn copied(&self) -> Option<&str> {
        self.rule["copy"].as_str().or(self.old_style_path())
    }

    fn old_style_path(&self) -> Option<&str> {
        self.text().filter(|text| !text.contains(' '))?.strip_suffix(".in")
    }

    /// The entry or the group below this group.
    fn below(&self, part: Option<Part>, key: &str, rule: &Value) -> Entry {
        let mut inner = Entry { key: key.to_owned(), ..self.clone() };
        inner.parts.extend(part);
        inner.name = name_of(&inner.parts);
        let files = GROUP_FILES.into_iter().chain(["yaml"]);
        inner
            .settings
            .push(files.filter_map(|file| rule[file].as_object().cloned()).flatten().collect());
        if let Some(solution) = rule.get("solution") {
            inner.solution =
                solution.as_str().filter(|it| !it.trim().is_empty()).map(str::to_owned);
        }
        inner.salt = rule.get("random_salt").map_or(inner.salt, scalar);
        inner.retries =
            rule["retries"].as_u64().map_or(inner.retries, |it| it.clamp(1, MOST_RETRIES) as u32);
        inner
    }
}

struct Walk<'a> {
    document: &'a Document,
    warnings: &'a mut Vec<String>,
    entries: Vec<Entry>,
    /// The key and the name of each test and group so far, with its entries.
    known: Vec<(String, String, std::ops::Range<usize>)>,
    /// Tests in lists are numbered through the whole document, with as many digits as the last has.
    numbered: usize,
    digits: usize,
}

pub(super) fn list(
    document: &Document,
    root: &Value,
    warnings: &mut Vec<String>,
) -> Result<Vec<Entry>> {
    document.check_keys(root.as_object(), &[GROUP_KEYS, COMMON_KEYS, ROOT_KEYS], warnings);
    document.check_keys(
        root["data"].as_object(),
        &[&TOP_GROUPS.join(" "), OTHER_TOP_GROUPS],
        warnings,
    );
    ensure!(
        root["data"].is_object() || root["data"].is_null(),
        document.error_at("data", "the `data` at the top must be a map, with sample and secret")
    );
    let top = Entry { retries: 1, ..Entry::default() }.below(None, "", root);
    test_group::check_keys(document, top.settings.last(), warnings);
    let digits = count_numbered(root).to_string().len();
    let mut walk =
        Walk { document, warnings, entries: Vec::new(), known: Vec::new(), numbered: 0, digits };
    for key in TOP_GROUPS {
        let part = Part { number: None, rest: key.to_owned() };
        walk.group(&top.below(Some(part), key, &root["data"][key]), &root["data"][key])?;
    }
    Ok(walk.entries)
}

fn is_test(rule: &Value) -> bool {
    rule.as_object().is_none_or(|keys| keys.keys().any(|key| is_among(key, TEST_KEYS)))
}

/// The keys and the rules in a group, in the order in which BAPCtools numbers them.
fn children(group: &Value) -> Vec<(&String, &Value)> {
    let data = &group["data"];
    let maps = data.as_array().map_or(std::slice::from_ref(data), Vec::as_slice);
    let sorted = |map| {
        let mut all: Vec<(&String, &Value)> = Keys::iter(map).collect();
        all.sort_by_key(|(key, _)| *key);
        all
    };
    maps.iter().filter_map(Value::as_object).flat_map(sorted).collect()
}

fn count_numbered(group: &Value) -> usize {
    let count = |(_, rule): (&String, &Value)| match is_test(rule) {
        true if group["data"].is_array() => counts(&rule["count"]).map_or(1, |all| all.len()),
        true => 0,
        false => count_numbered(rule),
    };
    children(group).into_iter().map(count).sum()
}

impl Walk<'_> {
    fn group(&mut self, group: &Entry, rule: &Value) -> Result<()> {
        let is_map = |it: &Value| it.is_object() || it.is_null();
        let has_maps =
            rule["data"].as_array().map_or(is_map(&rule["data"]), |items| items.iter().all(is_map));
        let message = format!("the tests of {} must stand below `data`, as NAME: RULE", group.name);
        ensure!(is_map(rule) && has_maps, self.document.error_at(&group.key, message));
        self.document.check_keys(rule.as_object(), &[GROUP_KEYS, COMMON_KEYS], self.warnings);
        test_group::check_keys(self.document, group.settings.last(), self.warnings);
        let (start, is_list, children) =
            (self.entries.len(), rule["data"].is_array(), children(rule));
        words(&rule["include"]).iter().try_for_each(|key| self.include(group, key))?;
        let digits = children.iter().filter(|(_, rule)| !is_test(rule)).count().to_string().len();
        let mut groups = 0;
        for (key, rule) in children {
            if is_test(rule) {
                self.tests(group, is_list, key, rule)?;
            } else {
                groups += 1;
                let part = Part {
                    number: is_list.then(|| format!("{groups:0digits$}")),
                    rest: key.clone(),
                };
                self.group(&group.below(Some(part), key, rule), rule)?;
            }
        }
        self.known.push((group.key.clone(), group.name.clone(), start..self.entries.len()));
        Ok(())
    }

    fn tests(&mut self, group: &Entry, is_numbered: bool, key: &str, rule: &Value) -> Result<()> {
        self.document.check_keys(rule.as_object(), &[TEST_KEYS, COMMON_KEYS], self.warnings);
        test_group::check_keys(self.document, rule["yaml"].as_object(), self.warnings);
        let message = "a count is a number, a list or a range such as 1..=5, of at most 100 tests";
        let counts =
            counts(&rule["count"]).ok_or_else(|| self.document.error_at("count:", message))?;
        let span =
            counts.iter().max().zip(counts.iter().min()).map(|(most, least)| most.abs_diff(*least));
        let widths = counts.iter().map(|count| count.to_string().len());
        let width = widths.max().filter(|_| span == Some(counts.len() as u64 - 1)).unwrap_or(0);
        let start = self.entries.len();
        for count in counts {
            self.numbered += usize::from(is_numbered);
            let number =
                is_numbered.then(|| format!("{:0digits$}", self.numbered, digits = self.digits));
            let rest = if rule["count"].is_null() {
                key.to_owned()
            } else {
                format!("{key}-{count:0width$}")
            };
            let entry = group.below(Some(Part { number, rest }), key, rule);
            self.add(Entry { rule: rule.clone(), count, ..entry })?;
        }
        self.known.push((
            key.to_owned(),
            self.entries[start].name.clone(),
            start..self.entries.len(),
        ));
        Ok(())
    }

    /// Adds the tests of an earlier entry to a group, whose settings they take.
    fn include(&mut self, group: &Entry, key: &str) -> Result<()> {
        let found = self.known.iter().find(|(own, name, _)| own == key || name == key);
        let Some((.., range)) = found else {
            let message = format!(
                "{} includes {key}, which is no earlier test or group, so it lacks those tests",
                group.name
            );
            self.warnings.push(self.document.at("include", message));
            return Ok(());
        };
        for at in range.clone() {
            let target = &self.entries[at];
            let mut entry = Entry { included: Some(at), ..target.clone() };
            entry.parts = group.parts.iter().chain(target.parts.last()).cloned().collect();
            entry.settings = group.settings.iter().chain(target.settings.last()).cloned().collect();
            entry.name = name_of(&entry.parts);
            self.add(entry)?;
        }
        Ok(())
    }

    /// A test that several includes lead to is listed once.
    fn add(&mut self, entry: Entry) -> Result<()> {
        let message = format!("there are more than {MOST_TESTS} tests");
        ensure!(self.entries.len() < MOST_TESTS, self.document.error_at(&entry.key, message));
        let is_new = self.entries.iter().all(|known| known.name != entry.name);
        let message = format!("two tests have the name {}", entry.name);
        ensure!(is_new || entry.included.is_some(), self.document.error_at(&entry.key, message));
        self.entries.extend(is_new.then_some(entry));
        Ok(())
    }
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
