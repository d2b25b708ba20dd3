//! Gathers the lines that all the sentences give, and what they leave open.

use super::chain::Chain;
use super::fact::{Fact, Graph};
use super::kinds::{self, Kind};
use super::reader::Context;
use super::sentences::{Reading, Sentences};
use super::writer::Writer;
use super::{graphs, long_numbers};
use crate::statement::layout::{Column, Columns};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Formula};

/// A line of the description.
#[derive(Clone)]
pub(crate) struct Line {
    pub(crate) text: String,
    /// The sentence that it comes from, unless it may be dropped in silence.
    pub(crate) source: Option<String>,
    pub(crate) is_from_legend: bool,
    /// The columns that it limits from below, and those that it limits from above.
    pub(crate) limits: [Vec<usize>; 2],
}

#[derive(Default)]
pub(crate) struct Constraints {
    /// The lines that say what the tokens are.
    pub(crate) declarations: Vec<String>,
    pub(crate) lines: Vec<Line>,
    /// For each column, how a limit refers to it. A token that is one of a few needs no limits.
    pub(crate) measures: Vec<Option<String>>,
    pub(crate) not_understood: Vec<String>,
    pub(crate) guesses: Vec<String>,
}

impl Line {
    fn of(text: String, reading: Option<&Reading>, ids: Vec<usize>) -> Line {
        let source = reading.filter(|it| !it.is_optional).map(|it| it.sentence.text.clone());
        Line {
            text,
            source,
            is_from_legend: reading.is_some_and(|it| it.is_optional),
            limits: [ids.clone(), ids],
        }
    }

    fn of_chain(chain: &Chain, reading: &Reading) -> Line {
        let ids = chain.terms.iter().flat_map(|term| term.ids.iter().copied());
        let limits = [0, 1].map(|side| ids.clone().filter(|&id| chain.limits(id)[side]).collect());
        Line { limits, ..Line::of(chain.text(), Some(reading), Vec::new()) }
    }
}

impl Constraints {
    pub(crate) fn read(sentences: &Sentences, columns: &Columns) -> Constraints {
        let columns = &Columns { aliases: sentences.aliases(columns), ..columns.clone() };
        let mut context = Context { columns, is_text: sentences.strings(columns) };
        let mut readings = sentences.read(&context);
        for reading in &mut readings {
            reading.facts =
                reading.facts.iter().flat_map(|fact| plainer(fact, &mut context)).collect();
        }
        let mut all = Constraints::default();
        let kinds =
            columns.all.iter().map(|column| all.declare(column, &readings, &context)).collect();
        let writer = Writer { columns, kinds };
        let chains = all.add_relations(&mut readings, &writer, &context);
        let edges = graphs::edges(&writer, &chains.iter().collect::<Vec<&Chain>>());
        let has_parents = chains.iter().any(|chain| chain.text().contains("index("));
        let is_directed = sentences
            .all()
            .any(|it| regex!(r"\b(?:directed|one - way|unidirectional)\b").is_match(&it.pattern))
            && !sentences
                .all()
                .any(|it| regex!(r"\b(?:undirected|bidirectional)\b").is_match(&it.pattern));
        let is_of_another_graph = graphs::counts_other_edges(&sentences.legend, &edges);
        for reading in &readings {
            let mut is_understood = reading.is_understood;
            for fact in &reading.facts {
                let written = match fact {
                    Fact::Graph(Graph::Tree)
                        if has_parents && edges.iter().all(|it| it.tree_size.is_none()) =>
                    {
                        continue;
                    }
                    Fact::Graph(said)
                        if reading.is_optional && *said != Graph::Tree && is_of_another_graph =>
                    {
                        continue;
                    }
                    Fact::Graph(said) => graphs::lines(*said, &edges, is_directed),
                    Fact::Property("permutation", symbols) => writer.lines(fact).map(|lines| {
                        (
                            lines,
                            context
                                .columns_of(&symbols[0])
                                .iter()
                                .map(|it| it.variable.id)
                                .collect(),
                        )
                    }),
                    Fact::Property(..)
                    | Fact::Occurs(..)
                    | Fact::NoLeadingZero(_)
                    | Fact::HasForm(_) => writer.lines(fact).map(|lines| (lines, Vec::new())),
                    _ => continue,
                };
                is_understood &= written.is_some();
                let (lines, ids) = written.unwrap_or_default();
                lines
                    .into_iter()
                    .for_each(|text| all.add(Line::of(text, Some(reading), ids.clone())));
            }
            if !is_understood && !reading.is_optional {
                all.not_understood.push(reading.sentence.text.clone());
            }
        }
        let texts: Vec<String> = all.lines.iter().map(|line| line.text.clone()).collect();
        let is_implied = |line: &Line| {
            ["simple", "tree"].iter().any(|property| {
                texts.contains(&format!("{property}({})", line.text.replace(" != ", ", ")))
            })
        };
        all.lines.retain(|line| !is_implied(line));
        all
    }

