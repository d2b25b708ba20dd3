//! Finds what C or C++ means otherwise on Windows, and rewrites it to have that meaning here.

use super::tokens::{Kind, code_tokens, tokens};

/// What a C or C++ program does that may work here and not on Windows.
pub(crate) struct WindowsHazards {
    pub(crate) uses_long: bool,
    pub(crate) uses_rand: bool,
    /// Whether it seems to draw from a range that 32767 may not cover.
    pub(crate) draws_widely: bool,
}

impl WindowsHazards {
    pub(crate) fn of(code: &str) -> WindowsHazards {
        let words = code_tokens(code);
        let shuffles = words.contains(&"random_shuffle");
        let is_wide = |call: &[&str]| {
            call[..4] == ["rand", "(", ")", "%"] && !call[4].parse().is_ok_and(|n: u64| n <= 32_768)
        };
        WindowsHazards {
            uses_long: rewrite(code, Long::Narrowed) != rewrite(code, Long::Kept),
            uses_rand: shuffles || words.windows(3).any(|call| call == ["rand", "(", ")"]),
            draws_widely: shuffles || words.windows(5).any(is_wide),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Long {
    /// `long` gets 32 bits, and so do its literals and formats.
    Narrowed,
    Kept,
}

/// Rewrites the parts of the preprocessor's output that come from the user's files.
pub(crate) fn rewrite_preprocessed(bytes: &[u8], long: Long) -> Vec<u8> {
    // As Latin-1, any bytes come through unchanged.
    let text: String = bytes.iter().copied().map(char::from).collect();
    let (mut rewritten, mut pending, mut is_system) = (String::new(), String::new(), false);
    for line in text.split_inclusive('\n') {
        // A line marker names the file of the lines below. Its flag 3 means a system header.
        let is_marker = matches!(line.as_bytes(), [b'#', b' ', b'0'..=b'9', ..]);
        if is_marker {
            is_system = line.rsplit('"').next().is_some_and(|flags| flags.contains('3'));
            rewritten += &rewrite(&std::mem::take(&mut pending), long);
        }
        *(if is_marker || is_system { &mut rewritten } else { &mut pending }) += line;
    }
    (rewritten + &rewrite(&pending, long)).chars().map(|c| c as u8).collect()
}

fn rewrite(text: &str, long: Long) -> String {
    const IN_A_TYPE: [&str; 7] =
        ["long", "int", "double", "signed", "unsigned", "const", "volatile"];
    let is_in_type = |(kind, word): &(Kind, &str)| *kind == Kind::Blank || IN_A_TYPE.contains(word);
    let all: Vec<(Kind, &str)> = tokens(text).collect();
    let mut rewritten = String::new();
    for run in all.chunk_by(|a, b| is_in_type(a) && is_in_type(b)) {
        let count = |wanted: &str| run.iter().filter(|(_, word)| *word == wanted).count();
        let is_narrowed = long == Long::Narrowed && count("long") % 2 == 1 && count("double") == 0;
        for &(kind, word) in run {
            match kind {
                Kind::Word if word == "long" && is_narrowed => {
                    rewritten += if count("int") == 0 { "int" } else { "" }
                }
                Kind::Word if word.starts_with(|c: char| c.is_ascii_digit()) => {
                    rewritten += &number(word, long)
                }
                Kind::Literal => rewritten += &formats(word, long),
                _ => rewritten += word,
            }
        }
    }
    rewritten
}

/// Without its one `L`, a literal has 32 bits if it fits and 64 if not, as on Windows.
fn number(literal: &str, long: Long) -> String {
    let lower = literal.to_lowercase();
    let is_real = lower.contains('.') || (lower.contains('e') && !lower.starts_with("0x"));
    let digits = lower.trim_end_matches(['u', 'l']);
    let is_long = !is_real && lower[digits.len()..].matches('l').count() == 1;
    match lower.strip_suffix("i64") {
        Some(digits) => format!("{digits}ll"),
        None if is_long && long == Long::Narrowed => literal.replace(['l', 'L'], ""),
        None => literal.to_owned(),
    }
}

/// Rewrites the sizes in the formats of `printf` and `scanf`.
fn formats(literal: &str, long: Long) -> String {
    let (mut rewritten, mut rest) = (String::new(), literal);
    while let Some(at) = rest.find('%') {
        let after =
            rest[at + 1..].trim_start_matches(|c: char| c.is_ascii_digit() || "-+#.*".contains(c));
        let size =
            [("I64", "ll"), ("I32", ""), ("l", if long == Long::Narrowed { "" } else { "l" })];
        let is_there = |(old, _): &(&str, &str)| {
            after.starts_with(old) && after[old.len()..].starts_with(['d', 'i', 'u', 'o', 'x', 'X'])
        };
        let percent = after.starts_with('%').then_some(("%", "%"));
        let (old, new) = size.into_iter().find(is_there).or(percent).unwrap_or_default();
        rewritten += &rest[..rest.len() - after.len()];
        rewritten += new;
        rest = &after[old.len()..];
    }
    rewritten + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_differs_on_windows_changes() {
        for (source, narrowed) in [
            ("long a; unsigned long int b;", "int a; unsigned  int b;"),
            ("1L << 40, 0xFFul, 5i64", "1 << 40, 0xFFu, 5ll"),
            (r#"f("%I64d %-9I64u %ld", 1'000L)"#, r#"f("%lld %-9llu %d", 1'000)"#),
        ] {
            assert_eq!(rewrite(source, Long::Narrowed), narrowed);
        }
        let same = r#"long long a = 1LL; long double b = 1e9L; f("long %lld %lf %%ld"); // long"#;
        assert_eq!(rewrite(same, Long::Narrowed), same);
        assert_eq!(rewrite(r#"long f("%ld%I64d")"#, Long::Kept), r#"long f("%ld%lld")"#);
    }

    #[test]
    fn system_headers_and_other_bytes_are_left_alone() {
        let text = b"# 1 \"/usr/a.h\" 1 3 4\nlong a;\n# 2 \"3.c\" 2\nlong \xE9;\n";
        let expected = b"# 1 \"/usr/a.h\" 1 3 4\nlong a;\n# 2 \"3.c\" 2\nint \xE9;\n";
        assert_eq!(rewrite_preprocessed(text, Long::Narrowed), expected);
    }
}
