//! Checks the answers that come with the user's own tests.

use super::Context;
use super::case::Source;
use super::given::Stored;
use super::record::WrongAnswerFile;
use super::verdict::{excerpt, mismatch};
use crate::offer::words_of;
use anyhow::Result;

/// Reads every listed file, so that a bad one ends the run before it starts, and returns the
/// answer files that two solvers contradict. Candidates are judged by the solvers alone.
pub(super) fn check(context: Context) -> Result<Vec<WrongAnswerFile>> {
    let mut wrong = Vec::new();
    for source in &context.settings.listed {
        let Source::Given(test) = source else { continue };
        let case = context.load(source)?;
        let Some(answer) = &test.answer else { continue };
        let holds = words_of(&*answer.read()?)?;
        if mismatch(&holds, case.expected).is_some() {
            context.witness(&case)?;
            wrong.push(WrongAnswerFile {
                file: match answer {
                    Stored::File(path) => path.display().to_string(),
                    Stored::Text(_) => test.name.clone(),
                },
                holds: excerpt(&holds),
                expected: case.expected,
            });
        }
    }
    Ok(wrong)
}
