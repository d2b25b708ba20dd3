//! Applies the rules to each sentence, and decides whether it has been understood.

use super::fact::{Fact, Graph};
use super::leftovers::{may_hold_a_rule, only_explains};
use super::reader::{Context, Reader, unknown_words};
use super::{alphabets, amounts, formulas, properties};
use crate::statement::layout::prose;
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula, Function, Sentence};

/// The sentences of a page, by section.
pub(crate) struct Sentences {
    pub(crate) legend: Vec<Sentence>,
    pub(crate) input: Vec<Sentence>,
    pub(crate) constraints: Vec<Sentence>,
    /// Those of the Output section and the notes, of which only the promises count.
    pub(crate) others: Vec<Sentence>,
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
        let promises = self.others.iter().filter(|sentence| is_promise(context, sentence));
        all.extend(
            self.legend.iter().chain(promises).map(|sentence| read_legend(context, sentence)),
        );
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
        r"(?:^|, and |\bbut |; |\()[a-zV\d ,-]*?\b(?:(?:may|might|can|could) (?:also |not )?(?:contain|have|be (?:equal|the same|empty|negative|zero|several|multiple|many|more than one|(?:dis)?connected|simple|repeated|duplicates?|loops|self|nested|cycles|leading|arbitrary)|connect|coincide|exist|serve|appear|repeat|intersect|overlap|touch)|there is no (?:additional )?(?:bound|limit|constraint|restriction) on|is not guaranteed|are allowed)\b[a-zV\d ,-]*$"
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

fn is_promise(context: &Context, sentence: &Sentence) -> bool {
    let has_variable =
        sentence.formulas.iter().flat_map(Formula::items).any(|item| context.is_known(item));
    let has_limit =
        sentence.formulas.iter().any(|it| it.signs.iter().any(|sign| "≤<".contains(*sign)));
    regex!(r"guaranteed that |(?:tests|inputs?|data) (?:is|are) (?:\w+ )?(?:such|so) that |(?:can|may) assume that .*(?:exists?|always|solution|answer)").is_match(&sentence.pattern)
        || has_variable && regex!(r"(?:can|may) assume that ").is_match(&sentence.pattern)
        || has_variable && has_limit && regex!(r"known that |in this version ").is_match(&sentence.pattern)
}

/// The legend often says what the Input section takes for granted: that the graph is a tree, or
/// what a string consists of.
fn read_legend<'a>(context: &Context, sentence: &'a Sentence) -> Reading<'a> {
    let (mut facts, rest) = apply_rules(context, sentence, &[]);
    if is_promise(context, sentence) {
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
        Fact::Letters(..)
        | Fact::Least(..)
        | Fact::Property("permutation" | "distinct" | "sorted" | "increasing", _) => is_given,
        Fact::Relation(formula) if formula.signs.len() == 2 => formula.lists[0][0].is_constant(),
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
