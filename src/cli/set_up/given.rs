//! The warnings about the user's own tests.

use crate::problem::CaseRef;
use crate::problem::given::pasted::{Oddity, oddities};
use crate::problem::given::{Found, GivenTest, Stored};
use crate::record::Run;
use crate::report::text::listed;
use std::collections::BTreeSet;

const MOST_NAMES: usize = 5;

pub(in crate::cli) fn passed_over(found: &Found) -> Option<String> {
    let files = Some(found.passed_over()).filter(|files| !files.is_empty())?;
    Some(format!(
        "not used as a test or an answer: {}; tests are named like 1.in with 1.ans",
        listed(files.iter().map(|file| file.display()), MOST_NAMES)
    ))
}

/// Gift reads any white space, so for Gift that is not worth a warning.
pub(in crate::cli) fn tidied(tests: &[GivenTest], is_gift: bool) -> Option<String> {
    let (mut names, mut all) = (Vec::new(), BTreeSet::<Oddity>::new());
    for test in tests {
        for stored in [&test.input].into_iter().chain(&test.answer) {
            if let Stored::Tidied { file, removed, .. } = stored
                && !(is_gift && removed.iter().all(|oddity| oddity.is_white_space()))
            {
                names.push(file.as_ref().map_or(test.name.clone(), |it| it.display().to_string()));
                all.extend(removed);
            }
        }
    }
    names.dedup();
    let (shown, all) = (listed(names.iter(), MOST_NAMES), listed(all.iter(), usize::MAX));
    (!names.is_empty())
        .then(|| format!("tidied {shown} for this run, because of {all}; no file was changed"))
}

/// Names what is odd about each test on which a candidate or a helper failed.
pub(super) fn kept_oddities(run: &Run, cases: &[CaseRef]) -> Vec<String> {
    let failures = run.candidates.iter().flat_map(|judged| judged.failures());
    let of_helper = run.helper_failure.iter().flat_map(|failure| &failure.case);
    let names: BTreeSet<&String> = failures.map(|it| &it.case).chain(of_helper).collect();
    let is_empty = |it: &Stored| it.as_sample().is_some_and(|it| it.trim_ascii().is_empty());
    let warning = |test: &GivenTest| {
        let mut found =
            Vec::from_iter(oddities(&test.input.as_sample()?).iter().map(Oddity::to_string));
        found.extend(is_empty(&test.input).then(|| "an empty input".to_owned()));
        found.extend(test.answer.iter().any(is_empty).then(|| "an empty answer file".to_owned()));
        let (name, all) = (&test.name, found.join(", "));
        (!found.is_empty())
            .then(|| format!("{name} has {all}; if that is not meant, correct the test"))
    };
    let failed = cases.iter().filter_map(CaseRef::given).filter(|test| names.contains(&test.name));
    failed.filter_map(warning).take(MOST_NAMES).collect()
}
