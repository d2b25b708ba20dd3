//! Tries a reference on described inputs with sizes up to 30. An exponential program shows itself
//! there, before it is asked about 40 elements and `1 << n` gives it a quick, wrong answer.

use crate::custom::description::Description;
use crate::custom::validators::Validators;
use crate::problem::{Case, CaseResult};
use crate::runner::Cancel;
use crate::spec::{NameId, Peaks};
use std::sync::Arc;

/// How far the sizes of each probe are above their least values.
const STEPS: [i128; 9] = [0, 8, 10, 13, 16, 19, 22, 25, 29];
/// No probe has a size much above this.
pub(super) const LARGEST_PROBE: i128 = 30;
/// An input with no size above this needs no probe but the first.
pub(super) const SMALL: i128 = 10;
/// A step is left out if the validators refuse this many inputs for it. The later half have values
/// of any size, in case it is small ones that they refuse.
const TRIES: u64 = 24;

/// Asks the reference, and says whether it was too slow.
pub(super) type IsMissed<'a> = &'a dyn Fn(&Case, &Peaks) -> CaseResult<bool>;

pub(super) struct Probes {
    description: Arc<Description>,
    validators: Arc<Validators>,
    done: usize,
    /// The peaks of the smallest probe.
    least: Peaks,
}

impl Probes {
    pub(super) fn new(description: Arc<Description>, validators: Arc<Validators>) -> Probes {
        Probes { description, validators, done: 0, least: Peaks::default() }
    }

    /// Runs the probes that must come before an input of this size, and returns the sizes that are
    /// out of reach. All sizes rise together until one probe is missed, and then each rises alone.
    pub(super) fn up_to(
        &mut self,
        size: i128,
        is_missed: IsMissed,
        cancel: Cancel,
    ) -> CaseResult<Vec<Peaks>> {
        while let Some(&excess) = STEPS.get(self.done)
            && (excess == 0 || (size > SMALL && excess <= size))
        {
            match self.probe(excess, None, is_missed, cancel)? {
                Some((peaks, _)) if excess == 0 => self.least = peaks,
                Some((peaks, true)) => {
                    let misses = self.each_alone(&peaks, is_missed, cancel)?;
                    self.done = STEPS.len();
                    return Ok(misses);
                }
                _ => {}
            }
            self.done += 1;
        }
        Ok(Vec::new())
    }

    fn each_alone(
        &self,
        all: &Peaks,
        is_missed: IsMissed,
        cancel: Cancel,
    ) -> CaseResult<Vec<Peaks>> {
        let spec = &self.description.spec;
        let mut misses = Vec::from_iter(all.sizes_above(&self.least, spec));
        for size in Some(spec.sizes()).filter(|sizes| sizes.len() > 1).unwrap_or_default() {
            for &excess in &STEPS[self.done..] {
                if let Some((peaks, true)) = self.probe(excess, Some(size), is_missed, cancel)? {
                    misses.extend(peaks.sizes_above(&self.least, spec));
                    break;
                }
            }
        }
        Ok(misses)
    }

    /// The peaks of a valid probe and whether it was missed, if there is such a probe.
    fn probe(
        &self,
        excess: i128,
        only: Option<NameId>,
        is_missed: IsMissed,
        cancel: Cancel,
    ) -> CaseResult<Option<(Peaks, bool)>> {
        let spec = &self.description.spec;
        let input = |seed: u64| spec.calibration_input(excess, only, seed < TRIES / 2, seed);
        for input in (0..TRIES).filter_map(input) {
            let case = Case::unanswered(String::new(), self.description.write(&input));
            if self.validators.accept(&case, cancel)? {
                let peaks = spec.peaks(&input);
                return is_missed(&case, &peaks).map(|is_missed| Some((peaks, is_missed)));
            }
        }
        Ok(None)
    }
}
