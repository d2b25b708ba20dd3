//! Brings values nearer to zero, and letters nearer to the first: together, or one at a time.

use crate::spec::model::{NameId, ROOT, Spec, Table};
use std::collections::BTreeSet;
use std::ops::Range;

/// The number of ways in which `together` lowers values.
pub(super) const WAYS: usize = 7;

/// The names whose numbers are not sizes.
pub(super) fn value_names(spec: &Spec) -> Vec<NameId> {
    let values = spec.tokens().filter(|(_, name)| !name.is_size && !name.is_word());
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
                visit(name, &mut table.numbers[spec.column(name)][row]);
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

/// Lowers all values of these names at once. Each way keeps something else: their order, their
/// differences, their ratios or their leading digits.
pub(super) fn together(spec: &Spec, input: &mut Table, names: &[NameId], way: usize) {
    let nonzero = values(spec, input, names).into_iter().filter(|&value| value != 0);
    let mut sorted: Vec<i128> = nonzero.map(i128::abs).collect();
    sorted.sort_unstable();
    sorted.dedup();
    let (least, most) = (*sorted.first().unwrap_or(&1), *sorted.last().unwrap_or(&1));
    // The widest gap parts the small values from the large, which keep their differences.
    let gap = sorted.windows(2).max_by_key(|pair| pair[1] - pair[0]);
    let (below, above) = gap.map_or((0, least), |pair| (pair[0], pair[1]));
    let unit = 10_i128.pow(most.ilog10());
    let lower = |abs: i128| match way {
        0 => 0,
        1 => sorted.partition_point(|&other| other <= abs) as i128,
        2 => abs - least + 1,
        3 if abs >= above => abs - (above - below) / 2,
        4 => abs / 1_000,
        5 => abs / 2,
        6 if abs >= unit => abs / unit * unit,
        _ => abs,
    };
    change(spec, input, names, 0..usize::MAX, |value| value.signum() * lower(value.abs()));
}

/// What to try in place of one value, the simplest first.
pub(super) fn simpler(value: i128, finely: bool) -> Vec<i128> {
    let abs = value.abs();
    let digits = abs.max(1).ilog10();
    let powers = (1..=digits).filter(|power| power % 3 == 0 || power + 2 > digits);
    let units = [digits, digits.saturating_sub(1)].map(|power| 10_i128.pow(power));
    let mut seen = BTreeSet::new();
    let smaller = (0..3)
        .chain(powers.map(|power| 10_i128.pow(power)))
        .chain(units.map(|unit| abs / unit * unit))
        .chain((1..=if finely { 127 } else { 3 }).map(|halvings| abs - (abs >> halvings)))
        .chain((abs < 100).then_some(abs - 1))
        .filter(|&other| other < abs && seen.insert(other));
    let positive = (value < 0).then_some(abs);
    positive.into_iter().chain(smaller.map(|other| value.signum() * other)).collect()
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
