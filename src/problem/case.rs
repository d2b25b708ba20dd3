//! A case that is ready to be run.

use crate::record::{Extent, Outputs};
use std::any::Any;
use std::sync::Arc;

/// The lines of an input that a report quotes.
pub(crate) const HEAD: usize = 14;
/// The bytes that it quotes of each line.
const WIDTH: usize = 160;

/// An input, in whatever form its problem works with.
pub(crate) trait Input: Any + Send + Sync {
    /// All that a candidate is ever given.
    fn bytes(&self) -> &[u8];
    fn extent(&self) -> Extent;
    /// The name of its test group, if that has rules of its own, which a replay needs too.
    fn group_name(&self) -> Option<&str> {
        None
    }
}

impl dyn Input {
    /// The input in the problem's own form.
    ///
    /// # Panics
    /// If a problem is handed another's input, which is a fault in giftbench.
    pub(crate) fn form<T: Input>(&self) -> &T {
        (self as &dyn Any).downcast_ref().expect("a problem is given only its own inputs")
    }
}

/// An input with its name and answer. It is cheap to clone.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) input: Arc<dyn Input>,
    /// The answer, as a `.ans` file would hold it.
    pub(crate) answer: Option<Arc<[u8]>>,
    /// Whether an output can be judged. If not, the case counts only for crashes and limits.
    pub(crate) is_judgeable: bool,
    /// The digest of the package's submission that gave the answer, until another one confirms it.
    pub(crate) answered_by: Option<Arc<str>>,
    /// The edits that made it from the generated case whose name it has.
    pub(crate) mutations: Vec<&'static str>,
    /// The candidates' outputs, the most common first, if they voted on it and did not all agree.
    pub(crate) split_vote: Option<Arc<Outputs>>,
}

impl Case {
    pub(crate) fn unanswered(name: String, input: Arc<dyn Input>) -> Case {
        let (answered_by, mutations, split_vote) = Default::default();
        Case { name, input, answer: None, is_judgeable: false, answered_by, mutations, split_vote }
    }

    pub(crate) fn with_answer(self, answer: Arc<[u8]>) -> Case {
        Case {
            answer: Some(answer),
            is_judgeable: true,
            answered_by: None,
            split_vote: None,
            ..self
        }
    }

    /// The outputs, if they differ and the vote gave no answer.
    pub(crate) fn undecided_vote(&self) -> Option<&Outputs> {
        self.split_vote.as_deref().filter(|_| !self.is_judgeable)
    }

    pub(crate) fn named(&self, name: String) -> Case {
        Case { name, ..self.clone() }
    }

    /// Whether `head` is the whole input.
    pub(crate) fn is_short(&self) -> bool {
        let mut lines = self.input.bytes().trim_ascii_end().split(|&byte| byte == b'\n');
        lines.by_ref().take(HEAD).all(|line| line.len() <= WIDTH) && lines.next().is_none()
    }

    pub(crate) fn head(&self) -> Vec<String> {
        let lines = self.input.bytes().split_inclusive(|&byte| byte == b'\n').take(HEAD);
        let quoted = |line: &[u8]| {
            let line = line.trim_ascii_end();
            let dots = if line.len() > WIDTH { "..." } else { "" };
            format!("{}{dots}", String::from_utf8_lossy(&line[..line.len().min(WIDTH)]))
        };
        lines.map(quoted).collect()
    }
}
