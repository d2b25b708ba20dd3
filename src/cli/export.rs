//! `giftbench export`.

use super::console::Console;
use super::{Status, output};
use crate::gift::export::{Format, export};
use crate::record::store;
use crate::report::text::plain;
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  giftbench export suite\n  giftbench export gift --format icpc"
)]
pub(super) struct Arguments {
    /// Where to write; no file there is replaced
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// plain: numbered .in and .ans files; icpc: a problem package in the format of 2025-09;
    /// icpc-legacy: one in the legacy format, for Kattis's problemtools
    #[arg(long, default_value = "plain", value_parser = ["plain", "icpc", "icpc-legacy"])]
    format: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let format = match &*arguments.format {
        "icpc" => Format::Icpc,
        "icpc-legacy" => Format::IcpcLegacy,
        _ => Format::Plain,
    };
    let console = Console::new(&store::prepare(&arguments.directory)?)?;
    let tests = export(&console, &arguments.directory, format)?;
    let directory = plain(&arguments.directory.display().to_string());
    console.close(|| {
        output::print(format_args!("{directory} holds {tests} tests and their manifest\n"))
    })?;
    Ok(Status::Agreed)
}
