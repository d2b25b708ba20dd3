//! `giftbench init`.

mod folder;
mod known;
mod listen;
mod posted;

use super::statement::{SPEC, Stated};
use super::{Status, output};
use crate::custom::config::FILE;
use anyhow::Result;
use known::Known;
use listen::Listener;
use posted::{Batch, Posted};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The extension reads a whole contest before it sends any problem, so they come in quick turn.
const WAIT_FOR_NEXT: Duration = Duration::from_secs(8);

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  giftbench init --statement task.txt\n  giftbench init problem-a --listen"
)]
pub(super) struct Arguments {
    /// The problem's folder; no file there is replaced
    #[arg(value_name = "DIR", default_value = ".")]
    directory: PathBuf,
    /// The problem's page, which gives the samples, the limits and the input's description
    #[arg(long, value_name = "FILE", conflicts_with = "listen")]
    statement: Option<PathBuf>,
    /// First wait for a problem or a contest from Competitive Companion
    #[arg(long)]
    listen: bool,
    /// The port on 127.0.0.1; 0 takes any that is free
    #[arg(long, default_value = "10043", requires = "listen")]
    port: u16,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let directory = &arguments.directory;
    let stated = arguments.statement.as_ref().map(|file| Stated::open(file, &[])).transpose()?;
    folder::make(directory)?;
    let listener = arguments.listen.then(|| Listener::bind(arguments.port)).transpose()?;
    let posted = listener.as_ref().map_or(Ok(None), |listener| listener.next(None))?;
    let batch = posted.as_ref().and_then(|it| it.batch.clone()).filter(|batch| batch.size > 1);
    let (status, place) = if let Some((listener, batch)) = listener.zip(batch) {
        (save_contest(&listener, posted, &batch, directory)?, " in a problem's folder")
    } else {
        posted.iter().for_each(|it| output::remark(&format!("received {}", it.title())));
        let known = stated.as_ref().map(|stated| Known::stated(stated, directory));
        folder::fill(directory, &known.or(posted.as_ref().map(Known::posted)).unwrap_or_default())?;
        (Status::Agreed, if directory == Path::new(".") { "" } else { " in that folder" })
    };
    let verb = if stated.is_some_and(|it| it.misfit().is_none()) { "check" } else { "correct" };
    output::remark(&format!(
        "next: {verb} {SPEC}, name your reference in {FILE}, and run `giftbench stress sol.cpp`{place}"
    ));
    Ok(status)
}

/// Gives each problem its own folder. One that cannot be saved does not stop the others.
fn save_contest(
    listener: &Listener,
    mut next: Option<Posted>,
    batch: &Batch,
    directory: &Path,
) -> Result<Status> {
    let (mut names, mut status, size) = (BTreeSet::new(), Status::Agreed, batch.size);
    while let Some(posted) = next {
        let title = posted.title();
        if posted.batch.as_ref() == Some(batch) {
            output::remark(&format!(
                "received {title}, {} of {size} in a contest",
                names.len() + 1
            ));
            let mut name = posted.folder_name();
            while !names.insert(name.clone()) {
                name += &format!("-{}", names.len() + 1);
            }
            if let Err(error) = folder::fill(&directory.join(name), &Known::posted(&posted)) {
                output::complain(&error);
                status = Status::Unable;
            }
        } else {
            output::remark(&format!("warning: left out {title}, which is not of this contest"));
        }
        if names.len() == size {
            return Ok(status);
        }
        next = listener.next(Some(Instant::now() + WAIT_FOR_NEXT))?;
    }
    output::remark(&format!("warning: only {} of the contest's {size} problems came", names.len()));
    Ok(status)
}