    fn add(&mut self, line: Line) {
        if self.lines.iter().all(|known| known.text != line.text) {
            self.lines.push(line);
        }
    }

    fn declare(&mut self, column: &Column, readings: &[Reading], context: &Context) -> Kind {
        let stated = readings
            .iter()
            .flat_map(|it| &it.facts)
            .find_map(|fact| kinds::stated(fact, column, context));
        let kind = stated
            .clone()
            .unwrap_or_else(|| kinds::observed(column, context.is_text[column.variable.id]));
        let (name, id) = (&column.name, column.variable.id);
        if let Some(declaration) = kind.declaration(name) {
            self.guesses.extend(
                stated.is_none().then(|| format!("`{declaration}` is a guess from the samples")),
            );
            self.declarations.push(declaration);
        }
        self.measures.push(match kind {
            Kind::Whole | Kind::Real(..) => Some(name.clone()),
            Kind::Text(_) => Some(format!("len({name})")),
            Kind::OneOf(_) => None,
        });
        if let Some(length) =
            column.variable.length.as_ref().and_then(|it| context.columns.write_count(it, id))
        {
            self.add(Line::of(format!("len({name}) == {length}"), None, vec![id]));
        }
        kind
    }

    /// Marks the sentences that have a relation or a kind that cannot be written.
    fn add_relations(
        &mut self,
        readings: &mut [Reading],
        writer: &Writer,
        context: &Context,
    ) -> Vec<Chain> {
        let mut all = Vec::new();
        for reading in readings.iter_mut() {
            let mut chains: Vec<Chain> = Vec::new();
            for fact in &reading.facts {
                let gives_kind = |column: &Column| {
                    kinds::stated(fact, column, context)
                        .is_some_and(|kind| kind == writer.kinds[column.variable.id])
                };
                let written = match fact {
                    _ if context.columns.all.iter().any(gives_kind) => continue,
                    Fact::Relation(formula) => writer.chains(formula),
                    Fact::Letters(..) | Fact::OneOf(..) | Fact::Decimals(..) => None,
                    _ => continue,
                };
                reading.is_understood &= written.is_some();
                // The legend's ranges count only where there is no other, as on USACO.
                let is_limited = |chain: &Chain| {
                    chain.terms[1]
                        .ids
                        .iter()
                        .any(|id| self.lines.iter().any(|line| line.limits[1].contains(id)))
                };
                let is_spare = |chain: &Chain| {
                    reading.is_optional
                        && chain.signs.len() == 2
                        && (is_limited(chain) || chain.terms[1].ids.is_empty())
                };
                for chain in written.unwrap_or_default().into_iter().filter(|it| !is_spare(it)) {
                    if !chains.contains(&chain)
                        && !chains.last_mut().is_some_and(|last| last.absorb(&chain))
                    {
                        chains.push(chain);
                    }
                }
            }
            chains.iter().for_each(|chain| self.add(Line::of_chain(chain, reading)));
            all.extend(chains);
        }
        for (reading, fact) in
            readings.iter().flat_map(|it| it.facts.iter().map(move |fact| (it, fact)))
        {
            let Fact::Least(symbol, least) = fact else { continue };
            let formula =
                Formula::comparing(Expr::number(*least), '≤', Expr::Symbol(symbol.clone()));
            for chain in writer.chains(&formula).unwrap_or_default() {
                // Being the upper limit of another variable is no lower limit of its own.
                let is_limited = |known: &Chain| {
                    known.terms[..known.terms.len() - 1]
                        .iter()
                        .chain(&known.terms[1..2])
                        .flat_map(|term| &term.ids)
                        .any(|id| chain.terms[1].ids.contains(id) && known.limits(*id)[0])
                };
                if !all.iter().any(is_limited) {
                    self.add(Line::of_chain(&chain, reading));
                }
            }
        }
        all
    }
}

/// The same fact in terms that the language has: a long number is a string, and "0 or 1" is a range.
fn plainer(fact: &Fact, context: &mut Context) -> Vec<Fact> {
    if let Some((symbols, facts)) = long_numbers::as_strings(fact) {
        symbols
            .iter()
            .flat_map(|it| context.columns.references(it))
            .for_each(|it| context.is_text[it.id] = true);
        return facts;
    } else if let Fact::OneOf(symbol, tokens) = fact
        && !context.is_string(symbol)
        && let Ok(mut numbers) =
            tokens.iter().map(|token| token.parse()).collect::<Result<Vec<i64>, _>>()
    {
        numbers.sort_unstable();
        if let [low, .., high] = numbers[..]
            && high.abs_diff(low) == numbers.len() as u64 - 1
        {
            return vec![Fact::Relation(Formula::between(
                Expr::number(low),
                vec![Expr::Symbol(symbol.clone())],
                Expr::number(high),
            ))];
        }
    }
    vec![fact.clone()]
}
