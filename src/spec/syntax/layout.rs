//! Reads the layout, and makes its names and scopes.

use super::build::Block;
use super::lex::Token;
use super::limits::{MAX_DEPTH, MAX_NAMES};
use super::statements::Statement;
use super::terms::{Term, Tokens};
use crate::spec::model::{Ending, Expr, Kind, Name, NameId, Node, Parsed, Place, ScopeId, Spec};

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

    fn braces(&mut self, block: &Block, is_inline: bool) -> Parsed<Vec<Node>> {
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

    /// Reads one item, which is several nodes if it is a `repeat` with a last line.
    fn items(&mut self, block: &Block, is_inline: bool) -> Parsed<Vec<Node>> {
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
                Token::Number(..) => {
                    tokens.push(format!("{sign}{}", self.tokens.rest[0].text.trim()))
                }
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

    fn item(&mut self, block: &Block, is_inline: bool) -> Parsed<Node> {
        let place = self.tokens.place();
        if self.tokens.takes("choose") {
            return self.choose(block, place, is_inline);
        }
        let sign = if self.tokens.takes("-") { "-" } else { "" };
        let literal = match self.tokens.peek() {
            Token::Number(..) => format!("{sign}{}", self.tokens.rest[0].text.trim()),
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

    /// The block inside a loop. Loops of one block with the same count share their scope.
    fn inside(&mut self, block: &Block, count: &Term) -> Parsed<Block> {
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
