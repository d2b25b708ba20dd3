//! The answers so far, so that the reference is not run twice on one input.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The bytes kept of short answers, and of long ones. Neither kind can crowd the other out.
const ROOM: usize = 64 << 20;
const SHORT: usize = 4 << 10;
/// What an entry takes beside its answer.
const OVERHEAD: usize = 128;

#[derive(Default)]
pub(super) struct Remembered(Mutex<Shelf>);

#[derive(Default)]
struct Shelf {
    /// By the digest of the input.
    answers: HashMap<blake3::Hash, Arc<[u8]>>,
    used: [usize; 2],
}

impl Remembered {
    pub(super) fn answer(&self, input: blake3::Hash) -> Option<Arc<[u8]>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).answers.get(&input).cloned()
    }

    pub(super) fn keep(&self, input: blake3::Hash, answer: Arc<[u8]>) {
        let shelf = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let used = &mut shelf.used[usize::from(answer.len() > SHORT)];
        if *used + answer.len() + OVERHEAD <= ROOM {
            *used += answer.len() + OVERHEAD;
            shelf.answers.insert(input, answer);
        }
    }
}
