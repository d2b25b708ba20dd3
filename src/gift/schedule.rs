//! The stages of the default plan, as a table.

use crate::generators::{Family, Kind, Size};
use crate::gift::offer::limits::CONTEST;
use crate::names::NameError;
use crate::problem::{self, Schedule};
use crate::record::{Depth, Selection};
use std::time::Duration;

pub(super) fn kind(family: &Family, size: Size) -> problem::Kind {
    problem::Kind { family: family.name.to_owned(), size: size.to_string() }
}

/// The table, narrowed to the selection.
pub(super) fn schedule(selection: &Selection, depth: Depth) -> Result<Schedule, NameError> {
    let chosen =
        selection.families.iter().map(|name| Family::named(name)).collect::<Result<Vec<_>, _>>()?;
    let sizes = selection
        .sizes
        .iter()
        .map(|name| name.parse::<Size>()?.within_contest())
        .collect::<Result<Vec<Size>, _>>()?;
    let rounds = |stage: &Stage| stage.rounds[depth as usize];
    let narrowed = |(at, stage): (usize, &Stage)| {
        let own = sizes.iter().copied().filter(|size| stage.sizes == [class_of(*size)]);
        let sizes: Vec<Size> = if sizes.is_empty() { stage.sizes.to_vec() } else { own.collect() };
        let is_chosen = |family: &&Family| {
            stage.families.contains(family) && (chosen.is_empty() || chosen.contains(family))
        };
        let kinds =
            |size: Size| Family::all().filter(is_chosen).map(move |family| kind(family, size));
        // Stages of the same sizes share one run of seeds, so that no case comes twice.
        let rounds_among = |others: &[Stage]| {
            others.iter().filter(|other| other.sizes == stage.sizes).map(rounds).sum()
        };
        problem::Stage {
            name: stage.name,
            round: sizes.into_iter().flat_map(kinds).collect(),
            rounds: rounds(stage),
            first_seed: rounds_among(&STAGES[..at]),
            stride: rounds_among(&STAGES),
            allowance: stage.allowance,
        }
    };
    Ok(Schedule {
        stages: STAGES.iter().enumerate().map(narrowed).collect(),
        time: None,
        is_repeatable: true,
    })
}

/// The smallest named size that holds `size`, whose stages it takes.
fn class_of(size: Size) -> Size {
    let holds = |class: &Size| size.most().0 <= class.most().0 && size.most().1 <= class.most().1;
    [Size::Tiny, Size::Small, Size::Medium].into_iter().find(holds).unwrap_or(Size::Max)
}

/// A round is one case of each of the stage's families at each of its sizes.
struct Stage {
    name: &'static str,
    sizes: &'static [Size],
    families: Families,
    /// For each `Depth`, in order.
    rounds: [u64; 4],
    /// After this much of a candidate's time, the stage's later rounds are left out.
    allowance: Duration,
}

enum Families {
    All,
    Planted,
    Named(&'static [&'static str]),
}

impl Families {
    fn contains(&self, family: &Family) -> bool {
        match self {
            Families::All => true,
            Families::Planted => family.kind == Kind::Planted && family.takes_any_roads(),
            Families::Named(names) => names.contains(&family.name),
        }
    }
}

const N: u32 = CONTEST.cities;
const M: u32 = CONTEST.roads;
const SHORT: Duration = Duration::from_secs(45);
const LONG: Duration = Duration::from_secs(60);

const fn exact(cities: u32, roads: u32) -> Size {
    Size::Exact { cities, roads }
}

