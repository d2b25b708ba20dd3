//! The kind and the range of one name, from its tokens.

use super::Purpose;
use super::draft::Column;
use crate::spec::span::Span;

pub(super) struct Observed {
    /// As a constraint names its number.
    pub(super) measure: String,
    /// The line that says what it is, unless it is a whole number.
    pub(super) declaration: Option<String>,
    pub(super) span: Span,
    pub(super) decimals: usize,
    /// How many values were seen, and how many different ones.
    pub(super) seen: (usize, usize),
}

/// A number as contests write it, without its point, and the digits after that.
fn plain_number(token: &str) -> Option<(i128, usize)> {
    let (whole, fraction) = token.split_once('.').unwrap_or((token, ""));
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_plain = digits.starts_with(|c: char| c.is_ascii_digit())
        && (digits == "0" || !digits.starts_with('0'))
        && !token.ends_with('.');
    let number: i128 = format!("{whole}{fraction}")
        .parse()
        .ok()
        .filter(|_| is_plain && digits.len() <= 19 && fraction.len() <= 15)?;
    Some((number, fraction.len()))
}

impl Observed {
    pub(super) fn of(column: &Column) -> Option<Observed> {
        let (name, tokens) = (&column.text, &column.tokens);
        let numbers: Option<Vec<(i128, usize)>> =
            tokens.iter().map(|token| plain_number(token)).collect();
        let (measure, declaration, decimals, mut values): (_, _, _, Vec<i128>) =
            if let Some(numbers) = numbers {
                let decimals = numbers.iter().map(|(_, decimals)| *decimals).max()?;
                let sign =
                    if numbers.iter().all(|(_, own)| *own == decimals) { "==" } else { "<=" };
                let values = numbers
                    .iter()
                    .map(|(number, own)| number * 10_i128.pow((decimals - own) as u32));
                (
                    name.clone(),
                    (decimals > 0).then(|| format!("decimals({name}) {sign} {decimals}")),
                    decimals,
                    values.collect(),
                )
            } else {
                let lengths = tokens.iter().map(|token| token.len() as i128);
                (
                    format!("len({name})"),
                    Some(format!("{name} in [{}]", class(tokens)?)),
                    0,
                    lengths.collect(),
                )
            };
        values.sort_unstable();
        values.dedup();
        let span = Span::new(*values.first()?, *values.last()?);
        Some(Observed { measure, declaration, span, decimals, seen: (tokens.len(), values.len()) })
    }

    pub(super) fn is_whole(&self) -> bool {
        self.declaration.is_none()
    }

    pub(super) fn range(&self, purpose: Purpose) -> String {
        let Span { low, high } = self.span;
        // Among a few thousand values up to 10^9, the least is far from 1 only by chance.
        let is_by_chance =
            high - low >= 100 && low <= 8 * (high - low) / self.seen.1 as i128 && self.seen.1 >= 20;
        let low = match purpose {
            Purpose::Filtered if self.decimals == 0 => low.min(1),
            Purpose::Shrinking if self.decimals == 0 && is_by_chance => low.min(1),
            _ => low,
        };
        let shown =
            |value: i128| crate::spec::write::with_point(value, self.decimals, self.decimals);
        format!("{} <= {} <= {}", shown(low), self.measure, shown(high))
    }
}

/// The letters of some words, with runs as ranges. `None` if they are not all ASCII.
fn class(words: &[&str]) -> Option<String> {
    let mut is_used = [false; 256];
    words
        .iter()
        .flat_map(|word| word.bytes())
        .for_each(|letter| is_used[usize::from(letter)] = true);
    let letters: Vec<u8> = (0..=u8::MAX).filter(|&letter| is_used[usize::from(letter)]).collect();
    let one = |&letter: &u8| {
        format!("{}{}", if b"\\]-,".contains(&letter) { "\\" } else { "" }, letter as char)
    };
    let run = |run: &[u8]| match run {
        [first, _, .., last] => format!("{}-{}", *first as char, *last as char),
        _ => run.iter().map(one).collect(),
    };
    let runs = letters
        .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && a + 1 == *b);
    letters.iter().all(u8::is_ascii_graphic).then(|| runs.map(run).collect())
}
