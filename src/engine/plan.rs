//! The sequence of a run's cases. Each follows from its index alone, so that neither the number
//! of jobs nor the sharding changes what is found.

use crate::problem::{CaseRef, Kind, Redraw, Schedule, Series, Stage};
use crate::record::merge::Layout;
use crate::record::{ENUMERATED, LISTED, SEARCH, Selection};
use crate::rng::SEEDS;
use std::collections::HashMap;
use std::time::Duration;

/// How many cases of one aim each run seed has to itself.
const CASES_PER_AIM: u64 = 100_000;
/// One in this many cases also runs by exec, beside the first of each series in each stage.
const LATER_EXECS: u64 = 128;
/// A series' first turns have more, since each new process has its own addresses, rubbish on the
/// stack and hash seed. A JVM hides those from a program, and is far slower to start.
const EARLY_EXECS: u64 = 8;
const EARLY_TURNS: u64 = 16;

pub(crate) struct Plan {
    listed: u64,
    stages: Vec<Stage>,
    /// For each series of each stage, how its seeds go on from those of other stages.
    turns: Vec<Vec<Turns>>,
    seed: u64,
    pass_length: u64,
    later_pass_length: u64,
    /// `None` for a plan that only the clock ends.
    pub(crate) length: Option<u64>,
    /// Whether the user left the length to us, so that slow stages may be cut.
    pub(super) is_default: bool,
    /// The time after which a default run ends, though never within its first round.
    pub(super) usual_time: Option<Duration>,
    pub(super) may_repeat: bool,
}

/// How many cases a series has in one pass over the stages.
#[derive(Clone, Copy)]
struct Turns {
    in_earlier_stages: u64,
    in_all_stages: u64,
}

/// A case of the plan, and where it stands.
pub(crate) struct Slot<'a> {
    /// The kind and the seed, or `None` for a listed case.
    pub(crate) kind: Option<(&'a Kind, u64)>,
    pub(crate) family: &'a str,
    pub(crate) stage: &'static str,
    /// The index after the last case of this stage.
    pub(crate) stage_end: u64,
    /// The stage's allowance, if this case may be left out once that is spent.
    pub(super) allowance: Option<Duration>,
    /// Whether a pass in a fork server has to be repeated by an ordinary exec.
    pub(crate) needs_exec: bool,
    /// The same for a warm server, where a series has no early share and only one first case.
    pub(crate) needs_exec_if_warm: bool,
    pub(super) redraw: Redraw,
    /// Whether an input is drawn again if its large values would make the programs slow.
    pub(super) avoids_slow_values: bool,
}

impl Plan {
    pub(crate) fn new(selection: &Selection, schedule: Schedule) -> Plan {
        let stages = if selection.only_listed { Vec::new() } else { schedule.stages };
        let listed = selection.listed.len() as u64;
        let [pass_length, later_pass_length] =
            [0, 1].map(|pass| stages.iter().map(|stage| stage.length_in(pass)).sum::<u64>());
        let is_default = selection.case_limit.is_none() && selection.seconds_limit.is_none();
        let length = if is_default || later_pass_length == 0 {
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
            later_pass_length,
            length,
            is_default,
            usual_time: schedule.time.filter(|_| is_default),
            may_repeat: schedule.may_repeat,
        }
    }

    /// Numbers the inputs of a search, which its source makes.
    pub(super) fn of_search(length: Option<u64>) -> Plan {
        let stage = Stage {
            name: SEARCH,
            round: vec![Kind { family: SEARCH.to_owned(), size: String::new() }.into()],
            rounds: length.unwrap_or(u64::MAX / 2),
            first_seed: 0,
            allowance: Duration::MAX,
            redraw: Redraw::Never,
        };
        let schedule = Schedule { stages: vec![stage], time: None, may_repeat: false };
        Plan { length, ..Plan::new(&Selection::default(), schedule) }
    }

