//! Finds where the prose of an Input section introduces each variable.

use super::dots;
use super::node::{Count, Item, Node, Subscript, each_variable};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Function, Sentence, Symbol};

/// The nouns for tokens, in a pattern.
macro_rules! nouns {
    () => {
        "(?:integers?|numbers?|strings?|words?|characters?|letters?|digits?|values?|elements?|reals?|floats?|symbols?|names?)"
    };
}

/// A place at which some variables are read.
pub(super) struct Mention {
    pub(super) sentence: usize,
    /// Its offset in the sentence's pattern.
    pub(super) at: usize,
    pub(super) node: Node,
    /// A list with dots counts for most, then a name after a noun such as "integer", then any other.
    strength: u8,
}

/// Gives a name to what has none, as in "the next line has n integers, the heights".
pub(crate) fn name_the_unnamed(sentences: &mut [Sentence]) {
    let unnamed = regex!(concat!(
        r"\b(?:contains?|containing|consists? of|consisting of|with|has|have|holds?|follows?|is|are|given|gives?|lines?|input|each|then|by|and) (?:, |: )?(?:exactly |only |the )?((?:an?|one|single) |@X )@ADJECTIVES(",
        nouns!(),
        ") "
    ));
    let taken: Vec<String> = sentences
        .iter()
        .flat_map(|it| &it.formulas)
        .flat_map(Formula::symbols)
        .map(|it| it.base.clone())
        .collect();
    let mut free =
        "abcdefghpqrsuvwxyz".chars().map(String::from).filter(|name| !taken.contains(name));
    for sentence in sentences
        .iter_mut()
        .filter(|it| regex!(r"\b(?:lines?|input|follows?|test cases?) ").is_match(&it.pattern))
    {
        let size = regex!(
            r"\b(?:contains|containing|with|holding|holds|gives|giving) the number of [a-z ]+"
        )
        .find(&sentence.pattern)
        .map(|it| it.end());
        if let Some(end) = size.filter(|_| !regex!(r"[VR]\d").is_match(&sentence.pattern)) {
            let placeholder = sentence.add(Formula::list(Vec::from_iter(
                free.next().map(|name| Expr::Symbol(Symbol::new(&name, ""))),
            )));
            sentence.pattern.insert_str(end, &format!(", an integer {placeholder} "));
            continue;
        }
        let mut from = 0;
        while let Some(found) = unnamed.captures_at(&sentence.pattern, from) {
            from = found.get(0).map_or(usize::MAX, |all| all.end());
            let (before, after) = sentence.pattern.split_at(from);
            let is_named = regex!(r"^(?:[,:—(-] |(?:separated|delimited) by (?:\w+ ){1,3}|(?:each|on|in) |@ADJECTIVES)*(?:(?:numbers?|integers?) )?[VR]\d").is_match(after)
                || regex!(r"^(?:numbers?|integers?|after the) ").is_match(after)
                || regex!(r"^(?:\D*[^r] |\D*: |\D*: \D*)V\d+ (?:$|\( |, (?:where|R))").is_match(after) && after.contains([':', '—']) && !found[1].starts_with('V')
                || regex!(r"\b(?:where|which|that|if) |[VR]\d+ is ").is_match(before)
                || regex!(r"\b(?:string|word|array|sequence|permutation) V\d+ (?:\( R\d+ \) )?(?:, )?(?:consisting of|containing|with) (?:exactly )?@X [a-z, -]*$").is_match(before);
            let count = sentence.expr(found[1].trim()).unwrap_or(Expr::number(1));
            if is_named {
                continue;
            }
            // The name may come later, as in "m integers; the j-th of them is a_j".
            let symbols_in = |text: &str| -> Vec<Symbol> {
                let formulas = regex!(r"[VR]\d+")
                    .find_iter(text)
                    .filter_map(|it| sentence.formula(it.as_str()));
                formulas
                    .flat_map(|it| it.symbols().into_iter().cloned().collect::<Vec<Symbol>>())
                    .collect()
            };
            let earlier = symbols_in(before);
            let later = symbols_in(after).into_iter().find(|it| {
                !it.subscripts.is_empty() && earlier.iter().all(|other| other.base != it.base)
            });
            let symbols: Vec<Expr> = match count.constant() {
                None if later.is_some() => Vec::from_iter(later.map(Expr::Symbol)),
                Some(count @ 1..=6) => free
                    .by_ref()
                    .take(count as usize)
                    .map(|name| Expr::Symbol(Symbol::new(&name, "")))
                    .collect(),
                _ => free
                    .by_ref()
                    .take(1)
                    .map(|name| Expr::Symbol(Symbol::new(&name, "i")))
                    .collect(),
            };
            let placeholder = sentence.add(Formula::list(symbols));
            sentence.pattern.insert_str(from, &format!("{placeholder} "));
        }
    }
}

