//! Keeps the few passed cases that took the most time or memory, so that they can be measured alone.

use crate::engine::trial::Trial;
use crate::problem::Case;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Resource {
    Time { size_band: u32 },
    Memory,
}

struct Worst {
    amount: u128,
    index: u64,
    case: Case,
}

#[derive(Default)]
pub(super) struct WorstCases(Mutex<BTreeMap<Resource, Worst>>);

impl WorstCases {
    pub(super) fn offer(&self, index: u64, case: &Case, trial: &Trial) {
        let time = Resource::Time { size_band: case.input.extent().band() };
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        for (resource, amount) in
            [(time, trial.cpu.as_nanos()), (Resource::Memory, trial.memory.into())]
        {
            if all.get(&resource).is_none_or(|worst| amount > worst.amount) {
                all.insert(resource, Worst { amount, index, case: case.clone() });
            }
        }
    }

    /// The cases by index, without those that ran beyond the last one that counts.
    pub(super) fn take_up_to(&mut self, last: Option<u64>) -> BTreeMap<u64, Case> {
        let all = std::mem::take(&mut self.0).into_inner().unwrap_or_else(PoisonError::into_inner);
        let counted = all.into_values().filter(|worst| Some(worst.index) <= last);
        counted.map(|worst| (worst.index, worst.case)).collect()
    }
}
