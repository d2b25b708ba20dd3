use super::{FORMS, SHAPES, many, naive, numbers, spec};
use crate::rng::SeededRng;
use crate::spec::{Growth, Hints, Size, Spec, Strictness, Table};
use rayon::prelude::*;

fn text_of(spec: &Spec, input: &Table) -> String {
    String::from_utf8(spec.write(input)).unwrap()
}

fn read(spec: &Spec, text: &str) -> Table {
    spec.read(text.as_bytes(), Strictness::Strict).unwrap()
}

/// Whether one of some hundred mutations of `from` is `to`.
fn reaches(description: &str, from: &str, hints: Hints, to: &str) -> bool {
    let (spec, rng) = (spec(description), &mut SeededRng::new("reach", 0));
    let input = read(&spec, from);
    (0..600)
        .filter_map(|_| spec.mutate(&input, hints, 300, rng))
        .any(|it| text_of(&spec, &it) == to)
}

#[test]
fn every_mutated_or_grown_input_is_valid_and_every_shape_can_be_mutated() {
    many(60).par_iter().for_each(|spec| {
        let rng = &mut SeededRng::new("walk", 0);
        let [mut input, donor] =
            [1, 2].map(|seed| spec.generate("mixed", Size::Tiny, seed).unwrap());
        let (numbers, words) = ([7, -1, 10_i128.pow(30)], [b"ab".to_vec()]);
        let operands = [[3, 1_000], [i64::MIN, i64::MAX]];
        let mut changes = 0;
        for step in 0..300 {
            let (numbers, words, operands, donor) =
                (&numbers[..], &words[..], &operands[..], Some(&donor));
            let hints = Hints { numbers, words, operands, donor, favours_patterns: step % 3 == 0 };
            let grown =
                (step % 20 == 0).then(|| spec.grow(&input, Growth::any(rng), 5, 400)).flatten();
            let mutated = spec.mutate(&input, hints, 200.max(input.cells()), rng);
            for text in grown.iter().chain(&mutated).map(|it| text_of(spec, it)) {
                assert!(naive::is_valid(spec.text(), &text), "{}\n{text}", spec.text());
            }
            changes += usize::from(mutated.is_some());
            input = mutated.unwrap_or(input);
        }
        let is_composed = !SHAPES.contains(&spec.text()) && !FORMS.contains(&spec.text());
        assert!(changes >= 20 || is_composed, "{}: {changes}", spec.text());
    });
}

#[test]
fn odd_counts_make_an_edit_fail_and_not_panic_or_hang() {
    for (description, input) in [
        ("t; repeat 2*t { n; a[n] }; where; 0 <= t <= 100; 1 <= n, a <= 100", "1\n1\n5\n1\n6\n"),
        (
            "l r; a[r - l + 1]; where; 1 <= l <= r <= 10^18; r - l <= 9; 1 <= a <= 9",
            "999999999999999 999999999999999\n7\n",
        ),
    ] {
        let (spec, rng) = (spec(description), &mut SeededRng::new("odd", 0));
        let input = read(&spec, input);
        let grown = spec.grow(&input, Growth::KEEPING_SHAPE, 4, 400);
        let mutated = (0..40).filter_map(|_| spec.mutate(&input, Hints::default(), 300, rng));
        assert!(
            grown
                .into_iter()
                .chain(mutated)
                .all(|it| naive::is_valid(description, &text_of(&spec, &it)))
        );
    }
}

#[test]
fn values_are_copied_and_rows_come_and_go() {
    let array = "n k; a[n]; where; 1 <= n <= 100; 1 <= a, k <= 1e9";
    let from = "2 5\n123456 777777\n";
    for to in ["2 777777\n123456 777777\n", "1 5\n777777\n", "3 5\n123456 123456 777777\n"] {
        assert!(reaches(array, from, Hints::default(), to), "{to}");
    }
}

#[test]
fn hints_are_tried_as_values() {
    let three = "x y z; where; 0 <= x, y, z <= 1e6";
    let replaced = Hints { operands: &[[20, 918_273]], ..Hints::default() };
    assert!(reaches(three, "10 20 30\n", replaced, "10 918273 30\n"));
    let summed = Hints { operands: &[[60, 918_273]], ..Hints::default() };
    assert!(reaches(three, "10 20 30\n", summed, "10 20 918243\n"));
    assert!(reaches(
        three,
        "10 20 30\n",
        Hints { numbers: &[424_242], ..Hints::default() },
        "424242 20 30\n"
    ));
    let words = Hints { words: &[b"dream".to_vec()], ..Hints::default() };
    assert!(reaches(
        "n; s; where; s in [a-z]; 1 <= n <= 99; len(s) == n",
        "2\nxy\n",
        words,
        "7\nxydream\n"
    ));
}

#[test]
fn two_inputs_are_spliced() {
    let pairs = "n; repeat n { a b }; where; 1 <= n <= 9; 1 <= a, b <= 1e9";
    let donor = read(&spec(pairs), "1\n918273 645546\n");
    let hints = Hints { donor: Some(&donor), ..Hints::default() };
    assert!(reaches(pairs, "2\n1 2\n3 4\n", hints, "2\n1 2\n918273 645546\n"));
}

#[test]
fn a_grown_input_keeps_its_shape_and_reaches_the_largest_size() {
    let grown = |description: &str, from: &str| {
        let spec = spec(description);
        let large = spec.grow(&read(&spec, from), Growth::KEEPING_SHAPE, 1 << 20, 1 << 20);
        numbers(&text_of(&spec, &large.unwrap()))
    };
    let pipe = grown("n; a[n]; where; 1 <= n <= 1000; 1 <= a <= 1e9", "5\n1 3 5 4 2\n").remove(1);
    assert_eq!((pipe.len(), &pipe[498..502]), (1_000, &[997, 999, 1_000, 998][..]));
    let waves = grown("n; a[n]; where; 1 <= n <= 15; 1 <= a <= 1e9", "5\n1 7 8 9 2\n");
    assert_eq!(waves[1], [1, 2, 3, 7, 8, 9, 10, 11, 12, 15, 14, 13, 6, 5, 4]);
    assert_eq!(grown(SHAPES[2], "3\n1 2 5\n2 3 5\n").len(), 99_999);
    let tests = grown(SHAPES[0], "2\n1 1\n7\n2 1\n0 0\n");
    assert_eq!((&tests[..2], &tests[2]), (&[vec![1], vec![200_000, 1]][..], &vec![0; 200_000]));
}
