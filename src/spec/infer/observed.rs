//! The kind and the range of one name, from its tokens.

use super::draft::Column;
use crate::spec::model::{Interval, with_point};
use std::collections::BTreeSet;

/// What a draft is for, which decides how far below the observed values it reaches.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// The user corrects the draft, so it has exactly what was seen.
    Reading,
    /// Counts go down to 1, and so do values where only chance kept them from it.
    Shrinking,
    /// All values go down to 1, since a validator refuses what is invalid.
    Filtered,
}

pub(super) struct Observed {
    /// How a constraint refers to its numeric value.
    pub(super) measure: String,
    /// The line that says what it is, unless it is a whole number.
    pub(super) declaration: Option<String>,
    pub(super) range: Interval,
    pub(super) decimals: usize,
    /// How many values were seen, and how many of them differ.
    pub(super) count: usize,
    pub(super) distinct: usize,
}

/// Parses a number as contests write it, into its digits and how many of them are decimals.
fn plain_number(token: &str) -> Option<(i128, usize)> {
    let (whole, fraction) = token.split_once('.').unwrap_or((token, ""));
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_plain = digits.starts_with(|c: char| c.is_ascii_digit())
        && (digits == "0" || !digits.starts_with('0'))
        && !token.ends_with('.');
    let is_short = digits.len() <= 19 && fraction.len() <= 15;
    let number: i128 = format!("{whole}{fraction}").parse().ok()?;
    (is_plain && is_short).then_some((number, fraction.len()))
}

impl Observed {
    pub(super) fn of(column: &Column) -> Option<Observed> {
        let (name, tokens) = (&column.text, &column.tokens);
        let numbers: Option<Vec<(i128, usize)>> =
            tokens.iter().map(|token| plain_number(token)).collect();
        let (mut measure, mut decimals) = (name.clone(), 0);
        let (declaration, values): (_, BTreeSet<i128>) = if let Some(numbers) = numbers {
            decimals = numbers.iter().map(|(_, decimals)| *decimals).max()?;
            let sign = if numbers.iter().all(|(_, own)| *own == decimals) { "==" } else { "<=" };
            let scaled =
                |(number, own): (i128, usize)| number * 10_i128.pow((decimals - own) as u32);
            let declaration = (decimals > 0).then(|| format!("decimals({name}) {sign} {decimals}"));
            (declaration, numbers.into_iter().map(scaled).collect())
        } else {
            measure = format!("len({name})");
            let lengths = tokens.iter().map(|token| token.len() as i128);
            (Some(format!("{name} in [{}]", letter_class(tokens)?)), lengths.collect())
        };
        let range = Interval::new(*values.first()?, *values.last()?);
        let (count, distinct) = (tokens.len(), values.len());
        Some(Observed { measure, declaration, range, decimals, count, distinct })
    }

    pub(super) fn is_whole(&self) -> bool {
        self.declaration.is_none()
    }

    pub(super) fn range_line(&self, purpose: Purpose) -> String {
        let Interval { low, high } = self.range;
        // Among a few thousand values up to 10^9, the least is far from 1 only by chance.
        let is_by_chance = high - low >= 100
            && low <= 8 * (high - low) / self.distinct as i128
            && self.distinct >= 20;
        let low = match purpose {
            Purpose::Filtered if self.decimals == 0 => low.min(1),
            Purpose::Shrinking if self.decimals == 0 && is_by_chance => low.min(1),
            _ => low,
        };
        let shown = |value: i128| with_point(value, self.decimals, self.decimals);
        format!("{} <= {} <= {}", shown(low), self.measure, shown(high))
    }
}

/// The letters of some words, with runs as ranges. `None` if they are not all ASCII.
pub(crate) fn letter_class(words: &[&str]) -> Option<String> {
    let mut is_used = [false; 256];
    words.concat().bytes().for_each(|letter| is_used[usize::from(letter)] = true);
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