    /// Ends it after one pass over its stages, where it would go on with fresh seeds.
    pub(super) fn keep_to_one_pass(&mut self) {
        self.length = Some(self.listed + self.pass_length);
    }

    /// Whether one pass over its stages is too long to wait for, as with a user's generators.
    pub(super) fn is_endless(&self) -> bool {
        self.pass_length >= SEEDS - 1
    }

    /// The kinds of the stages with this name.
    pub(super) fn kinds_of(&self, name: &str) -> Vec<Kind> {
        let stages = self.stages.iter().filter(|stage| stage.name == name);
        let mut kinds: Vec<Kind> = Vec::new();
        for Series { kind, .. } in stages.flat_map(|stage| &stage.round) {
            kinds.extend((!kinds.contains(kind)).then(|| kind.clone()));
        }
        kinds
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
                needs_exec_if_warm: true,
                redraw: Redraw::Never,
                avoids_slow_values: false,
            };
        };
        let (pass, mut offset) = match generated.checked_sub(self.pass_length) {
            Some(later) => (1 + later / self.later_pass_length, later % self.later_pass_length),
            None => (0, generated),
        };
        let length = |at: usize| self.stages[at].length_in(pass);
        let mut at = 0;
        while offset >= length(at) {
            offset -= length(at);
            at += 1;
        }
        let (stage, width) = (&self.stages[at], self.stages[at].round.len() as u64);
        let (round, place) = (offset / width, offset % width);
        let Series { kind, aim } = &stage.round[place as usize];
        let turns = self.turns[at][place as usize];
        let turn = stage.first_seed + pass * turns.in_all_stages + turns.in_earlier_stages + round;
        let seed = match *aim {
            _ if stage.name == ENUMERATED => turn,
            None => self.seed.wrapping_mul(SEEDS).wrapping_add(turn),
            Some(aim) => {
                let count =
                    self.seed.wrapping_mul(CASES_PER_AIM).wrapping_add(turn) % (u64::MAX / SEEDS);
                count * SEEDS + u64::from(aim)
            }
        };
        // The turns are staggered, so that the execs are spread over the rounds.
        let own_turn = turn - stage.first_seed;
        let is_turn = |one_in: u64| (own_turn + 5 * place).is_multiple_of(one_in);
        let one_in = if own_turn <= EARLY_TURNS { EARLY_EXECS } else { LATER_EXECS };
        Slot {
            kind: Some((kind, seed)),
            family: &kind.family,
            stage: stage.name,
            stage_end: index - offset + stage.length(),
            allowance: (self.is_default && round > 0).then_some(stage.allowance),
            // Only the first pass remembers its inputs, so that memory is bounded.
            redraw: if pass > 0 { stage.redraw.min(Redraw::Refused) } else { stage.redraw },
            avoids_slow_values: self.is_default
                && stage.name == "tiny"
                && stage.redraw != Redraw::Never,
            needs_exec: (pass, round) == (0, 0) || is_turn(one_in),
            needs_exec_if_warm: own_turn == 0 || is_turn(LATER_EXECS),
        }
    }

    pub(crate) fn case_ref(&self, index: u64, listed: &[CaseRef]) -> CaseRef {
        match self.slot(index).kind {
            Some((kind, seed)) => CaseRef::Generated(kind.clone(), seed),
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

fn turns(stages: &[Stage]) -> Vec<Vec<Turns>> {
    let mut counts: HashMap<&Series, u64> = HashMap::new();
    let mut turns = vec![Vec::new(); stages.len()];
    for (stage, turns) in stages.iter().zip(&mut turns) {
        for series in &stage.round {
            let count = counts.entry(series).or_default();
            turns.push(Turns { in_earlier_stages: *count, in_all_stages: 0 });
            *count += stage.rounds;
        }
    }
    for (stage, turns) in stages.iter().zip(&mut turns) {
        stage
            .round
            .iter()
            .zip(turns)
            .for_each(|(series, turn)| turn.in_all_stages = counts[series]);
    }
    turns
}
