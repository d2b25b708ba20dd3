//! Applies the rules to each sentence, and decides whether it has been understood.

use super::fact::{Fact, Graph};
use super::reader::{Context, Reader, unknown_words};
use super::{alphabets, amounts, formulas, properties};
use crate::statement::layout::{Columns, prose};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Function, Sentence, Symbol};

/// The sentences of a page, by section.
pub(crate) struct Sentences {
    pub(crate) legend: Vec<Sentence>,
    pub(crate) input: Vec<Sentence>,
    pub(crate) constraints: Vec<Sentence>,
    /// For each sentence of the input, the letters of the variables that it introduces.
    pub(crate) introduced: Vec<Vec<String>>,
}

pub(super) struct Reading<'a> {
    pub(super) sentence: &'a Sentence,
    pub(super) facts: Vec<Fact>,
    pub(super) is_understood: bool,
    /// A fact from the legend is dropped in silence if it does not fit, since the legend speaks of
    /// other things than the input too.
    pub(super) is_optional: bool,
}

impl Sentences {
    pub(super) fn all(&self) -> impl Iterator<Item = &Sentence> {
        self.constraints.iter().chain(&self.input).chain(&self.legend)
    }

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
            .map(|(column, _)| Expr::Symbol(column.symbol()).inside(Function::Bars));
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

    pub(super) fn read<'a>(&'a self, context: &Context) -> Vec<Reading<'a>> {
        let mut all = Vec::new();
        for sentence in &self.constraints {
            let (facts, rest) = apply_rules(context, sentence, &[]);
            let is_understood =
                unknown_words(&rest).is_empty() && !regex!(r"\b(?:is|are) V").is_match(&rest);
            all.push(Reading { sentence, facts, is_understood, is_optional: false });
        }
        let mut last_introduced: &[String] = &[];
        for (at, sentence) in self.input.iter().enumerate() {
            let introduced = self.introduced.get(at).filter(|own| !own.is_empty());
            let (facts, rest) =
                apply_rules(context, sentence, introduced.map_or(last_introduced, Vec::as_slice));
            last_introduced = introduced.map_or(last_introduced, Vec::as_slice);
            let has_purpose = introduced.is_some()
                || rest.contains('~')
                || unknown_words(&rest).is_empty()
                || only_explains(&rest);
            let is_understood = prose::terminator(sentence).is_some()
                || (has_purpose && !may_hold_a_rule(sentence, &rest));
            let repeated =
                all.last().and_then(|last: &Reading| same_for_another(sentence, &last.facts));
            let is_understood = is_understood || repeated.is_some();
            all.push(Reading {
                sentence,
                facts: repeated.unwrap_or(facts),
                is_understood,
                is_optional: false,
            });
        }
        all.extend(self.legend.iter().map(|sentence| read_legend(context, sentence)));
        all
    }
}

/// The facts of a sentence, and its pattern without the phrases that gave them.
fn apply_rules(
    context: &Context,
    sentence: &Sentence,
    last_introduced: &[String],
) -> (Vec<Fact>, String) {
    let rest = sentence.pattern.clone();
    let mut reader = Reader { context, sentence, rest, last_introduced, facts: Vec::new() };
    skip_permissions(&mut reader);
    formulas::read(&mut reader);
    properties::read_graph(&mut reader);
    let formulas_only = (reader.facts.clone(), reader.rest.clone());
    properties::read(&mut reader);
    amounts::read(&mut reader);
    alphabets::read(&mut reader);
    if reader.facts.len() > formulas_only.0.len() {
        // An expression such as `|s|` may have been the subject of a phrase.
        reader.rule(regex!(r"@E"), |reader, phrase| {
            reader.items(phrase.group(0)?).map(|_| Vec::new())
        });
    }
    // A phrase under a condition or a negation that was not read says something else.
    let first_new =
        reader.rest.bytes().zip(formulas_only.1.bytes()).position(|(a, b)| a != b).unwrap_or(0);
    let is_hedged = regex!(r"\b(?:if|unless|when|except|not|no|some|exists?|least one)\b")
        .is_match(&reader.rest[..first_new])
        || regex!(r"^[~ ]*(?:or|if|unless)\b").is_match(&reader.rest[first_new..]);
    if is_hedged { formulas_only } else { (reader.facts, reader.rest) }
}

/// A clause that only allows something rules no input out.
fn skip_permissions(reader: &mut Reader) {
    reader.skip(regex!(
        r"\b(?:is |are )?not necessarily (?:distinct|different|unique|connected|sorted|simple)"
    ));
    let clause = regex!(
        r"(?:^|, and |\bbut |; |\()[a-zV\d ,-]*?\b(?:(?:may|might|can|could) (?:also |not )?(?:contain|have|be|connect|coincide|exist|serve|appear|repeat|intersect|overlap|touch)|there is no (?:additional )?(?:bound|limit|constraint|restriction) on|is not guaranteed|are allowed)\b[a-zV\d ,-]*$"
    );
    let is_a_rule = regex!(
        r"reach|assume|only|most|least|\bbut .*\bbut |\bno [^abclr]|(?:can|may) not (?:contain|have|coincide)|can not|shown|prove|\b(?:is|are|has|contains) .*\b(?:may|might|can|could) |\b(?:may|might|can|could) .*\b(?:is|are|has|contains|must) "
    );
    reader.rule(clause, |_, phrase| (!is_a_rule.is_match(phrase.group(0)?)).then(Vec::new));
    reader.skip(regex!(r"\b(?:may|might|can) (?:also )?(?:contain|have)(?: (?:(?:self )?(?:- )?loops|(?:multiple|parallel) edges|cycles|and|or))+"));
}

