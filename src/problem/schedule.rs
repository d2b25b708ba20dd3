//! Which cases a problem generates, and in what order.

use crate::record::ENUMERATED;
use std::ops::RangeInclusive;
use std::time::Duration;

/// A family at a size. With a seed, it names a case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
    /// Whether different ids may well give the same input, so that distinct inputs are counted.
    pub(crate) may_repeat: bool,
}

/// How many inputs are enumerated: some before the other stages, and the rest after them.
#[derive(Clone, Copy)]
pub(crate) struct EnumerationLength {
    pub(crate) first: u64,
    pub(crate) all: u64,
    /// The time after which the rest is left out.
    pub(crate) allowance: Duration,
}

impl Schedule {
    pub(crate) fn with_enumeration(mut self, length: EnumerationLength) -> Schedule {
        let EnumerationLength { first, all, allowance } = length;
        let stage = |rounds: u64| Stage {
            name: ENUMERATED,
            round: vec![Kind { family: ENUMERATED.to_owned(), size: String::new() }.into()],
            rounds,
            first_seed: 0,
            allowance,
            redraw: Redraw::Never,
        };
        self.stages.insert(0, stage(first.min(all)));
        self.stages.push(stage(all.saturating_sub(first)));
        self
    }
}

/// Cases of one kind. Its seeds count up through all the stages that have it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Series {
    pub(crate) kind: Kind,
    /// The number that its seeds end in, for a family that builds around one.
    pub(crate) aim: Option<u32>,
}

impl From<Kind> for Series {
    fn from(kind: Kind) -> Series {
        Series { kind, aim: None }
    }
}

/// `N` numbers to aim at: the `hints` within `range`, and then `usual` ones. There are always as
/// many, so that a case has the same place in the plan of every candidate.
pub(crate) fn aims<const N: usize>(
    hints: &[u32],
    range: RangeInclusive<u32>,
    usual: [u32; N],
) -> [u32; N] {
    let hinted = hints.iter().copied().filter(|hint| range.contains(hint));
    let mut all = hinted.chain(usual.into_iter().filter(|number| !hints.contains(number)));
    usual.map(|number| all.next().unwrap_or(number))
}

pub(crate) struct Stage {
    pub(crate) name: &'static str,
    /// A round is one case of each.
    pub(crate) round: Vec<Series>,
    pub(crate) rounds: u64,
    /// The least seed, when the run's seed is 0.
    pub(crate) first_seed: u64,
    /// After this much time for one candidate and its cases, the stage's later rounds are left out.
    pub(crate) allowance: Duration,
    pub(crate) redraw: Redraw,
}

/// Which inputs of a stage are drawn again, with another seed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Redraw {
    Never,
    Refused,
    /// It is only for inputs that are quick to make, since they are then made one after another.
    RefusedOrRepeated,
}

impl Stage {
    pub(crate) fn length(&self) -> u64 {
        self.rounds * self.round.len() as u64
    }

    /// A long run passes over the stages again with fresh seeds, which an enumeration has none of.
    pub(crate) fn length_in(&self, pass: u64) -> u64 {
        if pass > 0 && self.name == ENUMERATED { 0 } else { self.length() }
    }
}
