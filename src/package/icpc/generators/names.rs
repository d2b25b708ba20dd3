//! The names that BAPCtools gives to tests, and which test in `data/` belongs to which entry.

use std::collections::{BTreeMap, HashSet};

/// The name of a test or of one of its groups.
#[derive(Clone)]
pub(super) struct Part {
    /// An item of a list has one, with its leading zeros.
    pub(super) number: Option<String>,
    /// Its key, and what a `count` adds to that.
    pub(super) rest: String,
}

impl Part {
    pub(super) fn name(&self) -> String {
        match &self.number {
            Some(number) if self.rest.is_empty() || self.rest.starts_with('-') => {
                format!("{number}{}", self.rest)
            }
            Some(number) => format!("{number}-{}", self.rest),
            None => self.rest.clone(),
        }
    }

    /// Whether it has this name, apart from its number. Groups were once numbered as `g1`.
    fn fits(&self, name: &str) -> bool {
        if self.number.is_none() {
            return name == self.rest;
        }
        let numbered = name.strip_prefix('g').unwrap_or(name);
        let rest = numbered.trim_start_matches(|it: char| it.is_ascii_digit());
        rest.len() < numbered.len()
            && rest.strip_prefix('-').unwrap_or(rest) == self.rest.trim_start_matches('-')
    }
}

pub(super) fn name_of(parts: &[Part]) -> String {
    parts.iter().map(Part::name).collect::<Vec<String>>().join("/")
}

/// For each entry, its name among the `stored` ones. Older versions of BAPCtools numbered otherwise,
/// so entries that differ only in their numbers are matched in order if `data/` has just as many
/// such tests. Otherwise only the very name counts, since a wrong match would lose a test.
pub(super) fn places(entries: &[&[Part]], stored: &[&str]) -> Vec<Option<String>> {
    let known: HashSet<&str> = stored.iter().copied().collect();
    let mut places: Vec<Option<String>> = entries
        .iter()
        .map(|parts| Some(name_of(parts)).filter(|name| known.contains(&**name)))
        .collect();
    let mut classes: BTreeMap<Vec<(bool, &str)>, Vec<usize>> = BTreeMap::new();
    for (at, parts) in entries.iter().enumerate() {
        let unnumbered = parts.iter().map(|part| (part.number.is_some(), &*part.rest));
        classes.entry(unnumbered.collect()).or_default().push(at);
    }
    let mut taken: HashSet<String> = places.iter().flatten().cloned().collect();
    for class in classes.values() {
        if class.iter().all(|&at| places[at].is_some()) {
            continue;
        }
        let parts = entries[class[0]];
        let is_free = |name: &str| {
            !taken.contains(name) || class.iter().any(|&at| places[at].as_deref() == Some(name))
        };
        let fits = |name: &&&str| {
            name.split('/').count() == parts.len()
                && parts.iter().zip(name.split('/')).all(|(part, own)| part.fits(own))
                && is_free(name)
        };
        let fitting: Vec<&&str> = stored.iter().filter(fits).collect();
        if fitting.len() == class.len() {
            for (&at, name) in class.iter().zip(fitting) {
                places[at] = Some(name.to_string());
                taken.insert(name.to_string());
            }
        }
    }
    places
}
