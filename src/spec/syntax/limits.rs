//! Limits that no real problem comes near, and that keep every step quick.

pub(super) const MAX_BYTES: usize = 64 << 10;
pub(super) const MAX_DEPTH: usize = 6;
pub(super) const MAX_NAMES: usize = 100;
pub(super) const MAX_RULES: usize = 1_500;
pub(super) const MAX_DECIMALS: u32 = 18;
pub(super) const TOO_LARGE: &str = "numbers go up to 10^36, with at most 18 decimals; describe a longer one as a string, with x in [0-9] and len(x)";
