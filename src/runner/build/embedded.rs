//! Our own files that builds use. Each is part of the cache key, so that a change to one takes effect.

pub(super) const CLOCK: &str = include_str!("c_family/clock.c");
pub(super) const ANY_STATUS: &str = include_str!("c_family/any_status.c");
pub(super) const NARROWING: &str = include_str!("c_family/narrowing.c");
pub(super) const CHECKED_SHIFT: &str = include_str!("c_family/checked_shift.h");
pub(super) const STDCXX: &str = include_str!("c_family/stdc++.h");
pub(super) const WINDOWS_PRELUDE: &str = include_str!("c_family/windows/prelude.h");
pub(super) const WINDOWS_LIBRARY: &str = include_str!("c_family/windows/library.c");

pub(super) const NATIVE_SERVER: [(&str, &str); 9] = [
    ("fork_server.c", include_str!("native_server/fork_server.c")),
    ("report.h", include_str!("native_server/report.h")),
    ("snapshot/cases.h", include_str!("native_server/snapshot/cases.h")),
    ("snapshot/filter.h", include_str!("native_server/snapshot/filter.h")),
    ("snapshot/memory.h", include_str!("native_server/snapshot/memory.h")),
    ("snapshot/pages.h", include_str!("native_server/snapshot/pages.h")),
    ("snapshot/raw.h", include_str!("native_server/snapshot/raw.h")),
    ("snapshot/resources.h", include_str!("native_server/snapshot/resources.h")),
    ("snapshot/rust_start.h", include_str!("native_server/snapshot/rust_start.h")),
];
pub(super) const TRACING: [(&str, &str); 1] = [("runtime.c", include_str!("tracing/runtime.c"))];
pub(super) const PYTHON: [(&str, &str); 4] = [
    ("check.py", include_str!("python/check.py")),
    ("fork_server.py", include_str!("python/fork_server.py")),
    ("giftbench_instrument.py", include_str!("python/giftbench_instrument.py")),
    ("trace_server.py", include_str!("python/trace_server.py")),
];
pub(super) const JAVASCRIPT: [(&str, &str); 2] = [
    ("launch.cjs", include_str!("javascript/launch.cjs")),
    ("launch_v8.cjs", include_str!("javascript/launch_v8.cjs")),
];
pub(super) const JVM: [(&str, &str); 2] = [
    ("GiftbenchServer.java", include_str!("jvm/GiftbenchServer.java")),
    ("GiftbenchLoader.java", include_str!("jvm/GiftbenchLoader.java")),
];

pub(super) fn all() -> impl std::hash::Hash {
    let c_family =
        [CLOCK, ANY_STATUS, NARROWING, CHECKED_SHIFT, STDCXX, WINDOWS_PRELUDE, WINDOWS_LIBRARY];
    (c_family, NATIVE_SERVER, TRACING, PYTHON, JAVASCRIPT, JVM)
}
