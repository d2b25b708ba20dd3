//! Nothing that waits for a connected graph, such as an early exit or a trim, happens before
//! the last road in either order.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let stairs = Stairs::new(rng, size.roads + 1);
    let coins = (stairs.step(size.roads).0, stairs.step(0).1);
    let mut pairs = vec![(rng.between(1, size.cities - 1), size.cities)];
    pairs.extend(Shape::Random.tree(rng, size.cities - 1));
    pairs.resize_with(size.roads as usize, || distinct_pair(rng, size.cities - 1));
    let weigh = |(index, pair)| road(pair, if index == 0 { coins } else { stairs.step(index) });
    let roads = (0..).zip(pairs).map(weigh).collect();
    Draft::new(size.cities, any_prices(rng), roads).with_optimum(coins).scrambled(rng)
}
