//! The tables and plots of a benchmark on Gift.

mod plots;
mod points;
mod tables;

pub(super) use plots::SIZE_AXIS;

use crate::record::Judged;
use crate::record::speeds::Timing;
use crate::report::comparison::Comparison;
use points::Points;

pub(super) const GUIDE: &str = "Times are medians, ± is half the range of the middle half of the samples, and ratios are to `fast`. \
    Ranks go by the slowest of the families in the ranking. \
    Growth is measured with N fixed, between the two largest such sizes, on the family where it is steepest. \
    A dash is a size that was not timed, being past a solver's reach or the time limit. \
    A yes to the limit holds for the inputs timed, and needs every family that was timed at 50,000 roads.";

pub(super) fn compare(timings: &[&Timing], candidates: &[Judged]) -> Comparison {
    let points = Points::of(timings);
    Comparison {
        summary: vec![tables::ranking(&points), tables::against_the_limit(&points, candidates)],
        charts: plots::charts(&points),
        caption: plots::caption(&points),
        details: tables::details(&points),
    }
}

#[cfg(test)]
mod tests;
