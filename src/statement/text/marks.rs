//! The marks that stand for a page's markup, whichever format it came in.

/// Formulas and typewriter text lie between characters of Unicode's private use area.
pub(crate) const MATH: char = '\u{E000}';
pub(crate) const MATH_END: char = '\u{E001}';
pub(crate) const CODE: char = '\u{E002}';
pub(crate) const CODE_END: char = '\u{E003}';
/// A line that starts or ends preformatted text.
pub(crate) const FENCE: &str = "```";

pub(crate) fn without_marks(text: &str) -> String {
    text.replace([MATH, MATH_END, CODE, CODE_END], "")
}
