//! Results go to stdout and to `--out`, and remarks to stderr.

use super::Status;
use crate::gift::presenter_of;
use crate::record::{Run, store};
use crate::report::text::{plain, plain_lines};
use crate::report::{html, json, junit, paths, terminal};
use anyhow::{Context, Result};
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

/// Prints text as it is.
pub(super) fn print(text: impl Display) -> Result<()> {
    let mut stdout = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    quiet_if_closed(write!(stdout, "{text}").and_then(|()| stdout.flush()))
}

/// Prints a report, without its colours off a terminal or under `NO_COLOR`.
pub(super) fn print_styled(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    quiet_if_closed(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// A reader that has seen enough, such as `head`, is no error.
fn quiet_if_closed(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Prints to stderr. If that fails, there is nowhere to say so.
pub(super) fn remark(text: &str) {
    let _ = writeln!(io::stderr(), "{}", plain_lines(text));
}

/// Whether both streams lead to one file or pipe.
fn is_stdout_stderr() -> bool {
    let identity = |stream| rustix::fs::fstat(stream).ok().map(|it| (it.st_dev, it.st_ino));
    let (stdout, stderr) = (io::stdout(), io::stderr());
    identity(stdout.as_fd()).is_some_and(|own| Some(own) == identity(stderr.as_fd()))
}

pub(super) fn complain(error: &anyhow::Error) {
    remark(&format!("error: {error:#}"));
}

const USUAL_OUT: &str = "results/stress";

// Where the results go. A doc comment here would replace each subcommand's own in `--help`.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Destination {
    /// The directory for the record, the HTML page and the failing inputs
    #[arg(long, value_name = "DIR", default_value = USUAL_OUT)]
    out: PathBuf,
    /// Print the record as JSON in place of the report
    #[arg(long)]
    json: bool,
}

impl Destination {
    /// Moves the default directory beside the package, if it would lie inside that.
    pub(super) fn keep_out_of(&mut self, package: Option<PathBuf>) {
        if let Some(package) = package
            && self.out == Path::new(USUAL_OUT)
            && Path::new(".").canonicalize().is_ok_and(|here| here.starts_with(&package))
        {
            self.out = package.parent().unwrap_or(&package).join(USUAL_OUT);
        }
    }

    /// The directory, with every link in its path followed.
    pub(super) fn real_path(&self) -> PathBuf {
        self.out.canonicalize().unwrap_or_else(|_| self.out.clone())
    }

    /// Makes sure that the directory can be written, and returns its absolute path.
    pub(super) fn prepare(&self) -> Result<PathBuf> {
        store::prepare(&self.out).context("choose another directory with --out")
    }

    /// Saves `record` and `files`, then prints. A failure to save does not hide what was found.
    pub(super) fn deliver(
        &self,
        (name, record): (&str, &impl serde::Serialize),
        report: &str,
        files: &[(&str, String)],
    ) -> Result<()> {
        let record = json::record(record)?;
        let save = |name: &str, text: &str| store::write(&self.out.join(name), text);
        let saved =
            save(name, &record).and_then(|()| files.iter().try_for_each(|it| save(it.0, &it.1)));
        self.show(&record, report)?;
        saved?;
        for (name, _) in files.iter().filter(|(name, _)| name.ends_with(".html") && !self.json) {
            let page = paths::path(&self.out.join(name).to_string_lossy());
            remark(&format!("report: {}", plain(&page)));
        }
        Ok(())
    }

    fn show(&self, record: &str, report: &str) -> Result<()> {
        if self.json { print(record) } else { print_styled(report) }
    }

    pub(super) fn deliver_run(&self, run: &Run, junit: Option<&Path>) -> Result<Status> {
        let presenter = presenter_of(run.problem.as_ref());
        let xml = junit.map_or(Ok(()), |path| store::write(path, junit::stress(run, presenter)?));
        let (report, earlier) = (terminal::stress(run, presenter), self.out.join(store::RUN));
        if run.could_not_start() && earlier.exists() {
            self.show(&json::record(run)?, &report)?;
            remark(&format!(
                "no case was run, so {} is still that of an earlier run",
                earlier.display()
            ));
        } else {
            self.deliver(
                (store::RUN, run),
                &report,
                &[("report.html", html::stress(run, presenter))],
            )?;
        }
        self.complain_of_refusals(run);
        xml.map(|()| Status::of(run))
    }

    /// Says on stderr why the exit status will be 2, unless the report has said it in the same place.
    pub(super) fn complain_of_refusals(&self, run: &Run) {
        if run.interrupted || io::stdout().is_terminal() || (!self.json && is_stdout_stderr()) {
            return;
        }
        if let Some(failure) = &run.helper_failure {
            let said = if self.json { failure.to_string() } else { failure.summary() };
            return remark(&format!("error: {said}"));
        }
        for refusal in run.refusals() {
            remark(&format!("error: {}: {}", plain(&refusal.name), refusal.reason));
        }
    }
}
