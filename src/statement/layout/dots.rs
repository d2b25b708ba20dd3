//! Turns the first and the last element around an ellipsis into a loop, along a line or down the page.

use super::columns::index_range;
use super::node::{Count, Item, Node, Subscript, each_node, each_variable};
use crate::statement::text::Expr;

/// The most nodes that one round of a loop may have.
const LONGEST_ROUND: usize = 12;

/// `None` stands for an ellipsis. It gives up if one of them has nothing alike on its two sides.
pub(super) fn fold(mut pieces: Vec<Option<Node>>) -> Option<Vec<Node>> {
    pieces.dedup_by(|a, b| a.is_none() && b.is_none());
    while pieces.iter().any(Option::is_none) {
        let dots: Vec<usize> = (0..pieces.len()).filter(|&at| pieces[at].is_none()).collect();
        let mut tries =
            (1..=LONGEST_ROUND).flat_map(|period| dots.iter().map(move |&at| (at, period)));
        let (span, node) = tries.find_map(|(at, period)| fold_at(&pieces, at, period))?;
        pieces.splice(span, [Some(node)]);
    }
    pieces.into_iter().collect()
}

fn fold_at(
    pieces: &[Option<Node>],
    dots: usize,
    period: usize,
) -> Option<(std::ops::Range<usize>, Node)> {
    let round = |start: usize| -> Option<Vec<Node>> {
        pieces.get(start..start + period)?.iter().cloned().collect()
    };
    let (mut start, mut end) = (dots.checked_sub(period)?, dots + 1);
    let mut own = round(start)?;
    let index = running(&mut own, &mut round(end)?)?.map(|(index, ..)| index);
    // Further rounds on either side differ in that same index, and in nothing else.
    let mut is_round = |start: usize| {
        let differences = round(start).and_then(|mut other| differences(&mut own, &mut other));
        differences.is_some_and(|all| {
            all.is_empty() == index.is_none() && all.iter().all(|(at, ..)| Some(*at) == index)
        })
    };
    while start >= period && is_round(start - period) {
        start -= period;
    }
    while is_round(end + period) {
        end += period;
    }
    let (mut body, mut last) = (round(start)?, round(end)?);
    let mut count = Count::Unknown;
    if let Some((index, subscript, length)) = running(&mut body, &mut last)? {
        count = Count::Known(length);
        each_variable(&mut body, &mut |variable| {
            variable.subscripts.get_mut(index).into_iter().for_each(|own| *own = subscript.clone())
        });
    }
    let starts_line = std::mem::replace(&mut body[0].starts_line, last[0].starts_line);
    Some((start..end + period, Node { starts_line, ..Node::repeat(count, body) }))
}

/// Which subscript runs from one round to the other, over which values, and how many those are.
/// The inner `None` means that the two are written alike, as in `a b … a b`.
fn running(first: &mut [Node], last: &mut [Node]) -> Option<Option<(usize, Subscript, Expr)>> {
    let all = differences(first, last)?;
    let Some((index, from, to)) = all.first() else { return Some(None) };
    all.iter().all(|(at, ..)| at == index).then_some(())?;
    index_range(from, to).map(|(subscript, count)| Some((*index, subscript, count)))
}

/// The subscripts in which two rounds differ, by position. `None` if they differ in more than that.
fn differences(a: &mut [Node], b: &mut [Node]) -> Option<Vec<(usize, String, String)>> {
    let parts = |nodes: &mut [Node]| {
        let mut all = Vec::new();
        each_node(nodes, &mut |node| {
            all.push(match &node.item {
                Item::Token(variable) => (variable.base.clone(), variable.subscripts.clone()),
                Item::Literal(text) => (text.clone(), Vec::new()),
                _ => Default::default(),
            })
        });
        all
    };
    let (a, b, mut found) = (parts(a), parts(b), Vec::new());
    (a.len() == b.len()).then_some(())?;
    for ((base, own), (other_base, other)) in a.into_iter().zip(b) {
        (base == other_base && own.len() == other.len()).then_some(())?;
        for (at, pair) in own.into_iter().zip(other).enumerate() {
            match pair {
                (Subscript::Fixed(a), Subscript::Fixed(b)) if a != b => found.push((at, a, b)),
                (Subscript::Fixed(_), Subscript::Fixed(_))
                | (Subscript::Running(..), Subscript::Running(..)) => {}
                _ => return None,
            }
        }
    }
    Some(found)
}
