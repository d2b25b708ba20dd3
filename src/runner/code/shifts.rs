//! Rewrites `1 << n` in C++, so that `checked_shift.h` sees each such shift.

use super::tokens::{Kind, tokens};

/// `None` if there is no such shift. The lines keep their numbers.
pub(crate) fn with_checked_shifts(text: &str) -> Option<String> {
    let mut all: Vec<(Kind, String)> = tokens(text).map(|(kind, it)| (kind, it.into())).collect();
    let code: Vec<usize> = (0..all.len()).filter(|&at| all[at].0 != Kind::Blank).collect();
    let mut has_changed = false;
    for window in code.windows(6) {
        let [earlier, before, one, less, again, count] =
            [0, 1, 2, 3, 4, 5].map(|it| &*all[window[it]].1);
        let number = match &*one.to_lowercase() {
            "1" => "int",
            "1l" | "1ll" => "long long",
            _ => continue,
        };
        let operator = if ["(", "="].contains(&before) { earlier } else { before };
        // In `cout << 1 << x` nothing is shifted, and a bit of a mask may well be the sign bit.
        let is_meant = (earlier, before) == ("<", "<")
            || ["&", "|", "^", "~"].contains(&operator)
            || count.starts_with(|c: char| c.is_ascii_digit());
        if (less, again) == ("<", "<") && !is_meant {
            all[window[2]].1 = format!("(GiftbenchOne<{number}>{{__LINE__}})");
            has_changed = true;
        }
    }
    has_changed.then(|| all.into_iter().map(|(_, token)| token).collect())
}

#[cfg(test)]
mod tests {
    use super::with_checked_shifts;

    #[test]
    fn only_a_power_of_two_that_is_computed_is_rewritten() {
        assert_eq!(
            with_checked_shifts("for (; m < 1LL << n;)").unwrap(),
            "for (; m < (GiftbenchOne<long long>{__LINE__}) << n;)"
        );
        for kept in ["cout << 1 << n;", "m = m & (1 << i);", "m |= 1 << i;", "int a[1 << 20];"] {
            assert_eq!(with_checked_shifts(kept), None, "{kept}");
        }
    }
}
