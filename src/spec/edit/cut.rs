//! Lowers one size, and takes a stretch out of everything that it counts.

use super::repair::repair;
use crate::shapes::UnionFind;
use crate::spec::model::{NameId, Pair, Path, Property, PropertyKind, ScopeId, Spec, Table};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Where one value of a size is stored.
pub(super) struct SizeCell {
    pub(super) path: Path,
    pub(super) row: usize,
    pub(super) name: NameId,
}

/// The input without the places in `cut`, counted from 0. With `renumbers`, labels follow their
/// places and edges are contracted; otherwise labels are only kept in range.
pub(super) fn cut(
    spec: &Spec,
    input: &Table,
    cell: &SizeCell,
    cut: Range<usize>,
    renumbers: bool,
) -> Option<Table> {
    let (mut input, name) = (input.clone(), &spec.names[cell.name]);
    let table = input.at(&cell.path);
    let size = usize::try_from(table.numbers[name.column][cell.row]).ok()?;
    table.numbers[name.column][cell.row] -= cut.len() as i128;
    if let Some(word) = table.words[name.column].get_mut(cell.row) {
        word.drain(cut.clone());
    }
    if renumbers {
        let mut places = Places::new(spec, cell.name, size, cut.clone());
        let inner = &spec.scopes[name.scope].inner;
        for (&id, tables) in inner.iter().zip(&table.inner) {
            places.contract(id, &tables[cell.row]);
        }
        places.renumber(name.scope, table, cell.row..cell.row + 1);
        for (&id, tables) in inner.iter().zip(&mut table.inner) {
            tables[cell.row].each(spec, id, &mut |scope, table| {
                places.renumber(scope, table, 0..table.rows);
                drop_invalid_rows(spec, cell.name, scope, table);
            });
        }
    }
    repair(spec, input, Some(cell.name), cut.start)
}

/// Where the places that a size counts go. A place that is cut merges with a neighbour across an
/// edge, or else with the place before the cut.
struct Places<'a> {
    spec: &'a Spec,
    size: NameId,
    count: usize,
    cut: Range<usize>,
    /// Place `p` is element `p + 1`.
    merged: UnionFind,
}

/// Labels may go up to n + 1 or start at 0, so there are this many places beyond the size.
const SPARE_PLACES: usize = 2;

impl Places<'_> {
    fn new(spec: &Spec, size: NameId, count: usize, cut: Range<usize>) -> Places<'_> {
        Places { spec, size, count, cut, merged: UnionFind::new((count + SPARE_PLACES) as u32) }
    }

    fn of_label(&self, name: NameId, label: i128) -> Option<usize> {
        let place = usize::try_from(label - self.spec.first_label(name)).ok();
        place.filter(|&place| place < self.count + SPARE_PLACES)
    }

    fn root(&mut self, place: usize) -> usize {
        self.merged.find(place as u32 + 1) as usize - 1
    }

    fn contract(&mut self, scope: ScopeId, table: &Table) {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        let place =
            |name: NameId, row: usize| self.of_label(name, table.numbers[spec.column(name)][row]);
        let is_label = |name: NameId| spec.names[name].label_of == Some(self.size);
        let mut edges: Vec<(usize, usize)> = Vec::new();
        for &Pair { ends: [u, v], is_graph, is_ordered, .. } in &own.pairs {
            if (is_graph || !is_ordered) && is_label(u) {
                let rows = table.rows_with(spec, u).into_iter();
                edges.extend(rows.filter_map(|row| place(u, row).zip(place(v, row))));
            }
        }
        for &name in own.parents.iter().filter(|&&name| is_label(name)) {
            let children = self.count.saturating_sub(table.rows)..self.count + SPARE_PLACES;
            let rows = (0..table.rows).zip(children);
            edges.extend(rows.filter_map(|(row, child)| Some((place(name, row)?, child))));
        }
        for (a, b) in edges {
            let (a, b) = (self.root(a), self.root(b));
            let (gone, kept) = if self.cut.contains(&b) { (b, a) } else { (a, b) };
            if gone != kept && self.cut.contains(&gone) {
                self.merged.attach(gone as u32 + 1, kept as u32 + 1);
            }
        }
    }

    fn renumber(&mut self, scope: ScopeId, table: &mut Table, rows: Range<usize>) {
        let (spec, size, own) = (self.spec, self.size, &self.spec.scopes[scope]);
        // A permutation is left out, since the repair ranks it anew once it has lost its rows.
        let is_label = |id: &&NameId| {
            spec.names[**id].label_of == Some(size) && !own.has(PropertyKind::Permutation, &[**id])
        };
        for &name in own.columns.iter().filter(is_label) {
            for label in &mut table.numbers[spec.column(name)][rows.clone()] {
                let Some(place) = self.of_label(name, *label) else { continue };
                let place = match self.root(place) {
                    place if place >= self.cut.end => place - self.cut.len(),
                    place => place.min(self.cut.start.saturating_sub(1)),
                };
                *label = place as i128 + spec.first_label(name);
            }
        }
    }
}

/// Drops the edges that have become loops, and the rows that have become forbidden repeats.
fn drop_invalid_rows(spec: &Spec, size: NameId, scope: ScopeId, table: &mut Table) {
    let own = &spec.scopes[scope];
    let is_label = |name: &NameId| spec.names[*name].label_of == Some(size);
    let mut is_kept = vec![true; table.rows];
    for pair in own.pairs.iter().filter(|pair| pair.ends.iter().all(is_label)) {
        let ([a, b], mut seen) = (pair.ends.map(|name| spec.column(name)), FxHashSet::default());
        for row in table.rows_with(spec, pair.ends[0]) {
            let (u, v) = (table.numbers[a][row], table.numbers[b][row]);
            let ends = (u.min(v), u.max(v));
            is_kept[row] &= !(pair.ends_differ && u == v)
                && (!own.has(PropertyKind::Simple, &pair.ends) || seen.insert(ends));
            if pair.is_ordered {
                (table.numbers[a][row], table.numbers[b][row]) = ends;
            }
        }
    }
    for Property { kind, names, .. } in &own.properties {
        if matches!(kind, PropertyKind::Distinct | PropertyKind::Increasing)
            && names.iter().all(is_label)
        {
            let mut seen: FxHashSet<Vec<i128>> = FxHashSet::default();
            for row in table.rows_with(spec, names[0]) {
                let values = names.iter().map(|&name| table.numbers[spec.column(name)][row]);
                is_kept[row] &= seen.insert(values.collect());
            }
        }
    }
    table.select(&(0..table.rows).filter(|&row| is_kept[row]).collect::<Vec<usize>>());
}
