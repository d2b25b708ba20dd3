//! The fast path of the reader: whole lines that are exactly `x y g s` and a line feed.
//!
//! It never reports an error. At anything unusual it stops, and the tolerant reader goes on.

use super::Road;
use super::limits::MAX_VALUE;

/// Room for the longest clean line and for the loads that overshoot it.
const WINDOW: usize = 64;

/// The four numbers of a line, and its length with the line feed.
type Line = ([u64; 4], usize);

/// Appends the clean lines at the start of `bytes` to `roads`, until it holds `count` of them.
/// Returns the number of bytes used.
pub(super) fn read_roads(bytes: &[u8], cities: u32, count: usize, roads: &mut Vec<Road>) -> usize {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") {
        // SAFETY: the processor has the two features that the function is compiled for.
        #[allow(unsafe_code)]
        return unsafe { avx2::read_roads(bytes, cities, count, roads) };
    }
    read_with(line, bytes, cities, count, roads)
}

#[inline(always)]
fn read_with(
    line: impl Fn(&[u8; WINDOW]) -> Option<Line>,
    bytes: &[u8],
    cities: u32,
    count: usize,
    roads: &mut Vec<Road>,
) -> usize {
    let within = |value: u64, max: u32| value.wrapping_sub(1) < u64::from(max);
    let mut rest = bytes;
    while roads.len() < count
        && let Some(([from, to, gold, silver], length)) = rest.first_chunk().and_then(&line)
        && within(from, cities)
        && within(to, cities)
        && within(gold, MAX_VALUE)
        && within(silver, MAX_VALUE)
    {
        roads.push(Road::new(from as u32, to as u32, gold as u32, silver as u32));
        rest = &rest[length..];
    }
    bytes.len() - rest.len()
}

/// Reads a digit at a time, on any processor. A missing number reads as 0, which is out of range.
fn line(window: &[u8; WINDOW]) -> Option<Line> {
    let mut values = [0; 4];
    let mut at = 0;
    for (value, separator) in values.iter_mut().zip(*b"   \n") {
        for digit in window[at..].iter().take(10).take_while(|byte| byte.is_ascii_digit()) {
            *value = *value * 10 + u64::from(digit - b'0');
            at += 1;
        }
        if window[at] != separator {
            return None;
        }
        at += 1;
    }
    Some((values, at))
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use super::{Line, Road, WINDOW};
    use std::arch::x86_64::*;

    /// From offset `n` on, the shuffle that moves `n` bytes to the end of 16 and clears the rest.
    const RIGHT_ALIGN: &[u8; 32] =
        b"\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\x80\
          \x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f";

    #[target_feature(enable = "avx2,bmi1")]
    pub(super) fn read_roads(bytes: &[u8], cities: u32, count: usize, to: &mut Vec<Road>) -> usize {
        super::read_with(|window| line(window), bytes, cities, count, to)
    }

    /// Finds the separators of a line all at once, then converts its numbers side by side.
    #[inline]
    #[target_feature(enable = "avx2,bmi1")]
    fn line(window: &[u8; WINDOW]) -> Option<Line> {
        let mut others: u64 = 0;
        for half in [0, 32] {
            let bytes = _mm256_set_m128i(load(window, half + 16)?, load(window, half)?);
            // The sum wraps, so that the digits become the ten lowest signed bytes.
            let shifted = _mm256_add_epi8(bytes, _mm256_set1_epi8(0x50));
            let other = _mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(i8::MIN + 9));
            others |= u64::from(_mm256_movemask_epi8(other) as u32) << half;
        }
        let mut next_end = || {
            let end = others.trailing_zeros() as usize;
            others &= others.wrapping_sub(1);
            end
        };
        let (x, y, g, s) = (next_end(), next_end(), next_end(), next_end());
        let lengths = [x, y.wrapping_sub(x + 1), g.wrapping_sub(y + 1), s.wrapping_sub(g + 1)];
        if (lengths[0] | lengths[1]) > 7 || (lengths[2] | lengths[3]) > 15 {
            return None;
        }
        if window[x] != b' ' || window[y] != b' ' || window[g] != b' ' || window[s] != b'\n' {
            return None;
        }
        let digits = |start, length| {
            Some(_mm_shuffle_epi8(load(window, start)?, load(RIGHT_ALIGN, length)?))
        };
        let cities = _mm_unpackhi_epi64(digits(0, lengths[0])?, digits(x + 1, lengths[1])?);
        let coins = _mm256_set_m128i(digits(g + 1, lengths[3])?, digits(y + 1, lengths[2])?);
        // In each half: the upper and lower eight digits of a metal, then the two cities.
        let packed = _mm256_packus_epi32(fours(coins), fours(_mm256_set_m128i(cities, cities)));
        let eights = _mm256_madd_epi16(packed, _mm256_set1_epi32(1 << 16 | 10_000));
        let whole = |pair: i64| u64::from(pair as u32) * 100_000_000 + (pair as u64 >> 32);
        let ends = _mm256_extract_epi64::<1>(eights) as u64;
        let gold = whole(_mm256_extract_epi64::<0>(eights));
        let silver = whole(_mm256_extract_epi64::<2>(eights));
        Some(([u64::from(ends as u32), ends >> 32, gold, silver], s + 1))
    }

    /// The value of each run of four ASCII digits.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn fours(digits: __m256i) -> __m256i {
        let values = _mm256_and_si256(digits, _mm256_set1_epi8(0x0F));
        let pairs = _mm256_maddubs_epi16(values, _mm256_set1_epi16(1 << 8 | 10));
        _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 100))
    }

    /// Compiles to one unaligned load, with no raw pointer.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(bytes: &[u8], at: usize) -> Option<__m128i> {
        let wide = u128::from_le_bytes(*bytes.get(at..)?.first_chunk()?);
        Some(_mm_set_epi64x((wide >> 64) as i64, wide as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        #[test]
        fn both_line_readers_take_the_same_roads(
            text in "([0-9]{0,7} [0-9]{1,2} [0-9]{1,10} [0-9]{1,9}[\n\n\n\n\r /:]){1,6}"
        ) {
            let bytes = [text.as_bytes(), &[b'x'; WINDOW]].concat();
            let (mut chosen, mut portable) = (Vec::new(), Vec::new());
            let used = read_roads(&bytes, 1_000_000, 5, &mut chosen);
            prop_assert_eq!(used, read_with(line, &bytes, 1_000_000, 5, &mut portable));
            prop_assert_eq!(chosen, portable);
        }
    }
}
