//! Text in whichever encoding it was saved.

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

/// A whole file as text, without its byte-order mark.
pub(crate) fn decoded(mut bytes: &[u8]) -> String {
    let (encoding, mut text) = (Encoding::detect(bytes), String::with_capacity(bytes.len()));
    while let Some((c, length)) = encoding.decode(bytes) {
        if c != '\u{FEFF}' || !text.is_empty() {
            text.push(c);
        }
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
            assert_eq!(super::decoded(&bytes), "aé😀");
        }
    }
}
