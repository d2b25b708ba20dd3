//! Reads the bytes of an input into a table, and has it validated.

use super::error::{Parsed, Place};
use super::interval::LARGEST;
use super::name::{Kind, Name, NameId, ROOT, ScopeId};
use super::spec::{Ending, Node, Spec};
use super::table::Table;
use super::validate::Violation;
use super::write::{Piece, walk};
use crate::encoding::{self, Encoding};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Strictness {
    /// The format must be right to the byte, as for a contest's validator.
    Strict,
    /// Any white space, encoding, plus sign and leading zero is accepted.
    Tolerant,
}

impl Spec {
    pub(crate) fn read(&self, bytes: &[u8], strictness: Strictness) -> Parsed<Table> {
        let bytes =
            if strictness == Strictness::Tolerant { tolerant_text(bytes) } else { bytes.into() };
        let mut reader = Reader::new(self, &bytes, strictness);
        let mut input = Table::blank(self, ROOT, 1);
        reader.nodes(&self.layout, &mut input, 0)?;
        reader.end()?;
        match self.validate(&input) {
            Ok(()) => Ok(input),
            Err(violation) => Err(reader.place_of(&input, &violation).error(violation.message)),
        }
    }
}

/// The input as UTF-8, with ASCII's spaces, line ends and minus sign.
pub(crate) fn tolerant_text(bytes: &[u8]) -> Cow<'_, [u8]> {
    let is_plain = |byte: &u8| byte.is_ascii() && !b"\r\x0B\x1A".contains(byte);
    if Encoding::detect(bytes) == Encoding::Bytes && bytes.iter().all(is_plain) {
        return bytes.into();
    }
    let plain = |c: char| match c {
        '\u{2212}' => '-',
        c if c != '\n' && encoding::is_space(c) => ' ',
        c => c,
    };
    encoding::text(bytes).chars().map(plain).collect::<String>().into_bytes().into()
}

struct Reader<'a> {
    spec: &'a Spec,
    bytes: &'a [u8],
    strictness: Strictness,
    at: usize,
    values: Vec<i128>,
    /// The rows that may still be made, so that a false count cannot use up the memory.
    rows_left: usize,
}

