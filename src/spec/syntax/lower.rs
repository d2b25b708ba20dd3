//! Lowers the parsed constraints to rules, sums and properties.

use super::bindings::Binding;
use super::build::Block;
use super::limits::{MAX_DECIMALS, MAX_RULES, TOO_LARGE};
use super::statements::{FUNCTIONS, Statement};
use super::terms::{Term, TermKind};
use crate::names::NameError;
use crate::spec::model::{
    Comparison, Expr, Kind, LARGEST, NameId, Operator, Parsed, Place, Property, PropertyKind, ROOT,
    Spec, Sum,
};

/// A fixed-point expression, and its number of decimals.
type Scaled = (Expr, u32);

impl Spec {
    pub(super) fn add_statement(&mut self, statement: &Statement) -> Parsed<()> {
        match statement {
            Statement::Declares(name, ..) => {
                let is_known = self.tokens().any(|(_, known)| known.text == name.text());
                if is_known { Ok(()) } else { Err(self.unknown(&name.text(), name.place)) }
            }
            Statement::Property(kind, names) => self.add_property(*kind, names),
            Statement::Compares(left, comparison, right) => {
                let (left, right) = (self.without_sums(left)?, self.without_sums(right)?);
                for (binding, anchor) in self.bindings(&[&left, &right])? {
                    let (a, b, decimals) =
                        aligned(self.lower(&left, &binding)?, self.lower(&right, &binding)?);
                    let divides = |side: &&Term| decimals > 0 && side.text().contains('/');
                    if let Some(side) = [&left, &right].into_iter().find(divides) {
                        return side.place.fail("/ rounds down, so it is not for real numbers; write 0.5, or multiply the other side");
                    }
                    self.add_rule(anchor, (a, *comparison, b), false);
                }
                if self.scopes.iter().map(|scope| scope.rules.len()).sum::<usize>() > MAX_RULES {
                    let message = format!("a description makes at most {MAX_RULES} comparisons");
                    return left.place.fail(message);
                }
                Ok(())
            }
        }
    }

    /// Lowers the count of a loop, which may use only names that are read before it.
    pub(super) fn count(
        &self,
        block: &Block,
        term: &Term,
        comes_later: &dyn Fn(&str) -> bool,
    ) -> Parsed<Expr> {
        let mut binding = Binding::new();
        for (text, place) in term.names() {
            let mut earlier = self.occurrences(text).into_iter().rev();
            let name = earlier.find(|&name| self.is_visible(name, block)).ok_or_else(|| {
                let fault = match self.occurrences(text).is_empty() {
                    false => "is inside another block, so it has no one value here",
                    true if comes_later(text) => {
                        "is used as a count before it is read; move it before this"
                    }
                    true => return self.unknown(text, place),
                };
                place.error(format!("{text} {fault}"))
            })?;
            binding.push((text.to_owned(), name));
        }
        match self.lower(term, &binding)? {
            (length, 0) => Ok(length),
            _ => term.place.fail("a count is a whole number"),
        }
    }

    /// Makes each sum a name of the block around its loop.
    fn without_sums(&mut self, term: &Term) -> Parsed<Term> {
        let kind = match &term.kind {
            TermKind::Call(function, arguments) => {
                let arguments = arguments.iter().map(|term| self.without_sums(term));
                let arguments: Vec<Term> = arguments.collect::<Result<_, _>>()?;
                match &arguments[..] {
                    [of] if function == "sum" => return self.add_sum(of),
                    _ => TermKind::Call(function.clone(), arguments),
                }
            }
            TermKind::Binary(operator, sides) => {
                let sides = (self.without_sums(&sides.0)?, self.without_sums(&sides.1)?);
                TermKind::Binary(*operator, Box::new(sides))
            }
            other => other.clone(),
        };
        Ok(Term { kind, place: term.place })
    }

    fn add_sum(&mut self, of: &Term) -> Parsed<Term> {
        let text = format!("sum({})", of.text());
        let mut bindings = self.bindings(&[of])?;
        bindings.retain(|(_, anchor)| self.names[*anchor].scope != ROOT);
        if bindings.is_empty() {
            // The names are in no loop, so the sum has only one term.
            return Ok(of.clone());
        }
        if !self.occurrences(&text).is_empty() {
            bindings.clear();
        }
        for (binding, anchor) in bindings {
            let ((expr, decimals), block) = (self.lower(of, &binding)?, self.block_of(anchor));
            let term = self.add_name(&block, &of.text(), of.place, Kind::Derived)?;
            let around = self.block_of(self.scopes[block.scope].count);
            let total = self.add_name(&around, &text, of.place, Kind::Derived)?;
            self.names[total].decimals = decimals;
            self.imply(term, (Expr::Name(term), Comparison::Equal, expr.clone()));
            self.scopes[block.scope].sums.push(Sum { of: expr, term, total });
        }
        Ok(Term { kind: TermKind::Name(text), place: of.place })
    }

