//! Python: the real interpreter behind a wrapper, the syntax check and the fork server.

use super::Toolchain;
use super::compile::{Compiled, Compiler, owned};
use crate::runner::environment;
use anyhow::Result;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub(super) const FILES: [(&str, &str); 2] =
    [("check.py", include_str!("check.py")), ("fork_server.py", include_str!("fork_server.py"))];

/// Prints what `behind_wrappers` reads. The current directory may hold a `json.py` of the user's.
pub(super) const PROBE: &str = "import sys; sys.path[:] = [p for p in sys.path if p]; \
    import json, os, subprocess; \
    options = getattr(sys, 'orig_argv', [])[1:-2] or subprocess._args_from_interpreter_flags(); \
    print(json.dumps([sys.executable, options, dict(os.environ), sys.version]))";

/// The interpreter with the options and the environment that it had under the user's command. A
/// version manager's wrapper starts slowly, and `uv run` writes where the sandbox forbids it.
pub(super) fn behind_wrappers(probed: &str) -> Option<Toolchain> {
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

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    FILES.iter().try_for_each(|(name, text)| compiler.write(name, text))?;
    let checked = compiler.run(compiler.recipe.language.compile, &[])?.require()?;
    Ok(Compiled {
        server: Some(owned(&["{tool}", "{flags}", "{dir}/fork_server.py", "{source}"])),
        reads: checked.stdout.lines().map(PathBuf::from).filter(|path| path.is_file()).collect(),
        ..Compiled::default()
    })
}
