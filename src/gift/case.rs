//! An offer as the engine's input and case.

use super::generators::CaseId;
use super::offer::Offer;
use super::solvers::{FAST, answer};
use crate::problem::{Case, Input};
use crate::record::Extent;
use anyhow::Result;
use std::sync::{Arc, OnceLock};

pub(super) struct OfferInput {
    pub(super) offer: Offer,
    /// The answer, where the construction gives it.
    pub(super) planted: Option<i64>,
    /// The text is written on demand, since closures and solvers never need it.
    text: OnceLock<String>,
}

impl Input for OfferInput {
    fn bytes(&self) -> &[u8] {
        self.text.get_or_init(|| self.offer.to_string()).as_bytes()
    }

    fn extent(&self) -> Extent {
        let (cities, roads) = (Some(self.offer.cities), Some(self.offer.roads.len()));
        Extent { cities, roads, ..Extent::default() }
    }
}

pub(super) fn input_of(offer: Offer, planted: Option<i64>) -> Arc<dyn Input> {
    Arc::new(OfferInput { offer, planted, text: OnceLock::new() })
}

pub(super) fn answered(case: Case, answer: i64) -> Case {
    case.with_answer(format!("{answer}\n").as_bytes().into())
}

/// Makes a case with the answer that `fast` gives.
pub(super) fn case_of(name: String, offer: Offer) -> Case {
    let expected = answer(FAST.solve(&offer));
    answered(Case::unanswered(name, input_of(offer, None)), expected)
}

/// The statement's own example.
pub(super) fn sample() -> Result<Case> {
    Ok(case_of("sample".to_owned(), "sample-3x3-0".parse::<CaseId>()?.generate()))
}

pub(crate) fn offer_of(case: &Case) -> &Offer {
    &case.input.form::<OfferInput>().offer
}

pub(super) fn expected(case: &Case) -> i64 {
    let text = std::str::from_utf8(case.answer.as_deref().unwrap_or_default());
    text.ok().and_then(|text| text.trim_end().parse().ok()).unwrap_or(-1)
}
