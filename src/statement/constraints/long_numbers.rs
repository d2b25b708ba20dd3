//! Reads a number that is too long for a description as a string of digits.

use super::alphabets::DIGITS;
use super::fact::Fact;
use crate::statement::text::{Expr, Formula, Symbol};

/// A description's numbers go up to this power of ten.
const MOST_DIGITS: i64 = 36;

/// For `1 ≤ n ≤ 10^100`: the symbols, and the facts that say so of strings. The limit itself, which
/// has one digit more, is left out.
pub(super) fn as_strings(fact: &Fact) -> Option<(Vec<Symbol>, Vec<Fact>)> {
    let Fact::Relation(Formula { lists, signs }) = fact else { return None };
    let (([low, items, high], [_, _]) | ([items @ low, high], [_])) = (&lists[..], &signs[..])
    else {
        return None;
    };
    let Expr::Binary('^', base, power) = &high[0] else { return None };
    let digits =
        power.constant().filter(|&digits| digits > MOST_DIGITS && base.constant() == Some(10))?;
    (low == items || low[0].constant().is_some_and(|low| (0..=1).contains(&low))).then_some(())?;
    let symbols: Vec<Symbol> =
        items.iter().map(|item| item.symbol().cloned()).collect::<Option<_>>()?;
    let facts = |symbol: &Symbol| {
        let length = symbol.length();
        [
            Fact::Letters(symbol.clone(), DIGITS.to_owned()),
            Fact::Relation(Formula::between(Expr::number(1), vec![length], Expr::number(digits))),
            Fact::NoLeadingZero(symbol.clone()),
        ]
    };
    let facts = symbols.iter().flat_map(facts).collect();
    Some((symbols, facts))
}
