//! Nearly the most bytes that the limits allow, for programs that read into a fixed buffer.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    // Only the last road reaches city N. The others keep to the high cities, whose numbers are long.
    let (others, low) = (size.cities - 1, size.cities / 2 - 1);
    let mut pairs = Shape::any(rng).tree(rng, size.cities);
    let last = pairs.pop();
    pairs.resize_with(size.roads as usize - 1, || {
        let (a, b) = distinct_pair(rng, others - low);
        (low + a, low + b)
    });
    rng.shuffle(&mut pairs);
    let roads =
        pairs.into_iter().chain(last).map(|pair| road(pair, (MAX_VALUE, MAX_VALUE))).collect();
    // The lower price keeps the answer clear of sentinels, which other families look for.
    let price = rng.in_turn(&[MAX_VALUE / 10, MAX_VALUE]);
    let prices = Prices { gold: price, silver: price };
    Draft::new(size.cities, prices, roads).with_optimum((MAX_VALUE, MAX_VALUE))
}
