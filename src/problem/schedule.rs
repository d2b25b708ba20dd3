//! Which cases a problem generates, and in what order.

use std::time::Duration;

/// A family at a size. With a seed, it names a case.
#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub(crate) family: String,
    pub(crate) size: String,
}

impl Kind {
    pub(crate) fn id(&self, seed: u64) -> String {
        match &*self.size {
            "" => format!("{}-{seed}", self.family),
            size => format!("{}-{size}-{seed}", self.family),
        }
    }
}

pub(crate) struct Schedule {
    pub(crate) stages: Vec<Stage>,
    /// When a run ends if the user does not say, for stages that go on longer.
    pub(crate) time: Option<Duration>,
    /// Whether an id always gives the same input, and different ids as a rule different ones.
    pub(crate) is_repeatable: bool,
}

pub(crate) struct Stage {
    pub(crate) name: &'static str,
    /// A round is one case of each.
    pub(crate) round: Vec<Kind>,
    pub(crate) rounds: u64,
    /// The seed of the first round, when the run's seed is 0.
    pub(crate) first_seed: u64,
    /// How far the seeds move on with each pass over the plan.
    pub(crate) stride: u64,
    /// After this much time for one candidate and its cases, the stage's later rounds are left out.
    pub(crate) allowance: Duration,
}

impl Stage {
    pub(crate) fn length(&self) -> u64 {
        self.rounds * self.round.len() as u64
    }
}
