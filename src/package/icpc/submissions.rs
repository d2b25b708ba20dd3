//! The submissions, and what their folders and `submissions.yaml` declare.

use super::yaml::{Document, Keys, boolean, is_among, words};
use crate::package::declaration::{AC, ANY, Declaration, RTE, Requirement, TLE, WA};
use crate::package::model::{Package, PackageTest, Submission};
use crate::package::programs::Stated;
use crate::record::Verdict;
use crate::runner::files::name_of;
use crate::runner::language::Language;
use anyhow::Result;
use serde_json::Value;
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

/// These may also stand below a pattern for tests.
const EXPECTATIONS: &str = "permitted required use_for_time_limit score message";
const OTHER_KEYS: &str = "language entrypoint model_solution authors";
const UNCHECKED: [&str; 2] = ["score", "message"];

struct Reader<'a> {
    document: Document,
    /// The keys for each glob pattern.
    rules: BTreeMap<String, Option<Keys>>,
    tests: &'a [PackageTest],
    is_legacy: bool,
}

pub(super) fn read(package: &mut Package, tests: &[PackageTest], is_legacy: bool) -> Result<()> {
    let Package { contents, warnings, submissions, .. } = package;
    let document = Document::read(contents, "submissions/submissions.yaml")?;
    let reader = Reader { rules: document.parse()?, document, tests, is_legacy };
    let mut names = Vec::new();
    for folder in contents.entries(&contents.root.join("submissions")) {
        let label = name_of(&folder);
        if Language::of(&folder).is_some() && folder.is_file() {
            warnings.push(format!(
                "{} is not run, since it is in no folder such as accepted",
                folder.display()
            ));
        }
        for path in contents.programs_in(&folder, warnings) {
            let name = format!("{label}/{}", name_of(&path));
            let text = |key: &str| {
                reader.rules_for(&name).filter_map(|(_, keys)| keys.get(key)?.as_str()).last()
            };
            let stated = Stated { language: text("language"), entry_point: text("entrypoint") };
            let program = contents.program(&path, stated, warnings)?;
            submissions
                .push(Submission { program, declaration: reader.declaration(&label, &name)? });
            names.push(name);
        }
    }
    for (pattern, keys) in reader.rules() {
        reader.check_keys(keys, warnings);
        if of_folder(pattern, is_legacy).is_none()
            && !names.iter().any(|name| matches(pattern, name))
        {
            warnings.push(reader.document.at(pattern, format!("{pattern} matches no submission")));
        }
    }
    Ok(())
}

/// Whether the pattern matches the path or a directory above it.
fn matches(pattern: &str, path: &str) -> bool {
    let mut above =
        Path::new(path).ancestors().filter_map(Path::to_str).filter(|it| !it.is_empty());
    above.any(|path| fast_glob::glob_match(pattern.trim_end_matches('/'), path))
}

/// The patterns for tests among a submission's keys, each with its own keys.
fn for_tests(keys: &Keys) -> impl Iterator<Item = (&String, &Keys)> {
    let others =
        keys.iter().filter(|(key, _)| !is_among(key, EXPECTATIONS) && !is_among(key, OTHER_KEYS));
    others.filter_map(|(pattern, inner)| Some((pattern, inner.as_object()?)))
}

