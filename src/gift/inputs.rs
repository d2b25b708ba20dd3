//! Gift's inputs: offers from the generators, or from the user's files.

use super::case::input_of;
use super::generators::{CaseId, Family, Size, UNIFORM};
use super::offer::Offer;
use super::offer::limits::CONTEST;
use super::schedule::{kind, schedule};
use crate::problem::given::GivenTest;
use crate::problem::{CaseResult, Input, Inputs, Kind, Schedule};
use crate::record::{Depth, Selection};
use crate::runner::Cancel;
use anyhow::{Context, Result};
use std::sync::Arc;

const BENCHMARK_FAMILIES: [&str; 3] = ["uniform", "staircase", "long-path"];
/// The numbers of roads, on 200 cities. The first shows what starting a process costs.
const BENCHMARK_ROADS: [u32; 5] = [1, 1_250, 5_000, 12_500, CONTEST.roads];

pub(super) struct GiftInputs;

impl Inputs for GiftInputs {
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule> {
        Ok(schedule(selection, depth, hints)?)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        let id: CaseId = id.parse()?;
        Ok((kind(id.family, id.size.within_contest()?), id.seed))
    }

    fn generate(&self, kind: &Kind, seed: u64, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        let (offer, planted) = id_of(kind, seed)?.generate_with_answer();
        Ok(input_of(offer, planted))
    }

    fn read(&self, test: &GivenTest, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        let offer = Offer::read_within(&*test.input.read()?, CONTEST);
        Ok(input_of(offer.with_context(|| test.name.clone())?, None))
    }

    fn cases_are_expensive(&self) -> bool {
        false
    }

    fn startup_input(&self) -> Option<Kind> {
        Some(kind(UNIFORM, Size::Tiny))
    }

    fn uniform_input(&self) -> Option<Kind> {
        Some(kind(UNIFORM, Size::Max))
    }

    fn benchmark_inputs(&self, families: &[String]) -> Result<Vec<Kind>> {
        let usual = BENCHMARK_FAMILIES.into_iter().filter(|_| families.is_empty());
        let mut kinds = Vec::new();
        for name in families.iter().map(String::as_str).chain(usual) {
            let (family, cities) = (Family::named(name)?, CONTEST.cities);
            kinds.extend(BENCHMARK_ROADS.map(|roads| kind(family, Size::Exact { cities, roads })));
        }
        Ok(kinds)
    }
}

pub(super) fn id_of(kind: &Kind, seed: u64) -> Result<CaseId> {
    Ok(CaseId::new(Family::named(&kind.family)?, kind.size.parse()?, seed))
}
