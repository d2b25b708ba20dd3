//! Reads or generates a test, and puts it in its group.

use super::attempt::Attempt;
use crate::custom::definition::Definition;
use crate::custom::helper::Helper;
use crate::custom::made_tests::Generated;
use crate::custom::suite::{Suite, TestGroup};
use crate::custom::text::{Origin, Text};
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{CaseError, CaseResult, Input};
use crate::record::store;
use crate::runner::{Call, Cancel, Mode};
use anyhow::{Context, Result};
use std::sync::{Arc, OnceLock};

pub(in crate::custom) struct TestReader {
    pub(super) suite: Arc<Suite>,
    keeps_bytes: bool,
    /// The first test that is given to programs with carriage returns in it.
    with_crlf: OnceLock<String>,
}

impl TestReader {
    pub(super) fn new(definition: &Definition) -> TestReader {
        let keeps_bytes = definition.policy.keeps_test_bytes;
        TestReader { suite: definition.suite.clone(), keeps_bytes, with_crlf: OnceLock::new() }
    }

    /// A test that its generator cannot make is `Refused`, and the suite keeps the reason.
    pub(super) fn read(
        &self,
        test: &GivenTest,
        generators: &[Helper],
        cancel: Cancel,
    ) -> CaseResult<Text> {
        let Some(official) = self.suite.test(&test.name) else {
            return Ok(Text::read(test, false)?.in_group(self.group_of_saved_failure(test)?));
        };
        let made = &self.suite.made;
        if made.failure(&test.name).is_some() {
            return Err(CaseError::Refused);
        }
        let text = match &test.input {
            Stored::Generated { generator, attempts, file } => {
                let call = || generate(&generators[*generator], attempts, file, cancel);
                let generated = made.input(&test.input, call);
                let Generated { input, answer } =
                    generated.map_err(|error| made.give_up(&test.name, error))?;
                let stored = test.answer.as_ref().map(Stored::read).transpose()?;
                let answer = stored.map(Arc::from).or(answer.map(Arc::from));
                Text::new(input, Origin::Given { answer, is_saved_failure: false }, None)
            }
            _ => Text::read(test, self.keeps_bytes)?,
        };
        let first_line = text.bytes().split(|&byte| byte == b'\n').next();
        if self.keeps_bytes && first_line.is_some_and(|line| line.ends_with(b"\r")) {
            let _ = self.with_crlf.set(test.name.clone());
        }
        Ok(text.in_group(official.group.as_ref()))
    }

    fn group_of_saved_failure(&self, test: &GivenTest) -> Result<Option<&Arc<TestGroup>>> {
        let has_groups = self.suite.tests.iter().any(|test| test.group.is_some());
        let file = test.input.file().map(|input| input.with_extension(store::GROUP));
        let Some(file) = file.filter(|file| has_groups && file.is_file()) else { return Ok(None) };
        let name =
            std::fs::read_to_string(&file).with_context(|| crate::names::unreadable(&file))?;
        let name = name.trim();
        let group = self.suite.group_named(name).with_context(|| {
            format!(
                "{} asks for the flags of the test {name}, but the package has no such test with flags of its own; delete that file to use the usual flags",
                file.display()
            )
        });
        group.map(Some)
    }

    /// The tests that are at hand without running a generator, the shortest input first, each with
    /// that length.
    pub(in crate::custom) fn at_hand(suite: &Suite) -> Vec<(u64, GivenTest)> {
        let at_hand = |test: &GivenTest| {
            let mut test = test.clone();
            if let Stored::Generated { .. } = test.input {
                let (input, answer) = suite.made.files(&test.input)?;
                test.input = Stored::File(input);
                test.answer = test.answer.or(answer.map(Stored::File));
            }
            Some((test.input.length()?, test))
        };
        let mut tests: Vec<(u64, GivenTest)> = suite.given().filter_map(at_hand).collect();
        tests.sort_by_key(|(length, _)| *length);
        tests
    }

    pub(super) fn warning(&self) -> Option<String> {
        self.with_crlf.get().map(|test| {
            format!(
                "a test has Windows line ends (CRLF), which the package's format forbids: {test} is given to programs as it is"
            )
        })
    }
}

/// Makes each attempt until one works. If none does, the fault is that of the last.
fn generate(
    generator: &Helper,
    attempts: &[Vec<String>],
    file: &str,
    cancel: Cancel,
) -> CaseResult<Generated> {
    generator.build(cancel)?;
    let mut last = None;
    for arguments in attempts {
        let call = Call { arguments: arguments.clone(), result: Some(file), ..Call::of(&[]) };
        if last.insert(Attempt::of(generator, &call, Mode::Exec, cancel)?).failure.is_none() {
            break;
        }
    }
    let attempt = last.context("a generated test has no command")?;
    let answer = attempt.answer().map(|answer| answer.to_vec());
    let text = attempt.into_input(generator, String::new(), Origin::Described)?;
    Ok(Generated { input: text.bytes().to_vec(), answer })
}
