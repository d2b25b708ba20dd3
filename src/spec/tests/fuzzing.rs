//! Random texts as descriptions. Set `FUZZ_CASES` to try more of them.

use super::{FORMS, SHAPES, case};
use crate::rng::{SeededRng, choose};
use crate::spec::{Hints, Move, Shrinkable, Size, Spec, Strictness};
use rand::RngExt;
use rayon::prelude::*;

const PIECES: &str = r#"n m a u v s t i j row 0 1 -1 2 10^18 10^36 0.5 1e-9 ; ; , { } [ ] ( ) <= < == != > = + - * / % ^ | " ' \ $ # : é ⁵ ⁻ ₁ ᵢ 𝑛 １ ∣ • _ . .. ... && repeat choose or where WHERE in as until end for int and sum( len( index( min( abs( count( prime( decimals( tree( distinct( permutation( sorted( increasing( symmetric( balanced( [1] [i] [n] [0] [len(s)] _1 _n _i _{i,j} _{n-1} "0" "S" "" [a-z] [()] {0,1} (0,0) (1<=i<=n) a_1<...<a_n \frac \le"#;

fn soup(rng: &mut SeededRng, pieces: &[&str]) -> String {
    let start = choose(
        rng,
        &[
            "",
            "n; a[n]; where; ",
            "n; repeat n as i { s; a[n] }; where; s in [()0]; 1 <= n, a, len(s) <= 4; ",
        ],
    );
    let piece = |_| [choose(rng, pieces), choose(rng, &["", " ", " ", " ", "\n"])].concat();
    let pieces: Vec<String> = (0..12).map(piece).collect();
    format!("{start}{}", pieces[..rng.random_range(1..=12)].concat())
}

fn garbled(rng: &mut SeededRng, pieces: &[&str]) -> String {
    let all = [SHAPES, FORMS].concat();
    let mut words: Vec<&str> =
        choose(rng, &all).split_inclusive([' ', ';', '(', ')', '[', ']']).collect();
    for _ in 0..rng.random_range(1..=3) {
        let (at, other) = (rng.random_range(..words.len()), choose(rng, &words));
        match rng.random_range(0..=5) {
            0 => drop(words.remove(at)),
            1 => words.insert(at, choose(rng, pieces)),
            2 => words[at] = other,
            3 => words[at] = choose(rng, pieces),
            _ => words.extend(["; ", choose(rng, &all).rsplit("; ").nth(at % 2).unwrap()]),
        }
    }
    words.concat()
}

/// Says whether the text is a description. If so, its inputs must be made, read and edited.
fn exercise(text: &str, rng: &mut SeededRng) -> bool {
    let spec = match Spec::parse(text) {
        Ok(spec) => spec,
        Err(error) => {
            let (place, shown) = (error.place(), error.shown_in(text));
            let line = text.split('\n').nth(place.line - 1).expect(&shown);
            assert!((1..=line.chars().count() + 1).contains(&place.column), "{shown}");
            return false;
        }
    };
    assert!(spec.warnings().iter().all(|warning| !warning.is_empty()));
    let family = &spec.families()[rng.random_range(..spec.families().len())];
    let text = case(&spec, family, Size::Tiny, rng.random_range(0..100));
    let input = spec.read(text.as_bytes(), Strictness::Strict).unwrap();
    if input.cells() < 1_000 {
        let mutated = (0..5).filter_map(|_| spec.mutate(&input, Hints::default(), 1_000, rng));
        for bytes in mutated.map(|it| spec.write(&it)) {
            assert_eq!(spec.write(&spec.read(&bytes, Strictness::Strict).unwrap()), bytes);
        }
        let shrinkable = Shrinkable::new(&spec, input);
        [Move::Cut(2), Move::Flatten(1)].into_iter().for_each(|kind| _ = shrinkable.step(kind, 0));
    }
    true
}

#[test]
fn no_text_makes_it_panic_and_each_error_has_a_place_in_the_text() {
    let cases = std::env::var("FUZZ_CASES").map_or(3_000, |count| count.parse().unwrap());
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let outcome = |seed: u64| {
        let rng = &mut SeededRng::new("garbled", seed);
        let text = if seed.is_multiple_of(2) { soup(rng, &pieces) } else { garbled(rng, &pieces) };
        std::panic::catch_unwind(|| exercise(&text, &mut SeededRng::new("exercise", seed)))
            .map_err(|_| text)
    };
    let outcomes: Vec<Result<bool, String>> = (0..cases).into_par_iter().map(outcome).collect();
    let panicked: Vec<&String> = outcomes.iter().filter_map(|it| it.as_ref().err()).collect();
    assert!(panicked.is_empty(), "{panicked:#?}");
    assert!(outcomes.iter().filter(|it| **it == Ok(true)).count() > 100);
}
