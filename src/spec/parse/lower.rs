//! Makes rules, sums and properties of the constraints.

use super::layout::Block;
use super::meanings::Meaning;
use super::statements::Statement;
use super::terms::{Form, Term};
use super::{MOST_DECIMALS, MOST_RULES, TOO_LARGE};
use crate::names::NameError;
use crate::spec::expr::{Comparison, Expr, Operator};
use crate::spec::model::{Kind, Mistake, NameId, Place, Property, ROOT, Rule, Spec, Sum, What};

pub(super) const FUNCTIONS: [&str; 8] =
    ["min", "max", "abs", "len", "sum", "index", "decimals", "prime"];

/// An expression that stands for itself divided by ten to this power.
type Scaled = (Expr, u32);

impl Spec {
    pub(super) fn state(&mut self, statement: &Statement) -> Result<(), Mistake> {
        match statement {
            Statement::Declares(name, ..) => {
                let is_known = self.tokens().any(|(_, known)| known.text == name.text());
                if is_known { Ok(()) } else { Err(self.unknown(&name.text(), name.place)) }
            }
            Statement::Property(what, names) => self.add_property(*what, names),
            Statement::Compares(left, comparison, right) => {
                let (left, right) = (self.without_sums(left)?, self.without_sums(right)?);
                for (meaning, home) in self.meanings(&[&left, &right])? {
                    let (a, b, decimals) =
                        aligned(self.lower(&left, &meaning)?, self.lower(&right, &meaning)?);
                    if let Some(side) = [&left, &right]
                        .into_iter()
                        .find(|side| decimals > 0 && side.text().contains('/'))
                    {
                        return side.place.refuses("/ rounds down, so it is not for real numbers; write 0.5, or multiply the other side");
                    }
                    self.add_rule(home, (a, *comparison, b), false);
                }
                let rules: usize = self.scopes.iter().map(|scope| scope.rules.len()).sum();
                if rules > MOST_RULES {
                    left.place
                        .refuses(format!("a description makes at most {MOST_RULES} comparisons"))
                } else {
                    Ok(())
                }
            }
        }
    }

    /// A rule for the rows that have `home`, which follows from the latest quote.
    pub(super) fn imply(&mut self, home: NameId, rule: (Expr, Comparison, Expr)) {
        self.add_rule(home, rule, true);
    }

    fn add_rule(
        &mut self,
        home: NameId,
        (left, comparison, right): (Expr, Comparison, Expr),
        is_implied: bool,
    ) {
        let (guard, quote) = (self.names[home].guard(), self.quotes.len() - 1);
        self.scopes[self.names[home].scope].rules.push(Rule {
            left,
            comparison,
            right,
            guard,
            quote,
            is_implied,
        });
    }

    /// The count of a loop, of names that are read before it.
    pub(super) fn count(
        &self,
        block: &Block,
        term: &Term,
        comes_later: &dyn Fn(&str) -> bool,
    ) -> Result<Expr, Mistake> {
        let mut meaning = Meaning::new();
        for (text, place) in term.names() {
            let mut earlier = self.occurrences(text).into_iter().rev();
            let name = earlier.find(|&name| self.is_visible(name, block)).ok_or_else(|| {
                if !self.occurrences(text).is_empty() {
                    place.says(format!(
                        "{text} is inside another block, so it has no one value here"
                    ))
                } else if comes_later(text) {
                    place.says(format!(
                        "{text} is used as a count before it is read; move it before this"
                    ))
                } else {
                    self.unknown(text, place)
                }
            })?;
            meaning.push((text.to_owned(), name));
        }
        match self.lower(term, &meaning)? {
            (length, 0) => Ok(length),
            _ => term.place.refuses("a count is a whole number"),
        }
    }

