//! Families built around a known, unique optimum, so that losing the wrong road changes the answer.

pub(super) mod bridge;
pub(super) mod crowd;
pub(super) mod decoy;
pub(super) mod herd;
pub(super) mod landmark;
pub(super) mod latecomers;
pub(super) mod longest_file;
pub(super) mod near_ties;
pub(super) mod needle;
pub(super) mod parallel;
pub(super) mod plateau;
pub(super) mod rank;
pub(super) mod ridge;
pub(super) mod round_answers;
pub(super) mod rugged;
pub(super) mod sample;
pub(super) mod tree;
pub(super) mod twins;
