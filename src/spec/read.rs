//! From bytes to a parsed input that meets its description.

use super::check::Breach;
use super::model::{Kind, Mistake, Name, NameId, Node, Place, ROOT, ScopeId, Spec};
use super::table::Table;
use super::write::{Piece, walk};
use crate::encoding::{self, Encoding};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Manner {
    /// To the byte, as a contest's validator reads.
    Strict,
    /// Any white space, encoding, plus sign and leading zero.
    Tolerant,
}

impl Spec {
    pub(crate) fn read(&self, bytes: &[u8], manner: Manner) -> Result<Table, Mistake> {
        let bytes = if manner == Manner::Tolerant { tidied(bytes) } else { bytes.into() };
        let mut reader = Reader::new(self, &bytes, manner);
        let mut input = Table::blank(self, ROOT, 1);
        reader.nodes(&self.layout, &mut input, 0)?;
        reader.end()?;
        match self.check(&input) {
            Ok(()) => Ok(input),
            Err(breach) => Err(reader.place_of(&input, &breach).says(breach.message)),
        }
    }
}

/// As UTF-8, with ASCII's spaces, line ends and minus sign.
pub(super) fn tidied(bytes: &[u8]) -> Cow<'_, [u8]> {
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
    manner: Manner,
    at: usize,
    values: Vec<i128>,
    /// The rows that may still be made, so that a false count cannot use up the memory.
    rows_left: usize,
}

