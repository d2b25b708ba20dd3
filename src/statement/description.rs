//! Gets from a page to a description, or else to the nearest draft of one.

use super::constraints::{Constraints, Sentences};
use super::fitting::{self, Draft, quoted};
use super::layout::{self, Formats, Layout, Node, prose};
use super::page::{Page, Sample};
use super::text::{Formula, Lexer, Lines, sentences};
use crate::spec::{Purpose, infer};

/// The most samples that are held to the description, and the longest.
const MOST_SAMPLES: usize = 20;
const LONGEST_SAMPLE: usize = 32 << 10;

#[derive(Debug)]
pub(crate) struct Described {
    /// The description or, if there is an `error`, the nearest draft. That may be empty.
    pub(crate) text: String,
    /// Why no description fits.
    pub(crate) error: Option<String>,
    /// Each reason why an input that meets the description may still be invalid.
    pub(crate) doubts: Vec<String>,
    /// The guesses that are hardly in doubt.
    pub(crate) notes: Vec<String>,
}

impl Described {
    /// It also parts the samples whose answers came joined to their inputs.
    pub(super) fn read(page: &mut Page, tests: &[String]) -> Described {
        let (sentences, nodes) = read_layout(page);
        for sample in page.samples.iter_mut().filter(|sample| sample.is_joined) {
            part(sample, nodes.as_deref().unwrap_or_default());
        }
        let inputs = page
            .samples
            .iter()
            .map(|sample| &sample.input)
            .chain(tests.iter().filter(|_| page.samples.is_empty()));
        let samples: Vec<&str> = inputs
            .filter(|it| it.len() <= LONGEST_SAMPLE)
            .take(MOST_SAMPLES)
            .map(String::as_str)
            .collect();
        let Draft { text, mut doubts, from_legend, error } = match nodes {
            Ok(nodes) => describe(&nodes, &sentences, &samples),
            Err(error) => draft_of_samples(error, &samples),
        };
        doubts.extend(samples.is_empty().then(|| {
            "no sample of up to 32 KiB was found to hold the description to; add --tests".to_owned()
        }));
        let is_relevant = |doubt: &&String| {
            doubt.split(" may be ").next().is_some_and(|read| {
                text.contains(read)
                    || text.contains(&read.replacen('2', "2*", 1))
                        && !text.split("where").next().unwrap_or_default().contains("2*")
            })
        };
        doubts.extend(
            page.lost_powers
                .ambiguous
                .iter()
                .filter(is_relevant)
                .map(|it| format!("the copy has lost its exponents, so {it}")),
        );
        let is_used = |restored: &str| {
            restored.contains('/')
                || restored.rsplit(' ').next().is_some_and(|power| text.contains(power))
        };
        let restored =
            Vec::from_iter(page.lost_powers.restored.iter().filter(|it| is_used(it)).cloned())
                .join(", ");
        let notes = (!restored.is_empty())
            .then(|| format!("the copy has lost its exponents; read {restored}"));
        let legend = (!from_legend.is_empty())
            .then(|| format!("taken from the story: {}", from_legend.join("; ")));
        Described { text, error, doubts, notes: notes.into_iter().chain(legend).collect() }
    }
}

fn read_layout(page: &Page) -> (Sentences, Result<Vec<Node>, String>) {
    let (formats, lexer) = (Formats::split(&page.input), &mut Lexer::default());
    let forms = layout::forms(lexer, &[&page.input, &page.legend]);
    let shown = formats.shows_layout().then(|| formats.nodes(lexer, forms.clone()));
    let mut all = Sentences {
        input: sentences(lexer, &formats.prose, Lines::Wrapped),
        constraints: sentences(lexer, &page.constraints, Lines::Items),
        legend: sentences(lexer, &page.legend, Lines::Wrapped),
        others: sentences(lexer, &page.others, Lines::Wrapped),
        introduced: Vec::new(),
    };
    let nodes = match shown {
        Some(nodes) => {
            nodes.map_err(|block| format!("this format was not understood: {}", quoted(&block)))
        }
        None if all.input.is_empty() => {
            Err("it has no section with the heading \"Input\"".to_owned())
        }
        None => {
            layout::name_the_unnamed(&mut all.input);
            let formulas = all.input.iter().chain(&all.constraints).flat_map(|it| &it.formulas);
            let bounded = formulas
                .filter(|it| !it.signs.is_empty())
                .flat_map(Formula::symbols)
                .map(|it| &*it.base);
            let prose = prose::read(&all.input, &bounded.collect::<Vec<&str>>(), forms);
            all.introduced = prose.introduced;
            Some(prose.nodes)
                .filter(|nodes| !nodes.is_empty())
                .ok_or_else(|| "its Input section names no variable".to_owned())
        }
    };
    (all, nodes)
}

/// The input ends at the first line at which the layout does.
fn part(sample: &mut Sample, nodes: &[Node]) {
    let mut ends = sample.input.match_indices('\n').map(|(at, _)| at + 1).take(200);
    if let Some(end) = ends.find(|&end| Layout::fitting(nodes, &[&sample.input[..end]]).is_ok()) {
        let answer = sample.input.split_off(end);
        sample.answer = Some(answer.trim_start().to_owned()).filter(|answer| !answer.is_empty());
    }
}

fn describe(nodes: &[Node], sentences: &Sentences, samples: &[&str]) -> Draft {
    let draft = |layout: &Layout, samples: &[&str]| {
        fitting::describe(layout, Constraints::read(sentences, &layout.columns), samples)
    };
    let (layouts, doubt) = match Layout::fitting(nodes, samples) {
        Ok(mut layouts) => {
            // A variable that counts nothing else is the likelier count.
            let counts = |layout: &Layout| {
                layout
                    .columns
                    .all
                    .iter()
                    .filter(|size| layout.columns.all.iter().any(|it| it.is_counted_by(size)))
                    .count()
            };
            let most = layouts.iter().map(counts).max();
            layouts.retain(|layout| Some(counts(layout)) == most);
            let doubt = (layouts.len() > 1)
                .then(|| "the samples leave open which variable counts the lines".to_owned());
            (layouts, doubt)
        }
        Err(error) => match layout::from_samples(samples, nodes)
            .and_then(|nodes| Layout::fitting(&nodes, samples).ok())
        {
            Some(layouts) => (
                layouts,
                Some(format!(
                    "the layout is a guess from the samples, since the one that was read does not fit: {error}"
                )),
            ),
            None => {
                let stated =
                    Layout::fitting(nodes, &[]).ok().and_then(|layouts| draft(&layouts[0], &[]));
                return stated.map_or_else(
                    || draft_of_samples(error.clone(), samples),
                    |stated| Draft { error: Some(error.clone()), ..stated },
                );
            }
        },
    };
    let Some(mut draft) = draft(&layouts[0], samples) else {
        return draft_of_samples("a description has no way to say its layout".to_owned(), samples);
    };
    draft.doubts.extend(doubt);
    draft
}

fn draft_of_samples(error: String, samples: &[&str]) -> Draft {
    let inferred = infer(
        &samples.iter().map(|sample| sample.as_bytes()).collect::<Vec<&[u8]>>(),
        Purpose::Reading,
    );
    Draft {
        text: inferred.map(|spec| spec.text().to_owned()).unwrap_or_default(),
        doubts: Vec::new(),
        from_legend: Vec::new(),
        error: Some(error),
    }
}
