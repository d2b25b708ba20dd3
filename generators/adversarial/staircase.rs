//! This causes the most changes to the forest, and no road can be skipped.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let stairs = Stairs::new(rng, size.roads);
    let step = |index| road(distinct_pair(rng, size.cities), stairs.step(index));
    let roads = (0..size.roads).map(step).collect();
    let draft = Draft::new(size.cities, Stairs::prices(rng), roads);
    draft.arranged(rng, Labels::AsBuilt, Ends::AsBuilt, FileOrder::Shuffled)
}
