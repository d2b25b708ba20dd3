//! Looks for undefined behaviour in a C or C++ program that passed, by a short run of a build with
//! sanitizers. The manual calls that the checked build.

use super::driver::{Objective, Row, drive};
use super::failure::{Found, investigate_failure, line_named_in};
use super::subject::Subject;
use super::trial::Trial;
use super::{Context, PlanSource};
use crate::problem::{Case, CaseError, CaseResult};
use crate::record::{Depth, Failure, Judged, UndefinedBehaviour, Verdict};
use crate::runner::{Builder, Cancel, Mode, Program};
use std::time::{Duration, Instant};

const LONGEST: Duration = Duration::from_secs(10);
/// The limit where the plan has no end of its own, as with a generator.
const LONGEST_IF_ENDLESS: Duration = Duration::from_secs(2);
const LONGEST_SHRINKING: Duration = Duration::from_secs(8);
/// A program that takes longer may stop by the clock, and so answer otherwise in a slower build.
const LONGEST_COMPARED_RUN: Duration = Duration::from_millis(100);

const SKIPPED: &str = "it was not checked for undefined behaviour, since it does not build or start \
    with the sanitizers here; --sanitize shows why, and --no-checked-build ends this remark";
const OTHER_ANSWER: &str =
    "a checked build answers otherwise, as it does when a variable is read before it is set";

/// Adds the finding, or a remark if there can be none. Trouble on the way is no fault of the candidate's.
pub(super) fn run(context: Context, builder: &Builder, plain: &Subject, judged: &mut Judged) {
    let Some(program) = plain.program() else { return };
    context.host.progress(&format!("checking {} for undefined behaviour", plain.name), 0, None);
    let Some(mut program) = builder.sanitizing().rebuild(program, context.interrupted) else {
        return judged.notes.extend((!(context.interrupted)()).then(|| SKIPPED.to_owned()));
    };
    program.arguments = plain.program().map_or(Vec::new(), |plain| plain.arguments.clone());
    let mut settings = context.settings.for_side_run();
    settings.replay_flags.push("--sanitize".to_owned());
    settings.shrink_time = settings.shrink_time.map(|time| time.min(LONGEST_SHRINKING));
    let side_run = Context { settings: &settings, ..context };
    let plans =
        [Depth::Sanitizer, judged.plan.unwrap_or(Depth::Full)].map(|depth| side_run.plan(depth));
    let [Ok(mut plan), Ok(own)] = plans else { return };
    // Where `--cases` cut the plan short, this keeps to the cases that were run.
    if let Some(limit) = context.settings.selection.case_limit.filter(|&limit| limit < own.end()) {
        let length = limit.min(plan.end());
        plan = own;
        plan.length = Some(length);
    }

    let sanitized = Subject::of_program(context.problem, &program);
    let time = if plan.usual_time.is_some() { LONGEST_IF_ENDLESS } else { LONGEST };
    let mut suspect =
        FirstSuspect { plain, sanitized: &sanitized, deadline: Instant::now() + time, found: None };
    let outcome = drive(side_run, &mut PlanSource::new(side_run, &plan), &mut suspect);
    let (Ok(()), Some((index, case, trial))) = (outcome, suspect.found) else { return };
    if cannot_start(&trial.stderr) {
        return judged.notes.push(SKIPPED.to_owned());
    }
    let (family, case_ref) = (plan.slot(index).family, plan.case_ref(index, &settings.listed));
    let said = complaint(&trial.stderr);
    let found = Found { index, family, case_ref, case, trial, is_flaky: false, has_passed: true };
    judged.undefined_behaviour = investigate_failure(side_run, &sanitized, found)
        .ok()
        .and_then(|failure| finding(&program, failure, said));
}

/// The objective that ends at the first case on which the sanitizer build shows a fault.
struct FirstSuspect<'a> {
    plain: &'a Subject<'a>,
    sanitized: &'a Subject<'a>,
    deadline: Instant,
    found: Option<(u64, Case, Trial)>,
}

