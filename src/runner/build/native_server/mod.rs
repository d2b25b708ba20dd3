//! The server that is linked into C, C++ and Rust programs. `fork_server.c` forks, and the files in
//! `snapshot/` let one child run many cases.

use super::{BuildResult, Compiler, embedded, tool, words};
use crate::fingerprint::fingerprint;
use crate::runner::BUILD_TIME;
use crate::runner::files::Stamp;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

/// What a Rust program is linked with, for `snapshot/rust_start.h`.
pub(super) const RUST_WRAPPERS: &str =
    "-Wl,--wrap=signal,--wrap=sigaction,--wrap=pthread_getattr_np";
/// The server restores the C library's own memory, so the compiler must add no calls to that library.
const FLAGS: &str = "-O2 -std=gnu11 -w -fPIC -fno-builtin -fno-stack-protector -U_FORTIFY_SOURCE";

/// Adds `fork_server.o` to a build.
pub(super) fn add_object(compiler: &Compiler, c_compiler: Vec<OsString>) -> BuildResult<()> {
    add_shared_object(compiler, c_compiler, &embedded::NATIVE_SERVER, "fork_server.o")
}

/// Adds the object of the first of our `files` to a build. It is compiled once for each
/// `c_compiler`, a command with flags.
pub(super) fn add_shared_object(
    compiler: &Compiler,
    c_compiler: Vec<OsString>,
    files: &[(&str, &str)],
    object: &str,
) -> BuildResult<()> {
    let stamp = Stamp::of(Path::new(&c_compiler[0]));
    let key = format!("object-{}", fingerprint(&(files, &c_compiler, stamp)));
    let made = compiler.cache.find_or_make(&key, object, |directory| {
        for (name, text) in files {
            let path = directory.join(name);
            fs::create_dir_all(path.parent().unwrap_or(directory))?;
            fs::write(path, text)?;
        }
        let paths = [directory.join(files[0].0), "-o".into(), directory.join(object)];
        let command =
            [c_compiler, words(FLAGS), words("-x c -c"), paths.map(Into::into).into()].concat();
        tool::run(tool::job(command, ".", BUILD_TIME), compiler.cancel).map(drop)
    })?;
    Ok(compiler.write(object, fs::read(made)?)?)
}
