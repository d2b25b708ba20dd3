//! Says what is wrong with a failing run, and names a cause only where there is evidence for it.

use super::Context;
use super::case::Case;
use super::shrink::compress_values;
use super::subject::Subject;
use super::verdict::{Trial, Verdict};
use crate::offer::limits::MAX_VALUE;
use crate::offer::{Offer, Prices};
use crate::runner::{FileIo, Mode, Program, Sandbox, sandbox_support};
use crate::solvers::{Gift, explain, solve};
use anyhow::Result;

/// No sentinel is smaller than this.
const LARGE: i64 = 30_000;
/// With more roads than this, smaller numbers also make a much shorter file, which proves less.
const PROBED: usize = 200;

/// The number that a wrong answer consists of, if it is one number and not the right one.
fn wrong_number(case: &Case, trial: &Trial) -> Option<i128> {
    let number = trial.got.parse().ok().filter(|_| trial.verdict == Verdict::WrongAnswer);
    number.filter(|&number| number != i128::from(case.expected))
}

pub(super) fn reason(case: &Case, trial: &Trial) -> String {
    if let Some(exception) = exception(trial) {
        return format!("raised {exception}, and {}", trial.reason);
    }
    let Some(got) = wrong_number(case, trial) else { return trial.reason.clone() };
    let Some(Gift { gold, silver, cost }) = solve(&case.offer) else {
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

/// What the program died of. In a thread, that leaves the exit status 0 and the output missing.
fn exception(trial: &Trial) -> Option<&str> {
    if !matches!(trial.verdict, Verdict::WrongAnswer | Verdict::RuntimeError) {
        return None;
    }
    let python = trial.stderr.rsplit_once("Traceback (most recent call last):\n");
    let python = python.and_then(|(_, rest)| rest.lines().find(|line| !line.starts_with(' ')));
    let java =
        || trial.stderr.split_once("Exception in thread \"")?.1.split_once("\" ")?.1.lines().next();
    let rust = || trial.stderr.split_once(" panicked at ")?.1.lines().nth(1);
    python.or_else(java).or_else(rust).filter(|line| (1..200).contains(&line.len()))
}

pub(super) fn causes(
    context: Context,
    subject: &Subject,
    case: &Case,
    trial: &Trial,
    has_passed: bool,
) -> Result<Vec<String>> {
    let got = wrong_number(case, trial);
    let mut causes = Vec::new();
    if got == Some(-1) && case.expected >= LARGE && case.offer.roads.len() <= PROBED {
        causes.extend(sentinel(context, subject, case)?);
    }
    if let Some(got) = got.filter(|_| causes.is_empty()) {
        causes.extend(arithmetic(case, got));
    }
    if let Some(program) = subject.program() {
        causes.splice(..0, windows_format(context, program, case));
        causes.extend(missing_files(program, trial).filter(|_| !has_passed));
        if trial.reason.starts_with("exited") && trial.got == case.expected.to_string() {
            causes.push(
                "the output is right, so only the exit status is wrong; `main` must return 0"
                    .to_owned(),
            );
        }
        causes.extend(offending_line(program, trial));
        causes.extend(sandbox(program, trial, has_passed));
    }
    Ok(causes)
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
    let code = &program.origin.as_ref().filter(|_| !has_passed && trial.got.is_empty())?.code;
    let writes = code.lines().filter(|line| {
        ["\"w", "\"a", "ofstream", "O_WRONLY"].iter().any(|sign| line.contains(sign))
    });
    let path = writes
        .flat_map(|line| line.split('"'))
        .filter(is_outside)
        .find(|path| !program.was_built_without(path))?;
    Some(format!("its source writes to {path}, but {RULE}"))
}

fn wraps_to(cost: u64, got: i128) -> bool {
    got != i128::from(cost) && (got == i128::from(cost as i32) || got == i128::from(cost as u32))
}

fn arithmetic(case: &Case, got: i128) -> Option<String> {
    let best = u64::try_from(case.expected).ok()?;
    let frontier = explain::frontier(&case.offer);
    // Each of the two products and their sum is rounded once.
    let is_rounded = |bits: u32| {
        let spacing = 1_i128 << (best.ilog2() + 1).saturating_sub(bits);
        spacing > 1 && got % spacing == 0 && got.abs_diff(best.into()) <= 2 * spacing as u128
    };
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
    } else if wraps_to(best, got) {
        "the answer wrapped to 32 bits; compute and print it in 64".to_owned()
    } else if let Some(gift) = frontier.iter().find(|gift| wraps_to(gift.cost, got)) {
        format!("the cost {} of another gift wrapped to 32 bits; compute it in 64", gift.cost)
    } else if is_rounded(f64::MANTISSA_DIGITS) {
        "the answer was rounded to a double, which holds 53 bits; keep it in a 64-bit integer"
            .to_owned()
    } else {
        return None;
    })
}

