//! Holds a layout to the samples, which settle where its lines end and what the statement left open.

use super::columns::Columns;
use super::node::{Count, Item, Node, Variable, each_node, each_variable};
use crate::statement::text::{Expr, Symbol};

/// The most arrays that are tried both as tokens and as the characters of one token.
const MOST_ARRAYS: usize = 5;
const MOST_LAYOUTS: usize = 200;

pub(crate) struct Layout {
    pub(crate) nodes: Vec<Node>,
    pub(crate) columns: Columns,
}

struct SampleToken<'a> {
    text: &'a str,
    line: usize,
    starts_line: bool,
}

struct Reader<'a, 'b> {
    tokens: &'b [SampleToken<'a>],
    at: usize,
    columns: &'b mut Columns,
}

impl Layout {
    pub(crate) fn new(mut nodes: Vec<Node>) -> Layout {
        Layout { columns: Columns::of(&mut nodes), nodes }
    }

    /// The readings of `nodes` that all samples fit, the likeliest first. The error says where the
    /// likeliest reading fails.
    pub(crate) fn fitting(nodes: &[Node], samples: &[&str]) -> Result<Vec<Layout>, String> {
        let (mut fitting, mut error) = (Vec::new(), None);
        for counted in with_counts(nodes.to_vec()) {
            let attempt = |nodes| {
                Layout::new(nodes)
                    .fit(samples)
                    .map_err(|why| error = error.take().or(Some(why)))
                    .ok()
            };
            fitting.extend(with_words(&counted).into_iter().find_map(attempt));
        }
        if fitting.is_empty() {
            Err(error.unwrap_or_else(|| "it does not say how many lines follow".to_owned()))
        } else {
            Ok(fitting)
        }
    }

    fn fit(mut self, samples: &[&str]) -> Result<Layout, String> {
        for (number, sample) in (1..).zip(samples) {
            let tokens = tokens(sample);
            let mut reader = Reader { tokens: &tokens, at: 0, columns: &mut self.columns };
            let read =
                reader.nodes(&mut self.nodes, false).and_then(|()| match tokens.get(reader.at) {
                    Some(_) => Err("the layout has ended".to_owned()),
                    None => Ok(()),
                });
            read.map_err(|why| match tokens.get(reader.at) {
                Some(token) => format!(
                    "sample {number} has {:?} in line {}, where {why}",
                    token.text.chars().take(20).collect::<String>(),
                    token.line
                ),
                None => format!("sample {number} ends where {why}"),
            })?;
        }
        each_node(&mut self.nodes, &mut |node| node.starts_line |= node.seen[1]);
        Ok(self)
    }
}

fn tokens(sample: &str) -> Vec<SampleToken<'_>> {
    let of_line = |(line, text): (usize, _)| {
        str::split_whitespace(text).enumerate().map(move |(at, text)| SampleToken {
            text,
            line,
            starts_line: at == 0,
        })
    };
    (1..).zip(sample.lines()).flat_map(of_line).collect()
}

impl Reader<'_, '_> {
    /// Where the first of the nodes stands is known already if `is_placed`.
    fn nodes(&mut self, nodes: &mut [Node], mut is_placed: bool) -> Result<(), String> {
        for node in nodes {
            let start = self.at;
            self.item(&mut node.item)?;
            if let Some(token) = self
                .tokens
                .get(start)
                .filter(|_| self.at > start && !std::mem::take(&mut is_placed))
            {
                node.seen[usize::from(token.starts_line)] = true;
                if node.seen[0] && (node.seen[1] || node.starts_line) {
                    self.at = start;
                    return Err(format!(
                        "a line should {}",
                        if token.starts_line { "go on" } else { "start" }
                    ));
                }
            }
        }
        Ok(())
    }