impl Reader<'_> {
    fn rules(&self) -> impl Iterator<Item = (&String, &Keys)> {
        self.rules.iter().filter_map(|(pattern, keys)| Some((pattern, keys.as_ref()?)))
    }

    fn rules_for(&self, name: &str) -> impl Iterator<Item = (&String, &Keys)> {
        self.rules().filter(move |(pattern, _)| matches(pattern, name))
    }

    fn tests_of(&self, pattern: &str) -> HashSet<String> {
        let tests = self.tests.iter().filter(|test| matches(pattern, &test.name));
        tests.map(|test| test.given.name.clone()).collect()
    }

    fn check_keys(&self, keys: &Keys, warnings: &mut Vec<String>) {
        let mut own = keys.clone();
        for (pattern, inner) in for_tests(keys) {
            own.remove(pattern);
            self.document.check_keys(Some(inner), &[EXPECTATIONS], warnings);
            if self.tests_of(pattern).is_empty() {
                warnings.push(self.document.at(pattern, format!("{pattern} matches no test")));
            }
        }
        self.document.check_keys(Some(&own), &[EXPECTATIONS, OTHER_KEYS], warnings);
        let is_used = |key: &&str| {
            keys.contains_key(*key) || for_tests(keys).any(|(_, it)| it.contains_key(*key))
        };
        let unchecked = UNCHECKED.into_iter().filter(is_used);
        warnings.extend(unchecked.map(|key| {
            self.document.at(key, format!("{key} is not supported, and is not checked"))
        }));
    }

    fn declaration(&self, folder: &str, name: &str) -> Result<Declaration> {
        let mut declaration = Declaration::new(folder, of_folder(folder, self.is_legacy));
        let is_known_folder = !declaration.requirements.is_empty();
        declaration
            .requirements
            .iter_mut()
            .for_each(|usual| usual.sets_time_limit = self.bounds_time(usual));
        let mut is_untimed = false;
        for (pattern, keys) in self.rules_for(name) {
            // The folder's own name changes what it requires; any other pattern adds to that.
            if is_known_folder && pattern == folder {
                let usual = declaration.requirements.remove(0);
                declaration.requirements.insert(0, self.requirement(keys, usual)?);
            } else if ["permitted", "required"].iter().any(|key| keys.contains_key(*key))
                || keys.get("use_for_time_limit").is_some_and(|it| boolean(it).is_none())
            {
                declaration.requirements.push(self.requirement(keys, Requirement::new(ANY, ANY))?);
            }
            for (tests, keys) in
                for_tests(keys).map(|(pattern, keys)| (self.tests_of(pattern), keys))
            {
                let any = (!tests.is_empty())
                    .then(|| Requirement { tests: Some(tests), ..Requirement::new(ANY, ANY) });
                declaration
                    .requirements
                    .extend(any.map(|any| self.requirement(keys, any)).transpose()?);
            }
            declaration.is_model |= keys.get("model_solution").and_then(boolean) == Some(true);
            is_untimed |= keys.get("use_for_time_limit").and_then(boolean) == Some(false);
        }
        declaration.requirements.iter_mut().for_each(|it| it.sets_time_limit &= !is_untimed);
        Ok(declaration)
    }

    /// `usual` has what the keys leave open.
    fn requirement(&self, keys: &Keys, mut usual: Requirement) -> Result<Requirement> {
        let verdicts = |key| keys.get(key).map(|list| self.verdicts(list)).transpose();
        usual.permitted = verdicts("permitted")?.unwrap_or(usual.permitted);
        usual.required = verdicts("required")?.unwrap_or(usual.required);
        let use_for_time_limit = keys.get("use_for_time_limit").unwrap_or(&Value::Null);
        match use_for_time_limit.as_str() {
            Some("lower") => usual.permitted.retain(|verdict| *verdict != Verdict::TimeLimit),
            Some("upper") => usual.required = TLE.to_vec(),
            _ => {}
        }
        let is_timed = use_for_time_limit == "lower" || self.bounds_time(&usual);
        Ok(Requirement {
            sets_time_limit: is_timed && boolean(use_for_time_limit) != Some(false),
            ..usual
        })
    }

    /// In the legacy format only accepted submissions set the time limit.
    fn bounds_time(&self, requirement: &Requirement) -> bool {
        match self.is_legacy {
            true => requirement.permitted == AC,
            false => !requirement.permitted.contains(&Verdict::TimeLimit),
        }
    }

    fn verdicts(&self, list: &Value) -> Result<Vec<Verdict>> {
        let unknown = |word: &str| {
            self.document.error_at(word, format!("{word:?} is none of AC, WA, TLE and RTE"))
        };
        let meaning = |word: &String| match &**word {
            "AC" => Ok(AC),
            "WA" => Ok(WA),
            "TLE" => Ok(TLE),
            "RTE" => Ok(RTE),
            _ => Err(unknown(word)),
        };
        Ok(words(list).iter().map(meaning).collect::<Result<Vec<_>>>()?.concat())
    }
}

fn of_folder(folder: &str, is_legacy: bool) -> Option<Requirement> {
    Some(match folder {
        "accepted" => Requirement::new(&[AC], ANY),
        "wrong_answer" => Requirement::new(&[AC, WA], &[WA]),
        "time_limit_exceeded" if is_legacy => Requirement::new(&[AC, WA, TLE], &[TLE]),
        "time_limit_exceeded" => Requirement::new(&[AC, TLE], &[TLE]),
        "run_time_error" if is_legacy => Requirement::new(ANY, &[RTE]),
        "run_time_error" => Requirement::new(&[AC, RTE], &[RTE]),
        "rejected" => Requirement::new(ANY, &[WA, TLE, RTE]),
        "brute_force" => Requirement::new(&[AC, TLE, RTE], &[TLE, RTE]),
        _ => return None,
    })
}
