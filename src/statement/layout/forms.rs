//! Finds the forms of a query, such as `1 i x` and `2 l r`, wherever a page lists them.

use super::format;
use super::node::{Item, Node};
use crate::statement::pattern::regex;
use crate::statement::text::marks::without_marks;
use crate::statement::text::{Lexer, Mode};

const MOST_FORMS: usize = 10;

/// The forms in the first of the sections that has several. A form is a number, a sign or a quoted
/// word, and then variables.
pub(crate) fn forms(lexer: &mut Lexer, sections: &[&str]) -> Vec<Vec<Node>> {
    let found = sections.iter().map(|section| forms_in(lexer, section)).find(|all| all.len() > 1);
    found.unwrap_or_default()
}

fn forms_in(lexer: &mut Lexer, section: &str) -> Vec<Vec<Node>> {
    let listed = regex!(
        r#"(?m)(?:^\s*(?:[-*•] |\d\. )?\s*|(?:form|format|as|or|and|type \w+|:|,) +)["“«]?\u{E000}?(\d|[-+?!])\u{E001}?((?: +\u{E000}?[A-Za-z](?:_\{?\w\}?|[ij])?\u{E001}?)*)\u{E001}?["”»]? *(?:$|[:—–(.,;]|- |or |and )"#
    );
    let quoted = regex!(
        r#"["“«\u{E002}]\u{E000}?([A-Za-z]+|\d|[-+?!])\u{E001}?\u{E003}?((?: +\u{E000}?[A-Za-z](?:_\{?\w\}?|[ij])?\u{E001}?)*)[\u{E003}"”»]"#
    );
    let text = regex!(r" +").replace_all(section, " ");
    let text = regex!(r#"\n([ "”»])"#).replace_all(&text, "$1");
    let mut found: Vec<(usize, String, String)> = Vec::new();
    for form in listed.captures_iter(&text).chain(quoted.captures_iter(&text)) {
        let Some(start) = form.get(1) else { continue };
        // A form with no variables is only one if it is an item of a list.
        let line = &text[text[..start.start()].rfind('\n').map_or(0, |at| at + 1)..];
        let is_item = regex!(r#"^\s*(?:[-*•] )?["“«\u{E002}\u{E000}]*(?:[A-Za-z]+[\u{E003}"”»]|[\d+?!-])[\u{E001}\u{E003}"”»]* *(?:[:—–]|- )"#).find(line);
        let is_item =
            is_item.is_some_and(|item| text.len() - line.len() + item.end() > start.start());
        if (!form[2].is_empty() || is_item)
            && found.iter().all(|(_, known, _)| known != start.as_str())
        {
            found.push((start.start(), start.as_str().to_owned(), without_marks(&form[2])));
        }
    }
    found.sort();
    let is_list =
        found.len() <= MOST_FORMS && found.iter().any(|(.., variables)| !variables.is_empty());
    let nodes = |(_, start, variables): (usize, String, String)| {
        let mut rest = format::line(&lexer.lex(&variables, Mode::Format), &[]).unwrap_or_default();
        rest.iter_mut().for_each(|node| node.starts_line = false);
        [vec![Node::new(Item::Literal(start))], rest].concat()
    };
    found.into_iter().filter(|_| is_list).map(nodes).collect()
}
