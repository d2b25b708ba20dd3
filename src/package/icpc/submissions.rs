//! The submissions, and what their folders and `submissions.yaml` declare.

use super::yaml::{Document, words};
use crate::package::contents::Contents;
use crate::package::declaration::{AC, ANY, Declaration, RTE, Requirement, TLE, WA};
use crate::package::model::Submission;
use crate::record::Verdict;
use crate::runner::files::{has_extension, name_of};
use anyhow::Result;
use serde_json::{Map, Value};
use std::collections::BTreeMap;

/// The extensions of what editors and compilers leave beside the sources.
const NOT_SOURCES: [&str; 9] = ["bin", "exe", "out", "o", "class", "pyc", "h", "md", "txt"];
const KNOWN_KEYS: [&str; 5] =
    ["permitted", "required", "authors", "model_solution", "use_for_time_limit"];

struct Reader {
    document: Document,
    /// The keys for each glob pattern.
    rules: BTreeMap<String, Option<Map<String, Value>>>,
    is_legacy: bool,
}

pub(super) fn read(
    contents: &Contents,
    is_legacy: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<Submission>> {
    let document = Document::read(contents, "submissions/submissions.yaml")?;
    let reader = Reader { rules: document.parse()?, document, is_legacy };
    for (pattern, keys) in reader.rules() {
        let file = reader.document.path.display();
        for key in keys.keys().filter(|key| !KNOWN_KEYS.contains(&key.as_str())) {
            warnings
                .push(format!("{file}: {key} of {pattern} is not supported, and is passed over"));
        }
    }
    let mut all = Vec::new();
    for folder in contents.entries(&contents.root.join("submissions")) {
        let label = name_of(&folder);
        for path in contents.entries(&folder).iter().filter(|it| !has_extension(it, &NOT_SOURCES)) {
            let name = format!("{label}/{}", name_of(path));
            let declaration = reader.declaration(&label, &name)?;
            all.push(Submission { program: contents.program(path), declaration });
        }
    }
    Ok(all)
}

impl Reader {
    fn rules(&self) -> impl Iterator<Item = (&String, &Map<String, Value>)> {
        self.rules.iter().filter_map(|(pattern, keys)| Some((pattern, keys.as_ref()?)))
    }

    fn declaration(&self, folder: &str, name: &str) -> Result<Declaration> {
        let mut declaration = Declaration::new(folder, of_folder(folder, self.is_legacy));
        let is_known_folder = !declaration.requirements.is_empty();
        let (mut is_excluded, mut is_included) = (false, false);
        for (pattern, keys) in self.rules() {
            if ![folder, name].iter().any(|path| fast_glob::glob_match(pattern, path)) {
                continue;
            }
            let verdicts = |key| keys.get(key).map(|list| self.verdicts(list)).transpose();
            let (permitted, required) = (verdicts("permitted")?, verdicts("required")?);
            if permitted.is_some() || required.is_some() {
                // The folder's own name changes what it requires; any other pattern adds to that.
                let usual = match is_known_folder && pattern == folder {
                    true => declaration.requirements.remove(0),
                    false => Requirement::new(ANY, ANY),
                };
                declaration.requirements.push(Requirement {
                    permitted: permitted.unwrap_or(usual.permitted),
                    required: required.unwrap_or(usual.required),
                });
            }
            declaration.is_model |= keys.get("model_solution") == Some(&true.into());
            is_excluded |= keys.get("use_for_time_limit") == Some(&false.into());
            is_included |= keys.get("use_for_time_limit") == Some(&"lower".into());
        }
        let must_be_in_time = match self.is_legacy {
            true => declaration.is_accepted(),
            false => !declaration.permits(Verdict::TimeLimit),
        };
        declaration.sets_time_limit = is_included || (must_be_in_time && !is_excluded);
        Ok(declaration)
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
