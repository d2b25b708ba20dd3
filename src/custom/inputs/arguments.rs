//! A generator's arguments, with `{seed}` and `{1..50}` in them.

use crate::rng::{SeededRng, choose};
use anyhow::{Result, ensure};
use rand::RngExt;

/// Over this many cases, a range widens from its least value to the whole of it.
pub(crate) const RAMP: u64 = 60;

enum Piece {
    Text(String),
    Seed,
    /// The number that is drawn for the range with this index.
    Drawn(usize),
}

pub(crate) struct Arguments {
    words: Vec<Vec<Piece>>,
    ranges: Vec<(i64, i64)>,
}

impl Arguments {
    pub(super) fn parse(given: &[String]) -> Result<Arguments> {
        let mut arguments = Arguments { words: Vec::new(), ranges: Vec::new() };
        for word in given {
            arguments.add_word(word)?;
        }
        Ok(arguments)
    }

    pub(super) fn has_seed(&self) -> bool {
        self.words.iter().flatten().any(|piece| matches!(piece, Piece::Seed))
    }

    fn add_word(&mut self, word: &str) -> Result<()> {
        let mut parts = word.split('{');
        let mut pieces = vec![Piece::Text(parts.next().unwrap_or_default().to_owned())];
        for part in parts {
            let (inside, rest) = part.split_once('}').unwrap_or(("", part));
            let (low, high) = inside.split_once("..").unwrap_or_default();
            if let Some((low, high)) = integer(low).zip(integer(high)) {
                ensure!(low <= high, "the range {{{inside}}} is empty; write {{{high}..{low}}}");
                pieces.push(Piece::Drawn(self.ranges.len()));
                self.ranges.push((low, high));
            } else if inside == "seed" {
                pieces.push(Piece::Seed);
            } else {
                pieces.push(Piece::Text(format!("{{{part}")));
                continue;
            }
            pieces.push(Piece::Text(rest.to_owned()));
        }
        self.words.push(pieces);
        Ok(())
    }

    pub(super) fn filled(&self, seed: u32, draws: &[i64]) -> Vec<String> {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Seed => seed.to_string(),
            Piece::Drawn(at) => draws[*at].to_string(),
        };
        self.words.iter().map(|word| word.iter().map(text).collect()).collect()
    }

    pub(super) fn largest(&self) -> Vec<i64> {
        self.ranges.iter().map(|(_, high)| *high).collect()
    }

    /// Draws the numbers for the generator's case number `ordinal`: small ones first, then any.
    ///
    /// Saved case ids such as `gen-17` depend on them, so only `SeededRng`'s stable methods are used.
    pub(crate) fn draw(&self, rng: &mut SeededRng, ordinal: u64) -> Vec<i64> {
        let draw = |&(low, high): &(i64, i64)| {
            let span = high.abs_diff(low);
            let opened = (span as f64).powf(ordinal as f64 / RAMP as f64) as u64;
            let most = opened.saturating_sub(1).max(ordinal / 2).min(span);
            let offset = match rng.between(0, 15) {
                0 => most,
                1..8 if ordinal >= RAMP => rng.spread_up_to(most),
                _ => rng.up_to(most),
            };
            low.wrapping_add_unsigned(offset)
        };
        self.ranges.iter().map(draw).collect()
    }

    /// Draws numbers that are no larger than these, and mostly much smaller.
    pub(crate) fn lower(&self, rng: &mut SeededRng, draws: &[i64]) -> Vec<i64> {
        let lower = |(&(low, _), &drawn): (&(i64, i64), &i64)| {
            let most = drawn.abs_diff(low);
            let offsets = [most, rng.random_range(0..=most), rng.spread_up_to(most)];
            low.wrapping_add_unsigned(choose(rng, &offsets))
        };
        self.ranges.iter().zip(draws).map(lower).collect()
    }
}

/// Parses an integer, which may be written as `2e5`.
fn integer(text: &str) -> Option<i64> {
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    digits.parse::<i64>().ok()?.checked_mul(10_i64.checked_pow(power.parse().ok()?)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Arguments {
        Arguments::parse(&shell_words::split(line).unwrap()).unwrap()
    }

    #[test]
    fn the_seed_goes_where_it_is_asked_for() {
        assert_eq!(parse("-n={1..2e5} {x} {").filled(7, &[3]), ["-n=3", "{x}", "{"]);
        assert!(parse("-s={seed}").has_seed() && !parse("{1..2} seed").has_seed());
        assert_eq!(parse("s{seed}{-5..5} a").filled(7, &[-3]), ["s7-3", "a"]);
    }

    #[test]
    fn small_numbers_come_first_and_all_come_in_time() {
        let arguments = parse("{1..50} {-9e18..9e18}");
        let draw = |seed| arguments.draw(&mut SeededRng::new("echo", seed), seed);
        // Saved case ids depend on these very numbers.
        assert_eq!(draw(17), [9, -8_999_999_999_999_845_027]);
        assert_eq!(draw(99), [39, 4_295_225_595_848_055_497]);
        let drawn: Vec<i64> = (1..2000).map(|seed| draw(seed)[0]).collect();
        assert!(drawn[..8].iter().all(|&n| n <= 5));
        assert_eq!(std::collections::BTreeSet::from_iter(drawn), (1..=50).collect());
    }
}
