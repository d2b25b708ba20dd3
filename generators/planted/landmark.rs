//! The seed names a number, which becomes a decisive value, a price or the cost; or the modulus or
//! the multiplier under which needed roads collide.

use super::twins;
use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let number = rng.aim().max(2);
    if rng.one_in(3) {
        let keys = [Key::Linear(number.into()), Key::Remainders(number.into())];
        return twins::plant(rng, size, |rng| rng.pick(&keys));
    }
    let near = rng.pick(&[number, number, number - 1, (number + 1).min(MAX_VALUE)]);
    let mut needle = Needle::any(rng, size);
    match rng.between(0, 4) {
        0 => needle.prices.gold = near,
        1 => {
            let gold = rng.between(1, number - 1);
            (needle.prices, needle.gift) = (Prices { gold: 1, silver: 1 }, (gold, number - gold));
        }
        2 => needle.gift.0 = near,
        _ => needle.gift = (near, near),
    }
    needle.plant(rng, size).scrambled(rng)
}
