//! Sorting keys that hold a number of coins in their upper half.

use crate::gift::offer::limits::MAX_VALUE;

const DIGIT_BITS: usize = 10;
const DIGITS: usize = 3;
const _: () = assert!(MAX_VALUE < 1 << (DIGITS * DIGIT_BITS));
/// With fewer keys than this, clearing the counters costs more than comparing does.
const FEW: usize = 4_096;

/// Sorts by the upper half; keys that are equal in it end up in some order.
pub(super) fn sort(keys: &mut Vec<u64>) {
    if keys.len() < FEW {
        return keys.sort_unstable();
    }
    let digit =
        |key: u64, place: usize| (key >> (32 + place * DIGIT_BITS)) as usize % (1 << DIGIT_BITS);
    let mut counts = [[0_u32; 1 << DIGIT_BITS]; DIGITS];
    for &key in keys.iter() {
        for (place, counts) in counts.iter_mut().enumerate() {
            counts[digit(key, place)] += 1;
        }
    }
    let mut sorted = vec![0; keys.len()];
    for (place, starts) in counts.iter_mut().enumerate() {
        starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &key in keys.iter() {
            let next = &mut starts[digit(key, place)];
            sorted[*next as usize] = key;
            *next += 1;
        }
        std::mem::swap(keys, &mut sorted);
    }
}
