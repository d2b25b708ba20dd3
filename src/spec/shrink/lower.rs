//! Brings values nearer to zero, and letters nearer to the first: together, or one at a time.

use crate::spec::model::{Kind, NameId, ROOT, Spec};
use crate::spec::table::Table;
use std::ops::Range;

/// The ways in `together`.
pub(super) const WAYS: usize = 7;

/// The names whose numbers are no sizes.
pub(super) fn value_names(spec: &Spec) -> Vec<NameId> {
    let values = spec
        .tokens()
        .filter(|(_, name)| !name.is_size && matches!(name.kind, Kind::Number(_) | Kind::OneOf(_)));
    values.map(|(id, _)| id).collect()
}

/// Calls `visit` on every value of these names, in a fixed order.
fn each_value(
    spec: &Spec,
    input: &mut Table,
    names: &[NameId],
    visit: &mut dyn FnMut(NameId, &mut i128),
) {
    input.each(spec, ROOT, &mut |scope, table| {
        for &name in names.iter().filter(|&&name| spec.names[name].scope == scope) {
            for row in table.rows_with(spec, name) {
                visit(name, &mut table.numbers[spec.names[name].column][row]);
            }
        }
    });
}

pub(super) fn values(spec: &Spec, input: &mut Table, names: &[NameId]) -> Vec<i128> {
    let mut all = Vec::new();
    each_value(spec, input, names, &mut |_, value| all.push(*value));
    all
}

/// Changes the values at these places of `values`, and keeps them in their ranges.
pub(super) fn change(
    spec: &Spec,
    input: &mut Table,
    names: &[NameId],
    places: Range<usize>,
    to: impl Fn(i128) -> i128,
) {
    let mut place = 0;
    each_value(spec, input, names, &mut |name, value| {
        if places.contains(&place) {
            *value = spec.ranges[name].nearest(to(*value));
        }
        place += 1;
    });
}

/// Lowers all values of these names at once, in a way that keeps something about them.
pub(super) fn together(spec: &Spec, input: &mut Table, names: &[NameId], way: usize) {
    let mut sizes: Vec<i128> = values(spec, input, names)
        .iter()
        .map(|value| value.abs())
        .filter(|&size| size > 0)
        .collect();
    sizes.sort_unstable();
    sizes.dedup();
    let (least, most) = (sizes.first().copied().unwrap_or(1), sizes.last().copied().unwrap_or(1));
    // The widest gap parts the small values from the large, which keep their differences.
    let gap = sizes
        .windows(2)
        .max_by_key(|pair| pair[1] - pair[0])
        .map_or((0, least), |pair| (pair[0], pair[1]));
    let lower = |size: i128| match way {
        0 => 0,
        1 => sizes.partition_point(|&other| other <= size) as i128,
        2 => size - least + 1,
        3 if size >= gap.1 => size - (gap.1 - gap.0) / 2,
        3 => size,
        4 => size / 1_000,
        5 => size / 2,
        _ => {
            let unit = 10_i128.pow(most.ilog10());
            if size >= unit { size / unit * unit } else { size }
        }
    };
    change(spec, input, names, 0..usize::MAX, |value| value.signum() * lower(value.abs()));
}

/// What to try in place of one value, the simplest first.
pub(super) fn simpler(value: i128, finely: bool) -> Vec<i128> {
    let (size, sign) = (value.abs(), value.signum());
    let digits = size.max(1).ilog10();
    let powers = (1..=digits)
        .filter(|power| power % 3 == 0 || power + 2 > digits)
        .map(|power| 10_i128.pow(power));
    let rounded = [digits, digits.saturating_sub(1)]
        .map(|power| size / 10_i128.pow(power) * 10_i128.pow(power));
    let nearer = (1..=if finely { 127 } else { 3 }).map(|halvings| size - (size >> halvings));
    let mut sizes: Vec<i128> = (0..3)
        .chain(powers)
        .chain(rounded)
        .chain(nearer)
        .chain([size - 1].into_iter().filter(|_| size < 100))
        .collect();
    sizes.retain(|&other| other < size);
    let mut seen = std::collections::BTreeSet::new();
    sizes.retain(|other| seen.insert(*other));
    (value < 0)
        .then_some(size)
        .into_iter()
        .chain(sizes.into_iter().map(|other| sign * other))
        .collect()
}

/// Calls `visit` on every letter, with the letters that it may be.
pub(super) fn each_letter(spec: &Spec, input: &mut Table, visit: &mut dyn FnMut(&[u8], &mut u8)) {
    input.each(spec, ROOT, &mut |scope, table| {
        for (&name, words) in spec.scopes[scope].columns.iter().zip(&mut table.words) {
            let all = spec.names[name].letters().unwrap_or_default();
            words.iter_mut().flatten().for_each(|letter| visit(all, letter));
        }
    });
}
