//! Rearranges a column in all the tables of a large, slow input, for a hunt.

use crate::rng::{SeededRng, choose};
use crate::spec::model::{Name, NameId, Pair, ROOT, Spec, Table};
use rand::seq::SliceRandom;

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
    /// A changed input that is still valid, and the name of the mutation.
    pub(crate) fn rearrange(
        &self,
        input: &Table,
        rng: &mut SeededRng,
    ) -> Option<(Table, &'static str)> {
        let is_free = |name: &Name| {
            name.is_word() || (name.scope != ROOT && !name.is_size && name.is_number())
        };
        let names: Vec<NameId> =
            (0..self.names.len()).filter(|&id| is_free(&self.names[id])).collect();
        (0..if names.is_empty() { 0 } else { TRIES }).find_map(|_| {
            let (id, mutation) = (choose(rng, &names), choose(rng, &MUTATIONS));
            let mut changed = input.clone();
            changed.each(self, ROOT, &mut |scope, table| {
                if scope == self.names[id].scope {
                    self.rearrange_table(table, id, mutation, rng);
                }
            });
            (changed != *input && self.is_valid(&changed)).then_some((changed, mutation))
        })
    }

    fn rearrange_table(&self, table: &mut Table, id: NameId, mutation: &str, rng: &mut SeededRng) {
        let mut order: Vec<usize> = (0..table.rows).collect();
        match (mutation, self.names[id].letters(), self.pair_of(id)) {
            ("rows reversed", ..) => order.reverse(),
            ("rows shuffled", ..) => order.shuffle(rng),
            ("ends swapped", _, Some(&Pair { ends: [a, b], .. })) => {
                table.numbers.swap(self.column(a), self.column(b));
            }
            (_, Some(&[.., last]), _) => {
                let words = &mut table.words[self.column(id)];
                words.iter_mut().for_each(|word| rearrange(word, mutation, last, rng));
            }
            _ => {
                let mut values = table.values(self, id);
                rearrange(&mut values, mutation, self.ranges[id].high, rng);
                table.set_values(self, id, &values);
            }
        }
        table.select(&order);
    }
}

fn rearrange<T: Copy + Ord>(items: &mut [T], mutation: &str, limit: T, rng: &mut SeededRng) {
    match (mutation, items.first().copied()) {
        ("sorted", _) => items.sort_unstable(),
        ("sorted falling", _) => items.sort_unstable_by(|a, b| b.cmp(a)),
        ("shuffled", _) => items.shuffle(rng),
        ("all equal", Some(first)) => items.fill(first),
        ("half repeated", _) => items.copy_within(..items.len() / 2, items.len().div_ceil(2)),
        ("at the limit", _) => items.fill(limit),
        _ => {}
    }
}
