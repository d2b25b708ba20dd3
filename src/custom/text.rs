//! An input of a user's problem, which is only bytes.

use super::INPUT_LIMIT;
use crate::encoding::normalised;
use crate::problem::Input;
use crate::problem::given::{GivenTest, Stored};
use crate::record::{Extent, store};
use crate::spec::Peaks;
use anyhow::{Result, ensure};
use std::sync::Arc;

pub(super) struct Text {
    bytes: Vec<u8>,
    lines: usize,
    pub(super) origin: Origin,
    /// If there is a description.
    pub(super) profile: Option<Profile>,
}

pub(super) struct Profile {
    pub(super) peaks: Peaks,
    /// Whether it meets `--reference-up-to`.
    pub(super) is_within_up_to: bool,
}

pub(super) enum Origin {
    /// By this generator, with these numbers drawn for its ranges.
    Generated {
        generator: usize,
        draws: Vec<i64>,
    },
    /// By the description.
    Described,
    Shrunk {
        /// Whether nothing but a guess says that it is valid.
        is_inferred: bool,
    },
    Given {
        answer: Option<Arc<[u8]>>,
        is_saved_failure: bool,
    },
}

impl Input for Text {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn extent(&self) -> Extent {
        Extent::of_text(self.bytes.len(), self.lines)
    }
}

impl Text {
    pub(super) fn new(bytes: Vec<u8>, origin: Origin) -> Text {
        let ends = bytes.iter().filter(|&&byte| byte == b'\n').count();
        let lines = ends + usize::from(bytes.last().is_some_and(|&last| last != b'\n'));
        Text { bytes, lines, origin, profile: None }
    }

    pub(super) fn with(self, profile: Profile) -> Text {
        Text { profile: Some(profile), ..self }
    }

    pub(super) fn of_test(test: &GivenTest) -> Result<Text> {
        let is_saved_failure = matches!(&test.input, Stored::File(path)
            if path.parent().is_some_and(|folder| folder.ends_with(store::FAILURES)));
        let read = |stored: &Stored| {
            if let Stored::File(path) = stored {
                let length = path.metadata().map_or(0, |data| data.len());
                ensure!(
                    length <= INPUT_LIMIT as u64,
                    "{} is longer than {} MiB",
                    path.display(),
                    INPUT_LIMIT >> 20
                );
            }
            // A failure is replayed to the byte.
            let bytes = stored.read()?;
            Ok(if is_saved_failure { bytes.into_owned() } else { as_a_judge_gives_it(&bytes) })
        };
        let answer = test.answer.as_ref().map(read).transpose()?.map(Arc::from);
        Ok(Text::new(read(&test.input)?, Origin::Given { answer, is_saved_failure }))
    }

    pub(super) fn is_within_up_to(&self) -> bool {
        self.profile.as_ref().is_none_or(|profile| profile.is_within_up_to)
    }

    pub(super) fn is_given(&self) -> bool {
        matches!(self.origin, Origin::Given { .. })
    }

    /// A saved failure has the answer that the reference gave then, and it may have been mended.
    pub(super) fn filed_answer(&self, has_reference: bool) -> Option<Arc<[u8]>> {
        match &self.origin {
            Origin::Given { answer, is_saved_failure } if !(*is_saved_failure && has_reference) => {
                answer.clone()
            }
            _ => None,
        }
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
