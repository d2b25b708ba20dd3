//! GCC cannot check implicit conversions as the program runs, but it can list them as it compiles.

use crate::runner::code::tokens::code_tokens;

/// The flags that make GCC list them. The list is no error, whatever the user's flags say.
pub(super) const LIST_CONVERSIONS: &str = "-Wconversion -Wno-error=conversion";

/// The lines of `text` that put a signed 64-bit number into an `int`, by GCC's messages about the
/// file with this name. A remainder fits as a rule, and so does a difference of iterators, which
/// is a plain `long`.
pub(super) fn narrowing_lines(messages: &str, file: &str, text: &str) -> Vec<usize> {
    let line_of = |message: &str| {
        let (place, said) = message.split_once(": warning: conversion from ")?;
        let number: usize = place.split_once(file)?.1.split(':').nth(1)?.parse().ok()?;
        let said = said.replace(['‘', '’'], "'");
        let (from, to) = said.split_once(" to ")?;
        let code = text.lines().nth(number.checked_sub(1)?)?;
        let adds_up = ["+=", "*="].iter().any(|sign| code.contains(sign));
        let is_wide = from.contains("'long long int'") || (from.contains("'long int'") && adds_up);
        (is_wide && to.contains("'int'") && !code_tokens(code).contains(&"%")).then_some(number)
    };
    let mut lines: Vec<usize> = messages.lines().filter_map(line_of).collect();
    lines.dedup();
    lines
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sum_is_listed_and_a_remainder_or_a_size_is_not() {
        let text = "sum += x;\nint r = x % m;\nint n = a.size();\n";
        let warning = |line: usize, from: &str| {
            format!(
                "/d/a.cpp:{line}:5: warning: conversion from ‘{from}’ to ‘int’ may change value\n"
            )
        };
        let messages = warning(1, "long long int")
            + &warning(2, "long long int")
            + &warning(3, "long unsigned int");
        assert_eq!(super::narrowing_lines(&messages, "a.cpp", text), [1]);
    }
}
