//! The order of an input's tokens, as a statement gives it.

use crate::statement::text::{Expr, Symbol};

#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// For the first node of a loop's body, this says whether each round starts a line.
    pub(crate) starts_line: bool,
    pub(crate) item: Item,
    /// Whether the samples had it in the middle of a line, and whether at the start of one.
    pub(super) seen: [bool; 2],
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Token(Variable),
    Literal(String),
    Loop(Loop),
    /// Each form starts with a literal.
    Choose(Vec<Vec<Node>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub(crate) count: Count,
    pub(crate) body: Vec<Node>,
    /// Whether the statement suggests that the elements are the characters of one token.
    pub(super) is_joined: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Count {
    Known(Expr),
    /// The statement does not say, so the samples must.
    Unknown,
    /// The loop goes on up to this line, or else to the end of the input.
    Until(Option<String>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Variable {
    pub(crate) base: String,
    pub(crate) subscripts: Vec<Subscript>,
    /// The length of a token that the statement shows as a row of characters.
    pub(crate) length: Option<Expr>,
    /// Its number in the order of the layout.
    pub(crate) id: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subscript {
    /// A part of the name, as in `x_1 y_1 x_2 y_2`.
    Fixed(String),
    /// An index, with its first value and its last.
    Running(i64, Option<Expr>),
}

impl Node {
    pub(super) fn new(item: Item) -> Node {
        Node { starts_line: false, item, seen: [false; 2] }
    }

    pub(super) fn token(symbol: &Symbol) -> Node {
        let subscripts = symbol.subscripts.iter().cloned().map(Subscript::Fixed).collect();
        Node::new(Item::Token(Variable {
            base: symbol.base.clone(),
            subscripts,
            ..Variable::default()
        }))
    }

    pub(super) fn repeat(count: Count, body: Vec<Node>) -> Node {
        Node::new(Item::Loop(Loop { count, body, is_joined: false }))
    }

    pub(super) fn on_new_line(self) -> Node {
        Node { starts_line: true, ..self }
    }
}

impl Loop {
    /// The variable of a loop that has nothing else.
    pub(crate) fn element(&self) -> Option<&Variable> {
        match &self.body[..] {
            [Node { item: Item::Token(variable), .. }] => Some(variable),
            _ => None,
        }
    }
}

/// Visits each node before those inside it.
pub(super) fn each_node(nodes: &mut [Node], visit: &mut dyn FnMut(&mut Node)) {
    for node in nodes {
        visit(node);
        match &mut node.item {
            Item::Loop(inner) => each_node(&mut inner.body, visit),
            Item::Choose(forms) => forms.iter_mut().for_each(|form| each_node(form, visit)),
            _ => {}
        }
    }
}

pub(super) fn each_variable(nodes: &mut [Node], visit: &mut dyn FnMut(&mut Variable)) {
    each_node(nodes, &mut |node| {
        if let Item::Token(variable) = &mut node.item {
            visit(variable)
        }
    });
}
