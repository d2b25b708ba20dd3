//! Where a problem's inputs come from.

use super::given::GivenTest;
use super::{CaseResult, EnumerationLength, Input, Kind, Schedule};
use crate::record::{Depth, Enumerated, Selection};
use crate::runner::Cancel;
use anyhow::Result;
use std::sync::Arc;

pub(crate) trait Inputs: Sync {
    /// The generated cases of a run. `hints` are the constants in the candidates' sources.
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule>;
    /// The kind and the seed that a case id names.
    fn parse_id(&self, id: &str) -> Result<(Kind, u64)>;
    fn generate(&self, kind: &Kind, seed: u64, cancel: Cancel) -> CaseResult<Arc<dyn Input>>;
    fn read(&self, test: &GivenTest, cancel: Cancel) -> CaseResult<Arc<dyn Input>>;
    /// Whether `--case` runs a test of this name, as it does a package's.
    fn has_test(&self, _name: &str) -> bool {
        false
    }
    /// Whether a case costs so much to generate and answer that candidates should share it.
    fn cases_are_expensive(&self) -> bool {
        true
    }

    /// How many inputs of the family `enumerated` a run has, if the problem can list them.
    fn enumeration(&self, _depth: Depth) -> Option<EnumerationLength> {
        None
    }
    /// The bounds within which the first `count` of those are all the inputs that there are.
    fn covered_by(&self, _count: u64) -> Option<Enumerated> {
        None
    }
    /// Whether validators have refused nearly all the inputs that were drawn so far.
    fn are_mostly_refused(&self) -> bool {
        false
    }

    /// What the user should know about how the inputs so far were made.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// A tiny input, if the plan depends on how fast a program starts.
    fn startup_input(&self) -> Option<Kind> {
        None
    }
    /// The largest uniformly random input, with which a hunt compares the slowest that it finds.
    fn uniform_input(&self) -> Option<Kind>;
    /// The inputs on which programs are timed against each other.
    fn benchmark_inputs(&self, families: &[String]) -> Result<Vec<Kind>>;
}

/// All that is needed to generate or read a case.
#[derive(Clone, Debug)]
pub(crate) enum CaseRef {
    Generated(Kind, u64),
    Given(GivenTest),
}

impl CaseRef {
    pub(crate) fn given(&self) -> Option<&GivenTest> {
        if let CaseRef::Given(test) = self { Some(test) } else { None }
    }

    pub(crate) fn name(&self) -> String {
        match self {
            CaseRef::Generated(kind, seed) => kind.id(*seed),
            CaseRef::Given(test) => test.name.clone(),
        }
    }
}
