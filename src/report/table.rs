//! A table of text, which the terminal, Markdown and HTML each lay out in their own way.

pub(crate) struct Table {
    pub(super) title: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
}

pub(crate) struct Cell {
    pub(crate) text: String,
    pub(super) tone: Tone,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Plain,
    /// A column with a number in it is aligned to the right.
    Number,
    Good,
    Bad,
}

impl Table {
    pub(crate) fn new(title: &str, header: impl IntoIterator<Item = impl ToString>) -> Table {
        let header = header.into_iter().map(|name| name.to_string()).collect();
        Table { title: title.to_owned(), header, rows: Vec::new() }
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

    /// A number, or a dash in place of one that is missing.
    pub(crate) fn or_dash(text: Option<impl ToString>) -> Cell {
        text.map_or(Cell::number("-"), Cell::number)
    }

    pub(crate) fn toned(text: impl ToString, tone: Tone) -> Cell {
        Cell { text: super::text::plain(&text.to_string()), tone }
    }
}
