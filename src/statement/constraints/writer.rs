//! Writes facts as lines of a description, in the names of the layout.

use super::chain::{Chain, Term, spelled};
use super::fact::Fact;
use super::kinds::Kind;
use super::relations::token;
use crate::statement::layout::{Columns, Reference, Subscript};
use crate::statement::text::{Expr, Formula, Function, Symbol, parse_expression};

/// One formula may stand for at most this many lines.
const MOST_LINES: usize = 100;

pub(super) struct Writer<'a> {
    pub(super) columns: &'a Columns,
    pub(super) kinds: Vec<Kind>,
}

/// One column for each symbol of a formula.
type Choice<'a> = Vec<(&'a Symbol, Reference)>;

impl Writer<'_> {
    /// `None` means that the language cannot say it.
    pub(super) fn chains(&self, formula: &Formula) -> Option<Vec<Chain>> {
        let mut combinations: Vec<Vec<&Expr>> = vec![Vec::new()];
        for list in &formula.lists {
            (combinations.len() * list.len() <= MOST_LINES).then_some(())?;
            combinations = combinations
                .iter()
                .flat_map(|start| list.iter().map(move |item| [&start[..], &[item]].concat()))
                .collect();
        }
        let mut all = Vec::new();
        for terms in combinations {
            // The language rounds a quotient down, which is right only for an upper limit.
            let is_rounded = |term: &Expr| matches!(term, Expr::Binary('/', ..));
            let is_exact = terms.windows(2).zip(&formula.signs).all(|(pair, sign)| match sign {
                '≤' => !is_rounded(pair[0]),
                '≥' => !is_rounded(pair[1]),
                _ => !is_rounded(pair[0]) && !is_rounded(pair[1]),
            });
            (is_exact && !formula.signs.contains(&'∈')).then_some(())?;
            // A range says nothing more of a token whose values are listed.
            let is_listed = |term: &Expr| {
                term.symbol().is_some_and(|it| {
                    self.columns
                        .references(it)
                        .iter()
                        .any(|it| matches!(self.kinds[it.id], Kind::OneOf(_)))
                })
            };
            if matches!(terms[..], [low, middle, high] if low.is_constant() && is_listed(middle) && high.is_constant())
            {
                continue;
            } else if let Some(chain) = self.character(&terms, &formula.signs) {
                all.push(chain);
                continue;
            }
            for choice in self.choices(terms.iter().flat_map(|term| term.symbols()).collect())? {
                let terms =
                    terms.iter().map(|term| self.term(term, &choice)).collect::<Option<_>>()?;
                all.push(Chain { terms, signs: formula.signs.clone() });
            }
        }
        Some(all)
    }

    /// A comparison of one character of a string with a letter.
    fn character(&self, terms: &[&Expr], signs: &[char]) -> Option<Chain> {
        let ([Expr::Symbol(symbol), letter], ['=' | '≠']) = (terms, signs) else { return None };
        let [reference] = &self.columns.references(symbol)[..] else { return None };
        let letter = token(letter).filter(|it| {
            it.len() == 1
                && letter.symbols().iter().all(|it| self.columns.references(it).is_empty())
        })?;
        let is_character = matches!(self.kinds[reference.id], Kind::Text(_))
            && reference.indexes.len() > self.columns.all[reference.id].dimensions();
        let name =
            self.name(reference, &Vec::new()).filter(|name| is_character && name.ends_with(']'))?;
        let term =
            |text: String| Term { text, ids: Vec::new(), is_absolute: false, is_plain: false };
        Some(Chain {
            terms: vec![term(name), term(format!("\"{letter}\""))],
            signs: signs.to_vec(),
        })
    }

    /// The lines of a fact that is not a relation, a kind or a graph.
    pub(super) fn lines(&self, fact: &Fact) -> Option<Vec<String>> {
        let symbols: Vec<&Symbol> = match fact {
            Fact::Property(_, symbols) => symbols.iter().collect(),
            Fact::NoLeadingZero(symbol) => vec![symbol],
            Fact::HasForm(start) => {
                let column =
                    self.columns.all.iter().find(|column| column.form.as_ref() == Some(start))?;
                return Some(vec![format!("count({}) >= 1", column.name)]);
            }
            Fact::Occurs(symbol, _, _, count) => {
                [symbol].into_iter().chain(count.symbols()).collect()
            }
            _ => return None,
        };
        let line = |choice: Choice| {
            let name =
                |(_, reference): &(&Symbol, Reference)| &*self.columns.all[reference.id].name;
            Some(match fact {
                Fact::Occurs(symbol, letter, sign, count) => {
                    let each =
                        if self.is_counted_together(symbol, choice[0].1.id) { "" } else { "[i]" };
                    let (string, count) = (name(&choice[0]), self.term(count, &choice)?.text);
                    format!("count({string}{each}, \"{letter}\") {} {count}", spelled(*sign))
                }
                Fact::NoLeadingZero(_) => format!("{}[1] != \"0\"", name(&choice[0])),
                Fact::Property(property, _) => format!(
                    "{property}({})",
                    choice.iter().map(name).collect::<Vec<&str>>().join(", ")
                ),
                _ => return None,
            })
        };
        self.choices(symbols)?.into_iter().map(line).collect()
    }

    /// A character is counted over all the rows of a grid, but in the string of each test by itself.
    fn is_counted_together(&self, symbol: &Symbol, id: usize) -> bool {
        let column = &self.columns.all[id];
        let is_alone =
            self.columns.all.iter().filter(|other| other.loops == column.loops).count() == 1;
        let is_row = column.variable.length.is_some() || column.dimensions() > 0;
        column.loops.is_empty() || (is_alone && is_row && symbol.subscripts.is_empty())
    }

    /// Each way to take one column for every symbol, in which the indexes and the forms agree.
    fn choices<'a>(&self, symbols: Vec<&'a Symbol>) -> Option<Vec<Choice<'a>>> {
        let mut all: Vec<Choice> = vec![Vec::new()];
        for symbol in symbols {
            let references = self.columns.references(symbol);
            if references.is_empty() && self.columns.is_index(&symbol.base) {
                continue;
            }
            let agree = |a: &Reference, b: &Reference| {
                let forms =
                    self.columns.all[a.id].form.as_ref().zip(self.columns.all[b.id].form.as_ref());
                let conflicts = |(index, value): &(String, String)| {
                    b.bindings.iter().any(|other| other.0 == *index && other.1 != *value)
                };
                forms.is_none_or(|(a, b)| a == b) && !a.bindings.iter().any(conflicts)
            };
            let extended = |choice: &Choice<'a>| -> Vec<Choice<'a>> {
                let fitting = references.iter().filter(|it| {
                    choice
                        .iter()
                        .all(|(other, own)| agree(own, it) && (*other != symbol || own.id == it.id))
                });
                fitting.map(|it| [&choice[..], &[(symbol, it.clone())]].concat()).collect()
            };
            all = all.iter().flat_map(extended).collect();
            (1..=MOST_LINES).contains(&all.len()).then_some(())?;
        }
        Some(all)
    }

    fn term(&self, term: &Expr, choice: &Choice) -> Option<Term> {
        let reference = |symbol: &Symbol| {
            choice.iter().find(|(own, _)| *own == symbol).map(|(_, reference)| reference)
        };
        let is_text = |symbol: &Symbol| {
            reference(symbol).is_some_and(|it| matches!(self.kinds[it.id], Kind::Text(_)))
        };
        let placed = term.map(&mut |part| position(part.symbol()?, choice));
        // Adding 0 folds the index's offset into a constant beside it, as in `i - 1`.
        let placed = if placed == *term { placed } else { placed.plus(0) };
        let text = placed.write(&|part| match part {
            Expr::Call(Function::Bars, inner) => Some(format!(
                "len({})",
                self.name(reference(inner[0].symbol().filter(|it| is_text(it))?)?, choice)?
            )),
            Expr::Call(Function::Index, element) => {
                let column = &self.columns.all[reference(element[0].symbol()?)?.id];
                Some(format!("index({})", column.name))
            }
            Expr::Symbol(symbol) => match reference(symbol) {
                Some(own) if matches!(self.kinds[own.id], Kind::Whole | Kind::Real(..)) => {
                    self.name(own, choice)
                }
                _ => None,
            },
            _ => None,
        })?;
        let ids = term.symbols().into_iter().filter_map(reference).filter(|it| {
            it.indexes.iter().all(|(index, _)| self.columns.is_index(index))
                && !text.contains("[i]")
        });
        // A remainder or a difference puts no limit on its variables.
        let is_open = term.parts().iter().any(|part| {
            matches!(part, Expr::Binary('%', ..))
                || matches!(part, Expr::Binary('-', a, b) if !a.is_constant() && !b.is_constant())
        });
        Some(Term {
            is_plain: term.symbols().len() == 1 && !text.contains("sum("),
            is_absolute: text.starts_with("abs("),
            ids: ids.filter(|_| !is_open).map(|it| it.id).collect(),
            text: text.clone(),
        })
    }

    /// A column's name, or that of one of its elements.
    fn name(&self, reference: &Reference, choice: &Choice) -> Option<String> {
        let column = &self.columns.all[reference.id];
        let indexes = &reference.indexes;
        let Some(((last, first), others)) = indexes.split_last() else {
            return Some(column.name.clone());
        };
        if matches!(others, [(row, _)] if row == last && self.columns.is_index(row)) {
            return Some(format!("{}[i]", column.name));
        }
        // The language compares the elements of a row with each other, and those of no other rows.
        let is_other_row = |other: &Reference| {
            self.columns.all[other.id]
                .loops
                .iter()
                .map(|it| &it.1)
                .eq(column.loops.iter().map(|it| &it.1))
                && other
                    .indexes
                    .last()
                    .is_some_and(|(index, _)| index != last && self.columns.is_index(index))
        };
        others
            .iter()
            .all(|(index, _)| self.columns.is_index(index) && index != last)
            .then_some(())?;
        if self.columns.is_index(last) {
            return (!choice.iter().any(|(_, other)| is_other_row(other)))
                .then(|| column.name.clone());
        } else if !column.variable.subscripts.iter().any(|it| matches!(it, Subscript::Running(..)))
        {
            // A single number has no elements, so this is an exponent that has lost its markup.
            return (["2", "3"].contains(&&**last) && self.kinds[reference.id] == Kind::Whole)
                .then(|| format!("{}^{last}", column.name));
        }
        let position =
            self.columns.write_count(&parse_expression(last)?.plus(1 - first), reference.id)?;
        Some(format!("{}[{position}]", column.name))
    }
}

/// The value of an index, as in `p_i < i`, in terms of the position of the element that it picks.
fn position(index: &Symbol, choice: &Choice) -> Option<Expr> {
    choice.iter().all(|(own, _)| *own != index).then_some(())?;
    choice.iter().find_map(|(element, reference)| {
        let (_, first) = reference.indexes.last().filter(|(own, _)| *own == index.base)?;
        Some(Expr::Symbol((*element).clone()).inside(Function::Index).plus(first - 1))
    })
}
