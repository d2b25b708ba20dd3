//! Writes a table as the bytes of an input.

use super::name::{Kind, Name, NameId};
use super::spec::{Node, Spec};
use super::table::Table;

/// A token, or the end of a line.
pub(super) enum Piece<'a> {
    Cell(NameId, &'a Table, usize),
    Literal(&'a str),
    LineEnd,
}

/// Visits the pieces of one row in the order of the input.
pub(super) fn walk<'a>(
    spec: &'a Spec,
    nodes: &'a [Node],
    table: &'a Table,
    row: usize,
    visit: &mut impl FnMut(Piece<'a>),
) {
    for node in nodes {
        match node {
            Node::Token(name) => visit(Piece::Cell(*name, table, row)),
            Node::Literal(text) => visit(Piece::Literal(text)),
            Node::LineEnd => visit(Piece::LineEnd),
            Node::Loop(scope, body) => {
                let inner = &table.inner[spec.scopes[*scope].position][row];
                (0..inner.rows).for_each(|row| walk(spec, body, inner, row, visit));
            }
            Node::Choose(choice, forms) => {
                let form = table.numbers[spec.column(*choice)][row];
                walk(spec, &forms[form as usize], table, row, visit);
            }
        }
    }
}

impl Spec {
    /// Writes the strict form, with single spaces and a line feed after every line.
    pub(crate) fn write(&self, input: &Table) -> Vec<u8> {
        let mut bytes = Vec::new();
        walk(self, &self.layout, input, 0, &mut |piece| {
            match piece {
                Piece::LineEnd => {
                    bytes.pop_if(|last| *last == b' ');
                    return bytes.push(b'\n');
                }
                Piece::Literal(text) => bytes.extend(text.as_bytes()),
                Piece::Cell(name, table, row) => self.names[name].put(table, row, &mut bytes),
            }
            bytes.push(b' ');
        });
        bytes
    }
}

impl Name {
    pub(super) fn put(&self, table: &Table, row: usize, bytes: &mut Vec<u8>) {
        let number = table.numbers[self.column][row];
        match &self.kind {
            Kind::Word(_) => bytes.extend(&table.words[self.column][row]),
            Kind::OneOf(words) => bytes.extend(words[number as usize].as_bytes()),
            _ if self.decimals > 0 => bytes.extend(self.shown(number).as_bytes()),
            _ => match i64::try_from(number) {
                Ok(small) => bytes.extend(itoa::Buffer::new().format(small).as_bytes()),
                Err(_) => bytes.extend(number.to_string().as_bytes()),
            },
        }
    }

    /// A stored number as text, with the decimal point where it belongs.
    pub(super) fn shown(&self, number: i128) -> String {
        let least = if let Kind::Number(least) = self.kind { least as usize } else { 0 };
        with_point(number, self.decimals as usize, least)
    }
}

/// The last `decimals` digits go after the point, which keeps at least `least` of them.
pub(crate) fn with_point(number: i128, decimals: usize, least: usize) -> String {
    let digits = format!("{:0>1$}", number.unsigned_abs(), decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let (sign, kept) =
        (if number < 0 { "-" } else { "" }, fraction.trim_end_matches('0').len().max(least));
    format!("{sign}{whole}{}{}", if kept > 0 { "." } else { "" }, &fraction[..kept])
}
