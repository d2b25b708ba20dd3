//! The forest is always one path. On the ring, each road closes a cycle through every city.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let lap = rng.in_turn(&[size.cities, size.cities - 1]);
    let stairs = Stairs::new(rng, size.roads);
    let step =
        |index| road((index % lap + 1, (index % lap + 1) % size.cities + 1), stairs.step(index));
    let roads = (0..size.roads).map(step).collect();
    let labels = rng.pick(&[Labels::AsBuilt, Labels::Reversed, Labels::Shuffled]);
    let ends = rng.pick(&[Ends::AsBuilt, Ends::Swapped]);
    let order = rng.in_turn(&[FileOrder::Rising, FileOrder::Falling]);
    Draft::new(size.cities, Stairs::prices(rng), roads).arranged(rng, labels, ends, order)
}
