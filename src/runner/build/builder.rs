//! What the builds of one run share: the options, the cache, the toolchains and the watched files.

use super::cache::Cache;
use super::options::{BuildOptions, Checks, Role};
use super::toolchain::Toolchain;
use crate::runner::files::Stamp;
use crate::runner::language::LANGUAGES;
use crate::runner::{Rules, Unrunnable};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

/// What is found out once for each language.
#[derive(Default)]
pub(super) struct LanguageState {
    pub(super) toolchain: OnceLock<Result<Toolchain, Unrunnable>>,
    pub(super) self_test: OnceLock<Result<(), Unrunnable>>,
}

pub(super) fn language_states() -> Arc<HashMap<&'static str, LanguageState>> {
    Arc::new(LANGUAGES.iter().map(|language| (language.id, LanguageState::default())).collect())
}

/// Its programs can be run for as long as it lives, since its cache may be a temporary directory.
#[derive(Clone)]
pub(crate) struct Builder {
    pub(super) options: BuildOptions,
    pub(super) rules: Rules,
    pub(super) cache: Arc<Cache>,
    pub(super) languages: Arc<HashMap<&'static str, LanguageState>>,
    /// The user's files that the builds so far depend on, as they were then.
    watched: Arc<Mutex<HashMap<PathBuf, Stamp>>>,
}

impl Builder {
    pub(crate) fn new(options: BuildOptions, rules: Rules) -> anyhow::Result<Builder> {
        Ok(Builder::with_cache(options, rules, Cache::open()?))
    }

    /// A builder that keeps out of the user's cache.
    #[cfg(all(test, target_os = "linux"))]
    pub(crate) fn for_tests(options: BuildOptions, rules: Rules, cache: PathBuf) -> Builder {
        Builder::with_cache(options, rules, Cache::at(Some(cache)).unwrap())
    }

    fn with_cache(options: BuildOptions, rules: Rules, cache: Cache) -> Builder {
        let (cache, languages) = (Arc::new(cache), language_states());
        Builder { options, rules, cache, languages, watched: Arc::default() }
    }

    /// A builder that builds as a Windows judge would, or `None` if this one does so already.
    pub(crate) fn for_windows(&self) -> Option<Builder> {
        let options = BuildOptions { windows: true, ..self.options.clone() };
        (!self.options.windows).then(|| Builder { options, ..self.clone() })
    }

    /// Helpers are never sanitized, and of them only a reference is built as on Windows.
    pub(crate) fn for_role(&self, role: Role, rules: Rules) -> Builder {
        let windows = self.options.windows && role == Role::Reference;
        let options = BuildOptions { role, windows, checks: Checks::Off, ..self.options.clone() };
        Builder { options, rules, ..self.clone() }
    }

    pub(crate) fn with_time_limit(&self, time: Duration) -> Builder {
        let mut builder = self.clone();
        builder.rules.limits.time = time;
        builder
    }

    /// Gives each command of a build at least this much time.
    pub(crate) fn allow_build_time(&mut self, time: Duration) {
        self.options.time = self.options.time.max(time);
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The files that a build depends on and that have been saved since.
    pub(crate) fn changed_files(&self) -> Vec<PathBuf> {
        let watched = self.watched.lock().unwrap_or_else(PoisonError::into_inner);
        let changed = watched.iter().filter(|(path, stamp)| Stamp::of(path) != **stamp);
        changed.map(|(path, _)| path.clone()).collect()
    }

    /// Counts a file among those whose change makes a run outdated.
    pub(crate) fn depend_on(&self, file: &Path) {
        self.watch(file, Stamp::of(file));
    }

    /// A file that is watched already keeps its first stamp.
    pub(super) fn watch(&self, file: &Path, stamp: Stamp) {
        let mut watched = self.watched.lock().unwrap_or_else(PoisonError::into_inner);
        watched.entry(file.to_owned()).or_insert(stamp);
    }
}
