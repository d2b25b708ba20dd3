//! Takes the samples from a page, without the explanations that follow them.

use super::explanation;
use super::sections::{Heading, Section};
use crate::encoding;
use crate::statement::text::marks::{FENCE, without_marks};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sample {
    pub(crate) input: String,
    pub(crate) answer: Option<String>,
    /// Whether the answer follows in `input`, as when the two columns of a table were copied.
    pub(in crate::statement) is_joined: bool,
}

/// `task` is the legend and the Output section, which may quote words that are part of an answer.
pub(super) fn samples(sections: &[Section], task: &str) -> Vec<Sample> {
    let mut all: Vec<Sample> = Vec::new();
    for Section { heading, text } in sections {
        let mut blocks = blocks(text, *heading, task).into_iter();
        match (heading, all.last_mut()) {
            // With its two headings first, a table has the input and the answer under the second.
            (Heading::SampleOutput, Some(sample)) if sample.input.is_empty() => {
                (sample.input, sample.answer) = (blocks.next().unwrap_or_default(), blocks.next());
                sample.is_joined = sample.answer.is_none();
            }
            (Heading::SampleOutput, Some(sample @ Sample { answer: None, .. })) => {
                sample.answer = blocks.next()
            }
            (Heading::SampleInput | Heading::SamplePair, _) => {
                let (input, answer) = (blocks.next().unwrap_or_default(), blocks.next());
                let is_pair = *heading == Heading::SamplePair;
                let is_joined = is_pair && answer.is_none();
                all.push(Sample { input, answer: answer.filter(|_| is_pair), is_joined });
            }
            _ => {}
        }
    }
    all.retain(|sample| !sample.input.is_empty());
    all
}

/// The fenced blocks of a section. If there is none, its lines up to the first one of prose.
fn blocks(text: &str, heading: Heading, task: &str) -> Vec<String> {
    let text: String = without_marks(text)
        .chars()
        .map(|c| if c != '\n' && encoding::is_space(c) { ' ' } else { c })
        .collect();
    let lines: Vec<&str> = text.lines().collect();
    if lines.contains(&FENCE) {
        return lines.split(|line| *line == FENCE).skip(1).step_by(2).map(tidied).collect();
    }
    let is_blank = |line: &&&str| matches!(line.trim(), "" | "Copy" | "copy");
    let lines = &lines[lines.iter().take_while(is_blank).count()..];
    vec![tidied(if heading == Heading::SampleInput {
        lines
    } else {
        &lines[..explanation::start(lines, task)]
    })]
}

fn tidied(lines: &[&str]) -> String {
    let text: String = lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect();
    let text = text.trim_matches('\n');
    if text.is_empty() { String::new() } else { format!("{text}\n") }
}