    /// Makes each sum a name of the block around its loop.
    fn without_sums(&mut self, term: &Term) -> Result<Term, Mistake> {
        let form = match &term.form {
            Form::Call(function, arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|term| self.without_sums(term))
                    .collect::<Result<Vec<Term>, Mistake>>()?;
                match &arguments[..] {
                    [of] if function == "sum" => return self.add_sum(of),
                    _ => Form::Call(function.clone(), arguments),
                }
            }
            Form::Binary(operator, sides) => Form::Binary(
                *operator,
                Box::new((self.without_sums(&sides.0)?, self.without_sums(&sides.1)?)),
            ),
            other => other.clone(),
        };
        Ok(Term { form, place: term.place })
    }

    fn add_sum(&mut self, of: &Term) -> Result<Term, Mistake> {
        let text = format!("sum({})", of.text());
        let mut meanings = self.meanings(&[of])?;
        meanings.retain(|(_, home)| self.names[*home].scope != ROOT);
        if meanings.is_empty() {
            // An input of one test has only one of it.
            return Ok(of.clone());
        }
        if !self.occurrences(&text).is_empty() {
            meanings.clear();
        }
        for (meaning, home) in meanings {
            let ((expr, decimals), block) = (self.lower(of, &meaning)?, self.block_of(home));
            let term = self.add_name(&block, &of.text(), of.place, Kind::Derived)?;
            let around = self.block_of(self.scopes[block.scope].count);
            let total = self.add_name(&around, &text, of.place, Kind::Derived)?;
            self.names[total].decimals = decimals;
            self.imply(term, (Expr::Name(term), Comparison::Equal, expr.clone()));
            self.scopes[block.scope].sums.push(Sum { of: expr, term, total });
        }
        Ok(Term { form: Form::Name(text), place: of.place })
    }

    fn add_property(&mut self, what: What, terms: &[Term]) -> Result<(), Mistake> {
        let place = terms[0].place;
        if let Some(term) = terms.iter().find(|term| !matches!(term.form, Form::Name(_))) {
            return term.place.refuses("a property is of plain names, as in distinct(x, y)");
        } else if what.is_of_edges() && (terms.len() != 2 || terms[0].text() == terms[1].text()) {
            return place.refuses("name the two ends of an edge, as in tree(u, v); for a list of parents write 1 <= p <= index(p)");
        } else if what == What::Permutation && terms.len() != 1 {
            return place.refuses("a permutation is of one name; give each its own line");
        }
        let mut meanings = self.meanings(&terms.iter().collect::<Vec<&Term>>())?;
        meanings.retain(|(meaning, home)| {
            let home = &self.names[*home];
            let is_beside = |(_, id): &(String, NameId)| {
                self.names[*id].scope == home.scope && self.names[*id].guards == home.guards
            };
            home.scope != ROOT && meaning.iter().all(is_beside)
        });
        if meanings.is_empty() {
            return place.refuses(
                "a property is of names in one array or repeat; for single numbers write x != y",
            );
        }
        for (meaning, home) in meanings {
            let names: Vec<NameId> = meaning.into_iter().map(|(_, id)| id).collect();
            let is_whole =
                |id: &NameId| self.names[*id].is_number() && self.names[*id].decimals == 0;
            if (what.is_of_edges() || what == What::Permutation) && !names.iter().all(is_whole) {
                return place.refuses("this property is of whole numbers");
            }
            let property = Property { what, names, quote: self.quotes.len() - 1, range: None };
            self.scopes[self.names[home].scope].properties.push(property);
        }
        Ok(())
    }

    fn lower(&self, term: &Term, meaning: &Meaning) -> Result<Scaled, Mistake> {
        let place = term.place;
        let lowered = match &term.form {
            Form::Number(digits, decimals) => (Expr::Number(*digits), *decimals),
            Form::Name(text) => {
                match self.meant(term, meaning).map(|id| (id, &self.names[id].kind)) {
                    Some((_, Kind::Word(_))) => {
                        return place
                            .refuses(format!("{text} is a string: its length is len({text}), and strings are compared only by distinct and sorted"));
                    }
                    Some((id, Kind::Number(_) | Kind::Derived)) => {
                        (Expr::Name(id), self.names[id].decimals)
                    }
                    _ => return place.refuses(format!("{text} is one of a list, and cannot be computed with; for a string of some characters, write {text} in [abc], and for numbers a range with != for its gaps")),
                }
            }
            Form::Call(function, arguments) => {
                self.lower_call(function, arguments, meaning, place)?
            }
            Form::Binary(operator, sides) => {
                match (*operator, self.lower(&sides.0, meaning)?, self.lower(&sides.1, meaning)?) {
                    (Operator::Multiply, (a, one), (b, other)) => {
                        (a.with(*operator, b), one + other)
                    }
                    (Operator::Power, (Expr::Number(10), 0), (Expr::Number(power @ -18..0), 0)) => {
                        (Expr::Number(1), -power as u32)
                    }
                    (Operator::Divide | Operator::Remainder, _, (Expr::Number(0), _)) => {
                        return place.refuses("this divides by zero");
                    }
                    (Operator::Divide | Operator::Power, (a, 0), (b, 0)) => {
                        (a.with(*operator, b), 0)
                    }
                    (Operator::Divide | Operator::Power, ..) => {
                        return place.refuses("/ and ^ are for whole numbers; multiply instead");
                    }
                    (_, a, b) => {
                        let (a, b, decimals) = aligned(a, b);
                        (a.with(*operator, b), decimals)
                    }
                }
            }
        };
        match lowered {
            (Expr::Number(number), _) if number.abs() > crate::spec::LARGEST => {
                place.refuses(TOO_LARGE)
            }
            (_, decimals) if decimals > 2 * MOST_DECIMALS => {
                place.refuses("this has too many decimals")
            }
            fine => Ok(fine),
        }
    }

    fn meant(&self, term: &Term, meaning: &Meaning) -> Option<NameId> {
        let Form::Name(text) = &term.form else { return None };
        meaning.iter().find(|(name, _)| name == text).map(|(_, id)| *id)
    }

    fn lower_call(
        &self,
        function: &str,
        arguments: &[Term],
        meaning: &Meaning,
        place: Place,
    ) -> Result<Scaled, Mistake> {
        let (first, name) = (&arguments[0], self.meant(&arguments[0], meaning));
        let word = name.filter(|&id| self.names[id].letters().is_some());
        match (function, arguments.len(), word, name) {
            ("len" | "|", 1, Some(word), _) => Ok((Expr::Name(word), 0)),
            ("len", 1, ..) => place.refuses(format!("{0} is no string; say which letters it has, as in {0} in [a-z]", first.text())),
            ("abs" | "|", 1, ..) => self.lower(first, meaning).map(|(inner, decimals)| (Expr::Abs(Box::new(inner)), decimals)),
            ("prime", 1, ..) => match self.lower(first, meaning)? {
 (inner, 0) => Ok((Expr::Prime(Box::new(inner)), 0)),
 _ => place.refuses("a prime is a whole number"),
},
            ("index", 1, _, Some(id)) if self.names[id].scope != ROOT => Ok((Expr::Name(self.scopes[self.names[id].scope].index), 0)),
            ("index", ..) => place.refuses("index takes one name from an array or a repeat"),
            ("min" | "max", 2.., ..) => {
                let operator = if function == "min" { Operator::Min } else { Operator::Max };
                arguments[1..].iter().try_fold(self.lower(first, meaning)?, |so_far, next| {
                    let (a, b, decimals) = aligned(so_far, self.lower(next, meaning)?);
                    Ok((a.with(operator, b), decimals))
                })
            }
            ("min" | "max", ..) => place.refuses(format!("{function} takes two or more numbers; a constraint on a name holds for all of its values")),
            ("decimals", ..) => place.refuses("write decimals(x) <= 6, or decimals(x) == 2"),
            ("sum", 1, ..) => place.refuses("a count cannot be a sum; read it as a name"),
            ("len" | "abs" | "sum" | "prime", ..) => place.refuses(format!("{function} takes one argument")),
            _ => {
                let error = NameError::unknown("function", function, FUNCTIONS.into_iter());
                place.refuses(format!("{error}; what a description cannot say goes in a --validator"))
            }
        }
    }
}

/// Both with the same number of decimals, and that number.
fn aligned((a, one): Scaled, (b, other): Scaled) -> (Expr, Expr, u32) {
    let decimals = one.max(other);
    let scaled = |expr: Expr, own: u32| expr.with(Operator::Multiply, 10_i128.pow(decimals - own));
    (scaled(a, one), scaled(b, other), decimals)
}
