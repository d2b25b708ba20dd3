//! Warns where a Windows judge, such as Codeforces, can turn an OK into a failure.

use super::subject::Subject;
use super::{Context, Settings, Unattended, verdicts};
use crate::record::{Depth, Judged};
use crate::runner::{Builder, LONG_NOT_NARROWED, Program};

const LONG: &str = "`long` has 32 bits";
const RAND: &str = "rand() stops at 32767";

/// A note for a program that passed. If it uses `long` or `rand`, it is built as on Windows and
/// given a short run, so that the note rests on evidence.
pub(super) fn note(context: Context, builder: &Builder, program: &Program) -> Option<String> {
    let hazards =
        program.windows_hazards().filter(|hazards| hazards.uses_long || hazards.uses_rand)?;
    context.host.progress(&format!("trying {} as on Windows", program.name), 0, None);
    let builder = builder.for_windows()?;
    let Some(program) = builder.rebuild(program, context.interrupted) else {
        return (hazards.uses_long && !(context.interrupted)())
            .then(|| LONG_NOT_NARROWED.to_owned());
    };

    let chosen = &context.settings.selection;
    let settings = Settings { shrink_time: None, ..context.settings.for_side_run() };
    // The failures of this run are no verdicts, so they are neither saved nor announced.
    let quiet = Context { settings: &settings, host: &Unattended, ..context };
    let mut plan = quiet.plan(Depth::Light).ok()?;
    plan.length = Some(plan.end().min(chosen.case_limit.unwrap_or(u64::MAX)));
    let mut judged = Judged::default();
    let subjects = &mut [(Subject::of_program(context.problem, &program), &mut judged)];
    verdicts::run(
        quiet,
        &plan,
        plan.usual_time.map(|time| time / 5).or(chosen.time_limit()),
        subjects,
        &|_, _| {},
    )
    .ok()?;

    let differences = [(hazards.uses_long, LONG), (hazards.uses_rand, RAND)];
    let differences: Vec<&str> =
        differences.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect();
    match judged.failure {
        Some(failure) => Some(format!(
            "on Windows judges such as Codeforces, {}; built so, it gets {} on {}, as --windows shows",
            differences.join(" and "),
            failure.verdict,
            failure.case
        )),
        None if program.notes.iter().any(|note| note == LONG_NOT_NARROWED) => {
            Some(LONG_NOT_NARROWED.to_owned())
        }
        None => hazards.draws_widely.then(|| {
            format!(
                "on Windows judges such as Codeforces, {RAND}, so a larger range is not covered; \
                 a short run built so passed, and --windows gives a full one"
            )
        }),
    }
}
