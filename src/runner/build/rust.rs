//! Rust: one crate by rustc, or else as a target of the Cargo project that it is in.

use super::c_family;
use super::compile::{Compiled, Compiler, owned};
use super::reads::from_makefile;
use super::tool::{Ran, Refusal, Tool};
use crate::runner::program::digest;
use anyhow::{Context, Result, bail};
use serde_json::Value;
use std::ffi::OsString;
use std::path::Path;

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let alone = compiler.in_dialects(|dialect| {
        compiler.run(compiler.recipe.language.compile, dialect)?.require()?;
        let reads = from_makefile(&compiler.directory.join("solution.d"))?;
        Ok(Compiled { reads, server: server(compiler, dialect)?, ..Compiled::default() })
    });
    match (alone, compiler.recipe.source.above("Cargo.toml")) {
        // Cargo's messages are the ones to act on: rustc's are about the missing crates.
        (Err(error), Some(manifest)) if error.is::<Refusal>() => {
            by_cargo(compiler, &manifest)?.ok_or(error)
        }
        (alone, _) => alone,
    }
}

/// Builds the source again with the fork server, which the C compiler that links it compiles on the
/// way, and returns its command if that worked. A static program forks about twice as fast.
fn server(compiler: &Compiler, dialect: &[OsString]) -> Result<Option<Vec<String>>> {
    if !cfg!(target_os = "linux") {
        return Ok(None);
    }
    compiler.write("fork_server.c", c_family::SERVER)?;
    let start = [
        "{tool}",
        "{flags}",
        "{source}",
        "--crate-name=solution",
        "-Clink-arg={dir}/fork_server.c",
        "-o",
        "{dir}/server",
    ];
    for linking in [&["-Ctarget-feature=+crt-static", "-Crelocation-model=static"][..], &[]] {
        match compiler.run(&[&start[..], linking].concat(), dialect).and_then(Ran::require) {
            Err(error) if error.is::<Refusal>() => {}
            built => return built.map(|_| Some(owned(&["{dir}/server"]))),
        }
    }
    Ok(None)
}

/// `None` if the source is no program of the project.
fn by_cargo(compiler: &Compiler, manifest: &Path) -> Result<Option<Compiled>> {
    let Ok(cargo) = which::which("cargo") else { return Ok(None) };
    let home = manifest.parent().unwrap_or(manifest);
    let cargo = |words: Vec<OsString>| {
        let mut tool = Tool::new([vec![cargo.clone().into()], words].concat());
        tool.directory = home.to_owned();
        tool.time = compiler.time;
        tool.run(compiler.cancel)
    };
    let words = |line: &str| line.split(' ').map(OsString::from).collect::<Vec<_>>();

    let described = cargo(words("metadata --no-deps --format-version 1"))?;
    let Ok(project) = serde_json::from_str::<Value>(&described.stdout) else { return Ok(None) };
    let real = compiler.recipe.source.path.canonicalize()?;
    let is_ours = |target: &&Value| {
        target["src_path"]
            .as_str()
            .is_some_and(|path| Path::new(path).canonicalize().is_ok_and(|path| path == real))
    };
    let packages = project["packages"].as_array().into_iter().flatten();
    let mut targets = packages.flat_map(|package| package["targets"].as_array()).flatten();
    let found = targets.find(is_ours);
    let Some((Some(kind @ ("bin" | "example")), Some(name))) =
        found.map(|target| (target["kind"][0].as_str(), target["name"].as_str()))
    else {
        return Ok(None);
    };

    let shelf =
        compiler.cache.shelf(&format!("cargo-{}", digest(home.as_os_str().as_encoded_bytes())))?;
    let mut build = words(&format!("rustc --quiet --release --{kind} {name} --target-dir"));
    build.extend([shelf.clone().into(), "--".into()]);
    build.extend(compiler.recipe.flags.iter().map(OsString::from));
    let built = cargo(build)?;
    let messages = built.messages();
    if !built.succeeded && !messages.contains(&format!("({kind} \"{name}\")")) {
        let cause = messages.lines().find(|line| line.starts_with("error")).unwrap_or(&messages);
        bail!(
            "Cargo cannot build what it depends on; see that `cargo build` works in {}: {cause}",
            home.display()
        );
    }
    built.require()?;

    let made = shelf.join(if kind == "bin" { "release" } else { "release/examples" }).join(name);
    std::fs::copy(&made, compiler.directory.join("solution"))
        .with_context(|| format!("Cargo left no program at {}", made.display()))?;
    let mut reads = from_makefile(&made.with_extension("d"))?;
    let root = Path::new(project["workspace_root"].as_str().unwrap_or_default());
    reads.extend([manifest.to_owned(), root.join("Cargo.toml")]);
    // Cargo writes the lock file of a new project during the build, which would pass for an edit.
    reads.extend(Some(root.join("Cargo.lock")).filter(|lock| !compiler.draft.is_older_than(lock)));
    let notes =
        vec![format!("it was built by Cargo, with the dependencies of {}", manifest.display())];
    Ok(Some(Compiled { reads, notes, ..Compiled::default() }))
}
