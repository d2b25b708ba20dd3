//! Whether the reference's answers as a whole are worth anything. Where a run has too few of them
//! to tell, it is given a sample of small inputs.

use super::answers::Answers;
use super::reading;
use super::reference::{READS_NOTHING, Reference};
use crate::custom::inputs::CustomInputs;
use crate::custom::text::Text;
use crate::custom::validators::Validators;
use crate::problem::{Case, CaseError, CaseResult, Mismatch};
use crate::record::Judged;
use crate::runner::Cancel;
use std::collections::HashSet;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

const SAMPLE_SIZE: u64 = 30;
const SAMPLING_TIME: Duration = Duration::from_secs(2);
const LONGEST_SMALL_INPUT: usize = 16 << 10;
/// It takes this many answers to say that the reference always prints something, or never does.
const ENOUGH_ANSWERS: u64 = 5;

const PRINTS_NOTHING: &str = "printed nothing for any input, so no output can be compared with it; if it writes to a file, add --file-io";

pub(super) struct Evidence<'a> {
    inputs: Arc<CustomInputs<'a>>,
    validators: Arc<Validators>,
    /// The small cases that have an answer, once they are needed.
    sample: Mutex<Option<Vec<Case>>>,
}

impl<'a> Evidence<'a> {
    pub(super) fn new(inputs: Arc<CustomInputs<'a>>, validators: Arc<Validators>) -> Self {
        Evidence { inputs, validators, sample: Mutex::default() }
    }

    /// The answers count in the tally of `answers` too. A helper's trouble is left to the run itself.
    fn sample(&self, answers: &Answers, cancel: Cancel) -> CaseResult<Vec<Case>> {
        let mut sample = self.sample.lock().unwrap_or_else(PoisonError::into_inner);
        if sample.is_none() {
            let (started, mut cases) = (Instant::now(), Vec::new());
            let is_over = || cancel() || started.elapsed() > SAMPLING_TIME;
            for seed in (1..=SAMPLE_SIZE).take_while(|_| !is_over()) {
                let Some(input) = self.inputs.small_input(seed, &is_over) else { continue };
                let case = Case::unanswered(String::new(), input);
                if self.validators.accept(&case, &is_over).unwrap_or(false) {
                    cases.extend(answers.answer(case, &is_over).ok().filter(|it| it.is_judgeable));
                }
            }
            *sample = Some(cases).filter(|_| !cancel());
        }
        sample.clone().ok_or(CaseError::Cancelled)
    }

    /// Warns if the reference reads more or less than small inputs hold.
    pub(super) fn misreading(&self, reference: &Reference, cancel: Cancel) -> Option<String> {
        let started = Instant::now();
        let is_over = &|| cancel() || started.elapsed() > SAMPLING_TIME;
        let inputs = || {
            let mut seen = HashSet::new();
            (1..=SAMPLE_SIZE)
                .take_while(|_| !is_over())
                .filter_map(|seed| self.inputs.small_input(seed, is_over))
                .take_while(|input| input.bytes().len() <= LONGEST_SMALL_INPUT)
                .map(|input| Case::unanswered(String::new(), input))
                .filter(|case| Text::of(case).is_for_reference())
                .filter(|case| self.validators.accept(case, is_over).unwrap_or(false))
                .map(|case| case.input.bytes().to_vec())
                .filter(move |input| seen.insert(input.clone()))
        };
        // A run that has begun is finished, since one that is cut off would look like a crash.
        let ask = &|input: &[u8]| reference.try_on(input, cancel);
        let build = reference.helper.program()?.build_info.as_ref();
        let may_stop = build.is_none_or(|it| !reading::means_to_read_to_the_end(&it.code));
        let finding = if may_stop && reading::reads_past_the_end(inputs(), ask) {
            "reads past the end of its input: its answer changes when more tokens follow".to_owned()
        } else {
            let end = reading::unread_end(inputs, ask)?;
            format!(
                "seems to read only a part of its input: no answer on small inputs depends on the last {end}"
            )
        };
        let is_described = self.inputs.usable_description().is_some();
        let advice =
            reading::advice(if is_described { "the description" } else { "the generator" });
        let name = reference.helper.name();
        (!cancel()).then(|| format!("the reference {name} {finding}, so {advice}"))
    }

    /// An empty output is wrong if the reference has printed something for every input.
    pub(super) fn check_unanswered(
        &self,
        answers: &Answers,
        output: &[u8],
        cancel: Cancel,
    ) -> CaseResult<Option<Mismatch>> {
        if !output.trim_ascii().is_empty() || answers.reference.is_none() {
            return Ok(None);
        }
        self.sample(answers, cancel)?;
        let tally = answers.tally();
        let reason = "it printed nothing, but the reference printed something for every input that it answered";
        let is_wrong = tally.empty == 0 && tally.count >= ENOUGH_ANSWERS;
        Ok(is_wrong.then(|| Mismatch::because(reason.to_owned())))
    }

    /// Fails if the reference prints nothing or reads nothing. Before an OK, a single empty answer
    /// is enough for that if there is no other.
    pub(super) fn require_real_answers(
        &self,
        answers: &Answers,
        is_for_ok: bool,
        cancel: Cancel,
    ) -> CaseResult<()> {
        let (Some(reference), tally) = (&answers.reference, answers.tally()) else { return Ok(()) };
        let Some(first) = tally.first.filter(|_| !tally.varies) else { return Ok(()) };
        let fault = |reason: &str| Err(reference.helper.fault(None, reason, String::new()));
        if tally.empty > 0 {
            self.sample(answers, cancel)?;
            let tally = answers.tally();
            if tally.empty == tally.count && (is_for_ok || tally.count >= ENOUGH_ANSWERS) {
                return fault(PRINTS_NOTHING);
            }
        }
        if reference.ignores_input(&first, cancel)? { fault(READS_NOTHING) } else { Ok(()) }
    }

    /// Fails if the candidate differs from a reference that is at fault on nearly every input, since
    /// it could then have been wrong anywhere.
    pub(super) fn require_sound_reference(
        &self,
        answers: &Answers,
        judged: &Judged,
        cancel: Cancel,
    ) -> CaseResult<()> {
        let Some(reference) = answers.reference.as_ref().filter(|_| judged.disputed > 0) else {
            return Ok(());
        };
        let (sample, mut faulty) = (self.sample(answers, cancel)?, 0);
        for case in &sample {
            faulty += usize::from(answers.distrusts(case, cancel)?);
        }
        let is_hopeless = 4 * faulty > 3 * sample.len();
        let Some(fault) = answers.checked.fault().filter(|_| is_hopeless) else { return Ok(()) };
        let reason = format!(
            "{fault}. It has one on most small inputs, so it cannot be said whether it or {} is wrong where they differ; mend it, or trust it with --no-checked-build",
            judged.name
        );
        Err(reference.helper.fault(None, &reason, String::new()))
    }
}
