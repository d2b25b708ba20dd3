//! One road is replaced again and again, below a costlier one that stays to the end. Most cities are
//! first named around the rank that the seed names. So whatever a program keeps for long, such as
//! a visit stamp or a lazily cleaned heap, is used again only after that many steps.

use crate::gift::generators::prelude::*;

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    let early = size.cities.min(3);
    let late = size.cities - early;
    // A costliest road to the last city hides the others, until that city's own road comes.
    let opening = early - 1 + u32::from(late > 0 && size.roads >= size.cities);
    let start = rng.aim_up_to(size.roads).saturating_sub(late / 4);
    let start = start.clamp(opening, size.roads - late);
    let step = rng.pick(&[1, MAX_VALUE / 2 / (size.roads + 1)]);
    let costly = (size.roads + 1) * step;
    let weigh = |place: u32| {
        let (gold, silver) = ((place + 1) * step, (size.roads - place) * step);
        match place.checked_sub(start).filter(|&arrived| arrived < late) {
            // These tie, and only the first is ever replaced.
            _ if place < early - 1 => road((place + 1, place + 2), (gold, costly)),
            _ if place < opening => road((early, size.cities), (gold, 2 * costly)),
            Some(arrived) => {
                road((rng.between(1, early + arrived), early + arrived + 1), (gold, silver))
            }
            None => road((1, early - 1), (gold, silver)),
        }
    };
    let roads = (0..size.roads).map(weigh).collect();
    let price = rng.log_between(1, MAX_VALUE);
    let prices = Prices { gold: price, silver: price };
    let optimum = (if late == 0 { early - 1 } else { start + late } * step, costly);
    let ends = [Ends::AsBuilt, Ends::Swapped][(rng.repetition() % 2) as usize];
    let order = rng.pick(&FileOrder::ALL);
    let draft = Draft::new(size.cities, prices, roads).with_optimum(optimum);
    draft.arranged(rng, Labels::Shuffled, ends, order)
}
