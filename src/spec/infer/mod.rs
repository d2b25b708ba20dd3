//! Drafts a description from sample inputs: their layout, and all that held in every one of them.

mod draft;
pub(crate) mod layout;
mod observed;
mod rules;
mod widen;

pub(crate) use observed::{Purpose, letter_class};
pub(crate) use widen::widen;

use crate::spec::model::{Spec, Strictness, Table, tolerant_text};
use crate::spec::syntax::parse;
use draft::Column;
use layout::{Lines, Matcher, lines_of};
use observed::Observed;
use rules::RuleFinder;

const HEADING: &str = "# Only observed in the samples. Put in the statement's bounds, and delete what held by chance.";

/// Gives `None` if no layout fits all the samples.
pub(crate) fn infer(samples: &[&[u8]], purpose: Purpose) -> Option<Spec> {
    let text_of = |bytes: &&[u8]| String::from_utf8_lossy(&tolerant_text(bytes)).into_owned();
    let mut texts: Vec<String> = samples.iter().map(text_of).collect();
    texts.sort_by_key(String::len);
    let samples: Vec<Lines> = texts.iter().map(|text| lines_of(text)).collect();
    let layout = layout::find(&samples)?;

    let mut columns: Vec<Column> = Vec::new();
    for lines in &samples {
        Matcher::run(&layout, lines, &mut |name, token| {
            columns.resize_with(columns.len().max(name + 1), Column::default);
            columns[name].tokens.push(token);
        })?;
    }
    if columns.iter().any(|column| column.tokens.is_empty()) {
        return None;
    }
    draft::assign_names(&layout, &mut columns);
    let observed: Vec<Observed> = columns.iter().map(Observed::of).collect::<Option<_>>()?;
    let mut text = format!("{}where\n{HEADING}\n", draft::text(&layout, &columns, ""));
    for each in &observed {
        text.extend(each.declaration.iter().map(|line| format!("{line}\n")));
        text += &format!("{}\n", each.range_line(purpose));
    }
    let base = parse(&text, "").ok()?;
    let read = |text: &String| base.read(text.as_bytes(), Strictness::Tolerant).ok();
    let inputs: Vec<Table> = texts.iter().map(read).collect::<Option<_>>()?;
    let names = base.tokens().map(|(id, _)| id).collect();
    let mut finder = RuleFinder { text, base, inputs, names, observed };
    finder.add_relations(purpose);
    finder.add_properties();
    if purpose == Purpose::Shrinking {
        finder.lower_sizes()?;
    }
    parse(&finder.text, "").ok()
}

/// Whether `text` is a description that accepts all the samples, which is quicker to tell than
/// whether inputs can be made from it. The error has the index of the sample that it refuses.
pub(crate) fn accepts(text: &str, samples: &[&str]) -> Result<(), Option<usize>> {
    let spec = parse(text, "").map_err(|_| None)?;
    let is_refused = |sample: &&str| spec.read(sample.as_bytes(), Strictness::Tolerant).is_err();
    samples.iter().position(is_refused).map_or(Ok(()), |refused| Err(Some(refused)))
}