    fn item(&mut self, item: &mut Item) -> Result<(), String> {
        let next = self.tokens.get(self.at).map(|token| token.text);
        match item {
            Item::Token(Variable { id, length, .. }) => {
                let length = length.as_ref().map(|length| self.count(length, *id)).transpose()?;
                let fits = |token: &&str| length.is_none_or(|length| length == token.len());
                let column = &mut self.columns.all[*id];
                column.tokens.push(
                    next.filter(fits)
                        .ok_or_else(|| format!("{} should be", column.name))?
                        .to_owned(),
                );
            }
            Item::Literal(text) if next == Some(text) => {}
            Item::Literal(text) => return Err(format!("{text:?} should be")),
            Item::Choose(forms) => {
                let is_next = |form: &&mut Vec<Node>| matches!(&form[0].item, Item::Literal(text) if next == Some(text));
                return self
                    .nodes(forms.iter_mut().find(is_next).ok_or("a query should start")?, true);
            }
            Item::Loop(inner) => {
                let rounds = match &inner.count {
                    Count::Known(count) => self.count(count, first_id(&mut inner.body))?,
                    _ => usize::MAX,
                };
                let end: Vec<&str> = if let Count::Until(Some(end)) = &inner.count {
                    end.split(' ').collect()
                } else {
                    Vec::new()
                };
                for round in 0..rounds {
                    let (start, rest) =
                        (self.at, self.tokens[self.at..].iter().map(|token| token.text));
                    if matches!(inner.count, Count::Until(_)) && rest.eq(end.iter().copied()) {
                        self.at = self.tokens.len();
                        break;
                    }
                    self.nodes(&mut inner.body, round == 0)?;
                    if self.at == start {
                        break;
                    }
                }
                return Ok(());
            }
        }
        self.at += 1;
        Ok(())
    }

    fn count(&self, count: &Expr, before: usize) -> Result<usize, String> {
        let value = |symbol: &Symbol| {
            self.columns.all[self.columns.counting(symbol, before)?].tokens.last()?.parse().ok()
        };
        let count = self
            .columns
            .respelled(count)
            .value(&value)
            .and_then(|count| usize::try_from(count).ok());
        count.ok_or_else(|| "the number of tokens or lines is not known".to_owned())
    }
}

/// The number of the first variable in `nodes`, before which their count must be read.
pub(super) fn first_id(nodes: &mut [Node]) -> usize {
    let mut first = usize::MAX;
    each_variable(nodes, &mut |variable| first = first.min(variable.id));
    first
}

/// Each way to give the loops without a count one, from the variables before them.
fn with_counts(mut nodes: Vec<Node>) -> Vec<Vec<Node>> {
    let columns = Columns::of(&mut nodes);
    let mut open = Vec::new();
    each_node(&mut nodes, &mut |node| {
        let Item::Loop(inner) = &mut node.item else { return };
        let first = first_id(&mut inner.body);
        if matches!(&inner.count, Count::Known(count) if columns.write_count(count, first).is_none())
        {
            inner.count = Count::Unknown;
        }
        open.extend((inner.count == Count::Unknown).then_some(first));
    });
    let Some(&first) = open.first() else { return vec![nodes] };
    let columns = Columns::of(&mut nodes);
    let loops = columns.all.get(first).map_or(&[][..], |column| &column.loops);
    let earlier = columns
        .all
        .iter()
        .take(first)
        .filter(|column| column.loops.len() < loops.len() && loops.starts_with(&column.loops));
    let mut counts: Vec<Expr> = earlier.map(|column| Expr::Symbol(column.symbol())).collect();
    counts.sort_by_key(|count| {
        columns
            .all
            .iter()
            .flat_map(|column| &column.loops)
            .any(|(_, own)| *own == Count::Known(count.clone()))
    });
    let fewer: Vec<Expr> = counts.iter().map(|count| count.plus(-1)).collect();
    let with = |count: Expr| {
        let (mut nodes, mut count) = (nodes.clone(), Some(count));
        each_node(&mut nodes, &mut |node| {
            if let Item::Loop(inner) = &mut node.item
                && inner.count == Count::Unknown
                && let Some(count) = count.take()
            {
                inner.count = Count::Known(count);
            }
        });
        with_counts(nodes)
    };
    counts
        .into_iter()
        .chain(fewer)
        .filter(|_| open.len() <= 2)
        .flat_map(with)
        .take(MOST_LAYOUTS)
        .collect()
}

/// Each way to read the arrays as tokens or as characters, the nearest to the statement first.
fn with_words(nodes: &[Node]) -> Vec<Vec<Node>> {
    let mut arrays = 0;
    each_node(&mut nodes.to_vec(), &mut |node| {
        arrays += usize::from(matches!(&node.item, Item::Loop(inner) if inner.element().is_some()))
    });
    let mut flips: Vec<u32> = (0..1 << arrays.min(MOST_ARRAYS)).collect();
    flips.sort_by_key(|flips| flips.count_ones());
    let reading = |mut flips: u32| {
        let mut nodes = nodes.to_vec();
        each_node(&mut nodes, &mut |node| {
            if let Item::Loop(inner) = &node.item
                && let (Some(variable), Count::Known(count)) = (inner.element(), &inner.count)
            {
                if inner.is_joined != (flips & 1 == 1) {
                    node.item =
                        Item::Token(Variable { length: Some(count.clone()), ..variable.clone() });
                }
                flips >>= 1;
            }
        });
        nodes
    };
    flips.into_iter().map(reading).collect()
}
