//! When two outputs count as the same. A new way of comparing is a field of [`Comparison`].

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Comparison {
    pub(crate) tolerance: Option<Tolerance>,
    pub(crate) ignores_case: bool,
    pub(crate) compares_white_space: bool,
    /// Whether `nan` is a word like any other. Otherwise it is a number that matches nothing.
    pub(crate) takes_nan_as_word: bool,
}

/// A number is right if it is within either error.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tolerance {
    pub(crate) absolute: f64,
    pub(crate) relative: f64,
}

impl Tolerance {
    pub(crate) fn either(error: f64) -> Tolerance {
        Tolerance { absolute: error, relative: error }
    }
}

/// A token, and the byte at which it starts.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a [u8],
    pub(super) at: usize,
}

pub(super) fn tokens(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|byte| byte.is_ascii_whitespace() || *byte == 0x0B).filter(|token| !token.is_empty())
}

/// The tokens, and then an empty one where the last of them ends.
fn located_tokens(whole: &[u8]) -> impl Iterator<Item = Token<'_>> {
    let locate = |text| Token { text, at: <[u8]>::as_ptr(text).addr() - whole.as_ptr().addr() };
    tokens(whole).map(locate).chain([Token { text: &[], at: whole.trim_ascii_end().len() }])
}

pub(super) fn number<T: std::str::FromStr>(token: &[u8]) -> Option<T> {
    std::str::from_utf8(token).ok()?.parse().ok()
}

impl Comparison {
    /// A comparison that accepts whatever either of the two does.
    pub(crate) fn or(self, other: Comparison) -> Comparison {
        let wider = |a: Tolerance, b: Tolerance| Tolerance {
            absolute: a.absolute.max(b.absolute),
            relative: a.relative.max(b.relative),
        };
        Comparison {
            tolerance: self.tolerance.into_iter().chain(other.tolerance).reduce(wider),
            ignores_case: self.ignores_case || other.ignores_case,
            compares_white_space: self.compares_white_space && other.compares_white_space,
            takes_nan_as_word: self.takes_nan_as_word || other.takes_nan_as_word,
        }
    }

    fn matches(self, expected: &[u8], got: &[u8]) -> bool {
        let numbers = |tolerance| Some((tolerance, number::<f64>(expected)?, number::<f64>(got)?));
        match self.tolerance.and_then(numbers) {
            Some((_, _, got)) if got.is_nan() && !self.takes_nan_as_word => false,
            Some((Tolerance { absolute, relative }, expected, got)) if expected.is_finite() => {
                // The slack keeps a difference of exactly the tolerance within it.
                (expected - got).abs() <= absolute.max(relative * expected.abs()) * (1.0 + 1e-9)
            }
            _ => expected == got || (self.ignores_case && expected.eq_ignore_ascii_case(got)),
        }
    }

    pub(super) fn first_difference<'a>(
        self,
        expected: &'a [u8],
        got: &'a [u8],
    ) -> Option<(Token<'a>, Token<'a>)> {
        located_tokens(expected)
            .zip(located_tokens(got))
            .find(|(a, b)| !self.matches(a.text, b.text))
    }
}
