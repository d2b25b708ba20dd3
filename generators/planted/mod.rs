//! Families built around a known, unique optimum, so that losing the wrong road changes the answer.

pub(super) mod curves;
pub(super) mod herd;
pub(super) mod landmark;
pub(super) mod latecomers;
pub(super) mod longest_file;
pub(super) mod needles;
pub(super) mod rank;
pub(super) mod round_answers;
pub(super) mod sample;
pub(super) mod twins;
