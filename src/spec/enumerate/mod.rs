//! Lists the valid inputs in order of size, smallest first and each once.
//!
//! A *level* bounds every size and every value, and each level is a little wider than the one
//! before. The inputs of a level that are new in it come in the order of their tokens.

mod levels;
mod walk;

use crate::record::Enumerated;
use crate::rng::SeededRng;
use crate::spec::model::Spec;
use levels::Level;
use rand::RngExt;
use walk::Walk;

/// A description with no more valid inputs than this has them all listed.
const MOST_IF_WHOLE: usize = 1 << 17;
/// Any other has this many listed.
const USUAL_LENGTH: usize = 4_000;
/// The listing ends early if it has taken this many steps, and more for each input that it found.
const FIRST_STEPS: usize = 200_000;
const STEPS_PER_INPUT: usize = 150;
/// The number of inputs is estimated from this many random ones.
const PROBES: u64 = 48;
/// A random input that is one of this many shows that there are too many to list.
const FAR_TOO_MANY: f64 = 1e10;

pub(crate) struct Enumeration {
    inputs: Vec<Box<[u8]>>,
    /// Each level that was listed to its end, with the number of inputs up to there.
    levels: Vec<(Level, usize)>,
    is_whole: bool,
}

impl Enumeration {
    pub(crate) fn inputs(&self) -> &[Box<[u8]>] {
        &self.inputs
    }

    /// Whether it holds every valid input.
    pub(crate) fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// What the first `count` inputs cover, if that is at least one level.
    pub(crate) fn covered_by(&self, spec: &Spec, count: usize) -> Option<Enumerated> {
        let (level, end) = self.levels.iter().rfind(|(_, end)| (1..=count).contains(end))?;
        let is_all = self.is_whole && *end == self.inputs.len();
        Some(Enumerated { inputs: *end as u64, bounds: (!is_all).then(|| level.describe(spec)) })
    }
}

impl Spec {
    pub(crate) fn enumerate(&self) -> Enumeration {
        let may_fit = self.estimated_inputs() <= 2.0 * MOST_IF_WHOLE as f64;
        let mut found = self.list(if may_fit { MOST_IF_WHOLE } else { USUAL_LENGTH });
        if !found.is_whole {
            found.inputs.truncate(USUAL_LENGTH);
        }
        found
    }

    pub(in crate::spec) fn list(&self, most: usize) -> Enumeration {
        let mut found = Enumeration { inputs: Vec::new(), levels: Vec::new(), is_whole: false };
        let mut steps = 0;
        for level in Level::all(self) {
            // Each choice so far has its value, and the highest that it can have.
            let mut choices: Vec<(i128, i128)> = Vec::new();
            loop {
                let allowed = FIRST_STEPS + STEPS_PER_INPUT * found.inputs.len();
                let mut taken = 0;
                let mut choose = |low: i128, high: i128| {
                    choices.extend((taken == choices.len()).then_some((low, high)));
                    taken += 1;
                    (steps + taken <= allowed).then_some(choices[taken - 1].0)
                };
                let earlier = found.levels.last().map(|(level, _)| level);
                let input = Walk::new(self, &level, earlier, &mut choose).new_input();
                steps += taken + 1;
                if steps > allowed || (input.is_some() && found.inputs.len() == most) {
                    return found;
                }
                found.inputs.extend(input.map(|input| self.write(&input).into()));
                while choices.pop_if(|(value, high)| value == high).is_some() {}
                let Some((last, _)) = choices.last_mut() else { break };
                *last += 1;
            }
            found.levels.push((level, found.inputs.len()));
        }
        Enumeration { is_whole: true, ..found }
    }

    /// Knuth's estimate of the size of a search tree: a random walk that ends in a valid input
    /// stands for as many as the product of its numbers of options.
    fn estimated_inputs(&self) -> f64 {
        let (widest, mut total) = (Level::widest(self), 0.0);
        for seed in 0..PROBES {
            let (mut rng, mut weight, mut steps) = (SeededRng::new("estimate", seed), 1.0, 0);
            let mut choose = |low: i128, high: i128| {
                weight *= if steps < USUAL_LENGTH { (high - low + 1) as f64 } else { FAR_TOO_MANY };
                steps += 1;
                (weight < FAR_TOO_MANY).then(|| rng.random_range(low..=high))
            };
            let is_valid = Walk::new(self, &widest, None, &mut choose).new_input().is_some();
            if is_valid || weight >= FAR_TOO_MANY {
                total += weight;
            }
        }
        total / PROBES as f64
    }
}
