//! From the outcome of one run to its verdict, with the reason.

use crate::runner::{Breach, End, Limits, OUTPUT_LIMIT, Outcome};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::time::Duration;

/// What a judge would say of a program. It displays as the usual abbreviation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// OK: right on every case that was run.
    #[default]
    Ok,
    /// WA: the output is not exactly the expected number.
    WrongAnswer,
    /// TLE: too much CPU time, or a wait that did not end.
    TimeLimit,
    /// MLE: too much resident memory.
    MemoryLimit,
    /// RE: a signal, an exit status other than 0, or a panic.
    RuntimeError,
    /// OLE: more than 1 MiB of output.
    OutputLimit,
    /// CE: the source does not build.
    CompileError,
}

/// How records store a verdict. It keeps serde out of the public interface.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Verdict")]
pub(super) enum VerdictName {
    #[serde(rename = "OK")]
    Ok,
    #[serde(rename = "WA")]
    WrongAnswer,
    #[serde(rename = "TLE")]
    TimeLimit,
    #[serde(rename = "MLE")]
    MemoryLimit,
    #[serde(rename = "RE")]
    RuntimeError,
    #[serde(rename = "OLE")]
    OutputLimit,
    #[serde(rename = "CE")]
    CompileError,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["OK", "WA", "TLE", "MLE", "RE", "OLE", "CE"][*self as usize])
    }
}

/// One judged run.
#[derive(Clone, Debug, Default)]
pub(super) struct Trial {
    pub(super) verdict: Verdict,
    pub(super) reason: String,
    /// The output's tokens, cut to the length of a line.
    pub(super) got: String,
    pub(super) stderr: String,
    pub(super) stderr_bytes: u64,
    pub(super) cpu: Duration,
    pub(super) wall: Duration,
    /// CPU time and sleep: what the wall clock would show on an idle machine.
    pub(super) spent: Duration,
    pub(super) memory: u64,
    pub(super) served: bool,
    /// `None` for a closure.
    pub(super) end: Option<End>,
}

impl Trial {
    pub(super) fn of(
        outcome: Outcome,
        expected: i64,
        limits: Limits,
        out_of_memory: Option<&str>,
    ) -> Trial {
        let heap_is_full = out_of_memory.is_some_and(|sign| outcome.stderr.contains(sign));
        let (verdict, reason) = match judge(&outcome, expected, limits) {
            (Verdict::WrongAnswer | Verdict::RuntimeError, _) if heap_is_full => (
                Verdict::MemoryLimit,
                format!("filled its heap; the limit is {} MB", limits.memory >> 20),
            ),
            judged => judged,
        };
        let Outcome { stdout, stderr, stderr_bytes, cpu, wall, asleep, memory, served, end } =
            outcome;
        let spent = cpu + asleep;
        Trial {
            verdict,
            reason,
            got: excerpt(&stdout),
            stderr,
            stderr_bytes,
            cpu,
            wall,
            spent,
            memory,
            served,
            end: Some(end),
        }
    }

    /// Whether a signal from outside could be all that is wrong.
    pub(super) fn may_be_disturbed(&self) -> bool {
        self.verdict == Verdict::RuntimeError && self.end.is_some_and(End::may_come_from_outside)
    }

    pub(super) fn passed(&self) -> bool {
        self.verdict == Verdict::Ok
    }
}

fn judge(outcome: &Outcome, expected: i64, limits: Limits) -> (Verdict, String) {
    let (cpu, limit) = (outcome.cpu.as_secs_f64(), limits.time);
    let memory = || {
        format!(
            "{} MB against a limit of {} MB",
            outcome.memory.div_ceil(1 << 20),
            limits.memory >> 20
        )
    };
    match outcome.end {
        End::Stopped(Breach::Output) => {
            (Verdict::OutputLimit, format!("wrote more than {} MiB of output", OUTPUT_LIMIT >> 20))
        }
        End::Stopped(Breach::Disk) | End::Signalled(libc::SIGXFSZ) => {
            (Verdict::OutputLimit, "wrote too much to files".to_owned())
        }
        End::Stopped(Breach::Tasks) => {
            (Verdict::RuntimeError, "started too many processes or threads".to_owned())
        }
        End::Stopped(Breach::Memory) => {
            (Verdict::MemoryLimit, format!("was stopped at {}", memory()))
        }
        End::Signalled(libc::SIGSEGV) if outcome.memory > limits.memory => (
            Verdict::MemoryLimit,
            format!("used {}, then got SIGSEGV, as endless recursion does", memory()),
        ),
        _ if outcome.memory > limits.memory => (Verdict::MemoryLimit, format!("used {}", memory())),
        End::Stopped(Breach::Time) => (
            Verdict::TimeLimit,
            format!("was stopped after {cpu:.2} s of CPU time; the limit is {limit:?}"),
        ),
        _ if outcome.cpu > limit => {
            (Verdict::TimeLimit, format!("took {cpu:.2} s of CPU time; the limit is {limit:?}"))
        }
        End::Stopped(Breach::Sleep) => {
            let wall = outcome.wall.as_secs_f64();
            (
                Verdict::TimeLimit,
                format!("was still waiting after {wall:.1} s, with {cpu:.2} s of CPU time used"),
            )
        }
        End::Signalled(signal) => {
            (Verdict::RuntimeError, format!("was killed by {}", signal_name(signal)))
        }
        End::Exited(0) => mismatch(&outcome.stdout, expected)
            .map_or_else(Default::default, |reason| (Verdict::WrongAnswer, reason)),
        End::Exited(status) => (Verdict::RuntimeError, format!("exited with status {status}")),
    }
}

fn signal_name(signal: i32) -> String {
    let meaning = match signal {
        libc::SIGSEGV | libc::SIGBUS => " (a bad memory access)",
        libc::SIGABRT => " (a failed assertion or an uncaught exception)",
        libc::SIGFPE => " (an integer division by zero)",
        _ => "",
    };
    signal_hook::low_level::signal_name(signal)
        .map_or(format!("signal {signal}"), |name| format!("{name}{meaning}"))
}

/// Why `output` is not the one token `expected`, if it is not.
pub(super) fn mismatch(output: &str, expected: i64) -> Option<String> {
    let mut tokens = output.split_ascii_whitespace();
    let Some(first) = tokens.next() else { return Some("printed nothing".to_owned()) };
    let extra = tokens.count();
    Some(match first.parse::<i128>() {
        _ if extra > 0 => format!("printed {} tokens where one number is expected", extra + 1),
        _ if first == expected.to_string() => return None,
        Ok(number) if number == i128::from(expected) => {
            "printed the right number with a sign or leading zeros".to_owned()
        }
        Ok(_) => "printed the wrong number".to_owned(),
        Err(_) if first.parse::<f64>().is_ok() => {
            "printed a real number where an integer is expected".to_owned()
        }
        Err(_) if first.contains(char::REPLACEMENT_CHARACTER) => {
            "printed bytes that are not UTF-8".to_owned()
        }
        Err(_) => "printed something that is not a number".to_owned(),
    })
}

pub(super) fn excerpt(output: &str) -> String {
    const LONGEST: usize = 100;
    let tokens = output.split_ascii_whitespace().flat_map(|token| [" ", token]).skip(1);
    let mut chars = tokens.flat_map(str::chars);
    let start: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { start + "..." } else { start }
}
