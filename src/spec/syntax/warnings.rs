//! Warnings about what a description allows but its author may well not mean.

use super::lex::lex;
use crate::spec::model::{Expr, Operator, Scope, ScopeId, Spec, Sum};

impl Spec {
    pub(crate) fn warnings(&self) -> Vec<String> {
        let trees = self.scopes.iter().filter_map(|scope| self.missing_tree(scope));
        let counts = (0..self.scopes.len()).filter_map(|scope| self.count_over_tests(scope));
        let all = self.ambiguities.iter().cloned().chain(self.pasted_power());
        all.chain(trees).chain(counts).collect()
    }

    /// A count of letters adds over the nearest `repeat`, even if that is the one of the tests.
    fn count_over_tests(&self, scope: ScopeId) -> Option<String> {
        let is_of_letters =
            |sum: &&Sum| sum.counted.as_ref().is_some_and(|(id, _)| self.names[*id].is_word());
        let total = &self.names[self.scopes[scope].sums.iter().find(is_of_letters)?.total].text;
        (self.holds_tests(scope) && self.is_whole_input(scope)).then(|| {
            format!(
                "{total} counts in all the strings together; for each string by itself, write {}",
                total.replacen(',', "[i],", 1)
            )
        })
    }

    /// A browser copies 10⁵ as 105.
    fn pasted_power(&self) -> Option<String> {
        let lexemes = lex(&self.text, false).ok()?;
        let mut constraints = lexemes.iter().skip_while(|lexeme| !lexeme.token.is("where"));
        constraints.find_map(|lexeme| {
            let power = lexeme.text.trim().strip_prefix("10")?;
            ["3", "4", "5", "6", "7", "8", "9", "12", "15", "18"].contains(&power).then(|| {
                format!("the description has the number 10{power}; if the statement has a power there, write 10^{power}")
            })
        })
    }

    /// `n - 1` lines with two numbers up to `n` are probably meant as a tree.
    fn missing_tree(&self, scope: &Scope) -> Option<String> {
        let Expr::Binary(Operator::Subtract, sides) = &scope.length else { return None };
        let (Expr::Name(size), Expr::Number(1)) = **sides else { return None };
        let names = scope.columns.iter().map(|&id| &self.names[id]);
        let ends: Vec<_> = names.filter(|name| name.label_of == Some(size)).collect();
        let [u, v, ..] = ends[..] else { return None };
        let is_suspect =
            u.line == v.line && scope.properties.is_empty() && scope.parents.is_empty();
        let (u, v) = (&u.text, &v.text);
        is_suspect.then(|| {
            format!("if {u} and {v} are the edges of a tree, add tree({u}, {v}) to the description")
        })
    }
}
