//! Gift's part in the reports.

use super::other_problem::FAILS_THE_SAMPLE;
use super::{explanation, speeds};
use crate::record::{Failure, ProblemUsed};
use crate::report::text::counted;
use crate::report::{Presenter, TEXT_PRESENTER};

static GIFT_PRESENTER: Presenter = Presenter {
    size_symbol: "M",
    size_axis: speeds::SIZE_AXIS,
    size,
    // Two lines come before the roads.
    lines: |extent| extent.amount().saturating_add(2),
    line_name: "road",
    wrong_problem_note: Some(FAILS_THE_SAMPLE),
    explain: |failure| explanation::of_failure(failure).unwrap_or_default(),
    compare: speeds::compare,
    guide: speeds::GUIDE,
};

/// The presenter for the problem that a record names. A record of Gift names none.
pub(crate) fn presenter_of(problem: Option<&ProblemUsed>) -> &'static Presenter {
    if problem.is_none() { &GIFT_PRESENTER } else { &TEXT_PRESENTER }
}

fn size(failure: &Failure) -> String {
    let extent = failure.shown.extent;
    let cities = counted(extent.cities.unwrap_or(0).into(), "city");
    format!("{cities} and {}", counted(extent.amount() as u64, "road"))
}
