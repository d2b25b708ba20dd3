//! Gives each symbol one spelling, and turns the markup inside a paragraph into marks.

use super::marks::{CODE, CODE_END, MATH, MATH_END};
use crate::statement::pattern::regex;
use regex_lite::Captures;
use unicode_normalization::UnicodeNormalization;

/// The symbol that a TeX command draws, if it is one that matters here.
pub(crate) fn symbol_of(command: &str) -> Option<char> {
    Some(match command {
        "le" | "leq" | "leqq" | "leqslant" => '≤',
        "ge" | "geq" | "geqq" | "geqslant" => '≥',
        "ne" | "neq" => '≠',
        "lt" => '<',
        "gt" => '>',
        "times" | "cdot" | "ast" => '*',
        "dots" | "ldots" | "cdots" | "dotsc" | "dotsb" | "vdots" | "ddots" => '…',
        "lvert" | "rvert" | "vert" | "mid" => '|',
        "lfloor" => '⌊',
        "rfloor" => '⌋',
        "sum" => '∑',
        "in" => '∈',
        "Rightarrow" | "implies" => '⇒',
        "lbrace" | "{" => '{',
        "rbrace" | "}" => '}',
        "bmod" | "mod" | "%" => '%',
        "#" => '#',
        "alpha" => 'α',
        "ell" => 'l',
        _ => return None,
    })
}

/// Italic and full-width forms become plain ones, and raised or lowered ones get TeX's markup.
pub(crate) fn plain_characters(text: &str) -> String {
    let scripts = [(regex!("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿ]+"), '^'), (regex!("[₀-₉₊₋ᵢⱼₖₘₙ]+"), '_')];
    let text = scripts.iter().fold(text.to_owned(), |text, (run, sign)| {
        run.replace_all(&text, |found: &Captures| format!("{sign}{{{}}}", &found[0])).into_owned()
    });
    let plain = |c: char| match c {
        '≦' | '⩽' => Some('≤'),
        '≧' | '⩾' => Some('≥'),
        '−' | '‐' => Some('-'),
        '⋅' | '·' | '×' | '∗' => Some('*'),
        '⋯' | '⋮' | '︙' => Some('…'),
        '∣' => Some('|'),
        '⁄' => Some('/'),
        '。' => Some('.'),
        'Σ' => Some('∑'),
        '\u{200B}' | '\u{FEFF}' | '\u{2061}'..='\u{2063}' => None,
        c => Some(c),
    };
    let text: String = text.nfkc().filter_map(plain).collect();
    let text = text.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠");
    // KaTeX draws "not equal" as a stroke from its own font and an equals sign.
    let text = regex!("\n?\u{E020}\n?=").replace_all(&text, "≠");
    regex!(r"\.{2,}|\. \. \.").replace_all(&text, "…").into_owned()
}

/// Text whose only TeX is `_`, `^`, braces, `\frac` and commands that are not known.
pub(crate) fn with_marks(text: &str) -> String {
    let math = regex!(
        r"(?s)\$\$\$(.+?)\$\$\$|\$\$(.+?)\$\$|\$([^$]{1,400})\$|\\\((.+?)\\\)|\\\[(.+?)\\\]"
    );
    let code = regex!(r"\\(?:texttt|mathtt|t)\{([^{}]*)\}|\{\\tt ([^{}]*)\}|`([^`\n]+)`");
    let between = |start: char, end: char| {
        move |found: &Captures| {
            let inside = found.iter().skip(1).flatten().next().map_or("", |inside| inside.as_str());
            format!("{start}{inside}{end}")
        }
    };
    let text = math.replace_all(text, between(MATH, MATH_END));
    let text = code.replace_all(&text, between(CODE, CODE_END));
    let text = regex!(r"(\d)\u{E001} \u{E000}(000)").replace_all(&text, "$1 $2");
    let text = regex!(r"\b(\d+|one)(\u{E001}?) (thousand|million|billion)s?\b").replace_all(
        &text,
        |found: &Captures| {
            let zeros = 3 + 3 * ["thousand", "million"]
                .iter()
                .take_while(|word| **word != &found[3])
                .count();
            format!("{}{}{}", found[1].replace("one", "1"), "0".repeat(zeros), &found[2])
        },
    );
    let text = regex!(r"\b\d{1,3}(?:\.\d{3}){2,}")
        .replace_all(&text, |found: &Captures| found[0].replace('.', ""));
    let text = regex!(r"\\not\s*=").replace_all(&text, "≠");
    let text = regex!(r"\{\\(?:rm|bf|it|em) +([^{}]*)\}|\\(?:text\w*|math\w+|operatorname|emph|mbox|underline)\s*\{([^{}]*)\}|\*\*([^*\n]+)\*\*").replace_all(&text, "$1$2$3");
    let text = regex!(r"\\([a-zA-Z]+|.)").replace_all(&text, |found: &Captures| match &found[1] {
        "," | ";" | ":" | " " | "quad" | "qquad" | "\\" => " ".to_owned(),
        "!" | "left" | "right" | "displaystyle" | "limits" | "big" | "Big" | "noindent" | "rm" => {
            String::new()
        }
        "dfrac" | "tfrac" => "\\frac".to_owned(),
        word @ ("min" | "max" | "_" | "*") => word.to_owned(),
        command => symbol_of(command).map_or_else(|| found[0].to_owned(), String::from),
    });
    // Older pages of Codeforces have a space after a minus sign, which then looks like a dash.
    let text = regex!(r"((?:[(,≤<≥>=≠]|\b(?:between|from|where))[ \u{E000}]*-) +(\d)")
        .replace_all(&text, "$1$2");
    let text = regex!(r"\\hspace\{[^{}]*\}|~").replace_all(&text, " ");
    regex!(r"-{2,3}").replace_all(&text.replace("{,}", ","), "—").into_owned()
}
