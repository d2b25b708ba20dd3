//! Turns the structure of LaTeX and Markdown into headings, bullets and fences.

use crate::statement::pattern::regex;
use crate::statement::text::marks::FENCE;
use regex_lite::Regex;

pub(super) fn to_text(source: &str) -> String {
    let is_latex =
        regex!(r"\\(?:(?:sub)?section\*?\{|InputFile|begin\{problem\})").is_match(source);
    let text = if is_latex { from_latex(source) } else { source.to_owned() };
    regex!(r"(?m)^[ \t]*(?:```|~~~)[\w \t]*$").replace_all(&text, FENCE).into_owned()
}

fn from_latex(source: &str) -> String {
    let rewrites: [(&Regex, &str); 13] = [
        (regex!(r"(?m)(^|[^\\])%.*$"), "$1"),
        (
            regex!(r"\\begin\{problem\}\{.*\}\{(.*)\}\{(.*)\}\{(.*)\}\{(.*)\}"),
            "input: $1\noutput: $2\ntime limit: $3\nmemory limit: $4",
        ),
        (regex!(r"\\(?:(?:sub)*section|paragraph)\*?\{([^{}]*)\}"), "\n# $1\n"),
        (regex!(r"\\(Input|Output)File\b"), "\n$1\n"),
        (regex!(r"\\(Examples?|Notes?|Scoring|Constraints|Interaction)\b"), "\n$1\n"),
        (
            regex!(r"\\exmp\{([^{}]*)\}\s*\{([^{}]*)\}"),
            "\nSample Input\n```\n$1\n```\nSample Output\n```\n$2\n```\n",
        ),
        (regex!(r"\\(?:begin|end)\{(?:verbatim|lstlisting)\}"), "\n```\n"),
        (regex!(r"(?s)\\begin\{figure\}.*?\\end\{figure\}"), "\n"),
        (
            regex!(r"\\(?:begin|end)\{(?:itemize|enumerate|center|problem|example|description)\}"),
            "\n\n",
        ),
        (regex!(r"\\item\b\s*"), "\n\n- "),
        (regex!(r"\\verb(?:\|([^|\n]*)\||\+([^+\n]*)\+|!([^!\n]*)!)"), "\u{E002}$1$2$3\u{E003}"),
        (regex!(r"``([^\n]{0,40}?)''"), "“$1”"),
        (regex!(r"(?:\{\\tt )?`([^\n`]{1,20}?)'\}?"), "“$1”"),
    ];
    let rewrite =
        |text: String, (from, to): &(&Regex, &str)| from.replace_all(&text, *to).into_owned();
    rewrites.iter().fold(source.to_owned(), rewrite)
}
