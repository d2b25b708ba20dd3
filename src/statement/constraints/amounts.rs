//! The rules for limits in words, on a value, a length or a total.

use super::fact::Fact;
use super::reader::{Phrase, Reader, unknown_words};
use super::relations::token;
use crate::statement::layout::Column;
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Function, Symbol};

pub(super) fn read(reader: &mut Reader) {
    reader.rule(
        regex!(r"\b(?:(positive|natural)|non (?:- )?negative|nonnegative)\b"),
        |reader, phrase| {
            let everything = || {
                reader
                    .context
                    .columns
                    .all
                    .iter()
                    .map(|it| Symbol::new(&it.variable.base, ""))
                    .collect()
            };
            let symbols = reader
                .symbols(phrase)
                .or_else(|| reader.rest.starts_with("all ").then(everything))?;
            let least = i64::from(phrase.group(1).is_some());
            (!reader.rest[..phrase.span.start].ends_with("non - "))
                .then(|| symbols.into_iter().map(|it| Fact::Least(it, least)).collect())
        },
    );
    reader.rule(regex!(r"(?:there (?:is|will be|exists) )?at least one (?:query|operation|request|event|record|question) (?:is )?(?:of|with) (?:the )?(?:type (@LITERAL)|(first|second|third) type)"), |reader, phrase| {
        let ordinal = ["first", "second", "third"].iter().position(|word| phrase.group(2) == Some(word));
        Some(vec![Fact::HasForm(ordinal.map_or_else(|| token(&reader.expr(phrase, 1)?), |at| Some((at + 1).to_string()))?)])
    });
    reader.rule(regex!(r"\b(?:non (?:- )?zero|nonzero)\b"), |reader, phrase| {
        let fact = |symbol: Symbol| {
            Fact::Relation(Formula::comparing(Expr::Symbol(symbol), '≠', Expr::number(0)))
        };
        let symbols = reader
            .symbols(phrase)
            .filter(|all| !all.iter().any(|it| reader.context.is_string(it)))?;
        Some(symbols.into_iter().map(fact).collect())
    });
    let before = reader.rest.clone();
    reader.rule(regex!(r"(?:at most|up to|no more than|(exactly)|with|has|have) (@X) (?:(?:decimal )?digits? after the (?:decimal )?point|decimals|decimal (?:places?|digits?))"), |reader, phrase| {
        let (count, sign) = (reader.expr(phrase, 2)?.constant()?, if phrase.has("most") || phrase.has("up to") || phrase.has("than") { '≤' } else { '=' });
        let reals = reader.context.columns.all.iter().filter(|column| column.tokens.iter().any(|token| token.contains('.')));
        let reals = Some(reals.map(Column::symbol).collect()).filter(|_| !reader.sentence.pattern.contains('V'));
        Some(reals.or_else(|| reader.symbols(phrase))?.into_iter().map(|symbol| Fact::Decimals(symbol, sign, count)).collect())
    });
    reader.rule(regex!(r"(?:(?:contains?|has|there (?:is|are)) )?(at least|exactly|at most) (@X) (?:occurrences? of |letters? |characters? |symbols? )?(@LITERAL|@V)(?: in @V)?"), |reader, phrase| {
        occurrences(reader, phrase, phrase.group(3)?, reader.expr(phrase, 2)?)
    });
    reader.rule(regex!(r"(@LITERAL(?: and @LITERAL)?|@V) (?:each |both )?(?:occurs?|appears?) (?:at least|exactly|at most) once"), |reader, phrase| {
        occurrences(reader, phrase, phrase.group(1)?, Expr::number(1))
    });
    reader.rule(regex!(r"(?:between|(?:in the )?range from|ranging from|from) (@X) (?:and|to|through) (@X)|in (?:the )?(?:range|interval) (@E)"), |reader, phrase| {
        let (low, high) = match reader.expr(phrase, 3) {
            Some(Expr::Call(Function::Interval, ends)) => (ends.first()?.clone(), ends.last()?.clone()),
            _ => (reader.expr(phrase, 1)?, reader.expr(phrase, 2)?),
        };
        let is_of_letters = regex!(r"(?:digits|letters|characters) $").is_match(&reader.rest[..phrase.span.start]);
        (low.is_constant() && !is_of_letters && !reader.rest.contains("exclusive")).then_some(())?;
        bound(reader, phrase, '≤', high)?.into_iter().map(|fact| {
            let Fact::Relation(mut formula) = fact else { return None };
            formula.lists.insert(0, vec![low.clone()]);
            formula.signs.insert(0, '≤');
            Some(Fact::Relation(formula))
        }).collect()
    });
    reader.rule(regex!(r"@AT_MOST (@X) and (@X) (?:, )?respectively"), |reader, phrase| {
        let own = |at: usize| {
            let both = bound(reader, phrase, '≤', reader.expr(phrase, at + 1)?)?;
            both.get(at).filter(|_| both.len() == 2).cloned()
        };
        [0, 1].into_iter().map(own).collect()
    });
    reader.rule(regex!(r"\b(?:have|has|of) (?:the same|equal) lengths?"), equal_lengths);
    reader.rule(regex!(r"(?:(@AT_MOST|exceeds?)|(@AT_LEAST)|(?:strictly )?(?:(less|smaller|fewer|shorter)|greater|larger|more) than) (?:(that of) )?(@X)( (?:in|by) absolute value)?"), |reader, phrase| {
        let sign = [(1, '≤'), (2, '≥'), (3, '<')].into_iter().find(|(group, _)| phrase.group(*group).is_some());
        let is_denied = !phrase.group(0)?.starts_with("exceed") || reader.rest[..phrase.span.start].contains("neither ");
        let limit = reader.expr(phrase, 5).filter(|_| is_denied)?;
        let limit = if phrase.group(4).is_some() { limit.inside(Function::Bars) } else { limit };
        bound(reader, phrase, sign.map_or('>', |(_, sign)| sign), limit)
    });
    reader.rule(regex!(r"(?:sum|total|length)s? of (?:all |the )*(R\d+)"), |reader, phrase| {
        let formula = reader
            .sentence
            .formula(phrase.group(1)?)
            .filter(|it| it.signs.len() == 1 && it.items().count() == 2)?;
        let (item, limit) = (formula.lists[0][0].clone(), formula.lists[1][0].clone());
        let function = if phrase.has("length") { Function::Bars } else { Function::Sum };
        Some(vec![Fact::Relation(Formula::comparing(
            item.inside(function),
            formula.signs[0],
            limit,
        ))])
    });
    reader.rule(
        regex!(r"(?:of|with|has|have) (?:a |the )?(?:length|size) (?:of |exactly )?(@X)"),
        |reader, phrase| lengths(reader, phrase, reader.expr(phrase, 1)?),
    );
    reader.rule(regex!(r"(?:exactly )?(@X)"), |reader, phrase| {
        let (before, after) = (&reader.rest[..phrase.span.start], &reader.rest[phrase.span.end..]);
        let counts_letters = regex!(r"^ @LETTERS").is_match(after)
            && !regex!(r"(?:least|most|than|first|last) $").is_match(before);
        let is_length =
            regex!(r"\blengths? of .* (?:is|are|equals?) (?:both |all |each |equal to )*$")
                .is_match(before)
                && regex!(r"^ (?:$|[,(]|and)").is_match(after);
        lengths(reader, phrase, reader.expr(phrase, 1).filter(|_| counts_letters || is_length)?)
    });
    if reader.rest != before {
        reader.skip(regex!(r"\b(?:lengths?|long|equals?|sums?|total|across|among|for all|neither|nor|sets|data|queries|(?:(?:in|on) (?:the|each)|that the|^the) (?:whole )?(?:grid|board|field|table|map|maze)|in (?:one|a single|the) (?:input|file|test))\b"));
    }
    reader.rule(
        regex!(r"\b(?:(even|odd)\b|(?:a )?(?:multiples? of|divisible by) (@X))"),
        |reader, phrase| {
            let (divisor, rest) = (
                reader.expr(phrase, 2).unwrap_or(Expr::number(2)),
                i64::from(phrase.group(1) == Some("odd")),
            );
            let fact = |item: Expr| {
                Fact::Relation(Formula::comparing(
                    item.with('%', divisor.clone()),
                    '=',
                    Expr::number(rest),
                ))
            };
            Some(quantities(reader, phrase)?.into_iter().map(fact).collect())
        },
    );
}

