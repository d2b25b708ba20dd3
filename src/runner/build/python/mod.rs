//! Python: a test of the syntax, and the fork server.

use super::{BuildResult, Compiled, Compiler, embedded, words};
use crate::runner::job::ServerKind;
use std::path::PathBuf;

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    embedded::PYTHON.iter().try_for_each(|(name, text)| compiler.write(name, text))?;
    let modules = compiler.compile(&[])?.stdout;
    let modules = modules.lines().map(PathBuf::from).filter(|path| path.is_file());
    let server = Some((ServerKind::Fork, words("{tool} {flags} {dir}/fork_server.py {source}")));
    Ok(Compiled { server, ..Compiled::depending_on(modules) })
}
