//! What the commands make of `--statement`.

use super::output;
use crate::custom::config::{Config, ConfigValue};
use crate::custom::{DOUBT, Definition};
use crate::problem::given::{Found, GivenTest, Stored};
use crate::record::{Run, Verdict, store};
use crate::report::paths;
use crate::report::text::{counted, time};
use crate::spec::Spec;
use crate::statement::{Described, Judging, Statement};
use anyhow::{Result, anyhow};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// The name under which a description is saved.
pub(super) const SPEC: &str = "input.spec";
/// The most tests that are read in place of a statement's samples.
const MOST_TESTS: usize = 20;

pub(super) struct Stated {
    pub(super) file: PathBuf,
    pub(super) statement: Statement,
    /// How many tests can stand in for the samples.
    given_tests: usize,
}

impl Stated {
    /// The tests at `test_paths` stand in for the samples if the statement has none.
    pub(super) fn open(file: &Path, test_paths: &[PathBuf]) -> Result<Stated> {
        let tests = Found::at(test_paths)?.tests;
        let inputs = tests.iter().filter_map(|test| test.input.as_sample()).take(MOST_TESTS);
        let inputs: Vec<String> = inputs.map(|bytes| crate::encoding::text(&bytes)).collect();
        let statement = Statement::open(file, &inputs)?;
        Ok(Stated { file: file.to_owned(), statement, given_tests: inputs.len() })
    }

    /// The description or its nearest draft, below a comment for each doubt.
    pub(super) fn spec(&self) -> String {
        let Described { text, doubts, .. } = &self.statement.described;
        let comments: String = doubts.iter().map(|doubt| format!("{DOUBT}{doubt}\n")).collect();
        comments + text
    }

    /// The doubts, and what the description's own language warns of.
    pub(super) fn warnings(&self) -> Vec<String> {
        let Described { text, doubts, .. } = &self.statement.described;
        [doubts.clone(), Spec::parse(text).map(|spec| spec.warnings()).unwrap_or_default()].concat()
    }

    /// Says where no description fits, if none does.
    pub(super) fn misfit(&self) -> Option<String> {
        let why = self.statement.described.error.as_ref()?;
        Some(format!("no description fits the statement {}: {why}", self.file.display()))
    }

