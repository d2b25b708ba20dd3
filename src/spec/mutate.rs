//! Small changes to a slow input, for a hunt.

use super::model::{Kind, ROOT, Spec};
use super::table::Table;
use crate::rng::SeededRng;

const MUTATIONS: [&str; 9] = [
    "sorted",
    "sorted falling",
    "shuffled",
    "all equal",
    "half repeated",
    "at the limit",
    "rows reversed",
    "rows shuffled",
    "ends swapped",
];
const TRIES: usize = 6;

impl Spec {
    /// A changed input that still meets the description, and what was done to it.
    pub(crate) fn mutate(
        &self,
        input: &Table,
        rng: &mut SeededRng,
    ) -> Option<(Table, &'static str)> {
        let is_free = |(_, name): &(usize, &super::model::Name)| {
            name.letters().is_some()
                || (name.scope != ROOT && !name.is_size && matches!(name.kind, Kind::Number(_)))
        };
        let names: Vec<usize> = self.tokens().filter(is_free).map(|(id, _)| id).collect();
        (0..if names.is_empty() { 0 } else { TRIES }).find_map(|_| {
            let (id, mutation, mut changed) =
                (rng.pick(&names), rng.pick(&MUTATIONS), input.clone());
            let name = &self.names[id];
            changed.each(self, ROOT, &mut |scope, table| {
                if scope != name.scope {
                    return;
                }
                let (rows, mut order) =
                    (table.rows_with(self, id), (0..table.rows).collect::<Vec<usize>>());
                let pair = self.pair_of(id);
                match (mutation, name.letters(), pair) {
                    ("rows reversed", ..) => order.reverse(),
                    ("rows shuffled", ..) => rng.shuffle(&mut order),
                    ("ends swapped", _, Some(pair)) => table
                        .numbers
                        .swap(self.names[pair.ends[0]].column, self.names[pair.ends[1]].column),
                    (_, Some(letters), _) => {
                        table.words[name.column].iter_mut().for_each(|word| {
                            rearrange(word, mutation, letters[letters.len() - 1], rng)
                        });
                    }
                    _ => {
                        let mut values: Vec<i128> =
                            rows.iter().map(|&row| table.numbers[name.column][row]).collect();
                        rearrange(&mut values, mutation, self.ranges[id].high, rng);
                        rows.into_iter()
                            .zip(values)
                            .for_each(|(row, value)| table.numbers[name.column][row] = value);
                    }
                }
                table.select(&order);
            });
            (changed != *input && self.admits(&changed)).then_some((changed, mutation))
        })
    }
}

fn rearrange<T: Copy + Ord>(items: &mut [T], mutation: &str, limit: T, rng: &mut SeededRng) {
    match (mutation, items.first().copied()) {
        ("sorted", _) => items.sort_unstable(),
        ("sorted falling", _) => items.sort_unstable_by(|a, b| b.cmp(a)),
        ("shuffled", _) => rng.shuffle(items),
        ("all equal", Some(first)) => items.fill(first),
        ("half repeated", _) => items.copy_within(..items.len() / 2, items.len().div_ceil(2)),
        ("at the limit", _) => items.fill(limit),
        _ => {}
    }
}