impl<'a> Reader<'a> {
    fn new(spec: &'a Spec, bytes: &'a [u8], strictness: Strictness) -> Reader<'a> {
        let rows_left = 4 * bytes.len() + 100_000;
        Reader { spec, bytes, strictness, at: 0, values: vec![0; spec.names.len()], rows_left }
    }

    fn nodes(&mut self, nodes: &[Node], table: &mut Table, row: usize) -> Parsed<()> {
        for node in nodes {
            match node {
                Node::Token(name) => self.cell(*name, table, row)?,
                Node::Literal(text) => {
                    let token = self.token(|| format!("{text:?}"))?;
                    if token != text.as_bytes() {
                        return self.unexpected(token, &format!("{text:?}"));
                    }
                }
                Node::LineEnd if self.strictness == Strictness::Tolerant => {}
                Node::LineEnd => self.separator(b'\n', || "the end of the line".to_owned())?,
                Node::Loop(scope, body) => {
                    let own = &self.spec.scopes[*scope];
                    let inner = &mut table.inner[own.position][row];
                    let Some(ending) = &own.ending else {
                        self.rows(*scope, body, inner)?;
                        continue;
                    };
                    self.rows_until(ending, *scope, body, inner)?;
                    table.numbers[self.spec.column(ending.count)][row] = inner.rows as i128;
                }
                Node::Choose(choice, forms) => {
                    let form = self.form(forms)?;
                    table.numbers[self.spec.column(*choice)][row] = form as i128;
                    self.nodes(&forms[form], table, row)?;
                }
            }
        }
        Ok(())
    }

    fn rows(&mut self, scope: ScopeId, body: &[Node], table: &mut Table) -> Parsed<()> {
        let own = &self.spec.scopes[scope];
        let (count, text) = (own.length.value(&self.values), &self.spec.names[own.count].text);
        let Some(rows) = count.and_then(|count| usize::try_from(count).ok()) else {
            return self.place(self.at).fail(format!("the count {text} is no number from 0 up"));
        };
        if table.rows != rows {
            self.rows_left = self.rows_left.checked_sub(rows).ok_or_else(|| {
                self.place(self.at)
                    .error(format!("the count {text} is {rows}, but the input is far shorter"))
            })?;
            *table = Table::blank(self.spec, scope, rows);
        }
        for row in 0..rows {
            self.values[own.index] = row as i128 + 1;
            // An earlier loop may have filled some of this table's columns.
            for (&name, column) in own.columns.iter().zip(&table.numbers) {
                self.values[name] = column[row];
            }
            self.nodes(body, table, row)?;
        }
        Ok(())
    }

    fn rows_until(
        &mut self,
        ending: &Ending,
        scope: ScopeId,
        body: &[Node],
        table: &mut Table,
    ) -> Parsed<()> {
        let blank_row = Table::blank(self.spec, scope, 1);
        while !self.has_reached(ending) {
            let (start, row) = (self.at, table.rows);
            table.append(&blank_row);
            self.values[self.spec.scopes[scope].index] = row as i128 + 1;
            self.nodes(body, table, row)?;
            if self.at == start {
                return self
                    .place(start)
                    .fail("the rows of `repeat until` are empty here, so they never end");
            }
        }
        Ok(())
    }

    /// Whether these tokens come next, or nothing does.
    fn has_reached(&self, Ending { tokens, .. }: &Ending) -> bool {
        let rest = self.bytes[self.at..].trim_ascii_start();
        let mut next = rest.split(u8::is_ascii_whitespace).filter(|token| !token.is_empty());
        let is_next = |token: &String| next.next() == Some(token.as_bytes());
        rest.is_empty() || (!tokens.is_empty() && tokens.iter().all(is_next))
    }

    fn form(&mut self, forms: &[Vec<Node>]) -> Parsed<usize> {
        let starts = || forms.iter().map(|form| Node::first_literal(form).unwrap_or_default());
        let wanted = || starts().map(|text| format!("{text:?}")).collect::<Vec<_>>().join(" or ");
        let (start, token) = (self.at, self.token(wanted)?);
        let Some(form) = starts().position(|text| text.as_bytes() == token) else {
            return self.unexpected(token, &wanted());
        };
        self.at = start;
        Ok(form)
    }

    fn cell(&mut self, id: NameId, table: &mut Table, row: usize) -> Parsed<()> {
        let name = &self.spec.names[id];
        let token = self.token(|| name.text.clone())?;
        let number = match &name.kind {
            Kind::Word(_) => {
                table.words[name.column][row] = token.to_vec();
                name.length_of(token)
            }
            Kind::OneOf(words) => {
                words.iter().position(|word| word.as_bytes() == token).map(|at| at as i128)
            }
            _ => name.number(token, self.strictness),
        };
        let Some(number) = number else {
            let wanted = format!("{}, {}", name.text, describe_kind(name, self.strictness));
            return self.unexpected(token, &wanted);
        };
        table.numbers[name.column][row] = number;
        self.values[id] = number;
        // A wrong count is reported here, and not as whatever is then missing from the layout.
        if name.is_size
            && let Err(message) = self.spec.validate_size(id, &self.values)
        {
            return self.place(self.at - token.len()).fail(message);
        }
        Ok(())
    }

    fn token(&mut self, wanted: impl Fn() -> String) -> Parsed<&'a [u8]> {
        if self.strictness == Strictness::Tolerant {
            self.skip_space();
        } else if self.at > 0 && self.bytes[self.at - 1] != b'\n' {
            self.separator(b' ', || format!("a space and {}", wanted()))?;
        }
        let token = self.next_token();
        self.at += token.len();
        if token.is_empty() { self.unexpected(token, &wanted()) } else { Ok(token) }
    }

    fn next_token(&self) -> &'a [u8] {
        self.bytes[self.at..].split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    fn skip_space(&mut self) {
        self.at = self.bytes.len() - self.bytes[self.at..].trim_ascii_start().len();
    }

    fn separator(&mut self, byte: u8, wanted: impl Fn() -> String) -> Parsed<()> {
        if self.bytes.get(self.at) != Some(&byte) {
            return self.unexpected(&[], &wanted());
        }
        self.at += 1;
        Ok(())
    }

    fn end(&mut self) -> Parsed<()> {
        if self.strictness == Strictness::Tolerant {
            self.skip_space();
        }
        let is_over = self.at == self.bytes.len();
        if is_over { Ok(()) } else { self.unexpected(&[], "the end of the input") }
    }

    /// `token` has just been read; if it is empty, what comes next is at fault.
    fn unexpected<T>(&self, token: &[u8], wanted: &str) -> Parsed<T> {
        let start = self.at - token.len();
        let token = if token.is_empty() { self.next_token() } else { token };
        let found = match self.bytes.get(start) {
            None => "the end of the input".to_owned(),
            Some(b'\n') => "the end of the line".to_owned(),
            Some(b'\r') => "a carriage return".to_owned(),
            Some(b' ') => "a space".to_owned(),
            Some(b'\t' | b'\x0C') => "a tab or a form feed".to_owned(),
            Some(_) => format!("{:?}", String::from_utf8_lossy(&token[..token.len().min(40)])),
        };
        self.place(start).fail(format!("expected {wanted}, but found {found}"))
    }

    fn place(&self, at: usize) -> Place {
        let lines = || self.bytes[..at].rsplit(|&byte| byte == b'\n');
        Place { line: lines().count(), column: lines().next().map_or(0, <[u8]>::len) + 1 }
    }

    /// The place of the token that a violation names, or else the start.
    fn place_of(&mut self, input: &Table, violation: &Violation) -> Place {
        let mut found = 0;
        self.at = 0;
        walk(self.spec, &self.spec.layout, input, 0, &mut |piece| {
            self.skip_space();
            match piece {
                Piece::LineEnd => return,
                Piece::Cell(name, table, row) if violation.is_at(name, table, row) => {
                    found = self.at
                }
                _ => {}
            }
            self.at += self.next_token().len();
        });
        self.place(found)
    }
}

