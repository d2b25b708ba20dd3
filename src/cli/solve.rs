//! `giftbench solve`.

use super::{Status, input, output};
use crate::gift::explanation;
use crate::gift::offer::{Offer, OfferError};
use crate::gift::other_problem::{NAME, REMEDY};
use crate::gift::solvers::{FAST, Solver, answer};
use anyhow::{Result, anyhow};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  giftbench solve offer.in\n  giftbench gen decoy | giftbench solve --explain"
)]
pub(super) struct Arguments {
    /// The offer; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The solver to use (`giftbench list` names them)
    #[arg(long, value_name = "NAME", default_value = "fast", value_parser = Solver::named)]
    solver: &'static Solver,
    /// Also show the gift, its roads and the frontier, or why there is none
    #[arg(long)]
    explain: bool,
}

impl Arguments {
    /// The arguments of `giftbench solve [FILE]`, if the command line is just that. Setting up
    /// the parser of flags would take a twentieth of the time of such a run.
    pub(super) fn if_plain() -> Option<Arguments> {
        let words: Vec<_> = std::env::args_os().skip(1).collect();
        let file = match &words[..] {
            [solve] if solve == "solve" => "-".into(),
            [solve, file] if solve == "solve" && !file.as_encoded_bytes().starts_with(b"-") => {
                file.into()
            }
            _ => return None,
        };
        Some(Arguments { file, solver: FAST, explain: false })
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let (name, source) = input::open(&arguments.file)?;
    let refusal = |error| match error {
        OfferError::Io(_) => anyhow!("{name}: {error}"),
        _ => anyhow!(
            "{name}: {error}; solve answers only {NAME}. To test a solution of another problem, run `giftbench stress` and {REMEDY}"
        ),
    };
    let (offer, solver) = (Offer::read(source).map_err(refusal)?, arguments.solver);
    if !solver.is_practical(&offer) {
        let reach = format!("{} is practical up to {}", solver.name, solver.reach);
        output::remark(&format!("warning: {reach}, so this may take very long"));
    }
    output::print(format_args!("{}\n", answer(solver.solve(&offer))))?;
    if arguments.explain {
        output::print_styled(&explanation::for_terminal(&offer))?;
    }
    Ok(Status::Agreed)
}
