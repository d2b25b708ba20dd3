//! Compiles the user's source, and C files of ours, without linking them.

use crate::runner::build::{BuildResult, Compiler, Role};
use std::ffi::OsString;

const COMMAND: &str = "{tool} -iquote {original_dir} {flags} -idirafter {dir}/fallback \
    -MD -MF {dir}/solution.d {source}";

/// Runs the compiler on the source as far as the flags in `goal` say, and returns its messages.
pub(super) fn compile_source(
    compiler: &Compiler,
    extra: &[OsString],
    goal: &str,
) -> BuildResult<String> {
    let extra =
        [extra, &["-iquote".into(), compiler.recipe.source.real_directory().into()]].concat();
    // Helpers write <testlib.h> as often as "testlib.h".
    let is_helper = compiler.recipe.options.role != Role::Candidate;
    let nearby = if is_helper { "-idirafter {original_dir} -idirafter ." } else { "" };
    Ok(compiler.run(&format!("{COMMAND} {goal} {nearby}"), &extra)?.messages)
}

/// Makes `NAME.o` from C of ours.
pub(super) fn compile_own(compiler: &Compiler, name: &str, text: &str) -> BuildResult<()> {
    compiler.write(&format!("{name}.c"), text)?;
    compiler
        .run(&format!("{{tool}} -O2 -x c -c {{dir}}/{name}.c -o {{dir}}/{name}.o"), &[])
        .map(drop)
}
