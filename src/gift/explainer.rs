//! Sets a wrong number against the optimum, and names a cause only where there is evidence for it.

use super::analysis::Analysis;
use super::case::{case_of, expected, offer_of, sample};
use super::generators::Family;
use super::offer::limits::MAX_VALUE;
use super::offer::{Offer, Prices};
use super::other_problem::FAILS_THE_SAMPLE;
use super::shrink::compress_values;
use super::solvers::{Gift, explain, solve};
use crate::problem::arithmetic::{WRAPPED, rounds_to, wraps_to};
use crate::problem::{Case, CaseResult, Explainer, Probe};
use crate::record::{Failure, Opaque, Verdict};

/// No program takes a number below this for its "infinity".
const SMALLEST_SENTINEL: i64 = 30_000;
/// A larger offer is not retried with small numbers. Its file would get much shorter too, so a pass
/// would not show that the size of a number was the cause.
const MOST_PROBED_ROADS: usize = 200;

pub(super) struct GiftExplainer;

impl Explainer for GiftExplainer {
    fn about(&self, family: &str) -> Option<&'static str> {
        Some(Family::named(family).ok()?.about)
    }

    fn wrong_problem_note(&self, passes: Probe) -> CaseResult<Option<String>> {
        Ok((!passes(&sample()?)?).then(|| FAILS_THE_SAMPLE.to_owned()))
    }

    fn explain(&self, failure: &mut Failure, case: &Case, passes: Probe) -> CaseResult<()> {
        let offer = offer_of(case);
        failure.analysis = Opaque::of(&Analysis::of(offer).abridged());
        let number =
            failure.shown.got.parse().ok().filter(|_| failure.verdict == Verdict::WrongAnswer);
        let Some(got) = number.filter(|&number| number != i128::from(expected(case))) else {
            return Ok(());
        };
        failure.reason = reason(offer, got);
        if got == -1
            && expected(case) >= SMALLEST_SENTINEL
            && offer.roads.len() <= MOST_PROBED_ROADS
        {
            failure.causes.extend(sentinel(case, passes)?);
        }
        if failure.causes.is_empty() {
            failure.causes.extend(arithmetic(case, got));
        }
        Ok(())
    }
}

fn reason(offer: &Offer, got: i128) -> String {
    let Some(Gift { gold, silver, cost }) = solve(offer) else {
        return "no gift at any price connects these cities, so the answer is -1".to_owned();
    };
    let gift = format!("{gold} gold and {silver} silver, for {cost}");
    match got {
        -1 => format!("this gift works: {gift}"),
        _ if got > i128::from(cost) => format!("too high: this cheaper gift works: {gift}"),
        _ => {
            format!("too low: no gift at that price connects these cities; the cheapest is {gift}")
        }
    }
}

fn arithmetic(case: &Case, got: i128) -> Option<String> {
    let best = u64::try_from(expected(case)).ok()?;
    let frontier = explain::frontier(offer_of(case));
    Some(if let Some(gift) = frontier.iter().find(|gift| i128::from(gift.cost) == got) {
        let cause = format!(
            "the best gift was passed over for a costlier one on the frontier, {} gold and {} silver",
            gift.gold, gift.silver
        );
        if gift.cost as f64 == best as f64 {
            cause + "; the two costs are equal as doubles"
        } else {
            cause
        }
    } else if wraps_to(best.into(), got) {
        WRAPPED.to_owned()
    } else if let Some(gift) = frontier.iter().find(|gift| wraps_to(gift.cost.into(), got)) {
        format!("the cost {} of another gift wrapped to 32 bits; compute it in 64", gift.cost)
    } else if rounds_to(best.into(), got) {
        "the answer was rounded to a double, which holds 53 bits; keep it in a 64-bit integer"
            .to_owned()
    } else {
        return None;
    })
}

/// Tries the same roads with small numbers, to see whether the size of a number causes the -1.
fn sentinel(case: &Case, passes: Probe) -> CaseResult<Option<String>> {
    let probe = |price: u32| {
        let prices = Prices { gold: price, silver: price };
        case_of(String::new(), Offer { prices, ..compress_values(offer_of(case)) })
    };
    let (cheap, costly) = (probe(1), probe(MAX_VALUE));
    if expected(&cheap) >= SMALLEST_SENTINEL || !passes(&cheap)? {
        return Ok(None);
    }
    let cause = if expected(&costly) >= expected(case) && passes(&costly)? {
        "-1 only once a road's own values are large; an \"infinite\" value must be above 10^9"
    } else {
        "-1 only once the cost is large; a \"no answer\" value must be above 2*10^18"
    };
    Ok(Some(cause.to_owned()))
}
