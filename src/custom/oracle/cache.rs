//! The answers so far, so that the reference is not run twice on one input. An input that it
//! did not answer is remembered too.

use super::reference::Answer;
use crate::problem::Case;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Short answers and long ones each get this many bytes, so that neither crowds the other out.
const CAPACITY: usize = 64 << 20;
const LONGEST_SHORT_ANSWER: usize = 4 << 10;
/// This is several default plans. A longer run seldom comes back to an input, and is to stay small.
const MOST_ENTRIES: usize = 50_000;
/// The bytes that an entry takes beside its answer.
const OVERHEAD: usize = 128;

#[derive(Default)]
pub(super) struct AnswerCache(Mutex<Entries>);

#[derive(Clone)]
pub(super) struct Cached {
    pub(super) answer: Answer,
    pub(super) answered_by: Option<Arc<str>>,
}

#[derive(Default)]
struct Entries {
    by_input: HashMap<blake3::Hash, Cached>,
    short_bytes: usize,
    long_bytes: usize,
}

impl AnswerCache {
    pub(super) fn get(&self, input: blake3::Hash) -> Option<Cached> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).by_input.get(&input).cloned()
    }

    pub(super) fn insert(&self, input: blake3::Hash, case: &Case) {
        let (answer, answered_by) = (case.answer.clone(), case.answered_by.clone());
        let entries = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let length = answer.as_ref().map_or(0, |answer| answer.len());
        let is_short = length <= LONGEST_SHORT_ANSWER;
        // A miss is kept even past `MOST_ENTRIES`, since `distrusts_answer` relies on it.
        let has_place = !is_short || answer.is_none() || entries.by_input.len() < MOST_ENTRIES;
        let used = if is_short { &mut entries.short_bytes } else { &mut entries.long_bytes };
        if has_place && *used + length + OVERHEAD <= CAPACITY {
            *used += length + OVERHEAD;
            entries.by_input.insert(input, Cached { answer, answered_by });
        }
    }
}
