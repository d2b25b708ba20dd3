//! Lowers one size, and takes a stretch out of all that it counts.

use super::repair::Repair;
use crate::spec::check::Parts;
use crate::spec::model::{NameId, ROOT, ScopeId, Spec, What};
use crate::spec::table::{Path, Table};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// A cell of a size.
pub(super) struct Site {
    pub(super) path: Path,
    pub(super) row: usize,
    pub(super) name: NameId,
}

/// The input without the places in `cut`, counted from 0. With `renumbers`, labels follow their
/// places and edges are contracted; otherwise labels are only kept in range.
pub(super) fn cut(
    spec: &Spec,
    input: &Table,
    site: &Site,
    cut: Range<usize>,
    renumbers: bool,
) -> Option<Table> {
    let (mut input, name) = (input.clone(), &spec.names[site.name]);
    let table = input.at(&site.path);
    let size = usize::try_from(table.numbers[name.column][site.row]).ok()?;
    table.numbers[name.column][site.row] -= cut.len() as i128;
    if let Some(word) = table.words[name.column].get_mut(site.row) {
        word.drain(cut.clone());
    }
    if renumbers {
        let mut places = Places::new(size, cut.clone());
        let inner = &spec.scopes[name.scope].inner;
        for (&id, tables) in inner.iter().zip(&table.inner) {
            places.contract(spec, site.name, id, &tables[site.row]);
        }
        places.renumber(spec, site.name, name.scope, table, site.row..site.row + 1);
        for (&id, tables) in inner.iter().zip(&mut table.inner) {
            tables[site.row].each(spec, id, &mut |scope, table| {
                places.renumber(spec, site.name, scope, table, 0..table.rows);
                drop_spoilt_rows(spec, site.name, scope, table);
            });
        }
    }
    let mut repair =
        Repair { spec, changed: Some(site.name), at: cut.start, values: vec![0; spec.names.len()] };
    repair.table(ROOT, &mut input).map(|()| input)
}

/// Where each place goes. One that is cut joins a neighbour by an edge, or else the place before.
struct Places {
    cut: Range<usize>,
    parts: Parts,
    size: usize,
}

impl Places {
    fn new(size: usize, cut: Range<usize>) -> Places {
        // One more, for labels that go up to n + 1 or start at 0.
        Places { cut, parts: Parts::new(size + 2), size: size + 2 }
    }

    /// The place of a label. Labels count from 1, unless their range starts at 0.
    fn of(&self, spec: &Spec, name: NameId, label: i128) -> Option<usize> {
        usize::try_from(label - first_label(spec, name)).ok().filter(|&place| place < self.size)
    }

    fn contract(&mut self, spec: &Spec, size: NameId, scope: ScopeId, table: &Table) {
        let own = &spec.scopes[scope];
        let place = |name: NameId, row: usize| {
            self.of(spec, name, table.numbers[spec.names[name].column][row])
        };
        let is_ours = |name: NameId| spec.names[name].label_of == Some(size);
        let mut edges: Vec<(usize, usize)> = Vec::new();
        for pair in own
            .pairs
            .iter()
            .filter(|pair| (pair.is_graph || !pair.is_ordered) && is_ours(pair.ends[0]))
        {
            edges.extend(
                table
                    .rows_with(spec, pair.ends[0])
                    .into_iter()
                    .filter_map(|row| place(pair.ends[0], row).zip(place(pair.ends[1], row))),
            );
        }
        for &name in own.parents.iter().filter(|&&name| is_ours(name)) {
            let lag = (self.size - 2).saturating_sub(table.rows);
            edges.extend((0..table.rows).filter_map(|row| {
                Some((place(name, row)?, row + lag)).filter(|edge| edge.1 < self.size)
            }));
        }
        for (a, b) in edges {
            let (a, b) = (self.parts.leader(a), self.parts.leader(b));
            if self.cut.contains(&b) {
                self.parts.join(b, a);
            } else if self.cut.contains(&a) {
                self.parts.join(a, b);
            }
        }
    }

    fn renumber(
        &mut self,
        spec: &Spec,
        size: NameId,
        scope: ScopeId,
        table: &mut Table,
        rows: Range<usize>,
    ) {
        let own = &spec.scopes[scope];
        // A permutation is ranked anew once it has lost its rows.
        let is_label = |id: &&NameId| {
            spec.names[**id].label_of == Some(size) && !own.has(What::Permutation, &[**id])
        };
        for &name in own.columns.iter().filter(is_label) {
            for label in &mut table.numbers[spec.names[name].column][rows.clone()] {
                let Some(place) = self.of(spec, name, *label) else { continue };
                let place = match self.parts.leader(place) {
                    place if place >= self.cut.end => place - self.cut.len(),
                    place => place.min(self.cut.start.saturating_sub(1)),
                };
                *label = place as i128 + first_label(spec, name);
            }
        }
    }
}

fn first_label(spec: &Spec, name: NameId) -> i128 {
    let partner = spec.pair_of(name);
    spec.ranges[partner.map_or(name, |pair| pair.ends[0])].low.clamp(0, 1)
}

/// Drops the edges that have become loops, and the rows that have become forbidden repeats.
fn drop_spoilt_rows(spec: &Spec, size: NameId, scope: ScopeId, table: &mut Table) {
    let own = &spec.scopes[scope];
    let is_ours = |name: &NameId| spec.names[*name].label_of == Some(size);
    let mut is_kept = vec![true; table.rows];
    for pair in own.pairs.iter().filter(|pair| pair.ends.iter().all(is_ours)) {
        let ([a, b], mut seen) =
            (pair.ends.map(|name| spec.names[name].column), FxHashSet::default());
        for row in table.rows_with(spec, pair.ends[0]) {
            let (u, v) = (table.numbers[a][row], table.numbers[b][row]);
            let ends = (u.min(v), u.max(v));
            is_kept[row] &= !(pair.ends_differ && u == v)
                && (!own.has(What::Simple, &pair.ends) || seen.insert(ends));
            if pair.is_ordered {
                (table.numbers[a][row], table.numbers[b][row]) = ends;
            }
        }
    }
    let is_spoilable = |what: What| matches!(what, What::Distinct | What::Increasing);
    for property in own
        .properties
        .iter()
        .filter(|property| is_spoilable(property.what) && property.names.iter().all(is_ours))
    {
        let mut seen: FxHashSet<Vec<i128>> = FxHashSet::default();
        for row in table.rows_with(spec, property.names[0]) {
            is_kept[row] &= seen.insert(
                property
                    .names
                    .iter()
                    .map(|&name| table.numbers[spec.names[name].column][row])
                    .collect(),
            );
        }
    }
    table.select(&(0..table.rows).filter(|&row| is_kept[row]).collect::<Vec<usize>>());
}
