//! Takes the samples from a page, without the explanations that follow them.

use super::sections::{Heading, Section};
use crate::encoding;
use crate::statement::pattern::regex;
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
    vec![tidied(if heading == Heading::SampleInput { lines } else { before_prose(lines, task) })]
}

fn before_prose<'a, 'b>(lines: &'a [&'b str], task: &str) -> &'a [&'b str] {
    let is_prose = |line: &str| {
        !line.is_ascii()
            || regex!(r"[A-Za-z]{2,},? .*[a-z]{2}.*[.:!]\s*$|(?:[A-Za-z][a-z]+\b.*? ){5}|^[A-Z][a-z]+,? (?:[a-z]+,? )*\(?$|\S \w*[a-z]{2} $")
                .is_match(line)
    };
    let has_script = |at: usize| {
        lines[at].ends_with(' ')
            && lines
                .get(at + 2)
                .is_some_and(|line| line.starts_with(' ') && !lines[at + 1].contains(' '))
    };
    // Words or, after an empty line, punctuation that the answer has not had so far are no part of it.
    let is_foreign = |at: usize| {
        let kinds = [
            regex!(r"[A-Za-z][a-z]{2,}\W+[A-Za-z][a-z]{2}"),
            regex!(r"^[A-Z][a-z]{3,}$"),
            regex!(r"[,(=]"),
        ];
        let kinds = &kinds[..2 + usize::from(lines[at - 1].is_empty())];
        kinds.iter().any(|kind| kind.is_match(lines[at]) && !kind.is_match(lines[0]))
    };
    let is_quoted = |at: usize| {
        let line = regex!(r"^Case #?\d+:").replace(lines[at], "");
        task.contains(regex!(r"[\d\s.]+$").replace(line.trim(), "").as_ref())
    };
    let ends =
        |&at: &usize| has_script(at) || (is_prose(lines[at]) || is_foreign(at)) && !is_quoted(at);
    let Some(prose) = (1..lines.len()).find(ends) else {
        return lines;
    };
    // A formula at the start of the explanation may have been copied once more, a symbol to a line.
    let squashed = |lines: &[&str]| lines.concat().replace(' ', "");
    let starts_copy = |&at: &usize| {
        let after = &lines[at..lines.len().min(at + 80)];
        let is_symbol = |line: &&&str| !line.is_empty() && !line.contains(' ');
        (prose.saturating_sub(at).max(1)..=after.iter().take_while(is_symbol).count())
            .any(|count| squashed(&after[count..]).starts_with(&squashed(&after[..count])))
    };
    &lines[..(prose.saturating_sub(40).max(1)..prose).find(starts_copy).unwrap_or(prose)]
}

fn tidied(lines: &[&str]) -> String {
    let text: String = lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect();
    let text = text.trim_matches('\n');
    if text.is_empty() { String::new() } else { format!("{text}\n") }
}
