//! An input of a user's problem, which is only bytes.

use super::suite::{Suite, TestGroup};
use crate::encoding::normalised;
use crate::problem::given::{GivenTest, Stored};
use crate::problem::{Case, Input};
use crate::record::{Extent, store};
use crate::spec::{Extremes, Peaks};
use anyhow::{Result, ensure};
use std::sync::Arc;

/// The most bytes that an input may have.
pub(crate) const INPUT_LIMIT: usize = 512 << 20;

pub(super) struct Text {
    bytes: Vec<u8>,
    lines: usize,
    pub(super) origin: Origin,
    pub(super) profile: Option<Profile>,
    /// It is `None` for the default group.
    pub(super) group: Option<Arc<TestGroup>>,
}

/// What the description says of an input that meets it.
pub(super) struct Profile {
    pub(super) peaks: Peaks,
    pub(super) extremes: Extremes,
    /// Whether it meets `--reference-up-to`.
    pub(super) is_for_reference: bool,
}

pub(super) enum Origin {
    /// A generator printed it, with these numbers drawn for the ranges in its arguments. A
    /// package's generator may have written the answer too.
    Generated { family: usize, draws: Vec<i64>, answer: Option<Arc<[u8]>> },
    /// The description generated it.
    Described,
    /// It `is_inferred` if nothing but an inferred description says that it is valid.
    Shrunk { is_inferred: bool },
    /// It is a test.
    Given { answer: Option<Arc<[u8]>>, is_saved_failure: bool },
}

impl Input for Text {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn extent(&self) -> Extent {
        Extent::of_text(self.bytes.len(), self.lines)
    }

    fn group_name(&self) -> Option<&str> {
        self.group.as_ref().map(|group| &*group.name)
    }
}

impl Text {
    pub(super) fn new(bytes: Vec<u8>, origin: Origin, profile: Option<Profile>) -> Text {
        let ends = bytes.iter().filter(|&&byte| byte == b'\n').count();
        let lines = ends + usize::from(bytes.last().is_some_and(|&last| last != b'\n'));
        Text { bytes, lines, origin, profile, group: None }
    }

    pub(super) fn in_group(self, group: Option<&Arc<TestGroup>>) -> Text {
        Text { group: group.cloned(), ..self }
    }

    /// The group by whose rules the case is validated and checked.
    pub(super) fn group_of<'a>(case: &'a Case, suite: &'a Suite) -> &'a TestGroup {
        Text::of(case).group.as_deref().unwrap_or(&suite.default_group)
    }

    pub(super) fn of(case: &Case) -> &Text {
        case.input.form()
    }

    /// Unless it `is_exact`, its encoding and its line ends are made those that a judge would give.
    pub(super) fn read(test: &GivenTest, is_exact: bool) -> Result<Text> {
        let is_saved_failure = matches!(&test.input, Stored::File(path)
            if path.parent().is_some_and(|folder| folder.ends_with(store::FAILURES)));
        let read = |stored: &Stored| {
            if let Stored::File(path) = stored {
                let fits = path.metadata().map_or(0, |data| data.len()) <= INPUT_LIMIT as u64;
                ensure!(fits, "{} is longer than {} MiB", path.display(), INPUT_LIMIT >> 20);
            }
            // A failure is replayed to the byte.
            let bytes = stored.read()?;
            Ok(if is_saved_failure || is_exact {
                bytes.into_owned()
            } else {
                as_a_judge_gives_it(&bytes)
            })
        };
        let answer = test.answer.as_ref().map(read).transpose()?.map(Arc::from);
        Ok(Text::new(read(&test.input)?, Origin::Given { answer, is_saved_failure }, None))
    }

    pub(super) fn is_for_reference(&self) -> bool {
        self.profile.as_ref().is_none_or(|profile| profile.is_for_reference)
    }

    /// What can be said of its size without a description: the number of its tokens, where each
    /// letter of a word counts as one, and its largest number.
    pub(super) fn rough_peaks(&self) -> Peaks {
        let (mut tokens, mut largest) = (0, 0);
        for token in self.bytes.split(u8::is_ascii_whitespace) {
            let number = str::from_utf8(token).ok().and_then(|it| it.parse::<i64>().ok());
            tokens += number.map_or(token.len(), |_| 1) as i128;
            largest = number.map_or(0, |it| i128::from(it).abs()).max(largest);
        }
        Peaks::from(vec![tokens, largest])
    }

    /// The answer that came with it.
    pub(super) fn answer_file(&self) -> Option<Arc<[u8]>> {
        match &self.origin {
            Origin::Given { answer, .. } | Origin::Generated { answer, .. } => answer.clone(),
            Origin::Described | Origin::Shrunk { .. } => None,
        }
    }

    pub(super) fn is_saved_failure(&self) -> bool {
        matches!(self.origin, Origin::Given { is_saved_failure: true, .. })
    }

    pub(super) fn is_shrunk(&self) -> bool {
        matches!(self.origin, Origin::Shrunk { .. })
    }

    pub(super) fn is_given(&self) -> bool {
        matches!(self.origin, Origin::Given { .. })
    }
}

/// The normalised text, whose last line ends with a line feed.
fn as_a_judge_gives_it(bytes: &[u8]) -> Vec<u8> {
    let mut bytes = normalised(bytes).into_owned();
    if bytes.last().is_some_and(|&last| last != b'\n') {
        bytes.push(b'\n');
    }
    bytes
}
