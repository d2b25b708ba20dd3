//! The sequence of a run's cases. Each follows from its index alone, so that neither the number
//! of jobs nor the sharding changes what is found.

use super::as_text;
use super::schedule::{Depth, STAGES, Stage};
use crate::generators::{CaseId, Family, Size};
use crate::names::NameError;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// The case seeds of two run seeds lie this far apart.
const SEED_SPACING: u64 = 1_000_000_000;
/// The family and the stage of the cases that the user listed.
pub(crate) const LISTED: &str = "listed";

/// The cases that the user chose.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Selection {
    #[serde(with = "as_text")]
    pub(crate) seed: u64,
    /// Empty for all.
    pub(crate) families: Vec<String>,
    /// Empty for the whole schedule.
    pub(crate) sizes: Vec<String>,
    /// The names of the cases that come first.
    pub(crate) listed: Vec<String>,
    pub(crate) only_listed: bool,
    pub(crate) case_limit: Option<u64>,
    pub(crate) seconds_limit: Option<f64>,
    /// `None` lets each candidate's pace choose.
    pub(crate) plan: Option<Depth>,
    pub(crate) keep_going: bool,
}

impl Selection {
    pub(super) fn time_limit(&self) -> Option<Duration> {
        self.seconds_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
    }
}

/// A stage, narrowed to the selection.
struct Segment {
    stage: &'static Stage,
    round: Vec<(&'static Family, Size)>,
    rounds: u64,
    first_seed: u64,
    /// How far the seeds move on with each pass over the plan.
    stride: u64,
}

pub(crate) struct Plan {
    listed: u64,
    segments: Vec<Segment>,
    pass_length: u64,
    /// `None` for a plan that only the clock ends.
    pub(super) length: Option<u64>,
    /// Whether the user left the length to us, so that slow stages may be cut.
    is_default: bool,
}

pub(super) enum Entry {
    Listed(usize),
    Generated(CaseId),
}

/// A case of the plan, and where it stands.
pub(super) struct Slot {
    pub(super) entry: Entry,
    pub(super) family: &'static str,
    pub(super) stage: &'static str,
    /// The index after the last case of this stage.
    pub(super) stage_end: u64,
    /// The stage's allowance, if this case may be left out once that is spent.
    pub(super) allowance: Option<Duration>,
    /// Whether it is in the share of cases that a fork server is not trusted with.
    pub(super) needs_exec: bool,
}

impl Plan {
    pub(super) fn new(selection: &Selection, depth: Depth) -> Result<Plan, NameError> {
        let chosen = selection
            .families
            .iter()
            .map(|name| Family::named(name))
            .collect::<Result<Vec<_>, _>>()?;
        let sizes = selection
            .sizes
            .iter()
            .map(|name| name.parse::<Size>()?.within_contest())
            .collect::<Result<Vec<Size>, _>>()?;
        let mut stages: Vec<(&Stage, Vec<Size>)> = Vec::new();
        for stage in STAGES.iter().filter(|_| !selection.only_listed) {
            let own = sizes.iter().filter(|size| stage.sizes == [class_of(**size)]);
            stages.push((
                stage,
                if sizes.is_empty() { stage.sizes.to_vec() } else { own.copied().collect() },
            ));
        }

        let rounds = |stage: &Stage| stage.rounds[depth as usize];
        let mut segments = Vec::new();
        for (at, (stage, sizes)) in stages.iter().enumerate() {
            let is_chosen = |family: &&Family| {
                stage.families.contains(family) && (chosen.is_empty() || chosen.contains(family))
            };
            let round: Vec<_> = sizes
                .iter()
                .flat_map(|&size| Family::all().filter(is_chosen).map(move |family| (family, size)))
                .collect();
            // Stages of the same sizes share one run of seeds, so that no case comes twice.
            let rounds_among = |others: &[Stage]| {
                others.iter().filter(|other| other.sizes == stage.sizes).map(rounds).sum()
            };
            let first_seed =
                selection.seed.wrapping_mul(SEED_SPACING).wrapping_add(rounds_among(&STAGES[..at]));
            segments.push(Segment {
                stage,
                round,
                rounds: rounds(stage),
                first_seed,
                stride: rounds_among(&STAGES),
            });
        }

        let listed = selection.listed.len() as u64;
        let pass_length: u64 = segments.iter().map(Segment::length).sum();
        let is_default = selection.case_limit.is_none() && selection.seconds_limit.is_none();
        let length = if is_default || pass_length == 0 {
            Some((listed + pass_length).min(selection.case_limit.unwrap_or(u64::MAX)))
        } else {
            selection.case_limit
        };
        Ok(Plan { listed, segments, pass_length, length, is_default })
    }

    pub(super) fn end(&self) -> u64 {
        self.length.unwrap_or(u64::MAX)
    }

    /// `index` is below `end()`.
    pub(super) fn slot(&self, index: u64) -> Slot {
        let Some(generated) = index.checked_sub(self.listed) else {
            let entry = Entry::Listed(index as usize);
            return Slot {
                entry,
                family: LISTED,
                stage: LISTED,
                stage_end: self.listed,
                allowance: None,
                needs_exec: true,
            };
        };
        let (pass, mut offset) = (generated / self.pass_length, generated % self.pass_length);
        let mut segments = &self.segments[..];
        while offset >= segments[0].length() {
            offset -= segments[0].length();
            segments = &segments[1..];
        }
        let (segment, width) = (&segments[0], segments[0].round.len() as u64);
        let (family, size) = segment.round[(offset % width) as usize];
        let seed = segment.first_seed.wrapping_add(pass * segment.stride + offset / width);
        let round = pass * segment.rounds + offset / width;
        Slot {
            entry: Entry::Generated(CaseId::new(family, size, seed)),
            family: family.name,
            stage: segment.stage.name,
            stage_end: index - offset + segment.length(),
            allowance: (self.is_default && offset >= width).then_some(segment.stage.allowance),
            needs_exec: needs_exec(round, offset % width),
        }
    }
}

impl Segment {
    fn length(&self) -> u64 {
        self.rounds * self.round.len() as u64
    }
}

/// All of a stage's first round, an eighth of the next few, and a thin share for ever after. The
/// turns are staggered, since each exec also renews the fork server.
fn needs_exec(round: u64, place: u64) -> bool {
    round == 0 || (round + 5 * place).is_multiple_of(if round <= 16 { 8 } else { 128 })
}

/// The smallest named size that holds `size`, whose stages it takes.
fn class_of(size: Size) -> Size {
    let holds = |class: &Size| size.most().0 <= class.most().0 && size.most().1 <= class.most().1;
    [Size::Tiny, Size::Small, Size::Medium].into_iter().find(holds).unwrap_or(Size::Max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stress::record::Shard;
    use std::collections::BTreeSet;

    fn ids(selection: &Selection, depth: Depth) -> Vec<String> {
        let plan = Plan::new(selection, depth).unwrap();
        let name = |index| match plan.slot(index).entry {
            Entry::Generated(id) => id.to_string(),
            Entry::Listed(at) => at.to_string(),
        };
        (0..plan.end()).map(name).collect()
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
        let plan = Plan::new(&Selection::default(), Depth::Full).unwrap();
        let slots = || (0..plan.end()).map(|index| plan.slot(index));
        let cell = |slot: Slot| (slot.stage_end, slot.family);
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
