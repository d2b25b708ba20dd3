//! The Linux back end: a subreaper that no descendant escapes, `/proc` for samples, and Landlock.

use super::system::{Sample, Sandbox, System};
use crate::runner::job::TASK_LIMIT;
use landlock::{
    ABI, Access, AccessFs, AccessNet, CompatLevel, Compatible, Ruleset, RulesetAttr,
    RulesetCreatedAttr, RulesetError, Scope, path_beneath_rules,
};
use rustix::fs::{StatVfsMountFlags, statvfs};
use rustix::process::{self, Pid, Signal};
use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};
use std::fs::{self, File};
use std::io;
use std::os::fd::{AsRawFd, BorrowedFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

// These are the numbers of fields of `/proc/PID/stat`, as proc(5) gives them.
const PARENT: usize = 4;
const CPU_TICKS: [usize; 4] = [14, 15, 16, 17];
const THREADS: usize = 20;
const RESIDENT_PAGES: usize = 24;

/// In a supervisor, the cores that the user allows.
static ALL_CORES: OnceLock<Option<CpuSet>> = OnceLock::new();

pub(super) struct Linux;

impl System for Linux {
    /// This name goes on working when the file is replaced during a run.
    fn own_executable(&self) -> io::Result<PathBuf> {
        Ok(PathBuf::from("/proc/self/exe"))
    }

    fn supports_servers(&self) -> bool {
        true
    }

    fn take_core(&self, job: usize, jobs: usize) {
        let Ok(allowed) = sched_getaffinity(None) else { return };
        let core = (0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)).nth(job);
        if let Some(core) = core.filter(|_| allowed.count() as usize == jobs) {
            let mut own = CpuSet::new();
            own.set(core);
            let _ = sched_setaffinity(None, &own);
        }
    }

    fn sandbox_support(&self) -> Sandbox {
        let required = || Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
        if required().handle_access(AccessNet::ConnectTcp).and_then(Ruleset::create).is_ok() {
            Sandbox::Enforced
        } else if required().handle_access(AccessFs::WriteFile).and_then(Ruleset::create).is_ok() {
            Sandbox::FilesOnly
        } else {
            Sandbox::Unavailable
        }
    }

    fn become_supervisor(&self) -> io::Result<()> {
        // The harness's first thread is never kept to one core, so it has all that are allowed.
        let _ = ALL_CORES.set(sched_getaffinity(process::getppid()).ok());
        // Under its own name, it survives `killall -9 giftbench` and cleans up.
        rustix::thread::set_name(c"gift-supervisor")?;
        Ok(process::set_child_subreaper(Some(process::getpid()))?)
    }

    fn input_file(&self) -> io::Result<File> {
        Ok(rustix::fs::memfd_create("input", rustix::fs::MemfdFlags::CLOEXEC)?.into())
    }

    fn sandbox(&self, writable: &[&Path]) -> io::Result<Option<OwnedFd>> {
        landlock_rules(writable).map_err(io::Error::other)
    }

    #[allow(unsafe_code)]
    fn fix_addresses(&self) {
        // SAFETY: the call takes flags, and touches no memory.
        unsafe { libc::personality(libc::ADDR_NO_RANDOMIZE as libc::c_ulong) };
    }

    /// A pipe signals its owner when its other end closes, and the signal can be any. Unlike the
    /// parent's death signal, this survives a fork, and costs a case nothing.
    #[allow(unsafe_code)]
    fn kill_on_close(&self, pipe: BorrowedFd, group: Pid) {
        const F_SETSIG: libc::c_int = 10;
        let settings = [
            (libc::F_SETOWN, -group.as_raw_pid()),
            (F_SETSIG, libc::SIGKILL),
            (libc::F_SETFL, libc::O_ASYNC),
        ];
        for (command, value) in settings {
            // SAFETY: each command takes an open descriptor and an integer, and touches no memory.
            unsafe { libc::fcntl(pipe.as_raw_fd(), command, value) };
        }
    }

    fn prepare_child(&self, sandbox: Option<BorrowedFd>, is_server: bool) -> io::Result<()> {
        // The supervisor has one thread, so this fires only when it really dies.
        process::set_parent_process_death_signal(Some(Signal::KILL))?;
        if is_server {
            // As a subreaper, the server can tell when a case leaves a process behind.
            process::set_child_subreaper(Some(process::getpid()))?;
        } else if let Some(Some(cores)) = ALL_CORES.get() {
            let _ = sched_setaffinity(None, cores);
        }
        if let Some(rules) = sandbox {
            rustix::thread::set_no_new_privs(true)?;
            // SAFETY: the call takes an open descriptor and flags, and touches no memory. The
            // crate's own call consumes the rules, which are needed again for the next child.
            #[allow(unsafe_code)]
            if unsafe { libc::syscall(libc::SYS_landlock_restrict_self, rules.as_raw_fd(), 0) } != 0
            {
                return Err(io::Error::last_os_error());
            }
        }
        Ok(())
    }

    fn is_noexec(&self, file: &Path) -> bool {
        statvfs(file).is_ok_and(|data| data.f_flag.contains(StatVfsMountFlags::NOEXEC))
    }

    fn sample_interval(&self) -> Duration {
        Duration::from_millis(10)
    }

    fn sample(&self, leader: Pid, is_server: bool) -> Sample {
        let mut processes = children(if is_server { leader } else { process::getpid() });
        let mut sample = Sample::default();
        let mut next = 0;
        // The count is capped, since a fork bomb grows faster than it can be read.
        while next < processes.len() && sample.tasks <= TASK_LIMIT {
            add_process(processes[next], &mut sample);
            processes.extend(children(processes[next]));
            next += 1;
        }
        if processes.len() > 1 {
            // Pages that a fork shares must count once, so resident sizes cannot be added.
            let shares = processes[..next].iter().map(|&pid| proportional_memory(pid)).sum();
            sample.usage.memory = sample.usage.memory.max(shares);
        }
        sample
    }

    /// Only direct children are killed, since their ids cannot be reused before they are reaped.
    /// Their own children then become the supervisor's, for the next call.
    fn kill_escaped(&self) {
        for child in children(process::getpid()) {
            if let Ok(group) = process::getpgid(Some(child))
                && group != process::getpgrp()
            {
                let _ = process::kill_process_group(group, Signal::KILL);
            }
            let _ = process::kill_process(child, Signal::KILL);
        }
    }
}

