//! The strict validator: the contest's format to the byte.

use super::OfferError;
use super::field::{Field, end_after};
use super::limits::CONTEST;
use std::io::Read;

/// This is more than any valid input holds, so that an endless one is refused too.
const READ_AT_MOST: u64 = 64 * CONTEST.roads as u64;

/// Accepts only ASCII with single spaces, a line feed after each line, no leading zeros and every
/// value within the contest's limits.
pub(crate) fn validate(source: impl Read) -> Result<(), OfferError> {
    let mut bytes = Vec::new();
    source.take(READ_AT_MOST).read_to_end(&mut bytes)?;
    let mut cursor = Cursor { rest: &bytes, line: 1, column: 1 };
    let [cities, roads, gold, silver] = Field::header(CONTEST);
    let [cities, count] = cursor.line([cities, roads])?;
    cursor.line([gold, silver])?;
    for number in 1..=count {
        cursor.line(Field::road(number, count, cities))?;
    }
    if cursor.rest.is_empty() { Ok(()) } else { Err(cursor.unexpected(&end_after(count))) }
}

struct Cursor<'a> {
    rest: &'a [u8],
    line: u64,
    column: u64,
}

impl<'a> Cursor<'a> {
    fn line<const N: usize>(&mut self, fields: [Field; N]) -> Result<[u32; N], OfferError> {
        let mut values = [0; N];
        for (index, field) in fields.into_iter().enumerate() {
            values[index] = self.number(field)?;
            let (separator, name) =
                if index + 1 < N { (b' ', "a space") } else { (b'\n', "a line feed") };
            if self.rest.first() != Some(&separator) {
                return Err(self.unexpected(name));
            }
            self.skip(1);
        }
        (self.line, self.column) = (self.line + 1, 1);
        Ok(values)
    }

    fn number(&mut self, field: Field) -> Result<u32, OfferError> {
        let word = self.word();
        let value = word.parse().ok().and_then(|value| field.accept(value));
        match value {
            Some(value) if !word.starts_with(['0', '+']) => {
                self.skip(word.len());
                Ok(value)
            }
            Some(_) => Err(self.unexpected(&format!("{field} with no sign or leading zero"))),
            None => Err(self.unexpected(&field.to_string())),
        }
    }

    /// The printable ASCII that comes next, cut to a length that fits in a message.
    fn word(&self) -> &'a str {
        let length = self.rest.iter().take(24).take_while(|byte| byte.is_ascii_graphic()).count();
        std::str::from_utf8(&self.rest[..length]).unwrap_or_default()
    }

    fn skip(&mut self, length: usize) {
        self.rest = &self.rest[length..];
        self.column += length as u64;
    }

    fn unexpected(&self, expected: &str) -> OfferError {
        let found = match self.rest {
            [] => "the end of the file".to_owned(),
            [b' ', ..] => "a space".to_owned(),
            [b'\t', ..] => "a tab".to_owned(),
            [b'\n', ..] => "a line feed".to_owned(),
            [b'\r', ..] => "a carriage return".to_owned(),
            [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
                "a byte-order mark".to_owned()
            }
            [byte, ..] if !byte.is_ascii_graphic() => format!("the byte {byte:#04x}"),
            _ => format!("{:?}", self.word()),
        };
        let message = format!("expected {expected}, found {found}");
        OfferError::Syntax { line: self.line, column: self.column, message }
    }
}
