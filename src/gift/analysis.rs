//! Why an offer has its answer. A failure's record stores this, so the JSON form must not change.

use super::offer::{Offer, Prices, Road};
use super::solvers::{Gift, explain};
use crate::record::{Run, as_text};
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

/// The most gifts of a frontier that a record keeps, beside the best one and the last.
const GIFTS_KEPT: usize = 150;
const MOST_DRAWN_CITIES: u32 = 16;
const MOST_DRAWN_ROADS: usize = 30;

#[derive(Serialize, Deserialize)]
pub(super) struct Analysis {
    pub(super) prices: Prices,
    pub(super) gift: Option<StoredGift>,
    /// The roads with which the gift connects the cities.
    pub(super) tree: Vec<NumberedRoad>,
    /// The frontier by rising gold. A record keeps an even sample of its `frontier_size` gifts.
    pub(super) frontier: Vec<StoredGift>,
    pub(super) frontier_size: usize,
    /// Where there is no gift, the groups of cities that no road joins.
    pub(super) groups: Vec<Vec<u32>>,
    /// Every road of an offer that is small enough to draw; otherwise none.
    pub(super) drawing: Vec<NumberedRoad>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredGift {
    pub(super) gold: u32,
    pub(super) silver: u32,
    #[serde(with = "as_text")]
    pub(super) cost: u64,
}

/// A road and its number in the input, counted from 1.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct NumberedRoad {
    pub(super) number: usize,
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) gold: u32,
    pub(super) silver: u32,
}

impl Analysis {
    pub(super) fn of(offer: &Offer) -> Analysis {
        let stored = |&Gift { gold, silver, cost }: &Gift| StoredGift { gold, silver, cost };
        let numbered = |index: usize| {
            let Road { from, to, gold, silver } = offer.roads[index];
            NumberedRoad { number: index + 1, from, to, gold, silver }
        };
        let frontier = explain::frontier(offer);
        let best = frontier.iter().min_by_key(|gift| gift.cost);
        let is_small = offer.cities <= MOST_DRAWN_CITIES && offer.roads.len() <= MOST_DRAWN_ROADS;
        Analysis {
            prices: offer.prices,
            gift: best.map(stored),
            tree: best.iter().flat_map(|gift| explain::tree(offer, **gift)).map(numbered).collect(),
            frontier: frontier.iter().map(stored).collect(),
            frontier_size: frontier.len(),
            groups: if best.is_none() { explain::groups(offer) } else { Vec::new() },
            drawing: (0..if is_small { offer.roads.len() } else { 0 }).map(numbered).collect(),
        }
    }

    /// Thins the frontier out for a record.
    pub(super) fn abridged(self) -> Analysis {
        let (step, size) = (self.frontier_size.div_ceil(GIFTS_KEPT), self.frontier_size);
        let is_kept = |at, gift| at % step == 0 || at + 1 == size || Some(gift) == self.gift;
        let kept = (0..).zip(self.frontier).filter(|&(at, gift)| is_kept(at, gift));
        Analysis { frontier: kept.map(|(_, gift)| gift).collect(), ..self }
    }

    /// The numbers of the tree's roads that ask for the most gold and for the most silver.
    pub(super) fn deciding_roads(&self) -> Option<(usize, usize)> {
        let gold = self.tree.iter().max_by_key(|road| road.gold)?;
        Some((gold.number, self.tree.iter().max_by_key(|road| road.silver)?.number))
    }
}

/// Fails if a record holds an analysis that cannot be read, which a report would leave out.
pub(crate) fn validate_analyses(run: &Run) -> Result<()> {
    for judged in run.candidates.iter().filter(|_| run.problem.is_none()) {
        let finding = judged.undefined_behaviour.as_ref().map(|it| &it.failure);
        for failure in judged.failures().chain(finding) {
            let Some(analysis) = &failure.analysis else { continue };
            analysis.read::<Analysis>().with_context(|| {
                format!("the analysis of the case {}, for {}", failure.case, judged.name)
            })?;
        }
    }
    Ok(())
}
