//! `giftbench export`.

use super::options::{Candidates, Running};
use super::problem::ProblemFlags;
use super::set_up::SetUp;
use super::{Status, output};
use crate::engine::export::Export;
use crate::engine::{Context, Settings};
use crate::gift::export::{Format, export};
use crate::gift::other_problem;
use crate::problem::CaseResult;
use crate::record::{Selection, store};
use crate::report::text::{counted, plain};
use anyhow::{Result, anyhow, ensure};
use std::path::{Path, PathBuf};

/// How many cases are generated for a problem that has no description.
const USUAL_CASES: u64 = 50;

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
    /// For another problem: how many cases to generate, of which repeats are left out [default: 50, or
    /// each family of a description at each size]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    cases: Option<u64>,
    #[command(flatten)]
    problem: ProblemFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let format = match &*arguments.format {
        "icpc" => Format::Icpc,
        "icpc-legacy" => Format::IcpcLegacy,
        _ => Format::Plain,
    };
    let target = std::path::absolute(&arguments.directory)?;
    ensure!(
        !arguments.problem.package_folder().is_some_and(|package| target.starts_with(package)),
        "export writes nothing into the package; name a directory outside it"
    );
    let out = store::prepare(&arguments.directory)?;
    let mut set_up =
        SetUp::new(&Candidates::default(), &arguments.problem, &Running::default(), &[], &out)?;
    set_up.complete_package(false)?;
    if set_up.definition.is_none() {
        output::remark(other_problem::ASSUMED);
    }
    let exported = if let Some(definition) = &set_up.definition {
        ensure!(
            arguments.format == "plain",
            "a package cannot be made of this problem, which has no statement; use --format plain"
        );
        let tests = set_up.tests(&[])?;
        let is_described = definition.description.as_ref().is_some_and(|it| !it.is_inferred);
        let generated = arguments.cases.or((!is_described).then_some(USUAL_CASES));
        let case_limit = generated.map(|cases| tests.len() as u64 + cases);
        let settings = set_up.settings(Selection { case_limit, ..Selection::default() }, tests)?;
        settings.warnings.iter().for_each(|text| output::remark(&format!("warning: {text}")));
        set_up.enter(&settings, |context| export_custom(context, &arguments.directory))
    } else {
        ensure!(arguments.cases.is_none(), "Gift's suite is fixed; --cases is for another problem");
        let export = |context: Context| Ok((export(context, &arguments.directory, format)?, 0));
        set_up.enter(&Settings::default(), export)
    };
    let (tests, unanswered) = match exported {
        Ok(counts) => counts,
        Err(error) => return set_up.fail(error),
    };
    let directory = plain(&arguments.directory.display().to_string());
    set_up.console.close(|| {
        if unanswered > 0 {
            let cases = counted(unanswered, "case");
            output::remark(&format!("warning: left out {cases} with no answer"));
        }
        output::print(format_args!("{directory} holds {tests} tests and their manifest\n"))
    })?;
    Ok(Status::Agreed)
}

/// Writes the distinct cases that have an answer. Returns their number, and how many had none.
fn export_custom(context: Context, directory: &Path) -> CaseResult<(usize, u64)> {
    let mut export = Export::new(context, directory, true);
    export.write_suite()?;
    if export.tests.is_empty() {
        let error = anyhow!("no case has an answer; export needs a --reference that can do them");
        return Err(error.into());
    }
    export.write_manifest()?;
    Ok((export.tests.len(), export.unanswered))
}
