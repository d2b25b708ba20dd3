//! Calls a generator with a seed, in the way that it takes one if its arguments have no `{seed}`.

use super::arguments::Arguments;
use super::attempt::Attempt;
use crate::custom::helper::Helper;
use crate::problem::CaseResult;
use crate::runner::{Call, Cancel, End, Mode, Outcome};
use std::sync::OnceLock;

/// A generator for BAPCtools may write its input to this file.
const INPUT_FILE: &str = "testcase.in";
/// What to write if no way works.
const ADVICE: &str = "it got its seed as its last argument and on stdin; if it needs \
    other values, give them as in --generator 'gen.py {1..10} --seed {seed}' or 'echo {1..10} \
    {seed} | python3 gen.py'";

/// In each way, the seed is on stdin too.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Seeding {
    LastArgument,
    /// It follows `--seed`.
    Flag,
    NoArgument,
}

impl Seeding {
    /// The ways to try after a run that failed with the seed as its last argument.
    fn after(failed: &Outcome) -> &'static [Seeding] {
        if failed.stderr.contains("--seed") {
            &[Seeding::Flag, Seeding::NoArgument]
        } else {
            &[Seeding::NoArgument]
        }
    }

    fn arguments(self, seed: u32) -> Vec<String> {
        match self {
            Seeding::LastArgument => vec![seed.to_string()],
            Seeding::Flag => vec!["--seed".to_owned(), seed.to_string()],
            Seeding::NoArgument => Vec::new(),
        }
    }

    /// What was done for a generator, unless that is the usual.
    fn warning(self, reads_stdin: bool) -> Option<&'static str> {
        Some(match self {
            _ if reads_stdin => {
                "reads stdin, so it gets its seed there; for other values, write as in 'echo {1..10} {seed} | python3 gen.py'"
            }
            Seeding::LastArgument => return None,
            Seeding::Flag => "fails with its seed as the last argument, so it gets --seed {seed}",
            Seeding::NoArgument => {
                "fails with its seed as the last argument, so it runs without one, and a case's name may not bring its input back; if it takes a seed, write {seed} in that place"
            }
        })
    }
}

/// How a generator takes its seed, and what the user should know about its runs.
pub(super) struct Habits {
    pub(super) seeding: Seeding,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct SeededCall<'a> {
    pub(super) program: &'a Helper<'a>,
    pub(super) arguments: &'a Arguments,
    pub(super) draws: &'a [i64],
    pub(super) seed: u32,
    pub(super) cancel: Cancel<'a>,
}

impl SeededCall<'_> {
    pub(super) fn run(self, seeding: Seeding, mode: Mode) -> CaseResult<Attempt> {
        let SeededCall { program, draws, seed, cancel, .. } = self;
        let (mut arguments, mut input) = (self.arguments.filled(seed, draws), String::new());
        if !self.arguments.has_seed() {
            arguments.extend(seeding.arguments(seed));
            input = format!("{seed}\n");
        }
        // For `srand(time(0))`, each seed gets its own second among those that 31 bits can count.
        let variable = Some(format!("GIFTBENCH_CLOCK={}", 1_000_000_000 + seed % 1_100_000_000));
        let (result, choice) = (Some(INPUT_FILE), Some(seed as usize));
        let call = Call { arguments, result, variable, choice, ..Call::of(input.as_bytes()) };
        Attempt::of(program, &call, mode, cancel)
    }

    /// Runs it in the first way that works, and records that in `habits`.
    pub(super) fn learn(self, habits: &OnceLock<Habits>) -> CaseResult<Attempt> {
        let is_open = !self.arguments.has_seed() && self.program.program().is_some();
        let mut seeding = Seeding::LastArgument;
        let mut attempt = self.run(seeding, Mode::Server)?;
        let with_other_seed = SeededCall { seed: if self.seed == 1 { 2 } else { 1 }, ..self };
        // A generator that works for another seed has a bug, which must not be hidden.
        if let Some(failure) = attempt.failure.as_mut().filter(|_| is_open)
            && !matches!(attempt.outcome.end, End::Stopped(_))
            && with_other_seed.run(seeding, Mode::Server)?.failure.is_some()
        {
            *failure += &format!("; {ADVICE}");
            for &other in Seeding::after(&attempt.outcome) {
                let next = self.run(other, Mode::Server)?;
                if next.failure.is_none() {
                    (seeding, attempt) = (other, next);
                    break;
                }
            }
        }
        if attempt.failure.is_none() && habits.get().is_none() {
            // Only an exec shows whether stdin was read.
            let reads_stdin = is_open && !self.run(seeding, Mode::Exec)?.outcome.is_input_unread;
            let of_seed = seeding.warning(reads_stdin).map(str::to_owned);
            let warnings = of_seed.into_iter().chain(attempt.files_warning());
            let named = |text| format!("the generator {} {text}", self.program.name());
            let _ = habits.set(Habits { seeding, warnings: warnings.map(named).collect() });
        }
        Ok(attempt)
    }
}
