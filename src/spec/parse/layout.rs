//! Reads the layout, and makes its names and scopes.

use super::lex::Token;
use super::statements::Statement;
use super::terms::{Term, Tokens};
use super::{MOST_DEPTH, MOST_NAMES};
use crate::spec::expr::{Comparison, Expr};
use crate::spec::model::{
    Guard, Kind, Mistake, Name, NameId, Node, Place, ROOT, Scope, ScopeId, Spec,
};

/// Where in the layout something stands.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) scope: ScopeId,
    pub(super) guards: Vec<Guard>,
    depth: usize,
}

pub(super) struct Layout<'a, 'b> {
    pub(super) spec: &'b mut Spec,
    pub(super) tokens: &'b mut Tokens<'a>,
    /// They say which names are words or real numbers, which a count has to know.
    pub(super) declarations: Vec<&'b Statement>,
    pub(super) line: usize,
}

impl Layout<'_, '_> {
    pub(super) fn read(&mut self) -> Result<Vec<Node>, Mistake> {
        self.spec.add_scope(&Block::default(), Expr::Number(1), "1", Place(1, 1))?;
        let nodes = self.lines(&Block::default(), false)?;
        if !self.tokens.is_over() {
            return self.tokens.unexpected("a name, `repeat`, `choose` or `where`");
        } else if nodes.is_empty() {
            return Place(1, 1).refuses(
                "a description starts with the layout of the input, as in `n; a[n]; where; ...`",
            );
        }
        Ok(nodes)
    }

    /// Up to a closing brace. A block that follows other tokens on its line stays on that line.
    fn lines(&mut self, block: &Block, is_inline: bool) -> Result<Vec<Node>, Mistake> {
        let mut nodes = Vec::new();
        loop {
            self.tokens.skip_line_ends();
            if self.tokens.is_over() || self.tokens.sees("}") {
                return Ok(nodes);
            }
            let start = nodes.len();
            self.line += usize::from(!is_inline);
            if !is_inline && (self.tokens.sees("repeat") || self.tokens.sees("choose")) {
                nodes.push(self.item(block, false)?);
                continue;
            }
            while *self.tokens.peek() != Token::LineEnd && !self.tokens.sees("}") {
                if !(nodes.len() > start && self.tokens.takes(",")) {
                    nodes.push(self.item(block, true)?);
                }
            }
            nodes.extend((!is_inline).then_some(Node::LineEnd));
        }
    }

    fn braces(&mut self, block: &Block, is_inline: bool) -> Result<Vec<Node>, Mistake> {
        self.tokens.skip_line_ends();
        let place = self.tokens.place();
        self.tokens.expect("{")?;
        if block.depth > MOST_DEPTH {
            return place.refuses(format!("blocks nest more than {MOST_DEPTH} deep"));
        }
        let nodes = self.lines(block, is_inline)?;
        if !self.tokens.takes("}") {
            return place.refuses("this { is not closed; add } before `where`");
        }
        if nodes.is_empty() {
            place.refuses("this block is empty; name what it holds")
        } else {
            Ok(nodes)
        }
    }

    fn item(&mut self, block: &Block, is_inline: bool) -> Result<Node, Mistake> {
        let place = self.tokens.place();
        if self.tokens.takes("repeat") {
            let count = self.tokens.term()?;
            let inside = self.inside(block, &count)?;
            return Ok(Node::Loop(inside.scope, self.braces(&inside, is_inline)?));
        } else if self.tokens.takes("choose") {
            return self.choose(block, place, is_inline);
        }
        let sign = if self.tokens.takes("-") { "-" } else { "" };
        let literal = match self.tokens.peek() {
            Token::Number(..) => format!("{sign}{}", self.tokens.rest[0].text.trim()),
            Token::Quoted(text) if text.is_empty() || text.contains(char::is_whitespace) => {
                return place
                    .refuses("a token has no spaces and is not empty; put each in its own quotes");
            }
            Token::Quoted(text) if sign.is_empty() => text.clone(),
            Token::Name(name) if sign.is_empty() => {
                self.tokens.advance();
                return self.name(block, name, place);
            }
            Token::Symbol("<" | "<=" | ">" | ">=" | "==" | "!=") => {
                return place
                    .refuses("constraints come after the layout; put a line `where` before them");
            }
            Token::Symbol("." | "...") => {
                return place.refuses("write an array as a[n], with no dots");
            }
            Token::Symbol("{") => {
                return place
                    .refuses("a block starts with `repeat` or `choose`, as in repeat n { u v }");
            }
            _ => return self.tokens.unexpected("a name, or a token in quotes"),
        };
        self.tokens.advance();
        Ok(Node::Literal(literal))
    }

