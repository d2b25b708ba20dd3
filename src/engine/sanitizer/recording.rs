//! Decides whether what a checked build shows is a failure or a warning, and records it.

use super::builds::{Builds, SKIPPED};
use super::runners::{AnswersOtherwise, HasFinding};
use super::search::{Fault, Place, Sighting};
use crate::engine::failure::{Found, investigate_failure, tail};
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::engine::{Context, Settings, verdicts};
use crate::problem::{Case, CaseResult, unless_cancelled};
use crate::record::{Depth, Failure, Judged, Selection, UndefinedBehaviour, Verdict};
use crate::runner::{Finding, FindingKind, Mode, Program};
use std::time::Duration;

const LONGEST_SHRINKING_OF_WARNING: Duration = Duration::from_secs(8);
/// Beside the first warning, which has an input, this many more get a note.
const MOST_NOTES: usize = 3;

const OTHER_ANSWER: &str =
    "a checked build answers otherwise, as it does when a variable is read before it is set";
const UNCHECKED_OVERFLOW: &str = "a wrong answer, since that overflow shows on no input that is known \
    to be answered rightly; use a wider type there, or an unsigned one if it is meant to wrap";

/// A finding with its shrunk input.
struct Investigated {
    failure: Failure,
    case: Case,
    line: Option<usize>,
}

pub(super) struct Recorder<'a> {
    pub(super) context: Context<'a>,
    pub(super) builds: Builds<'a>,
    /// Whether a failure is announced before it is shrunk.
    pub(super) announces: bool,
}

impl Recorder<'_> {
    pub(super) fn record_fault(
        &self,
        fault: Fault,
        at: Sighting,
        judged: &mut Judged,
    ) -> CaseResult<()> {
        let found = match fault {
            Fault::Memory(finding) => self.investigate(&finding, at, self.may_fail())?,
            Fault::OtherAnswer => self.investigate_answer(at)?,
            Fault::Plain => return self.judge_plain(at, judged),
            Fault::CannotStart => {
                judged.notes.push(SKIPPED.to_owned());
                None
            }
        };
        match found {
            Some(found) if self.may_fail() => fail(found, judged),
            Some(found) => warn(found, false, judged),
            None => {}
        }
        Ok(())
    }

    pub(super) fn record_places(
        &self,
        mut places: Vec<Place>,
        judged: &mut Judged,
    ) -> CaseResult<()> {
        let is_legal = self.builds.is_for_narrowing;
        places.retain(|place| place.is_suspect() || !is_legal);
        places.sort_by_key(|place| !place.is_suspect());
        let (mut has_warned, mut notes) = (false, Vec::new());
        for place in places {
            let could_fail = place.is_suspect() && self.may_fail();
            if has_warned && !could_fail {
                let line = self.line_of(&place.finding);
                notes.push(sentence(is_legal, line, &place.finding.what));
                continue;
            }
            let Some(mut found) = self.investigate(&place.finding, place.first, could_fail)? else {
                continue;
            };
            // Shrinking may have brought the input within the reference's reach.
            let plain = self.builds.plain.run(&found.case, Mode::Exec, self.context.interrupted)?;
            let is_right = found.case.is_judgeable && plain.passed() && !plain.is_disputed;
            if could_fail && !is_right {
                found.failure.causes.push(UNCHECKED_OVERFLOW.to_owned());
                fail(found, judged);
                return Ok(());
            } else if !(is_legal && is_right) {
                warn(found, is_legal, judged);
                has_warned = true;
            }
        }
        judged.notes.extend(notes.into_iter().take(MOST_NOTES));
        Ok(())
    }

    fn may_fail(&self) -> bool {
        let only_warned = &self.context.settings.only_warned;
        !self.builds.is_for_narrowing && only_warned.iter().all(|it| it != self.builds.plain.name)
    }

    fn line_of(&self, finding: &Finding) -> Option<usize> {
        self.builds.traced.program()?.line_named_in(&finding.report)
    }

    /// `None` if the finding does not repeat.
    fn investigate(
        &self,
        finding: &Finding,
        at: Sighting,
        could_fail: bool,
    ) -> CaseResult<Option<Investigated>> {
        let (Builds { plain, quick, traced, .. }, context) = (self.builds, self.context);
        let subject =
            |build| Subject::new(context.problem, plain.name, HasFinding { build, finding });
        let mut settings = context.settings.clone();
        if could_fail {
            settings.announces = self.announces;
        } else {
            settings.shrink_time =
                settings.shrink_time.map(|it| it.min(LONGEST_SHRINKING_OF_WARNING));
            // An ordinary run would only warn again, and this flag makes the replay fail.
            let is_undefined = finding.kind != FindingKind::Narrowing;
            settings.replay_flags.extend(is_undefined.then(|| "--sanitize".to_owned()));
        }
        let shrunk = shrink(Context { settings: &settings, ..context }, &subject(quick), at)?;
        let Some((mut failure, case)) = shrunk else { return Ok(None) };
        let trial = unless_cancelled(subject(traced).run(&case, Mode::Exec, context.interrupted))?;
        let (mut line, program) = (None, traced.program());
        if let Some((program, trial)) = program.zip(trial.filter(|trial| !trial.passed())) {
            line = program.line_named_in(&trial.stderr);
            failure.stderr = program.translate(&tail(&trial.stderr));
            failure.causes = line.and_then(|line| quoted(program, line)).into_iter().collect();
        }
        Ok(Some(Investigated { failure, case, line }))
    }

    fn investigate_answer(&self, at: Sighting) -> CaseResult<Option<Investigated>> {
        let Builds { plain, quick: checked, .. } = self.builds;
        let both =
            Subject::new(self.context.problem, plain.name, AnswersOtherwise { plain, checked });
        let shrunk = shrink(self.context, &both, at)?.filter(|(failure, _)| !failure.flaky);
        let Some((mut failure, case)) = shrunk else { return Ok(None) };
        // What a wrong number is likely to mean says nothing here.
        (failure.reason, failure.causes) = (OTHER_ANSWER.to_owned(), Vec::new());
        if !case.is_judgeable {
            failure.confirmed_by = "the plain build".to_owned();
        }
        let line = checked.program().and_then(|program| program.line_named_in(&failure.stderr));
        failure.causes.extend(checked.program().zip(line).and_then(|(it, line)| quoted(it, line)));
        Ok(Some(Investigated { failure, case, line }))
    }

    /// Gives the plain build one more case, on which it is judged as on any other.
    fn judge_plain(&self, at: Sighting, judged: &mut Judged) -> CaseResult<()> {
        let Some(program) = self.builds.plain.program() else { return Ok(()) };
        let selection =
            Selection { listed: vec![at.case.name], only_listed: true, ..Selection::default() };
        let listed = vec![at.case_ref];
        let settings = Settings { selection, listed, shard: None, ..self.context.settings.clone() };
        let context = Context { settings: &settings, ..self.context };
        let mut later = Judged { plan: judged.plan, ..Judged::default() };
        let subjects = &mut [(Subject::of_program(context.problem, program), &mut later)];
        verdicts::run(context, &context.plan(Depth::Full)?, None, subjects, &|_, _| {})?;
        judged.absorb(later);
        Ok(())
    }
}

