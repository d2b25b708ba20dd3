//! Reads what a formula says with dots or with two indexes, such as `a_1 < … < a_n` and `a_i ≠ a_j`.

use super::fact::{Fact, Graph};
use crate::statement::layout::{Columns, Subscript};
use crate::statement::text::{Expr, Formula, Function, Symbol, parse_expression, with_index};

/// Whether the formula only says which values an index takes, as `1 ≤ i ≤ n` does.
pub(super) fn is_about_indexes(formula: &Formula, others: &[Formula], columns: &Columns) -> bool {
    let is_column = |it: &Symbol| it.subscripts.is_empty() && !columns.references(it).is_empty();
    let may_be_variable =
        formula.symbols().into_iter().any(|it| columns.is_index(&it.base) && is_column(it));
    let others = others.iter().filter(|other| !may_be_variable || !other.signs.is_empty());
    let subscripts: Vec<&String> =
        others.flat_map(Formula::symbols).flat_map(|it| &it.subscripts).collect();
    let is_index = |symbol: &Symbol| {
        let is_used = subscripts.iter().any(|it| it.contains(&symbol.base));
        let is_variable =
            !columns.references(symbol).is_empty() && (!is_used || !symbol.subscripts.is_empty());
        columns.is_index(&symbol.base)
            && !is_variable
            && (is_used || ["i", "j"].contains(&&*symbol.base))
    };
    // An element may be the end of the range, as in `1 ≤ j ≤ k_i`.
    let is_range = formula.lists.len() == 3
        && formula.lists[0][0].is_constant()
        && formula.lists[1].iter().all(|item| item.symbol().is_some_and(is_index));
    let symbols = formula.symbols();
    is_range
        || (symbols.iter().any(|it| is_index(it))
            && symbols.iter().all(|it| is_index(it) || it.subscripts.is_empty()))
}

/// Whether an index range leaves out some elements of a variable that one of `others` is about.
pub(super) fn leaves_out_elements(range: &Formula, others: &[Formula], columns: &Columns) -> bool {
    let ([low, indexes, high], [first_sign, last_sign]) = (&range.lists[..], &range.signs[..])
    else {
        return false;
    };
    let (low, high) =
        (low[0].plus(i64::from(*first_sign == '<')), high[0].plus(-i64::from(*last_sign == '<')));
    let symbols: Vec<&Symbol> = others.iter().flat_map(Formula::symbols).collect();
    let is_of_neighbours =
        symbols.iter().any(|symbol| symbol.subscripts.iter().any(|it| it.contains(['+', '-'])));
    let is_short = |symbol: &&Symbol| {
        let references = columns.references(symbol);
        let mut own = references
            .iter()
            .flat_map(|it| symbol.subscripts.iter().zip(&columns.all[it.id].variable.subscripts));
        own.any(|(subscript, own)| match own {
            Subscript::Running(first, Some(last))
                if indexes.iter().filter_map(Expr::symbol).any(|it| it.base == *subscript) =>
            {
                low.constant().is_some_and(|low| low > *first)
                    || (1..=2).any(|less| last.plus(-less) == high)
            }
            _ => false,
        })
    };
    !is_of_neighbours && symbols.iter().any(is_short)
}

pub(super) fn facts(formula: &Formula, columns: &Columns) -> Option<Vec<Fact>> {
    let respelled = |list: &Vec<Expr>| list.iter().map(|item| columns.respelled(item)).collect();
    let mut formula =
        Formula { lists: formula.lists.iter().map(respelled).collect(), ..formula.clone() };
    if let ([left, right], [sign]) = (&formula.lists[..], &formula.signs[..])
        && let Some(facts) = values(left, *sign, right).or_else(|| {
            pairs(&left[0], *sign, &right[0], columns).filter(|_| left.len() + right.len() == 2)
        })
    {
        return Some(facts);
    }
    if formula.signs == ['='] && formula.lists[0] == formula.lists[1] {
        return Some(Vec::new());
    }
    let mut facts = Vec::new();
    formula.lists.iter_mut().for_each(|list| *list = without_dots(list));
    while let Some(dots) = formula.lists.iter().position(|list| list[..] == [Expr::Dots]) {
        facts.extend(fold_chain(&mut formula, dots)?);
    }
    facts.extend(fold_neighbours(&mut formula));
    facts.extend((!formula.signs.is_empty()).then_some(Fact::Relation(formula)));
    Some(facts)
}

