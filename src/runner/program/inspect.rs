//! What the engine asks about a program's code, to choose its cases and to explain its failures.

use super::{BuildInfo, Program};
use crate::runner::code::windows::WindowsHazards;
use crate::runner::code::{constants, executable, literals, messages};
use crate::runner::language::BuildKind;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

impl BuildInfo {
    fn has_hash_comments(&self) -> bool {
        matches!(self.language.kind, BuildKind::Python | BuildKind::Script)
    }
}

impl Program {
    fn c_family_build(&self) -> Option<&BuildInfo> {
        self.build_info.as_ref().filter(|build| build.language.kind == BuildKind::CFamily)
    }

    /// `None` unless it was built from C or C++.
    pub(crate) fn windows_hazards(&self) -> Option<WindowsHazards> {
        Some(WindowsHazards::of(&self.c_family_build()?.code))
    }

    pub(crate) fn could_be_sanitized(&self) -> bool {
        self.c_family_build().is_some() && !self.job.is_sanitized
    }

    /// Whether its source may read a clock, and so answer otherwise in a slower build.
    pub(crate) fn may_read_clock(&self) -> bool {
        const SIGNS: [&str; 6] = ["clock", "chrono::", "time(", "timeofday", "rdtsc", "rusage"];
        self.build_info.iter().any(|build| SIGNS.iter().any(|sign| build.code.contains(sign)))
    }

    /// The innermost line of its source that a message of its own names.
    pub(crate) fn line_named_in(&self, message: &str) -> Option<usize> {
        let message = self.translate(message);
        let number =
            |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok();
        // Python writes the innermost call last, and the others first.
        let mut places = message.split(&self.name).skip(1);
        let python =
            places.clone().filter_map(|rest| number(rest.strip_prefix("\", line ")?)).last();
        python.or_else(|| places.find_map(|rest| number(rest.strip_prefix(':')?)))
    }

    /// A line of its source, counted from 1, as a report quotes it.
    pub(crate) fn quote_line(&self, line: usize) -> Option<String> {
        let text = self.build_info.as_ref()?.text.lines().nth(line.checked_sub(1)?)?;
        Some(text.trim().chars().take(160).collect())
    }

    /// The whole numbers in its source.
    pub(crate) fn constants(&self) -> Vec<u32> {
        let of = |build: &BuildInfo| constants::constants(&build.code, build.has_hash_comments());
        self.build_info.as_ref().map(of).unwrap_or_default()
    }

    /// The words in the strings of its source.
    pub(crate) fn literal_words(&self) -> Vec<String> {
        let of = |it: &BuildInfo| literals::words_in_literals(&it.code, it.has_hash_comments());
        self.build_info.as_ref().map(of).unwrap_or_default()
    }

    /// Whether a text of the source is known to be gone from the object code, as by an `#ifdef`.
    pub(crate) fn was_built_without(&self, text: &str) -> bool {
        let object = self.build_info.as_ref().and_then(|build| fs::read(&build.object).ok());
        object.is_some_and(|bytes| !executable::contains(&bytes, text))
    }

    /// A copy in `directory` whose executable has `new` for each `old`, or `None` if it has no `old`.
    pub(crate) fn patched<const N: usize>(
        &self,
        old: &[u8; N],
        new: &[u8; N],
        directory: &Path,
    ) -> Option<Program> {
        let mut bytes = fs::read(&self.job.command[0]).ok()?;
        let places: Vec<usize> =
            (0..bytes.len()).filter(|&at| bytes[at..].starts_with(old)).collect();
        places.first()?;
        places.iter().for_each(|&at| bytes[at..at + N].copy_from_slice(new));
        let (mut copy, path) = (self.clone(), directory.join("patched"));
        fs::write(&path, bytes).ok()?;
        fs::set_permissions(&path, fs::Permissions::from_mode(0o700)).ok()?;
        (copy.job.command[0], copy.job.server) = (path.into(), None);
        Some(copy)
    }

    /// Puts the user's name for the source in place of its copy's, in a message of the program's.
    pub(crate) fn translate(&self, message: &str) -> String {
        let Some(build) = &self.build_info else { return message.to_owned() };
        messages::rename_source(message, &build.compiled, &build.original, &self.name)
    }
}
