//! What a description shows in a failing input: the test that fails, and the graph to draw.

use super::failing_test::{FailingTest, Tests};
use super::passes::Prepare;
use crate::custom::compare::several;
use crate::custom::description::Description;
use crate::custom::suite::TestGroup;
use crate::custom::text::{Origin, Text};
use crate::problem::Case;
use crate::record::{Failure, Verdict};
use crate::runner::Cancel;
use crate::spec::{Spec, Strictness, Table};
use std::sync::Arc;

pub(super) struct Dissection<'a> {
    pub(super) spec: &'a Spec,
    /// It is `None` if `spec` was inferred from the generators.
    pub(super) description: Option<&'a Description>,
    pub(super) group: Option<&'a Arc<TestGroup>>,
    pub(super) prepare: Prepare<'a>,
    pub(super) run: &'a dyn Fn(&Case) -> Option<Verdict>,
    pub(super) cancel: Cancel<'a>,
}

impl Dissection<'_> {
    /// `given` is the user's own test, if `shown` was shrunk from one.
    pub(super) fn add_to(&self, failure: &mut Failure, shown: &Case, given: Option<&Case>) {
        let Some(input) = self.read(shown) else { return };
        failure.sketch = self.spec.sketch(&input);
        if let Some((test, sentence)) = self.failing_test(failure, shown, &input, "") {
            failure.test = Some(sentence);
            if let Some(cause) = cause(&test, failure) {
                // Alone, the test gets the expected answer, so a checker would not help.
                failure.causes.retain(|other| !several::is_hint(other));
                failure.causes.push(cause);
            }
            let alone = self.spec.with_tests(&input, &[test.index]);
            failure.sketch = alone.and_then(|alone| self.spec.sketch(&alone));
            failure.sketch.iter_mut().for_each(|sketch| sketch.test = Some(test.index + 1));
        } else if self.spec.count_tests(&input) == Some(1)
            && let Some((case, input)) = given.and_then(|case| Some((case, self.read(case)?)))
        {
            let found = self.failing_test(failure, case, &input, " before shrinking");
            failure.test = found.map(|(_, sentence)| sentence);
        }
    }

    fn read(&self, case: &Case) -> Option<Table> {
        self.spec.read(case.input.bytes(), Strictness::Tolerant).ok()
    }

    /// The test, and the sentence that names it.
    fn failing_test(
        &self,
        failure: &Failure,
        case: &Case,
        input: &Table,
        when: &str,
    ) -> Option<(FailingTest, String)> {
        let spec = self.spec;
        let count = spec.count_tests(input).filter(|&count| count > 1 && !failure.flaky)?;
        let tests = Tests {
            count,
            answer: case.answer.as_deref(),
            are_named: spec.names_tests(),
            are_sized: spec.has_sized_tests(),
            part: &|tests| self.case_of(&spec.with_tests(input, tests)?),
            verdict: failure.verdict,
            run: self.run,
        };
        let test = tests.first_failing()?;

        let lines = |bytes: &[u8]| bytes.trim_ascii_end().split(|&byte| byte == b'\n').count();
        let place = match lines(&spec.write(input)) == lines(case.input.bytes()) {
            true => format!(", from input line {}", spec.first_line_of_test(input, test.index)?),
            false => String::new(),
        };
        let alone = match test.passes_alone {
            Some(true) => "; it passes alone",
            Some(false) => "; it fails alone too",
            None => "",
        };
        let sentence = format!("test {} of {count}{when}{place}{alone}", test.index + 1);
        Some((test, sentence))
    }

    fn case_of(&self, input: &Table) -> Option<Case> {
        // A generator that always prints several tests does not mean that one alone is invalid.
        if self.description.is_some_and(|it| !it.is_inferred && !it.spec.is_valid(input)) {
            return None;
        }
        let origin = Origin::Shrunk { is_inferred: self.description.is_none() };
        let profile = self.description.map(|description| description.profile(input));
        let text = Text::new(self.spec.write(input), origin, profile).in_group(self.group);
        (self.prepare)(Arc::new(text), self.cancel)
    }
}

fn cause(test: &FailingTest, failure: &Failure) -> Option<String> {
    let number = test.index + 1;
    let [expected, got] = [&failure.shown.expected, &failure.shown.got]
        .map(|output| Vec::from_iter(output.split_whitespace()));
    let is_wrong = failure.verdict == Verdict::WrongAnswer;
    test.passes_alone.filter(|&passes| passes).map(|_| {
        if is_wrong && got.concat() == expected.concat() {
            "the answers run together; end each with a line break".to_owned()
        } else if is_wrong && expected.starts_with(&got) {
            "it stops after an earlier test: look for a return or an exit inside the loop over the tests, or for something that is not reset".to_owned()
        } else if test.is_answer_unstable {
            format!("the reference answers test {number} otherwise when that is alone, so it may be the reference that keeps something from an earlier test")
        } else {
            "something is kept from an earlier test: a variable or array that is not reset, or input that is left unread".to_owned()
        }
    })
}
