//! The record of a benchmark: every sample, from which all tables and plots are made.

use super::machine::machine;
use super::{Extent, ProblemUsed, Run, SCHEMA};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(crate) struct Speeds {
    pub(crate) schema: u32,
    pub(crate) machine: String,
    /// What built the solvers, where that is known.
    pub(crate) toolchain: Option<String>,
    /// The diff of the built-in solvers.
    pub(crate) diff: Option<Run>,
    /// The check of the candidates' answers.
    pub(crate) check: Option<Run>,
    pub(crate) timings: Vec<Timing>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scope {
    /// The solver alone, on an input in memory.
    InProcess,
    /// Starting, reading, solving and printing, by the wall clock.
    WholeProcess,
}

/// The runs of one program on one input. Several inputs may share a family and a size.
#[derive(Serialize, Deserialize)]
pub(crate) struct Timing {
    pub(crate) name: String,
    pub(crate) built_in: bool,
    pub(crate) scope: Scope,
    pub(crate) family: String,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) samples_ms: Vec<f64>,
}

impl Speeds {
    pub(crate) fn new(check: Run, timings: Vec<Timing>) -> Speeds {
        Speeds {
            schema: SCHEMA,
            machine: machine(),
            toolchain: None,
            diff: None,
            check: Some(check),
            timings,
        }
    }

    /// `None` stands for the built-in problem.
    pub(crate) fn problem(&self) -> Option<&ProblemUsed> {
        self.runs().find_map(|run| run.problem.as_ref())
    }

    pub(crate) fn machine_and_toolchain(&self) -> String {
        let toolchain = self.toolchain.as_ref().map(|toolchain| format!("; {toolchain}"));
        self.machine.clone() + &toolchain.unwrap_or_default()
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = &Run> {
        self.diff.iter().chain(&self.check)
    }
}

impl Timing {
    /// The sample at this share of the way from the fastest to the slowest.
    fn quantile(&self, share: f64) -> f64 {
        let mut sorted = self.samples_ms.clone();
        sorted.sort_by(f64::total_cmp);
        let at = (share * sorted.len().saturating_sub(1) as f64).round() as usize;
        sorted.get(at).copied().unwrap_or(f64::NAN)
    }

    pub(crate) fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// Half the range of the middle half of the samples, as a share of the median.
    pub(crate) fn spread(&self) -> f64 {
        (self.quantile(0.75) - self.quantile(0.25)) / 2.0 / self.median()
    }
}
