//! Takes the layout from the samples alone, and gives it the statement's names in their order.

use super::node::{Count, Item, Node, Variable, each_variable};
use crate::spec::layout::{self, Part};
use crate::statement::text::{Expr, Symbol};

/// If the samples have more variables than `stated`, the last ones get new names. With fewer, it is `None`.
pub(crate) fn from_samples(samples: &[&str], stated: &[Node]) -> Option<Vec<Node>> {
    let mut variables: Vec<Variable> = Vec::new();
    each_variable(&mut stated.to_vec(), &mut |variable| variables.push(variable.clone()));
    let named = variables.len();
    let is_free = |base: &String| variables.iter().all(|variable| variable.base != *base);
    let free: Vec<String> =
        "abcdefghpqrsuvwxyz".chars().map(String::from).filter(is_free).collect();
    variables.extend(free.into_iter().map(|base| Variable { base, ..Variable::default() }));
    let mut nodes = nodes(&layout::of_samples(samples)?, &variables)?;
    let mut count = 0;
    each_variable(&mut nodes, &mut |_| count += 1);
    (count >= named).then_some(nodes)
}

fn nodes(parts: &[Part], variables: &[Variable]) -> Option<Vec<Node>> {
    let tokens = |first: usize, count: usize| -> Option<Vec<Node>> {
        Some(
            variables
                .get(first..first + count)?
                .iter()
                .cloned()
                .map(Item::Token)
                .map(Node::new)
                .collect(),
        )
    };
    let symbol = |name: usize| Some(Expr::Symbol(Symbol::new(&variables.get(name)?.base, "")));
    let count = |count: &layout::Count| {
        let product = match (count.times, count.factor) {
            (Some(other), _) => symbol(count.name)?.with('*', symbol(other)?),
            (None, 1) => symbol(count.name)?,
            (None, factor) => Expr::number(factor).with('*', symbol(count.name)?),
        };
        Some(Count::Known(product.plus(count.offset)))
    };
    let mut all = Vec::new();
    for part in parts {
        let mut line = match part {
            Part::Line { first, singles, array: None } => tokens(*first, *singles)?,
            Part::Line { first, singles, array: Some(length) } => [
                tokens(*first, *singles)?,
                vec![Node::repeat(count(length)?, tokens(first + singles, 1)?)],
            ]
            .concat(),
            Part::Repeat { count: rounds, body, .. } => {
                vec![Node::repeat(count(rounds)?, nodes(body, variables)?)]
            }
            Part::Choose(forms) => {
                let form = |(start, &(first, singles)): (&String, &(usize, usize))| {
                    Some(
                        [vec![Node::new(Item::Literal(start.clone()))], tokens(first, singles)?]
                            .concat(),
                    )
                };
                vec![Node::new(Item::Choose(forms.iter().map(form).collect::<Option<_>>()?))]
            }
        };
        line.first_mut()?.starts_line = true;
        all.extend(line);
    }
    Some(all)
}
