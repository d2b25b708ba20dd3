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
const OBJECT: &str = "fork_server.o";

/// Adds `fork_server.o` to a build. It is compiled once for each `c_compiler`, a command with flags.
pub(super) fn add_object(compiler: &Compiler, c_compiler: Vec<OsString>) -> BuildResult<()> {
    let stamp = Stamp::of(Path::new(&c_compiler[0]));
    let key = format!("server-{}", fingerprint(&(embedded::NATIVE_SERVER, &c_compiler, stamp)));
    let object = compiler.cache.find_or_make(&key, OBJECT, |directory| {
        fs::create_dir(directory.join("snapshot"))?;
        for (name, text) in embedded::NATIVE_SERVER {
            fs::write(directory.join(name), text)?;
        }
        let files = [directory.join("fork_server.c"), "-o".into(), directory.join(OBJECT)];
        let command =
            [c_compiler, words(FLAGS), words("-x c -c"), files.map(Into::into).into()].concat();
        tool::run(tool::job(command, ".", BUILD_TIME), compiler.cancel).map(drop)
    })?;
    Ok(compiler.write(OBJECT, fs::read(object)?)?)
}
