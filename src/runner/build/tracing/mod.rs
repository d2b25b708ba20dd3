//! What a traced build of C, C++ or Rust is linked with. The hooks are in `runtime.c`.

use super::{BuildResult, Compiler, embedded, native_server};
use std::ffi::OsString;

/// The relocations show where each call of a hook is, and fixed addresses let a trace name it.
pub(super) const LINKING: [&str; 3] = ["{dir}/tracing.o", "-no-pie", "-Wl,--emit-relocs"];

/// Adds `tracing.o` to a build.
pub(super) fn add_object(compiler: &Compiler, c_compiler: Vec<OsString>) -> BuildResult<()> {
    native_server::add_shared_object(compiler, c_compiler, &embedded::TRACING, "tracing.o")
}