/// `a_1, …, a_n` becomes `a_i`.
pub(super) fn without_dots(list: &[Expr]) -> Vec<Expr> {
    let Some(dots) = list.iter().position(|item| *item == Expr::Dots).filter(|_| list.len() > 2)
    else {
        return list.to_vec();
    };
    let bases =
        |item: &Expr| item.symbols().iter().map(|it| it.base.clone()).collect::<Vec<String>>();
    let is_element =
        |item: &Expr| *item == Expr::Dots || (dots > 0 && bases(item) == bases(&list[dots - 1]));
    let mut all: Vec<Expr> = Vec::new();
    for item in list.iter().filter(|item| **item != Expr::Dots) {
        let is_listed =
            is_element(item) || list.iter().filter(|other| bases(other) == bases(item)).count() > 1;
        let item = if is_listed { with_index(item) } else { item.clone() };
        all.extend((!all.contains(&item)).then_some(item));
    }
    all
}

/// `x = 0, 1`, `x ∈ {1, 2}` and `x ∈ [1, 9]`.
fn values(left: &[Expr], sign: char, right: &[Expr]) -> Option<Vec<Fact>> {
    let listed = match (sign, right) {
        ('∈', [Expr::Call(Function::Interval, ends)]) => return Some(vec![range(left, ends)?]),
        ('∈', [set]) => set.listed()?,
        ('=', [_, _, ..]) => right,
        _ => return None,
    };
    if listed.contains(&Expr::Dots) {
        return Some(vec![range(left, listed)?]);
    }
    let tokens: Vec<String> = listed.iter().map(token).collect::<Option<_>>()?;
    left.iter().map(|item| Some(Fact::OneOf(item.symbol()?.clone(), tokens.clone()))).collect()
}

fn range(items: &[Expr], ends: &[Expr]) -> Option<Fact> {
    Some(Fact::Relation(Formula::between(
        ends.first()?.clone(),
        without_dots(items),
        ends.last()?.clone(),
    )))
}

/// The token that a literal stands for. In copied text, a letter looks like a symbol.
pub(super) fn token(literal: &Expr) -> Option<String> {
    match literal {
        Expr::Code(text) | Expr::Number(text) => Some(text.clone()),
        Expr::Symbol(symbol) if symbol.subscripts.is_empty() => Some(symbol.base.clone()),
        _ => literal.constant().map(|number| number.to_string()),
    }
}

/// The symbols of `a_i` or of `(a_i, b_i)`.
pub(super) fn members(item: &Expr) -> Option<Vec<Symbol>> {
    match item.listed() {
        Some(all) => without_dots(all).iter().map(|it| it.symbol().cloned()).collect(),
        None => Some(vec![item.symbol()?.clone()]),
    }
}

