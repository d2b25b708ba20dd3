//! A frontier of gifts whose cost over gold has a chosen shape and one lowest point.

use super::weights::Coins;
use crate::gift::offer::Prices;
use crate::gift::offer::limits::MAX_VALUE;
use crate::rng::SeededRng;

/// How far above the optimum the other gifts lie.
#[derive(Clone, Copy)]
pub(crate) enum Profile {
    /// They lie as little above it as whole coins allow.
    Flat,
    /// They lie in waves of about this many gifts, each with a local minimum.
    Waves(u32),
    /// They lie in a bowl around a gift far from the optimum. In 1,024 gifts, its walls climb this
    /// many gifts' worth of silver.
    Bowl(u32),
    /// The cost rises from the first gift, as the silver barely falls, up to an optimum near the end.
    Ridge,
}

pub(crate) struct Curve {
    pub(crate) prices: Prices,
    pub(crate) profile: Profile,
    /// Whether the gold rises one coin at a time.
    pub(crate) tight: bool,
    /// How many eighths of the spare range of values lie below the curve.
    pub(crate) height: u32,
}

impl Curve {
    /// The prices are within a factor of 8 of each other, so that every curve fits the limits.
    pub(crate) fn any(rng: &mut SeededRng, profile: Profile) -> Curve {
        let (low, high) =
            rng.in_turn(&[(1, 1), (MAX_VALUE / 4, MAX_VALUE), (1, 8), (MAX_VALUE, MAX_VALUE)]);
        Curve {
            prices: Prices { gold: rng.between(low, high), silver: rng.between(low, high) },
            profile,
            tight: rng.one_in(4),
            height: rng.pick(&[0, 0, 1, 4, 8]),
        }
    }

    /// `count` gifts with rising gold and silver that never rises, and the index of the cheapest.
    /// `margin` values stay free below the gifts in each metal.
    pub(crate) fn gifts(
        &self,
        rng: &mut SeededRng,
        count: u32,
        margin: u32,
    ) -> (Vec<Coins>, usize) {
        let (early, anywhere) = (rng.between(0, count / 16), rng.between(0, count - 1));
        let last = count - 1;
        let best = match self.profile {
            Profile::Ridge => last - early,
            _ => rng.in_turn(&[anywhere, last - early, early, anywhere, last, 0, anywhere]),
        };
        let in_silver = |gold: u32| {
            (u64::from(gold) * u64::from(self.prices.gold)).div_ceil(self.prices.silver.into())
                as u32
        };
        let widest = (MAX_VALUE / 2 / count / in_silver(1)).max(1);
        let step = if self.tight { 1 } else { rng.pick(&[widest, widest.min(20)]) };

        let mut golds = vec![0];
        for index in 0..last as usize {
            golds.push(golds[index] + rng.between(step.div_ceil(2), step));
        }
        let (span, drop) = (golds[last as usize], in_silver(golds[last as usize]) + 2);
        let base = |width: u32| {
            1 + margin
                + (u64::from(MAX_VALUE - 1 - margin - width) * u64::from(self.height) / 8) as u32
        };
        let best_gold = base(span) + golds[best as usize];
        let best_silver = base(drop) + in_silver(span - golds[best as usize]);
        let cost = self.prices.cost(best_gold, best_silver);

        let unit = u64::from(in_silver(step.div_ceil(2)));
        let decoy = (best + rng.between(count / 4, count - count / 4)) % count;
        let decoy = rng.pick(&[decoy, if best < count / 2 { last } else { 0 }]);
        let mut silver = MAX_VALUE;
        let gifts = (0..count).zip(golds).map(|(index, gold)| {
            let gold = base(span) + gold;
            let lift = match self.profile {
                Profile::Flat => 0,
                Profile::Ridge => u64::from(in_silver(gold - base(span))) * 15 / 16,
                Profile::Waves(length) => {
                    let phase = (index % (2 * length)).abs_diff(length);
                    unit * u64::from(phase + rng.between(0, 2)) / 2
                }
                Profile::Bowl(slope) => {
                    unit * u64::from(index.abs_diff(decoy)) * u64::from(slope) / 1024
                }
            };
            // The least silver with which this gold costs more than the optimum.
            let losing =
                cost.saturating_sub(self.prices.cost(gold, 0)) / u64::from(self.prices.silver) + 1;
            let wanted = if index == best { best_silver.into() } else { losing + lift };
            silver = wanted.min(silver.into()) as u32;
            (gold, silver)
        });
        (gifts.collect(), best as usize)
    }
}
