//! The stages of the default plan, as a table.

use super::aims::{Aims, exact};
use crate::gift::generators::{Family, Kind, Size};
use crate::gift::offer::limits::CONTEST;
use crate::names::NameError;
use crate::problem::{self, Redraw, Schedule, Series};
use crate::record::{Depth, Selection};
use std::time::Duration;

pub(super) fn kind(family: &Family, size: Size) -> problem::Kind {
    problem::Kind { family: family.name.to_owned(), size: size.to_string() }
}

/// The table, narrowed to the selection.
pub(super) fn schedule(
    selection: &Selection,
    depth: Depth,
    hints: &[u32],
) -> Result<Schedule, NameError> {
    for name in &selection.families {
        Family::named(name)?;
    }
    let sizes = selection.sizes.iter().map(|name| name.parse::<Size>()?.within_contest());
    let chosen: Vec<Size> = sizes.collect::<Result<_, _>>()?;
    let narrowed = |Stage { name, cases, rounds }: &Stage| {
        let mut round: Vec<Series> = match cases {
            Cases::Aimed(aims) if chosen.is_empty() => aims.series(hints),
            Cases::Aimed(_) => Vec::new(),
            Cases::Each(families, own) => {
                let fitting = chosen.iter().copied().filter(|size| *own == [class_of(*size)]);
                let sizes = if chosen.is_empty() { own.to_vec() } else { fitting.collect() };
                let of_size = |size: Size| {
                    let members = Family::all().filter(|family| families.contains(family));
                    members.map(move |family| kind(family, size).into())
                };
                sizes.into_iter().flat_map(of_size).collect()
            }
        };
        round.retain(|series| selection.takes(&series.kind.family));
        let rounds = rounds[depth as usize];
        problem::Stage {
            name,
            round,
            rounds,
            first_seed: 0,
            allowance: ALLOWANCE,
            redraw: Redraw::Never,
        }
    };
    Ok(Schedule { stages: STAGES.iter().map(narrowed).collect(), time: None, may_repeat: false })
}

/// The smallest named size that holds `size`. An exact size is run in the stages of that one.
fn class_of(size: Size) -> Size {
    let holds = |class: &Size| size.most().0 <= class.most().0 && size.most().1 <= class.most().1;
    [Size::Tiny, Size::Small, Size::Medium].into_iter().find(holds).unwrap_or(Size::Max)
}

struct Stage {
    name: &'static str,
    /// The cases of one round.
    cases: Cases,
    /// The number of rounds for each `Depth`, in the order of its variants.
    rounds: [u64; 5],
}

const fn stage(name: &'static str, cases: Cases, rounds: [u64; 5]) -> Stage {
    Stage { name, cases, rounds }
}

