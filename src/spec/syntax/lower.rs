//! Lowers the parsed constraints to rules, sums and properties.

use super::bindings::Binding;
use super::build::Block;
use super::limits::{MAX_DECIMALS, TOO_LARGE};
use super::line::Statement;
use super::statements::FUNCTIONS;
use super::terms::{Term, TermKind};
use crate::names::NameError;
use crate::spec::model::{
    Comparison, Expr, Kind, LARGEST, NameId, Operator, Parsed, Place, ROOT, Spec, Sum,
};

/// A fixed-point expression, and its number of decimals.
pub(super) type Scaled = (Expr, u32);

impl Spec {
    pub(super) fn add_statement(&mut self, statement: &Statement) -> Parsed<()> {
        match statement {
            Statement::Declares(name, ..) => {
                let is_known = self.tokens().any(|(_, known)| known.text == name.text());
                if is_known { Ok(()) } else { Err(self.unknown(&name.text(), name.place)) }
            }
            Statement::Property(kind, names) => self.add_property(*kind, names),
            Statement::Symmetric(names) => names.iter().try_for_each(|it| self.add_symmetric(it)),
            Statement::Balanced(names) => names.iter().try_for_each(|it| self.add_balanced(it)),
            Statement::Compares(left, comparison, right) => {
                self.add_comparison(left, *comparison, right)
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
        let (term, mut binding) = (&term.without_indexes(), Binding::new());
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

    /// Replaces each sum, count and element with a derived name.
    pub(super) fn with_derived_names(&mut self, term: &Term) -> Parsed<Term> {
        let kind = match &term.kind {
            TermKind::Name(text) => match self.subscripted(text, term.place) {
                Some((name, subscripts)) => return self.add_element(name, &subscripts, term.place),
                None => term.kind.clone(),
            },
            TermKind::Element(name, subscripts) => {
                return self.add_element(name, subscripts, term.place);
            }
            TermKind::Call(function, arguments) if function == "count" => {
                return self.add_count(arguments);
            }
            TermKind::Call(function, arguments) => {
                let takes_a_name = |argument: &Term| match &**function {
                    "len" | "index" => true,
                    "|" => self.is_word(&argument.without_indexes()),
                    _ => false,
                };
                let plain =
                    |it: &Term| if takes_a_name(it) { it.without_indexes() } else { it.clone() };
                let arguments: Vec<Term> = arguments.iter().map(plain).collect();
                let arguments = arguments.iter().map(|term| self.with_derived_names(term));
                let arguments: Vec<Term> = arguments.collect::<Result<_, _>>()?;
                match &arguments[..] {
                    [of] if function == "sum" => return self.add_sum(of),
                    _ => TermKind::Call(function.clone(), arguments),
                }
            }
            TermKind::Binary(operator, sides) => {
                let sides =
                    (self.with_derived_names(&sides.0)?, self.with_derived_names(&sides.1)?);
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
            let (expr, decimals) = self.lower(of, &binding)?;
            let total = self.add_total(anchor, expr, &text, of.place)?.total;
            self.names[total].decimals = decimals;
        }
        Ok(Term { kind: TermKind::Name(text), place: of.place })
    }

    /// Adds the sum of an expression over the rows that have `anchor`, as a name of the block around them.
    pub(super) fn add_total(
        &mut self,
        anchor: NameId,
        of: Expr,
        text: &str,
        place: Place,
    ) -> Parsed<&mut Sum> {
        let block = self.block_of(anchor);
        let term = self.add_name(&block, &format!("a term of {text}"), place, Kind::Derived)?;
        let total = self.add_derived(self.scopes[block.scope].count, text, place)?;
        self.imply(term, (Expr::Name(term), Comparison::Equal, of.clone()));
        let sums = &mut self.scopes[block.scope].sums;
        let at = sums.len();
        sums.push(Sum { of, term, total, counted: None });
        Ok(&mut sums[at])
    }

    pub(super) fn is_word(&self, term: &Term) -> bool {
        let TermKind::Name(text) = &term.kind else { return false };
        self.occurrences(text).iter().any(|&id| self.names[id].is_word())
    }

    pub(super) fn lower(&self, term: &Term, binding: &Binding) -> Parsed<Scaled> {
        let place = term.place;
        let lowered = match &term.kind {
            TermKind::Number(digits, decimals) => (Expr::Number(*digits), *decimals),
            TermKind::Name(text) => match self.bound_name(term, binding).map(|id| (id, &self.names[self.origin(id)].kind)) {
                Some((id, Kind::Number(_) | Kind::Derived)) => (Expr::Name(id), self.names[id].decimals),
                Some((id, Kind::Word(_))) if !self.names[id].is_word() => return place.fail(format!("{text} is one character; compare it with another, as in {text} != \"0\"")),
                Some((_, Kind::Word(_))) => return place.fail(format!("{text} is a string: its length is len({text}), its first character is {text}[1], and strings are compared only by distinct and sorted")),
                _ => return place.fail(format!("{text} is one of a list, and cannot be computed with; for a string of some characters, write {text} in [abc], and for numbers a range with != for its gaps")),
            },
            TermKind::Quoted(_) => return place.fail("what is in quotes is compared with a character, as in s[1] != \"0\", or with one of a list; a number has no quotes"),
            TermKind::Element(..) => return place.fail("a count or a subscript cannot be one element of an array; read it as a name of its own"),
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
                        return place.fail("/ and ^ are for whole numbers; multiply instead, as in 2*10^5");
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

    pub(super) fn bound_name(&self, term: &Term, binding: &Binding) -> Option<NameId> {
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
            ("", ..) => place.fail("a pair is compared with another pair, as in (a, b) != (c, d)"),
            ("len", 1, _, Some(id)) if self.alphabet_of(id).is_some() => place.fail(format!("{} is one character; a length is said of every string of a name, as in len(s)", first.text())),
            ("len", 1, ..) => place.fail(format!("{0} is no string; say which letters it has, as in {0} in [a-z]. An array has its length in the layout, as in a[n]", first.text())),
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
            ("min" | "max", ..) => place.fail(format!("{function} takes two or more numbers; a constraint on a name holds for all of its values, and count(a, 9) >= 1 says that a value occurs")),
            ("decimals", ..) => place.fail("write decimals(x) <= 6, or decimals(x) == 2"),
            ("sum" | "count", 1, ..) => place.fail(format!("a count or a subscript cannot use {function}; read it as a name")),
            ("len" | "abs" | "sum" | "prime", ..) => place.fail(format!("{function} takes one argument")),
            _ => {
                let error = NameError::unknown("function", function, FUNCTIONS.into_iter());
                place.fail(format!("{error}; what a description cannot say goes in a --validator"))
            }
        }
    }
}

/// Scales both expressions to the same number of decimals, and returns that number too.
pub(super) fn aligned((a, one): Scaled, (b, other): Scaled) -> (Expr, Expr, u32) {
    let decimals = one.max(other);
    let scaled = |expr: Expr, own: u32| expr.with(Operator::Multiply, 10_i128.pow(decimals - own));
    (scaled(a, one), scaled(b, other), decimals)
}
