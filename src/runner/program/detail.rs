//! How much a checked build looks for and says, which its environment decides.

use super::Program;
use crate::runner::environment::ASAN_OPTIONS;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Subtractions of pointers are not checked, since that makes a long vector four times as slow.
    Least,
    /// Everything is checked, but a report names no function, since that takes a tenth of a second.
    AllChecks,
    /// Each report has a stack trace with the lines of the source.
    Traces,
}

impl Program {
    pub(crate) fn with_detail(&self, detail: Detail) -> Program {
        let pairs = u8::from(detail != Detail::Least);
        let traces = u8::from(detail == Detail::Traces);
        let asan =
            format!("{ASAN_OPTIONS}:detect_invalid_pointer_pairs={pairs}:symbolize={traces}");
        let ubsan = format!("print_stacktrace={traces}:symbolize={traces}");
        let mut program = self.clone();
        let variables = [("ASAN_OPTIONS", asan), ("UBSAN_OPTIONS", ubsan)];
        program.job.environment.extend(variables.map(|(name, value)| (name.into(), value.into())));
        program
    }
}
