//! Go: one file alone, or else as a part of its module.

use super::{BuildResult, Compiled, Compiler, or_else, tool};
use crate::runner::environment::{cache_home, path_in};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Lists the sources of every package that is not the standard library's.
const LISTING: &str = "-f={{if not .Standard}}{{range .GoFiles}}{{$.Dir}}/{{.}}\n{{end}}{{end}}";

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    let source = &compiler.recipe.source;
    let environment = cache_variables(compiler)?;
    let build = |target: &str, directory: &Path| {
        let run = |template: &str, extra: &[OsString]| {
            let mut job = compiler.job(&format!("{template} {target}"), extra);
            job.directory = Some(directory.into());
            job.environment.extend(environment.clone());
            tool::run(job, compiler.cancel)
        };
        run("{tool} build {flags} -o {dir}/solution", &[])?;
        let files = run("{tool} list {flags}", &["-deps".into(), LISTING.into()])?.stdout;
        Ok(Compiled::depending_on(files.lines().filter(|line| !line.is_empty()).map(PathBuf::from)))
    };
    let alone = build("{source}", compiler.draft.path());
    let Some(manifest) = source.find_above("go.mod") else { return alone };
    or_else(alone, || {
        let directory = source.directory();
        let mut compiled = or_else(build("{original}", directory), || build(".", directory))?;
        compiled.dependencies.push(manifest);
        Ok(compiled)
    })
}

/// Go cannot build without a cache, so a user who has none that can be written gets one of ours.
fn cache_variables(compiler: &Compiler) -> anyhow::Result<Vec<(OsString, OsString)>> {
    let cache = path_in("GOCACHE").or_else(|| Some(cache_home()?.join("go-build")));
    let is_usable = |path: &Path| {
        let nearest = path.ancestors().find(|above| above.exists());
        path.is_absolute() && nearest.is_some_and(|above| tempfile::tempfile_in(above).is_ok())
    };
    if cache.as_deref().is_some_and(is_usable) {
        return Ok(Vec::new());
    }
    let ours = compiler.cache.subdirectory("go")?;
    let mut variables = vec![("GOCACHE".into(), ours.join("cache").into())];
    variables.extend(path_in("GOPATH").is_none().then(|| ("GOPATH".into(), ours.into())));
    Ok(variables)
}
