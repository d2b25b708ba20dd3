//! No gift works, although there are enough roads and often every city has one.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let (shape, some) = (Shape::any(rng), rng.log_between(1, size.cities));
    let links = rng.in_turn(&[1, 1, some]);
    let parts = Parts::new(rng, size.cities, shape, links);
    let mut pairs = parts.inner.clone();
    pairs.resize_with(size.roads as usize, || parts.pair_inside(rng));
    let (palette, stairs) = (Palette::any(rng), Stairs::new(rng, size.roads));
    let on_stairs = rng.in_turn(&[false, true]);
    let weigh =
        |(index, pair)| road(pair, if on_stairs { stairs.step(index) } else { palette.coins(rng) });
    let roads = (0..).zip(pairs).map(weigh).collect();
    Draft::new(size.cities, any_prices(rng), roads).answering(-1).scrambled(rng)
}
