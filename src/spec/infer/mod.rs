//! Drafts a description from sample inputs: their layout, and all that held in every one of them.

mod draft;
mod layout;
mod observed;

use super::model::{NameId, ROOT, Spec};
use super::parse::parse;
use super::read::{Manner, tidied};
use super::table::Table;
use draft::Column;
use layout::{Lines, Matcher};
use observed::Observed;

/// What a draft is for, which decides how far below the observed values it reaches.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// For the user to correct: exactly what was seen.
    Reading,
    /// What was seen, and values down to 1 where only chance kept them out.
    Shrinking,
    /// Everything down to 1, since a validator has the last word.
    Filtered,
}

const HEADING: &str = "# Only observed in the samples. Put in the statement's bounds, and delete what held by chance.";

/// `None` if no layout fits them all.
pub(crate) fn infer(samples: &[&[u8]], purpose: Purpose) -> Option<Spec> {
    let mut texts: Vec<String> =
        samples.iter().map(|bytes| String::from_utf8_lossy(&tidied(bytes)).into_owned()).collect();
    texts.sort_by_key(String::len);
    let lines = |text| {
        str::lines(text)
            .map(|line| line.split_ascii_whitespace().collect())
            .filter(|line: &Vec<&str>| !line.is_empty())
            .collect()
    };
    let samples: Vec<Lines> = texts.iter().map(|text| lines(text)).collect();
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
    draft::christen(&layout, &mut columns);
    let observed: Vec<Observed> = columns.iter().map(Observed::of).collect::<Option<_>>()?;
    let mut text = format!("{}where\n{HEADING}\n", draft::text(&layout, &columns, ""));
    for each in &observed {
        text.extend(
            each.declaration.iter().cloned().chain([each.range(purpose)]).map(|line| line + "\n"),
        );
    }
    let base = parse(&text, "").ok()?;
    let inputs: Vec<Table> = texts
        .iter()
        .map(|text| base.read(text.as_bytes(), Manner::Tolerant).ok())
        .collect::<Option<_>>()?;
    let mut findings =
        Findings { text, inputs, names: base.tokens().map(|(id, _)| id).collect(), base, observed };
    findings.add_relations(purpose);
    findings.add_properties();
    parse(&findings.text, "").ok()
}

/// A draft that grows by each line that all samples meet.
struct Findings {
    text: String,
    base: Spec,
    inputs: Vec<Table>,
    /// With what was observed of each.
    names: Vec<NameId>,
    observed: Vec<Observed>,
}

impl Findings {
    /// Adds the first of these lines that holds, and says whether there was one.
    fn add_first(&mut self, lines: &[String]) -> bool {
        let holds = |line: &&String| {
            parse(&self.text, line)
                .is_ok_and(|spec| self.inputs.iter().all(|input| spec.admits(input)))
        };
        let found = lines.iter().find(holds);
        self.text.extend(found.map(|line| format!("{line}\n")));
        found.is_some()
    }

    fn add_relations(&mut self, purpose: Purpose) {
        let count = self.names.len();
        for (one, other) in (0..count).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let (own, earlier) =
                (&self.base.names[self.names[one]], &self.base.names[self.names[other]]);
            let (a, b) = (&self.observed[one], &self.observed[other]);
            let is_beside = own.scope == earlier.scope;
            let is_visible = self.base.is_within(own.scope, earlier.scope)
                && own.guards.starts_with(&earlier.guards);
            let is_like_labels = earlier.is_size
                && (a.span.high + 1 >= b.span.high
                    || purpose == Purpose::Filtered && a.span.high <= b.span.high);
            let overlap = a.span.high >= b.span.low && b.span.high >= a.span.low;
            let (x, y) = (a.measure.clone(), b.measure.clone());
            if !is_visible
                || !(overlap || is_like_labels)
                || (a.seen.0 < 3 && own.letters().is_none())
            {
                continue;
            }
            let mut lines =
                vec![format!("{x} == {y}"), format!("{x} < {y}"), format!("{x} <= {y}")];
            if is_beside {
                lines.extend([format!("{y} < {x}"), format!("{y} <= {x}")]);
                lines.extend(
                    (own.line == earlier.line && a.span.width() < 4 * a.seen.0 as i128)
                        .then(|| format!("{y} != {x}")),
                );
            } else if a.span.low > 0 {
                // Labels from 1 that never reach n do so by chance.
                lines.remove(1);
            }
            self.add_first(&lines);
        }
    }

    fn add_properties(&mut self) {
        let longest = |scope: usize| {
            let tables = self.inputs.iter().flat_map(|input| input.all(&self.base, ROOT));
            tables
                .filter(|(_, own, _)| *own == scope)
                .map(|(_, _, table)| table.rows)
                .max()
                .unwrap_or(0)
        };
        let longest: Vec<usize> = (0..self.base.scopes.len()).map(longest).collect();
        let mut tries: Vec<Vec<String>> = Vec::new();
        for (at, &id) in self.names.iter().enumerate() {
            let (name, observed) = (&self.base.names[id], &self.observed[at]);
            let a = &name.text;
            if observed.is_whole() && observed.seen.1 >= 6 {
                tries.push(vec![format!("{a} % 2 == 0"), format!("{a} % 2 == 1")]);
            }
            if longest[name.scope] < 3 {
                continue;
            }
            let of = |properties: &[&str], names: &str| {
                properties.iter().map(|property| format!("{property}({names})")).collect()
            };
            tries.push(of(&["increasing", "permutation", "distinct"], a));
            if observed.seen.1 > 1 {
                tries.push(of(&["sorted"], a));
            }
            if observed.is_whole() && observed.span.high > 1 {
                tries.push(vec![format!("{a} < index({a})"), format!("{a} <= index({a})")]);
            }
            if let Some(before) = at
                .checked_sub(1)
                .map(|at| &self.base.names[self.names[at]])
                .filter(|before| before.scope == name.scope && before.line == name.line)
            {
                let ends = format!("{}, {a}", before.text);
                let is_like_vertices = |at: usize| {
                    self.observed[at].span.low >= 0
                        && self.observed[at].span.high <= 2 * longest[name.scope] as i128 + 2
                };
                if is_like_vertices(at) && is_like_vertices(at - 1) {
                    tries.extend([
                        of(&["tree", "connected"], &ends),
                        of(&["simple"], &ends),
                        of(&["dag"], &ends),
                    ]);
                }
                tries.push(of(&["distinct"], &ends));
            }
        }
        for lines in tries {
            if !self.is_said(&lines[0]) {
                self.add_first(&lines);
            }
        }
    }

    /// Whether a line would add nothing to what the draft says.
    fn is_said(&self, line: &str) -> bool {
        let Some((property, names)) = line.trim_end_matches(')').split_once('(') else {
            return false;
        };
        let says = |properties: &[&str], names: &str| {
            properties.iter().any(|other| self.text.contains(&format!("\n{other}({names})")))
        };
        match property {
            "sorted" => says(&["increasing"], names),
            "simple" | "dag" => says(&["tree"], names),
            "distinct" => {
                says(&["tree", "simple"], names)
                    || names
                        .split(", ")
                        .any(|name| says(&["increasing", "permutation", "distinct"], name))
            }
            _ => false,
        }
    }
}
