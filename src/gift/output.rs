//! Compares an output with the one number that is expected.

/// Why `output` is not the one token `expected`, if it is not.
pub(super) fn mismatch(output: &str, expected: i64) -> Option<String> {
    let mut tokens = output.split_ascii_whitespace();
    let Some(first) = tokens.next() else { return Some("printed nothing".to_owned()) };
    let extra = tokens.count();
    Some(match first.parse::<i128>() {
        _ if extra > 0 => format!("printed {} tokens where one number is expected", extra + 1),
        _ if first == expected.to_string() => return None,
        Ok(number) if number == i128::from(expected) => {
            "printed the right number with a sign or leading zeros".to_owned()
        }
        Ok(_) => "printed the wrong number".to_owned(),
        Err(_) if first.parse::<f64>().is_ok() => {
            "printed a real number where an integer is expected".to_owned()
        }
        Err(_) if first.contains(char::REPLACEMENT_CHARACTER) => {
            "printed bytes that are not UTF-8".to_owned()
        }
        Err(_) => "printed something that is not a number".to_owned(),
    })
}

pub(super) fn excerpt(output: &str) -> String {
    const LONGEST: usize = 100;
    let tokens = output.split_ascii_whitespace().flat_map(|token| [" ", token]).skip(1);
    let mut chars = tokens.flat_map(str::chars);
    let start: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { start + "..." } else { start }
}
