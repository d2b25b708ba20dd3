//! Families at an extreme of the values, the connectivity or the running time.

pub(super) mod collisions;
pub(super) mod disconnected;
pub(super) mod extremes;
pub(super) mod last_road;
pub(super) mod long_path;
pub(super) mod long_probes;
pub(super) mod loops;
pub(super) mod staircase;
pub(super) mod star;
pub(super) mod ties;
pub(super) mod tournament;
