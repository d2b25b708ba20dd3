//! The builds of one program, as subjects.

use crate::engine::subject::Subject;

/// The note for a program that has no checked build.
pub(super) const SKIPPED: &str = "it was not checked for undefined behaviour, since it does not build or start \
    with the sanitizers here; --sanitize shows why, and --no-checked-build ends this remark";

#[derive(Clone, Copy)]
pub(crate) struct Builds<'a> {
    pub(crate) plain: &'a Subject<'a>,
    /// The build with checks, whose reports have no stack trace.
    pub(crate) quick: &'a Subject<'a>,
    /// The same with traces, for the one input that a report shows.
    pub(crate) traced: &'a Subject<'a>,
    /// Whether its only check is for conversions that lose bits.
    pub(crate) is_for_narrowing: bool,
}
