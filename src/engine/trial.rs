//! From the outcome of one run to its verdict, with the reason.

use crate::problem::{Case, CaseResult, Conversation, Mismatch, Oracle};
use crate::record::{Outputs, Printed, Verdict};
use crate::runner::{Breach, Cancel, End, Mode, Outcome, Program, Rules};
use std::sync::Arc;
use std::time::Duration;

/// One judged run.
#[derive(Clone, Debug, Default)]
pub(super) struct Trial {
    pub(super) verdict: Verdict,
    pub(super) reason: String,
    /// As much of the output as a report shows.
    pub(super) got: String,
    /// The part of the answer that goes with `got`, unless that is the answer's start.
    pub(super) expected: Option<String>,
    pub(super) causes: Vec<String>,
    pub(super) stderr: String,
    pub(super) stderr_bytes: u64,
    pub(super) cpu: Duration,
    pub(super) wall: Duration,
    /// CPU time and sleep: what the wall clock would show on an idle machine.
    pub(super) spent: Duration,
    pub(super) memory: u64,
    /// Whether it ran in a fork server.
    pub(super) from_server: bool,
    /// `None` for a closure.
    pub(super) end: Option<End>,
    /// Whether only the exit status is wrong.
    pub(super) is_output_right: bool,
    /// `None` unless there is an interactor.
    pub(super) dialogue: Option<Vec<String>>,
    /// Whether it differs from an answer that cannot be trusted. The case is then unchecked.
    pub(super) is_disputed: bool,
    /// Whether the program gave the answer itself, and no other confirms it. The case is then unchecked.
    pub(super) is_own_answer: bool,
    /// The outputs, if they differ and nothing says which is wrong. The case is then unchecked.
    pub(super) undecided: Option<Arc<Outputs>>,
    /// How the lines of a right output differ from the answer's.
    pub(super) layout: Option<String>,
    /// The output, if it passed a case that has no answer.
    pub(super) unjudged_output: Option<Arc<[u8]>>,
}

impl Trial {
    /// The verdict leaves the output aside, which [`Trial::with_output`] judges.
    pub(super) fn of(outcome: &Outcome, rules: &Rules) -> Trial {
        let (verdict, reason) = breach(outcome, rules).unwrap_or_default();
        Trial {
            verdict,
            reason,
            stderr: outcome.stderr.clone(),
            stderr_bytes: outcome.stderr_bytes,
            cpu: outcome.cpu,
            wall: outcome.wall,
            spent: outcome.cpu + outcome.asleep,
            memory: outcome.memory,
            from_server: outcome.from_server,
            end: Some(outcome.end),
            ..Trial::default()
        }
    }

    pub(super) fn of_conversation(talk: Conversation, rules: &Rules) -> Trial {
        let mut trial = Trial { dialogue: Some(talk.lines), ..Trial::of(&talk.outcome, rules) };
        if let Some(mismatch) = talk.mismatch.filter(|_| trial.passed()) {
            trial.verdict = Verdict::WrongAnswer;
            trial.reason = mismatch.reason;
        } else if talk.is_deadlock && trial.verdict == Verdict::TimeLimit {
            trial.reason = "it and the interactor were each waiting for the other".to_owned();
            trial.causes.push("a missing flush: after each line use std::endl, fflush(stdout), print(..., flush=True) or out.flush(), and read no more than the next reply".to_owned());
        }
        trial
    }

    pub(super) fn with_output(
        mut self,
        oracle: &dyn Oracle,
        case: &Case,
        output: &[u8],
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Trial> {
        let check = || oracle.check(case, output, mode, cancel);
        let mut shown = None;
        if self.passed() {
            let mismatch = if case.is_judgeable {
                check()?
            } else {
                oracle.check_unanswered(case, output, cancel)?
            };
            self.is_disputed = mismatch.is_some() && oracle.distrusts_answer(case, cancel)?;
            let Some(mismatch) = mismatch.filter(|_| !self.is_disputed) else {
                if !case.is_judgeable {
                    self.unjudged_output = Some(output.into());
                    self.undecided = case.split_vote.clone();
                } else if !self.is_disputed {
                    self.layout = oracle.layout_difference(case, output);
                }
                return Ok(self);
            };
            if mismatch.may_be_right {
                self.undecided = Some(Arc::new(answer_and_output(mismatch)));
                return Ok(self);
            }
            self.verdict = Verdict::WrongAnswer;
            self.reason = mismatch.reason;
            self.causes = mismatch.causes;
            shown = mismatch.shown;
        } else if self.verdict == Verdict::RuntimeError && matches!(self.end, Some(End::Exited(_)))
        {
            self.is_output_right = mode != Mode::Server
                && case.is_judgeable
                && check().is_ok_and(|found| found.is_none());
        }
        (self.expected, self.got) = shown
            .map_or_else(|| (None, oracle.quote(output)), |(expected, got)| (Some(expected), got));
        Ok(self)
    }

    /// A runtime whose heap is full crashes, or loses a thread and so prints nothing.
    pub(super) fn with_heap_of(mut self, program: &Program) -> Trial {
        let sign = program.build_info.as_ref().and_then(|build| build.language.out_of_memory);
        if matches!(self.verdict, Verdict::WrongAnswer | Verdict::RuntimeError)
            && sign.is_some_and(|sign| self.stderr.contains(sign))
        {
            self.verdict = Verdict::MemoryLimit;
            self.reason =
                format!("filled its heap; the limit is {} MB", program.rules().limits.memory >> 20);
        }
        self
    }

    /// Whether a signal from outside could be all that is wrong.
    pub(super) fn may_be_disturbed(&self) -> bool {
        self.verdict == Verdict::RuntimeError && self.end.is_some_and(End::may_come_from_outside)
    }

    pub(super) fn passed(&self) -> bool {
        self.verdict == Verdict::Ok
    }
}

/// Who printed them is left to be filled in.
fn answer_and_output(Mismatch { shown, causes, .. }: Mismatch) -> Outputs {
    let both = <[String; 2]>::from(shown.unwrap_or_default());
    let outputs = both.map(|output| Printed { by: Vec::new(), output }).into();
    Outputs { is_tie: false, outputs, causes }
}

/// What is wrong with a run, apart from its output.
pub(crate) fn breach(outcome: &Outcome, rules: &Rules) -> Option<(Verdict, String)> {
    let limits = rules.limits;
    let (cpu, limit) = (outcome.cpu.as_secs_f64(), limits.time);
    let memory = || {
        format!(
            "{} MB against a limit of {} MB",
            outcome.memory.div_ceil(1 << 20),
            limits.memory >> 20
        )
    };
    Some(match outcome.end {
        End::Stopped(Breach::Output) => {
            (Verdict::OutputLimit, format!("wrote more than {} MiB of output", rules.output >> 20))
        }
        _ if rules.counts_stderr
            && outcome.stdout.len() as u64 + outcome.stderr_bytes > rules.output as u64 =>
        {
            let limit = rules.output >> 20;
            (Verdict::OutputLimit, format!("wrote more than {limit} MiB to stdout and stderr"))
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
        End::Exited(0) => return None,
        End::Exited(status) => (Verdict::RuntimeError, format!("exited with status {status}")),
    })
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
