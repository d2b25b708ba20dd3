//! `bits/stdc++.h`, precompiled once for all sources that start by including it.

use crate::runner::build::cache::Entry;
use crate::runner::build::compile::Compiler;
use crate::runner::build::reads::{Search, from_makefile};
use crate::runner::program::digest;
use std::ffi::OsString;

const HEADER: &str = "bits/stdc++.h";

/// Making it takes as long as three builds and saves most of each later one, so it is made when a
/// second source with the same flags comes along. GCC ignores it if it does not fit.
pub(super) fn find_or_make(compiler: &Compiler, dialect: &[OsString]) -> Option<Entry> {
    let Compiler { recipe, cache, .. } = compiler;
    let text = recipe.source.text();
    let first = text.lines().map(str::trim).find(|line| line.starts_with('#'))?;
    let is_gcc = recipe.toolchain.version.contains("Free Software Foundation");
    if !is_gcc || recipe.is_for_windows || first.replace(' ', "") != format!("#include<{HEADER}>") {
        return None;
    }
    let mut search = recipe.search();
    search.directories.retain(|directory| {
        *directory != recipe.source.home() && *directory != recipe.source.real_home()
    });
    search.asks_for_headers = false;
    let key = digest(format!("{:?}", (recipe.setting(), dialect)).as_bytes());
    if let Some(found) = cache.find(&key, &search) {
        return Some(found);
    }
    let begun = format!("{key}-begun");
    if cache.claim(&format!("{key}-seen")) || !cache.claim(&begun) {
        return None;
    }
    let made = make(compiler, dialect, &key, &search);
    // A claim that stays keeps later builds from failing the same way.
    if made.is_some() || (compiler.cancel)() {
        cache.release(&begun);
    }
    made
}

fn make(compiler: &Compiler, dialect: &[OsString], key: &str, search: &Search) -> Option<Entry> {
    let draft = compiler.cache.draft().ok()?;
    let own = Compiler { draft: &draft, directory: draft.path(), ..*compiler };
    own.write("all.h", format!("#include <{HEADER}>\n")).ok()?;
    // For a second `#include`, and for when the precompiled form does not fit.
    own.write(HEADER, format!("#include_next <{HEADER}>\n")).ok()?;
    let output = format!("{{dir}}/{HEADER}.gch");
    let words = [
        "{tool}",
        "{flags}",
        "-MD",
        "-MF",
        "{dir}/all.d",
        "-x",
        "c++-header",
        "{dir}/all.h",
        "-o",
        &output,
    ];
    own.run(&words, dialect).ok().filter(|ran| ran.succeeded)?;
    let reads = from_makefile(&draft.path().join("all.d")).ok()?;
    compiler.cache.publish(draft, key, search, reads).ok()
}