/// "The same is guaranteed for m" repeats the limit on a sum that comes before it.
fn same_for_another(sentence: &Sentence, before: &[Fact]) -> Option<Vec<Fact>> {
    let found = regex!(
        r"^(?:the )?same (?:is guaranteed |holds |goes |is true )?for (?:the sum of )?(@V) $"
    )
    .captures(&sentence.pattern)?;
    let ([Fact::Relation(formula)], other) = (before, sentence.expr(&found[1])?) else {
        return None;
    };
    let [Expr::Call(Function::Sum, _)] = formula.lists[0][..] else { return None };
    Some(vec![Fact::Relation(Formula::comparing(
        other.inside(Function::Sum),
        formula.signs[0],
        formula.lists[1][0].clone(),
    ))])
}

/// Prose describes what the variables mean, so words are always left. These would be part of a rule.
fn may_hold_a_rule(sentence: &Sentence, rest: &str) -> bool {
    let rest = regex!(r"\b(?:numbered|indexed|labell?ed|enumerated) (?:\w+ ){0,3}@X (?:to|through) @X|(?:only|single) (?:input )?line|exactly @X (?:\w+ )?(?:lines?|integers?|numbers?)|connected (?:by|with|via|to)|\w+ only @X|contains only an? |: =").replace_all(rest, "");
    let is_limit = |found: regex_lite::Captures| {
        sentence
            .expr(&found[1])
            .is_none_or(|it| it.is_constant() && it.constant().is_none_or(|value| value.abs() > 9))
    };
    let has_claim = regex!(r"\b(?:guarantee\w*|assume\w*|ensured?|constraints?)\b").is_match(&rest)
        && unknown_words(&rest)
            .iter()
            .any(|word| !["additional", "constraint", "on", "there"].contains(word));
    has_claim
        || regex!(r"R\d|[≤≥≠=]|\b(?:distinct|different|unique|uniquely|most|least|exactly|exceeds?|exceeding|than|sorted|increasing|decreasing|ascending|descending|order|no|not|never|none|neither|cannot|don't|doesn't|must|always|only|once|twice|even|odd|primes?|coprime|divisible|permutation|connected|acyclic|convex|clockwise|counterclockwise|exists?|possible|symmetric|simple|balanced|either|positive|negative|nonzero|same|random|randomly)\b").is_match(&rest)
        || regex!(r"(@E) ").captures_iter(&regex!(r"@E (?:\w+ ){0,2}(?:lines|integers|numbers)").replace_all(&rest, "")).any(is_limit)
}

fn only_explains(rest: &str) -> bool {
    regex!(r"^(?:Q\d|[“«])|\b(?:lines?|input consists|format|form|follows?|following|test cases?|testcases|denot\w+|means?|meaning|represent\w*|describ\w+|descriptions?|indicat\w+|correspond\w*|stands?|numbered|indexed|separated|standard input|(?:is|are) (?:the|undirected|bidirectional|directed))\b|標 準 入 力").is_match(rest)
}

/// The legend often says what the Input section takes for granted: that the graph is a tree, or
/// what a string consists of.
fn read_legend<'a>(context: &Context, sentence: &'a Sentence) -> Reading<'a> {
    let (mut facts, rest) = apply_rules(context, sentence, &[]);
    let has_variable =
        sentence.formulas.iter().flat_map(Formula::items).any(|item| context.is_known(item));
    if sentence.pattern.contains("guaranteed that ")
        || (regex!(r"(?:can|may) assume that").is_match(&sentence.pattern) && has_variable)
    {
        return Reading {
            sentence,
            facts,
            is_understood: unknown_words(&rest).is_empty(),
            is_optional: false,
        };
    }
    let is_given = regex!(r"\b(?:given|have|has|there (?:is|are))\b").is_match(&sentence.pattern);
    facts.retain(|fact| match fact {
        Fact::Graph(_) => true,
        Fact::Letters(..) | Fact::Least(..) | Fact::Property("permutation" | "distinct", _) => {
            is_given
        }
        Fact::Relation(formula) => {
            is_given
                && formula.signs == ['=']
                && formula.lists[0][0].symbols().iter().any(|it| context.is_string(it))
                && formula.lists[0][0].symbol().is_none()
        }
        _ => false,
    });
    facts.extend(
        regex!(r"\btrees?\b").is_match(&sentence.pattern).then_some(Fact::Graph(Graph::Tree)),
    );
    Reading { sentence, facts, is_understood: true, is_optional: true }
}
