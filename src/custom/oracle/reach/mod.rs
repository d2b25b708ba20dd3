//! Finds out which inputs a reference can do, since it may be a brute force, and how long to wait
//! for it. Each input that it misses rules out others that are as large.

mod misses;
mod probes;

use super::reference::{Answer, Reference, Reply};
use crate::custom::definition::Definition;
use crate::custom::description::Description;
use crate::custom::text::{Origin, Text};
use crate::custom::validators::Validators;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::Cancel;
use crate::spec::Peaks;
use misses::{Miss, Misses};
use probes::{LARGEST_PROBE, Probes, SMALL};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// The timeout for a short described input, beside the time that the reference needs to start.
const BASE_TIMEOUT: Duration = Duration::from_millis(200);
const TIMEOUT_PER_BYTE: Duration = Duration::from_micros(3);
/// The longest timeout for a described input, as a share of the reference's own time limit.
const LONGEST_TIMEOUT: f64 = 0.3;
/// Once misses have taken this long, no described input is tried that is larger than those answered.
const MISS_BUDGET: Duration = Duration::from_secs(8);
/// Little is known of an input without a description, so it takes this many misses to rule it out.
const UNDESCRIBED_MISSES: usize = 3;
/// An input of up to this many tokens, or with no size above [`SMALL`], is no excuse for a crash.
const FEW_TOKENS: i128 = 25;

pub(super) struct Reach<'a> {
    reference: Arc<Reference<'a>>,
    /// It is `None` if there is none, or if the user has said what the reference can do.
    description: Option<Arc<Description>>,
    probes: Option<Mutex<Probes>>,
    /// The reference's time on the smallest probe.
    startup: OnceLock<Duration>,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    described: Misses,
    /// These are measured by [`Text::rough_peaks`].
    others: Misses,
    /// The time of the first waits that were in vain, for described inputs, and of all second waits.
    wasted: Duration,
    wasted_again: Duration,
    slowest_answer: Duration,
    /// The longest that an answer took for which there was a second wait.
    slowest_late_answer: Duration,
    crash: Option<String>,
}

/// An input, as far as the reference's reach goes.
struct Question<'c> {
    case: &'c Case,
    peaks: Peaks,
    is_described: bool,
    /// Whether it may be too much for the reference, which a test or a stated limit rules out.
    may_be_too_large: bool,
}

impl Known {
    fn misses(&mut self, question: &Question) -> &mut Misses {
        if question.is_described { &mut self.described } else { &mut self.others }
    }
}

