//! The environment of programs and compilers: the user's, without what could change a verdict.

use super::protocol::SUPERVISOR_VARIABLE;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// These tell a toolchain where to find things. Their relative entries are made absolute, since
/// programs run in another directory.
pub(super) const SEARCH_PATHS: [&str; 13] = [
    "CPATH",
    "C_INCLUDE_PATH",
    "CPLUS_INCLUDE_PATH",
    "LIBRARY_PATH",
    "LD_LIBRARY_PATH",
    "COMPILER_PATH",
    "SDKROOT",
    "CLASSPATH",
    "GOPATH",
    "NODE_PATH",
    "PYTHONPATH",
    "PYTHONHOME",
    "PYTHONUSERBASE",
];

/// These change how a program is built or behaves, and no judge sets them. `*` matches any ending.
const REMOVED: &str = "LOCAL DEBUG FORCE_COLOR CLICOLOR* COLORTERM LANG LANGUAGE LC_* POSIXLY_CORRECT \
    LD_PRELOAD LD_AUDIT LD_DEBUG* LD_SHOW_AUXV LD_TRACE_* LD_PROFILE* GLIBC_TUNABLES MALLOC_* \
    _STDBUF_* GLIBCXX_* GCC_COLORS DEPENDENCIES_OUTPUT SUNPRO_DEPENDENCIES CCC_OVERRIDE_OPTIONS \
    ASAN_OPTIONS LSAN_OPTIONS MSAN_OPTIONS TSAN_OPTIONS UBSAN_OPTIONS \
    PYTHON* PYPY* NUMBA_* NODE_* \
    JAVA_TOOL_OPTIONS _JAVA_OPTIONS JAVA_OPTS JDK_JAVA_OPTIONS JDK_JAVAC_OPTIONS KOTLIN_OPTS \
    GOGC GOMEMLIMIT GODEBUG GOMAXPROCS GOTRACEBACK GOFLAGS GOOS GOARCH GO111MODULE \
    RUBYOPT RUBY_* MONO_ENV_OPTIONS MONO_OPTIONS MONO_GC_* MONO_LOG_* GHCRTS \
    RUST_MIN_STACK RUST_BACKTRACE RUST_LIB_BACKTRACE RUSTFLAGS CARGO_ENCODED_RUSTFLAGS \
    CARGO_BUILD_* CARGO_PROFILE_* CARGO_TARGET_DIR";

/// A leak is no fault in a contest, whoever asked for the sanitizer.
pub(super) const ASAN_OPTIONS: &str = "detect_leaks=0:handle_abort=1:print_legend=0";

const SET: [(&str, &str); 6] = [
    ("ONLINE_JUDGE", "true"),
    ("LC_ALL", "C.UTF-8"),
    // Python trusts a cached module by its size and its time in seconds, which a quick edit may keep.
    ("PYTHONDONTWRITEBYTECODE", "1"),
    ("ASAN_OPTIONS", ASAN_OPTIONS),
    ("LSAN_OPTIONS", "detect_leaks=0"),
    ("UBSAN_OPTIONS", "print_stacktrace=1"),
];

fn is_removed(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let matches = |pattern: &str| match pattern.strip_suffix('*') {
        Some(start) => name.starts_with(start),
        None => name == pattern,
    };
    name == SUPERVISOR_VARIABLE || REMOVED.split_whitespace().any(matches)
}

/// The absolute entries of one of `SEARCH_PATHS`. An empty entry means the current directory.
pub(super) fn search_path(name: &str) -> Vec<PathBuf> {
    let value = path_in(name);
    let entries = value.iter().flat_map(std::env::split_paths);
    entries.flat_map(|entry| std::path::absolute(PathBuf::from(".").join(entry))).collect()
}

/// The path in a variable, unless that is unset or empty.
pub(super) fn path_in(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Where the user's programs keep their caches.
pub(super) fn cache_home() -> Option<PathBuf> {
    path_in("XDG_CACHE_HOME").or_else(|| Some(path_in("HOME")?.join(".cache")))
}

pub(super) fn variables() -> Vec<(OsString, OsString)> {
    let keep = |(name, value): (OsString, OsString)| match name.to_str() {
        // This variable holds the name of a directory, not its path.
        Some("PYTHONPLATLIBDIR") => Some((name, value)),
        Some(known) if SEARCH_PATHS.contains(&known) => {
            let value = std::env::join_paths(search_path(known)).unwrap_or(value);
            Some((name, value))
        }
        _ => (!is_removed(&name)).then_some((name, value)),
    };
    let set = SET.map(|(name, value)| (name.into(), value.into()));
    std::env::vars_os().filter_map(keep).chain(set).collect()
}
