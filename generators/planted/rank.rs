//! The seed says where the decisive road stands, in the file and in every order that a program may
//! sort by. A program that works in blocks meets it at a block's first and last place in turn.

use crate::gift::generators::prelude::*;

/// Any three consecutive cases of one aim have each style once.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// The road is the first to connect the cities.
    Bridge,
    /// A gift long before it, in either metal's order, costs one coin more, and nothing changes between.
    NearMiss,
    /// Each road before it lowers the silver a little. It has its rank in one metal only.
    Dip,
}

pub(crate) fn build(rng: &mut SeededRng, size: Dimensions) -> Draft {
    // The rest of the tree comes first, so no road before this place can decide.
    let first = size.cities - 1;
    let rank = rng.aim_up_to(size.roads).max(first);
    let turn = rng.repetition() + SeededRng::new("rank", rank.into()).up_to(2);
    let style = [Style::Bridge, Style::NearMiss, Style::Dip][(turn % 3) as usize];
    let widest = MAX_VALUE / (4 * size.roads);
    let step = if style == Style::NearMiss { widest } else { rng.pick(&[1, widest]) };
    let value = |place: u32| place.min(rank) * step + 2 * place.saturating_sub(rank);
    let miss = (value(first), 2 * value(rank) - value(first) + 1);

    let shape = Shape::any(rng);
    let parts = Parts::new(rng, size.cities, shape, 1);
    let weigh = |place: u32| {
        let (own, link) = (value(place), parts.links[0]);
        let silver = if style == Style::Dip { step } else { own };
        match style {
            _ if place < first => road(parts.inner[place as usize - 1], (own, silver)),
            _ if place == rank => road(link, (own, silver)),
            Style::NearMiss if place == first => road(link, miss),
            Style::NearMiss if place == size.roads && rank > first => road(link, (miss.1, miss.0)),
            _ if place > rank => road(distinct_pair(rng, size.cities), (own, silver)),
            Style::Dip => {
                road(distinct_pair(rng, size.cities), (own, (size.roads + 1 - place) * step))
            }
            _ => road(parts.pair_inside(rng), (own, silver)),
        }
    };
    let roads = (1..=size.roads).map(weigh).collect();
    let price = rng.log_between(1, MAX_VALUE);
    let (prices, silver) = match style {
        Style::Bridge => (any_prices(rng), value(rank)),
        Style::NearMiss => (Prices { gold: price, silver: price }, value(rank)),
        // The dip is worth all the gold that it takes to get there.
        Style::Dip => (Prices { gold: 1, silver: price.max(size.roads + 1) }, step),
    };
    let mut draft = Draft::new(size.cities, prices, roads).with_optimum((value(rank), silver));
    if rng.one_in(4) {
        draft.offer.swap_metals();
    }
    Labels::Shuffled.apply(rng, &mut draft.offer);
    Ends::Either.apply(rng, &mut draft.offer);
    if rng.one_in(4) {
        FileOrder::Shuffled.apply(rng, &mut draft.offer);
    }
    draft
}
