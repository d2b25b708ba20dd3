//! The rules for the relations of a sentence, and for the words that join them.

use super::fact::Fact;
use super::reader::Reader;
use super::relations::{self, is_about_indexes, leaves_out_elements, token};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula};

pub(super) fn read(reader: &mut Reader) {
    reader.skip(regex!(r"\( = @E \)|(?:\(|, where) @E (?:and @E )?(?:is|are|denotes?) the lengths? of (?:the )?(?:string )?@V|without leading zeroe?s|入 力 .*整 数.*"));
    reader.rule(regex!(r"(?:(?:if|when|whenever) )?(R\d+)(?: ⇒)?"), |reader, phrase| {
        let (formula, all) =
            (reader.sentence.formula(phrase.group(1)?)?, &reader.sentence.formulas);
        let columns = reader.context.columns;
        let is_condition = phrase.group(0) != phrase.group(1);
        let is_whole = if is_condition {
            formula.signs == ['≠']
        } else {
            !leaves_out_elements(&formula, all, columns)
        };
        (is_about_indexes(&formula, all, columns) && is_whole).then(Vec::new)
    });
    // "There is no pair with a_i = a_j and b_i = b_j" says the same as "a_i ≠ a_j or b_i ≠ b_j".
    reader.rule(regex!(r"(?:there (?:is|are|exists?) no (?:pair|two)\b[^R]*such that|at least one of the following holds :) (R\d+)(?: and (R\d+))?|(?:either )?(R\d+) or (R\d+)"), |reader, phrase| {
        let formulas = (1..=4).filter_map(|group| reader.sentence.formula(phrase.group(group)?));
        let sign = if phrase.has("there ") { '=' } else { '≠' };
        let distinct = |formula: Formula| {
            let differing = (formula.signs == [sign]).then(|| Formula { signs: vec!['≠'], ..formula })?;
            match relations::facts(&differing, reader.context.columns)?.pop()? {
                Fact::Property("distinct", symbols) => Some(symbols),
                _ => None,
            }
        };
        Some(vec![Fact::Property("distinct", formulas.map(distinct).collect::<Option<Vec<_>>>()?.concat())])
    });
    reader.rule(regex!(r"(R\d+) or ([RQE]\d+)"), |reader, phrase| {
        let (first, second) = (
            reader.sentence.formula(phrase.group(1)?)?,
            reader.sentence.formula(phrase.group(2)?)?,
        );
        if let Some(facts) =
            range_or_sentinel(&first, &second).or(range_or_sentinel(&second, &first))
        {
            return Some(facts);
        }
        let is_same =
            second.signs.is_empty() || (second.signs == ['='] && second.lists[0] == first.lists[0]);
        (first.signs == ['='] && is_same).then_some(())?;
        let values = first.lists[1].iter().chain(second.lists.last()?);
        let tokens = values
            .map(|value| token(value).filter(|_| !reader.context.is_known(value)))
            .collect::<Option<_>>()?;
        Some(vec![Fact::OneOf(first.lists[0][0].symbol()?.clone(), tokens)])
    });
    // "x = 0 means that …" explains one value, and is no rule.
    reader.rule(regex!(r"(R\d+) (?:means|denotes|indicates|represents)\b"), |reader, phrase| {
        (reader.sentence.formula(phrase.group(1)?)?.signs == ['=']).then(Vec::new)
    });
    reader.rule(regex!(r"R\d+"), |reader, phrase| {
        let formula = reader.sentence.formula(phrase.group(0)?)?;
        let pattern = &reader.sentence.pattern;
        let (before, after) = (&reader.rest[..phrase.span.start], &reader.rest[phrase.span.end..]);
        // Only a bracket that is closed again keeps a relation out of a condition before it.
        let is_bracketed = before.ends_with("( ") || regex!(r"\( [~R\d ,;]*$").is_match(before);
        let is_conditional =
            regex!(r"\b(?:if|when|unless|either|not|no|exists?|some|there (?:is|are) .*such that|at least one|otherwise|awarded|worth)\b")
                .is_match(before);
        let is_alternative = regex!(r"\b(?:or|if|when) $").is_match(before)
            || regex!(r"^ (?:, |\( )?(?:or|if|when|unless)\b").is_match(after);
        // It holds only in some tests, or its last number goes on in a way that was not read.
        let is_partial = regex!(r"% of|\bsubtasks?\b|@E points\b").is_match(pattern) || regex!(r"^ (?:@E|!|\^)").is_match(after);
        let is_case = formula.signs.contains(&'=')
            && formula.signs.len() == 1
            && regex!(r"^R\d+ (?:, R\d+ )*\( $").is_match(&pattern[..phrase.span.start]);
        let is_of_sum = regex!(r"\b(?:sum|total|lengths?|product|number) (?:of )?(?:all |the )*$")
            .is_match(before)
            && !formula.lists[0].iter().all(Expr::is_constant)
            && !before.ends_with("number ");
        let has_range_left = regex!(r"R\d+").find_iter(&reader.rest).any(|other| {
            reader.sentence.formula(other.as_str()).is_some_and(|it| {
                is_about_indexes(&it, &reader.sentence.formulas, reader.context.columns)
            })
        });
        (!is_case && !is_partial && !is_alternative
            && !is_of_sum
            && !has_range_left
            && (!is_conditional || is_bracketed && !before.starts_with("if ")))
        .then_some(())?;
        relations::facts(&formula, reader.context.columns)
    });
    reader.rule(regex!(r"^(@V) is (@LITERAL) $"), |reader, phrase| {
        Some(vec![Fact::Relation(Formula::comparing(
            reader.expr(phrase, 1)?,
            '=',
            reader.expr(phrase, 2)?,
        ))])
    });
}

/// `1 ≤ a_i ≤ m or a_i = -1` is one range without the few values between the two.
fn range_or_sentinel(range: &Formula, sentinel: &Formula) -> Option<Vec<Fact>> {
    let ([low, middle, high], [item, value]) = (&range.lists[..], &sentinel.lists[..]) else {
        return None;
    };
    let ([low], [item], [value]) = (&low[..], &item[..], &value[..]) else { return None };
    let is_same = sentinel.signs == ['='] && range.signs[0] == '≤' && middle[..] == [item.clone()];
    let (sentinel, low) = (value.constant()?, low.constant()?);
    (is_same && (1..=3).contains(&low.checked_sub(sentinel)?)).then_some(())?;
    let lists = vec![vec![value.clone()], middle.clone(), high.clone()];
    let gaps =
        (sentinel + 1..low).map(|gap| Formula::comparing(item.clone(), '≠', Expr::number(gap)));
    Some([Formula { lists, ..range.clone() }].into_iter().chain(gaps).map(Fact::Relation).collect())
}
