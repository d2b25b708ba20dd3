//! Pascal: units and include files, as the compiler finds them.

use super::compile::{Compiled, Compiler};
use anyhow::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let words = compiler.recipe.language.compile;
    let mut home = compiler.recipe.source.home().to_owned();
    if home.to_string_lossy().contains('"') {
        // The compiler copies the path into a linker script without escaping it.
        let link = compiler.directory.join("home");
        std::os::unix::fs::symlink(std::mem::replace(&mut home, link.clone()), link)?;
    }
    let search =
        ["-Fu", "-Fi"].map(|option| OsString::from_iter([option.as_ref(), home.as_os_str()]));
    compiler.in_dialects(|dialect| {
        let dialect = &[dialect, &search].concat();
        compiler.run(words, dialect)?.require()?;
        // Its list of files would bury any error, so it is asked for only now.
        let listing = compiler.run(&[words, &["-B", "-vt"]].concat(), dialect)?.require()?.stdout;
        let found = |line: &str| -> Option<PathBuf> {
            let name = line.split_once("Searching file ")?.1.strip_suffix("... found")?;
            Path::new(name).canonicalize().ok()
        };
        Ok(Compiled { reads: listing.lines().filter_map(found).collect(), ..Compiled::default() })
    })
}
