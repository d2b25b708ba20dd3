//! The rules for what is said of a whole array or graph.

use super::fact::{Fact, Graph};
use super::reader::{Phrase, Reader};
use super::relations::{distinct_rows, members};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Function, Symbol};

pub(super) fn read(reader: &mut Reader) {
    reader.rule(regex!(r"\b(?:each|every) (?:of the )?(?:numbers?|integers?|values?) from (@E) to @X (?:occurs|appears) (?:\w+ ){0,3}?exactly once"), |reader, phrase| {
        let [base] = reader.last_introduced else { return None };
        Some(permutation(Symbol::new(base, ""), reader.expr(phrase, 1)?.constant()?))
    });
    reader.rule(regex!(r"\bpermutations?(?: of (?:the )?(?:integers |numbers )?(?:(?:from )?(@X) (?:to|through) @X|(@E)|(?:length|size) @X|@X (?:integers|numbers|elements)))?"), |reader, phrase| {
        let listed = phrase.group(1).or(phrase.group(2)).and_then(|it| reader.sentence.formula(it));
        let first = listed.and_then(|list| list.items().flat_map(Expr::parts).find_map(Expr::constant)).unwrap_or(1);
        let is_plain = !reader.rest[phrase.span.end..].starts_with(" of ");
        Some(reader.symbols(phrase).filter(|_| is_plain)?.into_iter().flat_map(|symbol| permutation(symbol, first)).collect())
    });
    reader.rule(regex!(r"\b(?:(?:sorted|given|listed) )?(?:in (?:the )?)?(?:strictly )?(?:(non (?:- )?decreasing|nondecreasing|ascending)|increasing)(?: order)?|\bsorted (array|sequence|list)"), |reader, phrase| {
        let name = if phrase.group(1).or(phrase.group(2)).is_some() && !phrase.has("strictly") { "sorted" } else { "increasing" };
        let symbols = reader.symbols(phrase).filter(|_| !reader.rest[..phrase.span.start].ends_with("non - ") && !reader.rest[phrase.span.end..].starts_with(" of "))?;
        Some(symbols.into_iter().map(|symbol| Fact::Property(name, vec![symbol])).collect())
    });
    reader.rule(regex!(r"\bprimes?\b"), |reader, phrase| {
        Some(
            reader
                .symbols(phrase)?
                .into_iter()
                .map(|symbol| Fact::Property("prime", vec![symbol]))
                .collect(),
        )
    });
    let known = reader.facts.len();
    reader.rule(regex!(r"\b(?:(?:pairwise|mutually) )?(?:distinct|different|unique)\b(?: from each other)?|\bno two (?:of (?:the |these )?)?(\w+) (?:coincide|are (?:equal|the same|identical))"), distinct);
    if reader.facts.len() > known {
        reader.skip(regex!(r"\b(?:pairs?|points|positions|locations|segments|cells|edges)\b"));
    }
}

fn permutation(symbol: Symbol, least: i64) -> Vec<Fact> {
    vec![Fact::Least(symbol.clone(), least), Fact::Property("permutation", vec![symbol])]
}

fn distinct(reader: &Reader, phrase: &Phrase) -> Option<Vec<Fact>> {
    let (before, columns) = (&reader.rest[..phrase.span.start], &reader.context.columns.all);
    let is_of_pairs =
        regex!(r"\b(?:pairs|points|coordinates|edges|locations|positions|segments|cells)\b")
            .is_match(&reader.rest[..phrase.span.end]);
    // In "k distinct names", the variable is their count.
    let is_counted =
        regex!(r"[VE]\d+ $").is_match(before) && reader.subject_after(phrase).is_none();
    (!is_counted).then_some(())?;
    let first_pair = || {
        let pair = columns.windows(2).find(|pair| {
            !pair[0].loops.is_empty()
                && pair[0].loops == pair[1].loops
                && !pair[0].variable.subscripts.is_empty()
        })?;
        Some(
            pair.iter()
                .map(|column| Expr::Symbol(Symbol::new(&column.variable.base, "i")))
                .collect(),
        )
    };
    let is_unnamed = is_of_pairs
        && !regex!(r"V\d+ (?:[^p]|$)").is_match(before)
        && (reader.last_introduced.len() != 1 || !before.contains("positions"));
    let items = if is_unnamed {
        vec![Expr::Call(Function::Tuple, first_pair()?)]
    } else {
        reader.subject_after(phrase).or_else(|| reader.subject(phrase))?
    };
    // "All endpoints are distinct" and "all n + m numbers" may span several columns.
    let is_named =
        reader.subject_after(phrase).is_some() || regex!(r"V\d+ (?:[^ni]|is|$)").is_match(before);
    let has_dots =
        reader.sentence.formulas.iter().flat_map(Formula::items).any(|item| *item == Expr::Dots);
    let is_of_several = if is_named {
        has_dots && items.len() > 1
    } else {
        items.len() > 1 || before.contains('E')
    };
    (is_of_pairs || !is_of_several).then_some(())?;
    let items: Vec<Expr> = items.iter().flat_map(|item| reader.context.spelled_out(item)).collect();
    let symbols: Vec<Symbol> = items.iter().map(members).collect::<Option<Vec<_>>>()?.concat();
    let dimensions = |symbol: &Symbol| {
        reader.context.columns_of(symbol).iter().map(|it| it.dimensions()).max().unwrap_or(0)
    };
    let are_single = symbols.iter().all(|symbol| dimensions(symbol) == 0);
    if items.len() == 1 || (is_of_pairs && !are_single) {
        // The language says it of each row of a matrix, which only a list with dots does too.
        let is_one_column = |symbol: &Symbol| {
            reader.context.columns_of(symbol).len() == 1 && (dimensions(symbol) < 2 || has_dots)
        };
        symbols.iter().all(is_one_column).then_some(())?;
        return Some(vec![distinct_rows(symbols, items[0].is_set())?]);
    }
    // Of two columns, "all distinct" could be said row by row, or of all their values together.
    (are_single || !phrase.has("pairwise") && !before.contains("all ")).then_some(())?;
    let pairs =
        items.iter().enumerate().flat_map(|(at, a)| items[at + 1..].iter().map(move |b| (a, b)));
    Some(
        pairs.map(|(a, b)| Fact::Relation(Formula::comparing(a.clone(), '≠', b.clone()))).collect(),
    )
}

