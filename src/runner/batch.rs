//! The runs that a session has been told to expect, so that it can send them to its supervisor at
//! once. Callers still ask for one run at a time, and need not ask for all.

use super::outcome::Outcome;
use std::collections::VecDeque;

/// A batch has at most this many bytes of requests.
const LARGEST: usize = 64 << 10;

/// A request as it is sent. Equal bytes ask for the same run.
pub(super) type RequestBytes = Vec<u8>;

#[derive(Default)]
pub(super) struct Batch {
    unsent: VecDeque<RequestBytes>,
    done: VecDeque<(RequestBytes, Outcome)>,
    /// A slow run that the supervisor has begun. Its reply is the next one.
    pub(super) running: Option<RequestBytes>,
}

impl Batch {
    pub(super) fn of(requests: impl Iterator<Item = RequestBytes>) -> Batch {
        let mut bytes = 0;
        let unsent = requests.take_while(|request| {
            bytes += request.len();
            bytes <= LARGEST
        });
        Batch { unsent: unsent.collect(), ..Batch::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.unsent.is_empty() && self.done.is_empty() && self.running.is_none()
    }

    /// Each outcome is given out once.
    pub(super) fn take_outcome(&mut self, request: &RequestBytes) -> Option<Outcome> {
        let at = self.done.iter().position(|(own, _)| own == request)?;
        self.done.remove(at).map(|(_, outcome)| outcome)
    }

    /// The bytes of `request` and of the unsent ones after it, if it is among them.
    pub(super) fn starting_with(&mut self, request: &RequestBytes) -> Option<Vec<u8>> {
        let at = self.unsent.iter().position(|own| own == request)?;
        self.unsent.drain(..at);
        Some(self.unsent.make_contiguous().concat())
    }

    /// Takes the outcome of the first request that has none.
    pub(super) fn add_outcome(&mut self, outcome: Outcome) {
        self.done.extend(self.unsent.pop_front().map(|request| (request, outcome)));
    }

    /// Notes that the first request with no outcome is being run.
    pub(super) fn start_next(&mut self) {
        self.running = self.unsent.pop_front();
    }
}