/// The first of the strongest mentions of each variable, in order. `bounded` are the letters that
/// some constraint is about.
pub(super) fn mentions(sentences: &[Sentence], bounded: &[&str]) -> Vec<Mention> {
    let mut all: Vec<Mention> = Vec::new();
    for (number, sentence) in sentences.iter().enumerate() {
        let mut last_declared = None;
        for found in regex!(r"[VR]\d+").find_iter(&sentence.pattern) {
            let (before, after) =
                (&sentence.pattern[..found.start()], &sentence.pattern[found.end()..]);
            let Some(formula) = sentence.formula(found.as_str()) else { continue };
            let follows_noun = regex!(concat!(r"(?:\b", nouns!(), r"|contains?|containing|with|holds?|(?:line|first|second|third) is|sequence|array|permutation|\( R\d+ \) (?:, )?and|\( R\d+ \) ,) (?:each |(?:separated|delimited) by (?:\w+ ){1,3})?(?:[,:—-] )?$")).is_match(before);
            let is_described = regex!(r"\b(?:of|in|to|from|between|for|on|at) (?:the |a |an |each |that |this )?(?:\w+ )?\w+ $").is_match(before) && !regex!(r"(?:consists?|consisting|pairs?|triples?|list|sequence|line) of (?:\w+ )*$").is_match(before);
            // In copied text, the letters of an alphabet look like variables.
            if regex!(r"\b(?:of|only|are) (?:the |only )*(?:letters|characters|symbols) (?:: )?$")
                .is_match(before)
                && formula.symbols().iter().all(|it| it.subscripts.is_empty())
            {
                continue;
            }
            let is_count = regex!(concat!(r"^ @ADJECTIVES(?:", nouns!(), "|lines|rows|pairs)"))
                .is_match(after);
            let is_later_relation = found.as_str().starts_with('R')
                && last_declared.is_some()
                && !regex!(concat!(nouns!(), " $")).is_match(before);
            let strength = if follows_noun && !is_described && !is_count && !is_later_relation {
                2
            } else {
                1
            };
            last_declared = if strength == 2 { Some(found.start()) } else { last_declared };
            for node in nodes(&formula, sentence, before, after) {
                let is_list =
                    formula.items().any(|item| *item == Expr::Dots) && formula.signs.is_empty();
                let strength =
                    if is_list && matches!(node.item, Item::Loop(_)) { 3 } else { strength };
                let is_bounded =
                    |(base, _): &Key| bounded.contains(&&**base) && !["i", "j"].contains(&&**base);
                if strength > 1 || keys(&node).iter().all(is_bounded) {
                    all.push(Mention { sentence: number, at: found.start(), node, strength });
                }
            }
        }
    }
    let keys: Vec<Vec<Key>> = all.iter().map(|mention| keys(&mention.node)).collect();
    let ranks: Vec<(u8, isize)> =
        (0..).zip(&all).map(|(at, mention)| (mention.strength, -at)).collect();
    let is_beaten = |own: usize| {
        (0..keys.len()).any(|other| {
            ranks[other] > ranks[own]
                && keys[own].iter().any(|a| {
                    keys[other].iter().any(|b| is_same(a, b, ranks[own].0, ranks[other].0))
                })
        })
    };
    let kept: Vec<bool> = (0..all.len()).map(|at| !is_beaten(at)).collect();
    all.into_iter().zip(kept).filter_map(|(mention, is_kept)| is_kept.then_some(mention)).collect()
}

/// A variable's letters, and its subscripts with `None` for an index.
type Key = (String, Vec<Option<String>>);

