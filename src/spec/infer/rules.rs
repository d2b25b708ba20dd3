//! Adds to a draft each comparison and property that all samples meet.

use super::observed::{Observed, Purpose};
use crate::spec::model::{Interval, NameId, Spec, Table};
use crate::spec::syntax::parse;

pub(super) struct RuleFinder {
    pub(super) text: String,
    /// The draft with only its ranges, and the samples as it reads them.
    pub(super) base: Spec,
    pub(super) inputs: Vec<Table>,
    /// The names of the layout, and what was observed of each.
    pub(super) names: Vec<NameId>,
    pub(super) observed: Vec<Observed>,
}

impl RuleFinder {
    /// Adds the first of these lines that all samples meet.
    fn add_first(&mut self, lines: &[String]) {
        let accepts_all = |spec: Spec| self.inputs.iter().all(|input| spec.is_valid(input));
        let found = lines.iter().find(|line| parse(&self.text, line).is_ok_and(accepts_all));
        self.text.extend(found.map(|line| format!("{line}\n")));
    }

    pub(super) fn add_relations(&mut self, purpose: Purpose) {
        let count = self.names.len();
        for (one, other) in (0..count).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let (own, earlier) =
                (&self.base.names[self.names[one]], &self.base.names[self.names[other]]);
            let (a, b) = (&self.observed[one], &self.observed[other]);
            let is_beside = own.scope == earlier.scope;
            let is_visible = self.base.is_within(own.scope, earlier.scope)
                && own.guards.starts_with(&earlier.guards);
            let is_like_labels = earlier.is_size
                && (a.range.high + 1 >= b.range.high
                    || purpose == Purpose::Filtered && a.range.high <= b.range.high);
            let overlap = a.range.high >= b.range.low && b.range.high >= a.range.low;
            let is_well_sampled = a.count >= 3 || own.is_word();
            if !is_visible || !(overlap || is_like_labels) || !is_well_sampled {
                continue;
            }
            let (x, y) = (&a.measure, &b.measure);
            let mut lines =
                vec![format!("{x} == {y}"), format!("{x} < {y}"), format!("{x} <= {y}")];
            if is_beside {
                lines.extend([format!("{y} < {x}"), format!("{y} <= {x}")]);
                let could_repeat =
                    own.line == earlier.line && a.range.width() < 4 * a.count as i128;
                lines.extend(could_repeat.then(|| format!("{y} != {x}")));
            } else if a.range.low > 0 {
                // Labels from 1 that never reach n miss it by chance, so `<` is not tried.
                lines.remove(1);
            }
            self.add_first(&lines);
        }
    }

    /// Lets counts and lengths go down to 1, since a generator's least says little of the statement's.
    /// One of 2 is kept, as that is a usual limit.
    pub(super) fn lower_sizes(&mut self) -> Option<()> {
        let spec = parse(&self.text, "").ok()?;
        for ((_, name), observed) in spec.tokens().zip(&self.observed) {
            if name.is_size && observed.range.low > 2 {
                let line = |purpose: Purpose| format!("\n{}\n", observed.range_line(purpose));
                self.text = self.text.replace(&line(Purpose::Shrinking), &line(Purpose::Filtered));
            }
        }
        Some(())
    }

    pub(super) fn add_properties(&mut self) {
        let mut longest = vec![0; self.base.scopes.len()];
        for (_, scope, table) in self.inputs.iter().flat_map(|input| input.all(&self.base)) {
            longest[scope] = table.rows.max(longest[scope]);
        }
        let mut tries: Vec<Vec<String>> = Vec::new();
        for (at, &id) in self.names.iter().enumerate() {
            let (name, observed) = (&self.base.names[id], &self.observed[at]);
            let a = &name.text;
            if observed.is_whole() && observed.distinct >= 6 {
                tries.push(vec![format!("{a} % 2 == 0"), format!("{a} % 2 == 1")]);
            }
            if longest[name.scope] < 3 {
                continue;
            }
            let of = |properties: &[&str], names: &str| {
                properties.iter().map(|property| format!("{property}({names})")).collect()
            };
            tries.push(of(&["increasing", "permutation", "distinct"], a));
            if observed.distinct > 1 {
                tries.push(of(&["sorted"], a));
            }
            if observed.is_whole() && observed.range.high > 1 {
                tries.push(vec![format!("{a} < index({a})"), format!("{a} <= index({a})")]);
            }
            let before = self.names[..at].last().map(|&id| &self.base.names[id]);
            if let Some(before) = before.filter(|it| it.scope == name.scope && it.line == name.line)
            {
                let ends = format!("{}, {a}", before.text);
                let vertices = Interval::new(0, 2 * longest[name.scope] as i128 + 2);
                let is_like_vertices = |end: &Observed| end.range.intersect(vertices) == end.range;
                if self.observed[at - 1..=at].iter().all(is_like_vertices) {
                    let alternatives = [&["tree", "connected"][..], &["simple"], &["dag"]];
                    tries.extend(alternatives.map(|properties| of(properties, &ends)));
                }
                tries.push(of(&["distinct"], &ends));
            }
        }
        for lines in tries {
            if !self.is_redundant(&lines[0]) {
                self.add_first(&lines);
            }
        }
    }

    /// Whether a line would add nothing to what the draft says.
    fn is_redundant(&self, line: &str) -> bool {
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
                let is_distinct = |name| says(&["increasing", "permutation", "distinct"], name);
                says(&["tree", "simple"], names) || names.split(", ").any(is_distinct)
            }
            _ => false,
        }
    }
}
