//! The sizes of cases, and how the tests of one input share its tokens or a sum.

use super::draw::{spread, weighted};
use crate::names::NameError;
use crate::rng::{SeededRng, choose};
use crate::spec::model::LARGEST;

/// No input has more tokens than this. Four letters count as a token.
pub(super) const MAX_TOKENS: i128 = 12_000_000;
/// An input of many tests that no sum limits gets this many tokens.
pub(super) const USUAL_TOKENS: i128 = 2_000_000;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) enum Size {
    #[default]
    Tiny,
    Small,
    Medium,
    Max,
}

impl Size {
    pub(crate) const ALL: [Size; 4] = [Size::Tiny, Size::Small, Size::Medium, Size::Max];

    pub(crate) fn name(self) -> &'static str {
        ["tiny", "small", "medium", "max"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Result<Size, NameError> {
        let found = Size::ALL.into_iter().find(|size| size.name() == name);
        found.ok_or_else(|| NameError::unknown("size", name, Size::ALL.map(Size::name).into_iter()))
    }

    /// How far above its least a count may go, and the tokens of the whole case.
    pub(super) fn headroom(self, rng: &mut SeededRng) -> (i128, i128) {
        match self {
            Size::Tiny => (choose(rng, &[1, 2, 3, 3, 4, 4, 5, 6, 7, 8]), 150),
            Size::Small => (10 + spread(rng, 60), 1_500),
            Size::Medium => (200 + spread(rng, 4_000), 25_000),
            Size::Max => (LARGEST, MAX_TOKENS),
        }
    }
}

/// How many tests an input has, and which of them are large.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TestSplit {
    One,
    Few,
    Most,
    LargeThenSmall,
    SmallThenLarge,
}

impl TestSplit {
    pub(super) fn any(rng: &mut SeededRng) -> TestSplit {
        use TestSplit::*;
        weighted(rng, &[(4, One), (3, Few), (3, Most), (1, LargeThenSmall), (1, SmallThenLarge)])
    }

    /// The part of `spare` that falls to one row.
    pub(super) fn share(self, spare: i128, row: usize, rows: usize) -> i128 {
        let (large, others) =
            (if self == TestSplit::LargeThenSmall { 0 } else { rows - 1 }, rows as i128 - 1);
        let small = (spare / (8 * others + 1)).min(12);
        match self {
            TestSplit::LargeThenSmall | TestSplit::SmallThenLarge if row == large => {
                spare - small * others
            }
            TestSplit::LargeThenSmall | TestSplit::SmallThenLarge => small,
            _ => spare / rows as i128 + i128::from((row as i128) < spare % rows as i128),
        }
    }
}
