//! Reads the layout, and makes its names and scopes.

use super::build::Block;
use super::lex::Token;
use super::limits::{MAX_DEPTH, MAX_NAMES};
use super::line::Statement;
use super::terms::Tokens;
use crate::spec::model::{Expr, Kind, Node, Parsed, Place, Spec};

pub(super) struct Layout<'a, 'b> {
    pub(super) spec: &'b mut Spec,
    pub(super) tokens: &'b mut Tokens<'a>,
    /// The declarations say which names are words or real numbers, and so cannot be counts.
    pub(super) declarations: Vec<&'b Statement>,
    pub(super) line: usize,
}

impl Layout<'_, '_> {
    pub(super) fn read(&mut self) -> Parsed<Vec<Node>> {
        self.spec.add_scope(&Block::default(), Expr::Number(1), "1", Place::START)?;
        let nodes = self.lines(&Block::default(), false)?;
        if !self.tokens.is_over() {
            return self.tokens.unexpected("a name, `repeat`, `choose` or `where`");
        } else if nodes.is_empty() {
            return Place::START.fail(
                "a description starts with the layout of the input, as in `n; a[n]; where; ...`",
            );
        }
        Ok(nodes)
    }

    /// Reads up to a closing brace. A block that follows other tokens on its line stays on that line.
    fn lines(&mut self, block: &Block, is_inline: bool) -> Parsed<Vec<Node>> {
        let mut nodes = Vec::new();
        loop {
            self.tokens.skip_line_ends();
            if self.tokens.is_over() || self.tokens.sees("}") {
                return Ok(nodes);
            }
            let start = nodes.len();
            self.line += usize::from(!is_inline);
            if !is_inline && (self.tokens.sees("repeat") || self.tokens.sees("choose")) {
                nodes.extend(self.items(block, false)?);
                continue;
            }
            while *self.tokens.peek() != Token::LineEnd && !self.tokens.sees("}") {
                if !(nodes.len() > start && self.tokens.takes(",")) {
                    nodes.extend(self.items(block, true)?);
                }
            }
            nodes.extend((!is_inline).then_some(Node::LineEnd));
        }
    }

    pub(super) fn braces(&mut self, block: &Block, is_inline: bool) -> Parsed<Vec<Node>> {
        self.tokens.skip_line_ends();
        let place = self.tokens.place();
        self.tokens.expect("{")?;
        if block.depth > MAX_DEPTH {
            return place.fail(format!("blocks nest more than {MAX_DEPTH} deep"));
        }
        let nodes = self.lines(block, is_inline)?;
        if !self.tokens.takes("}") {
            return place.fail("this { is not closed; add } before `where`");
        }
        if nodes.is_empty() {
            return place.fail("this block is empty; name what it holds");
        }
        Ok(nodes)
    }

    pub(super) fn item(&mut self, block: &Block, is_inline: bool) -> Parsed<Node> {
        let place = self.tokens.place();
        if self.tokens.takes("choose") {
            return self.choose(block, place, is_inline);
        }
        let sign = if self.tokens.takes("-") { "-" } else { "" };
        let literal = match self.tokens.peek() {
            Token::Number(..) => format!("{sign}{}", self.tokens.rest[0].digits()),
            Token::Quoted(text) if text.is_empty() || text.contains(char::is_whitespace) => {
                return place
                    .fail("a token has no spaces and is not empty; put each in its own quotes");
            }
            Token::Quoted(text) if sign.is_empty() => text.clone(),
            Token::Name(name) if sign.is_empty() => {
                self.tokens.advance();
                return self.name(block, name, place);
            }
            Token::Symbol("<" | "<=" | ">" | ">=" | "==" | "!=") => {
                return place
                    .fail("constraints come after the layout; put a line `where` before them");
            }
            Token::Symbol("." | "...") => {
                return place.fail("write an array as a[n], with no dots");
            }
            Token::Symbol("{") => {
                return place
                    .fail("a block starts with `repeat` or `choose`, as in repeat n { u v }");
            }
            _ => return self.tokens.unexpected("a name, or a token in quotes"),
        };
        self.tokens.advance();
        Ok(Node::Literal(literal))
    }

    fn name(&mut self, block: &Block, text: &str, place: Place) -> Parsed<Node> {
        if !self.tokens.takes("[") {
            let (kind, decimals) = self.declared(text)?;
            let name = self.spec.add_name(block, text, place, kind)?;
            self.spec.names[name].decimals = decimals;
            self.spec.names[name].line = self.line;
            return Ok(Node::Token(name));
        }
        let count = self.tokens.term()?;
        self.tokens.expect("]")?;
        if self.tokens.sees("[") {
            return place
                .fail(format!("write a matrix by its lines, as in repeat n {{ {text}[m] }}"));
        }
        let inside = self.inside(block, &count)?;
        Ok(Node::Loop(inside.scope, vec![self.name(&inside, text, place)?]))
    }

    fn declared(&self, text: &str) -> Parsed<(Kind, u32)> {
        let mut found: Option<(Kind, u32)> = None;
        for statement in &self.declarations {
            if let Statement::Declares(name, kind, decimals) = statement
                && name.text() == text
                && *found.get_or_insert((kind.clone(), *decimals)) != (kind.clone(), *decimals)
            {
                let message = format!("an earlier line says otherwise what {text} is; keep one");
                return name.place.fail(message);
            }
        }
        Ok(found.unwrap_or((Kind::Number(0), 0)))
    }

    fn choose(&mut self, block: &Block, place: Place, is_inline: bool) -> Parsed<Node> {
        let choice = self.spec.add_name(block, "", place, Kind::Form(0))?;
        let mut forms: Vec<Vec<Node>> = Vec::new();
        loop {
            let guards = [&block.guards[..], &[(choice, forms.len() as i128)]].concat();
            let place = self.tokens.place();
            let form =
                self.braces(&Block { guards, depth: block.depth + 1, ..*block }, is_inline)?;
            let Some(start) = Node::first_literal(&form) else {
                return place.fail(
                    "each form starts with a token of its own, as in { 1 x } or { \"add\" x }",
                );
            };
            if forms.iter().any(|other| Node::first_literal(other) == Some(start)) {
                let message =
                    format!("two forms start with {start}; their first tokens must differ");
                return place.fail(message);
            } else if forms.len() >= MAX_NAMES {
                return place.fail(format!("a choose has at most {MAX_NAMES} forms"));
            }
            forms.push(form);
            let before = self.tokens.rest;
            self.tokens.skip_line_ends();
            if !self.tokens.takes("or") {
                self.tokens.rest = before;
                self.spec.names[choice].kind = Kind::Form(forms.len());
                return Ok(Node::Choose(choice, forms));
            }
        }
    }
}
