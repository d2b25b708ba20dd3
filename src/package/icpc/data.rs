//! The tests: those in `data/`, joined with the entries of `generators.yaml` that stand for them or
//! that make the others.

use super::generators::{Entry, Generators};
use super::problem::ProblemYaml;
use super::test_group::{self, GROUP_FILES, OTHER_TOP_GROUPS, TOP_GROUPS};
use super::yaml::{Keys, is_among};
use crate::package::contents::Contents;
use crate::package::model::{Package, PackageTest};
use crate::problem::given::{GivenTest, Stored};
use crate::report::text::listed;
use crate::runner::files::{has_extension, list, name_of};
use anyhow::{Context, Result, bail};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

struct Reader<'a> {
    package: &'a mut Package,
    problem: &'a ProblemYaml,
    /// The keys of each file of settings that has been looked for, by its path in `data/`.
    settings: HashMap<PathBuf, Keys>,
}

/// The tests are in the order of their names, in which a judge runs them.
pub(super) fn read(package: &mut Package, problem: &ProblemYaml) -> Result<Vec<PackageTest>> {
    let mut stored = stored_tests(package)?;
    let generators = Generators::read(package)?;
    package.warnings.extend(passed_over(&package.contents, &stored));
    let places = generators.places_among(
        &stored.keys().map(String::as_str).collect::<Vec<&str>>(),
        &mut package.warnings,
    );
    let mut reader = Reader { package, problem, settings: HashMap::new() };

    let mut tests: Vec<Option<PackageTest>> = Vec::new();
    for (entry, place) in generators.entries.iter().zip(places) {
        let in_data = place.as_ref().and_then(|name| stored.remove(name));
        let target = entry.included.and_then(|at| tests[at].as_ref());
        let linked =
            target.map(|test| GivenTest { name: entry.name.clone(), ..test.given.clone() });
        let (given, seeded_call) = generators.test_of(entry, in_data.or(linked), reader.package)?;
        let name = place.unwrap_or_else(|| entry.name.clone());
        let test = given.map(|given| reader.test(name, given, Some(entry))).transpose()?;
        tests.push(test.map(|test| PackageTest { seeded_call, ..test }));
    }
    let mut tests: Vec<PackageTest> = tests.into_iter().flatten().collect();
    for (name, given) in stored {
        tests.push(reader.test(name, given, None)?);
    }
    tests.sort_by(|a, b| Path::new(&a.name).cmp(Path::new(&b.name)));

    let top =
        reader.keys("", generators.entries.first().map_or(&[], |entry| &entry.settings[..1]))?;
    let is_secret = |test: &PackageTest| test.name.starts_with("secret/");
    if test_group::ignores_samples(&top) && tests.iter().any(is_secret) {
        tests.retain(is_secret);
        package
            .warnings
            .push("the samples are not run, since `grader_flags` has ignore_sample".to_owned());
    }
    Ok(tests)
}

/// The tests in `data/`, by their names there.
fn stored_tests(package: &Package) -> Result<BTreeMap<String, GivenTest>> {
    let (contents, mut tests) = (&package.contents, BTreeMap::new());
    let data = contents.root.join("data");
    for group in TOP_GROUPS {
        for input in contents
            .files_below(&data.join(group))?
            .into_iter()
            .filter(|file| has_extension(file, &["in"]))
        {
            let (path, answer) = (input.display().to_string(), input.with_extension("ans"));
            let name = input.strip_prefix(&data)?.with_extension("").to_string_lossy().into_owned();
            if input.with_extension("files").exists() {
                bail!("{path}: tests with files of their own (.files) are not supported");
            }
            // The format has judges ignore a name with any other character.
            let is_plain = name.chars().all(|it| it.is_ascii_alphanumeric() || "_.-/".contains(it));
            if is_plain && (!answer.is_symlink() || contents.holds(&answer)) {
                let answer = answer.is_file().then_some(Stored::File(answer));
                tests.insert(name, GivenTest { name: path, input: Stored::File(input), answer });
            }
        }
    }
    Ok(tests)
}

/// Names the files in `data/` that look like a part of a test, and are none.
fn passed_over(contents: &Contents, tests: &BTreeMap<String, GivenTest>) -> Option<String> {
    let used: HashSet<PathBuf> = tests.values().flat_map(GivenTest::files).collect();
    let mut pending = list(&contents.root.join("data"));
    pending.retain(|path| !is_among(&name_of(path), OTHER_TOP_GROUPS));
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.is_symlink() {
            pending.extend(list(&path));
        } else if has_extension(&path, &["in", "ans", "yml"])
            && contents.holds(&path)
            && !used.contains(&path)
        {
            files.push(path.display().to_string());
        }
    }
    files.sort();
    (!files.is_empty()).then(|| {
        format!(
            "no part of a test, by its place or its name: {}; a test is an .in file below data/sample or data/secret, named with letters, digits and _.- only",
            listed(files.iter(), 5)
        )
    })
}

impl Reader<'_> {
    fn test(
        &mut self,
        name: String,
        given: GivenTest,
        entry: Option<&Entry>,
    ) -> Result<PackageTest> {
        let keys = self.keys(&name, entry.map_or(&[], |entry| &entry.settings))?;
        let group = test_group::group(self.package, self.problem, &keys);
        let mut group = group.with_context(|| format!("the settings of {}", given.name))?;
        group.solution = entry.and_then(|entry| entry.solution.clone());
        Ok(PackageTest { name, given, group, seeded_call: None })
    }

    /// The keys of `data/`, then of each group down to the test of this name, and then its own. At
    /// each level a file in `data/` outranks what `generators.yaml` has `listed`.
    fn keys(&mut self, name: &str, listed: &[Keys]) -> Result<Keys> {
        let mut levels: Vec<&Path> = Path::new(name).ancestors().collect();
        levels.reverse();
        let mut keys = Keys::new();
        for (depth, level) in levels.iter().enumerate() {
            keys.extend(listed.get(depth).cloned().unwrap_or_default());
            let files = match depth > 0 && depth + 1 == levels.len() {
                true => vec![PathBuf::from(format!("{name}.yaml"))],
                false => GROUP_FILES.map(|file| level.join(file)).into(),
            };
            for file in files {
                keys.extend(self.file(file)?.clone());
            }
        }
        Ok(keys)
    }

    fn file(&mut self, file: PathBuf) -> Result<&Keys> {
        if !self.settings.contains_key(&file) {
            let keys = test_group::read(self.package, &Path::new("data").join(&file))?;
            self.settings.insert(file.clone(), keys);
        }
        Ok(&self.settings[&file])
    }
}