/// What is said of any two elements.
fn pairs(left: &Expr, sign: char, right: &Expr, columns: &Columns) -> Option<Vec<Fact>> {
    let is_set = left.is_set();
    let (left, right) = (members(left)?, members(right)?);
    let bases = |all: &[Symbol]| all.iter().map(|it| it.base.clone()).collect::<Vec<String>>();
    let subscripts = |all: &[Symbol]| all[0].with_two_subscripts().subscripts;
    let is_general = |all: &[Symbol]| subscripts(all).last().is_some_and(|it| columns.is_index(it));
    (is_general(&left) && is_general(&right) && subscripts(&left) != subscripts(&right))
        .then_some(())?;
    left.iter().all(|symbol| columns.references(symbol).len() == 1).then_some(())?;
    let is_in_one_row =
        subscripts(&left).iter().rev().skip(1).eq(subscripts(&right).iter().rev().skip(1));
    let is_mirrored = subscripts(&left).iter().eq(subscripts(&right).iter().rev());
    Some(vec![match sign {
        '=' if bases(&left) == bases(&right) && is_mirrored => Fact::Property("symmetric", left),
        '≠' if bases(&left) == bases(&right) && is_in_one_row => distinct_rows(left, is_set)?,
        '≠' if left.len() == 2 && bases(&left).iter().eq(bases(&right).iter().rev()) => {
            Fact::Graph(Graph::NoRepeatedEdges)
        }
        _ => return None,
    }])
}

/// No two rows are the same. As a set, `{u, v}` is the same as `{v, u}`, like the ends of an edge.
pub(super) fn distinct_rows(members: Vec<Symbol>, is_set: bool) -> Option<Fact> {
    let is_edge = is_set && members.iter().any(|it| it.base != members[0].base);
    let property = if is_edge { "simple" } else { "distinct" };
    (!is_edge || members.len() == 2).then_some(Fact::Property(property, members))
}

/// Replaces the elements around the dots of a chain by one, and returns what the chain says of their order.
fn fold_chain(formula: &mut Formula, dots: usize) -> Option<Vec<Fact>> {
    let base = |at: usize| {
        Some(
            &formula.lists.get(at).filter(|list| list.len() == 1)?[0]
                .symbol()
                .filter(|it| !it.subscripts.is_empty())?
                .base,
        )
    };
    let own = base(dots.checked_sub(1)?)?;
    let first = (0..dots).rev().take_while(|&at| base(at) == Some(own)).last()?;
    let last = (dots + 1..).take_while(|&at| base(at) == Some(own)).last()?;
    let sign = formula.signs[first];
    formula.signs[first..last].iter().all(|other| *other == sign).then_some(())?;
    let element = with_index(&formula.lists[first][0]);
    let mut facts = vec![Fact::Property(order(sign)?, members(&element)?)];
    // In `0 = a_1 < …`, the equals sign is about the first element alone.
    for (at, end) in [(first.wrapping_sub(1), first), (last, last)] {
        if formula.signs.get(at) == Some(&'=') {
            let other = formula.lists[if at == end { at + 1 } else { at }][0].clone();
            facts.push(Fact::Relation(Formula::comparing(
                formula.lists[end][0].clone(),
                '=',
                other,
            )));
            formula.signs[at] = '≤';
        }
    }
    formula.lists.splice(first..=last, [vec![element]]);
    formula.signs.drain(first..last);
    Some(facts)
}

/// The same for `a_i < a_{i+1}` and `a_{i-1} < a_i`.
fn fold_neighbours(formula: &mut Formula) -> Option<Fact> {
    let position = |list: &[Expr]| match list {
        [Expr::Symbol(symbol)] => {
            Some((symbol.base.clone(), parse_expression(symbol.subscripts.last()?)?))
        }
        _ => None,
    };
    let at = formula.lists.windows(2).position(|pair| {
        position(&pair[0])
            .zip(position(&pair[1]))
            .is_some_and(|((a, i), (b, j))| a == b && !i.is_constant() && i.plus(1) == j)
    })?;
    let element = with_index(&formula.lists[at][0]);
    let fact = Fact::Property(order(formula.signs[at])?, members(&element)?);
    formula.lists.splice(at..=at + 1, [vec![element]]);
    formula.signs.remove(at);
    Some(fact)
}

fn order(sign: char) -> Option<&'static str> {
    [('<', "increasing"), ('≤', "sorted")]
        .into_iter()
        .find(|(own, _)| *own == sign)
        .map(|(_, name)| name)
}
