//! Haskell: the modules beside the source, as GHC finds them.

use super::{BuildResult, Compiled, Compiler};

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    let steps = compiler.compile(&[])?.stdout;
    // A step reads `[1 of 2] Compiling Name ( Name.hs, Name.o )`.
    let stems = steps.lines().filter_map(|line| line.split_once(" ( ")?.1.split_once(".hs, "));
    Ok(Compiled::depending_on(stems.map(|(stem, _)| format!("{stem}.hs").into())))
}
