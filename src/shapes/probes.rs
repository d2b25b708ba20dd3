//! Keys that make one lookup in CPython's dict or set pass all the others.
//!
//! A small whole number is its own hash, so a key can be put into any slot. These fill the slots
//! that a lookup of one last key tries, in the table that holds that many keys.

#[derive(Clone, Copy)]
pub(crate) enum Container {
    Dict,
    Set,
}

impl Container {
    /// The slots of its table once it has this many keys.
    fn slots(self, keys: usize) -> usize {
        let full = |slots: usize| match self {
            Container::Dict => 2 * slots / 3 + 1,
            Container::Set => (3 * (slots - 1)).div_ceil(5),
        };
        let mut slots = 8;
        while keys >= full(slots) {
            slots *= if matches!(self, Container::Set) && full(slots) <= 50_000 { 4 } else { 2 };
        }
        slots
    }

    /// `count` keys from 1 up, in rising order: different ones, and then the last again and again.
    /// The last is the largest, so that sorting the keys does not put it into the table first.
    /// Gives `None` if the keys cannot stay within `largest`.
    pub(crate) fn long_probe(self, count: usize, largest: u64) -> Option<Vec<u64>> {
        let different = (count / 2).min(largest as usize / 8);
        let slots = self.slots(different + 1);
        let last = slots + 1;
        let run = if matches!(self, Container::Set) { 10 } else { 1 };

        let (mut is_taken, mut keys) = (vec![false; slots], Vec::with_capacity(count));
        let (mut slot, mut perturbation) = (last % slots, last);
        while keys.len() < different {
            let end = if slot + run <= slots { slot + run } else { slot + 1 };
            let free = (slot..end).filter(|&slot| !std::mem::replace(&mut is_taken[slot], true));
            keys.extend(free.map(|slot| if slot == 0 { slots } else { slot } as u64));
            perturbation >>= 5;
            slot = (5 * slot + 1 + perturbation) % slots;
        }
        keys.truncate(different);
        keys.sort_unstable();
        keys.resize(count, last as u64);
        (last as u64 <= largest).then_some(keys)
    }
}
