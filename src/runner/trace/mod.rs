//! What a traced program did on one input: its blocks, its comparisons and its work.
//!
//! The program prints that as the last line of its stderr: `giftbench-trace`, a space, and
//! big-endian numbers in hexadecimal. Those are the work (8 bytes) and the number of blocks (4);
//! each block's place and count (4 and 4); and, to the end, a comparison's place and its two
//! operands (4, 8 and 8). A place is an address, or a number that the Python server gives.

mod source_map;

pub(super) use source_map::SourceMap;

use super::job::{Call, Cancel, Mode};
use super::outcome::{End, Outcome};
use super::program::Program;
use super::session::Session;

const MARK: &str = "\ngiftbench-trace ";
/// A native program's trace leaves out the blocks after this many, as `tracing/runtime.c` says.
const MOST_BLOCKS: u32 = 4096;

#[derive(Clone, Default)]
pub(crate) struct Trace {
    /// The blocks that were run, in library code too.
    pub(crate) work: u64,
    /// The number of each block of the program's own source that was run, and how often it was.
    pub(crate) blocks: Vec<(u32, u32)>,
    pub(crate) has_every_block: bool,
    pub(crate) comparisons: Vec<Comparison>,
}

/// Of the times that a comparison's operands were in one order, the one when they were closest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub(crate) place: u32,
    pub(crate) operands: [i64; 2],
    /// Whether it is in the program's own source, and not in a library.
    pub(crate) is_own: bool,
}

/// One run of a traced program.
pub(crate) struct TracedRun {
    /// `None` unless it exited with status 0.
    pub(crate) output: Option<Vec<u8>>,
    /// `None` if it crashed, or left without its exit handlers.
    pub(crate) trace: Option<Trace>,
    /// Whether it passed the limit on work, or one of the program's own limits.
    pub(crate) was_stopped: bool,
}

pub(crate) struct TracedProgram {
    program: Program,
    map: SourceMap,
}

/// An input, with the work after which a run on it is stopped.
#[derive(Clone, Copy)]
pub(crate) struct TracedCall<'a> {
    pub(crate) input: &'a [u8],
    pub(crate) work_limit: u64,
}

impl<'a> From<TracedCall<'a>> for Call<'a> {
    fn from(TracedCall { input, work_limit }: TracedCall<'a>) -> Call<'a> {
        Call { variable: Some(format!("GIFTBENCH_WORK_LIMIT={work_limit}")), ..Call::of(input) }
    }
}

impl TracedProgram {
    pub(super) fn new(program: &Program, map: SourceMap) -> TracedProgram {
        TracedProgram { program: program.clone(), map }
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// `None` means that the run was cancelled. One that cannot be started counts as a crash.
    pub(crate) fn run(
        &self,
        session: &mut Session,
        call: TracedCall,
        cancel: Cancel,
    ) -> Option<TracedRun> {
        let failed = Outcome { end: End::Exited(1), ..Outcome::default() };
        let outcome = session.run(&call.into(), Mode::Server, cancel).unwrap_or(Some(failed))?;
        let trace = self.trace_in(&outcome.stderr);
        let was_stopped = matches!(outcome.end, End::Stopped(_))
            || trace.as_ref().is_some_and(|trace| trace.work > call.work_limit);
        let has_answered = outcome.end == End::Exited(0) && !was_stopped;
        Some(TracedRun { output: has_answered.then_some(outcome.stdout), trace, was_stopped })
    }

    fn trace_in(&self, stderr: &str) -> Option<Trace> {
        let bytes = hex::decode(stderr.rsplit_once(MARK)?.1.lines().next()?).ok()?;
        let (work, rest) = bytes.split_first_chunk()?;
        let (count, rest) = rest.split_first_chunk()?;
        let (blocks, comparisons) =
            rest.split_at_checked((u32::from_be_bytes(*count) as usize).checked_mul(8)?)?;
        let block = |bytes: &[u8; 8]| {
            let both = u64::from_be_bytes(*bytes);
            Some((self.map.block_at((both >> 32) as u32)?, both as u32))
        };
        let comparison = |bytes: &[u8; 20]| {
            let (place, operands) = bytes.split_first_chunk()?;
            let place = u32::from_be_bytes(*place);
            let operands = [*operands.first_chunk()?, *operands.last_chunk()?];
            let operands = operands.map(i64::from_be_bytes);
            Some(Comparison { place, operands, is_own: self.map.is_own(place) })
        };
        Some(Trace {
            work: u64::from_be_bytes(*work),
            has_every_block: u32::from_be_bytes(*count) != MOST_BLOCKS,
            blocks: blocks.as_chunks().0.iter().filter_map(block).collect(),
            comparisons: comparisons.as_chunks().0.iter().filter_map(comparison).collect(),
        })
    }

    /// The lines that have code but were not run, of the functions that were entered.
    pub(crate) fn unreached_lines(&self, was_run: &dyn Fn(u32) -> bool) -> Vec<usize> {
        let mut lines = self.map.unreached_lines(was_run);
        // A closing brace has code of its own, which cleans up after an exception or a `break`.
        let says_something = |text: String| text.contains(|c: char| c.is_alphanumeric());
        lines.retain(|&line| self.program.quote_line(line).is_some_and(says_something));
        lines
    }
}
