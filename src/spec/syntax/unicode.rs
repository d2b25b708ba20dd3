//! The plain forms of the characters that typeset statements have.

use unicode_normalization::char::decompose_compatible;

/// One character stands for one, so that places in the text stay as they are.
pub(super) fn plain(c: char) -> char {
    match c {
        '∣' | '│' | '❘' | '¦' => '|',
        '‐' | '‑' | '‒' | '—' => '-',
        '•' | '・' | '･' | '◦' | '▪' | '‣' | '●' | '∙' | '✕' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        '。' => '.',
        '、' => ',',
        '\u{200C}' | '\u{200D}' | '\u{2060}' | '\u{2061}' | '\u{2063}' | '\u{AD}' => ' ',
        // These are the letterlike symbols, the small and the full-width forms, and the mathematical letters.
        '\u{2102}'..='\u{2149}'
        | '\u{FE50}'..='\u{FE6B}'
        | '\u{FF01}'..='\u{FF5E}'
        | '\u{1D400}'..='\u{1D7FF}' => compatible(c).unwrap_or(c),
        _ => c,
    }
}

/// What a character such as ₁ or ₙ is a subscript of.
pub(super) fn subscript(c: char) -> Option<char> {
    let is_subscript = matches!(c, '₀'..='₋' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ');
    compatible(c).filter(|_| is_subscript)
}

fn compatible(c: char) -> Option<char> {
    let mut parts = Vec::new();
    decompose_compatible(c, |part| parts.push(part));
    parts.pop().filter(|_| parts.is_empty())
}