    fn name(&mut self, block: &Block, text: &str, place: Place) -> Result<Node, Mistake> {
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
                .refuses(format!("write a matrix by its lines, as in repeat n {{ {text}[m] }}"));
        }
        let inside = self.inside(block, &count)?;
        Ok(Node::Loop(inside.scope, vec![self.name(&inside, text, place)?]))
    }

    fn declared(&self, text: &str) -> Result<(Kind, u32), Mistake> {
        let mut found: Option<(Kind, u32)> = None;
        for statement in &self.declarations {
            if let Statement::Declares(name, kind, decimals) = statement
                && name.text() == text
                && found
                    .replace((kind.clone(), *decimals))
                    .is_some_and(|earlier| earlier != (kind.clone(), *decimals))
            {
                return name
                    .place
                    .refuses(format!("an earlier line says otherwise what {text} is; keep one"));
            }
        }
        Ok(found.unwrap_or((Kind::Number(0), 0)))
    }

    fn choose(&mut self, block: &Block, place: Place, is_inline: bool) -> Result<Node, Mistake> {
        let choice = self.spec.add_name(block, "", place, Kind::Form(0))?;
        let mut forms: Vec<Vec<Node>> = Vec::new();
        loop {
            let guards = [&block.guards[..], &[(choice, forms.len() as i128)]].concat();
            let place = self.tokens.place();
            let form =
                self.braces(&Block { guards, depth: block.depth + 1, ..*block }, is_inline)?;
            let Some(Node::Literal(start)) = form.first() else {
                return place.refuses(
                    "each form starts with a token of its own, as in { 1 x } or { \"add\" x }",
                );
            };
            if forms
                .iter()
                .any(|other| matches!(other.first(), Some(Node::Literal(text)) if text == start))
            {
                return place.refuses(format!(
                    "two forms start with {start}; their first tokens must differ"
                ));
            } else if forms.len() >= MOST_NAMES {
                return place.refuses(format!("a choose has at most {MOST_NAMES} forms"));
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
    fn inside(&mut self, block: &Block, count: &Term) -> Result<Block, Mistake> {
        let later: Vec<&Token> = self.tokens.rest.iter().map(|lexeme| &lexeme.token).collect();
        let length = self
            .spec
            .count(block, count, &|name| later.contains(&&Token::Name(name.to_owned())))?;
        let is_twin = |&&id: &&ScopeId| {
            self.spec.scopes[id].length == length && self.spec.scopes[id].guards == block.guards
        };
        let scope = match self.spec.scopes[block.scope].inner.iter().find(is_twin) {
            Some(&twin) => twin,
            None => self.spec.add_scope(block, length, &count.text(), count.place)?,
        };
        Ok(Block { scope, guards: block.guards.clone(), depth: block.depth + 1 })
    }
}

impl Spec {
    pub(super) fn block_of(&self, name: NameId) -> Block {
        Block { scope: self.names[name].scope, guards: self.names[name].guards.clone(), depth: 0 }
    }

    pub(super) fn add_name(
        &mut self,
        block: &Block,
        text: &str,
        place: Place,
        kind: Kind,
    ) -> Result<NameId, Mistake> {
        let id = self.names.len();
        if id >= 3 * MOST_NAMES || self.tokens().count() >= MOST_NAMES {
            return place
                .refuses(format!("a description has at most {MOST_NAMES} names; use arrays"));
        }
        let mut column = 0;
        if kind != Kind::Derived {
            column = self.scopes[block.scope].columns.len();
            self.scopes[block.scope].columns.push(id);
        }
        self.names.push(Name {
            text: text.to_owned(),
            place,
            kind,
            scope: block.scope,
            guards: block.guards.clone(),
            column,
            line: 0,
            decimals: 0,
            is_size: false,
            label_of: None,
        });
        Ok(id)
    }

    fn add_scope(
        &mut self,
        block: &Block,
        length: Expr,
        text: &str,
        place: Place,
    ) -> Result<ScopeId, Mistake> {
        let id = self.scopes.len();
        let count = self.add_name(block, text, place, Kind::Derived)?;
        let index = self.add_name(
            &Block { scope: id, ..block.clone() },
            "the index",
            place,
            Kind::Derived,
        )?;
        self.scopes.push(Scope {
            parent: block.scope,
            position: self.scopes.get(block.scope).map_or(0, |parent| parent.inner.len()),
            guards: block.guards.clone(),
            length: length.clone(),
            count,
            index,
            columns: Vec::new(),
            inner: Vec::new(),
            rules: Vec::new(),
            open_rules: Vec::new(),
            sums: Vec::new(),
            properties: Vec::new(),
            pairs: Vec::new(),
            parents: Vec::new(),
        });
        self.scopes[block.scope].inner.extend((id != ROOT).then_some(id));
        self.quotes.push((place, format!("the count {text}")));
        self.imply(count, (Expr::Name(count), Comparison::Equal, length));
        self.imply(count, (Expr::Number(0), Comparison::AtMost, Expr::Name(count)));
        self.imply(index, (Expr::Number(1), Comparison::AtMost, Expr::Name(index)));
        self.imply(index, (Expr::Name(index), Comparison::AtMost, Expr::Name(count)));
        // Unlike the others, this one is checked: shrinking may leave a table of the wrong length.
        let rules = &mut self.scopes[block.scope].rules;
        if let Some(rule) =
            rules.iter_mut().find(|rule| id != ROOT && rule.left == Expr::Name(count))
        {
            rule.is_implied = false;
        }
        Ok(id)
    }
}
