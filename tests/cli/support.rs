pub(crate) use crate::tools::{is_installed, needs, skip};

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

pub(crate) const GIFTBENCH: &str = env!("CARGO_BIN_EXE_giftbench");
pub(crate) const SAMPLE: &str = "3 3\n2 1\n1 2 10 15\n1 2 4 20\n1 3 5 1\n";
/// A solution of Gift that is both C and C++. With no C++ header it builds in a tenth of the time.
pub(crate) const CORRECT: &str = include_str!("../candidates/correct/kruskal.c");
/// The same, but it takes a cost of 2*10^18 for "no answer".
pub(crate) const SENTINEL: &str = concat!(
    "#include <stdio.h>\n#define printf(form, cost) printf(form, cost < 2000000000000000000 ? cost : -1)\n",
    include_str!("../candidates/correct/kruskal.c")
);

/// The source of a program in `tests/candidates`.
pub(crate) fn candidate(name: &str) -> String {
    std::fs::read_to_string(in_project("tests/candidates").join(name)).unwrap()
}

pub(crate) fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A C++ program in which `rest` can call `solve()`, which reads an offer and returns its answer.
pub(crate) fn with_solve(rest: &str) -> String {
    let solve = CORRECT
        .replace("int main(void)", "long long solve()")
        .replace("printf(\"%lld\\n\", best);", "return best;");
    let headers = ["cassert", "csignal", "cstdlib", "cstring", "ctime", "fcntl.h", "unistd.h"];
    format!("{}{solve}{rest}\n", headers.map(|name| format!("#include <{name}>\n")).concat())
}

/// The same with `body` as its `main`, which has `answer` and `print`. It ends within 30 s.
pub(crate) fn program(body: &str) -> String {
    with_solve(&format!(
        "void print(long long number) {{ printf(\"%lld\\n\", number); }}\n\
         int main() {{\n  alarm(30);\n  long long answer = solve();\n  {body}\n}}"
    ))
}

/// The user's `PATH`, after the binary under test and a Python interpreter that is no script. A
/// version manager's shim takes several times as long to start as the interpreter does.
static PATH: LazyLock<String> = LazyLock::new(|| {
    let mut path = std::env::var("PATH").unwrap();
    let is_binary = |file: &PathBuf| std::fs::read(file).is_ok_and(|it| !it.starts_with(b"#!"));
    if let Some(python) = which::which_all("python3").unwrap().find(is_binary) {
        let links = format!("{}/links{}", env!("CARGO_TARGET_TMPDIR"), python.display());
        std::fs::create_dir_all(&links).unwrap();
        // An earlier run may have made the link.
        let _ = std::os::unix::fs::symlink(python, format!("{links}/python3"));
        path = format!("{links}:{path}");
    }
    format!("{}:{path}", Path::new(GIFTBENCH).parent().unwrap().display())
});

/// An empty directory to work in.
pub(crate) struct Desk {
    directory: tempfile::TempDir,
    environment: Vec<(String, String)>,
}

pub(crate) struct Ran {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Desk {
    pub(crate) fn new() -> Desk {
        let desk = Desk { directory: tempfile::tempdir().unwrap(), environment: Vec::new() };
        desk.write("sample.in", SAMPLE);
        desk
    }

