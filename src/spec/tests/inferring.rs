use super::{SHAPES, case, spec};
use crate::spec::{Purpose, Size, Spec, Strictness, infer};

fn draft(text: &str, purpose: Purpose) -> Option<Spec> {
    let spec = spec(text);
    let samples: Vec<String> =
        (0..30).map(|seed| case(&spec, "uniform", Size::ALL[seed as usize % 2], seed)).collect();
    let draft = infer(&samples.iter().map(String::as_bytes).collect::<Vec<_>>(), purpose)?;
    assert!(
        samples.iter().all(|sample| draft.read(sample.as_bytes(), Strictness::Tolerant).is_ok())
    );
    Some(draft)
}

#[test]
fn a_layout_is_found_for_every_shape() {
    let missed: Vec<_> =
        SHAPES.iter().filter(|text| draft(text, Purpose::Shrinking).is_none()).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn a_draft_keeps_what_held_in_every_sample() {
    let rows = [
        (SHAPES[0], "1\n2 2\n5 6\n", "1\n2 3\n5 6\n"),
        (SHAPES[2], "3\n1 2 5\n3 2 6\n", "3\n1 2 5\n2 1 6\n"),
        (SHAPES[7], "3\n1 2\n0 1 0\n", "3\n2 1\n0 1 0\n"),
        (SHAPES[8], "2 1\n5 6\n2 1 2\n", "2 1\n5 6\n2 2 1\n"),
        (SHAPES[12], "2 1\nab\na\n", "2 1\nabc\na\n"),
        (SHAPES[14], "2\n1 2\n2 1\n", "2\n1 1\n2 1\n"),
    ];
    for (text, good, bad) in rows {
        let draft = draft(text, Purpose::Shrinking).unwrap();
        let is_valid = |input: &str| draft.read(input.as_bytes(), Strictness::Strict).is_ok();
        assert_eq!((is_valid(good), is_valid(bad)), (true, false), "{}", draft.text());
    }
}

#[test]
fn no_layout_fits_free_text() {
    let prose: [&[u8]; 3] = [b"once upon a time\nthere was\n", b"the end\n", b"1 2 3\n\nx\ny z\n"];
    assert!(infer(&prose, Purpose::Reading).is_none());
    assert!(infer(&[b""], Purpose::Reading).is_none());
}

#[test]
fn one_sample_of_a_statement_gives_its_layout() {
    let rows = [
        ("3\n4\n0101\n2\n11\n5\n10010\n", "len(b) == a"),
        ("5 4\n1 2 3 4 5\n1 2 7\n2 1 5\n3\n2 2 3\n", "choose { 1 b c } or { 2 d e } or { 3 }"),
        ("4\nadd 5\nadd 3\nget\ndel 5\n", "choose { \"add\" a }"),
        ("2\n3\n1 2\n2 3\n4\n1 2\n1 3\n1 4\n", "tree(a, b)"),
        ("3 3\n1 2\n2 3\n1 3\n", "{ b c }"),
        ("3\n0.30 0.60 0.80\n", "0.30 <= a <= 0.80"),
    ];
    for (sample, wanted) in rows {
        let draft = infer(&[sample.as_bytes()], Purpose::Reading).expect(sample);
        assert!(draft.text().contains(wanted), "{}", draft.text());
    }
}
