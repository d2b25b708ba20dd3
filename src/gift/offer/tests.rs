use super::*;
use proptest::prelude::*;

const SAMPLE: &str = "3 3\n2 1\n1 2 10 15\n1 2 4 20\n1 3 5 1\n";

fn read_error(text: &str) -> String {
    text.parse::<Offer>().unwrap_err().to_string()
}

#[test]
fn files_are_read_as_people_save_them() {
    let crlf = SAMPLE.replace('\n', "\r\n");
    let marked = format!("\u{FEFF}{crlf}");
    let texts = [
        crlf.clone(),
        marked.clone(),
        SAMPLE.replace('\n', "\r"),
        SAMPLE.replace(' ', "\t"),
        SAMPLE.replace(' ', "\u{A0}"),
        SAMPLE.replace('\n', " \n\n  "),
        SAMPLE.replace('\n', " "),
        SAMPLE.trim_end().to_owned(),
        format!("{SAMPLE}\u{1A}"),
    ];
    let mut files: Vec<Vec<u8>> = texts.map(String::into_bytes).into();
    files.push(SAMPLE.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte }).collect());
    for text in [&marked, &crlf] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    }
    for file in files {
        assert_eq!(Offer::read(&file[..]).unwrap().to_string(), SAMPLE, "{file:?}");
        assert!(validate(&file[..]).is_err(), "{file:?}");
    }
    validate(SAMPLE.as_bytes()).unwrap();
}

#[test]
fn errors_name_the_place_and_what_was_expected() {
    for (text, start, end) in [
        ("", "line 1, column 1: expected the number of cities", "the end of the file"),
        ("Input\n2 1", "line 1, column 1: expected the number of cities", "\"Input\""),
        ("2 1\r\n1e9 1", "line 2, column 1: expected the price of gold", "\"1e9\""),
        ("2 1\r1 1\r1 3 1 1", "line 3, column 3: expected the second city of road 1", "\"3\""),
        ("2 1\n1 1\n1 2 0 1", "line 3, column 5: expected the gold of road 1 of 1", "\"0\""),
        ("2 1\n1 1\n1 2 1 -1", "line 3, column 7: expected the silver", "\"-1\""),
        ("2 2\n1 1\n1 2 1 1\n", "line 4, column 1: expected the first city of road 2 of 2", "file"),
        ("2 1\n1 1\n1 2 1 1\n2 1 1 1", "line 4, column 1: expected the end of the file", "\"2\""),
        ("1000001 1", "line 1, column 1: expected the number of cities", "\"1000001\""),
        ("2 10000001", "line 1, column 3: expected the number of roads", "\"10000001\""),
        ("2 \u{1b}[2J", "line 1, column 3", "\"\\u{1b}[2J\""),
    ] {
        let error = read_error(text);
        assert!(error.starts_with(start) && error.ends_with(end), "{text:?}: {error}");
    }
}

#[test]
fn an_error_deep_in_a_clean_file_has_the_right_line() {
    let clean = |count: usize| "1 2 3 4\n".repeat(count);
    let text = format!("9 9000\n1 1\n{}1 2 1000000001 1\n{}", clean(8000), clean(999));
    assert!(read_error(&text).starts_with("line 8003, column 5: expected the gold of road 8001"));
}

#[test]
fn endless_input_is_refused() {
    assert!(Offer::read(std::io::repeat(b'0')).is_err());
    assert!(validate(std::io::repeat(b'7')).is_err());
}

#[test]
fn the_validator_is_strict() {
    for (text, message) in [
        ("2 1\n1 1\n1 2 01 1\n", "line 3, column 5"),
        ("2  1\n1 1\n1 2 1 1\n", "found a space"),
        ("2 1\r\n1 1\n1 2 1 1\n", "expected a line feed, found a carriage return"),
        ("2 1\n1 1\n1 2 1 1\n\n", "line 4, column 1: expected the end of the file"),
        ("201 1\n1 1\n1 2 1 1\n", "from 2 to 200"),
        ("2 50001\n", "from 1 to 50000"),
    ] {
        let error = validate(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{text:?}: {error}");
    }
}

#[test]
fn new_checks_every_part() {
    let error = |cities, price, roads| Offer::new(cities, price, 1, roads).unwrap_err().to_string();
    assert!(error(2, 1, vec![]).contains("number of roads"));
    assert!(error(2, 0, vec![Road::new(1, 2, 1, 1)]).contains("price of gold"));
    assert!(error(2, 1, vec![Road::new(1, 3, 1, 1)]).contains("second city of road 1"));
}

/// Hands over one byte at a time, which leaves the fast path too little to work on.
struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn no_bytes_make_a_reader_panic(bytes in prop::collection::vec(any::<u8>(), 0..40), cut in 0..SAMPLE.len()) {
        let file = [&SAMPLE.as_bytes()[..cut], &bytes].concat();
        let tolerant = Offer::read(&file[..]);
        prop_assert!(validate(&file[..]).is_err() || tolerant.is_ok());
    }

    #[test]
    fn the_fast_path_agrees_with_the_tolerant_reader(
        lines in prop::collection::vec("[1-9][0-9]{0,5} [1-9] ([1-9][0-9]{0,8}|1000000000) [1-9][0-9]{0,8}\n", 12),
        damage in prop::collection::vec((any::<usize>(), prop::sample::select(&b"0019 \n\r\t/:x\xa0"[..])), 0..3),
    ) {
        let mut file = format!("999999 12\n1 1\n{}", lines.concat()).into_bytes();
        for (at, byte) in damage {
            file.insert(at % file.len(), byte);
        }
        let outcome = |result: Result<Offer, OfferError>| result.map_err(|error| error.to_string());
        prop_assert_eq!(outcome(Offer::read(&file[..])), outcome(Offer::read(Trickle(&file))));
    }
}
