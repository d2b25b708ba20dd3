//! What the sentences say of the variables themselves, before any constraint is read.

use super::sentences::Sentences;
use crate::statement::layout::Columns;
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Symbol};

impl Sentences {
    /// The symbols that are no variables of the input, but are said to equal something of it.
    pub(super) fn aliases(&self, columns: &Columns) -> Vec<(Symbol, Expr)> {
        let mut pairs: Vec<(Expr, Expr)> = Vec::new();
        for sentence in self.constraints.iter().chain(&self.input) {
            let equations =
                sentence.formulas.iter().filter(|it| it.signs == ['='] && it.items().count() == 2);
            pairs.extend(equations.flat_map(|it| {
                [(0, 1), (1, 0)].map(|(a, b)| (it.lists[a][0].clone(), it.lists[b][0].clone()))
            }));
        }
        let length = regex!(
            r"string (?:@V )?(?:of|with) (?:the )?length ([VE]\d+)|(@V) (?:be|is) the length of (?:the )?(?:string|@V)|length (?:- )?(@V) string"
        );
        let mut strings =
            columns.all.iter().zip(self.strings(columns)).filter(|(_, is_text)| *is_text);
        let only = strings
            .next()
            .filter(|_| strings.next().is_none())
            .map(|(column, _)| column.symbol().length());
        for (sentence, found) in self
            .all()
            .flat_map(|it| length.captures_iter(&it.pattern).map(move |found| (it, found)))
        {
            let said =
                found.iter().skip(1).flatten().next().and_then(|it| sentence.expr(it.as_str()));
            pairs.extend(said.zip(only.clone()).iter().flat_map(|(said, length)| {
                [0, 1].map(|more| (said.plus(more), length.plus(more)))
            }));
        }
        let is_known = |symbol: &Symbol| !columns.references(symbol).is_empty();
        let alias = |(alias, meaning): (Expr, Expr)| {
            let alias = alias.symbol().filter(|it| {
                it.subscripts.is_empty() && !is_known(it) && !["i", "j"].contains(&&*it.base)
            })?;
            (!meaning.is_constant() && meaning.symbols().into_iter().all(is_known))
                .then(|| (alias.clone(), meaning))
        };
        pairs.into_iter().filter_map(alias).collect()
    }

    /// For each column, whether the samples or some sentence show that it is a string.
    pub(super) fn strings(&self, columns: &Columns) -> Vec<bool> {
        let is_number = |token: &String| regex!(r"^-?(?:0|[1-9]\d*)(?:\.\d+)?$").is_match(token);
        let mut is_text: Vec<bool> = columns
            .all
            .iter()
            .map(|it| it.variable.length.is_some() || !it.tokens.iter().all(is_number))
            .collect();
        let said = regex!(
            r"\b(?:strings?|(?:each|every|all) (?:character|letter)s? (?:of|in)) (@V)|(@V) (?:(?:is|are) (?:an? )?(?:@X )?(?:character )?@ADJECTIVES(?:strings?)|consists? (?:only )?of (?:@X )?@ADJECTIVES(?:[QE]\d|digit|letter|character))"
        );
        for (sentence, found) in
            self.all().flat_map(|it| said.captures_iter(&it.pattern).map(move |found| (it, found)))
        {
            let named = found.get(1).or(found.get(2)).and_then(|it| sentence.formula(it.as_str()));
            for symbol in named.iter().flat_map(Formula::symbols) {
                let is_count =
                    |id: usize| columns.all.iter().any(|it| it.is_counted_by(&columns.all[id]));
                columns
                    .references(symbol)
                    .iter()
                    .filter(|it| !is_count(it.id))
                    .for_each(|it| is_text[it.id] = true);
            }
        }
        is_text
    }
}
