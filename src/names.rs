//! The errors for mistyped names, with suggestions.

use std::path::Path;

/// A name that is no solver, family, size or case id. The message says what to type instead.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct NameError(pub(crate) String);

impl NameError {
    pub(crate) fn unknown<'a>(
        what: &str,
        typed: &str,
        names: impl Iterator<Item = &'a str>,
    ) -> NameError {
        let names: Vec<&str> = names.collect();
        let likeness = |name: &str| strsim::jaro_winkler(&typed.to_lowercase(), name);
        let closest = names.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        NameError(match closest.filter(|name| likeness(name) > 0.8) {
            Some(name) => format!("no {what} is called {typed:?}; did you mean {name:?}?"),
            None => format!("no {what} is called {typed:?}; choose from {}", names.join(", ")),
        })
    }
}

/// The start of the error for a file that cannot be read. It suggests a file of a similar name.
pub(crate) fn unreadable(path: &Path) -> String {
    let meant = || {
        let typed = path.file_name().filter(|_| !path.exists())?.to_str()?;
        let entries = Path::new(".").join(path).parent()?.read_dir().ok()?.flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        names.filter(|name| strsim::damerau_levenshtein(name, typed) <= typed.len() / 7 + 1).min()
    };
    let hint = meant().map_or(String::new(), |name| format!(" (did you mean {name}?)"));
    format!("cannot read {}{hint}", path.display())
}
