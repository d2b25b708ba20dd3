//! Lowers `count(y)`, `count(a, 0)` and `count(s, "x")` to sums and derived names.

use super::comparisons::equality;
use super::terms::{Term, TermKind};
use crate::spec::model::{
    Comparison, Expr, Guard, Kind, LetterCount, NameId, Node, Operator, Parsed, Place, ROOT,
    ScopeId, Spec,
};
use Comparison::{AtMost, Equal};

impl Spec {
    pub(super) fn add_count(&mut self, arguments: &[Term]) -> Parsed<Term> {
        let (name, place) = (arguments[0].without_indexes(), arguments[0].place);
        if let Some(third) = arguments.get(2) {
            return third.place.fail("count takes a name and at most one value, as in count(a, 0)");
        }
        if let (TermKind::Number(..) | TermKind::Quoted(_), 1) = (&name.kind, arguments.len()) {
            return self.count_form(&name);
        }
        let found = self.plain_name(&name, "count(y) or count(a, 0)")?;
        let value = arguments.get(1).map(|value| self.with_derived_names(value)).transpose()?;
        let is_of_each = matches!(arguments[0].kind, TermKind::Element(..));
        let shown = value.as_ref().map_or(String::new(), |value| format!(", {}", value.text()));
        // A name that is in several forms of one `choose` is counted in all of them together.
        let are_added = found.len() > 1
            && found.iter().all(|&id| self.names[id].scope == self.names[found[0]].scope);
        let mut totals = Vec::new();
        for (at, &id) in found.iter().enumerate() {
            let part =
                if are_added { format!(" for its occurrence {}", at + 1) } else { String::new() };
            let text = format!("count({}{shown}){part}", name.text());
            let total = match &value {
                Some(value) if self.names[id].is_word() => {
                    self.count_letter(id, value, is_of_each, &text)?
                }
                _ if self.names[id].scope == ROOT => {
                    return place.fail(format!("{0} is in no array or repeat, so there is nothing to count; if it is a string, say so with {0} in [a-z], and write len({0}) or count({0}, \"a\")", name.text()));
                }
                Some(value) => self.count_value(id, value, &text)?,
                None => self.count_rows(id, &text, place)?,
            };
            totals.push(Term::name(&self.names[total].text, place));
        }
        let first = totals.remove(0);
        Ok(totals
            .into_iter()
            .filter(|_| are_added)
            .fold(first, |sum, it| sum.with(Operator::Add, it)))
    }

    /// Counts the rows of the form that starts with this token, which may have no name.
    fn count_form(&mut self, token: &Term) -> Parsed<Term> {
        let (text, place) = (format!("count({})", token.text()), token.place);
        let Some((choice, form)) = find_form(&self.layout, token.text().trim_matches('"'))
            .filter(|(id, _)| self.names[*id].scope != ROOT)
        else {
            return place.fail(format!("no form of a repeated `choose` starts with {0}; to count a value, write count(a, {0})", token.text()));
        };
        let mut block = self.block_of(choice);
        block.guards.push((choice, form));
        let anchor = self.add_name(&block, "", place, Kind::Derived)?;
        let total = self.total_of(anchor, Expr::Number(1), None, &text, place)?;
        Ok(Term::name(&self.names[total].text, place))
    }

    fn count_rows(&mut self, id: NameId, text: &str, place: Place) -> Parsed<NameId> {
        let (name, own) = (&self.names[id], &self.scopes[self.names[id].scope]);
        let ending = own.ending.as_ref().filter(|_| name.guards == own.guards);
        match ending {
            Some(ending) => Ok(ending.count),
            None => self.total_of(id, Expr::Number(1), None, text, place),
        }
    }

    fn count_value(&mut self, id: NameId, value: &Term, text: &str) -> Parsed<NameId> {
        let name = Term::name(&self.names[id].text, value.place);
        let mut bindings = self.bindings(&[&name, value])?.into_iter();
        let is_own = |anchor: NameId| self.names[anchor].scope == self.names[id].scope;
        let Some((binding, _)) =
            bindings.find(|(binding, anchor)| binding[0].1 == id && is_own(*anchor))
        else {
            return value.place.fail(format!(
                "{} has many values for one {}; use a --validator",
                value.text(),
                name.text()
            ));
        };
        let (a, b) = self.sides(&name, Equal, value, &binding)?;
        let is_outer = |other: NameId| {
            self.names[other].scope != self.names[id].scope
                && self.names[other].kind != Kind::Derived
        };
        let is_shared = a == Expr::Name(id)
            && self.names[id].kind != Kind::Derived
            && b.names().into_iter().all(is_outer);
        self.total_of(id, equality(a, b.clone()), is_shared.then_some((id, b)), text, value.place)
    }

