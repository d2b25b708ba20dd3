//! Resource limits: those that programs get, and the user's hard limits that get in the way.

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use std::io;

/// The stack that judges give.
const STACK: u64 = 256 << 20;

fn within_hard_limit(resource: Resource, wanted: u64) -> u64 {
    getrlimit(resource).maximum.map_or(wanted, |hard| hard.min(wanted))
}

/// Sets both the soft and the hard limit, so that a program cannot raise it.
pub(crate) fn set_limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let limit = Some(within_hard_limit(resource, wanted));
    Ok(setrlimit(resource, Rlimit { current: limit, maximum: limit })?)
}

fn set_soft_limit(resource: Resource, wanted: Option<u64>) -> io::Result<()> {
    let maximum = getrlimit(resource).maximum;
    let current = wanted.map(|wanted| within_hard_limit(resource, wanted)).or(maximum);
    Ok(setrlimit(resource, Rlimit { current, maximum })?)
}

/// Sets the limits of a supervisor that its programs inherit.
pub(crate) fn set_inherited_limits() -> io::Result<()> {
    // The hard limit stays, since some programs ask for a larger stack themselves.
    set_soft_limit(Resource::Stack, Some(STACK))?;
    // The user's soft limits are no part of the rules, and sanitizers cannot start under them.
    for resource in [Resource::As, Resource::Data, Resource::Nproc, Resource::Cpu] {
        let _ = set_soft_limit(resource, None);
    }
    set_limit(Resource::Core, 0)
}

/// Each job holds a few sockets for each program, which on many cores is more than the usual soft
/// limit of 1,024 files allows.
pub(crate) fn allow_many_files() {
    const WANTED: u64 = 8_192;
    if getrlimit(Resource::Nofile).current.is_some_and(|soft| soft < WANTED) {
        let _ = set_soft_limit(Resource::Nofile, Some(WANTED));
    }
}

pub(crate) fn address_space_limit() -> Option<u64> {
    getrlimit(Resource::As).maximum
}

/// The kilobytes of stack that a runtime may give to its program, which leaves it a tenth for itself.
pub(crate) fn usable_stack() -> u64 {
    (within_hard_limit(Resource::Stack, STACK) >> 10) / 10 * 9
}

/// A warning for each of the user's hard limits that can make a correct program fail.
pub(crate) fn hard_limits() -> Vec<String> {
    let stack = getrlimit(Resource::Stack).maximum.filter(|&stack| stack < STACK).map(|stack| {
        format!("a hard limit keeps the stack to {} MB, below the judges' 256, so deep recursion may fail here only", stack >> 20)
    });
    let addresses = address_space_limit().map(|bytes| {
        format!("a hard `ulimit -v` keeps programs to {} MB of addresses, so one that reserves more may fail here only", bytes >> 20)
    });
    stack.into_iter().chain(addresses).collect()
}