fn occurrences(reader: &Reader, phrase: &Phrase, letters: &str, count: Expr) -> Option<Vec<Fact>> {
    let signs = [("at least", '≥'), ("exactly", '='), ("at most", '≤')];
    let (_, sign) = signs.into_iter().find(|(words, _)| phrase.has(words))?;
    let letters = letters
        .split(" and ")
        .filter_map(|placeholder| reader.sentence.formula(placeholder))
        .flat_map(|list| list.lists.concat());
    let letters = letters.map(|letter| {
        token(&letter).filter(|it| it.len() == 1 && !reader.context.is_known(&letter))
    });
    let (letters, symbols) = (letters.collect::<Option<Vec<String>>>()?, reader.strings(phrase)?);
    let facts = |symbol: &Symbol| {
        Vec::from_iter(
            letters.iter().map(|it| Fact::Occurs(symbol.clone(), it.clone(), sign, count.clone())),
        )
    };
    Some(symbols.iter().flat_map(facts).collect())
}

fn lengths(reader: &Reader, phrase: &Phrase, length: Expr) -> Option<Vec<Fact>> {
    // An array or a row of the layout has its length already, and so have "two letters a and b".
    let symbols = reader.symbols(phrase)?;
    let is_count = reader.subject_after(phrase).is_some()
        && (symbols.len() > 1 || !symbols[0].subscripts.is_empty());
    let is_open = |symbol: &Symbol| {
        reader.context.is_string(symbol)
            && !is_count
            && reader.context.columns_of(symbol).iter().all(|it| it.variable.length.is_none())
    };
    // A length that the statement only gives a name to has been replaced by the length itself.
    let lengths = symbols.iter().filter(|it| is_open(it)).map(Symbol::length);
    Some(
        lengths
            .filter(|own| *own != length.plus(0))
            .map(|own| Fact::Relation(Formula::comparing(own, '=', length.clone())))
            .collect(),
    )
}

