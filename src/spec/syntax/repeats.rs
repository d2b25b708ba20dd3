//! Reads a `repeat` of the layout, with a count or with `until`.

use super::build::Block;
use super::layout::Layout;
use super::lex::Token;
use super::terms::Term;
use crate::spec::model::{Ending, Expr, Kind, Name, NameId, Node, Parsed, ScopeId};

impl Layout<'_, '_> {
    /// Reads one item, which is several nodes if it is a `repeat` with a last line.
    pub(super) fn items(&mut self, block: &Block, is_inline: bool) -> Parsed<Vec<Node>> {
        let place = self.tokens.place();
        if !self.tokens.takes("repeat") {
            return Ok(vec![self.item(block, is_inline)?]);
        }
        // `until` may also be a name that is used as a count.
        let is_until = self.tokens.sees("until")
            && (self.spec.occurrences("until").is_empty()
                || matches!(self.tokens.rest[1].token, Token::Quoted(_))
                || self.tokens.rest[1].token.is("end"));
        if !is_until {
            let count = self.tokens.term()?;
            let inside = self.inside(block, &count)?;
            return Ok(vec![self.rows(&inside, is_inline)?]);
        }
        self.tokens.advance();
        let tokens = self.last_line()?;
        let count = self.spec.add_name(block, "", place, Kind::Number(0))?;
        let scope = self.spec.add_scope(block, Expr::Name(count), "of rows", place)?;
        let inside = Block { scope, guards: block.guards.clone(), depth: block.depth + 1 };
        let mut nodes = vec![self.rows(&inside, is_inline)?];
        let own = &self.spec.scopes[scope];
        let is_in_each_row =
            |(_, name): &(NameId, &Name)| name.scope == scope && name.guards == own.guards;
        let first = self.spec.tokens().find(is_in_each_row).map(|(_, name)| &name.text);
        let first = first.or(own.index_names.first()).map_or("i", |text| text).to_owned();
        nodes.extend(tokens.iter().cloned().map(Node::Literal));
        nodes.extend((!is_inline && !tokens.is_empty()).then_some(Node::LineEnd));
        self.spec.names[count].text = format!("count({first})");
        let derived = self.spec.scopes[scope].count;
        self.spec.names[derived].text = format!("count({first})");
        self.spec.scopes[scope].ending = Some(Ending { count, tokens });
        Ok(nodes)
    }

    /// Reads what follows `until`. The end of the file has no tokens.
    fn last_line(&mut self) -> Parsed<Vec<String>> {
        let mut tokens: Vec<String> = Vec::new();
        if ["end", "EOF", "eof"].iter().any(|word| self.tokens.takes(word)) {
            return Ok(tokens);
        }
        loop {
            let sign = if self.tokens.takes("-") { "-" } else { "" };
            match self.tokens.peek() {
                Token::Quoted(text) => tokens.extend(text.split_whitespace().map(str::to_owned)),
                Token::Number(..) => tokens.push(format!("{sign}{}", self.tokens.rest[0].digits())),
                _ if tokens.is_empty() => {
                    return self.tokens.unexpected(
                        "`end`, or the last line in quotes as in repeat until \"0 0\"",
                    );
                }
                _ => return Ok(tokens),
            }
            self.tokens.advance();
        }
    }

    /// Reads the rest of a `repeat`: the name of its index, if it has one, and its block.
    fn rows(&mut self, inside: &Block, is_inline: bool) -> Parsed<Node> {
        if self.tokens.takes("as") {
            let Token::Name(text) = self.tokens.peek() else {
                return self.tokens.unexpected("a name for the row's number, as in repeat n as i");
            };
            let index = self.spec.scopes[inside.scope].index;
            let is_taken = |&id: &NameId| id != index && self.spec.is_visible(id, inside);
            if self.spec.occurrences(text).iter().any(is_taken) {
                return self.tokens.place().fail(format!(
                    "{text} is a name here already; call the row's number something else"
                ));
            }
            self.spec.names[index].text = text.clone();
            self.spec.scopes[inside.scope].index_names.push(text.clone());
            self.tokens.advance();
        }
        Ok(Node::Loop(inside.scope, self.braces(inside, is_inline)?))
    }

    /// The block inside a loop. Loops of one block with the same count share their scope.
    pub(super) fn inside(&mut self, block: &Block, count: &Term) -> Parsed<Block> {
        let comes_later = |name: &str| self.tokens.rest.iter().any(|lexeme| lexeme.token.is(name));
        let length = self.spec.count(block, count, &comes_later)?;
        let has_same_count = |&&id: &&ScopeId| {
            self.spec.scopes[id].length == length && self.spec.scopes[id].guards == block.guards
        };
        let scope = match self.spec.scopes[block.scope].inner.iter().find(has_same_count) {
            Some(&shared) => shared,
            None => self.spec.add_scope(block, length, &count.text(), count.place)?,
        };
        Ok(Block { scope, guards: block.guards.clone(), depth: block.depth + 1 })
    }
}