impl<'a> Reader<'a> {
    fn new(spec: &'a Spec, bytes: &'a [u8], manner: Manner) -> Reader<'a> {
        let rows_left = 4 * bytes.len() + 100_000;
        Reader { spec, bytes, manner, at: 0, values: vec![0; spec.names.len()], rows_left }
    }

    fn nodes(&mut self, nodes: &[Node], table: &mut Table, row: usize) -> Result<(), Mistake> {
        for node in nodes {
            match node {
                Node::Token(name) => self.cell(*name, table, row)?,
                Node::Literal(text) => {
                    let token = self.token(|| format!("{text:?}"))?;
                    if token != text.as_bytes() {
                        return self.unexpected(token, &format!("{text:?}"));
                    }
                }
                Node::LineEnd if self.manner == Manner::Tolerant => {}
                Node::LineEnd => self.separator(b'\n', || "the end of the line".to_owned())?,
                Node::Loop(scope, body) => {
                    let position = self.spec.scopes[*scope].position;
                    self.rows(*scope, body, &mut table.inner[position][row])?;
                }
                Node::Choose(choice, forms) => {
                    let form = self.form(forms)?;
                    table.numbers[self.spec.names[*choice].column][row] = form as i128;
                    self.nodes(&forms[form], table, row)?;
                }
            }
        }
        Ok(())
    }

    fn rows(&mut self, scope: ScopeId, body: &[Node], table: &mut Table) -> Result<(), Mistake> {
        let own = &self.spec.scopes[scope];
        let (count, text) = (own.length.value(&self.values), &self.spec.names[own.count].text);
        let Some(rows) = count.and_then(|count| usize::try_from(count).ok()) else {
            return self.place(self.at).refuses(format!("the count {text} is no number from 0 up"));
        };
        if table.rows != rows {
            self.rows_left = self.rows_left.checked_sub(rows).ok_or_else(|| {
                self.place(self.at)
                    .says(format!("the count {text} is {rows}, but the input is far shorter"))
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

    fn form(&mut self, forms: &[Vec<Node>]) -> Result<usize, Mistake> {
        let starts = || {
            forms
                .iter()
                .map(|form| if let Some(Node::Literal(text)) = form.first() { text } else { "" })
        };
        let wanted = || starts().map(|text| format!("{text:?}")).collect::<Vec<_>>().join(" or ");
        let (start, token) = (self.at, self.token(wanted)?);
        let Some(form) = starts().position(|text| text.as_bytes() == token) else {
            return self.unexpected(token, &wanted());
        };
        self.at = start;
        Ok(form)
    }

    fn cell(&mut self, id: NameId, table: &mut Table, row: usize) -> Result<(), Mistake> {
        let name = &self.spec.names[id];
        let token = self.token(|| name.text.clone())?;
        let number = match &name.kind {
            Kind::Word(letters) => {
                table.words[name.column][row] = token.to_vec();
                token
                    .iter()
                    .all(|letter| letters.binary_search(letter).is_ok())
                    .then_some(token.len() as i128)
            }
            Kind::OneOf(words) => {
                words.iter().position(|word| word.as_bytes() == token).map(|at| at as i128)
            }
            _ => number(token, name, self.manner),
        };
        let Some(number) = number else {
            return self
                .unexpected(token, &format!("{}, {}", name.text, form_of(name, self.manner)));
        };
        table.numbers[name.column][row] = number;
        self.values[id] = number;
        // A false count is the fault, not whatever then fails to be where it should.
        let rules = self.spec.scopes[name.scope].rules.iter().filter(|rule| !rule.is_implied);
        if name.is_size
            && !self.spec.ranges[id].holds(number)
            && let Some(rule) =
                { rules }.find(|rule| rule.names() == [id] && !rule.holds(&self.values))
        {
            let breach = self.spec.breach(rule, (name.scope, table, row), &self.values);
            return self.place(self.at - token.len()).refuses(breach.message);
        }
        Ok(())
    }

    fn token(&mut self, wanted: impl Fn() -> String) -> Result<&'a [u8], Mistake> {
        if self.manner == Manner::Tolerant {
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

    fn separator(&mut self, byte: u8, wanted: impl Fn() -> String) -> Result<(), Mistake> {
        if self.bytes.get(self.at) != Some(&byte) {
            return self.unexpected(&[], &wanted());
        }
        self.at += 1;
        Ok(())
    }

    fn end(&mut self) -> Result<(), Mistake> {
        if self.manner == Manner::Tolerant {
            self.skip_space();
        }
        if self.at == self.bytes.len() {
            Ok(())
        } else {
            self.unexpected(&[], "the end of the input")
        }
    }

    /// `token` has just been read; if it is empty, what comes next is at fault.
    fn unexpected<T>(&self, token: &[u8], wanted: &str) -> Result<T, Mistake> {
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
        self.place(start).refuses(format!("expected {wanted}, but found {found}"))
    }

    fn place(&self, at: usize) -> Place {
        let before = &self.bytes[..at];
        let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        Place(before.iter().filter(|&&byte| byte == b'\n').count() + 1, line.len() + 1)
    }

    /// The place of the token that a breach names, or else the start.
    fn place_of(&mut self, input: &Table, breach: &Breach) -> Place {
        let mut found = 0;
        self.at = 0;
        walk(self.spec, &self.spec.layout, (input, 0), &mut |piece| {
            self.skip_space();
            match piece {
                Piece::LineEnd => return,
                Piece::Cell(name, table, row) if breach.is_at(name, table, row) => found = self.at,
                _ => {}
            }
            self.at += self.next_token().len();
        });
        self.place(found)
    }
}

fn form_of(name: &Name, manner: Manner) -> String {
    let plainly = if manner == Manner::Strict { " with no plus sign or leading zero" } else { "" };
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

fn number(token: &[u8], name: &Name, manner: Manner) -> Option<i128> {
    let (sign, rest) = match token {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] if manner == Manner::Tolerant => (1, rest),
        _ => (1, token),
    };
    let point = rest.iter().position(|&byte| byte == b'.').filter(|_| name.decimals > 0);
    let (whole, mut fraction) = point.map_or((rest, &[][..]), |at| (&rest[..at], &rest[at + 1..]));
    let is_plain = !matches!(whole, [] | [b'0', _, ..])
        && (point.is_none() || !fraction.is_empty())
        && matches!(name.kind, Kind::Number(least) if fraction.len() >= least as usize);
    while manner == Manner::Tolerant && fraction.len() > name.decimals as usize {
        fraction = fraction.strip_suffix(b"0")?;
    }
    let mut value: i128 = 0;
    for &digit in whole.iter().chain(fraction) {
        if !digit.is_ascii_digit() || value >= super::LARGEST {
            return None;
        }
        value = 10 * value + i128::from(digit - b'0');
    }
    let scale = 10_i128.pow(name.decimals.checked_sub(fraction.len() as u32)?);
    let is_fine = match manner {
        Manner::Strict => is_plain && (value != 0 || sign > 0),
        Manner::Tolerant => whole.len() + fraction.len() > 0,
    };
    value.checked_mul(sign * scale).filter(|value| is_fine && value.abs() <= 10 * super::LARGEST)
}
