//! Adds names, scopes and rules to a description that is being parsed.

use super::limits::MAX_NAMES;
use crate::spec::model::{
    Comparison, Expr, Guard, Kind, Name, NameId, Parsed, Place, ROOT, Rule, Scope, ScopeId, Source,
    Spec,
};

/// A position in the layout: the scope, and the forms of `choose`s around it.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) scope: ScopeId,
    pub(super) guards: Vec<Guard>,
    pub(super) depth: usize,
}

type Relation = (Expr, Comparison, Expr);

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
    ) -> Parsed<NameId> {
        let id = self.names.len();
        if id >= 3 * MAX_NAMES || self.tokens().count() >= MAX_NAMES {
            return place.fail(format!("a description has at most {MAX_NAMES} names; use arrays"));
        }
        let mut column = 0;
        if kind != Kind::Derived {
            column = self.scopes[block.scope].columns.len();
            self.scopes[block.scope].columns.push(id);
        }
        self.names.push(Name {
            text: text.to_owned(),
            place,
            is_nameable: kind != Kind::Derived,
            named_letters: Vec::new(),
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

    /// Adds a derived name that constraints can refer to, in the same block as `beside`.
    pub(super) fn add_derived(
        &mut self,
        beside: NameId,
        text: &str,
        place: Place,
    ) -> Parsed<NameId> {
        let id = self.add_name(&self.block_of(beside), text, place, Kind::Derived)?;
        self.names[id].is_nameable = true;
        Ok(id)
    }

    pub(super) fn add_scope(
        &mut self,
        block: &Block,
        length: Expr,
        text: &str,
        place: Place,
    ) -> Parsed<ScopeId> {
        let id = self.scopes.len();
        let count = self.add_name(block, text, place, Kind::Derived)?;
        let inside = Block { scope: id, ..block.clone() };
        let index = self.add_name(&inside, "the index", place, Kind::Derived)?;
        self.scopes.push(Scope {
            parent: block.scope,
            position: self.scopes.get(block.scope).map_or(0, |parent| parent.inner.len()),
            guards: block.guards.clone(),
            length: length.clone(),
            count,
            index,
            ..Scope::default()
        });
        self.scopes[block.scope].inner.extend((id != ROOT).then_some(id));
        self.sources.push(Source { place, text: format!("the count {text}") });
        // This rule is validated, because an edit may leave a table of the wrong length.
        self.add_rule(count, (Expr::Name(count), Comparison::Equal, length), id == ROOT);
        self.imply(count, (Expr::Number(0), Comparison::AtMost, Expr::Name(count)));
        self.imply(index, (Expr::Number(1), Comparison::AtMost, Expr::Name(index)));
        self.imply(index, (Expr::Name(index), Comparison::AtMost, Expr::Name(count)));
        Ok(id)
    }

    /// Adds a rule that only steers generation, and is not validated.
    pub(super) fn imply(&mut self, anchor: NameId, relation: Relation) {
        self.add_rule(anchor, relation, true);
    }

    /// Adds a rule for the rows that have `anchor`. Its source is the latest one.
    pub(super) fn add_rule(&mut self, anchor: NameId, relation: Relation, is_implied: bool) {
        let (left, comparison, right) = relation;
        let (guard, source) = (self.names[anchor].guard(), self.sources.len() - 1);
        let rule = Rule { left, comparison, right, guard, source, is_implied };
        self.scopes[self.names[anchor].scope].rules.push(rule);
    }
}
