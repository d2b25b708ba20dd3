//! What a wrong number says of the type that held it.

/// Whether `got` is what 32 bits, signed or not, make of a `whole` that does not fit them.
pub(crate) fn wraps_to(whole: i128, got: i128) -> bool {
    whole != got && [i128::from(whole as i32), i128::from(whole as u32)].contains(&got)
}

/// Whether `got` is a double near an `exact` number that needs more bits than a double has. It may
/// have been rounded a few times, as a sum of two products is.
pub(crate) fn rounds_to(exact: i128, got: i128) -> bool {
    let bits = exact.unsigned_abs().max(1).ilog2() + 1;
    let spacing = 1_i128 << bits.saturating_sub(f64::MANTISSA_DIGITS);
    spacing > 1 && got != exact && got % spacing == 0 && got.abs_diff(exact) <= 2 * spacing as u128
}

pub(crate) const WRAPPED: &str = "the answer wrapped to 32 bits; compute and print it in 64";
