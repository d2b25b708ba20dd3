//! A stream of characters with their places, in whichever encoding the file was saved.

use std::io::{self, Read};

/// Small enough to stay in the cache and to cost few page faults.
const BUFFER: usize = 32 << 10;
/// No character is longer than this, in any of the encodings.
const LONGEST_CHAR: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, with any byte that is not valid in it taken as Latin-1.
    Bytes,
    /// UTF-16 or UTF-32. Surrogates are not joined, since no offer holds any.
    Wide { width: usize, big_endian: bool },
}

impl Encoding {
    /// An offer starts with a byte-order mark or ASCII, so its zero bytes give the encoding away.
    fn detect(start: &[u8]) -> Encoding {
        let (width, big_endian) = match start {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, true),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, _, 0, ..] => (2, false),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, true),
            _ => return Encoding::Bytes,
        };
        Encoding::Wide { width, big_endian }
    }

    /// The first character of `bytes`, and its length.
    fn decode(self, bytes: &[u8]) -> Option<(char, usize)> {
        let &first = bytes.first()?;
        Some(match self {
            Encoding::Bytes if first.is_ascii() => (char::from(first), 1),
            Encoding::Bytes => {
                let chunk = bytes[..bytes.len().min(LONGEST_CHAR)].utf8_chunks().next()?;
                chunk.valid().chars().next().map_or((char::from(first), 1), |c| (c, c.len_utf8()))
            }
            Encoding::Wide { width, .. } if bytes.len() < width => {
                (char::REPLACEMENT_CHARACTER, bytes.len())
            }
            Encoding::Wide { width, big_endian } => {
                let append = |code: u32, byte: &u8| code << 8 | u32::from(*byte);
                let unit = bytes[..width].iter();
                let code =
                    if big_endian { unit.fold(0, append) } else { unit.rev().fold(0, append) };
                (char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER), width)
            }
        })
    }
}

pub(super) struct Text<R> {
    source: R,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    exhausted: bool,
    encoding: Encoding,
    after_return: bool,
    pub(super) line: u64,
    pub(super) column: u64,
}

impl<R: Read> Text<R> {
    pub(super) fn new(source: R) -> io::Result<Text<R>> {
        let mut text = Text {
            source,
            buffer: vec![0; BUFFER],
            start: 0,
            end: 0,
            exhausted: false,
            encoding: Encoding::Bytes,
            after_return: false,
            line: 1,
            column: 1,
        };
        text.fill()?;
        text.encoding = Encoding::detect(&text.buffer[..text.end]);
        Ok(text)
    }

    /// Makes sure that a whole character is in the buffer, unless the input has ended.
    fn fill(&mut self) -> io::Result<()> {
        while self.end - self.start < LONGEST_CHAR && !self.exhausted {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.exhausted = true,
                Ok(count) => self.end += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Takes the next character if it is `wanted`.
    pub(super) fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> io::Result<Option<char>> {
        self.fill()?;
        let next = self.encoding.decode(&self.buffer[self.start..self.end]);
        let Some((c, length)) = next.filter(|&(c, _)| wanted(c)) else { return Ok(None) };
        self.start += length;
        match c {
            '\n' if self.after_return => {}
            '\n' | '\r' => (self.line, self.column) = (self.line + 1, 1),
            '\u{FEFF}' => {}
            _ => self.column += 1,
        }
        self.after_return = c == '\r';
        Ok(Some(c))
    }

    /// The buffered bytes, if they may be read as ASCII.
    pub(super) fn buffered(&self) -> &[u8] {
        if self.encoding == Encoding::Bytes { &self.buffer[self.start..self.end] } else { &[] }
    }

    /// Passes over buffered bytes that make up `lines` whole lines, each ending in a line feed.
    pub(super) fn skip_lines(&mut self, bytes: usize, lines: usize) {
        if lines > 0 {
            self.start += bytes;
            (self.line, self.column) = (self.line + lines as u64, 1);
            self.after_return = false;
        }
    }
}
