//! The likely causes of a failure that lie in how a program is written, whatever the problem.
//! A cause is named only where there is evidence for it.

use crate::engine::Context;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::problem::Case;
use crate::record::{Failure, Verdict};
use crate::runner::exception_in;
use crate::runner::{FileIo, Mode, Program, Sandbox, sandbox_support};

/// `has_passed` says whether the program passed any earlier case.
pub(super) fn explain(
    context: Context,
    program: &Program,
    failure: &mut Failure,
    case: &Case,
    trial: &Trial,
    has_passed: bool,
) {
    if let Some(exception) = exception(trial).filter(|it| !trial.reason.contains(it)) {
        failure.reason = format!("raised {exception}, and {}", trial.reason);
    }
    let causes = &mut failure.causes;
    causes.splice(..0, windows_format(context, program, case));
    causes.extend(missing_files(program, trial).filter(|_| !has_passed));
    if trial.is_output_right {
        causes.push(
            "the output is right, so only the exit status is wrong; `main` must return 0"
                .to_owned(),
        );
    }
    causes.extend(offending_line(program, trial));
    causes.extend(sandbox(program, trial, has_passed));
}

/// What the program died of. In a thread, that leaves the exit status 0 and the output missing.
fn exception(trial: &Trial) -> Option<&str> {
    exception_in(&trial.stderr)
        .filter(|_| matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError))
}

/// A refusal shows on stderr. C's `fopen` is silent, so there the path in the source is the sign.
fn sandbox(program: &Program, trial: &Trial, has_passed: bool) -> Option<String> {
    const RULE: &str = "the sandbox allows no TCP, and writes only in the scratch directory; --no-sandbox lifts it";
    const SIGNS: [&str; 5] =
        ["permission denied", "permissionerror", "accessdenied", "access denied", "not permitted"];
    if !program.rules().sandbox || sandbox_support() == Sandbox::Unavailable {
        return None;
    }
    let stderr = trial.stderr.to_lowercase();
    if SIGNS.iter().any(|sign| stderr.contains(sign)) {
        return Some(RULE.to_owned());
    }
    let is_outside = |text: &&str| {
        (text.starts_with('/') || text.starts_with("../"))
            && text.len() > 4
            && !["/dev/", "/proc/", "//", "/*"].iter().any(|start| text.starts_with(start))
            && !text.contains(['\n', ' '])
    };
    let code = &program.build_info.as_ref().filter(|_| !has_passed && trial.got.is_empty())?.code;
    let writes = code.lines().filter(|line| {
        ["\"w", "\"a", "ofstream", "O_WRONLY"].iter().any(|sign| line.contains(sign))
    });
    let path = writes
        .flat_map(|line| line.split('"'))
        .filter(is_outside)
        .find(|path| !program.was_built_without(path))?;
    Some(format!("its source writes to {path}, but {RULE}"))
}

/// Tries the executable with `%Ill` for `%I64`. To glibc that is `%ll`, and it has the same length.
fn windows_format(context: Context, program: &Program, case: &Case) -> Option<String> {
    let directory = tempfile::tempdir().ok()?;
    let mended = program.patched(b"%I64", b"%Ill", directory.path())?;
    let trial = Subject::of_program(context.problem, &mended)
        .run(case, Mode::Exec, context.interrupted)
        .ok()?;
    trial.passed().then(|| {
        "%I64d is 64 bits wide on Windows judges but 32 on Linux; with %lld this case passes, \
         and --windows builds it as such a judge would"
            .to_owned()
    })
}

fn missing_files(program: &Program, trial: &Trial) -> Option<String> {
    let source = &program.build_info.as_ref()?.text;
    let named = |endings: [&str; 2]| {
        let is_file_name = |text: &&str| {
            endings.iter().any(|ending| text.to_lowercase().ends_with(ending))
                && !text.contains([' ', '/', '\\', '\n'])
        };
        source.split(['"', '\'']).filter(is_file_name).find(|name| !program.was_built_without(name))
    };
    let (input, output) = (
        named([".in", "in.txt"]).or(named([".inp", "input.txt"])),
        named([".out", "out.txt"]).or(named([".ans", "output.txt"])),
    );
    if !trial.got.is_empty() || (input.is_none() && output.is_none()) {
        return None;
    }
    let is_txt = input.or(output).is_some_and(|name| name.ends_with(".txt"));
    // Bare `--file-io` finds any names; those of text files are spelt out, as judges state them.
    let wanted = (input.unwrap_or("input.txt"), output.unwrap_or("output.txt"));
    let flag = if is_txt {
        format!("--file-io={},{}", wanted.0, wanted.1)
    } else {
        "--file-io".to_owned()
    };
    let is_given = match &program.rules().files {
        Some(FileIo::Named { input, output }) => (&**input, &**output) == wanted,
        other => other.is_some(),
    };
    let names: Vec<&str> = input.into_iter().chain(output).collect();
    (!is_given).then(|| {
        format!(
            "it printed nothing and its source names {}; if it uses files, add {flag}",
            names.join(" and ")
        )
    })
}

/// The first line of the source that a sanitizer, an assertion or a stack trace points to.
fn offending_line(program: &Program, trial: &Trial) -> Option<String> {
    let has_crashed = trial.verdict == Verdict::RuntimeError || exception(trial).is_some();
    let line = program.line_named_in(&trial.stderr).filter(|_| has_crashed)?;
    Some(format!("it failed at line {line}: {}", program.quote_line(line)?))
}