/// A sentence may name just one of the two strings, if the input has no third.
fn equal_lengths(reader: &Reader, phrase: &Phrase) -> Option<Vec<Fact>> {
    let mut strings = reader.symbols(phrase)?;
    (!reader.rest[phrase.span.end..].starts_with(" as ")).then_some(())?;
    if strings.len() == 1 {
        strings = reader.context.strings().map(Column::symbol).collect();
    }
    let [first, second] = &strings[..] else { return None };
    let length = |symbol: &Symbol| reader.context.is_string(symbol).then(|| symbol.length());
    Some(vec![Fact::Relation(Formula::comparing(length(first)?, '=', length(second)?))])
}

fn bound(reader: &Reader, phrase: &Phrase, sign: char, limit: Expr) -> Option<Vec<Fact>> {
    let (before, after) = (&reader.rest[..phrase.span.start], &reader.rest[phrase.span.end..]);
    (limit.is_constant() || reader.context.is_known(&limit)).then_some(())?;
    if let Some(total) = regex!(r"\b(?:sums?|total)\b.*").find(before) {
        return totals(reader, total.as_str(), sign, limit);
    }
    // "At most 3 edges" counts something else than the subject.
    regex!(r"^ (?:$|[~(),;:—]|and |inclusive|each |in length|@LETTERS)").find(after)?;
    let is_absolute = phrase.has("absolute") || before.contains("absolute value");
    let fact = |item: Expr| {
        let item = if is_absolute { item.inside(Function::Bars) } else { item };
        let (left, sign, right) = match sign {
            '≥' => (limit.clone(), '≤', item),
            '>' => (limit.clone(), '<', item),
            _ => (item, sign, limit.clone()),
        };
        Fact::Relation(Formula::comparing(left, sign, right))
    };
    Some(quantities(reader, phrase)?.into_iter().map(fact).collect())
}

