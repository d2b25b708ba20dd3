//! Everything that a family is written with.

pub(super) use super::blocks::curve::{Curve, Profile};
pub(super) use super::blocks::draft::Draft;
pub(super) use super::blocks::ladder::Ladder;
pub(super) use super::blocks::needle::{Needle, Stance};
pub(super) use super::blocks::order::{Ends, FileOrder, Labels};
pub(super) use super::blocks::parts::{Parts, any_pair, distinct_pair};
pub(super) use super::blocks::weights::{Coins, Palette, Stairs, any_prices, road};
pub(super) use super::size::Dimensions;
pub(super) use crate::gift::offer::limits::MAX_VALUE;
pub(super) use crate::gift::offer::{Prices, Road};
pub(super) use crate::rng::SeededRng;
pub(super) use crate::shapes::{Container, Key, Shape};
