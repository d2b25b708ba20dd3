//! The submissions, and what their folders and `submissions.yaml` declare.

use super::yaml::{Document, words};
use crate::custom::package::Submission;
use crate::custom::package::contents::Contents;
use crate::custom::package::declaration::{AC, ANY, Declaration, Demand, RTE, TLE, WA};
use crate::record::Verdict;
use anyhow::Result;
use serde_json::{Map, Value};
use std::collections::BTreeMap;

/// What editors and compilers leave beside the sources.
const LITTER: [&str; 9] = ["bin", "exe", "out", "o", "class", "pyc", "h", "md", "txt"];
const UNDERSTOOD: [&str; 5] =
    ["permitted", "required", "authors", "model_solution", "use_for_time_limit"];

type Rules = BTreeMap<String, Option<Map<String, Value>>>;

pub(super) fn read(
    contents: &Contents,
    is_legacy: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<Submission>> {
    let top = contents.root.join("submissions");
    let file = top.join("submissions.yaml");
    let document = contents.holds(&file).then(|| Document::read(&file)).transpose()?;
    let rules: Rules = document.as_ref().map_or(Ok(Rules::new()), Document::parse)?;
    let unchecked = rules
        .iter()
        .flat_map(|(pattern, keys)| keys.iter().flat_map(Map::keys).map(move |key| (pattern, key)));
    warnings.extend(unchecked.filter(|(_, key)| !UNDERSTOOD.contains(&key.as_str())).map(
        |(pattern, key)| {
            format!("{}: {key} of {pattern} is not supported, and is passed over", file.display())
        },
    ));

    let mut all = Vec::new();
    for folder in contents.entries(&top) {
        let label = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        for path in contents.entries(&folder).into_iter().filter(|path| {
            !path.extension().is_some_and(|ending| LITTER.iter().any(|litter| ending == *litter))
        }) {
            let name = format!("{label}/{}", path.file_name().unwrap_or_default().display());
            let declaration =
                declare((&label, &name), is_legacy, &rules).map_err(|word| match &document {
                    Some(document) => {
                        document.fault(&word, format!("{word:?} is none of AC, WA, TLE and RTE"))
                    }
                    None => anyhow::anyhow!(word),
                })?;
            all.push(Submission { tool: contents.tool(&path), declaration });
        }
    }
    Ok(all)
}

/// An error is a word that names no verdict.
fn declare(
    (label, name): (&str, &str),
    is_legacy: bool,
    rules: &Rules,
) -> Result<Declaration, String> {
    let demands = of_folder(label, is_legacy).into_iter().collect();
    let mut declaration =
        Declaration { label: label.to_owned(), demands, ..Declaration::default() };
    let (mut is_excused, mut is_chosen) = (false, false);
    let matching = rules.iter().filter(|(pattern, _)| {
        [label, name].iter().any(|path| fast_glob::glob_match(pattern, path))
    });
    for (pattern, keys) in matching.filter_map(|(pattern, keys)| Some((pattern, keys.as_ref()?))) {
        let [permitted, required] =
            ["permitted", "required"].map(|key| keys.get(key).map(verdicts).transpose());
        let (permitted, required) = (permitted?, required?);
        if permitted.is_some() || required.is_some() {
            // The folder's own name changes what it demands; any other pattern adds to that.
            let is_replacing = pattern == label && of_folder(label, is_legacy).is_some();
            let usual =
                if is_replacing { declaration.demands.remove(0) } else { Demand::new(ANY, ANY) };
            declaration.demands.push(Demand {
                permitted: permitted.unwrap_or(usual.permitted),
                required: required.unwrap_or(usual.required),
            });
        }
        declaration.is_model |= keys.get("model_solution") == Some(&true.into());
        is_excused |= keys.get("use_for_time_limit") == Some(&false.into());
        is_chosen |= keys.get("use_for_time_limit") == Some(&"lower".into());
    }
    let must_be_in_time = if is_legacy {
        declaration.is_accepted()
    } else {
        !declaration.permits(Verdict::TimeLimit)
    };
    declaration.sets_the_limit = is_chosen || (must_be_in_time && !is_excused);
    Ok(declaration)
}

fn verdicts(list: &Value) -> Result<Vec<Verdict>, String> {
    let meaning = |word: String| {
        ["AC", "WA", "TLE", "RTE"]
            .iter()
            .position(|known| *known == word)
            .map(|at| ANY[at])
            .ok_or(word)
    };
    Ok(words(list).into_iter().map(meaning).collect::<Result<Vec<_>, _>>()?.concat())
}

fn of_folder(label: &str, is_legacy: bool) -> Option<Demand> {
    Some(match (label, is_legacy) {
        ("accepted", _) => Demand::new(&[AC], ANY),
        ("wrong_answer", _) => Demand::new(&[AC, WA], &[WA]),
        ("time_limit_exceeded", true) => Demand::new(&[AC, WA, TLE], &[TLE]),
        ("time_limit_exceeded", false) => Demand::new(&[AC, TLE], &[TLE]),
        ("run_time_error", true) => Demand::new(ANY, &[RTE]),
        ("run_time_error", false) => Demand::new(&[AC, RTE], &[RTE]),
        ("rejected", _) => Demand::new(ANY, &[WA, TLE, RTE]),
        ("brute_force", _) => Demand::new(&[AC, TLE, RTE], &[TLE, RTE]),
        _ => return None,
    })
}
