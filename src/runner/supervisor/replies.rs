//! The way back to the harness. The replies to a batch are held until it ends, so that the harness
//! is woken once for them all.

use crate::runner::outcome::{End, Outcome};
use crate::runner::protocol::{Reply, send};
use std::io::{self, Write};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

/// No reply is held for much longer than this, since the harness may be timing its wait.
const LONGEST_BATCH: Duration = Duration::from_millis(5);
const MOST_HELD: usize = 256 << 10;

pub(super) struct Replies<'a> {
    pub(super) harness: &'a UnixStream,
    /// During a batch, its start and its replies so far.
    held: Option<(Instant, Vec<u8>)>,
}

impl<'a> Replies<'a> {
    pub(super) fn new(harness: &'a UnixStream) -> Replies<'a> {
        Replies { harness, held: None }
    }

    pub(super) fn start_batch(&mut self) {
        self.held = Some((Instant::now(), Vec::new()));
    }

    pub(super) fn is_in_batch(&self) -> bool {
        self.held.is_some()
    }

    /// A run that ends badly ends its batch, since the later ones are seldom wanted then.
    pub(super) fn send(&mut self, outcome: Outcome, output: &[u8]) -> io::Result<()> {
        let has_failed = outcome.end != End::Exited(0);
        let reply = Reply::Ran(outcome, output.len());
        let Some((started, held)) = &mut self.held else {
            return send(self.harness, &reply, &[output]);
        };
        send(&mut *held, &reply, &[output])?;
        if has_failed || held.len() > MOST_HELD || started.elapsed() > LONGEST_BATCH {
            self.end_batch(false)?;
        }
        Ok(())
    }

    /// Within a batch the run has been too short for this to matter.
    pub(super) fn report_restart(&self) -> io::Result<()> {
        if self.is_in_batch() { Ok(()) } else { send(self.harness, &Reply::Restarted, &[]) }
    }

    /// It does nothing outside a batch.
    pub(super) fn end_batch(&mut self, is_next_running: bool) -> io::Result<()> {
        let Some((_, mut held)) = self.held.take() else { return Ok(()) };
        send(&mut held, &Reply::EndOfBatch { is_next_running }, &[])?;
        self.harness.write_all(&held)
    }
}
