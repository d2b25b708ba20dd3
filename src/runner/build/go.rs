//! Go: one file alone, or else as a part of its module.

use super::compile::{Compiled, Compiler, or_else};
use crate::runner::environment::{cache_home, path_in};
use anyhow::Result;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Lists the sources of every package that is not the standard library's.
const LISTING: &str = "-f={{if not .Standard}}{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}{{end}}";

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let source = &compiler.recipe.source;
    let environment = own_directories(compiler)?;
    let run = |words: &[&str], extra: &[OsString], directory: &Path| {
        let mut tool = compiler.tool(words, extra);
        tool.directory = directory.to_owned();
        tool.environment.extend(environment.clone());
        tool.run(compiler.cancel)?.require()
    };
    let build = |target: &str, directory: &Path| {
        run(&["{tool}", "build", "{flags}", "-o", "{dir}/solution", target], &[], directory)?;
        let listing = ["{tool}", "list", "{flags}", target];
        let files = run(&listing, &["-deps".into(), LISTING.into()], directory)?.stdout;
        let reads = files.lines().filter(|line| !line.is_empty()).map(PathBuf::from).collect();
        Ok(Compiled { reads, ..Compiled::default() })
    };
    let alone = build("{source}", compiler.directory);
    let Some(manifest) = source.above("go.mod") else { return alone };
    or_else(alone, || {
        let mut compiled =
            or_else(build("{original}", source.home()), || build(".", source.home()))?;
        compiled.reads.push(manifest);
        Ok(compiled)
    })
}

/// Go cannot build without a cache, so a user with no home that can be written gets ours.
fn own_directories(compiler: &Compiler) -> Result<Vec<(OsString, OsString)>> {
    let cache = path_in("GOCACHE").or_else(|| Some(cache_home()?.join("go-build")));
    let is_usable = |path: &Path| {
        let nearest = path.ancestors().find(|above| above.exists());
        path.is_absolute()
            && nearest.is_some_and(|directory| tempfile::tempfile_in(directory).is_ok())
    };
    if cache.as_deref().is_some_and(is_usable) {
        return Ok(Vec::new());
    }
    let shelf = compiler.cache.shelf("go")?;
    let mut variables = vec![("GOCACHE".into(), shelf.join("cache").into())];
    variables.extend(path_in("GOPATH").is_none().then(|| ("GOPATH".into(), shelf.into())));
    Ok(variables)
}
