//! Text in whichever encoding, and with whichever line ends, it was saved.

use std::borrow::Cow;

/// No character is longer than this, in any of the encodings.
pub(crate) const LONGEST_CHAR: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    /// UTF-8, with any byte that is not valid in it taken as Latin-1.
    Bytes,
    /// UTF-16 or UTF-32.
    Wide { width: usize, big_endian: bool },
}

impl Encoding {
    /// Our texts start with a byte-order mark or ASCII, so their zero bytes give the encoding away.
    pub(crate) fn detect(start: &[u8]) -> Encoding {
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
    #[inline]
    pub(crate) fn decode(self, bytes: &[u8]) -> Option<(char, usize)> {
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
                let mut units = bytes.chunks_exact(width).map(|unit| {
                    if big_endian {
                        unit.iter().fold(0, append)
                    } else {
                        unit.iter().rev().fold(0, append)
                    }
                });
                match (units.next()?, units.next()) {
                    (high @ 0xD800..0xDC00, Some(low @ 0xDC00..0xE000)) if width == 2 => {
                        (char::from_u32(0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00))?, 4)
                    }
                    (code, _) => {
                        (char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER), width)
                    }
                }
            }
        })
    }
}

/// A file without what editors add: a wide encoding, a byte-order mark, DOS's end-of-file mark, and
/// line ends other than a line feed. Other bytes stay as they are, even if they are not UTF-8.
pub(crate) fn normalised(bytes: &[u8]) -> Cow<'_, [u8]> {
    if Encoding::detect(bytes) != Encoding::Bytes {
        return with_line_feeds(decoded(bytes).as_bytes()).into_owned().into();
    }
    with_line_feeds(bytes)
}

/// The normalised file as text, with any byte that is not UTF-8 taken as Latin-1.
pub(crate) fn text(bytes: &[u8]) -> String {
    decoded(&normalised(bytes))
}

/// White space, with the invisible marks that editors and web pages leave, and DOS's end of file.
#[inline]
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}')
}

pub(crate) fn without_byte_order_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes)
}

fn with_line_feeds(bytes: &[u8]) -> Cow<'_, [u8]> {
    const END_OF_FILE: u8 = 0x1A;
    let bytes = without_byte_order_mark(bytes);
    let is_content = |byte: &u8| !byte.is_ascii_whitespace() && *byte != END_OF_FILE;
    let content = bytes.iter().rposition(is_content).map_or(0, |last| last + 1);
    let mark = bytes[content..].iter().position(|&byte| byte == END_OF_FILE);
    let bytes = &bytes[..mark.map_or(bytes.len(), |mark| content + mark)];
    if !bytes.contains(&b'\r') {
        return bytes.into();
    }
    let mut lines = Vec::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        lines.extend(line.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }));
        if let Some(line) = line.strip_suffix(b"\n") {
            let returns = line.iter().rev().take_while(|&&byte| byte == b'\r').count();
            lines.truncate(lines.len() - returns);
        }
    }
    lines.into()
}

fn decoded(mut bytes: &[u8]) -> String {
    let (encoding, mut text) = (Encoding::detect(bytes), String::with_capacity(bytes.len()));
    while let Some((c, length)) = encoding.decode(bytes) {
        text.push(c);
        bytes = &bytes[length..];
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_encoding_gives_the_same_text() {
        let units = || "\u{FEFF}aé😀".encode_utf16();
        for bytes in [
            "\u{FEFF}aé😀".into(),
            [b"a\xE9", "😀".as_bytes()].concat(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
            "aé😀".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ] {
            assert_eq!(super::text(&bytes), "aé😀");
        }
    }

    #[test]
    fn every_line_end_becomes_one_line_feed_and_other_bytes_stay() {
        for saved in [
            &b"1\n\n\xE9\n"[..],
            b"1\r\n\r\n\xE9\r\n\x1A",
            b"1\r\r\xE9\r",
            b"1\r\r\n\n\xE9\r\x1A\r\n",
            b"\xEF\xBB\xBF1\n\n\xE9\n",
        ] {
            assert_eq!(*super::normalised(saved), *b"1\n\n\xE9\n", "{saved:?}");
        }
    }
}
