//! Builds a C or C++ program again, with checks that run as it does.

use super::builder::language_states;
use super::embedded::CHECKED_SHIFT;
use super::options::Checks;
use super::{Builder, Role, Source};
use crate::runner::code::shifts::with_checked_shifts;
use crate::runner::{Cancel, Program};

impl Builder {
    pub(super) fn with_checks(&self, checks: Checks) -> Builder {
        let mut builder = self.clone();
        builder.options.checks = checks;
        builder
    }

    /// The program's checked build, or `None` if it does not build with the sanitizers.
    pub(crate) fn checked_build(&self, program: &Program, cancel: Cancel) -> Option<Program> {
        let builder = self.with_checks(Checks::Reporting);
        let with_shifts = || {
            let source = Source::of(program).filter(|it| it.language.id == "cpp")?;
            let text = with_checked_shifts(std::str::from_utf8(&source.bytes).ok()?)?;
            let bytes = format!("{CHECKED_SHIFT}{text}").into_bytes();
            builder.build_source(Source { bytes, ..source }, cancel).ok()
        };
        let rewritten = (self.options.role == Role::Reference).then(with_shifts).flatten();
        rewritten.or_else(|| builder.rebuild(program, cancel))
    }

    /// A build that reports each implicit conversion that loses bits. Only Clang can make it.
    pub(crate) fn narrowing_build(&self, program: &Program, cancel: Cancel) -> Option<Program> {
        let mut builder = self.with_checks(Checks::Narrowing);
        let language = program.build_info.as_ref()?.language;
        let toolchain = self.languages[language.id].toolchain.get()?.as_ref().ok()?;
        if toolchain.is_gcc() {
            let clang = language.tools.iter().find(|tool| tool.starts_with("clang"))?;
            builder.options.compilers.push(clang.parse().ok()?);
            builder.languages = language_states();
        }
        builder.rebuild(program, cancel)
    }
}
