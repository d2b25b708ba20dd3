//! Gift as a problem that the engine can run.

use super::case::offer_of;
use super::editor::GiftEditor;
use super::explainer::GiftExplainer;
use super::inputs::GiftInputs;
use super::offer::limits;
use super::oracle::GiftOracle;
use super::solvers::Solver;
use crate::engine::benchmark::BuiltInSolver;
use crate::problem::{Editor, Explainer, Inputs, Oracle, Problem};
use crate::runner::{Limits, Program, Rules};
use anyhow::Result;

/// The input file of the original contest.
pub(crate) const INPUT_FILE: &str = "gift.in";

pub(crate) struct GiftProblem;

impl Problem for GiftProblem {
    fn inputs(&self) -> &dyn Inputs {
        &GiftInputs
    }

    fn oracle(&self) -> &dyn Oracle {
        &GiftOracle
    }

    fn editor(&self) -> &dyn Editor {
        &GiftEditor
    }

    fn explainer(&self) -> &dyn Explainer {
        &GiftExplainer
    }
}

/// The contest's limits, on the standard streams and in the sandbox.
pub(crate) fn rules() -> Rules {
    Rules {
        limits: Limits { time: limits::TIME, memory: limits::MEMORY },
        sandbox: true,
        output: 1 << 20,
        ..Rules::default()
    }
}

/// Each solver as a process, which runs `giftbench solve`.
pub(crate) fn built_in_solvers() -> Result<Vec<BuiltInSolver>> {
    let executable = std::env::current_exe()?;
    let as_process = |solver: &'static Solver| {
        let arguments = ["solve", "--solver", solver.name];
        Ok(BuiltInSolver {
            program: Program::executable(solver.name, &executable, &arguments, &rules())?,
            is_practical: Box::new(|case| solver.is_practical(offer_of(case))),
        })
    };
    Solver::all().map(as_process).collect()
}
