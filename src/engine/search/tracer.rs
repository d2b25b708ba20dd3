//! A traced program during one search: its sessions, its limit on work, and the blocks that it ran.

use crate::runner::{Cancel, Sessions, TracedCall, TracedProgram, TracedRun};
use rustc_hash::FxHashSet;

/// The limit on work for the first inputs, before the program's own set-up is known.
const FIRST_WORK_LIMIT: u64 = 30_000_000;
/// A later input gets four times the least work so far, and this much more.
pub(super) const SMALL_INPUT_WORK: u64 = 1_000_000;

pub(super) struct Tracer {
    pub(super) traced: TracedProgram,
    sessions: Sessions,
    /// The least work of any run that came to its end.
    least_work: Option<u64>,
    blocks: FxHashSet<u32>,
    /// Whether a run ended well and yet left no trace, so that its blocks are not known.
    has_lost_trace: bool,
}

impl Tracer {
    /// It must be called on the thread pool that will run the program.
    pub(super) fn new(traced: TracedProgram) -> Tracer {
        let (sessions, blocks) = (Sessions::of(traced.program()), FxHashSet::default());
        Tracer { traced, sessions, least_work: None, blocks, has_lost_trace: false }
    }

    fn call<'a>(&self, input: &'a [u8], work: u64) -> TracedCall<'a> {
        let work_limit =
            self.least_work.map_or(FIRST_WORK_LIMIT.max(work), |least| 4 * least + work);
        TracedCall { input, work_limit }
    }

    /// Says which inputs the calling thread is likely to run next.
    pub(super) fn expect<'a>(&self, inputs: impl Iterator<Item = &'a [u8]>, work: u64) {
        self.sessions.own().expect(inputs.map(|input| self.call(input, work).into()));
    }

    /// `work` is what the run may do beside the program's set-up. `None` means that it was cancelled.
    pub(super) fn run(&self, input: &[u8], work: u64, cancel: Cancel) -> Option<TracedRun> {
        self.traced.run(&mut self.sessions.own(), self.call(input, work), cancel)
    }

    pub(super) fn learn(&mut self, run: &TracedRun) {
        let Some(trace) = &run.trace else {
            self.has_lost_trace |= run.output.is_some();
            return;
        };
        self.blocks.extend(trace.blocks.iter().map(|(block, _)| *block));
        if run.output.is_some() {
            self.least_work = Some(self.least_work.map_or(trace.work, |it| it.min(trace.work)));
        }
    }

    /// Whether any run has come to its end with a trace.
    pub(super) fn has_worked(&self) -> bool {
        self.least_work.is_some()
    }

    pub(super) fn unreached_lines(&self) -> Vec<usize> {
        let lines = self.traced.unreached_lines(&|block| self.blocks.contains(&block));
        if self.has_lost_trace { Vec::new() } else { lines }
    }
}