    /// One line on the samples, the limits and the rules for outputs, and one for each note.
    pub(super) fn summary(&self) -> String {
        let Statement { samples, judging, described } = &self.statement;
        let Judging { time_limit, memory_limit, tolerance, .. } = judging;
        let parts = [
            Some(match self.given_tests {
                tests @ 1.. if samples.is_empty() => {
                    format!("{} in place of samples", counted(tests as u64, "given test"))
                }
                _ => counted(samples.len() as u64, "sample"),
            }),
            Some(time_limit.map_or("no time limit".to_owned(), |it| time(it.as_secs_f64() * 1e3))),
            Some(
                memory_limit.map_or("no memory limit".to_owned(), |it| format!("{} MB", it >> 20)),
            ),
            tolerance.map(|it| format!("tolerance {it:e}")),
            judging.ignores_case.then(|| "answers in any case".to_owned()),
            judging.has_several_answers.then(|| "several right answers".to_owned()),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        let files = judging.files.iter().map(|(input, output)| {
            format!("it names files; if your solution opens them, add --file-io={input},{output}")
        });
        let notes = described.notes.iter().cloned().chain(files).map(|it| format!("\nnote: {it}"));
        format!("read {}: {}{}", self.file.display(), parts.join(", "), notes.collect::<String>())
    }

    /// Takes from the statement whatever the flags and `giftbench.toml` leave open. A description
    /// that is taken is shown, and saved in `out`.
    pub(super) fn complete(&self, config: Config, out: Option<&Path>) -> Result<Config> {
        let judging = &self.statement.judging;
        let mut stated = Config {
            time_limit: judging.time_limit,
            memory_limit: judging.memory_limit,
            tolerance: judging.tolerance,
            ignore_case: judging.ignores_case,
            ..Config::default()
        };
        let mut said = self.summary();
        if config.spec.is_none() {
            let shown = self.shown(out)?;
            match self.misfit() {
                None => stated.spec = Some(ConfigValue::from(self.spec())),
                Some(misfit) if config.generator.is_empty() => {
                    return Err(anyhow!(misfit + &shown));
                }
                Some(misfit) => {
                    said += &format!("\nwarning: {misfit}; only the generators are used")
                }
            }
            said.extend(stated.spec.is_some().then_some(shown));
        }
        // `--watch` reads the statement again for each run.
        static SAID: Mutex<String> = Mutex::new(String::new());
        let mut last = SAID.lock().unwrap_or_else(PoisonError::into_inner);
        if *last != said {
            output::remark(&said);
            *last = said;
        }
        Ok(config.or(stated))
    }

    /// The description as it is shown, with where it is saved.
    fn shown(&self, out: Option<&Path>) -> Result<String> {
        let Described { text, error, .. } = &self.statement.described;
        if text.is_empty() {
            return Ok("\ndescribe the input with --spec, or add a --generator".to_owned());
        }
        let mut shown =
            if error.is_some() { "\nthe nearest draft:" } else { "\nthe description:" }.to_owned();
        shown.extend(text.lines().map(|line| format!("\n  {line}")));
        if let Some(path) = out.map(|out| out.join(SPEC)) {
            let name = paths::path(&path.to_string_lossy());
            shown += &match save(&path, &self.spec())? {
                true => format!("\nif this is wrong, edit {name} and add --spec {name}"),
                false => {
                    format!("\n{name} was edited, so it is kept; to use it, add --spec {name}")
                }
            };
        }
        Ok(shown)
    }

    /// Shows the answer of a sample that has cast doubt on a program, with nothing to confirm it.
    /// A page does not always show where an answer ends.
    pub(super) fn answer_warning(&self, run: &Run) -> Option<String> {
        let wrong = run
            .candidates
            .iter()
            .flat_map(|judged| &judged.failure)
            .filter(|it| it.verdict == Verdict::WrongAnswer);
        let of_candidates = wrong.filter(|_| !run.has_reference()).map(|failure| &failure.case);
        let names: Vec<&String> =
            run.helper_failure.iter().flat_map(|it| &it.case).chain(of_candidates).collect();
        let (number, sample) = (1..)
            .zip(&self.statement.samples)
            .find(|(number, _)| names.contains(&&sample_name(*number)))?;
        let lines: Vec<&str> = sample.answer.as_ref()?.lines().collect();
        let last: String = lines.last().filter(|_| lines.len() > 1)?.chars().take(60).collect();
        Some(format!(
            "the answer of sample {number} was read as {} up to {last:?}; if it ends before that, delete the rest from {}",
            counted(lines.len() as u64, "line"),
            self.file.display()
        ))
    }

    /// Adds the samples that are not among the problem's own tests.
    pub(super) fn add_to(&self, definition: &mut Definition) -> Result<()> {
        let Statement { samples, judging, .. } = &self.statement;
        anyhow::ensure!(
            !judging.is_interactive || definition.interactor.is_some(),
            "{} is of an interactive problem; write an --interactor, and describe its input with --spec",
            self.file.display()
        );
        definition.has_several_answers = judging.has_several_answers;
        let own = Found::at(&definition.test_paths)?.tests;
        for (number, sample) in (1..).zip(samples).filter(|_| !judging.is_interactive) {
            let is_same = |test: &GivenTest| {
                test.input.as_sample().is_some_and(|it| *it == *sample.input.as_bytes())
            };
            if !own.iter().any(is_same) {
                let (input, answer) =
                    (Stored::Text(sample.input.clone()), sample.answer.clone().map(Stored::Text));
                definition
                    .suite_mut()
                    .add(GivenTest { name: sample_name(number), input, answer }, None);
            }
        }
        Ok(())
    }
}

fn sample_name(number: usize) -> String {
    format!("sample-{number}")
}

/// Says whether it was saved. A file that has been edited since it was saved is kept.
fn save(path: &Path, text: &str) -> Result<bool> {
    let headed = |text: &str| {
        let digest = &blake3::hash(text.as_bytes()).to_hex()[..8];
        format!(
            "# Read from the statement; it is written anew unless you edit it ({digest}).\n{text}"
        )
    };
    let is_edited = std::fs::read(path).is_ok_and(|held| {
        let held = String::from_utf8_lossy(&held);
        headed(held.split_once('\n').unwrap_or_default().1) != held
    });
    if !is_edited {
        store::write(path, headed(text))?;
    }
    Ok(!is_edited)
}
