//! Gift's inputs: offers from the generators, or from the user's files.

use super::case::input_of;
use super::enumeration;
use super::generators::{CaseId, Family, Size, UNIFORM};
use super::offer::Offer;
use super::offer::limits::CONTEST;
use super::other_problem::NAME;
use super::schedule::{kind, schedule};
use crate::problem::given::GivenTest;
use crate::problem::{CaseError, CaseResult, EnumerationLength, Input, Inputs, Kind, Schedule};
use crate::record::{Depth, ENUMERATED, Enumerated, Selection};
use crate::runner::Cancel;
use anyhow::{Context, Result, anyhow};
use std::sync::Arc;
use std::time::Duration;

const BENCHMARK_FAMILIES: [&str; 3] = ["uniform", "staircase", "long-path"];
/// The numbers of roads, on 200 cities. The first shows what starting a process costs.
const BENCHMARK_ROADS: [u32; 5] = [1, 1_250, 5_000, 12_500, CONTEST.roads];
/// After this much of a candidate's time, the rest of the enumerated offers is left out.
const ENUMERATION_ALLOWANCE: Duration = Duration::from_secs(4);

pub(super) struct GiftInputs;

impl Inputs for GiftInputs {
    fn schedule(&self, selection: &Selection, depth: Depth, hints: &[u32]) -> Result<Schedule> {
        Ok(schedule(selection, depth, hints)?)
    }

    fn parse_id(&self, id: &str) -> Result<(Kind, u64)> {
        if let Some((ENUMERATED, number)) = id.split_once('-') {
            let number = number.parse().ok().filter(|&number| number < enumeration::ALL);
            let last = enumeration::ALL - 1;
            let number =
                number.with_context(|| format!("{id:?} needs a number from 0 to {last}"))?;
            return Ok((Kind { family: ENUMERATED.to_owned(), size: String::new() }, number));
        }
        let id: CaseId = id.parse()?;
        Ok((kind(id.family, id.size.within_contest()?), id.seed))
    }

    fn generate(&self, kind: &Kind, seed: u64, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        if kind.family == ENUMERATED {
            return Ok(input_of(enumeration::offer(seed).ok_or(CaseError::Refused)?, None));
        }
        let (offer, planted) = id_of(kind, seed)?.generate_with_answer();
        Ok(input_of(offer, planted))
    }

    fn read(&self, test: &GivenTest, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        let offer = Offer::read_within(&*test.input.read()?, CONTEST);
        let refusal = |error| anyhow!("{}: {error}; it was read as an input of {NAME}", test.name);
        Ok(input_of(offer.map_err(refusal)?, None))
    }

    fn cases_are_expensive(&self) -> bool {
        false
    }

    fn enumeration(&self, depth: Depth) -> Option<EnumerationLength> {
        let all = if depth == Depth::Light {
            enumeration::FOR_SLOW_STARTERS
        } else {
            enumeration::FOR_PROGRAMS
        };
        Some(EnumerationLength { first: 0, all, allowance: ENUMERATION_ALLOWANCE })
    }

    fn covered_by(&self, count: u64) -> Option<Enumerated> {
        enumeration::covered_by(count)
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