/// The subject of a phrase, or its length if the sentence speaks of that.
fn quantities(reader: &Reader, phrase: &Phrase) -> Option<Vec<Expr>> {
    let (before, after) = (&reader.rest[..phrase.span.start], &reader.rest[phrase.span.end..]);
    let is_length = regex!(r"\blengths?\b").is_match(before)
        || regex!(r"^ (?:and @AT_MOST @X )?(?:in length|@LETTERS)").is_match(after);
    let quantity = |item: Expr| match item.symbol() {
        Some(symbol) if reader.context.is_string(symbol) => {
            is_length.then(|| item.inside(Function::Bars))
        }
        _ => (!regex!(r"^ @LETTERS").is_match(after)).then_some(item),
    };
    let is_adjective = phrase.has("even") || phrase.has("odd");
    let items =
        reader.subject_after(phrase).filter(|_| is_adjective).or_else(|| reader.subject(phrase));
    let strings = reader
        .strings(phrase)
        .filter(|_| is_length)
        .map(|all| all.into_iter().map(Expr::Symbol).collect());
    let is_unnamed = !regex!(r"[VE]\d").is_match(before);
    (if is_unnamed { strings.or(items) } else { items.or(strings) })?
        .into_iter()
        .map(quantity)
        .collect()
}

/// `words` start at "sum" or "total", and end before the limit.
fn totals(reader: &Reader, words: &str, sign: char, limit: Expr) -> Option<Vec<Fact>> {
    let named = regex!(r"[VE]\d+").find_iter(words).map(|it| reader.items(it.as_str()));
    let mut items = named.collect::<Option<Vec<Vec<Expr>>>>()?.concat();
    let is_length = words.contains("length");
    if items.is_empty() && is_length {
        let lengths =
            reader.context.strings().map(|it| Symbol::new(&it.variable.base, "").length());
        items.extend(lengths.reduce(|a, b| a.with('+', b)));
    }
    let is_over_tests = regex!(r"\b(?:tests?|testcases|cases|sets)\b")
        .is_match(&reader.sentence.pattern)
        && !regex!(r"\b(?:each|every|one|single) (?:test ?)?case")
            .is_match(&reader.sentence.pattern);
    let fact = |item: Expr| {
        let item =
            if is_length && item.symbol().is_some() { item.inside(Function::Bars) } else { item };
        let columns =
            item.symbols().into_iter().flat_map(|symbol| reader.context.columns_of(symbol));
        // The language has a sum for each loop around a variable.
        let depth = columns
            .map(|it| {
                if is_over_tests {
                    it.loops.len()
                } else {
                    it.dimensions().max(it.loops.len().min(1))
                }
            })
            .max();
        let sum =
            (0..depth.unwrap_or(0)).fold(item.clone(), |inner, _| inner.inside(Function::Sum));
        Fact::Relation(Formula::comparing(sum, sign, limit.clone()))
    };
    // The sum of two single numbers is neither of them.
    let is_single = |item: &Expr| {
        item.symbols()
            .iter()
            .flat_map(|it| reader.context.columns_of(it))
            .all(|it| it.loops.is_empty())
    };
    if items.iter().all(is_single) && !is_length {
        items = Vec::from_iter(items.into_iter().reduce(|a, b| a.with('+', b)));
    }
    let is_plain = unknown_words(words).iter().all(|word| {
        regex!(
            r"^(?:sums?|total|lengths?|across|among|sets|data|queries|one|single|file|nor|E\d+)$"
        )
        .is_match(word)
    });
    (is_plain && !items.is_empty()).then(|| items.into_iter().map(fact).collect())
}
