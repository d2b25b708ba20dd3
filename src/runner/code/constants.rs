//! The whole numbers that a source spells out. Block sizes, thresholds and multipliers are among them.

use super::tokens::code_tokens;

/// Lists each number once, in the order of the source. `1 << 15` and `10 ** 5` count as one.
pub(crate) fn constants(source: &str, has_hash_comments: bool) -> Vec<u32> {
    let mut code = source.to_owned();
    if has_hash_comments {
        let lines: Vec<&str> = source.lines().flat_map(|line| line.split('#').next()).collect();
        // In Python, `//` divides.
        code = lines.join("\n").replace("//", "/");
    }
    let words = code_tokens(&code);
    let (mut found, mut rest) = (Vec::new(), &words[..]);
    while let [first, after @ ..] = rest {
        let base = number(first);
        let (value, used) = match (base, after) {
            (Some(base), ["<", "<", by, ..]) => {
                (number(by).and_then(|by| base.checked_mul(1_u32.checked_shl(by)?)), 3)
            }
            (Some(base), ["*", "*", by, ..]) => (number(by).and_then(|by| base.checked_pow(by)), 3),
            _ => (base, 0),
        };
        found.extend(value);
        rest = &after[used..];
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|value| seen.insert(*value));
    found
}

fn number(word: &str) -> Option<u32> {
    word.starts_with(|c: char| c.is_ascii_digit()).then_some(())?;
    let word = word.replace(['_', '\''], "").to_lowercase();
    let digits = word.split(['u', 'l', 'i', 'n']).next()?;
    match digits.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => {
            let value: f64 = digits.parse().ok()?;
            (f64::from(value as u32) == value).then_some(value as u32)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::constants;

    #[test]
    fn numbers_are_read_as_each_language_writes_them() {
        let cpp = "int B = 224, a2[1 << 15]; // 77\nlong k = 1'000LL * 2e5 + 0xFFu + 224 + 0.5 + 1e18; puts(\"88\");";
        assert_eq!(constants(cpp, false), [224, 32_768, 1_000, 200_000, 255]);
        let python = "# it's 77\nhalf = n // 317 + 10 ** 6 + 50_000 + (1 << 99)";
        assert_eq!(constants(python, true), [317, 1_000_000, 50_000]);
    }
}