    fn add_property(&mut self, kind: PropertyKind, terms: &[Term]) -> Parsed<()> {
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

    fn lower(&self, term: &Term, binding: &Binding) -> Parsed<Scaled> {
        let place = term.place;
        let lowered = match &term.kind {
            TermKind::Number(digits, decimals) => (Expr::Number(*digits), *decimals),
            TermKind::Name(text) => match self.bound_name(term, binding).map(|id| (id, &self.names[id].kind)) {
                Some((id, Kind::Number(_) | Kind::Derived)) => (Expr::Name(id), self.names[id].decimals),
                Some((_, Kind::Word(_))) => return place.fail(format!("{text} is a string: its length is len({text}), and strings are compared only by distinct and sorted")),
                _ => return place.fail(format!("{text} is one of a list, and cannot be computed with; for a string of some characters, write {text} in [abc], and for numbers a range with != for its gaps")),
            },
            TermKind::Call(function, arguments) => {
                self.lower_call(function, arguments, binding, place)?
            }
            TermKind::Binary(operator, sides) => {
                match (*operator, self.lower(&sides.0, binding)?, self.lower(&sides.1, binding)?) {
                    (Operator::Multiply, (a, one), (b, other)) => {
                        (a.with(*operator, b), one + other)
                    }
                    (Operator::Power, (Expr::Number(10), 0), (Expr::Number(power @ -18..0), 0)) => {
                        (Expr::Number(1), -power as u32)
                    }
                    (Operator::Divide | Operator::Remainder, _, (Expr::Number(0), _)) => {
                        return place.fail("this divides by zero");
                    }
                    (Operator::Divide | Operator::Power, (a, 0), (b, 0)) => {
                        (a.with(*operator, b), 0)
                    }
                    (Operator::Divide | Operator::Power, ..) => {
                        return place.fail("/ and ^ are for whole numbers; multiply instead");
                    }
                    (_, a, b) => {
                        let (a, b, decimals) = aligned(a, b);
                        (a.with(*operator, b), decimals)
                    }
                }
            }
        };
        match lowered {
            (Expr::Number(number), _) if number.abs() > LARGEST => place.fail(TOO_LARGE),
            (_, decimals) if decimals > 2 * MAX_DECIMALS => {
                place.fail("this has too many decimals")
            }
            fine => Ok(fine),
        }
    }

    fn bound_name(&self, term: &Term, binding: &Binding) -> Option<NameId> {
        let TermKind::Name(text) = &term.kind else { return None };
        binding.iter().find(|(name, _)| name == text).map(|(_, id)| *id)
    }

    fn lower_call(
        &self,
        function: &str,
        arguments: &[Term],
        binding: &Binding,
        place: Place,
    ) -> Parsed<Scaled> {
        let (first, name) = (&arguments[0], self.bound_name(&arguments[0], binding));
        let word = name.filter(|&id| self.names[id].is_word());
        match (function, arguments.len(), word, name) {
            ("len" | "|", 1, Some(word), _) => Ok((Expr::Name(word), 0)),
            ("len", 1, ..) => place.fail(format!("{0} is no string; say which letters it has, as in {0} in [a-z]", first.text())),
            ("abs" | "|", 1, ..) => self.lower(first, binding).map(|(inner, decimals)| (Expr::Abs(Box::new(inner)), decimals)),
            ("prime", 1, ..) => match self.lower(first, binding)? {
                (inner, 0) => Ok((Expr::Prime(Box::new(inner)), 0)),
                _ => place.fail("a prime is a whole number"),
            },
            ("index", 1, _, Some(id)) if self.names[id].scope != ROOT => Ok((Expr::Name(self.scopes[self.names[id].scope].index), 0)),
            ("index", ..) => place.fail("index takes one name from an array or a repeat"),
            ("min" | "max", 2.., ..) => {
                let operator = if function == "min" { Operator::Min } else { Operator::Max };
                arguments[1..].iter().try_fold(self.lower(first, binding)?, |so_far, next| {
                    let (a, b, decimals) = aligned(so_far, self.lower(next, binding)?);
                    Ok((a.with(operator, b), decimals))
                })
            }
            ("min" | "max", ..) => place.fail(format!("{function} takes two or more numbers; a constraint on a name holds for all of its values")),
            ("decimals", ..) => place.fail("write decimals(x) <= 6, or decimals(x) == 2"),
            ("sum", 1, ..) => place.fail("a count cannot be a sum; read it as a name"),
            ("len" | "abs" | "sum" | "prime", ..) => place.fail(format!("{function} takes one argument")),
            _ => {
                let error = NameError::unknown("function", function, FUNCTIONS.into_iter());
                place.fail(format!("{error}; what a description cannot say goes in a --validator"))
            }
        }
    }
}

/// Scales both expressions to the same number of decimals, and returns that number too.
fn aligned((a, one): Scaled, (b, other): Scaled) -> (Expr, Expr, u32) {
    let decimals = one.max(other);
    let scaled = |expr: Expr, own: u32| expr.with(Operator::Multiply, 10_i128.pow(decimals - own));
    (scaled(a, one), scaled(b, other), decimals)
}
