//! What the name of a file or a folder says about its part in a test.
//!
//! A name is a list of words and numbers. A *marker* among them, such as `input` or `ans`, gives
//! the part, and the others are the *key*, which an input shares with its answer.

use super::pasted::Part;

const INPUT_WORDS: [&str; 5] = ["in", "inp", "input", "inputs", "stdin"];
/// The likeliest to be right come first, since an `out` may be a program's own.
const ANSWER_WORDS: [&str; 10] = [
    "ans", "answer", "answers", "expected", "exp", "correct", "out", "output", "outputs", "stdout",
];
/// The rank of `out`. The markers from there on are equally likely to be right.
const OUTPUT_RANK: usize = 6;
/// These are markers only as an extension, since a problem or a program may have such a name.
const INPUT_EXTENSIONS: [&str; 1] = ["i"];
const ANSWER_EXTENSIONS: [&str; 7] = ["a", "ok", "sol", "res", "oup", "ou", "o"];

pub(super) struct Name {
    pub(super) part: Option<Part>,
    pub(super) key: Vec<String>,
    /// The name in lower case, without `.txt` and without an extension that is a marker.
    pub(super) stem: String,
    /// Of two answers with one key, the one with the lower rank is taken.
    pub(super) rank: usize,
    /// Whether it is an input even with no answer, as `a_in_2.txt` is and `in_progress.txt` is not.
    pub(super) is_plain_input: bool,
}

impl Name {
    /// `None` if its extension is that of another kind of file.
    pub(super) fn of_file(name: &str) -> Option<Name> {
        let is_text = name.to_ascii_lowercase().ends_with(".txt");
        let name = if is_text { &name[..name.len() - ".txt".len()] } else { name };
        let Some((stem, extension)) = name.rsplit_once('.') else {
            return Some(Name::of_words(name));
        };
        let (extension, lower_stem) = (extension.to_lowercase(), stem.to_lowercase());
        let letters = extension.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = &extension[letters.len()..];
        if let Some((part, rank)) = marker(letters, true) {
            let mut key = without_markers(words(stem), part);
            key.extend(words(number));
            let (stem, is_plain_input) = (lower_stem + number, part == Part::Input);
            Some(Name { part: Some(part), key, stem, rank, is_plain_input })
        } else if letters.is_empty() && matches!(&*lower_stem, "i" | "o") {
            // Old USACO archives have I.1 and O.1.
            Name::of_file(&format!("{number}.{stem}"))
        } else if extension == "dat" {
            Some(Name::of_words(stem))
        } else {
            (is_text || starts_with_digit(&extension)).then(|| Name::of_words(name))
        }
    }

    /// The last marker decides, as in `zoom_in_output1`.
    pub(super) fn of_words(name: &str) -> Name {
        let (words, stem) = (words(name), name.to_lowercase());
        let Some(at) = words.iter().rposition(|word| marker(word, false).is_some()) else {
            return Name { part: None, key: words, stem, rank: 0, is_plain_input: false };
        };
        let part = marker(&words[at], false).map_or(Part::Input, |(part, _)| part);
        let markers = words.iter().filter_map(|word| marker(word, false));
        let rank = markers.filter(|it| it.0 == part).map(|it| it.1).min().unwrap_or(0);
        let is_plain_input =
            part == Part::Input && words.get(at + 1).is_none_or(|next| starts_with_digit(next));
        Name { part: Some(part), key: without_markers(words, part), stem, rank, is_plain_input }
    }

    pub(super) fn is_number(&self) -> bool {
        !self.stem.is_empty() && self.stem.bytes().all(|byte| byte.is_ascii_digit())
    }
}

/// The part that a word marks, and its rank.
fn marker(word: &str, is_extension: bool) -> Option<(Part, usize)> {
    let rank = |words: &[&str], extensions: &[&str]| {
        words.iter().chain(extensions.iter().filter(|_| is_extension)).position(|it| *it == word)
    };
    let input = rank(&INPUT_WORDS, &INPUT_EXTENSIONS).map(|rank| (Part::Input, rank));
    input
        .or_else(|| Some((Part::Answer, rank(&ANSWER_WORDS, &ANSWER_EXTENSIONS)?.min(OUTPUT_RANK))))
}

fn without_markers(mut words: Vec<String>, part: Part) -> Vec<String> {
    words.retain(|word| marker(word, false).is_none_or(|(own, _)| own != part));
    words
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The words and numbers in lower case. `sampleInput_1` has three, and so has `sampleinput1`.
fn words(name: &str) -> Vec<String> {
    let chars: Vec<char> = name.chars().collect();
    let is_joined = |a: &char, b: &char| {
        (a.is_numeric() && b.is_numeric())
            || (a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase()))
    };
    let runs = chars.chunk_by(is_joined).filter(|run| run[0].is_alphanumeric());
    let split = |word: String| {
        let start = ["input", "output"].iter().find_map(|end| word.strip_suffix(end));
        let (start, end) = word.split_at(start.map_or(0, str::len));
        [start.to_owned(), end.to_owned()]
    };
    let words = runs.flat_map(|run| split(String::from_iter(run).to_lowercase()));
    words.filter(|word| !word.is_empty()).collect()
}

/// The name with every number padded to one width, and the name itself for ties.
pub(super) fn natural_key(name: &str) -> (Vec<u8>, String) {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |run: &[u8]| if run[0].is_ascii_digit() { 20_usize.saturating_sub(run.len()) } else { 0 };
    (
        runs.flat_map(|run| [vec![b'0'; padding(run)], run.to_vec()]).flatten().collect(),
        name.to_owned(),
    )
}
