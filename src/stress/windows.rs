//! Warns where a Windows judge, such as Codeforces, can turn an OK into a failure.

use super::case::Case;
use super::judge::Entrant;
use super::plan::{Plan, Selection};
use super::record::Judged;
use super::schedule::Depth;
use super::subject::Subject;
use super::{Context, Host, Settings, engine};
use crate::runner::{Builder, Built, LONG_IS_UNCHECKED};

const LONG: &str = "`long` has 32 bits";
const RAND: &str = "rand() stops at 32767";

/// A note for a program that passed. If it uses `long` or `rand`, it is built as on Windows and
/// given a short run, so that the note rests on evidence.
pub(super) fn note(context: Context, builder: &Builder, entrant: &Entrant) -> Option<String> {
    let habits = entrant.program.habits().filter(|habits| habits.uses_long || habits.uses_rand)?;
    context.host.progress(&format!("trying {} as on Windows", entrant.program.name), 0, None);
    let builder = builder.for_windows()?;
    let Ok(Built::Ready(program)) = builder.build(&entrant.candidate, context.interrupted) else {
        return (habits.uses_long && !(context.interrupted)())
            .then(|| LONG_IS_UNCHECKED.to_owned());
    };

    let Selection { case_limit, seconds_limit, .. } = context.settings.selection;
    let short = Selection {
        case_limit: None,
        seconds_limit: None,
        keep_going: false,
        ..context.settings.selection.clone()
    };
    let mut plan = Plan::new(&short, Depth::Light).ok()?;
    plan.length = Some(plan.end().min(case_limit.unwrap_or(u64::MAX)));
    let time = seconds_limit.and(context.settings.selection.time_limit());
    let settings = Settings { selection: short, shrink_time: None, ..context.settings.clone() };
    let quiet = Context { settings: &settings, host: &Forgetful, ..context };
    let mut judged = Judged::default();
    engine::run(
        quiet,
        &plan,
        time,
        &mut [(Subject::of_program(&program, Vec::new()), &mut judged)],
    )
    .ok()?;

    let differences = [(habits.uses_long, LONG), (habits.uses_rand, RAND)];
    let differences: Vec<&str> =
        differences.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect();
    match judged.failure {
        Some(failure) => Some(format!(
            "on Windows judges such as Codeforces, {}; built so, it gets {} on {}, as --windows shows",
            differences.join(" and "),
            failure.verdict,
            failure.case
        )),
        None if program.notes.iter().any(|note| note == LONG_IS_UNCHECKED) => {
            Some(LONG_IS_UNCHECKED.to_owned())
        }
        None => habits.draws_widely.then(|| {
            format!(
                "on Windows judges such as Codeforces, {RAND}, so a larger range is not covered; \
                 a short run built so passed, and --windows gives a full one"
            )
        }),
    }
}

/// The failures of that run are no verdicts, so they are neither saved nor announced.
struct Forgetful;

impl Host for Forgetful {
    fn keep(&self, _owner: &str, _case: &Case) -> String {
        String::new()
    }
}
