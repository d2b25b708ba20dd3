//! The error for a mistyped name, with a suggestion.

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
