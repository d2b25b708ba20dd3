//! The least and the largest value that each name has had, and the forms that have occurred.

use super::interval::Interval;
use super::name::{Guard, Name, NameId};
use super::spec::{Node, Spec};
use super::summary::number;
use super::table::Table;
use crate::record::{Limit, Nearest};
use std::collections::BTreeSet;

/// Takes one end of an interval.
type End = fn(Interval) -> i128;

#[derive(Clone, Default)]
pub(crate) struct Extremes {
    /// By name. It is `None` for a name that has not occurred.
    values: Vec<Option<Interval>>,
    forms: BTreeSet<Guard>,
}

impl Extremes {
    pub(crate) fn widen(&mut self, other: &Extremes) {
        self.values.resize(other.values.len().max(self.values.len()), None);
        for (own, other) in self.values.iter_mut().zip(&other.values) {
            *own = own.iter().chain(other).copied().reduce(Interval::hull);
        }
        self.forms.extend(&other.forms);
    }

    /// Whether the name has had this value, or some on both sides of it.
    pub(crate) fn reaches(&self, id: NameId, value: i128) -> bool {
        self.values[id].is_some_and(|seen| seen.contains(value))
    }
}

impl Spec {
    pub(crate) fn extremes(&self, input: &Table) -> Extremes {
        let mut seen = Extremes { values: vec![None; self.names.len()], forms: BTreeSet::new() };
        for (_, scope, table) in input.all(self) {
            for (&id, column) in self.scopes[scope].columns.iter().zip(&table.numbers) {
                let values =
                    (0..table.rows).filter(|&row| table.has(self, id, row)).map(|row| column[row]);
                if self.names[id].is_choice() {
                    values.for_each(|form| _ = seen.forms.insert((id, form)));
                } else {
                    let all = values.map(Interval::only).chain(seen.values[id]);
                    seen.values[id] = all.reduce(Interval::hull);
                }
            }
        }
        seen
    }

    /// Both ends of each range, with how near all inputs and the `checked` ones came to them. A
    /// label is left out, since its real limit is the size that bounds it in the same input.
    pub(crate) fn limits(&self, run: &Extremes, checked: &Extremes) -> Vec<Limit> {
        let has_own_range = |(id, name): &(NameId, &Name)| {
            (name.is_number() || name.is_word())
                && name.label_of.is_none()
                && !self.is_fixed_length(*id)
                && self.ranges[*id].width() > 0
        };
        let ends: [End; 2] = [|range| range.low, |range| range.high];
        let both = self.tokens().filter(has_own_range).flat_map(|it| ends.map(|end| (it, end)));
        let limit = |((id, name), end): ((NameId, &Name), End)| {
            let range = self.ranges[id];
            let nearest = |seen: &Extremes| {
                let value = end(seen.values.get(id).copied()??);
                let gap = value.abs_diff(end(range)) as f64 / range.width() as f64;
                Some(Nearest { value: number(name, value), gap })
            };
            let (run, checked) = (nearest(run), nearest(checked));
            Limit { name: name.measure(), limit: number(name, end(range)), run, checked }
        };
        both.map(limit).collect()
    }

    /// The first word of each form that has not occurred.
    pub(crate) fn missing_forms(&self, seen: &Extremes) -> Vec<String> {
        let (mut pending, mut missing) = (Vec::from_iter(self.layout.iter().rev()), Vec::new());
        while let Some(node) = pending.pop() {
            if let Node::Loop(_, body) = node {
                pending.extend(body.iter().rev());
            } else if let Node::Choose(choice, forms) = node {
                let unseen =
                    (0..).zip(forms).filter(|(at, _)| !seen.forms.contains(&(*choice, *at)));
                missing.extend(unseen.filter_map(|(_, form)| Node::first_literal(form)));
                pending.extend(forms.iter().flatten().rev());
            }
        }
        missing.into_iter().map(str::to_owned).collect()
    }
}
