//! The public way to stress-test a Rust closure or a program.

use crate::custom::CustomProblem;
use crate::engine::{Context, Host, Settings, judge};
use crate::gift::generators::{CaseId, Family, Size};
use crate::gift::offer::Offer;
use crate::gift::{self, GiftProblem, offer_of};
use crate::problem::{Case, Problem};
use crate::record::{Judged, Verdict};
use crate::runner::{BuildOptions, Builder, Call, Candidate};
use anyhow::{Context as _, Result, bail, ensure};
use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// A stress test. By default it runs the plan of `giftbench stress` on every core, and writes no
/// result files.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Stress {
    settings: Settings,
}

/// What a stress test found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The verdict of the first failure, or [`Verdict::Ok`].
    pub verdict: Verdict,
    /// How many cases were judged, the failing one included.
    pub cases: u64,
    /// The failure, or `None` for OK and CE.
    pub failure: Option<Counterexample>,
    /// The compiler's messages, for CE.
    pub compile_error: Option<String>,
}

/// An input on which the candidate fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The case on which the failure was found.
    pub case: CaseId,
    /// The offer, shrunk for WA and RE. The other fields are about this one.
    pub offer: Offer,
    /// The lowest cost, or `None` where no gift works.
    pub expected: Option<u64>,
    /// What the candidate printed or returned.
    pub got: String,
    /// What is wrong, in a sentence.
    pub reason: String,
}

/// An input on which [`Stress::compare`] saw the candidate fail.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The shortest such input that was found.
    pub input: String,
    /// The reference's output; if it is long, the part around the first difference.
    pub expected: String,
    /// The candidate's output, cut in the same way.
    pub got: String,
    /// What is wrong, in a sentence.
    pub reason: String,
}

/// The test could not be run, as when a toolchain is missing. A candidate's failure is no error.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct StressError(String);

impl Stress {
    /// The default test.
    pub fn new() -> Stress {
        Stress::default()
    }

    /// Chooses another set of cases. The default is 0.
    pub fn seed(mut self, seed: u64) -> Stress {
        self.settings.selection.seed = seed;
        self
    }

    /// Runs this many cases, going on past the default plan with fresh seeds.
    pub fn cases(mut self, cases: u64) -> Stress {
        self.settings.selection.case_limit = Some(cases);
        self
    }

    /// Runs for this long, going on past the default plan with fresh seeds.
    pub fn time(mut self, time: Duration) -> Stress {
        self.settings.selection.seconds_limit = Some(time.as_secs_f64());
        self
    }

    /// Runs this many cases at once. It does not change what is found.
    pub fn jobs(mut self, jobs: usize) -> Stress {
        self.settings.jobs = jobs.max(1);
        self
    }

    /// Keeps to this family, and to those of any other such calls.
    pub fn family(mut self, family: &Family) -> Stress {
        self.settings.selection.families.push(family.name.to_owned());
        self
    }

    /// Keeps to this size, and to those of any other such calls.
    pub fn size(mut self, size: Size) -> Stress {
        self.settings.selection.sizes.push(size.to_string());
        self
    }

    /// Tests a closure that returns the lowest cost, or `None` where no gift works.
    ///
    /// A panic is RE. The closure runs in this process, so it has no limit of time or memory.
    pub fn closure(
        &self,
        solve: impl Fn(&Offer) -> Option<u64> + Sync,
    ) -> Result<Report, StressError> {
        let print = |case: &Case| solve(offer_of(case)).map_or(-1, i128::from).to_string();
        report(|host| self.judge_closure(&GiftProblem, &print, host))
    }

    /// Tests a solution of any problem against a reference, on inputs made from seeds. Outputs are
    /// compared token by token, and a panic of the candidate's is a difference too.
    ///
    /// Unless told otherwise, it ends after about ten seconds, or when no new inputs come.
    ///
    /// ```
    /// let sum = |input: &str| input.split(' ').flat_map(str::parse::<u64>).sum::<u64>();
    /// let difference = giftbench::Stress::new().compare(
    ///     |seed| format!("{} {}", seed % 200, seed % 90),
    ///     |input| sum(input).to_string(),
    ///     |input| (sum(input) as u8).to_string(),
    /// )?;
    /// assert!(sum(&difference.unwrap().input) > 255);
    /// # Ok::<(), giftbench::StressError>(())
    /// ```
    pub fn compare(
        &self,
        generate: impl Fn(u64) -> String + Sync,
        reference: impl Fn(&str) -> String + Sync,
        candidate: impl Fn(&str) -> String + Sync,
    ) -> Result<Option<Difference>, StressError> {
        let generate = |call: &Call| generate(call.arguments.concat().parse().unwrap_or(0));
        let reference = |call: &Call| reference(&String::from_utf8_lossy(call.input));
        let candidate = |case: &Case| candidate(&String::from_utf8_lossy(case.input.bytes()));
        let (judged, case) = in_memory(|host| {
            self.judge_closure(
                &CustomProblem::of_functions(&generate, &reference)?,
                &candidate,
                host,
            )
        })?;
        Ok(judged.failure.zip(case).map(|(failure, case)| Difference {
            input: String::from_utf8_lossy(case.input.bytes()).into_owned(),
            expected: failure.shown.expected,
            got: failure.shown.got,
            reason: failure.reason,
        }))
    }

    /// Builds and tests a source file, or tests an executable, under the contest's limits.
    pub fn program(&self, path: impl AsRef<Path>) -> Result<Report, StressError> {
        report(|host| {
            let path = path.as_ref();
            ensure!(!path.is_dir(), "{} is a directory, not one program", path.display());
            let builder = Builder::new(BuildOptions::default(), gift::rules())?;
            let (mut run, _) =
                judge::judge(&GiftProblem, &self.settings, host, &builder, &Candidate::at(path)?)?;
            match (run.disagreement, run.not_judged.pop()) {
                (Some(disagreement), _) => Err(disagreement.into()),
                (_, Some(refusal)) => bail!(refusal.reason),
                _ => run.candidates.pop().context("the program was not judged"),
            }
        })
    }

    fn judge_closure(
        &self,
        problem: &dyn Problem,
        closure: &(dyn Fn(&Case) -> String + Sync),
        host: &dyn Host,
    ) -> Result<Judged> {
        Ok(Context::enter(problem, &self.settings, host, |it| judge::judge_function(it, closure))?)
    }
}

/// Keeps the last failing case, which is the shrunk one, in memory.
#[derive(Default)]
struct LastFailure(Mutex<Option<Case>>);

impl Host for LastFailure {
    fn keep(&self, _owner: &str, case: &Case) -> String {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(case.clone());
        String::new()
    }
}

fn in_memory(
    test: impl FnOnce(&LastFailure) -> Result<Judged>,
) -> Result<(Judged, Option<Case>), StressError> {
    let host = LastFailure::default();
    let judged = test(&host).map_err(|error| StressError(format!("{error:#}")))?;
    Ok((judged, host.0.into_inner().unwrap_or_else(PoisonError::into_inner)))
}

fn report(test: impl FnOnce(&LastFailure) -> Result<Judged>) -> Result<Report, StressError> {
    let (judged, case) = in_memory(test)?;
    let Judged { verdict, cases, failure, compile_error, .. } = judged;
    let failure = failure.zip(case).and_then(|(failure, shrunk)| {
        let (case, expected) = (failure.case.parse().ok()?, failure.shown.expected.parse().ok());
        let (offer, got, reason) = (offer_of(&shrunk).clone(), failure.shown.got, failure.reason);
        Some(Counterexample { case, offer, expected, got, reason })
    });
    Ok(Report { verdict, cases, failure, compile_error })
}
