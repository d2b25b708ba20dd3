//! The sequence of a run's cases. Each follows from its index alone, so that neither the number
//! of jobs nor the sharding changes what is found.

use crate::problem::given::GivenTest;
use crate::problem::{Kind, SEEDS, Schedule, Series, Stage};
use crate::record::merge::Layout;
use crate::record::{LISTED, Selection};
use std::collections::HashMap;
use std::time::Duration;

/// The cases of one aim that lie between those of two run seeds.
const SHOTS: u64 = 100_000;

/// Where a case comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    Generated(Kind, u64),
    Given(GivenTest),
}

impl Source {
    pub(crate) fn name(&self) -> String {
        match self {
            Source::Generated(kind, seed) => kind.id(*seed),
            Source::Given(test) => test.name.clone(),
        }
    }
}

pub(crate) struct Plan {
    listed: u64,
    stages: Vec<Stage>,
    /// For each series of each stage: the cases of that series before it in a pass, and in a whole pass.
    turns: Vec<Vec<(u64, u64)>>,
    seed: u64,
    pass_length: u64,
    /// `None` for a plan that only the clock ends.
    pub(crate) length: Option<u64>,
    /// Whether the user left the length to us, so that slow stages may be cut.
    is_default: bool,
    /// When it ends if the user left that to us, though never before its first round has.
    pub(super) usual_time: Option<Duration>,
    pub(super) is_repeatable: bool,
}

/// A case of the plan, and where it stands.
pub(crate) struct Slot<'a> {
    /// With its seed; `None` for a listed case.
    pub(crate) kind: Option<(&'a Kind, u64)>,
    pub(crate) family: &'a str,
    pub(crate) stage: &'static str,
    /// The index after the last case of this stage.
    pub(crate) stage_end: u64,
    /// The stage's allowance, if this case may be left out once that is spent.
    pub(super) allowance: Option<Duration>,
    /// Whether it is in the share of cases that a fork server is not trusted with.
    pub(crate) needs_exec: bool,
}

impl Plan {
    pub(crate) fn new(selection: &Selection, schedule: Schedule) -> Plan {
        let stages = if selection.only_listed { Vec::new() } else { schedule.stages };
        let listed = selection.listed.len() as u64;
        let pass_length: u64 = stages.iter().map(Stage::length).sum();
        let is_default = selection.case_limit.is_none() && selection.seconds_limit.is_none();
        let length = if is_default || pass_length == 0 {
            Some((listed + pass_length).min(selection.case_limit.unwrap_or(u64::MAX)))
        } else {
            selection.case_limit
        };
        Plan {
            listed,
            turns: turns(&stages),
            stages,
            seed: selection.seed,
            pass_length,
            length,
            is_default,
            usual_time: schedule.time.filter(|_| is_default),
            is_repeatable: schedule.is_repeatable,
        }
    }

    pub(crate) fn end(&self) -> u64 {
        self.length.unwrap_or(u64::MAX)
    }

    /// The index after the listed cases and one case of each kind of the first stage.
    pub(super) fn first_round_end(&self) -> u64 {
        self.listed + self.stages.first().map_or(0, |stage| stage.round.len() as u64)
    }

    /// `index` is below `end()`.
    pub(crate) fn slot(&self, index: u64) -> Slot<'_> {
        let Some(generated) = index.checked_sub(self.listed) else {
            return Slot {
                kind: None,
                family: LISTED,
                stage: LISTED,
                stage_end: self.listed,
                allowance: None,
                needs_exec: true,
            };
        };
        let (pass, mut offset) = (generated / self.pass_length, generated % self.pass_length);
        let mut at = 0;
        while offset >= self.stages[at].length() {
            offset -= self.stages[at].length();
            at += 1;
        }
        let (stage, width) = (&self.stages[at], self.stages[at].round.len() as u64);
        let (round, place) = (offset / width, offset % width);
        let Series { kind, aim } = &stage.round[place as usize];
        let (before, in_a_pass) = self.turns[at][place as usize];
        let turn = stage.first_seed + pass * in_a_pass + before + round;
        let seed = match *aim {
            None => self.seed.wrapping_mul(SEEDS).wrapping_add(turn),
            Some(aim) => {
                let shot = self.seed.wrapping_mul(SHOTS).wrapping_add(turn) % (u64::MAX / SEEDS);
                shot * SEEDS + u64::from(aim)
            }
        };
        Slot {
            kind: Some((kind, seed)),
            family: &kind.family,
            stage: stage.name,
            stage_end: index - offset + stage.length(),
            allowance: (self.is_default && round > 0).then_some(stage.allowance),
            needs_exec: (pass, round) == (0, 0) || is_exec_turn(turn - stage.first_seed, place),
        }
    }

    pub(crate) fn source(&self, index: u64, listed: &[Source]) -> Source {
        match self.slot(index).kind {
            Some((kind, seed)) => Source::Generated(kind.clone(), seed),
            None => listed[index as usize].clone(),
        }
    }

    pub(crate) fn into_layout(self) -> Layout {
        Box::new((0..self.end()).map(move |index| {
            let slot = self.slot(index);
            (slot.family.to_owned(), slot.stage)
        }))
    }
}

fn turns(stages: &[Stage]) -> Vec<Vec<(u64, u64)>> {
    let mut counts: HashMap<&Series, u64> = HashMap::new();
    let mut turns = vec![Vec::new(); stages.len()];
    for (stage, turns) in stages.iter().zip(&mut turns) {
        for series in &stage.round {
            let count = counts.entry(series).or_default();
            turns.push((std::mem::replace(count, *count + stage.rounds), 0));
        }
    }
    for (stage, turns) in stages.iter().zip(&mut turns) {
        stage.round.iter().zip(turns).for_each(|(series, turn)| turn.1 = counts[series]);
    }
    turns
}

/// Beside a stage's first round: an eighth of a series' first few cases, and a thin share for ever
/// after. The turns are staggered, so that the execs are spread over the rounds.
fn is_exec_turn(turn: u64, place: u64) -> bool {
    (turn + 5 * place).is_multiple_of(if turn <= 16 { 8 } else { 128 })
}
