//! A program's input and its two outputs, in memory that does not grow with what it writes.

use super::files;
use crate::runner::job::{FileIo, Mode};
use crate::runner::os;
use rustix::fs::{OFlags, fcntl_setfl};
use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Seek};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::path::Path;
use std::process::{Command, Stdio};

/// Enough for a sanitizer's report.
const STDERR_KEPT: usize = 16 << 10;
/// What is reported of an output that passed its limit.
const FLOOD_KEPT: usize = 200;
const LARGE: usize = 2 << 20;

pub(super) struct Streams {
    input: File,
    input_length: u64,
    stdout: Capture,
    stderr: Capture,
    buffer: Vec<u8>,
    /// In place of the input and of the captured output, until the program has them.
    pub(super) wired: Option<(OwnedFd, OwnedFd)>,
}

impl Streams {
    pub(super) fn new(output_limit: usize, keeps_stderr_start: bool) -> io::Result<Streams> {
        Ok(Streams {
            input: os::current().input_file()?,
            input_length: 0,
            stdout: Capture::new(output_limit, true)?,
            stderr: Capture::new(STDERR_KEPT, keeps_stderr_start)?,
            buffer: vec![0; 64 << 10],
            wired: None,
        })
    }

    pub(super) fn set_input(&mut self, mut input: impl Read) -> io::Result<()> {
        self.input.rewind()?;
        self.input_length = io::copy(&mut input, &mut self.input)?;
        self.input.set_len(self.input_length)
    }

    /// Gets ready for a run. With `files`, the input is offered both as the file and on stdin.
    pub(super) fn rewind(&mut self, files: Option<&FileIo>, scratch: &Path) -> io::Result<()> {
        for name in files.iter().flat_map(|files| files.inputs()) {
            self.input.rewind()?;
            files::offer(&scratch.join(name), &self.input)?;
        }
        self.drain()?;
        self.stdout.clear();
        self.stderr.clear();
        self.input.rewind()
    }

    pub(super) fn attach(&self, command: &mut Command, mode: Mode) -> io::Result<()> {
        let stderr = if mode == Mode::Timed {
            Stdio::null()
        } else {
            self.stderr.writer.try_clone()?.into()
        };
        match &self.wired {
            Some((stdin, stdout)) => command.stdin(stdin.try_clone()?).stdout(stdout.try_clone()?),
            None => command.stdin(self.input.try_clone()?).stdout(self.stdout.writer.try_clone()?),
        }
        .stderr(stderr);
        Ok(())
    }

    pub(super) fn pipes(&self) -> [BorrowedFd<'_>; 2] {
        [self.stdout.reader.as_fd(), self.stderr.reader.as_fd()]
    }

    pub(super) fn drain(&mut self) -> io::Result<()> {
        self.stdout.drain(&mut self.buffer)?;
        self.stderr.drain(&mut self.buffer)
    }

    /// Takes in the last of the output, from the output file if the program made one.
    pub(super) fn collect(&mut self, files: Option<&FileIo>, scratch: &Path) -> io::Result<()> {
        self.drain()?;
        let path = files.and_then(|files| files.output(scratch, self.stdout.total > 0));
        path.map_or(Ok(()), |path| self.take_file(&path))
    }

    /// Takes a file for the output, if it is a regular one.
    pub(super) fn take_file(&mut self, path: &Path) -> io::Result<()> {
        if path.symlink_metadata().is_ok_and(|data| data.is_file())
            && let Ok(file) = File::open(path)
            && !self.is_flooded()
        {
            self.stdout.clear();
            let length =
                file.take(self.stdout.capacity as u64 + 1).read_to_end(&mut self.stdout.kept)?;
            self.stdout.total = length as u64;
        }
        Ok(())
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.stdout.total > self.stdout.capacity as u64
    }

    pub(super) fn output(&self) -> &[u8] {
        if self.is_flooded() { &self.stdout.kept[..FLOOD_KEPT] } else { &self.stdout.kept }
    }

    /// What is kept of it, and its whole length.
    pub(super) fn stderr(&self) -> (String, u64) {
        (String::from_utf8_lossy(&self.stderr.kept).into_owned(), self.stderr.total)
    }

    /// Gives back the memory of a large case: there are many supervisors, and a child's peak
    /// memory starts at its parent's.
    pub(super) fn release(&mut self) -> io::Result<()> {
        self.stdout.clear();
        self.stdout.kept.shrink_to(LARGE);
        if self.input_length > LARGE as u64 { self.input.set_len(0) } else { Ok(()) }
    }
}

/// A pipe that outlives the runs, and the start or the end of what came through it.
struct Capture {
    reader: PipeReader,
    writer: PipeWriter,
    kept: Vec<u8>,
    total: u64,
    capacity: usize,
    keeps_start: bool,
}

impl Capture {
    fn new(capacity: usize, keeps_start: bool) -> io::Result<Capture> {
        let (reader, writer) = io::pipe()?;
        fcntl_setfl(&reader, OFlags::NONBLOCK)?;
        Ok(Capture { reader, writer, kept: Vec::new(), total: 0, capacity, keeps_start })
    }

    fn clear(&mut self) {
        self.kept.clear();
        self.total = 0;
    }

    /// Reads what is there, but no more than a pipe can hold: a flood must not keep it here.
    fn drain(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        for _ in 0..16 {
            let count = match self.reader.read(buffer) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => 0,
                result => result?,
            };
            self.total += count as u64;
            self.kept.extend_from_slice(&buffer[..count]);
            if self.keeps_start {
                self.kept.truncate(self.capacity);
            } else {
                self.kept.drain(..self.kept.len().saturating_sub(self.capacity));
            }
            if count < buffer.len() {
                break;
            }
        }
        Ok(())
    }
}
