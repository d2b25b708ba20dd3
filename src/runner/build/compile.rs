//! Runs the compiler on a staged source, falling back from one dialect and one link to the next.

use super::C_SERVER;
use super::cache::Cache;
use super::recipe::Recipe;
use super::tool::{self, BUILD_LIMITS, Ran};
use crate::runner::language::Style;
use crate::runner::{Cancel, program};
use anyhow::Result;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A static program forks about twice as fast. Older C libraries crash in its threads
/// unless all of libpthread is linked in.
const STATIC: [&str; 4] = ["-static", "-Wl,--whole-archive", "-lpthread", "-Wl,--no-whole-archive"];
pub(super) const LINKED_SERVER: &str = "server";
const EVERYTHING: &str = "bits/stdc++.h";

/// What a cache entry remembers of its build.
#[derive(Serialize, Deserialize)]
pub(super) struct Compiled {
    /// The index of the dialect that worked.
    pub(super) dialect: usize,
    pub(super) has_linked_server: bool,
}

pub(super) struct Compiler<'a> {
    pub(super) recipe: &'a Recipe<'a>,
    pub(super) cache: &'a Cache,
    pub(super) directory: &'a Path,
    /// For each command.
    pub(super) time: Duration,
    pub(super) cancel: Cancel<'a>,
}

impl Compiler<'_> {
    /// The inner error holds the messages of the first attempt, which are the ones to act on.
    pub(super) fn compile(&self) -> Result<Result<Compiled, String>> {
        let mut first_messages = None;
        let started = Instant::now();
        for (dialect, flag) in self.recipe.dialects.iter().enumerate() {
            let mut extra: Vec<OsString> =
                [flag].into_iter().filter(|flag| !flag.is_empty()).map(OsString::from).collect();
            if dialect == 0
                && let Some(directory) = self.precompiled(&extra)
            {
                extra.extend(["-I".into(), directory.into()]);
            }
            if self.recipe.is_sanitized {
                extra.push(format!("-fdebug-prefix-map={}=.", self.directory.display()).into());
            }
            let mut ran = self.run(self.recipe.language.compile, &extra, self.directory)?;
            let mut has_linked_server = false;
            if ran.succeeded && self.recipe.language.style == Style::CFamily {
                (ran, has_linked_server) = self.link()?;
            }
            if ran.succeeded {
                return Ok(Ok(Compiled { dialect, has_linked_server }));
            }
            first_messages.get_or_insert(ran.messages);
            if started.elapsed() > self.time {
                break;
            }
        }
        let messages = first_messages.unwrap_or_default();
        let advice = self.recipe.language.advice.iter().filter(|(sign, _)| messages.contains(sign));
        Ok(Err(
            advice.map(|(_, advice)| format!("hint: {advice}\n")).collect::<String>() + &messages
        ))
    }

    /// Links the program as its author would, so that whatever is confirmed by exec owes nothing
    /// to us. Then links its fork server beside it, and says whether that worked.
    fn link(&self) -> Result<(Ran, bool)> {
        let link = |first: &[&str], output: &str| {
            let words =
                [&["{tool}"], first, &["solution.o", "{flags}", "-lm", "-o", output]].concat();
            self.run(&words, &[], self.directory)
        };
        let plain = link(&[], "solution")?;
        if !plain.succeeded || !cfg!(target_os = "linux") || self.recipe.is_sanitized {
            return Ok((plain, false));
        }
        let source = format!("fork_server.{}", self.recipe.language.extensions[0]);
        fs::write(self.directory.join(&source), C_SERVER)?;
        let has_server = link(&[&STATIC[..], &[&source]].concat(), LINKED_SERVER)?.succeeded
            || link(&[&source], LINKED_SERVER)?.succeeded;
        Ok((plain, has_server))
    }

    /// A directory with `bits/stdc++.h` precompiled, if the source starts by including it.
    ///
    /// Making it takes as long as three builds and saves most of each later one, so it is made
    /// when a second source with the same flags comes along. GCC ignores it if it does not fit.
    fn precompiled(&self, dialect: &[OsString]) -> Option<PathBuf> {
        let text = self.recipe.source.text();
        let first = text.lines().map(str::trim).find(|line| line.starts_with('#'))?;
        let is_gcc = self.recipe.toolchain.version.contains("Free Software Foundation");
        if !is_gcc || first.replace(' ', "") != format!("#include<{EVERYTHING}>") {
            return None;
        }
        let key = program::digest(
            format!("{:?}", (self.recipe.toolchain, &self.recipe.flags, dialect)).as_bytes(),
        );
        if let Some(found) = self.cache.find(&key) {
            return Some(found);
        }
        let begun = format!("{key}-begun");
        if self.cache.claim(&format!("{key}-seen")) || !self.cache.claim(&begun) {
            return None;
        }
        let made = self.precompile(dialect, &key);
        if (self.cancel)() {
            self.cache.release(&begun);
        }
        made
    }

    fn precompile(&self, dialect: &[OsString], key: &str) -> Option<PathBuf> {
        let draft = self.cache.draft().ok()?;
        fs::create_dir(draft.path().join("bits")).ok()?;
        fs::write(draft.path().join("all.h"), format!("#include <{EVERYTHING}>\n")).ok()?;
        // For a second `#include`, and for when the precompiled form does not fit.
        fs::write(draft.path().join(EVERYTHING), format!("#include_next <{EVERYTHING}>\n")).ok()?;
        let words =
            ["{tool}", "{flags}", "-x", "c++-header", "all.h", "-o", &format!("{EVERYTHING}.gch")];
        self.run(&words, dialect, draft.path()).ok().filter(|ran| ran.succeeded)?;
        self.cache.publish(draft, key).ok()
    }

    fn run(&self, words: &[&str], extra: &[OsString], directory: &Path) -> Result<Ran> {
        tool::run(
            self.recipe.command(words, extra, directory, BUILD_LIMITS),
            directory,
            self.time,
            self.cancel,
        )
    }
}
