//! Numbers as people read them, and users' text made harmless.

/// Shows control characters, and marks that reorder text, as escapes, so that a file's name or a
/// program's output cannot drive a terminal or break XML.
pub(crate) fn plain(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_hidden = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}');
        if (c.is_control() && c != '\t') || is_hidden {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Like `plain`, but line breaks stay.
pub(crate) fn plain_lines(text: &str) -> String {
    text.lines().map(plain).collect::<Vec<String>>().join("\n")
}

/// Writes 12345 as "12,345".
pub(crate) fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// Writes a number with its noun, as in "1 case" or "1,200 cases".
pub(crate) fn counted(number: u64, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", grouped(number)),
        (_, None) => format!("{} {noun}s", grouped(number)),
    }
}

/// Writes about three significant digits.
fn figure(value: f64) -> String {
    let decimals = [100.0, 10.0].iter().take_while(|&&step| value < step).count();
    format!("{value:.decimals$}")
}

pub(crate) fn ratio(own: f64, other: f64) -> String {
    format!("{}x", figure(own / other))
}

pub(crate) fn time(milliseconds: f64) -> String {
    match milliseconds {
        ..0.1 => format!("{} µs", figure(milliseconds * 1e3)),
        ..1e3 => format!("{} ms", figure(milliseconds)),
        _ => format!("{} s", figure(milliseconds / 1e3)),
    }
}

pub(super) fn memory(bytes: u64) -> String {
    format!("{} MB", bytes.div_ceil(1 << 20))
}

/// The first few items, and how many are left out.
pub(crate) fn listed(items: impl ExactSizeIterator<Item = impl ToString>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let shown = items.take(most).map(|item| item.to_string()).collect::<Vec<String>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats() {
        assert_eq!(plain("a\u{1b}[2J\u{9b}\r\u{202E}é"), "a\\u{1b}[2J\\u{9b}\\r\\u{202e}é");
        assert_eq!(
            [counted(1, "family"), counted(2, "family"), counted(50_000, "case")],
            ["1 family", "2 families", "50,000 cases"]
        );
        assert_eq!(
            [0.0123, 1.234, 123.4, 2500.0].map(time),
            ["12.3 µs", "1.23 ms", "123 ms", "2.50 s"]
        );
        assert_eq!(listed(1..6, 2), "1, 2 and 3 more");
    }
}
