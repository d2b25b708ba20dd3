//! Pascal: units and include files, as the compiler finds them.

use super::{BuildResult, Compiled, Compiler};
use std::ffi::OsString;

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    let mut units = compiler.recipe.source.directory().to_owned();
    if units.to_string_lossy().contains('"') {
        // The compiler copies the path into a linker script without escaping it.
        std::os::unix::fs::symlink(&units, compiler.file("units"))?;
        units = compiler.file("units");
    }
    let search = ["-Fu", "-Fi"].map(|flag| OsString::from_iter([flag.as_ref(), units.as_os_str()]));
    compiler.in_dialects(|dialect| {
        let extra = &[dialect, &search].concat();
        compiler.compile(extra)?;
        // The list of files would bury any error, so a second run asks for it.
        let listing =
            compiler.run(&format!("{} -B -vt", compiler.recipe.language.compile), extra)?;
        let searches = listing.stdout.lines().filter_map(|line| line.split_once("Searching file "));
        let found = searches.filter_map(|(_, rest)| rest.strip_suffix("... found"));
        Ok(Compiled::depending_on(found.flat_map(std::fs::canonicalize)))
    })
}
