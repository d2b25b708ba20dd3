//! Reads XML, with the place of each error.

use anyhow::{Context, Result, anyhow, ensure};
use roxmltree::{Document, Node};

/// The parser recurses, so deeper documents are refused before it sees them.
const MOST_DEPTH: i32 = 100;

pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    ensure!(depth(text) < MOST_DEPTH, "its elements nest more than {MOST_DEPTH} deep");
    // A DTD is refused, and with it every entity that could expand.
    Document::parse(text)
        .map_err(|error| anyhow!("line {}, column {}: {error}", error.pos().row, error.pos().col))
}

fn depth(text: &str) -> i32 {
    let depths = text.split('<').scan(0, |depth, tag| {
        let opens = tag.split('>').next().is_some_and(|inside| !inside.ends_with(['/', '?', '-']));
        *depth += if tag.starts_with('/') { -1 } else { i32::from(opens) };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

pub(super) fn all<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |node| node.has_tag_name(name))
}

pub(super) fn child<'a>(node: Node<'a, 'a>, name: &str) -> Result<Node<'a, 'a>> {
    let missing = || format!("{}: <{}> has no <{name}>", place(node), node.tag_name().name());
    node.children().find(|node| node.has_tag_name(name)).with_context(missing)
}

pub(super) fn place(node: Node) -> String {
    let position = node.document().text_pos_at(node.range().start);
    format!("line {}, column {}", position.row, position.col)
}

pub(super) fn value<T>(node: Node, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
    let (name, text) = (node.tag_name().name(), node.text().unwrap_or_default().trim());
    parse(text).with_context(|| format!("{}: <{name}> cannot be {text:?}", place(node)))
}
