//! What a run found out about one candidate.

use super::{
    Depth, ENUMERATED, Enumerated, Extent, Failure, GENERATED, SEARCH, Searched,
    UndefinedBehaviour, Verdict,
};
use serde::{Deserialize, Serialize};

/// The order in which coverage lists the stages, after the cases that the user listed.
const STAGES: [&str; 10] =
    [GENERATED, ENUMERATED, "boundary", "tiny", "small", "medium", "aimed", "wide", "max", SEARCH];

/// No more distinct answers than this are counted, so that memory is bounded.
pub(crate) const MOST_ANSWERS: u64 = 10_000;

/// How the note on line breaks and leading spaces starts. A candidate gets only one.
pub(crate) const LAYOUT_NOTE: &str = "the tokens are right, but some judges reject their layout";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Judged {
    pub(crate) name: String,
    #[serde(with = "super::verdict")]
    pub(crate) verdict: Verdict,
    /// The folder or tag that declares the verdict of a package's own submission.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) declared: Option<String>,
    /// Whether the verdict meets that declaration; `None` if the declaration demands nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) as_declared: Option<bool>,
    /// Whether it passed every test of a package, and failed a fresh case.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) slips_through: bool,
    /// The cases judged, the failing ones included.
    pub(crate) cases: u64,
    /// Those of them that had no answer, and so counted only for crashes and limits.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) unchecked: u64,
    /// Those of the unchecked ones on which it differs from a reference that has a finding there.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) disputed: u64,
    /// The cases whose output was judged.
    #[serde(default)]
    pub(crate) compared: u64,
    /// The different answers of those cases, up to [`MOST_ANSWERS`].
    #[serde(default)]
    pub(crate) distinct_answers: u64,
    /// The different inputs among all cases, except on Gift.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub(crate) distinct: u64,
    /// The failure that comes first in the plan; for a package's submission, the one that says most
    /// about its declared verdict.
    pub(crate) failure: Option<Failure>,
    /// With `--keep-going`, the first failure of each other family.
    pub(crate) later_failures: Vec<Failure>,
    pub(crate) compile_error: Option<String>,
    pub(crate) language: Option<String>,
    pub(crate) digest: String,
    pub(crate) plan: Option<Depth>,
    /// Cases of the plan that were left out to save time.
    pub(crate) skipped: u64,
    pub(crate) fork_server: bool,
    /// The cases judged, in order of stage and then of family.
    pub(crate) coverage: Vec<Coverage>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) enumerated: Option<Enumerated>,
    /// It is there only if the candidate passed the plan, so any failure of the plain build is the search's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) search: Option<Searched>,
    pub(crate) worst_time: Option<Measured>,
    pub(crate) worst_memory: Option<Measured>,
    /// The slowest case in each band of sizes.
    pub(crate) times: Vec<Measured>,
    /// The time limit of this candidate, which `--sanitize` raises.
    #[serde(default)]
    pub(crate) time_limit_ms: Option<f64>,
    /// Whether the worst time is within 20% of the limit, on either side.
    pub(crate) borderline: bool,
    /// Cases that were over the time limit once, but not when run alone.
    pub(crate) flaky_cases: Vec<String>,
    pub(crate) notes: Vec<String>,
    /// The warnings of the run that bear on this result, so that `--resume` can give them again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) undefined_behaviour: Option<UndefinedBehaviour>,
    /// A digest of the program and of all else that its result depends on. Only a final result has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) fingerprint: Option<String>,
    /// Whether `--resume` took it from an earlier run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) resumed: bool,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Judged {
    pub(crate) fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.failure.iter().chain(&self.later_failures)
    }

    /// What its checked build found, unless that is its failure.
    pub(crate) fn warned_of(&self) -> Option<&UndefinedBehaviour> {
        self.undefined_behaviour.as_ref().filter(|found| !found.failure.in_checked_build)
    }

    pub(crate) fn is_right_on_every_input(&self) -> bool {
        self.enumerated.as_ref().is_some_and(|covered| covered.bounds.is_none())
    }

    /// Why it has not earned an OK from a run that has a reference, with the remedy.
    pub(crate) fn lack_of_answers(&self) -> Option<String> {
        (self.cases > 0 && self.cases == self.unchecked).then(|| {
            "it kept to the limits, but no answer was compared, since the reference gave none that \
             can be used; add smaller inputs with --spec, --generator or --tests, or name a faster \
             --reference"
                .to_owned()
        })
    }

    /// Whether the candidate failed or, if it is a package's submission, did not do as declared.
    pub(crate) fn is_unexpected(&self) -> bool {
        if self.declared.is_some() {
            self.as_declared == Some(false)
        } else {
            self.verdict != Verdict::Ok
        }
    }

    /// Adds a later run of the same program.
    pub(crate) fn absorb(&mut self, mut later: Judged) {
        for failure in later.failure.iter_mut().chain(&mut later.later_failures) {
            failure.index += self.cases;
        }
        self.set_failures(self.failures().chain(later.failures()).cloned().collect());
        later.coverage.iter().for_each(|cell| self.count(&cell.family, &cell.stage, cell.cases));
        later.times.iter().chain(&later.worst_memory).for_each(|measured| self.measure(measured));
        self.plan = later.plan;
        self.undefined_behaviour = self.undefined_behaviour.take().or(later.undefined_behaviour);
        self.unchecked += later.unchecked;
        self.disputed += later.disputed;
        self.compared += later.compared;
        self.distinct_answers = self.distinct_answers.max(later.distinct_answers);
        self.distinct += later.distinct;
        self.borderline |= later.borderline;
        self.flaky_cases.extend(later.flaky_cases);
        later.notes.into_iter().for_each(|note| self.add_note(note));
    }

    /// Adds a note unless it has that one, or another on the layout.
    pub(crate) fn add_note(&mut self, note: String) {
        let is_layout = |note: &str| note.starts_with(LAYOUT_NOTE);
        if !self.notes.iter().any(|it| *it == note || (is_layout(it) && is_layout(&note))) {
            self.notes.push(note);
        }
    }

    /// Sets the failures, which may come in any order, and the verdict that follows from them.
    pub(crate) fn set_failures(&mut self, mut failures: Vec<Failure>) {
        failures.sort_by_key(|failure| failure.index);
        let mut failures = failures.into_iter();
        self.failure = failures.next();
        self.later_failures = failures.collect();
        self.verdict = self.failure.as_ref().map_or(Verdict::Ok, |failure| failure.verdict);
    }

    pub(crate) fn count(&mut self, family: &str, stage: &str, cases: u64) {
        self.cases += cases;
        let rank = |stage: &str| STAGES.iter().position(|known| *known == stage);
        let key = (rank(stage), family);
        match self.coverage.binary_search_by(|cell| (rank(&cell.stage), &*cell.family).cmp(&key)) {
            Ok(at) => self.coverage[at].cases += cases,
            Err(at) => self
                .coverage
                .insert(at, Coverage { family: family.to_owned(), stage: stage.to_owned(), cases }),
        }
    }

    /// Keeps a run if it is the worst so far in time, in memory, or in its band of sizes.
    pub(crate) fn measure(&mut self, run: &Measured) {
        let is_slower = |other: &Measured| run.cpu_ms > other.cpu_ms;
        if self.worst_time.as_ref().is_none_or(is_slower) {
            self.worst_time = Some(run.clone());
        }
        if self.worst_memory.as_ref().is_none_or(|worst| run.memory_bytes > worst.memory_bytes) {
            self.worst_memory = Some(run.clone());
        }
        match self.times.binary_search_by_key(&run.extent.band(), |other| other.extent.band()) {
            Ok(at) if is_slower(&self.times[at]) => self.times[at] = run.clone(),
            Ok(_) => {}
            Err(at) => self.times.insert(at, run.clone()),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Coverage {
    pub(crate) family: String,
    pub(crate) stage: String,
    pub(crate) cases: u64,
}

/// The time and memory of one run by an ordinary exec, not by a fork server.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Measured {
    pub(crate) case: String,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) cpu_ms: f64,
    pub(crate) memory_bytes: u64,
}
