//! Whether two outputs that differ look like two right answers.

use super::comparison::{number, tokens};

const ADVICE: &str = "if several answers are right, add --checker";

/// The first tokens with which a program says that there is no solution.
const REFUSALS: [&str; 4] = ["no", "-1", "impossible", "none"];

/// It is asked only where no other cause explains the difference.
pub(super) fn hint(expected: &[u8], got: &[u8]) -> Option<String> {
    let (ours, theirs): (Vec<&[u8]>, Vec<&[u8]>) =
        (tokens(expected).collect(), tokens(got).collect());
    let (wanted, printed) = ours.iter().zip(&theirs).find(|(a, b)| a != b)?;
    let is_refusal =
        |token: &[u8]| REFUSALS.iter().any(|it| token.eq_ignore_ascii_case(it.as_bytes()));
    let (our_lines, their_lines) = (widths(expected), widths(got));
    // A lone number or verdict on each line is what a problem with one answer prints for each test.
    let is_plain = |token: &&[u8]| token.len() < 4 || number::<f64>(token).is_some();
    let is_list_of_results = our_lines.iter().chain(&their_lines).all(|&width| width == 1)
        && our_lines.len() == their_lines.len()
        && ours.iter().chain(&theirs).all(is_plain)
        && !starts_with_count_or_yes(&ours);
    let sign = if ours.len() == theirs.len() && sorted(&ours) == sorted(&theirs) {
        "the same tokens are there in another order"
    } else if is_refusal(wanted) || is_refusal(printed) {
        // Whether there is a solution at all is the same in every right answer.
        return None;
    } else if ours.len() == 1 && theirs.len() == 1 {
        (!is_plain(wanted) && wanted.len() == printed.len())
            .then_some("the two words have the same length")?
    } else if is_list_of_results {
        return None;
    } else if ours[0] == theirs[0] {
        "the two outputs start alike, and differ later"
    } else if our_lines == their_lines {
        "the two outputs have the same shape"
    } else {
        (ours.len() > 1 && theirs.len() > 1).then_some("the answer has several tokens")?
    };
    Some(format!("{sign}; {ADVICE}"))
}

/// Whether a likely cause is one that [`hint`] gave.
pub(crate) fn is_hint(cause: &str) -> bool {
    cause.ends_with(ADVICE)
}

fn starts_with_count_or_yes(all: &[&[u8]]) -> bool {
    let is_count = all.len() > 1 && number(all[0]) == Some(all.len() - 1);
    is_count || all[0].eq_ignore_ascii_case(b"yes")
}

/// The number of tokens on each line that has any.
fn widths(text: &[u8]) -> Vec<usize> {
    let all = text.split(|&byte| byte == b'\n').map(|line| tokens(line).count());
    all.filter(|&width| width > 0).collect()
}

fn sorted<'a>(all: &[&'a [u8]]) -> Vec<&'a [u8]> {
    let mut all = all.to_vec();
    all.sort_unstable();
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_construction_gets_the_hint_and_a_plain_result_does_not() {
        for (expected, got, sign) in [
            ("2 1 3", "3 2 1", "another order"),
            ("1\n2\n", "2\n1\n", "another order"),
            ("YES\n1 4", "YES\n2 3", "start alike"),
            ("YES\n4", "YES\n3", "start alike"),
            ("2\n1\n4", "2\n2\n3", "start alike"),
            ("1 5", "2 4", "same shape"),
            ("2\n1 4", "3\n1 2 2", "several tokens"),
            ("abba", "baab", "same length"),
            ("ab.#\n#..a", ".ab#\n#..a", "same shape"),
            ("7", "8", ""),
            ("12345", "12346", ""),
            ("7\n3\n9", "7\n4\n9", ""),
            ("YES\n1 4", "NO", ""),
            ("YES\nYES", "YES\nNO", ""),
            ("3 4", "-1", ""),
            ("3 4", "3", ""),
            ("3 4", "", ""),
        ] {
            let found = hint(expected.as_bytes(), got.as_bytes()).unwrap_or_default();
            assert!(found.contains(sign) && found.is_empty() == sign.is_empty(), "{got}: {found}");
        }
    }
}
