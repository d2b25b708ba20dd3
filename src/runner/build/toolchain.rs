//! Finds a language's compiler or interpreter.

use super::error::catch_compile_error;
use super::options::{BuildOptions, Override};
use super::tool;
use crate::runner::language::{BuildKind, Language};
use crate::runner::{BUILD_TIME, Cancel, environment};
use anyhow::{Context, Result, anyhow};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Prints what `python_behind_wrappers` reads. The current directory is taken off the path, since
/// it may hold a `json.py` of the user's.
const PYTHON_PROBE: &str = "import sys; sys.path[:] = [p for p in sys.path if p]; \
    import json, os, subprocess; \
    options = getattr(sys, 'orig_argv', [])[1:-2] or subprocess._args_from_interpreter_flags(); \
    print(json.dumps([sys.executable, options, dict(os.environ), sys.version]))";

#[derive(Clone, Debug)]
pub(crate) struct Toolchain {
    /// The tool, with any arguments that came with its name.
    pub(super) command: Vec<OsString>,
    pub(crate) version: String,
    /// The variables that a wrapper around the tool would have set.
    pub(super) environment: Vec<(OsString, OsString)>,
}

impl Toolchain {
    /// The error names what is missing, and how to get it.
    pub(crate) fn find(
        language: &Language,
        options: &BuildOptions,
        cancel: Cancel,
    ) -> Result<Self> {
        let from_variable =
            || shell_words::split(&std::env::var(language.tool_variable?).ok()?).ok();
        let given =
            Override::for_language(&options.compilers, language).last().map(<[String]>::to_vec);
        let given = given.or_else(from_variable).unwrap_or_default();
        let (names, arguments): (Vec<&str>, &[String]) = match given.split_first() {
            Some((name, arguments)) => (vec![name], arguments),
            None if options.pypy && language.kind == BuildKind::Python => {
                (vec!["pypy3", "pypy"], &[])
            }
            None => (language.tools.to_vec(), &[]),
        };
        let missing = |state: &str| {
            let Language { name, install, .. } = language;
            format!("{name} needs {}, which {state} (get it with {install})", names[0])
        };
        let path = names.iter().find_map(|name| which::which(name).ok());
        let path = path.with_context(|| missing("is not installed"))?;
        let mut command = vec![std::path::absolute(path)?.into_os_string()];
        command.extend(arguments.iter().map(OsString::from));

        let ask = |question: &[&str]| {
            let words = command.iter().cloned().chain(question.iter().map(OsString::from));
            let answer = tool::run(tool::job(words.collect(), ".", BUILD_TIME), cancel);
            catch_compile_error(answer)?.map_err(|error| {
                let line = error.messages.trim().lines().next().unwrap_or("it prints nothing");
                anyhow!(missing(&format!("does not run: {line}")))
            })
        };
        if language.kind == BuildKind::Python
            && let Some(direct) = python_behind_wrappers(&ask(&["-c", PYTHON_PROBE])?.stdout)
        {
            return Ok(direct);
        }
        let version = ask(language.version)?.messages;
        Ok(Toolchain { command, version, environment: Vec::new() })
    }

    pub(super) fn is_gcc(&self) -> bool {
        self.version.contains("Free Software Foundation")
    }

    /// The line of the version that a person would quote.
    pub(crate) fn summary(&self) -> &str {
        let is_noise = |line: &&str| line.contains("warning") || line.starts_with("Picked up");
        self.version.lines().find(|line| !is_noise(line)).unwrap_or_default().trim()
    }

    /// The Java runtime that belongs to this compiler, or else the one on the path.
    pub(super) fn java(&self) -> PathBuf {
        let beside =
            Path::new(&self.command[0]).canonicalize().map(|tool| tool.with_file_name("java"));
        let found = beside.ok().filter(|java| java.is_file()).or_else(|| which::which("java").ok());
        found.unwrap_or_else(|| PathBuf::from("java"))
    }
}

/// The interpreter with the options and the environment that it had under the user's command. A
/// version manager's wrapper starts slowly, and `uv run` writes where the sandbox forbids it.
fn python_behind_wrappers(probed: &str) -> Option<Toolchain> {
    type Probed = (String, Vec<String>, BTreeMap<String, String>, String);
    let (interpreter, options, variables, version): Probed =
        serde_json::from_str(probed.lines().last()?).ok()?;
    let given = environment::variables();
    let variables = variables.into_iter().map(|(name, value)| (name.into(), value.into()));
    Path::new(&interpreter).is_file().then(|| Toolchain {
        command: [interpreter].into_iter().chain(options).map(OsString::from).collect(),
        version,
        environment: variables.filter(|variable| !given.contains(variable)).collect(),
    })
}
