//! Lowers `a[1]`, `s[len(s)]` and `a_n` to derived names.

use super::comparisons::{distance, equality};
use super::lex::lex;
use super::terms::{Term, Tokens};
use crate::spec::model::{
    Comparison, Element, Expr, Kind, NameId, Operator, Parsed, Place, ROOT, ScopeId, Spec,
};
use Comparison::{AtMost, Equal};
use Operator::{Add, Min, Multiply, Subtract};

impl Spec {
    /// The name and the subscripts of `a_1` or `a_{n-1}`, unless the layout has that as a name.
    pub(super) fn subscripted<'a>(
        &self,
        text: &'a str,
        place: Place,
    ) -> Option<(&'a str, Vec<Term>)> {
        let (name, end) = text.rsplit_once('_')?;
        if !self.occurrences(text).is_empty() || self.occurrences(name).is_empty() {
            return None;
        }
        let subscript = |text: &str| {
            let mut lexemes = lex(text, false).ok()?;
            lexemes.iter_mut().for_each(|lexeme| lexeme.place = place);
            let mut tokens = Tokens::new(&lexemes);
            tokens.term().ok().filter(|_| tokens.is_over())
        };
        let parts = match end {
            "ii" | "ji" => vec![&end[..1], &end[1..]],
            _ => end.split(',').collect(),
        };
        Some((name, parts.into_iter().map(subscript).collect::<Option<_>>()?))
    }

    /// The name that stands for an element, or for all of them if the subscripts say so.
    pub(super) fn add_element(
        &mut self,
        text: &str,
        subscripts: &[Term],
        place: Place,
    ) -> Parsed<Term> {
        let mut found = Term::name(text, place);
        for id in self.plain_name(&found, "a[1]")? {
            let element = self.follow(id, subscripts, place)?;
            if element != id {
                found = Term::name(&self.names[element].text, place);
            }
        }
        Ok(found)
    }

    /// The last subscript picks a letter of a word or a row of the nearest table, and each one
    /// before it a row of the next table further out.
    fn follow(&mut self, mut name: NameId, subscripts: &[Term], place: Place) -> Parsed<NameId> {
        let (text, mut is_all) = (self.names[name].text.clone(), false);
        let (mut scope, mut is_letter) = (self.names[name].scope, self.names[name].is_word());
        for (at, subscript) in subscripts.iter().enumerate().rev() {
            let around = if is_letter { scope } else { self.scopes[scope].parent };
            let declares = |own: ScopeId| self.scopes[own].index_names.contains(&subscript.text());
            let is_outer_index =
                (0..self.scopes.len()).any(|it| declares(it) && self.is_within(around, it));
            let is_diagonal = subscript.is_usual_index()
                && at > 0
                && subscripts[at - 1].text() == subscript.text()
                && around != ROOT;
            let is_own_index = !is_letter && declares(scope);
            if !is_diagonal && (is_own_index || (subscript.is_usual_index() && !is_outer_index)) {
                is_all = true;
            } else if is_all {
                return place.fail(format!("a constraint is about every {text}, one element of each row, or one element, but not about one whole row; use a --validator"));
            } else if scope == ROOT && !is_letter {
                return subscript.place.fail(format!("{text} is in no array here, so it has no elements; if it is a string, say so with {text} in [a-z]"));
            } else {
                let position = match is_diagonal {
                    true => Expr::Name(self.scopes[around].index),
                    false => self.position(name, subscript)?,
                };
                name = self.element_at(name, position, &subscript.text(), place)?;
            }
            (scope, is_letter) = (around, false);
        }
        Ok(name)
    }

    /// Lowers a subscript of `name`, which must be the same for all of its values.
    fn position(&self, name: NameId, subscript: &Term) -> Parsed<Expr> {
        let (own, text) =
            (&self.scopes[self.names[name].scope], &self.names[self.origin(name)].text);
        let is_word = self.names[name].is_word();
        if !is_word && subscript.text() == format!("count({text})") {
            return Ok(own.length.clone());
        }
        let block = self.block_of(if is_word { name } else { own.count });
        for (other, place) in subscript.names() {
            let found = self.occurrences(other);
            let is_index = Term::name(other, place).is_usual_index();
            if is_index
                && found
                    .iter()
                    .all(|&id| self.names[id].kind != Kind::Derived || !self.is_visible(id, &block))
            {
                return place.fail(format!("this names a neighbour; write sorted({text}) or increasing({text}), or use a --validator"));
            } else if !found.is_empty() && !found.iter().any(|&id| self.is_visible(id, &block)) {
                return place.fail(format!("{other} has many values, so it cannot pick one element of {text}; use a --validator"));
            }
        }
        match self.count(&block, subscript, &|_| false)? {
            Expr::Number(..1) => {
                let last = if is_word {
                    format!("len({text})")
                } else {
                    self.names[own.count].text.clone()
                };
                subscript.place.fail(format!(
                    "elements count from 1; the first is {text}[1], and the last {text}[{last}]"
                ))
            }
            position => Ok(position),
        }
    }

    /// The derived name of one letter of a word, or of one value of any other name.
    pub(super) fn element_at(
        &mut self,
        of: NameId,
        position: Expr,
        subscript: &str,
        place: Place,
    ) -> Parsed<NameId> {
        let (scope, text) = (self.names[of].scope, &self.names[of].text);
        let own = &self.scopes[scope];
        let siblings = own.elements.iter().chain(&own.letters).filter(|it| it.of == of);
        let siblings: Vec<Element> = siblings.cloned().collect();
        let letters = self.names[of].letters().map(|all| (all[0], all[all.len() - 1]));
        if let Some(known) = siblings.iter().find(|it| it.position == position) {
            return Ok(known.name);
        } else if letters.is_none() && self.names[of].guards != own.guards {
            return place.fail(format!(
                "only some rows have {text}, so its elements cannot be numbered; use a --validator"
            ));
        }
        let (stem, later) = text.split_at(text.find('[').unwrap_or(text.len()));
        let text = format!("{stem}[{subscript}]{later}");
        let (beside, length) =
            if letters.is_some() { (of, Expr::Name(of)) } else { (own.count, own.length.clone()) };
        let index = Expr::Name(own.index);
        let name = self.add_derived(beside, &text, place)?;
        self.names[name].decimals = self.names[of].decimals;
        self.add_rule(name, (Expr::Number(1), AtMost, position.clone()), false);
        if position != length {
            self.add_rule(name, (position.clone(), AtMost, length), false);
        }
        // Two elements can differ only if they are at different places.
        for other in siblings {
            let differ = distance(Expr::Name(name), Expr::Name(other.name)).with(Min, 1);
            self.imply(name, (differ, AtMost, distance(position.clone(), other.position)));
        }
        let element = Element { of, position: position.clone(), name };
        if let Some((first, last)) = letters {
            self.imply(name, (Expr::Number(first.into()), AtMost, Expr::Name(name)));
            self.imply(name, (Expr::Name(name), AtMost, Expr::Number(last.into())));
            self.scopes[scope].letters.push(element);
        } else {
            // The row at this position has the element's value.
            let conflict =
                distance(Expr::Name(of), Expr::Name(name)).with(Min, equality(index, position));
            self.imply(of, (conflict, Equal, Expr::Number(0)));
            self.scopes[scope].elements.push(element);
        }
        Ok(name)
    }

    /// An element lies within the range of its column, and leaves room for the others if that is in order.
    pub(super) fn imply_from_elements(&mut self, scope: ScopeId) {
        let (elements, length) =
            (self.scopes[scope].elements.clone(), self.scopes[scope].length.clone());
        for Element { of, position, name } in elements {
            let rise = self.scopes[scope].least_rise(of);
            let room = |rows: Expr| rows.with(Multiply, rise.unwrap_or(0));
            let before = room(position.clone().with(Subtract, 1));
            let after = room(length.clone().with(Subtract, position.clone()));
            let is_outer = |other: NameId| self.names[other].scope != scope && other != name;
            let [low, high] = [false, true].map(|is_upper| self.end_of(of, is_upper, &is_outer));
            low.into_iter().for_each(|low| {
                self.imply(name, (low.with(Add, before.clone()), AtMost, Expr::Name(name)))
            });
            high.into_iter().for_each(|high| {
                self.imply(name, (Expr::Name(name), AtMost, high.with(Subtract, after.clone())))
            });
            if rise.is_some() && position == Expr::Number(1) {
                self.imply(of, (Expr::Name(name), AtMost, Expr::Name(of)));
            } else if rise.is_some() && position == length {
                self.imply(of, (Expr::Name(of), AtMost, Expr::Name(name)));
            }
        }
    }
}
