//! Builds a program again so that each run prints a trace: C, C++ and Rust with sanitizer coverage,
//! and Python through `python/trace_server.py`.

use super::Builder;
use super::options::Checks;
use crate::runner::job::ServerKind;
use crate::runner::language::BuildKind;
use crate::runner::trace::{SourceMap, TracedProgram};
use crate::runner::{BUILD_TIME, Call, Cancel, Mode, Program, os};
use anyhow::{Context, Result, bail, ensure};
use std::path::Path;

impl Builder {
    /// The error says why the program cannot be traced, in words that follow "since".
    pub(crate) fn traced_build(&self, program: &Program, cancel: Cancel) -> Result<TracedProgram> {
        let language = program.build_info.as_ref().context("it has no source")?.language;
        ensure!(!program.job.is_sanitized, "it is built with sanitizers");
        let (mut traced, map) = match language.kind {
            BuildKind::Python => traced_python(program, cancel)?,
            BuildKind::CFamily | BuildKind::Rust if os::HAS_GNU_LINKING => {
                let traced = self.with_checks(Checks::Tracing).rebuild(program, cancel);
                let traced = traced.context("it does not build with sanitizer coverage here")?;
                let map = source_map(&traced).context("its traced build has no line table")?;
                (traced, map)
            }
            BuildKind::CFamily | BuildKind::Rust => bail!("only Linux has its traced build"),
            _ => bail!("{} cannot be traced", language.name),
        };
        traced.job.is_traced = true;
        traced.job.server.iter_mut().for_each(|server| server.kind = ServerKind::Tracing);
        Ok(TracedProgram::new(&traced, map))
    }
}

fn source_map(traced: &Program) -> Option<SourceMap> {
    let executable = std::fs::read(&traced.job.command[0]).ok()?;
    SourceMap::of_executable(&executable, traced.build_info.as_ref()?.compiled.file_name()?)
}

fn traced_python(program: &Program, cancel: Cancel) -> Result<(Program, SourceMap)> {
    ensure!(program.job.writable.is_none(), "it uses Numba");
    let mut traced = program.clone();
    let server = traced.job.server.as_mut().context("Python is traced only in its server")?;
    let script = server.command.len() - 2;
    server.command[script] =
        Path::new(&server.command[script]).with_file_name("trace_server.py").into();
    let mut lister = program.with_time_limit(BUILD_TIME);
    (lister.job.command, lister.job.rules.files) = (server.command.clone(), None);
    let listing = lister.session().run(&Call::of(&[]), Mode::Exec, cancel)?;
    let map = listing.and_then(|listing| serde_json::from_slice(&listing.stdout).ok());
    // The order of a set of strings must be the same in every run.
    traced.job.environment.push(("PYTHONHASHSEED".into(), "0".into()));
    Ok((traced, SourceMap::of_numbered_blocks(map.context("this Python cannot trace it")?)))
}