static STAGES: [Stage; 8] = [
    Stage {
        name: "boundary",
        sizes: &[exact(2, 1)],
        families: Families::Named(&["extremes", "round-answers"]),
        rounds: [64, 64, 16, 8],
        allowance: SHORT,
    },
    Stage {
        name: "boundary",
        sizes: &[exact(2, 2), exact(N, N - 1), exact(N, N), exact(N, N - 2), exact(N, 1)],
        families: Families::Named(&["needle", "disconnected", "tree"]),
        rounds: [9, 9, 2, 1],
        allowance: SHORT,
    },
    Stage {
        name: "tiny",
        sizes: &[Size::Tiny],
        families: Families::All,
        rounds: [120, 120, 9, 1],
        allowance: SHORT,
    },
    Stage {
        name: "small",
        sizes: &[Size::Small],
        families: Families::All,
        rounds: [90, 90, 7, 1],
        allowance: SHORT,
    },
    Stage {
        name: "medium",
        sizes: &[Size::Medium],
        families: Families::All,
        rounds: [36, 12, 4, 1],
        allowance: SHORT,
    },
    // Every road that the limits allow, on so few cities that an O(M N) program is quick.
    Stage {
        name: "wide",
        sizes: &[exact(2, M), exact(12, M)],
        families: Families::Planted,
        rounds: [8, 1, 1, 1],
        allowance: SHORT,
    },
    Stage {
        name: "max",
        sizes: &[Size::Max],
        families: Families::All,
        rounds: [2, 1, 1, 1],
        allowance: LONG,
    },
    Stage {
        name: "max",
        sizes: &[Size::Max],
        families: Families::Planted,
        rounds: [4, 1, 1, 0],
        allowance: SHORT,
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::plan::{Plan, Slot};
    use crate::record::Shard;
    use std::collections::BTreeSet;

    fn plan(selection: &Selection, depth: Depth) -> Plan {
        Plan::new(selection, schedule(selection, depth).unwrap())
    }

    fn ids(selection: &Selection, depth: Depth) -> Vec<String> {
        let plan = plan(selection, depth);
        (0..plan.end())
            .flat_map(|index| plan.slot(index).kind)
            .map(|(kind, seed)| kind.id(seed))
            .collect()
    }

    #[test]
    fn every_depth_has_every_family_at_every_named_size() {
        for depth in [Depth::Full, Depth::Reduced, Depth::Light, Depth::Suite] {
            let ids = ids(&Selection::default(), depth);
            for family in Family::all() {
                for size in ["tiny", "small", "medium", "max"] {
                    assert!(ids.contains(&format!("{}-{size}-0", family.name)));
                }
            }
        }
    }

    #[test]
    fn a_long_run_starts_with_the_default_plan_and_repeats_no_case() {
        let default = ids(&Selection::default(), Depth::Light);
        let long = ids(&Selection { case_limit: Some(5000), ..Selection::default() }, Depth::Light);
        assert_eq!(long[..default.len()], default);
        let other = ids(&Selection { seed: 1, ..Selection::default() }, Depth::Light);
        assert_eq!(long.iter().chain(&other).collect::<BTreeSet<_>>().len(), 5000 + default.len());
    }

    #[test]
    fn every_family_of_every_stage_has_cases_by_exec() {
        let plan = plan(&Selection::default(), Depth::Full);
        let slots = || (0..plan.end()).map(|index| plan.slot(index));
        let cell = |slot: Slot| (slot.stage_end, slot.family.to_owned());
        let by_exec: Vec<_> = slots().filter(|slot| slot.needs_exec).map(cell).collect();
        assert!((by_exec.len() as u64) < plan.end() / 10);
        assert_eq!(BTreeSet::from_iter(by_exec), slots().map(cell).collect());
    }

    #[test]
    fn a_selection_narrows_the_plan() {
        let (families, sizes) = (vec!["ties".to_owned()], vec!["9x30".to_owned()]);
        let selection = Selection { families, sizes, case_limit: Some(2), ..Selection::default() };
        assert_eq!(ids(&selection, Depth::Full), ["ties-9x30-0", "ties-9x30-1"]);
    }

    #[test]
    fn each_case_belongs_to_one_shard() {
        for count in 1..8 {
            for case in 0..200 {
                assert_eq!(
                    (1..=count).filter(|&index| Shard { index, count }.owns(case)).count(),
                    1
                );
            }
        }
    }
}