/// `None` if the subject does not fail the case again.
fn shrink(
    context: Context,
    subject: &Subject,
    at: Sighting,
) -> CaseResult<Option<(Failure, Case)>> {
    let trial = subject.run(&at.case, Mode::Exec, context.interrupted)?;
    (!trial.passed()).then(|| investigate_failure(context, subject, found(at, trial))).transpose()
}

fn found(at: Sighting, trial: Trial) -> Found {
    let Sighting { index, family, case_ref, case } = at;
    Found { index, family, case_ref, case, trial, is_flaky: false, has_passed: true }
}

fn quoted(program: &Program, line: usize) -> Option<String> {
    Some(format!("line {line}: {}", program.quote_line(line)?))
}

fn sentence(is_legal: bool, line: Option<usize>, what: &str) -> String {
    let place = line.map_or(String::new(), |line| format!(" at line {line}"));
    format!("{}{place}: {what}", if is_legal { "lost bits" } else { "undefined behaviour" })
}

/// The record keeps the finding beside the failure, since that has no key for the line.
fn fail(mut found: Investigated, judged: &mut Judged) {
    found.failure.reason = sentence(false, found.line, &found.failure.reason);
    found.failure.in_checked_build = true;
    let Investigated { failure, line, .. } = found;
    judged.set_failures(vec![failure.clone()]);
    let warning = failure.reason.clone();
    replace_finding(UndefinedBehaviour { warning, line, failure, is_legal: false }, judged);
}

fn warn(Investigated { failure, line, .. }: Investigated, is_legal: bool, judged: &mut Judged) {
    let warning = sentence(is_legal, line, &failure.reason);
    replace_finding(UndefinedBehaviour { warning, line, failure, is_legal }, judged);
}

/// A record has room for one finding with its input, so an earlier one becomes a note.
fn replace_finding(finding: UndefinedBehaviour, judged: &mut Judged) {
    judged.notes.extend(judged.undefined_behaviour.replace(finding).map(|earlier| earlier.warning));
}

/// Without Clang, all that is known is which conversions could lose bits. `example` has no answer.
pub(super) fn warn_of_conversions(
    context: Context,
    plain: &Subject,
    checked: &Program,
    example: Sighting,
    judged: &mut Judged,
) {
    let lines = checked.build_info.as_ref().map_or(&[][..], |build| &build.narrowing_lines);
    let Some(&line) = lines.first() else { return };
    let warning = format!(
        "bits may be lost at line {line}, which puts a 64-bit number into an int; with Clang installed, giftbench finds out whether they are"
    );
    let settings = Settings { shrink_time: None, ..context.settings.for_side_run() };
    let trial =
        Trial { verdict: Verdict::WrongAnswer, reason: warning.clone(), ..Trial::default() };
    let saved = investigate_failure(
        Context { settings: &settings, ..context },
        plain,
        found(example, trial),
    );
    if let Ok((mut failure, _)) = saved {
        failure.causes =
            lines.iter().take(1 + MOST_NOTES).flat_map(|&it| quoted(checked, it)).collect();
        let line = Some(line);
        replace_finding(UndefinedBehaviour { warning, line, failure, is_legal: true }, judged);
    }
}