fn landlock_rules(writable: &[&Path]) -> Result<Option<OwnedFd>, RulesetError> {
    let writes = AccessFs::from_write(ABI::V3);
    let rules = Ruleset::default()
        .handle_access(writes)?
        .handle_access(AccessNet::from_all(ABI::V4))?
        .scope(Scope::from_all(ABI::V6))?
        .create()?
        .add_rules(path_beneath_rules(writable.iter().chain([&Path::new("/dev/null")]), writes))?;
    Ok(rules.into())
}

fn read(pid: Pid, file: &str) -> String {
    let bytes = fs::read(format!("/proc/{}/{file}", pid.as_raw_pid())).unwrap_or_default();
    String::from_utf8_lossy(&bytes).into_owned()
}

fn numbered_entries(directory: &str) -> impl Iterator<Item = Pid> + use<> {
    let names = fs::read_dir(directory).into_iter().flatten().flatten();
    names.filter_map(|entry| Pid::from_raw(entry.file_name().to_str()?.parse().ok()?))
}

fn children(parent: Pid) -> Vec<Pid> {
    if !Path::new("/proc/thread-self/children").exists() {
        let is_child = |pid: &Pid| stat(*pid)(PARENT) == parent.as_raw_pid() as u64;
        return numbered_entries("/proc").filter(is_child).collect();
    }
    let lists: String = numbered_entries(&format!("/proc/{}/task", parent.as_raw_pid()))
        .map(|thread| read(parent, &format!("task/{}/children", thread.as_raw_pid())))
        .collect();
    lists.split_whitespace().filter_map(|pid| Pid::from_raw(pid.parse().ok()?)).collect()
}

/// The fields of `/proc/PID/stat`, by their numbers. All are 0 once the process is gone.
fn stat(pid: Pid) -> impl Fn(usize) -> u64 {
    let text = read(pid, "stat");
    let after_name = text.rsplit(')').next().unwrap_or_default();
    let fields: Vec<u64> =
        after_name.split_whitespace().map(|field| field.parse().unwrap_or(0)).collect();
    move |number| fields.get(number - 3).copied().unwrap_or(0)
}

fn add_process(pid: Pid, sample: &mut Sample) {
    let field = stat(pid);
    let ticks: u64 = CPU_TICKS.map(&field).iter().sum();
    sample.usage.cpu +=
        Duration::from_millis(ticks * 1000 / rustix::param::clock_ticks_per_second());
    sample.usage.memory =
        sample.usage.memory.max(field(RESIDENT_PAGES) * rustix::param::page_size() as u64);
    sample.tasks += field(THREADS);
    for thread in numbered_entries(&format!("/proc/{}/task", pid.as_raw_pid())) {
        let state = read(pid, &format!("task/{}/stat", thread.as_raw_pid()));
        sample.is_awake |= state.rsplit(')').next().is_some_and(|rest| rest.starts_with(" R"));
    }
}

fn proportional_memory(pid: Pid) -> u64 {
    let text = read(pid, "smaps_rollup");
    let kilobytes = text.split_whitespace().skip_while(|&word| word != "Pss:").nth(1);
    kilobytes.and_then(|number| number.parse::<u64>().ok()).unwrap_or(0) << 10
}
