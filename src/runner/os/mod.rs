//! All that depends on the operating system. Linux has a back end of its own, and every other Unix
//! gets the portable one.

mod limits;
#[cfg(target_os = "linux")]
mod linux;
mod posix;
mod system;

pub(crate) use limits::hard_limits;
pub(super) use limits::{
    address_space_limit, allow_many_files, set_inherited_limits, set_limit, usable_stack,
};
pub(crate) use posix::is_ignored;
pub(super) use posix::{Reaped, Usage, poll, reap};
pub(crate) use system::Sandbox;

/// Whether the linker takes `--wrap`, `-static` and `-no-pie`, and the loader `LD_PRELOAD`. Builds
/// are cached, so this does not depend on the back end that is chosen.
pub(super) const HAS_GNU_LINKING: bool = cfg!(target_os = "linux");

/// Setting `GIFTBENCH_PORTABLE` to anything selects the portable back end on Linux too.
pub(super) fn current() -> &'static dyn system::System {
    static WANTS_PORTABLE: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    match WANTS_PORTABLE.get_or_init(|| std::env::var_os("GIFTBENCH_PORTABLE").is_some()) {
        #[cfg(target_os = "linux")]
        false => &linux::Linux,
        _ => &system::Portable,
    }
}

/// Keeps the calling thread, its supervisors and their servers on one core, if there is exactly one
/// job for each core. A small case is handed from process to process, and waking another core for
/// each step can take longer than the case. Programs that are started by exec get all cores again.
pub(crate) fn take_core(job: usize, jobs: usize) {
    current().take_core(job, jobs);
}

/// How far the sandbox confines programs on this system, when it is on.
pub(crate) fn sandbox_support() -> Sandbox {
    current().sandbox_support()
}
