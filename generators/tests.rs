use super::{CaseId, Family, Kind, Size};
use crate::gift::offer::validate;
use crate::gift::solvers::{Solver, answer, explain, solve};
use crate::rng::SeededRng;

fn cases(names: &str, seeds: u64) -> impl Iterator<Item = CaseId> {
    let sizes: Vec<Size> = names.split(' ').map(|name| name.parse().unwrap()).collect();
    Family::all().flat_map(move |family| {
        let of_size = move |size| (0..seeds).map(move |seed| CaseId::new(family, size, seed));
        sizes.clone().into_iter().flat_map(of_size)
    })
}

fn is_planted(id: CaseId) -> bool {
    matches!(id.family.kind, Kind::Planted | Kind::Aimed)
}

fn sample() -> impl Iterator<Item = CaseId> {
    cases("tiny small 2x1 2x2 3x2 2x9 200x1", 150)
        .chain(cases("medium 200x198 200x199", 20))
        .chain(cases("max 2x50000", 2))
}

#[test]
fn every_case_is_valid_and_has_the_answer_that_its_construction_gives() {
    for id in sample() {
        let (offer, planted) = id.generate_with_answer();
        validate(offer.to_string().as_bytes()).unwrap_or_else(|error| panic!("{id}: {error}"));
        let size = (offer.cities, offer.roads.len() as u32);
        match id.size {
            Size::Exact { cities, roads } => assert_eq!(size, (cities, roads), "{id}"),
            named => assert!(size.0 <= named.most().0 && size.1 <= named.most().1, "{id}"),
        }
        assert!(planted.is_some() || !is_planted(id), "{id}");
        let expected = Solver::named("link-cut").unwrap().solve(&offer);
        assert_eq!(solve(&offer), expected, "{id}");
        assert_eq!(planted.unwrap_or(answer(expected)), answer(expected), "{id}");
    }
}

#[test]
fn a_planted_optimum_is_the_only_one() {
    let offers =
        cases("tiny small medium", 40).filter(|&id| is_planted(id)).map(|id| (id, id.generate()));
    let mut solved = 0;
    for (id, offer) in offers {
        let Some(best) = solve(&offer) else { continue };
        let frontier = explain::frontier(&offer);
        assert_eq!(frontier.iter().filter(|gift| gift.cost == best.cost).count(), 1, "{id}");
        solved += 1;
    }

    assert!(solved > 2_000, "{solved}");
}

#[test]
fn families_go_past_the_contest_sizes() {
    for id in cases("3000x60000", 1) {
        let (offer, planted) = id.generate_with_answer();
        assert_eq!(offer.to_string().parse::<crate::Offer>().unwrap(), offer, "{id}");
        assert!(planted.is_none_or(|planted| planted == answer(solve(&offer))), "{id}");
    }
}

#[test]
fn consecutive_seeds_take_every_option() {
    for run in 0..5_u64 {
        let turn =
            |seed: u64| SeededRng::new("topic", 7 * run + seed).in_turn(&[0, 1, 2, 3, 4, 5, 6]);
        let mut taken: Vec<i32> = (0..7).map(turn).collect();
        taken.sort();
        assert_eq!(taken, [0, 1, 2, 3, 4, 5, 6]);
    }
}

#[test]
fn ids_read_back_and_errors_are_named() {
    for id in cases("tiny max 200x199", 2) {
        assert_eq!(id.to_string().parse::<CaseId>().unwrap(), id);
    }
    let error = |text: &str| text.parse::<CaseId>().unwrap_err().to_string();
    assert!(error("stiarcase-max-1").contains("did you mean \"staircase\""));
    assert!(error("uniform-huge-1").contains("tiny, small, medium, max"));
    assert!(error("uniform-1x5-1").contains("2 to 1000000 cities"));
    assert!(error("uniform").contains("FAMILY-SIZE-SEED"));
}

/// A failure here means that released case ids have changed. Only a new family adds a line.
#[test]
fn case_ids_keep_their_bytes() {
    let mut digests = String::new();
    for family in Family::all() {
        let mut hasher = blake3::Hasher::new();
        for id in sample().filter(|id| id.family == family) {
            hasher.update(id.generate().to_string().as_bytes());
        }
        digests += &format!("{} {}\n", &hasher.finalize().to_hex()[..16], family.name);
    }
    assert!(digests == include_str!("digests.txt"), "the digests are now:\n{digests}");
}

/// The last nine digits of a seed are its aim, and the others count the cases of that aim.
#[test]
fn aimed_case_ids_keep_their_bytes_past_the_first_repetition() {
    let mut hasher = blake3::Hasher::new();
    for family in ["herd", "landmark", "latecomers", "rank"] {
        for seed in ["1000000224", "2000001024", "300001000000017"] {
            hasher.update(offer(&format!("{family}-12x2000-{seed}")).to_string().as_bytes());
        }
    }
    assert_eq!(&hasher.finalize().to_hex()[..16], "47f601c861f7ff32");
}

fn offer(id: &str) -> crate::Offer {
    id.parse::<CaseId>().unwrap().generate()
}

#[test]
fn the_sample_is_the_statements() {
    assert_eq!(offer("sample-3x3-7").to_string(), "3 3\n2 1\n1 2 10 15\n1 2 4 20\n1 3 5 1\n");
}

#[test]
fn the_road_of_the_seeds_rank_decides() {
    for (rank, repetition) in (9..=300_u64).zip((0..7_u64).cycle()) {
        let offer = offer(&format!("rank-10x300-{}", repetition * 1_000_000_000 + rank));
        let decides = |key: fn(&crate::Road) -> u32| {
            let mut without = offer.clone();
            without.roads.sort_by_key(key);
            without.roads.remove(rank as usize - 1);
            solve(&without) != solve(&offer)
        };
        assert!(decides(|road| road.gold) || decides(|road| road.silver), "{rank}");
    }
}

#[test]
fn each_herd_in_turn_has_the_seeds_count() {
    let largest = |repetition: u64| {
        let offer = offer(&format!("herd-200x2000-{}", repetition * 1_000_000_000 + 1024));
        let count = |road: &&crate::Road| {
            offer.roads.iter().filter(|it| (it.gold, it.silver) == (road.gold, road.silver)).count()
        };
        let road = offer.roads.iter().max_by_key(count).unwrap();
        (count(&road), road.gold.cmp(&road.silver) as i8)
    };
    assert_eq!([0, 1, 2].map(largest), [(1024, 0), (1024, -1), (1024, 1)]);
}