impl Objective for FirstSuspect<'_> {
    type Output = Option<(Case, Trial)>;

    fn wants(&self, index: u64) -> bool {
        !self.is_late(index)
    }

    fn is_late(&self, _index: u64) -> bool {
        Instant::now() > self.deadline
    }

    fn evaluate(&self, _index: u64, case: Case, cancel: Cancel) -> CaseResult<Self::Output> {
        let trial = self.sanitized.run(&case, Mode::Exec, cancel)?;
        let is_suspect = match trial.verdict {
            Verdict::RuntimeError => {
                complaint(&trial.stderr).is_some() || cannot_start(&trial.stderr)
            }
            Verdict::WrongAnswer => {
                trial.cpu < LONGEST_COMPARED_RUN
                    && always_differs(self.plain, self.sanitized, &case, cancel)
            }
            _ => false,
        };
        Ok(is_suspect.then_some((case, trial)))
    }

    fn ends_block(&self, suspect: &Self::Output) -> bool {
        suspect.is_some()
    }

    fn settle(&mut self, rows: Vec<Row<Self::Output>>, end: u64) -> CaseResult<Option<u64>> {
        for Row { index, result, .. } in rows {
            match result {
                Ok(Some((case, trial))) => self.found = Some((index, case, trial)),
                Ok(None) | Err(CaseError::Refused) => {}
                // The verdict stands already, so a case that cannot be run is only passed over.
                Err(_) => return Ok(Some(index + 1)),
            }
        }
        Ok(self.found.is_none().then_some(end))
    }
}

/// A program that draws random numbers fails now and then in either build.
fn always_differs(plain: &Subject, sanitized: &Subject, case: &Case, cancel: Cancel) -> bool {
    let passes = |subject: &Subject| subject.passes(case, cancel).ok();
    (0..4).all(|_| passes(plain) == Some(true) && passes(sanitized) == Some(false))
}

fn cannot_start(stderr: &str) -> bool {
    const SIGNS: [&str; 4] = [
        "error while loading shared libraries",
        "ASan cannot proceed",
        "ReserveShadowMemoryRange",
        "ASan runtime does not come first",
    ];
    SIGNS.iter().any(|sign| stderr.contains(sign))
}

/// What a sanitizer or the library's assertions say is wrong, in a few words.
fn complaint(stderr: &str) -> Option<String> {
    /// A sanitizer build needs more stack and memory than a plain one, which is no fault.
    const INNOCENT: [&str; 5] =
        ["stack-overflow", "out of memory", "out-of-memory", "allocat", "ABRT"];
    let after = |mark: &str| Some(stderr.split_once(mark)?.1.lines().next()?.trim().to_owned());
    let of_library = || {
        let is_libraries = |line: &&str| line.contains("/c++/") && line.contains("ssertion");
        let (_, condition) = stderr.lines().find(is_libraries)?.rsplit_once("ssertion ")?;
        Some(format!("the standard library's check {}", condition.trim_end_matches('.')))
    };
    let of_asan = || {
        let said = after("ERROR: AddressSanitizer: ")?;
        let kind = said.split([':', '(']).next()?.split(" on ").next()?.trim().to_owned();
        (!INNOCENT.iter().any(|sign| kind.contains(sign))).then_some(kind)
    };
    after(": runtime error: ").or_else(of_library).or_else(of_asan)
}

/// `said` is the complaint about the input as it was found; the shrunk one's own comes first.
fn finding(
    program: &Program,
    mut failure: Failure,
    said: Option<String>,
) -> Option<UndefinedBehaviour> {
    let what = match failure.verdict {
        Verdict::WrongAnswer if failure.flaky => return None,
        Verdict::WrongAnswer => OTHER_ANSWER.to_owned(),
        _ => complaint(&failure.stderr).or(said)?,
    };
    // What a wrong number is likely to mean says nothing here.
    if failure.verdict == Verdict::WrongAnswer {
        failure.causes.clear();
    }
    let line = line_named_in(&failure.stderr, program);
    let place = line.map_or(String::new(), |line| format!(" at line {line}"));
    Some(UndefinedBehaviour {
        warning: format!("undefined behaviour{place}: {what}"),
        line,
        failure,
    })
}

#[cfg(test)]
mod tests {
    use super::complaint;

    #[test]
    fn only_the_programs_own_faults_are_complaints() {
        let asan = |said: &str| complaint(&format!("==7==ERROR: AddressSanitizer: {said}\n"));
        assert_eq!(
            asan("heap-use-after-free on address 0x6 at pc 0x4").unwrap(),
            "heap-use-after-free"
        );
        assert_eq!(asan("stack-overflow on address 0x7 (pc 0x4)"), None);
        assert_eq!(asan("allocator is out of memory trying to allocate 0x10 bytes"), None);
        assert_eq!(
            complaint("/usr/include/c++/12/vector:9: f: Assertion 'n < size()' failed.").unwrap(),
            "the standard library's check 'n < size()' failed"
        );
        assert_eq!(complaint("a: a.cpp:3: int main(): Assertion `n < 5' failed."), None);
    }
}
