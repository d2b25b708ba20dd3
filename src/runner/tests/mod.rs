//! Real programs in real sessions, where a test has to see which process ran a case.

mod batches;
#[cfg(target_arch = "x86_64")]
mod snapshots;
#[path = "../../../tests/cli/tools.rs"]
mod tools;

use super::{
    BuildOptions, Builder, Built, Call, Candidate, Limits, Mode, Outcome, Program, Rules, Session,
};
use std::sync::LazyLock;
use std::time::Duration;
use tools::{is_installed, needs};

const LIMITS: Limits = Limits { time: Duration::from_secs(1), memory: 256 << 20 };

/// It does what its input says. It first prints its process id, and what earlier runs left behind.
static ACTOR: LazyLock<Program> =
    LazyLock::new(|| build("actor.cpp", include_str!("actor.cpp"), BuildOptions::default()));

fn build(name: &str, source: &str, options: BuildOptions) -> Program {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join(name);
    std::fs::write(&path, source).unwrap();
    let cache = std::env::current_exe().unwrap().ancestors().nth(3).unwrap().join("tmp");
    let rules = Rules { limits: LIMITS, sandbox: true, output: 1 << 20, ..Rules::default() };
    let builder = Builder::for_tests(options, rules, cache);
    match builder.build(&Candidate::at(&path).unwrap()[0], &|| false).unwrap() {
        Built::Ready(program) => *program,
        Built::CompileError(error) => panic!("{}", error.messages),
    }
}

struct Ran {
    process: String,
    /// The output after the process id.
    said: String,
    outcome: Outcome,
}

fn call(session: &mut Session, call: &Call, mode: Mode) -> Ran {
    let outcome = session.run(call, mode, &|| false).unwrap().unwrap();
    let text = String::from_utf8_lossy(&outcome.stdout).into_owned();
    let (process, said) = text.split_once(' ').unwrap_or_default();
    Ran { process: process.to_owned(), said: said.trim().to_owned(), outcome }
}

fn serve(session: &mut Session, input: &str) -> Ran {
    call(session, &Call::of(input.as_bytes()), Mode::Server)
}
