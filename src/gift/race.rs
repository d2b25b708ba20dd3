//! What Gift's candidates are timed on, and against.

use super::offer::limits::CONTEST;
use super::solvers::Solver;
use super::{offer_of, schedule};
use crate::generators::{Family, Size};
use crate::problem::{Kind, Rival};
use crate::runner::Program;
use anyhow::Result;

const FAMILIES: [&str; 3] = ["uniform", "staircase", "long-path"];
/// The numbers of roads, on 200 cities. The first shows what starting a process costs.
const ROADS: [u32; 5] = [1, 1_250, 5_000, 12_500, CONTEST.roads];

pub(super) fn courses(families: &[String]) -> Result<Vec<Kind>> {
    let usual = FAMILIES.into_iter().filter(|_| families.is_empty());
    let mut kinds = Vec::new();
    for name in families.iter().map(String::as_str).chain(usual) {
        let family = Family::named(name)?;
        kinds
            .extend(ROADS.map(|roads| {
                schedule::kind(family, Size::Exact { cities: CONTEST.cities, roads })
            }));
    }
    Ok(kinds)
}

/// `giftbench solve`, with each solver.
pub(super) fn rivals() -> Result<Vec<Rival>> {
    let executable = std::env::current_exe()?;
    let rival = |solver: &'static Solver| {
        let arguments = ["solve", "--solver", solver.name];
        Ok(Rival {
            program: Program::executable(solver.name, &executable, &arguments, &super::rules())?,
            takes: Box::new(|case| solver.is_practical(offer_of(case))),
        })
    };
    Solver::all().map(rival).collect()
}
