//! The tolerant reader: an offer as people save or paste it.

use super::field::{Field, end_after};
use super::limits::{self, Capacity};
use super::text::Text;
use super::{Offer, OfferError, Prices, Road, clean};
use crate::encoding::is_space;
use std::io::{self, Read};
use std::str::FromStr;

/// A longer word is no number of an offer, and is not read to its end.
const LONGEST_WORD: usize = 24;

impl Offer {
    /// Reads an offer, whatever white space separates its numbers and whether it is saved as
    /// UTF-8, Latin-1, UTF-16 or UTF-32.
    pub fn read(source: impl Read) -> Result<Offer, OfferError> {
        Offer::read_within(source, limits::EXTENDED)
    }

    pub(crate) fn read_within(source: impl Read, capacity: Capacity) -> Result<Offer, OfferError> {
        let mut words = Words { text: Text::new(source)?, word: String::new() };
        let [cities, count, gold, silver] = words.numbers(Field::header(capacity))?;
        // Past the contest's size the list grows with what is read, as the header may be wrong.
        let mut roads = Vec::with_capacity(count.min(limits::CONTEST.roads) as usize);
        loop {
            words.skip_space()?;
            let before = roads.len();
            let used = clean::read_roads(words.text.buffered(), cities, count as usize, &mut roads);
            words.text.skip_lines(used, roads.len() - before);
            if roads.len() == count as usize {
                break;
            }
            let fields = Field::road(roads.len() as u32 + 1, count, cities);
            let [from, to, gold, silver] = words.numbers(fields)?;
            roads.push(Road::new(from, to, gold, silver));
        }
        let place = words.advance()?;
        if !words.word.is_empty() {
            return Err(words.unexpected(place, end_after(count)));
        }
        Ok(Offer { cities, prices: Prices { gold, silver }, roads })
    }
}

impl FromStr for Offer {
    type Err = OfferError;

    fn from_str(text: &str) -> Result<Offer, OfferError> {
        Offer::read(text.as_bytes())
    }
}

/// The first few words of a file, read as tolerantly as an offer is and joined by spaces.
pub(crate) fn words_of(source: impl Read) -> io::Result<String> {
    let mut words = Words { text: Text::new(source)?, word: String::new() };
    let mut next = || words.advance().map(|_| words.word.clone());
    Ok([next()?, next()?, next()?].join(" "))
}

struct Words<R> {
    text: Text<R>,
    /// The current word; empty at the end of the input.
    word: String,
}

impl<R: Read> Words<R> {
    fn skip_space(&mut self) -> io::Result<()> {
        while self.text.next_if(is_space)?.is_some() {}
        Ok(())
    }

    /// Reads the next word, and returns its line and column.
    fn advance(&mut self) -> io::Result<(u64, u64)> {
        self.skip_space()?;
        let place = (self.text.line, self.text.column);
        self.word.clear();
        while self.word.len() <= LONGEST_WORD
            && let Some(c) = self.text.next_if(|c| !is_space(c))?
        {
            self.word.push(c);
        }
        Ok(place)
    }

    fn numbers(&mut self, fields: [Field; 4]) -> Result<[u32; 4], OfferError> {
        let mut values = [0; 4];
        for (value, field) in values.iter_mut().zip(fields) {
            let place = self.advance()?;
            let number = self.word.parse().ok().filter(|_| self.word.len() <= LONGEST_WORD);
            *value = number
                .and_then(|number| field.accept(number))
                .ok_or_else(|| self.unexpected(place, field.to_string()))?;
        }
        Ok(values)
    }

    fn unexpected(&self, (line, column): (u64, u64), expected: String) -> OfferError {
        let found = match self.word.len() {
            0 => "the end of the file".to_owned(),
            1..=LONGEST_WORD => format!("{:?}", self.word),
            _ => format!("{:?}...", self.word),
        };
        OfferError::Syntax { line, column, message: format!("expected {expected}, found {found}") }
    }
}