enum Cases {
    /// Each of the families at each of the sizes.
    Each(Families, &'static [Size]),
    Aimed(Aims),
}

enum Families {
    All,
    Planted,
    Named(&'static [&'static str]),
    Except(&'static [&'static [&'static str]]),
}

impl Families {
    fn contains(&self, family: &Family) -> bool {
        match self {
            Families::All => true,
            Families::Planted => family.kind == Kind::Planted && family.takes_any_roads(),
            Families::Named(names) => names.contains(&family.name),
            Families::Except(lists) => !lists.iter().any(|names| names.contains(&family.name)),
        }
    }
}

const N: u32 = CONTEST.cities;
const M: u32 = CONTEST.roads;
/// After this much of a candidate's time in a stage, its later rounds are left out.
const ALLOWANCE: Duration = Duration::from_secs(45);

const EDGES: [Size; 5] = [exact(2, 2), exact(N, N - 1), exact(N, N), exact(N, N - 2), exact(N, 1)];
/// These sizes have the most roads, on so few cities that an O(M N) program is quick.
const WIDE: [Size; 2] = [exact(2, M), exact(12, M)];
/// These families are the first to show most faults that need the most roads, or the most of both.
const FIRST_WIDE: [&str; 5] = ["staircase", "bridge", "crowd", "parallel", "rugged"];
const FIRST_MAX: [&str; 4] = ["staircase", "fan-out", "longest-file", "last-road"];
/// These aim at hash tables, which a sanitizer build has nothing to say about.
const HASHED: [&str; 2] = ["collisions", "dict-probes"];
/// These families have the longest paths, the highest degrees and the deepest merges.
const SHAPES: [&str; 4] = ["long-path", "star-out", "star-in", "tournament"];
/// A second large case of these would be much like the first.
const ONCE: [&str; 5] = ["rank", "herd", "latecomers", "dict-probes", "set-probes"];
/// Each rank up to this one gets a case.
const RANKS: u32 = 1_100;

#[rustfmt::skip]
static STAGES: [Stage; 22] = {
    use {Cases::*, Families::*, Size::{Max, Medium, Small, Tiny}};
    [
        stage("boundary", Each(Named(&["sample"]), &[exact(3, 3)]), [1, 1, 1, 0, 1]),
        stage("boundary", Each(Named(&["extremes", "round-answers"]), &[exact(2, 1)]), [64, 64, 16, 8, 12]),
        stage("boundary", Each(Named(&["needle", "disconnected", "tree"]), &EDGES), [9, 9, 2, 1, 2]),
        stage("boundary", Each(Named(&SHAPES), &[exact(N, 2 * N)]), [2, 2, 2, 1, 2]),
        stage("tiny", Each(All, &[Tiny]), [16, 16, 1, 1, 1]),
        stage("small", Each(All, &[Small]), [2, 2, 1, 1, 1]),
        stage("medium", Each(All, &[Medium]), [2, 1, 1, 1, 1]),
        stage("wide", Each(Named(&FIRST_WIDE), &[WIDE[0]]), [1, 1, 1, 0, 1]),
        stage("max", Each(Named(&FIRST_MAX), &[Max]), [1, 1, 1, 1, 1]),
        stage("max", Each(Named(&HASHED), &[Max]), [1, 1, 1, 1, 0]),
        // Every size has been tried. The stages from here on try each at length.
        stage("tiny", Each(All, &[Tiny]), [88, 88, 8, 0, 0]),
        stage("small", Each(All, &[Small]), [56, 56, 5, 0, 0]),
        stage("aimed", Aimed(Aims::Values), [16, 16, 3, 0, 0]),
        stage("aimed", Each(Named(&["twins"]), &[exact(N, 2 * N)]), [12, 12, 8, 0, 0]),
        stage("aimed", Aimed(Aims::Counts), [1, 1, 1, 0, 0]),
        stage("medium", Each(All, &[Medium]), [20, 9, 3, 0, 0]),
        stage("aimed", Each(Named(&["rank"]), &[exact(6, RANKS)]), [RANKS as u64, RANKS as u64, 0, 0, 0]),
        stage("aimed", Aimed(Aims::Thresholds), [1, 1, 1, 0, 0]),
        stage("max", Each(Except(&[&FIRST_MAX, &HASHED]), &[Max]), [1, 1, 1, 1, 0]),
        stage("wide", Each(Planted, &WIDE), [4, 1, 1, 1, 0]),
        stage("max", Each(Except(&[&ONCE]), &[Max]), [1, 0, 0, 0, 0]),
        stage("max", Each(Planted, &[Max]), [3, 1, 1, 0, 0]),
    ]
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::plan::{Plan, Slot};
    use crate::record::Shard;
    use std::collections::BTreeSet;

    fn plan(selection: &Selection, depth: Depth) -> Plan {
        Plan::new(selection, schedule(selection, depth, &[]).unwrap())
    }

    fn ids(selection: &Selection, depth: Depth) -> Vec<String> {
        let plan = plan(selection, depth);
        let kinds = (0..plan.end()).flat_map(|index| plan.slot(index).kind);
        kinds.map(|(kind, seed)| kind.id(seed)).collect()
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
    fn a_warm_server_has_each_family_and_size_run_by_exec() {
        let plan = plan(&Selection::default(), Depth::Full);
        let slots = || (0..plan.end()).map(|index| plan.slot(index));
        let kind = |slot: Slot| slot.kind.map(|(kind, _)| kind.id(0));
        let by_exec: Vec<_> = slots().filter(|slot| slot.needs_exec_if_warm).map(kind).collect();
        assert!(by_exec.len() < slots().filter(|slot| slot.needs_exec).count() / 2);
        assert_eq!(BTreeSet::from_iter(by_exec), slots().map(kind).collect());
    }

    #[test]
    fn the_sample_comes_first_and_large_cases_before_the_long_tails() {
        let ids = ids(&Selection::default(), Depth::Full);
        assert_eq!(ids[0], "sample-3x3-0");
        let place = |id: &str| ids.iter().position(|own| own == id).unwrap();
        assert!(place("uniform-medium-0") < place("staircase-max-0"));
        assert!(place("staircase-max-0") < ids.len() / 8);
    }

    #[test]
    fn hints_change_what_is_aimed_at_and_not_the_layout() {
        let selection = Selection { seed: 3, ..Selection::default() };
        let [plain, hinted] = [&[][..], &[7_777, 5, 123_456_789]]
            .map(|hints| Plan::new(&selection, schedule(&selection, Depth::Light, hints).unwrap()));
        let aims = |plan: &Plan| -> BTreeSet<(String, u64)> {
            let kinds = (0..plan.end()).flat_map(|index| plan.slot(index).kind);
            kinds.map(|(kind, seed)| (kind.family.clone(), seed % 1_000_000_000)).collect()
        };
        for (family, aim) in [("rank", 7_778), ("herd", 7_777), ("landmark", 123_456_789)] {
            let aim = (family.to_owned(), aim);
            assert!(aims(&hinted).contains(&aim) && !aims(&plain).contains(&aim), "{aim:?}");
        }
        assert!(plain.into_layout().eq(hinted.into_layout()));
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
                let owners = (1..=count).filter(|&index| Shard { index, count }.owns(case));
                assert_eq!(owners.count(), 1);
            }
        }
    }
}