    /// Counts in each word if it `is_of_each`, and otherwise in all words of the nearest table.
    fn count_letter(
        &mut self,
        word: NameId,
        value: &Term,
        is_of_each: bool,
        text: &str,
    ) -> Parsed<NameId> {
        if !value.names().is_empty() {
            return value.place.fail(format!(
                "put the character in quotes, as in count({}, \"{}\")",
                self.names[word].text,
                value.text()
            ));
        }
        let (letter, scope) = (self.code(word, value)? as u8, self.names[word].scope);
        let counts = &self.scopes[scope].letter_counts;
        let at = counts
            .iter()
            .position(|it| (it.word, it.letter) == (word, letter))
            .unwrap_or(counts.len());
        if at == counts.len() {
            let each = if scope == ROOT { text.to_owned() } else { text.replacen(',', "[i],", 1) };
            let name = self.add_derived(word, &each, value.place)?;
            self.imply(name, (Expr::Number(0), AtMost, Expr::Name(name)));
            self.scopes[scope].letter_counts.push(LetterCount {
                word,
                letter,
                name,
                is_constrained: false,
            });
        }
        let count = &mut self.scopes[scope].letter_counts[at];
        if is_of_each || scope == ROOT {
            count.is_constrained = true;
            return Ok(count.name);
        }
        let of = Expr::Name(count.name);
        self.total_of(word, of, Some((word, Expr::Number(letter.into()))), text, value.place)
    }

    /// The name of a sum, which is added unless there is one like it.
    fn total_of(
        &mut self,
        anchor: NameId,
        of: Expr,
        counted: Option<(NameId, Expr)>,
        text: &str,
        place: Place,
    ) -> Parsed<NameId> {
        let name = &self.names[anchor];
        let mut sums = self.scopes[name.scope].sums.iter();
        if let Some(sum) =
            sums.find(|sum| sum.of == of && self.names[sum.term].guards == name.guards)
        {
            return Ok(sum.total);
        }
        let sum = self.add_total(anchor, of, text, place)?;
        sum.counted = counted;
        Ok(sum.total)
    }

    /// The counts of different forms, values or letters add up to no more than there are rows or letters.
    pub(super) fn imply_from_counts(&mut self, scope: ScopeId) {
        for id in self.scopes[scope].columns.clone() {
            let (own, name) = (&self.scopes[scope], &self.names[id]);
            let (anchor, rows) = (own.count, Expr::Name(own.count));
            let constant = own.counts_of(id).filter(|(_, value)| value.names().is_empty());
            let mut totals: Vec<NameId> = constant.map(|(sum, _)| sum.total).collect();
            let is_in_all_rows = name.guards == own.guards;
            match &name.kind {
                Kind::Word(all) => {
                    let (kinds, counts) =
                        (Some(all.len()), own.letter_counts.iter().filter(|it| it.word == id));
                    let counts: Vec<NameId> = counts.map(|count| count.name).collect();
                    let is_outer = |other: NameId| self.names[other].scope != scope;
                    let is_even = self
                        .fixed_length(id)
                        .is_some_and(|it| it.names().into_iter().all(is_outer));
                    if let Some(longest) = self.end_of(id, true, &is_outer) {
                        let kinds = kinds.filter(|_| is_even && is_in_all_rows);
                        self.imply_parts(
                            anchor,
                            &totals,
                            rows.with(Operator::Multiply, longest),
                            kinds,
                        );
                    }
                    self.imply_parts(id, &counts, Expr::Name(id), kinds);
                }
                &Kind::Form(forms) => {
                    let is_in_a_form =
                        |term: NameId| self.names[term].guard().is_some_and(|(it, _)| it == id);
                    let of_forms = own
                        .sums
                        .iter()
                        .filter(|it| it.of == Expr::Number(1) && is_in_a_form(it.term));
                    totals.extend(of_forms.map(|sum| sum.total));
                    self.imply_parts(anchor, &totals, rows, is_in_all_rows.then_some(forms));
                }
                _ => {
                    let counted: Vec<i128> = own
                        .counts_of(id)
                        .filter(|(_, it)| it.names().is_empty())
                        .flat_map(|(_, it)| it.value(&[]))
                        .collect();
                    let ends = [false, true].map(|is_upper| self.end_of(id, is_upper, &|_| false));
                    let covers_all = match (&name.kind, ends) {
                        (Kind::OneOf(words), _) => words.len() == counted.len(),
                        (_, [Some(Expr::Number(low)), Some(Expr::Number(high))]) => {
                            (low..=high).all(|it| counted.contains(&it))
                        }
                        _ => false,
                    };
                    self.imply_parts(
                        anchor,
                        &totals,
                        rows,
                        (covers_all && is_in_all_rows).then_some(totals.len()),
                    );
                }
            }
        }
    }

    /// The parts add up to at most the whole, and to all of it if there is one for each of its `kinds`.
    fn imply_parts(&mut self, anchor: NameId, parts: &[NameId], whole: Expr, kinds: Option<usize>) {
        let comparison = if kinds == Some(parts.len()) { Equal } else { AtMost };
        if let Some(sum) =
            parts.iter().map(|&id| Expr::Name(id)).reduce(|a, b| a.with(Operator::Add, b))
        {
            self.imply(anchor, (sum, comparison, whole));
        }
    }
}

fn find_form(nodes: &[Node], first: &str) -> Option<Guard> {
    nodes.iter().find_map(|node| match node {
        Node::Loop(_, body) => find_form(body, first),
        Node::Choose(choice, forms) => {
            let own = forms.iter().position(|form| Node::first_literal(form) == Some(first));
            own.map(|at| (*choice, at as i128))
                .or_else(|| forms.iter().find_map(|it| find_form(it, first)))
        }
        _ => None,
    })
}