fn describe_kind(name: &Name, strictness: Strictness) -> String {
    let plainly =
        if strictness == Strictness::Strict { " with no plus sign or leading zero" } else { "" };
    match &name.kind {
        Kind::Word(letters) => format!("a string over {:?}", String::from_utf8_lossy(letters)),
        Kind::OneOf(words) => format!("one of {}", words.join(", ")),
        Kind::Number(0) if name.decimals > 0 => {
            format!("a number of at most {} decimals{plainly}", name.decimals)
        }
        _ if name.decimals > 0 => format!("a number of {} decimals{plainly}", name.decimals),
        _ => format!("a whole number{plainly}"),
    }
}

impl Name {
    /// The stored value of a token that is a number of this name's kind.
    pub(crate) fn number(&self, token: &[u8], strictness: Strictness) -> Option<i128> {
        let (sign, rest) = match token {
            [b'-', rest @ ..] => (-1, rest),
            [b'+', rest @ ..] if strictness == Strictness::Tolerant => (1, rest),
            _ => (1, token),
        };
        let point = rest.iter().position(|&byte| byte == b'.').filter(|_| self.decimals > 0);
        let (whole, mut fraction) =
            point.map_or((rest, &[][..]), |at| (&rest[..at], &rest[at + 1..]));
        let is_plain = !matches!(whole, [] | [b'0', _, ..])
            && (point.is_none() || !fraction.is_empty())
            && matches!(self.kind, Kind::Number(least) if fraction.len() >= least as usize);
        while strictness == Strictness::Tolerant && fraction.len() > self.decimals as usize {
            fraction = fraction.strip_suffix(b"0")?;
        }
        let mut value: i128 = 0;
        for &digit in whole.iter().chain(fraction) {
            if !digit.is_ascii_digit() || value >= LARGEST {
                return None;
            }
            value = 10 * value + i128::from(digit - b'0');
        }
        let scale = 10_i128.pow(self.decimals.checked_sub(fraction.len() as u32)?);
        let is_fine = match strictness {
            Strictness::Strict => is_plain && (value != 0 || sign > 0),
            Strictness::Tolerant => whole.len() + fraction.len() > 0,
        };
        value.checked_mul(sign * scale).filter(|value| is_fine && value.abs() <= 10 * LARGEST)
    }
}
