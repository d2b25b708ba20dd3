//! A program's input and its two outputs, in memory that does not grow with what it writes.

use super::scratch::Scratch;
use crate::runner::findings::RUNTIME_ERROR;
use crate::runner::job::{FileIo, Job, Mode};
use crate::runner::os;
use rustix::fs::{OFlags, fcntl_setfl};
use std::fs::File;
use std::io::{self, ErrorKind, PipeReader, PipeWriter, Read, Seek};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::process::{Command, Stdio};

/// This is enough for a sanitizer's report.
const STDERR_KEPT: usize = 16 << 10;
/// This is enough for the longest trace.
const TRACE_KEPT: usize = 256 << 10;
/// The bytes that are reported of an output that passed its limit.
const EXCESS_KEPT: usize = 200;
/// No more than this is kept of a buffer between cases.
const LARGE: usize = 2 << 20;

pub(super) struct Streams {
    input: File,
    input_length: u64,
    stdout: Capture,
    stderr: Capture,
    buffer: Vec<u8>,
    /// The stdin and stdout of one side of a dialogue, which are held until its program has started.
    pub(super) dialogue: Option<(OwnedFd, OwnedFd)>,
}

impl Streams {
    pub(super) fn new(job: &Job) -> io::Result<Streams> {
        let findings = job.is_sanitized.then(String::new);
        let kept = if job.is_traced { TRACE_KEPT } else { STDERR_KEPT };
        Ok(Streams {
            input: os::current().input_file()?,
            input_length: 0,
            stdout: Capture::new(job.rules.output, true)?,
            stderr: Capture { findings, ..Capture::new(kept, job.keeps_stderr_start)? },
            buffer: vec![0; 64 << 10],
            dialogue: None,
        })
    }

    pub(super) fn set_input(&mut self, mut input: impl Read) -> io::Result<()> {
        self.input_length = 0;
        while let count @ 1.. = input.read(&mut self.buffer)? {
            self.input.write_all_at(&self.buffer[..count], self.input_length)?;
            self.input_length += count as u64;
        }
        self.input.set_len(self.input_length)
    }

    /// Gets ready for a run. With `files`, the input is both in a file and on stdin.
    pub(super) fn rewind(&mut self, files: Option<&FileIo>, scratch: &Scratch) -> io::Result<()> {
        let names = match files {
            Some(FileIo::Named { input, .. }) => std::slice::from_ref(input),
            Some(FileIo::Own { inputs }) => inputs,
            _ => &[],
        };
        for name in names {
            self.input.rewind()?;
            scratch.add_input(name, &self.input)?;
        }
        self.drain()?;
        self.stdout.clear();
        self.stderr.clear();
        self.input.rewind()
    }

    pub(super) fn attach(&self, command: &mut Command, mode: Mode) -> io::Result<()> {
        match &self.dialogue {
            Some((stdin, stdout)) => command.stdin(stdin.try_clone()?).stdout(stdout.try_clone()?),
            None => command.stdin(self.input.try_clone()?).stdout(self.stdout.writer.try_clone()?),
        };
        match mode {
            Mode::Timed => command.stderr(Stdio::null()),
            _ => command.stderr(self.stderr.writer.try_clone()?),
        };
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
    pub(super) fn collect(&mut self, files: Option<&FileIo>, scratch: &Scratch) -> io::Result<()> {
        self.drain()?;
        let path = files.and_then(|files| scratch.output_file(files, self.stdout.total > 0));
        path.map_or(Ok(()), |path| self.take_output_from(&path))
    }

    /// Replaces the output with the content of `path`, if that is a regular file.
    pub(super) fn take_output_from(&mut self, path: &Path) -> io::Result<()> {
        if path.symlink_metadata().is_ok_and(|data| data.is_file())
            && let Ok(file) = File::open(path)
            && !self.is_over_limit()
        {
            self.stdout.clear();
            let length =
                file.take(self.stdout.capacity as u64 + 1).read_to_end(&mut self.stdout.kept)?;
            self.stdout.total = length as u64;
        }
        Ok(())
    }

    /// Whether the program left its stdin where it starts.
    pub(super) fn is_input_unread(&mut self) -> io::Result<bool> {
        Ok(self.input_length > 0 && self.input.stream_position()? == 0)
    }

    pub(super) fn is_over_limit(&self) -> bool {
        self.stdout.total > self.stdout.capacity as u64
    }

    pub(super) fn output(&self) -> &[u8] {
        if self.is_over_limit() { &self.stdout.kept[..EXCESS_KEPT] } else { &self.stdout.kept }
    }

    /// The part of stderr that is kept, and the length of the whole.
    pub(super) fn stderr(&self) -> (String, u64) {
        let Capture { findings, kept, total, .. } = &self.stderr;
        (findings.clone().unwrap_or_default() + &String::from_utf8_lossy(kept), *total)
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
    /// For a sanitized program, the findings that its own debug output has pushed out of `kept`.
    findings: Option<String>,
}

impl Capture {
    fn new(capacity: usize, keeps_start: bool) -> io::Result<Capture> {
        let (reader, writer) = io::pipe()?;
        fcntl_setfl(&reader, OFlags::NONBLOCK)?;
        Ok(Capture {
            reader,
            writer,
            kept: Vec::new(),
            total: 0,
            capacity,
            keeps_start,
            findings: None,
        })
    }

    fn clear(&mut self) {
        self.kept.clear();
        self.findings.iter_mut().for_each(String::clear);
        self.total = 0;
    }

    /// Drops what is over the capacity, but for the lines that hold a finding, if those are wanted.
    fn drop_start(&mut self) {
        let mut excess = self.kept.len().saturating_sub(self.capacity);
        if let Some(findings) = self.findings.as_mut().filter(|_| excess > 0) {
            excess += self.kept[excess..].iter().position(|&byte| byte == b'\n').unwrap_or(0);
            let dropped = String::from_utf8_lossy(&self.kept[..excess]);
            if findings.len() < self.capacity && dropped.contains(RUNTIME_ERROR) {
                let lines = dropped.lines().filter(|line| line.contains(RUNTIME_ERROR));
                findings.extend(lines.flat_map(|line| [line, "\n"]));
            }
        }
        self.kept.drain(..excess);
    }

    /// Reads what is there, but no more than a pipe can hold, so that endless output cannot block it.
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
                self.drop_start();
            }
            if count < buffer.len() {
                break;
            }
        }
        Ok(())
    }
}
