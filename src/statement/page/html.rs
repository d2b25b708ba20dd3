//! Turns a saved web page into text, with one copy of each formula.

use crate::statement::pattern::regex;
use crate::statement::text::marks::{CODE, CODE_END, FENCE, MATH, MATH_END};
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

const BLOCKS: [&str; 20] = [
    "p",
    "div",
    "section",
    "article",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "ul",
    "ol",
    "table",
    "tr",
    "center",
    "dl",
    "dt",
    "dd",
    "blockquote",
    "footer",
];
const EMPTY: [&str; 10] =
    ["br", "hr", "img", "input", "meta", "link", "wbr", "col", "area", "source"];
const HIDDEN: [&str; 8] =
    ["script", "style", "title", "svg", "button", "select", "textarea", "noscript"];
/// These hold a drawing of a formula whose source is on the page too, or a button.
const HIDDEN_CLASSES: [&str; 6] =
    ["katex-html", "MathJax", "MJX", "mjx-", "input-output-copier", "btn-copy"];
const MAX_DEPTH: usize = 500;

pub(super) fn is_html(text: &str) -> bool {
    regex!(r"(?i)</(?:p|div|pre|h[1-6]|html)>").is_match(text)
}

/// An element that is open.
struct Element {
    name: String,
    /// What is written when it ends.
    end: String,
    is_hidden: bool,
    is_preformatted: bool,
}

struct Writer {
    text: String,
    open: Vec<Element>,
    /// AtCoder has both languages on one page.
    has_english: bool,
    /// Whether formulas come with their TeX, so that their MathML can be left out.
    has_tex: bool,
}

pub(super) fn to_text(html: &str) -> String {
    let (has_english, has_tex) = (html.contains("lang-en"), html.contains("application/x-tex"));
    let mut writer = Writer { text: String::new(), open: Vec::new(), has_english, has_tex };
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
        match token {
            Token::StartTag(tag) => writer.start(&tag),
            Token::EndTag(tag) => writer.end(&String::from_utf8_lossy(&tag.name)),
            Token::String(text) => writer.write(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    writer.text
}

impl Writer {
    fn start(&mut self, tag: &StartTag<()>) {
        let name = String::from_utf8_lossy(&tag.name).into_owned();
        let attribute = |key: &str| {
            let value = tag.attributes.get(key.as_bytes());
            value.map(|value| String::from_utf8_lossy(value).into_owned()).unwrap_or_default()
        };
        let (class, parent) = (attribute("class"), self.open.last());
        let is_tex = attribute("type").starts_with("math/tex") || name == "annotation";
        let is_hidden = match parent.is_some_and(|parent| parent.is_hidden) {
            is_inside_hidden if is_tex => is_inside_hidden,
            true => true,
            false => {
                HIDDEN.contains(&&*name)
                    || HIDDEN_CLASSES.iter().any(|hidden| class.contains(hidden))
                    || (self.has_english && class.contains("lang-ja"))
                    || (self.has_tex && matches!(&*name, "mi" | "mo" | "mn" | "mtext"))
            }
        };
        let is_preformatted = name == "pre" || parent.is_some_and(|parent| parent.is_preformatted);
        let (start, end): (String, String) = match &*name {
            _ if is_hidden => Default::default(),
            "pre" => (format!("\n{FENCE}\n"), format!("\n{FENCE}\n")),
            "br" => ("\n".into(), String::new()),
            "div" if is_preformatted => (String::new(), "\n".into()),
            "li" => ("\n\n- ".into(), "\n\n".into()),
            "td" | "th" => (String::new(), "\t".into()),
            "sup" => ("^{".into(), "}".into()),
            "sub" => ("_{".into(), "}".into()),
            "code" | "tt" | "kbd" | "samp" if is_preformatted => Default::default(),
            "code" | "tt" | "kbd" | "samp" => (CODE.into(), CODE_END.into()),
            _ if class.contains("tex-font-style-tt") => (CODE.into(), CODE_END.into()),
            _ if name == "var" || is_tex || class.contains("tex-span") => {
                (MATH.into(), MATH_END.into())
            }
            _ if BLOCKS.contains(&&*name) => ("\n\n".into(), "\n\n".into()),
            _ => Default::default(),
        };
        self.text += &start;
        if !EMPTY.contains(&&*name) && !tag.self_closing && self.open.len() < MAX_DEPTH {
            self.open.push(Element { name, end, is_hidden, is_preformatted });
        }
    }

    /// Elements that were left open end with the one around them.
    fn end(&mut self, name: &str) {
        if let Some(at) = self.open.iter().rposition(|element| element.name == name) {
            self.text.extend(self.open.drain(at..).rev().map(|element| element.end));
        }
    }

    fn write(&mut self, text: &str) {
        match self.open.last() {
            Some(element) if element.is_hidden => {}
            Some(element) if element.is_preformatted => self.text += text,
            _ => self.text += &regex!(r"\s+").replace_all(text, " "),
        }
    }
}