impl<'a> Reach<'a> {
    pub(super) fn new(
        reference: Arc<Reference<'a>>,
        definition: &Definition,
        validators: &Arc<Validators>,
    ) -> Self {
        let description = definition.description.clone().filter(|it| it.reference_limit.is_none());
        let probes = description.clone().map(|it| Probes::new(it, validators.clone()).into());
        let (startup, known) = Default::default();
        Reach { reference, description, probes, startup, known }
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How the reference crashed on an input that was then taken to be too large for it.
    pub(super) fn crash(&self) -> Option<String> {
        self.known().crash.clone()
    }

    pub(super) fn answer(&self, case: &Case, cancel: Cancel) -> CaseResult<Answer> {
        let question = self.question(case);
        if question.is_described {
            self.probe_up_to(self.largest_size(&question), cancel)?;
        }
        let Some(timeout) = self.timeout(&question) else { return Ok(None) };
        let (reply, took) = self.ask(&question, timeout, cancel)?;
        if matches!(reply, Reply::TooSlow) {
            let known = &mut *self.known();
            known.wasted += took * u32::from(question.is_described);
            let miss = Miss { peaks: question.peaks.clone(), waited: timeout, is_probe: false };
            known.misses(&question).all.push(miss);
        }
        Ok(reply.answer())
    }

    /// Asks again, unless the misses that rule this input out came after about as long a wait.
    pub(super) fn answer_within(
        &self,
        case: &Case,
        wait: Duration,
        cancel: Cancel,
    ) -> CaseResult<Answer> {
        let wait = wait.min(self.reference.helper.time_limit());
        if wait <= BASE_TIMEOUT {
            return Ok(None);
        }
        let question = self.question(case);
        // Above the sizes of the probes, an exponential program may give a quick, wrong answer.
        let is_large = self.largest_size(&question) > LARGEST_PROBE;
        let stands = |miss: &Miss| miss.waited.mul_f64(1.5) >= wait || (miss.is_probe && is_large);
        let mut known = self.known();
        let is_over_budget = known.wasted_again > MISS_BUDGET;
        if is_over_budget || known.misses(&question).against(&question.peaks).any(stands) {
            return Ok(None);
        }
        drop(known);
        let (reply, took) = self.ask(&question, wait, cancel)?;
        let (known, peaks) = (&mut *self.known(), question.peaks.clone());
        if matches!(reply, Reply::Answer(_)) {
            known.slowest_late_answer = known.slowest_late_answer.max(took);
            known.misses(&question).all.retain(|miss| !peaks.covers(&miss.peaks));
        } else {
            known.wasted_again += took;
            known.misses(&question).all.push(Miss { peaks, waited: wait, is_probe: false });
        }
        Ok(reply.answer())
    }

    fn question<'c>(&self, case: &'c Case) -> Question<'c> {
        let text = Text::of(case);
        let profile = text.profile.as_ref().filter(|_| self.description.is_some());
        let profile = profile.filter(|_| !text.is_given());
        // A closure's caller gets no report that could warn of the inputs that were left out.
        let must_answer = self.reference.helper.program().is_none();
        let is_stated = must_answer || text.is_given() || text.profile.is_some();
        Question {
            case,
            peaks: profile.map_or_else(|| text.rough_peaks(), |profile| profile.peaks.clone()),
            is_described: profile.is_some(),
            may_be_too_large: profile.is_some() || !is_stated,
        }
    }

    fn largest_size(&self, question: &Question) -> i128 {
        let description = self.description.as_ref().filter(|_| question.is_described);
        description.map_or(0, |it| question.peaks.largest_size(&it.spec))
    }

    /// How long to wait at first, or `None` if the input is ruled out.
    fn timeout(&self, question: &Question) -> Option<Duration> {
        let known = &mut *self.known();
        let against = known.misses(question).against(&question.peaks).count();
        if !question.is_described {
            // Whoever wrote the generator meant its inputs for the reference, so the first wait is
            // long. Each miss halves it, so that a few large cases do not take the whole run.
            let longest = self.reference.helper.time_limit() / 2;
            let halved = longest / (1 << known.others.all.len().min(16));
            let timeout = halved.max(2 * known.slowest_answer).max(BASE_TIMEOUT).min(longest);
            let is_out = question.may_be_too_large && against >= UNDESCRIBED_MISSES;
            return (!is_out).then_some(timeout.max(2 * known.slowest_late_answer));
        }
        let usual = self.described_timeout(question.case).max(2 * known.slowest_late_answer);
        let is_invented = matches!(Text::of(question.case).origin, Origin::Described);
        match known.wasted > MISS_BUDGET && is_invented {
            _ if against > 0 => None,
            false => Some(usual),
            true if !known.described.answered.covers(&question.peaks) => None,
            true => Some(usual.min((usual / 4).max(2 * known.slowest_answer).max(BASE_TIMEOUT))),
        }
    }

    fn described_timeout(&self, case: &Case) -> Duration {
        let longest = self.reference.helper.time_limit().mul_f64(LONGEST_TIMEOUT);
        let work = (BASE_TIMEOUT + TIMEOUT_PER_BYTE * case.input.bytes().len() as u32).min(longest);
        self.startup.get().map_or(longest, |&time| work + 2 * time)
    }

    fn probe_up_to(&self, size: i128, cancel: Cancel) -> CaseResult<()> {
        let Some(probes) = &self.probes else { return Ok(()) };
        let is_missed = |case: &Case, peaks: &Peaks| {
            let question =
                Question { case, peaks: peaks.clone(), is_described: true, may_be_too_large: true };
            match self.ask(&question, self.described_timeout(case), cancel) {
                Ok((Reply::Answer(_), took)) => {
                    self.startup.get_or_init(|| took);
                    Ok(false)
                }
                Ok((reply, _)) => Ok(matches!(reply, Reply::TooSlow)),
                // A crash that ends the run is left to a case, which has a name and can be saved.
                Err(CaseError::Fault(_)) => Ok(false),
                Err(error) => Err(error),
            }
        };
        // The lock is held until the misses are known, so that no other job asks too soon.
        let mut probes = probes.lock().unwrap_or_else(PoisonError::into_inner);
        let missed = probes.up_to(size, &is_missed, cancel)?;
        let miss = |peaks| Miss { peaks, waited: BASE_TIMEOUT, is_probe: true };
        self.known().described.all.extend(missed.into_iter().map(miss));
        Ok(())
    }

    /// The reply, and the time that it took. A crash on an input that is larger than all answered
    /// ones counts as a miss.
    fn ask(
        &self,
        question: &Question,
        timeout: Duration,
        cancel: Cancel,
    ) -> CaseResult<(Reply, Duration)> {
        let began = Instant::now();
        let reply = self.reference.ask(question.case, timeout, cancel);
        let (took, known) = (began.elapsed(), &mut *self.known());
        if let Ok(Reply::Answer(_)) = reply {
            known.misses(question).answered.raise(&question.peaks);
            known.slowest_answer = known.slowest_answer.max(took);
        } else if let Some(failure) = reply.as_ref().err().and_then(CaseError::helper_failure)
            && let Some(at) = self.larger_than(question, &known.misses(question).answered)
        {
            let (name, reason) = (&failure.program, &failure.reason);
            known.crash.get_or_insert(format!("the reference {name} {reason} at {at}"));
            return Ok((Reply::TooSlow, took));
        }
        Ok((reply?, took))
    }

    /// The size of an input in words, if it is not small and is larger than all that were answered.
    fn larger_than(&self, question: &Question, answered: &Peaks) -> Option<String> {
        let peaks = &question.peaks;
        if let Some(Description { spec, .. }) = self.description.as_deref()
            && question.is_described
        {
            let is_larger =
                peaks.largest_size(spec) > SMALL && peaks.sizes_above(answered, spec).is_some();
            return is_larger.then(|| spec.describe_peaks(peaks));
        }
        let (tokens, most) = peaks.beside(answered).next()?;
        let is_larger = question.may_be_too_large && most > 0 && tokens > most.max(FEW_TOKENS);
        is_larger.then(|| format!("{tokens} tokens of input"))
    }
}
