//! `bits/stdc++.h`, precompiled once for all sources that start by including it.

use crate::fingerprint::fingerprint;
use crate::runner::build::Compiler;
use crate::runner::build::cache::Entry;
use crate::runner::build::dependencies::{Key, from_makefile};
use std::ffi::OsString;

const HEADER: &str = "bits/stdc++.h";

/// Making it takes as long as three builds and saves most of each later one, so it is made when a
/// second source with the same flags comes along. GCC ignores it if it does not fit.
pub(super) fn find_or_make(compiler: &Compiler, dialect: &[OsString]) -> Option<Entry> {
    let Compiler { recipe, cache, .. } = compiler;
    let text = recipe.source.text();
    let first = text.lines().map(str::trim).find(|line| line.starts_with('#'))?;
    let is_gcc = recipe.toolchain.is_gcc();
    if !is_gcc || recipe.is_for_windows() || first.replace(' ', "") != format!("#include<{HEADER}>")
    {
        return None;
    }
    let own = [recipe.source.directory(), &recipe.source.real_directory()];
    let mut directories = recipe.key().directories;
    directories.retain(|directory| !own.contains(&directory.as_path()));
    let digest = fingerprint(&(recipe.toolchain_digest(), dialect));
    let (seen, begun) = (format!("{digest}-seen"), format!("{digest}-begun"));
    let key = Key { digest, directories, asks_for_headers: false };
    if let Some(found) = cache.find(&key) {
        return Some(found);
    }
    if cache.claim(&seen) || !cache.claim(&begun) {
        return None;
    }
    let made = make(compiler, dialect, &key);
    // After a failure the claim stays, so that later builds do not try in vain.
    if made.is_some() || (compiler.cancel)() {
        cache.release(&begun);
    }
    made
}

fn make(compiler: &Compiler, dialect: &[OsString], key: &Key) -> Option<Entry> {
    let draft = compiler.cache.draft().ok()?;
    let own = Compiler { draft: &draft, ..*compiler };
    own.write("all.h", format!("#include <{HEADER}>\n")).ok()?;
    // This serves a second `#include`, and a source that the precompiled form does not fit.
    own.write(HEADER, format!("#include_next <{HEADER}>\n")).ok()?;
    let command = "{tool} {flags} -MD -MF {dir}/all.d -x c++-header {dir}/all.h -o {dir}/";
    own.run(&format!("{command}{HEADER}.gch"), dialect).ok()?;
    let dependencies = from_makefile(&own.file("all.d")).ok()?;
    compiler.cache.publish(draft, key, dependencies).ok()
}
