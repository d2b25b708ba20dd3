//! How an output with the right tokens may still differ from the answer for a stricter judge.

use super::comparison::tokens;

/// Names the first line that is broken or indented otherwise. Spaces at the end of a line, and
/// empty lines at the end of the output, do not count.
pub(crate) fn layout_difference(expected: &[u8], got: &[u8]) -> Option<String> {
    fn lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
        text.trim_ascii_end().split(|&byte| byte == b'\n').map(|line| {
            let line = line.trim_ascii_end();
            (tokens(line).count(), &line[..line.len() - line.trim_ascii_start().len()])
        })
    }
    if expected.trim_ascii_end() == got.trim_ascii_end() {
        return None;
    }
    let (line, (wanted, printed)) =
        (1..).zip(lines(expected).zip(lines(got))).find(|(_, (a, b))| a != b)?;
    Some(match (wanted.0, printed.0) {
        (a, b) if a == b => format!("line {line} has other leading spaces than in the answer"),
        (_, 0) => format!("line {line} is empty, unlike in the answer"),
        _ => format!("the line break after line {line} is not where the answer has it"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_breaks_and_leading_spaces_count_and_trailing_ones_do_not() {
        for (got, said) in [
            ("1 2\n 3", ""),
            ("1 2 \r\n 3\t\n\n\n", ""),
            ("1  2\n 3\n", ""),
            ("1 2\n3\n", "line 2 has other leading spaces"),
            (" 1 2\n 3\n", "line 1 has other leading spaces"),
            ("1 2\n\n 3\n", "line 2 is empty"),
            ("1 2 3\n", "line break after line 1"),
            ("1\n2\n3\n", "line break after line 1"),
        ] {
            let found = layout_difference(b"1 2\n 3\n", got.as_bytes()).unwrap_or_default();
            assert!(found.contains(said) && found.is_empty() == said.is_empty(), "{got}: {found}");
        }
    }
}
