//! Lowers the constraints that are said of a whole column, matrix or word.

use super::terms::{Term, TermKind};
use crate::spec::model::{
    Brackets, Comparison, Expr, NameId, NameProperty, Operator, Parsed, Property, PropertyKind,
    ROOT, Spec,
};

impl Spec {
    pub(super) fn add_property(&mut self, kind: PropertyKind, terms: &[Term]) -> Parsed<()> {
        let place = terms[0].place;
        if let Some(term) = terms.iter().find(|term| !matches!(term.kind, TermKind::Name(_))) {
            return term.place.fail("a property is of plain names, as in distinct(x, y)");
        } else if kind.is_graph() && (terms.len() != 2 || terms[0].text() == terms[1].text()) {
            return place.fail("name the two ends of an edge, as in tree(u, v); for a list of parents write 1 <= p <= index(p)");
        } else if kind == PropertyKind::Permutation && terms.len() != 1 {
            return place.fail("a permutation is of one name; give each its own line");
        }
        let mut bindings = self.bindings(&terms.iter().collect::<Vec<&Term>>())?;
        bindings.retain(|(binding, anchor)| {
            let anchor = &self.names[*anchor];
            let is_beside = |(_, id): &(String, NameId)| {
                self.names[*id].scope == anchor.scope && self.names[*id].guards == anchor.guards
            };
            anchor.scope != ROOT && binding.iter().all(is_beside)
        });
        if bindings.is_empty() {
            return place.fail(
                "a property is of names in one array or repeat; for single numbers write x != y",
            );
        }
        for (binding, anchor) in bindings {
            let names: Vec<NameId> = binding.into_iter().map(|(_, id)| id).collect();
            let is_whole =
                |id: &NameId| self.names[*id].is_number() && self.names[*id].decimals == 0;
            if (kind.is_graph() || kind == PropertyKind::Permutation) && !names.iter().all(is_whole)
            {
                return place.fail("this property is of whole numbers");
            }
            let property = Property { kind, names, source: self.sources.len() - 1, range: None };
            self.scopes[self.names[anchor].scope].properties.push(property);
        }
        Ok(())
    }

    /// Every occurrence of a term that must be a plain name, as in `example`.
    pub(super) fn plain_name(&self, term: &Term, example: &str) -> Parsed<Vec<NameId>> {
        let TermKind::Name(text) = &term.kind else {
            return term.place.fail(format!("a plain name belongs here, as in {example}"));
        };
        let found = self.occurrences(text);
        if found.is_empty() { Err(self.unknown(text, term.place)) } else { Ok(found) }
    }

    pub(super) fn add_symmetric(&mut self, term: &Term) -> Parsed<()> {
        for id in self.plain_name(term, "symmetric(a)")? {
            let (name, own) = (&self.names[id], &self.scopes[self.names[id].scope]);
            let (rows, width, anchor) = match name.is_word() {
                true => (name.scope, Expr::Name(id), id),
                false => (own.parent, own.length.clone(), own.count),
            };
            if rows == ROOT || name.guards != self.scopes[rows].guards || !own.columns.contains(&id)
            {
                let text = &name.text;
                return term.place.fail(format!("{text} is no matrix; write it as repeat n {{ {text}[n] }}, or as repeat n {{ {text} }} if its rows are strings"));
            }
            let height = self.scopes[rows].length.clone();
            if width != height {
                self.add_rule(anchor, (width, Comparison::Equal, height), false);
            }
            self.scopes[rows]
                .symmetric
                .push(NameProperty { name: id, source: self.sources.len() - 1 });
        }
        Ok(())
    }

    pub(super) fn add_balanced(&mut self, term: &Term) -> Parsed<()> {
        for id in self.plain_name(term, "balanced(s)")? {
            let all = self.names[id].letters().unwrap_or_default();
            let brackets =
                Vec::from_iter(all.iter().copied().filter(|&it| Brackets::is_bracket(it)));
            let is_whole = |[open, close]: &[u8; 2]| all.contains(open) == all.contains(close);
            if brackets.is_empty() || !Brackets::PAIRS.iter().all(is_whole) {
                return term.place.fail(format!("balanced is said of a string with both brackets of (), [], {{}} or <>; write {} in [()]", term.text()));
            } else if brackets.len() == all.len() {
                let parity = Expr::Name(id).with(Operator::Remainder, 2);
                self.add_rule(id, (parity, Comparison::Equal, Expr::Number(0)), false);
            }
            self.names[id].named_letters.extend(brackets);
            let property = NameProperty { name: id, source: self.sources.len() - 1 };
            self.scopes[self.names[id].scope].balanced.push(property);
        }
        Ok(())
    }
}
