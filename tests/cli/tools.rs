//! Skipping a test whose tool is missing. The tests in `src/runner/tests/` use this file too.

use std::io::Write;

/// Ends a test that needs a missing tool, saying so; under `CI=true` it fails instead.
macro_rules! needs {
    ($($tool:expr),+) => {
        if ![$($tool),+].into_iter().all(is_installed) {
            return;
        }
    };
}
pub(crate) use needs;

pub(crate) fn is_installed(tool: &str) -> bool {
    which::which(tool).is_ok() || skip(&format!("{tool} is not installed"))
}

/// Always false. It writes past the test harness's capture, so that the skip is seen.
pub(crate) fn skip(reason: &str) -> bool {
    assert!(std::env::var("CI").as_deref() != Ok("true"), "{reason}");
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    std::io::stderr().write_all(format!("skipped {test}: {reason}\n").as_bytes()).unwrap();
    false
}
