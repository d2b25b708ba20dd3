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

/// Random constraints with the right grammar, which get past the parser.
fn well_formed(rng: &mut SeededRng) -> String {
    let layouts = [
        "n k; repeat n as i { s; a[n] }",
        "n k; repeat n as i { s a }",
        "n k; s; a[n]",
        "repeat 2 as i { n k; s; a[n] }",
        "n k; repeat n as i { s a[n - i] }",
        "n k; repeat until \"0\" as i { s a }",
        "n; repeat until \"1 0\" as i { a[2] k s }",
        "n; repeat until end as i { choose { 1 s } or { 2 k a[k] } }",
    ];
    let numbers: Vec<&str> = r#"0 1 2 n k i a a[1] a[n] a[k] a[i] a[1][k] a[n-1] len(s) sum(a) sum(a[1]) count(a) count(s) count(2) count(a,1) count(a,k) count(s,"0") count(s,"(") count(s[i],"1") sum(count(a,0)) n-k"#.split(' ').collect();
    let letters = ["s[1]", "s[len(s)]", "s[k]", "s[i]", "s[1][1]", "s[n][k]", "\"0\"", "\"(\""];
    let properties = [
        "symmetric(a)",
        "symmetric(s)",
        "balanced(s)",
        "distinct(a)",
        "distinct(s)",
        "sorted(s)",
        "increasing(a)",
        "permutation(a)",
        "len(s) == n",
    ];
    let constraint = |rng: &mut SeededRng| {
        let sign = choose(rng, &["==", "!=", "<", "<="]);
        let [a, b, c] = [(); 3].map(|()| choose(rng, &numbers));
        match rng.random_range(0..8) {
            0 | 1 => choose(rng, &properties).to_owned(),
            2 | 3 => format!("{} {sign} {}", choose(rng, &letters), choose(rng, &letters)),
            4 => format!("({a}, {b}) != ({c}, 1)"),
            _ => format!("{a} {sign} {b}"),
        }
    };
    let layout = choose(rng, &layouts);
    let rows = if layout.contains("until") { "count(i) <= 5; " } else { "" };
    let constraints: Vec<String> = (0..rng.random_range(1..=3)).map(|_| constraint(rng)).collect();
    format!(
        "{layout}; where; {rows}0 <= n, k, a <= 5; s in [01()]; len(s) <= 6; {}",
        constraints.join("; ")
    )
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
    let cases = std::env::var("FUZZ_CASES").map_or(1_500, |count| count.parse().unwrap());
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let outcome = |seed: u64| {
        let rng = &mut SeededRng::new("garbled", seed);
        let text = match seed % 3 {
            0 => soup(rng, &pieces),
            1 => garbled(rng, &pieces),
            _ => well_formed(rng),
        };
        std::panic::catch_unwind(|| exercise(&text, &mut SeededRng::new("exercise", seed)))
            .map_err(|_| text)
    };
    let outcomes: Vec<Result<bool, String>> = (0..cases).into_par_iter().map(outcome).collect();
    let panicked: Vec<&String> = outcomes.iter().filter_map(|it| it.as_ref().err()).collect();
    assert!(panicked.is_empty(), "{panicked:#?}");
    assert!(outcomes.iter().filter(|it| **it == Ok(true)).count() > 100);
}
