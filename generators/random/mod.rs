//! Families that leave the answer to chance.

pub(super) mod dense;
pub(super) mod few_values;
pub(super) mod sparse;
pub(super) mod trade_off;
pub(super) mod uniform;
