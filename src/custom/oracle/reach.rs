//! Finds out which described inputs a reference can do, since it may be a brute force.
//!
//! It is first probed with sizes up to 30. An exponential program shows itself there, before it is
//! asked about 40 elements and `1 << n` gives it a quick, wrong answer. After that each miss is put
//! down to whatever was larger than in every answered input, and rules out all that is as large.

use super::reference::{Answer, Reference};
use crate::custom::description::Description;
use crate::custom::text::{Origin, Text};
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::Cancel;
use crate::spec::Peaks;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How far the sizes of each probe are above their least values.
const PROBES: [i128; 9] = [0, 8, 10, 13, 16, 19, 22, 25, 29];
/// The timeout for a short input, beside the time that the reference needs to start.
const BASE_TIMEOUT: Duration = Duration::from_millis(200);
const TIMEOUT_PER_BYTE: Duration = Duration::from_micros(3);
/// The longest timeout, as a share of the reference's own time limit.
const LONGEST_TIMEOUT: f64 = 0.3;
/// Once misses have taken this long, nothing larger than the answered inputs is tried.
const MISS_BUDGET: Duration = Duration::from_secs(8);
/// A crash on an input with no size above this is the reference's own fault.
const SMALL: i128 = 10;

pub(super) struct Reach<'a> {
    reference: Arc<Reference<'a>>,
    description: Arc<Description>,
    probing: Mutex<Probing>,
    limits: Mutex<KnownLimits>,
}

#[derive(Default)]
struct Probing {
    done: usize,
    largest_answered: Peaks,
    /// The reference's time on the smallest probe.
    startup: Option<Duration>,
}

#[derive(Default)]
struct KnownLimits {
    answered: Peaks,
    /// An input is out of reach if it is at least as large as one of these in every peak.
    misses: Vec<Peaks>,
    wasted: Duration,
    crash: Option<String>,
}

impl<'a> Reach<'a> {
    pub(super) fn new(reference: Arc<Reference<'a>>, description: Arc<Description>) -> Self {
        Reach { reference, description, probing: Mutex::default(), limits: Mutex::default() }
    }

    fn limits(&self) -> MutexGuard<'_, KnownLimits> {
        self.limits.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How the reference crashed on an input that was then taken to be too large for it.
    pub(super) fn crash(&self) -> Option<String> {
        self.limits().crash.clone()
    }

    pub(super) fn answer(&self, case: &Case, peaks: &Peaks, cancel: Cancel) -> CaseResult<Answer> {
        let startup = self.probe_up_to(peaks.largest_size(&self.description.spec), cancel)?;
        let known = self.limits();
        let is_over_budget = known.wasted > MISS_BUDGET
            && matches!(Text::of(case).origin, Origin::Described)
            && !known.answered.covers(peaks);
        if is_over_budget || known.misses.iter().any(|miss| peaks.covers(miss)) {
            return Ok(None);
        }
        drop(known);
        let answer = self.ask(case, peaks, startup, cancel)?;
        if answer.is_none() {
            let known = &mut *self.limits();
            known.misses.push(peaks.above(&known.answered).unwrap_or_else(|| peaks.clone()));
        }
        Ok(answer)
    }

    /// Runs the probes that must come before an input of this size, and returns the startup time.
    fn probe_up_to(&self, size: i128, cancel: Cancel) -> CaseResult<Option<Duration>> {
        let spec = &self.description.spec;
        let mut probing = self.probing.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(&excess) = PROBES.get(probing.done)
            && (excess == 0 || (size > SMALL && excess <= size))
        {
            if let Some(input) = spec.calibration_input(excess) {
                let case = Case::unanswered(String::new(), self.description.write(&input));
                let (peaks, began) = (spec.peaks(&input), Instant::now());
                match self.ask(&case, &peaks, probing.startup, cancel) {
                    Ok(Some(_)) => {
                        probing.startup.get_or_insert(began.elapsed());
                        probing.largest_answered = peaks;
                    }
                    // No validator has seen a probe, so a crash on a small one says nothing.
                    Err(CaseError::Fault(_)) => {}
                    Err(error) => return Err(error),
                    Ok(None) if excess == 0 => {}
                    Ok(None) => {
                        let misses = peaks.each_size_above(&probing.largest_answered, spec);
                        self.limits().misses.extend(misses);
                        probing.done = PROBES.len();
                    }
                }
            }
            probing.done += 1;
        }
        Ok(probing.startup)
    }

    fn ask(
        &self,
        case: &Case,
        peaks: &Peaks,
        startup: Option<Duration>,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        let longest = self.reference.helper.time_limit().mul_f64(LONGEST_TIMEOUT);
        let work = (BASE_TIMEOUT + TIMEOUT_PER_BYTE * case.input.bytes().len() as u32).min(longest);
        let (timeout, began) = (startup.map_or(longest, |time| work + 2 * time), Instant::now());
        let answer = self.reference.answer_within(timeout, case, cancel);
        let (mut known, spec) = (self.limits(), &self.description.spec);
        match &answer {
            Ok(Some(_)) => known.answered.raise(peaks),
            Ok(None) => known.wasted += began.elapsed(),
            Err(error) => {
                if let Some(failure) = error.helper_failure()
                    && peaks.largest_size(spec) > SMALL
                    && !peaks.each_size_above(&known.answered, spec).is_empty()
                {
                    let (name, reason, at) =
                        (&failure.program, &failure.reason, spec.describe_peaks(peaks));
                    known.crash = Some(format!("the reference {name} {reason} at {at}"));
                    return Ok(None);
                }
            }
        }
        answer
    }
}
