//! A stream of characters with their places, in whichever encoding the file was saved.

use crate::encoding::{Encoding, LONGEST_CHAR};
use std::io::{self, Read};

/// The buffer is small enough to stay in the cache and to cost few page faults.
const BUFFER: usize = 32 << 10;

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
