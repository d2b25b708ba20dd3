//! Regular expressions that are compiled once, with abbreviations for the parts of a sentence.

use regex_lite::Regex;

/// The placeholders are those of [`Sentence::pattern`](super::text::Sentence::pattern).
const ABBREVIATIONS: [(&str, &str); 9] = [
    (
        "@LETTERS",
        "(?:(?:lower|upper|case|lowercase|uppercase|small|capital|english|latin|decimal|or|and|-) )*(?:character|letter|digit|symbol)",
    ),
    (
        "@AT_MOST",
        "(?:(?:does|do|will|would|should|must|can|shall) not exceed|(?:doesn't|don't|won't|cannot|never|not) exceed(?:s|ing)?|at most|up to|(?:no|not) (?:more|greater|larger|longer|bigger) than|(?:less|smaller) than or equal to|bounded by|≤)",
    ),
    (
        "@AT_LEAST",
        "(?:at least|(?:no|not) (?:less|fewer|smaller|shorter) than|(?:greater|larger|more) than or equal to|≥)",
    ),
    (
        "@ADJECTIVES",
        "(?:(?:positive|non|negative|nonnegative|distinct|different|pairwise|unique|space|separated|single|binary|empty|nonempty|real|decimal|floating|point|prime|odd|even|natural|lowercase|uppercase|english|latin|integer|more|-|,) )*",
    ),
    ("@IS", "(?:(?:is|are|will be|be) (?:guaranteed to be )?(?:(?:all|both|each|always|also) )*)"),
    ("@LITERAL", r"(?:[QE]\d+)"),
    ("@X", r"(?:[VE]\d+|zero|one|two|three|four|five|six|seven|eight|nine|ten)\b"),
    ("@V", r"V\d+"),
    ("@E", r"E\d+"),
];

pub(super) fn compile(pattern: &str) -> Regex {
    let expand = |text: String, (short, long): &(&str, &str)| text.replace(short, long);
    Regex::new(&ABBREVIATIONS.iter().fold(pattern.to_owned(), expand))
        .expect("the patterns are constants")
}

macro_rules! regex {
    ($pattern:expr) => {{
        static REGEX: std::sync::LazyLock<regex_lite::Regex> =
            std::sync::LazyLock::new(|| $crate::statement::pattern::compile($pattern));
        &*REGEX
    }};
}
pub(super) use regex;
