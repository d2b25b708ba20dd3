//! Rust: one crate by rustc, or else as a target of the Cargo project that it is in.

use super::dependencies::from_makefile;
use super::{
    BuildError, BuildResult, Compiled, Compiler, catch_compile_error, native_server, or_else, tool,
    tracing, words,
};
use crate::fingerprint::fingerprint;
use crate::runner::job::ServerKind;
use crate::runner::os;
use anyhow::{Context, anyhow};
use serde_json::Value;
use std::ffi::OsString;
use std::path::Path;

/// A static program forks about twice as fast.
const STATIC: &str = "-Ctarget-feature=+crt-static -Crelocation-model=static";

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    if compiler.recipe.is_traced() {
        return compiler.in_dialects(|dialect| compile_traced(compiler, dialect));
    }
    let alone = compiler.in_dialects(|dialect| {
        compiler.compile(dialect)?;
        let compiled = Compiled::depending_on(from_makefile(&compiler.file("solution.d"))?);
        let has_server = os::HAS_GNU_LINKING
            && which::which("cc").is_ok()
            && catch_compile_error(build_server(compiler, dialect, ""))?.is_ok();
        let server = has_server.then(|| (ServerKind::Fork, words("{dir}/server")));
        Ok(Compiled { server, ..compiled })
    });
    match (&alone, compiler.recipe.source.find_above("Cargo.toml")) {
        // Cargo's messages are the ones to act on, since rustc's are about the missing crates.
        (Err(BuildError::Compile(_)), Some(manifest)) => {
            by_cargo(compiler, &manifest)?.map_or(alone, Ok)
        }
        _ => alone,
    }
}

fn compile_traced(compiler: &Compiler, dialect: &[OsString]) -> BuildResult<Compiled> {
    tracing::add_object(compiler, c_compiler())?;
    let linking = tracing::LINKING.map(|word| format!("-Clink-arg={word}")).join(" ");
    let listing = "--emit=link,dep-info={dir}/solution.d";
    build_server(compiler, dialect, &format!("-Crelocation-model=static {linking} {listing}"))?;
    compiler.use_server_as_program()?;
    let compiled = Compiled::depending_on(from_makefile(&compiler.file("solution.d"))?);
    Ok(Compiled { server: Some((ServerKind::Fork, words("{dir}/server"))), ..compiled })
}

/// The C compiler that links Rust.
fn c_compiler() -> Vec<OsString> {
    vec![which::which("cc").map_or("cc".into(), Into::into), "-DGIFTBENCH_RUST".into()]
}

/// Builds the source with the fork server, and with `more` flags.
fn build_server(compiler: &Compiler, dialect: &[OsString], more: &str) -> BuildResult<()> {
    let command = format!(
        "{{tool}} {{flags}} {{source}} --crate-name=solution -o {{dir}}/server {more} \
         -Clink-arg={{dir}}/fork_server.o -Clink-arg={}",
        native_server::RUST_WRAPPERS
    );
    let build = |linking: &str| compiler.run(&format!("{command} {linking}"), dialect);
    native_server::add_object(compiler, c_compiler())?;
    or_else(build(STATIC), || build("")).map(drop)
}

/// `None` if the source is no program of the project.
fn by_cargo(compiler: &Compiler, manifest: &Path) -> BuildResult<Option<Compiled>> {
    let Compiler { recipe, cache, draft, cancel } = compiler;
    let Ok(cargo) = which::which("cargo") else { return Ok(None) };
    let directory = manifest.parent().unwrap_or(manifest);
    let run_cargo = |arguments: &str, more: Vec<OsString>| {
        let command = [vec![cargo.clone().into()], words(arguments), more].concat();
        catch_compile_error(tool::run(tool::job(command, directory, recipe.options.time), cancel))
    };

    let metadata = run_cargo("metadata --no-deps --format-version 1", Vec::new())?;
    let project = metadata.ok().and_then(|output| serde_json::from_str(&output.stdout).ok());
    let project: Value = project.unwrap_or_default();
    let Some((kind @ ("bin" | "example"), name)) = target_of(&project, &recipe.source.path) else {
        return Ok(None);
    };

    let target = cache.subdirectory(&format!("cargo-{}", fingerprint(&directory)))?;
    let mut more = vec![target.clone().into(), "--".into()];
    more.extend(recipe.flags.iter().map(OsString::from));
    let build = format!("rustc --quiet --release --{kind} {name} --target-dir");
    if let Err(error) = run_cargo(&build, more)? {
        if error.messages.contains(&format!("({kind} \"{name}\")")) {
            return Err(BuildError::Compile(error));
        }
        let cause = error.messages.lines().find(|line| line.starts_with("error"));
        return Err(BuildError::Other(anyhow!(
            "Cargo cannot build what it depends on; see that `cargo build` works in {}: {}",
            directory.display(),
            cause.unwrap_or(&error.messages)
        )));
    }

    let made = target.join(if kind == "bin" { "release" } else { "release/examples" }).join(name);
    std::fs::copy(&made, compiler.file("solution"))
        .with_context(|| format!("Cargo left no program at {}", made.display()))?;
    let mut files = from_makefile(&made.with_extension("d"))?;
    let root = Path::new(project["workspace_root"].as_str().unwrap_or_default());
    files.extend([manifest.to_owned(), root.join("Cargo.toml")]);
    // Cargo writes the lock file of a new project during the build, which would pass for an edit.
    files.extend(Some(root.join("Cargo.lock")).filter(|lock| !draft.is_older_than(lock)));
    let note = format!("it was built by Cargo, with the dependencies of {}", manifest.display());
    Ok(Some(Compiled { notes: vec![note], ..Compiled::depending_on(files) }))
}

/// The kind and the name of the target whose root is `source`, in the output of `cargo metadata`.
fn target_of<'a>(project: &'a Value, source: &Path) -> Option<(&'a str, &'a str)> {
    let source = source.canonicalize().ok()?;
    let root_of = |target: &Value| Path::new(target["src_path"].as_str()?).canonicalize().ok();
    let packages = project["packages"].as_array()?.iter();
    let mut targets = packages.flat_map(|package| package["targets"].as_array()).flatten();
    let target = targets.find(|target| root_of(target).is_some_and(|root| root == source))?;
    target["kind"][0].as_str().zip(target["name"].as_str())
}