    pub(crate) fn with(mut self, name: &str, value: &str) -> Desk {
        self.environment.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Its runs use the back end for any Unix.
    pub(crate) fn portable(self) -> Desk {
        self.with("GIFTBENCH_PORTABLE", "1")
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Desk {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    /// Writes an executable shell script.
    pub(crate) fn script(&self, name: &str, body: &str) -> &Desk {
        // By another process: a file that this one holds open at a fork cannot be executed.
        self.write(&format!("{name}.text"), format!("#!/bin/sh\n{body}\n"));
        self.shell(&format!("install '{name}.text' '{name}'")).expect(0, &[]);
        self
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect(name)
    }

    /// Waits until a running program has written `text` to a file this many times.
    #[track_caller]
    pub(crate) fn wait_for(&self, name: &str, text: &str, times: usize) {
        wait_until(&format!("{name} has {text:?} {times} times"), 120, || {
            self.path(name).exists() && self.read(name).matches(text).count() >= times
        });
    }

    /// What the last run wrote to the usual directory.
    pub(crate) fn record(&self) -> Value {
        serde_json::from_str(&self.read("results/stress/run.json")).unwrap()
    }

    /// A shell command line, in which `giftbench` is the binary under test.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(self.directory.path()).stdin(Stdio::null());
        command.env("PATH", &*PATH);
        command.env("GIFTBENCH_CACHE", env!("CARGO_TARGET_TMPDIR")).envs(self.environment.clone());
        command
    }

    pub(crate) fn shell(&self, line: &str) -> Ran {
        let output = self.command(line).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let ran = Ran {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        };
        assert!(!ran.stderr.contains("panicked at"), "{}", ran.stderr);
        ran
    }

    pub(crate) fn run(&self, arguments: &str) -> Ran {
        self.shell(&format!("giftbench {arguments}"))
    }

    /// Runs `stress` without the sanitizer build, which is slow and has tests of its own.
    pub(crate) fn stress(&self, arguments: &str) -> Ran {
        self.run(&format!("stress --no-checked-build {arguments}"))
    }

    /// Starts giftbench itself, not a shell around it, with its outputs in the file `log`.
    pub(crate) fn start(&self, arguments: &str) -> Running {
        Running(self.command(&format!("exec giftbench {arguments} > log 2>&1")).spawn().unwrap())
    }

    /// The record of the one candidate that `arguments` name.
    pub(crate) fn judge(&self, arguments: &str) -> Value {
        let ran = self.stress(&format!("--json {arguments}"));
        let judged = ran.json()["candidates"][0].take();
        ran.expect(i32::from(field(&judged, "/verdict") != "OK"), &[]);
        judged
    }

    /// The same, for a candidate that must get this verdict and have `text` in its record.
    #[track_caller]
    pub(crate) fn gets(&self, arguments: &str, verdict: &str, text: &str) -> Value {
        let judged = self.judge(arguments);
        assert_verdict(&judged, verdict, text);
        judged
    }
}

impl Ran {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("no JSON: {}{}", self.stdout, self.stderr))
    }

    /// Checks the exit status, and that each of `texts` is in one of the outputs.
    #[track_caller]
    pub(crate) fn expect(self, code: i32, texts: &[&str]) -> Ran {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert_eq!(self.code, Some(code), "{all}");
        for text in texts {
            assert!(all.contains(text), "no {text:?} in:\n{all}");
        }
        self
    }
}

/// A process that does not outlive its test.
pub(crate) struct Running(pub(crate) Child);

impl Running {
    pub(crate) fn signal(&mut self, signal: rustix::process::Signal) -> Option<i32> {
        rustix::process::kill_process(rustix::process::Pid::from_child(&self.0), signal).unwrap();
        self.0.wait().unwrap().code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The value at a JSON pointer. Indexing gives null for a missing key, and two nulls are equal.
#[track_caller]
pub(crate) fn field(record: &Value, pointer: &str) -> Value {
    let value = record.pointer(pointer).filter(|value| !value.is_null());
    value.unwrap_or_else(|| panic!("no {pointer} in {record:#}")).clone()
}

/// Checks a candidate's verdict, and that `text` is somewhere in its record.
#[track_caller]
pub(crate) fn assert_verdict(judged: &Value, verdict: &str, text: &str) {
    assert!(
        judged["verdict"] == verdict && judged.to_string().contains(text),
        "not {verdict} with {text:?}: {judged:#}"
    );
}

#[track_caller]
pub(crate) fn wait_until(what: &str, seconds: u64, holds: impl Fn() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(seconds);
    while !holds() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// The three ways in which a program is started, as a desk and the flags for it.
pub(crate) fn modes() -> [(Desk, &'static str); 3] {
    [(Desk::new(), ""), (Desk::new(), "--no-fork-server"), (Desk::new().portable(), "")]
}