/// Tries the same roads with small numbers, to see whether the size of a number causes the -1.
fn sentinel(context: Context, subject: &Subject, case: &Case) -> Result<Option<String>> {
    let probe = |price: u32| {
        let prices = Prices { gold: price, silver: price };
        Case::new(String::new(), Offer { prices, ..compress_values(&case.offer) })
    };
    let passes = |probe: &Case| -> Result<bool> {
        Ok(subject
            .try_on(probe, Mode::Fresh, context.interrupted)?
            .is_some_and(|trial| trial.passed()))
    };
    let (cheap, dear) = (probe(1), probe(MAX_VALUE));
    Ok(if cheap.expected >= LARGE || !passes(&cheap)? {
        None
    } else if dear.expected >= case.expected && passes(&dear)? {
        Some(
            "-1 only once a road's own values are large; an \"infinite\" value must be above 10^9"
                .to_owned(),
        )
    } else {
        Some(
            "-1 only once the cost is large; a \"no answer\" value must be above 2*10^18"
                .to_owned(),
        )
    })
}

/// Tries the executable with `%Ill` for `%I64`. To glibc that is `%ll`, and it has the same length.
fn windows_format(context: Context, program: &Program, case: &Case) -> Option<String> {
    let directory = tempfile::tempdir().ok()?;
    let mended = program.patched(b"%I64", b"%Ill", directory.path())?;
    let trial = Subject::of_program(&mended, Vec::new())
        .try_on(case, Mode::Fresh, context.interrupted)
        .ok()??;
    trial.passed().then(|| {
        "%I64d is 64 bits wide on Windows judges but 32 on Linux; with %lld this case passes, \
         and --windows builds it as such a judge would"
            .to_owned()
    })
}

fn missing_files(program: &Program, trial: &Trial) -> Option<String> {
    let source = &program.origin.as_ref()?.text;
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
    let usual = crate::stress::USUAL_FILES;
    let is_txt = input.or(output).is_some_and(|name| name.ends_with(".txt"));
    let other = if is_txt { ("input.txt", "output.txt") } else { usual };
    let wanted = (input.unwrap_or(other.0), output.unwrap_or(other.1));
    let flag = if wanted == usual {
        "--file-io".to_owned()
    } else {
        format!("--file-io={},{}", wanted.0, wanted.1)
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
    let origin = program
        .origin
        .as_ref()
        .filter(|_| trial.verdict == Verdict::RuntimeError || exception(trial).is_some())?;
    let stderr = program.translate(&trial.stderr);
    let number =
        |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok();
    // Python writes the innermost call last, and the others first.
    let mut places = stderr.split(&program.name).skip(1);
    let python = places.clone().filter_map(|rest| number(rest.strip_prefix("\", line ")?)).last();
    let line = python.or_else(|| places.find_map(|rest| number(rest.strip_prefix(':')?)))?;
    let text: String =
        origin.text.lines().nth(line.checked_sub(1)?)?.trim().chars().take(160).collect();
    Some(format!("it failed at line {line}: {text}"))
}
