//! Errors that point at a place in a text.

/// The line and the column count from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// A syntax error or an unmet constraint, in a description or in an input.
#[derive(Debug, thiserror::Error)]
#[error("line {}, column {}: {message}", place.line, place.column)]
pub(crate) struct LocatedError {
    place: Place,
    message: String,
}

pub(crate) type Parsed<T> = Result<T, LocatedError>;

impl LocatedError {
    pub(crate) fn place(&self) -> Place {
        self.place
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// The error, followed by its line of `text` with a mark under the place.
    pub(crate) fn shown_in(&self, text: &str) -> String {
        let (Place { line, column }, text) = (self.place, crate::encoding::text(text.as_bytes()));
        let line = text.split('\n').nth(line.saturating_sub(1)).unwrap_or_default();
        let hidden = column.saturating_sub(60);
        let part: String = line.replace('\t', " ").chars().skip(hidden).take(90).collect();
        format!("{self}\n  {part}\n  {:>1$}", '^', column - hidden)
    }
}

impl Place {
    pub(crate) const START: Place = Place { line: 1, column: 1 };

    pub(crate) fn error(self, message: impl Into<String>) -> LocatedError {
        LocatedError { place: self, message: message.into() }
    }

    pub(crate) fn fail<T>(self, message: impl Into<String>) -> Parsed<T> {
        Err(self.error(message))
    }
}
