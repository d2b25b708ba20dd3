//! A traced program during one search: its sessions, its limit on work, and the blocks that it ran.

use crate::runner::{Cancel, Sessions, TracedCall, TracedProgram, TracedRun};
use rustc_hash::FxHashSet;

/// The limit on work for the first inputs, before the usual work is known.
const FIRST_WORK_LIMIT: u64 = 30_000_000;
/// A later input gets four times the usual work, and this much more.
pub(super) const SMALL_INPUT_WORK: u64 = 1_000_000;
/// The usual work follows from at least this many runs.
const FEWEST_RUNS: usize = 8;

pub(super) struct Tracer {
    pub(super) traced: TracedProgram,
    sessions: Sessions,
    /// The work of each of the first runs, which is `u64::MAX` for one that did not come to its end.
    first_works: Vec<u64>,
    usual_work: Option<u64>,
    blocks: FxHashSet<u32>,
    /// Whether some run's blocks are not all known.
    has_lost_blocks: bool,
}

impl Tracer {
    /// It must be called on the thread pool that will run the program.
    pub(super) fn new(traced: TracedProgram) -> Tracer {
        let (sessions, blocks) = (Sessions::of(traced.program()), FxHashSet::default());
        Tracer {
            traced,
            sessions,
            first_works: Vec::new(),
            usual_work: None,
            blocks,
            has_lost_blocks: false,
        }
    }

    fn call<'a>(&self, input: &'a [u8], work: u64) -> TracedCall<'a> {
        let work_limit =
            self.usual_work.map_or(FIRST_WORK_LIMIT.max(work), |usual| 4 * usual + work);
        TracedCall { input, work_limit }
    }

    /// Says which inputs the calling thread is likely to run next.
    pub(super) fn expect<'a>(&self, inputs: impl Iterator<Item = &'a [u8]>, work: u64) {
        self.sessions.own().expect(inputs.map(|input| self.call(input, work).into()));
    }

    /// `work` is what the run may do beside four times the usual. `None` means that it was cancelled.
    pub(super) fn run(&self, input: &[u8], work: u64, cancel: Cancel) -> Option<TracedRun> {
        self.traced.run(&mut self.sessions.own(), self.call(input, work), cancel)
    }

    pub(super) fn learn(&mut self, run: &TracedRun) {
        self.has_lost_blocks |= !run.trace.as_ref().is_some_and(|trace| trace.has_every_block);
        self.blocks.extend(run.trace.iter().flat_map(|it| &it.blocks).map(|(block, _)| *block));
        if self.usual_work.is_none() {
            let finished = run.trace.as_ref().filter(|_| run.output.is_some());
            self.first_works.push(finished.map_or(u64::MAX, |trace| trace.work));
        }
    }

    /// Settles the usual work, once there have been enough runs. It is their median, since some
    /// inputs skip a program's set-up. Says whether that is so much that tracing is of no use.
    pub(super) fn is_too_slow(&mut self) -> bool {
        if self.usual_work.is_none() && self.first_works.len() >= FEWEST_RUNS {
            self.first_works.sort_unstable();
            self.usual_work = Some(self.first_works[(self.first_works.len() - 1) / 2]);
        }
        self.usual_work == Some(u64::MAX)
    }

    pub(super) fn unreached_lines(&self) -> Vec<usize> {
        let lines = self.traced.unreached_lines(&|block| self.blocks.contains(&block));
        if self.has_lost_blocks { Vec::new() } else { lines }
    }
}
