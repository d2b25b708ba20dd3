//! Haskell: the modules beside the source, as GHC finds them.

use super::compile::{Compiled, Compiler};
use anyhow::Result;
use std::path::PathBuf;

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let steps = compiler.run(compiler.recipe.language.compile, &[])?.require()?.stdout;
    // As in `[1 of 2] Compiling Name ( Name.hs, Name.o )`.
    let source = |line: &str| {
        Some(PathBuf::from(line.split_once(" ( ")?.1.split_once(".hs, ")?.0.to_owned() + ".hs"))
    };
    Ok(Compiled { reads: steps.lines().filter_map(source).collect(), ..Compiled::default() })
}
