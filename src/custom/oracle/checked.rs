//! A reference in C or C++ is run in a checked build on each input on which a candidate differs
//! from it. If that has a finding, the answer is not trusted.

use crate::custom::helper::Helper;
use crate::problem::{Case, CaseError, CaseResult};
use crate::runner::{
    Cancel, Detail, End, Finding, FindingKind, Mode, Outcome, Program, Session, Sessions,
    findings_in,
};
use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

/// A failing input is asked about several times in a row, so few need be remembered.
const MOST_REMEMBERED: usize = 1 << 10;
const MOST_WARNINGS: usize = 3;

/// Says whether the checked build's output shows that the case's answer depends on the build.
pub(super) type Differs<'a> = &'a dyn Fn(&[u8]) -> CaseResult<bool>;

#[derive(Default)]
pub(super) struct CheckedReference {
    /// The checked build, and then any for conversions that lose bits.
    builds: OnceLock<Vec<(Program, Sessions)>>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    is_faulty: HashMap<blake3::Hash, bool>,
    /// What was found at each place, as in "has a fault at line 7 (...)".
    faults: BTreeMap<String, String>,
    cannot_be_checked: bool,
}

impl CheckedReference {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn build(&self, reference: &Helper, cancel: Cancel) {
        let Some((program, builder)) = reference.program().zip(reference.builder()) else { return };
        if !program.could_be_sanitized() || self.builds.get().is_some() {
            return;
        }
        let checked = builder.checked_build(program, cancel);
        self.state().cannot_be_checked = checked.is_none() && !cancel();
        let info = checked.as_ref().and_then(|checked| checked.build_info.as_ref());
        let may_narrow = info.is_some_and(|info| !info.narrowing_lines.is_empty());
        let narrowing = may_narrow.then(|| builder.narrowing_build(program, cancel)).flatten();
        let with_sessions = |build: Program| {
            let sessions = Sessions::of(&build.with_detail(Detail::AllChecks));
            (build, sessions)
        };
        let _ = self.builds.set(checked.into_iter().chain(narrowing).map(with_sessions).collect());
    }

    /// It is false until `build` is called, and where the checked build is too slow.
    pub(super) fn is_faulty_on(
        &self,
        reference: &Helper,
        case: &Case,
        differs: Differs,
        cancel: Cancel,
    ) -> CaseResult<bool> {
        let Some(builds) = self.builds.get() else { return Ok(false) };
        let hash = blake3::hash(case.input.bytes());
        if let Some(&known) = self.state().is_faulty.get(&hash) {
            return Ok(known);
        }
        let mut is_faulty = false;
        for (at, (build, sessions)) in builds.iter().enumerate() {
            let outcome = run(reference, &mut sessions.own(), case, cancel)?;
            let Some(outcome) = outcome else { continue };
            if let Some(finding) = harmful_finding(&outcome) {
                self.note(reference, build, finding, case, cancel)?;
            } else if at == 0 && outcome.end == End::Exited(0) && differs(&outcome.stdout)? {
                let fault = "answers otherwise in a checked build, as it does when a variable is read before it is set";
                self.state().faults.insert(String::new(), fault.to_owned());
            } else {
                continue;
            }
            is_faulty = true;
            break;
        }
        let remembered = &mut self.state().is_faulty;
        if remembered.len() >= MOST_REMEMBERED {
            remembered.clear();
        }
        remembered.insert(hash, is_faulty);
        Ok(is_faulty)
    }

    /// The first finding at a place is run again, for a stack trace that names the reference's line.
    fn note(
        &self,
        reference: &Helper,
        build: &Program,
        finding: Finding,
        case: &Case,
        cancel: Cancel,
    ) -> CaseResult<()> {
        let place = format!("{:?} {}", finding.kind, finding.place);
        if self.state().faults.contains_key(&place) {
            return Ok(());
        }
        let traced =
            run(reference, &mut build.with_detail(Detail::Traces).session(), case, cancel)?;
        let finding = traced.as_ref().and_then(harmful_finding).unwrap_or(finding);
        let quoted = |line: usize| {
            Some(format!(" at line {line}, `{}`", reference.program()?.quote_line(line)?))
        };
        let line = build.line_named_in(&finding.report).and_then(quoted).unwrap_or_default();
        self.state().faults.insert(place, format!("has a fault{line}: {}", finding.what));
        Ok(())
    }

    /// One of the faults that were found, in words that follow the reference's name.
    pub(super) fn fault(&self) -> Option<String> {
        self.state().faults.values().next().cloned()
    }

    pub(super) fn warnings(&self, reference: &Helper) -> Vec<String> {
        let (state, name) = (self.state(), reference.name());
        let warning = |fault: &String| {
            format!(
                "the reference {name} {fault}. Nobody was blamed for differing from it on such an input; mend it, or keep it to what it can do with --reference-up-to"
            )
        };
        let unchecked = state.cannot_be_checked.then(|| {
            format!("the reference {name} does not build with the sanitizers here, so its own faults were not looked for")
        });
        state.faults.values().take(MOST_WARNINGS).map(warning).chain(unchecked).collect()
    }
}

fn harmful_finding(outcome: &Outcome) -> Option<Finding> {
    findings_in(&outcome.stderr).into_iter().find(|finding| finding.kind != FindingKind::Other)
}

/// `None` if the build cannot be run, or takes longer than the reference itself may.
fn run(
    reference: &Helper,
    session: &mut Session,
    case: &Case,
    cancel: Cancel,
) -> CaseResult<Option<Outcome>> {
    let started = Instant::now();
    let gives_up = || cancel() || started.elapsed() > reference.time_limit();
    let outcome = session.run(&reference.call(case.input.bytes()), Mode::Exec, &gives_up);
    if cancel() { Err(CaseError::Cancelled) } else { Ok(outcome.ok().flatten()) }
}
