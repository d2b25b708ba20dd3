//! Every road of a tree is needed, and most have a twin that a hashed or packed key mistakes for it:
//! elsewhere in the tree, or between the same two cities and beyond the gift.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    plant(rng, size, Key::any)
}

pub(super) fn plant(
    rng: &mut SeededRng,
    size: Dimensions,
    key: impl Fn(&mut SeededRng) -> Key,
) -> Draft {
    let most = rng.pick(&[MAX_VALUE / 8 * 7, MAX_VALUE / 8 * 7, 2_000]);
    let gift = (rng.between(most / 2, most), rng.between(most / 2, most));
    let tree = Shape::any(rng).tree(rng, size.cities);
    // The first road has no substitute and asks for the whole gift, so no other gift is cheaper.
    let (mut roads, mut beyond) = (vec![road(tree[0], gift)], Vec::new());
    let mut inherited = None;
    for &pair in &tree[1..] {
        let within = (rng.between(1, gift.0), rng.between(1, gift.1));
        let own = rng.pick(&[(gift.0, within.1), (within.0, gift.1), within]);
        let coins = inherited.take().unwrap_or(own);
        roads.push(road(pair, coins));
        let key = key(rng);
        match twin(rng, key, coins) {
            Some(twin) if twin.0 > gift.0 || twin.1 > gift.1 => beyond.push(road(pair, twin)),
            twin => inherited = twin,
        }
    }
    roads.append(&mut beyond);
    roads.resize_with(size.roads as usize, || {
        road(rng.pick(&tree), (rng.between(gift.0, MAX_VALUE), rng.between(gift.1, MAX_VALUE)))
    });
    Draft::new(size.cities, any_prices(rng), roads).with_optimum(gift).scrambled(rng)
}

/// With either metal as the key's first number.
fn twin(rng: &mut SeededRng, key: Key, coins: Coins) -> Option<Coins> {
    let is_silver_first = rng.one_in(2);
    let ordered = |(a, b): Coins| if is_silver_first { (b, a) } else { (a, b) };
    let valid =
        |value: i128| u32::try_from(value).ok().filter(|value| (1..=MAX_VALUE).contains(value));
    let (first, second) = ordered(coins);
    let twins = (0..4).map(|_| key.twin(rng, (first.into(), second.into())));
    twins.filter_map(|(a, b)| valid(a).zip(valid(b))).map(ordered).next()
}
