//! The ranks, counts and values at which programs tend to go wrong, and the cases aimed at them.

use super::offer::limits::{CONTEST, MAX_VALUE};
use crate::gift::generators::Size;
use crate::problem::{Kind, Series, aims};

/// Ordinary small cases reach every number below this.
const LEAST: u32 = 16;
/// These fill in for a source with few constants. The square root of 50,000 lies between the first two.
const USUAL_COUNTS: [u32; 8] = [223, 224, 64, 100, 255, 500, 512, 1_024];
const USUAL_VALUES: [u32; 8] =
    [127, 255, 32_767, 65_535, 1_000_003, 1 << 24, 998_244_353, 999_999_999];
/// A byte or a short ends at these counts, and Java stops sharing boxed numbers. The two ends of
/// 32,768 roads also pass 65,535. That count comes three times, once for each of a case's herds.
const COUNTS: [u32; 7] = [128, 129, 256, 257, 32_768, 32_768, 32_768];
/// A block of any power of two, or of most round numbers, ends at one of these.
const RANKS: [u32; 3] = [4_096, 30_000, 32_768];
/// The steps after which a stamp wraps, or a lazy structure is cleaned up.
const WAITS: [u32; 3] = [256, 4_096, 32_768];

pub(super) enum Aims {
    /// The constants of the source, as values.
    Values,
    /// The constants of the source, as ranks and counts.
    Counts,
    /// The ranks and counts that are likely in any source.
    Thresholds,
}

impl Aims {
    pub(super) fn series(&self, hints: &[u32]) -> Vec<Series> {
        match self {
            Aims::Values => {
                let mut hints = hints.to_vec();
                // The small ones get their cases as counts.
                hints.sort_by_key(|&hint| hint <= CONTEST.roads + 10);
                let values = aims(&hints, LEAST..=MAX_VALUE - 1, USUAL_VALUES);
                values.map(|value| aimed("landmark", exact(12, 24), value)).into()
            }
            Aims::Counts => {
                let cases = |count: u32| {
                    // The second block ends here, if there is room for two.
                    let later =
                        Some(2 * count).filter(|&rank| rank < CONTEST.roads).unwrap_or(count);
                    let roads = aimed("needle", exact(12, count + 1), 0);
                    let ranks = [count, count + 1, later, later + 1].into_iter().flat_map(rank);
                    ranks.chain([herd(count), herd(count + 1), roads])
                };
                let counts = aims(hints, LEAST..=CONTEST.roads - 1, USUAL_COUNTS);
                counts.into_iter().flat_map(cases).collect()
            }
            Aims::Thresholds => {
                let ranks = RANKS.into_iter().flat_map(|last| [last, last + 1]).flat_map(rank);
                let waits = WAITS.into_iter().flat_map(latecomers);
                COUNTS.into_iter().map(herd).chain(waits).chain(ranks).collect()
            }
        }
    }
}

pub(super) const fn exact(cities: u32, roads: u32) -> Size {
    Size::Exact { cities, roads }
}

fn aimed(family: &str, size: Size, aim: u32) -> Series {
    Series { kind: Kind { family: family.to_owned(), size: size.to_string() }, aim: Some(aim) }
}

/// One case in each of the family's styles, with room for a block after the decisive road.
fn rank(rank: u32) -> [Series; 3] {
    let roads = rank + 1 + rank.min(8_192);
    [(); 3].map(|()| aimed("rank", exact(6, roads.min(CONTEST.roads)), rank))
}

/// Two cases, so that each end of a road is named first in one.
fn latecomers(rank: u32) -> [Series; 2] {
    [(); 2].map(|()| aimed("latecomers", exact(CONTEST.cities, rank + CONTEST.cities), rank))
}

/// The case has room for three herds of a few hundred roads, or for one of any size.
fn herd(count: u32) -> Series {
    let cities = if count < 1_000 { CONTEST.cities } else { 12 };
    let roads = count + 2 * count.min(1_000) + CONTEST.cities;
    aimed("herd", exact(cities, roads.min(CONTEST.roads)), count)
}
