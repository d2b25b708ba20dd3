//! What a description allows, and its author may well not mean.

use super::lex::{Token, lex};
use crate::spec::expr::{Expr, Operator};
use crate::spec::model::{Scope, Spec};

impl Spec {
    pub(crate) fn doubts(&self) -> Vec<String> {
        let trees = self.scopes.iter().filter_map(|scope| self.forgotten_tree(scope));
        self.flattened_power().into_iter().chain(trees).collect()
    }

    /// A browser copies 10⁵ as 105.
    fn flattened_power(&self) -> Option<String> {
        let lexemes = lex(&self.text, false).ok()?;
        let mut constraints =
            lexemes.iter().skip_while(|lexeme| lexeme.token != Token::Name("where".to_owned()));
        constraints.find_map(|lexeme| {
            let power = lexeme.text.trim().strip_prefix("10")?;
            ["3", "4", "5", "6", "7", "8", "9", "12", "15", "18"].contains(&power).then(|| {
                format!("the description has the number 10{power}; if the statement has a power there, write 10^{power}")
            })
        })
    }

    /// `n - 1` lines with two numbers up to `n`, of which nothing more is said.
    fn forgotten_tree(&self, scope: &Scope) -> Option<String> {
        let Expr::Binary(Operator::Subtract, sides) = &scope.length else { return None };
        let (Expr::Name(size), Expr::Number(1)) = **sides else { return None };
        let names = scope.columns.iter().map(|&id| &self.names[id]);
        let ends: Vec<_> = names.filter(|name| name.label_of == Some(size)).collect();
        let [u, v, ..] = ends[..] else { return None };
        (u.line == v.line && scope.properties.is_empty() && scope.parents.is_empty()).then(|| {
            format!(
                "if {0} and {1} are the edges of a tree, add tree({0}, {1}) to the description",
                u.text, v.text
            )
        })
    }
}
