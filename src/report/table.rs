//! A table of text, which the terminal, Markdown and HTML each lay out in their own way.

pub(crate) struct Table {
    pub(super) title: String,
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Vec<Cell>>,
}

pub(crate) struct Cell {
    pub(super) text: String,
    pub(super) tone: Tone,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tone {
    Plain,
    /// Aligned to the right.
    Number,
    Good,
    Bad,
}

impl Table {
    pub(crate) fn new(title: &str, header: impl IntoIterator<Item = impl ToString>) -> Table {
        Table {
            title: title.to_owned(),
            header: header.into_iter().map(|name| name.to_string()).collect(),
            rows: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows.push(row.into_iter().collect());
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].tone == Tone::Number)
    }
}

impl Cell {
    pub(crate) fn plain(text: impl ToString) -> Cell {
        Cell::toned(text, Tone::Plain)
    }

    pub(crate) fn number(text: impl ToString) -> Cell {
        Cell::toned(text, Tone::Number)
    }

    pub(super) fn toned(text: impl ToString, tone: Tone) -> Cell {
        Cell { text: super::text::plain(&text.to_string()), tone }
    }
}
