//! Finds out which described inputs a reference can do, since it may be a brute force.
//!
//! It first climbs a ladder of sizes up to 30. An exponential program shows itself there, before it
//! is asked about 40 elements and `1 << n` gives it a quick, wrong answer. After that each miss is
//! put down to whatever was larger than in every answered input, and rules out all that is as large.

use super::description::Description;
use super::reference::Reference;
use super::text::{Origin, Text};
use crate::problem::CaseResult;
use crate::problem::{Case, CaseError};
use crate::runner::Cancel;
use crate::spec::Peaks;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How far above their least the sizes of each rung are.
const LADDER: [i128; 9] = [0, 8, 10, 13, 16, 19, 22, 25, 29];
/// The wait for a short input, beyond the time to start, and what each byte adds to it.
const PATIENCE: (Duration, Duration) = (Duration::from_millis(200), Duration::from_micros(3));
/// The longest wait, as a share of the reference's own time limit.
const LONGEST_WAIT: f64 = 0.3;
/// Once misses have cost this much, nothing larger is tried.
const BUDGET: Duration = Duration::from_secs(8);
/// A crash on an input with no size above this is the reference's own fault.
const SMALL: i128 = 10;

#[derive(Default)]
pub(super) struct Reach {
    ladder: Mutex<Ladder>,
    knowledge: Mutex<Knowledge>,
}

#[derive(Default)]
struct Ladder {
    /// The rungs that are done with, and the peaks of the highest that was answered.
    climbed: usize,
    peaks: Peaks,
    start_up: Option<Duration>,
}

#[derive(Default)]
struct Knowledge {
    answered: Peaks,
    /// An input is out of reach if it is at least as large as one of these in every peak.
    misses: Vec<Peaks>,
    wasted: Duration,
    crash: Option<String>,
}

impl Reach {
    fn knowledge(&self) -> MutexGuard<'_, Knowledge> {
        self.knowledge.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn crash(&self) -> Option<String> {
        self.knowledge().crash.clone()
    }

    /// `None` if the case is beyond the reference.
    pub(super) fn answer(
        &self,
        reference: &Reference,
        description: &Description,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let (text, peaks) = (case.input.form::<Text>(), peaks_of(case));
        let start_up =
            self.climb(reference, description, peaks.largest_size(&description.spec), cancel)?;
        let known = self.knowledge();
        let is_too_dear = known.wasted > BUDGET
            && matches!(text.origin, Origin::Described)
            && !known.answered.covers(&peaks);
        if is_too_dear || known.misses.iter().any(|miss| peaks.covers(miss)) {
            return Ok(None);
        }
        drop(known);
        let answer = self.ask(reference, description, case, start_up, cancel)?;
        if answer.is_none() {
            let mut known = self.knowledge();
            let blamed = peaks.above(&known.answered).unwrap_or(peaks);
            known.misses.push(blamed);
        }
        Ok(answer)
    }

    /// As far as an input with this size needs. Returns the reference's time on the smallest input.
    fn climb(
        &self,
        reference: &Reference,
        description: &Description,
        size: i128,
        cancel: Cancel,
    ) -> CaseResult<Option<Duration>> {
        let mut ladder = self.ladder.lock().unwrap_or_else(PoisonError::into_inner);
        while let Some(&room) =
            LADDER.get(ladder.climbed).filter(|&&room| room == 0 || (size > SMALL && room <= size))
        {
            if let Some(input) = description.spec.rung(room) {
                let (case, began) =
                    (Case::unanswered(String::new(), description.text(&input)), Instant::now());
                match self.ask(reference, description, &case, ladder.start_up, cancel) {
                    Ok(Some(_)) => {
                        ladder.start_up.get_or_insert(began.elapsed());
                        ladder.peaks = peaks_of(&case);
                    }
                    // No validator has seen a rung, so a crash on a small one says nothing.
                    Err(CaseError::Fault(_)) => {}
                    Err(error) => return Err(error),
                    Ok(None) if room == 0 => {}
                    Ok(None) => {
                        self.knowledge().misses.extend(
                            peaks_of(&case).each_size_above(&ladder.peaks, &description.spec),
                        );
                        ladder.climbed = LADDER.len();
                    }
                }
            }
            ladder.climbed += 1;
        }
        Ok(ladder.start_up)
    }

    fn ask(
        &self,
        reference: &Reference,
        description: &Description,
        case: &Case,
        start_up: Option<Duration>,
        cancel: Cancel,
    ) -> CaseResult<Option<Arc<[u8]>>> {
        let longest = reference.helper.time_limit().mul_f64(LONGEST_WAIT);
        let wait = (PATIENCE.0 + PATIENCE.1 * case.input.bytes().len() as u32).min(longest);
        let (peaks, began) = (peaks_of(case), Instant::now());
        let answer =
            reference.answer_within(start_up.map_or(longest, |time| wait + 2 * time), case, cancel);
        let (mut known, size) = (self.knowledge(), peaks.largest_size(&description.spec));
        match answer {
            Ok(Some(_)) => known.answered.raise(&peaks),
            Ok(None) => known.wasted += began.elapsed(),
            Err(ref error) => {
                let is_larger = size > SMALL
                    && !peaks.each_size_above(&known.answered, &description.spec).is_empty();
                if let Some(failure) = error.helper_failure().filter(|_| is_larger) {
                    let place = description.spec.say_peaks(&peaks);
                    known.crash = Some(format!(
                        "the reference {} {} at {place}",
                        failure.program, failure.reason
                    ));
                    return Ok(None);
                }
            }
        }
        answer
    }
}

fn peaks_of(case: &Case) -> Peaks {
    case.input
        .form::<Text>()
        .profile
        .as_ref()
        .map(|profile| profile.peaks.clone())
        .unwrap_or_default()
}