pub(super) fn read_graph(reader: &mut Reader) {
    let known = reader.facts.len();
    let graph = |all: &[Graph]| Some(all.iter().copied().map(Fact::Graph).collect());
    reader.rule(regex!(r"\b(?:parents?|ancestor)\b"), |_, _| graph(&[Graph::Tree]));
    reader.rule(regex!(r"\b(?:no|neither|not (?:contain|have)|n't (?:contain|have)|doesn't (?:contain|have)|without)(?: any)?(?: (?:(?:self )?(?:- )?loops?|(?:multiple|double|multi|parallel|duplicate|repeated) (?:- )?(?:edges|roads)|cycles)(?: ,)?(?: (?:and|or|nor)(?: no)?)?)+"), |_, phrase| {
        let named = [("loop", Graph::NoLoops), ("edges", Graph::NoRepeatedEdges), ("roads", Graph::NoRepeatedEdges), ("cycles", Graph::Acyclic)];
        Some(named.into_iter().filter(|(word, _)| phrase.has(word)).map(|(_, kind)| Fact::Graph(kind)).collect())
    });
    reader.rule(regex!(r"\b(?:at most one|no more than one) (?:\w+ )?(?:edge|road)s? (?:between|connect\w*|joins?) (?:any|each|every|a) (?:pair of|two) \w+|\b(?:between )?(?:any|each|every) (?:pair of|two) \w+ (?:, )?(?:there is|is|are) (?:connected by )?(?:at most|no more than) one (?:edge|road)|\bno (?:edge|road) (?:is (?:listed|given)|appears|occurs) (?:twice|more than once)|\bno two \w+ (?:connect|join) the same (?:pair of|two) \w+"), |_, _| graph(&[Graph::NoRepeatedEdges]));
    reader.rule(regex!(r"\bno \w+ connects an? \w+ (?:to|with) itself"), |_, _| {
        graph(&[Graph::NoLoops])
    });
    reader.rule(regex!(r"\b(?:(?:any|each|every) (?:\w+ )?\w+ (?:can be reached|is reachable) from (?:any|each|every)|(?:possible to|one can|you can) (?:get|travel|go|reach|move) (?:from (?:any|each|every) \w+ to (?:any|each|every)|between (?:any|each|every) (?:two|pair)|(?:any|each|every) \w+ from (?:any|each|every))|any two (?:different )?\w+ are connected (?:through|by some))[a-z ]*"), |reader, _| {
        graph(&[Graph::Connected]).filter(|_| !regex!(r"\b(?:if|whether|not|so that|such that|must|should|squares?|cells?)\b").is_match(&reader.sentence.pattern))
    });
    reader.rule(regex!(r"\b(?:(?:graphs?|network) (?:[a-z]+ ){0,3}?(?:is|are) (?:an? )?|(?:forms?|is|given|have|describes?) (?:an? )?)(?:(?:simple|connected|acyclic|undirected|directed|weighted|rooted|valid|trees?|and|,) )+(?:graph )?"), |reader, phrase| {
        let named = [("simple", Graph::NoLoops), ("simple", Graph::NoRepeatedEdges), ("connected", Graph::Connected), ("acyclic", Graph::Acyclic), ("tree", Graph::Tree)];
        let facts: Vec<Fact> = named.into_iter().filter(|(word, _)| phrase.has(word)).map(|(_, kind)| Fact::Graph(kind)).collect();
        let is_stated = !regex!(r"\b(?:if|whether|when|not|so that|such that)\b").is_match(&reader.rest[..phrase.span.start]);
        Some(facts).filter(|facts| !facts.is_empty() && is_stated && (phrase.has("graph") || phrase.has("network") || phrase.has("tree")))
    });
    if reader.facts.len() > known {
        reader.skip(regex!(r"\b(?:graphs?|edges|roads|does|contains?|there|resulting|defined by|described|that is)\b"));
    }
}