fn keys(node: &Node) -> Vec<Key> {
    let mut all = Vec::new();
    each_variable(&mut [node.clone()], &mut |variable| {
        let fixed = |subscript: &Subscript| {
            if let Subscript::Fixed(text) = subscript { Some(text.clone()) } else { None }
        };
        all.push((variable.base.clone(), variable.subscripts.iter().map(fixed).collect()));
    });
    all
}

/// `x` or `x_0` is another variable than `x_i` only if both are plainly introduced as single numbers.
fn is_same(a: &Key, b: &Key, a_strength: u8, b_strength: u8) -> bool {
    let agree = a.1.iter().zip(&b.1).all(|pair| !matches!(pair, (Some(a), Some(b)) if a != b));
    a.0 == b.0 && agree && (a.1 == b.1 || a_strength != 2 || b_strength != 2)
}

/// The variables of a formula. After "n integers", one variable is an array of that many.
fn nodes(formula: &Formula, sentence: &Sentence, before: &str, after: &str) -> Vec<Node> {
    let flat = |item: &Expr| match item {
        Expr::Call(Function::Bars, all) if !formula.signs.is_empty() => all.clone(),
        _ => item.listed().map_or_else(|| vec![item.clone()], <[Expr]>::to_vec),
    };
    let lists = if formula.signs == ['∈'] { &formula.lists[..1] } else { &formula.lists };
    let items: Vec<Expr> = lists
        .iter()
        .flatten()
        .flat_map(flat)
        .filter(|it| matches!(it, Expr::Symbol(_) | Expr::Dots))
        .collect();
    let pieces = || items.iter().map(|item| item.symbol().map(Node::token));
    let has_matrix = items.iter().filter_map(Expr::symbol).any(|it| it.subscripts.concat() == "i1");
    let split =
        items.iter().map(|item| item.symbol().map(|it| Node::token(&it.with_two_subscripts())));
    let folded = dots::fold(if has_matrix { split.collect() } else { pieces().collect() });
    let mut nodes = folded.unwrap_or_else(|| pieces().flatten().collect());
    each_variable(&mut nodes, &mut |variable| {
        let is_index = |it: &Subscript| matches!(it, Subscript::Fixed(text) if regex!(r"^[ijk](?:[-+]1)?$").is_match(text));
        if matches!(&variable.subscripts[..], [Subscript::Fixed(both)] if regex!("^[ij]{2}$").is_match(both))
        {
            variable.subscripts = vec![Subscript::Running(1, None); 2];
        }
        variable
            .subscripts
            .iter_mut()
            .filter(|it| is_index(it))
            .for_each(|it| *it = Subscript::Running(1, None));
    });
    let counted = regex!(concat!(r"(?:^|[^\d] |\d )([VE]\d+) @ADJECTIVES(", nouns!(), r"|pairs)(?: of integers| numbers)? (?:(?:separated|delimited) by (?:\w+ ){1,3})?(?:[,:—-] )?$")).captures(before);
    let sized = regex!(r"^ (?:of (?:length|size) ([VE]\d+)|(?:, )?(?:of|consisting of|with) ([VE]\d+) @ADJECTIVES(?:integers|numbers|elements))").captures(after);
    let sized = sized
        .filter(|_| regex!(r"(?:array|permutation|sequence) $").is_match(before))
        .and_then(|found| found.get(1).or(found.get(2)));
    let count = counted
        .as_ref()
        .and_then(|found| found.get(1))
        .or(sized)
        .and_then(|count| sentence.expr(count.as_str()));
    if let Some(count) = count.filter(|count| count.constant() != Some(nodes.len() as i64))
        && nodes.iter().all(|node| matches!(node.item, Item::Token(_)))
        && (nodes.len() == 1 || counted.as_ref().is_some_and(|found| &found[2] == "pairs"))
    {
        nodes = vec![Node::repeat(Count::Known(count), nodes)];
    }
    for node in &mut nodes {
        if let Item::Loop(inner) = &mut node.item {
            inner.is_joined = regex!(r"(?:characters|letters|digits|symbols|string) (?:[,:—-] )?$")
                .is_match(before);
        }
    }
    nodes
}
