//! Lowers a comparison of numbers, of pairs, or of characters and listed tokens.

use super::bindings::Binding;
use super::limits::MAX_RULES;
use super::lower::aligned;
use super::terms::{Term, TermKind};
use crate::spec::model::{Comparison, Expr, Kind, NameId, Operator, Parsed, PropertyKind, Spec};

/// How far apart two numbers are.
pub(super) fn distance(a: Expr, b: Expr) -> Expr {
    Expr::Abs(Box::new(a.with(Operator::Subtract, b)))
}

/// This is 1 if two numbers are equal, and otherwise 0.
pub(super) fn equality(a: Expr, b: Expr) -> Expr {
    Expr::Number(1).with(Operator::Subtract, distance(a, b).with(Operator::Min, 1))
}

impl Spec {
    pub(super) fn add_comparison(
        &mut self,
        left: &Term,
        comparison: Comparison,
        right: &Term,
    ) -> Parsed<()> {
        if let Some(matrix) =
            self.transposed(left, right).filter(|_| comparison == Comparison::Equal)
        {
            return self.add_symmetric(&matrix);
        }
        // `a_i != a_j` and `(x_i, y_i) != (x_j, y_j)` are how statements say that rows differ.
        if comparison == Comparison::Differs
            && left.text() != right.text()
            && left.text().replace("[i]", "[j]") == right.text()
        {
            match left.without_indexes() {
                Term { kind: TermKind::Call(function, names), .. } if function.is_empty() => {
                    return self.add_property(PropertyKind::Distinct, &names);
                }
                name => return self.add_property(PropertyKind::Distinct, &[name]),
            }
        }
        let (left, right) = (self.with_derived_names(left)?, self.with_derived_names(right)?);
        match (&left.kind, left.text()) {
            (_, text) if text != right.text() => {}
            (TermKind::Name(_), one) => return left.place.fail(format!("this compares each {one} with itself; write distinct({one}), sorted({one}) or increasing({one})")),
            (TermKind::Call(function, _), pair) if function.is_empty() => return left.place.fail(format!("this compares each {pair} with itself; write distinct{pair}")),
            _ => {}
        }
        for (binding, anchor) in self.bindings(&[&left, &right])? {
            let (a, b) = self.sides(&left, comparison, &right, &binding)?;
            self.add_rule(anchor, (a, comparison, b), false);
        }
        if self.scopes.iter().map(|scope| scope.rules.len()).sum::<usize>() > MAX_RULES {
            return left.place.fail(format!("a description makes at most {MAX_RULES} comparisons"));
        }
        Ok(())
    }

    /// The `a` of `a[i][j]` and `a[j][i]`.
    fn transposed(&self, left: &Term, right: &Term) -> Option<Term> {
        let text = |term: &Term| match &term.kind {
            TermKind::Name(text) => self.subscripted(text, term.place).map(|(name, subscripts)| {
                Term { kind: TermKind::Element(name.to_owned(), subscripts), place: term.place }
                    .text()
            }),
            _ => Some(term.text()),
        };
        let mut texts = [text(left)?, text(right)?];
        texts.sort_unstable();
        let name = texts[0].strip_suffix("[i][j]")?;
        (texts[1].strip_suffix("[j][i]")? == name).then(|| Term::name(name, left.place))
    }

    /// Two numbers that compare as the terms do.
    pub(super) fn sides(
        &mut self,
        left: &Term,
        comparison: Comparison,
        right: &Term,
        binding: &Binding,
    ) -> Parsed<(Expr, Expr)> {
        let is_order = matches!(comparison, Comparison::Less | Comparison::AtMost);
        if let (TermKind::Call(one, lefts), TermKind::Call(other, rights)) =
            (&left.kind, &right.kind)
            && one.is_empty()
            && other.is_empty()
        {
            if is_order || lefts.len() != rights.len() {
                return left.place.fail(
                    "pairs of the same length are compared with != or ==, as in (a, b) != (c, d)",
                );
            }
            let mut apart = Expr::Number(0);
            for (left, right) in lefts.iter().zip(rights) {
                let (a, b) = self.sides(left, comparison, right, binding)?;
                apart = distance(a, b).with(Operator::Add, apart);
            }
            return Ok((apart, Expr::Number(0)));
        }
        let kind = |id: NameId| &self.names[self.origin(id)].kind;
        let is_letter = |id: NameId| self.alphabet_of(id).is_some();
        let is_text =
            |&id: &NameId| is_letter(id) || (!is_order && matches!(kind(id), Kind::OneOf(_)));
        match [left, right].map(|term| self.bound_name(term, binding).filter(is_text)) {
            [Some(a), Some(b)] if kind(a) == kind(b) || (is_letter(a) && is_letter(b)) => {
                return Ok((Expr::Name(a), Expr::Name(b)));
            }
            [Some(a), None] if right.names().is_empty() => {
                return Ok((Expr::Name(a), self.code(a, right)?.into()));
            }
            [None, Some(b)] if left.names().is_empty() => {
                return Ok((self.code(b, left)?.into(), Expr::Name(b)));
            }
            _ => {}
        }
        let (a, b, decimals) = aligned(self.lower(left, binding)?, self.lower(right, binding)?);
        match [left, right].into_iter().find(|side| decimals > 0 && side.text().contains('/')) {
            Some(side) => side.place.fail("/ rounds down, so it is not for real numbers; write 0.5, or multiply the other side"),
            None => Ok((a, b)),
        }
    }

    /// The numeric value of a letter of this word, or of a token of this list.
    pub(super) fn code(&mut self, name: NameId, term: &Term) -> Parsed<i128> {
        let text = match &term.kind {
            TermKind::Quoted(text) => text.clone(),
            _ => self.lower(term, &Binding::new())?.0.value(&[]).unwrap_or_default().to_string(),
        };
        let origin = self.origin(name);
        let name = &mut self.names[origin];
        match (&name.kind, text.as_bytes()) {
            (Kind::Word(letters), &[letter]) if letters.contains(&letter) => {
                name.named_letters.push(letter);
                Ok(letter.into())
            }
            (Kind::Word(_), [_]) => term.place.fail(format!(
                "{0} never has the character {text}; add it to {0} in [...]",
                name.text
            )),
            (Kind::OneOf(words), _) => {
                words.iter().position(|word| *word == text).map(|at| at as i128).ok_or_else(|| {
                    term.place.error(format!(
                        "{} is one of {}, and never {text}",
                        name.text,
                        words.join(", ")
                    ))
                })
            }
            _ => term
                .place
                .fail(format!("{text:?} is not one character; write one in quotes, as in \"0\"")),
        }
    }
}
