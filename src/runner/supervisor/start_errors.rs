//! Explains why a file cannot be executed.

use crate::runner::os;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, ErrorKind, Read};

fn start_of(file: &OsStr) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(file).and_then(|file| file.take(256).read_to_end(&mut start));
    start
}

pub(super) fn is_text(file: &OsStr) -> bool {
    let start = start_of(file);
    !start.starts_with(b"MZ") && !start.iter().any(|&byte| byte < b'\t' || byte == 0x7F)
}

/// Replaces the system's error with its cause and the remedy, where they are known.
pub(super) fn explained(error: &io::Error, file: &OsStr) -> io::Error {
    let start = String::from_utf8_lossy(&start_of(file)).into_owned();
    let interpreter = start.strip_prefix("#!").and_then(|rest| rest.split('\n').next());
    let why = match (error.kind(), interpreter) {
        (ErrorKind::NotFound, Some(line)) if line.ends_with('\r') => {
            "its first line ends with a carriage return; save it with Unix line ends"
        }
        (ErrorKind::NotFound, Some(line)) => {
            &format!("its first line names {}, which is not installed; mend that line", line.trim())
        }
        (ErrorKind::NotFound, None) if !start.is_empty() => {
            "it needs a loader that is not installed; give its source instead"
        }
        (ErrorKind::PermissionDenied, _) if os::current().is_noexec(file.as_ref()) => {
            "its file system is mounted noexec; move it, or for a source set GIFTBENCH_CACHE to \
             a directory elsewhere"
        }
        _ if start.starts_with("MZ") => {
            "it is a Windows or .NET program; give its source, or a command such as \
             --cmd 'mono a.exe'"
        }
        _ if error.raw_os_error() == Some(libc::ENOEXEC) => {
            "it is no program for this machine; give its source, or run it with --cmd"
        }
        _ => &error.to_string(),
    };
    io::Error::new(error.kind(), format!("cannot start {}: {why}", file.display()))
}
