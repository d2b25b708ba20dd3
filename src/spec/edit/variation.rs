//! How the copies of a row differ from it, in an input that is being grown.

use super::extend::{Origin, Placement};
use super::slopes::Slope;
use crate::spec::model::{Interval, NameId, Spec};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Variation {
    pub(super) placement: Placement,
    pub(super) copies: Copies,
    /// Whether the copies of a graph share its first vertex. Otherwise they form a chain.
    pub(super) has_hub: bool,
}

/// How the copies of a value differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Copies {
    Equal,
    /// They lie between it and the next larger value, and rise or fall as the column does there.
    Between,
    /// Each copy of a column lies above the one before.
    Shifted,
}

/// A size, with the values that it had and has.
pub(super) type Resized = (NameId, i128, i128);

impl Spec {
    pub(super) fn is_vertex(&self, id: NameId) -> bool {
        self.pair_of(id).is_some_and(|pair| pair.is_graph || !pair.is_ordered)
            || self.scopes[self.names[id].scope].parents.contains(&id)
    }
}

impl Variation {
    /// Changes the column of one name, whose rows have these origins.
    pub(super) fn apply(
        self,
        spec: &Spec,
        id: NameId,
        column: &mut [i128],
        origins: &[Origin],
        resized: &[Resized],
    ) {
        let (name, range, first) = (&spec.names[id], spec.ranges[id], spec.first_label(id));
        let (size, is_vertex) =
            (resized.iter().find(|(size, ..)| name.label_of == Some(*size)), spec.is_vertex(id));
        let count = origins.iter().map(|&(_, copy)| copy as i128).max().unwrap_or(0) + 1;
        let is_free = name.is_number() && !name.is_size && !is_vertex && count > 1;
        let keeps_shape = (self.placement, self.copies) == (Placement::Stretched, Copies::Between);
        if is_free
            && keeps_shape
            && let Some(slope) = Slope::of(&originals(column, origins))
        {
            let high = size.map_or(range.high, |&(.., new)| first + new - 1);
            follow(slope, column, Interval { high, ..range });
        } else if let Some(&(_, old, new)) = size {
            for (label, &(_, copy)) in column.iter_mut().zip(origins) {
                *label = first + self.place(*label - first, copy as i128, (old, new), is_vertex);
            }
        } else if is_free && name.label_of.is_none() && self.copies != Copies::Equal {
            spread(column, origins, count, self.copies, range);
        }
    }

    /// Where a copy of a label points, counted from 0, when its `old` places become `new` ones.
    fn place(self, place: i128, copy: i128, (old, new): (i128, i128), is_vertex: bool) -> i128 {
        match is_vertex {
            true if self.has_hub && place == 0 => 0,
            true => (place + copy * (old - 1).max(1)) % new,
            false if self.copies == Copies::Equal => place * (new - 1) / (old - 1).max(1),
            false => (place * new / old.max(1) + copy).min(new - 1),
        }
    }
}

/// Gives a column exactly this slope, from its least value on if the range has room there.
fn follow(slope: Slope, column: &mut [i128], range: Interval) {
    let length = column.len();
    let start =
        column.iter().copied().fold(range.high - length as i128 + 1, i128::min).max(range.low);
    let room = (length as i128).min(range.high - start + 1);
    for (at, value) in column.iter_mut().enumerate() {
        *value = start + slope.rank(at, length) as i128 * room / length as i128;
    }
}

/// The column as it was before its rows were copied.
fn originals(column: &[i128], origins: &[Origin]) -> Vec<i128> {
    column
        .iter()
        .zip(origins)
        .filter(|(_, (_, copy))| *copy == 0)
        .map(|(value, _)| *value)
        .collect()
}

/// Makes the `count` copies of each value differ, as far as the range allows.
fn spread(column: &mut [i128], origins: &[Origin], count: i128, copies: Copies, range: Interval) {
    let old = originals(column, origins);
    let mut sorted = old.clone();
    sorted.sort_unstable();
    sorted.dedup();
    // A constant column has no rise or fall to keep.
    if sorted.len() == 1 && copies == Copies::Between {
        return;
    }
    let (kinds, all) = (sorted.len() as i128, sorted.len() as i128 * count);
    let start = sorted[0].min(range.high - all + 1).max(range.low);
    let room = all.min(range.width() + 1);
    for (value, &(row, copy)) in column.iter_mut().zip(origins) {
        let (rank, copy) = (sorted.partition_point(|other| other < value) as i128, copy as i128);
        let (before, after) = (old[row.saturating_sub(1)], old[(row + 1).min(old.len() - 1)]);
        let place = match copies {
            Copies::Shifted => copy * kinds + rank,
            _ if after < before => rank * count + count - 1 - copy,
            _ => rank * count + copy,
        };
        *value = start + place * room / all;
    }
}
