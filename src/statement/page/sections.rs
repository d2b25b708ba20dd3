//! Divides a page at its headings.

use crate::statement::pattern::regex;
use crate::statement::text::marks::{FENCE, without_marks};

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Heading {
    /// The story, and whatever comes before it.
    Legend,
    Input,
    Constraints,
    Output,
    Examples,
    SampleInput,
    SampleOutput,
    /// The headings of an input and its output side by side, as in a table.
    SamplePair,
    Other,
}

pub(super) struct Section {
    pub(super) heading: Heading,
    pub(super) text: String,
}

pub(super) fn sections(text: &str) -> Vec<Section> {
    let mut all = vec![Section { heading: Heading::Legend, text: String::new() }];
    let (mut is_fenced, mut lines) = (false, text.lines().peekable());
    while let Some(line) = lines.next() {
        is_fenced ^= line == FENCE;
        let is_next_a_stream = || {
            let next = lines.clone().take(4).find(|line| !line.trim().is_empty());
            regex!(r"(?i)^\s*(?:standard (?:in|out)put|std(?:in|out)|\w+\.(?:txt|in|out))\s*$")
                .is_match(next.unwrap_or_default())
        };
        match heading(line, &all).filter(|_| !is_fenced && !is_next_a_stream()) {
            Some(heading) => all.push(Section { heading, text: String::new() }),
            None => all.iter_mut().rev().take(1).for_each(|last| last.text.extend([line, "\n"])),
        }
    }
    all
}

fn heading(line: &str, before: &[Section]) -> Option<Heading> {
    if line.len() > 120 {
        return None;
    }
    let title = without_marks(line).to_lowercase().replace("copy", "");
    // USACO says in a bracket where the input comes from.
    let title = regex!(r"(format|sample \w+put) \(.*\)").replace(&title, "$1");
    let title = regex!(r"[\s#*:：=_.\d]+").replace_all(&title, " ");
    let has_seen = |heading: Heading| before.iter().any(|section| section.heading == heading);
    let are_samples_next = || has_seen(Heading::Examples) || has_seen(Heading::Output);
    let current = before.last()?.heading;
    let heading = match title.trim() {
        "input" if are_samples_next() && has_seen(Heading::Input) => Heading::SampleInput,
        "output" if current == Heading::SampleInput => Heading::SampleOutput,
        "input"
        | "inputs"
        | "input format"
        | "input specification"
        | "input description"
        | "the input"
        | "input data"
        | "入力" => Heading::Input,
        "output"
        | "outputs"
        | "output format"
        | "output specification"
        | "output description"
        | "the output"
        | "output data"
        | "出力" => Heading::Output,
        "constraints" | "constraint" | "limits" | "input constraints" | "制約" => {
            Heading::Constraints
        }
        "example" | "examples" | "sample" | "samples" | "sample tests" | "sample test(s)" => {
            Heading::Examples
        }
        "sample input" | "example input" | "input example" | "input sample" | "入力例" => {
            Heading::SampleInput
        }
        "sample output"
        | "example output"
        | "output example"
        | "output sample"
        | "output for sample input"
        | "output for the sample input"
        | "出力例" => Heading::SampleOutput,
        "sample input sample output" | "input output" | "standard input standard output" => {
            Heading::SamplePair
        }
        "problem statement" | "description" | "statement" | "問題文" => Heading::Legend,
        "note" | "notes" | "explanation" | "sample explanation" | "scoring" | "subtasks"
        | "hint" | "partial score" | "partial scores" | "subscore" | "subscores"
        | "interaction" => Heading::Other,
        _ if line.starts_with('#') && matches!(current, Heading::Input | Heading::Constraints) => {
            Heading::Legend
        }
        _ => return None,
    };
    // A line of a sample may be a word such as "note".
    let is_data =
        matches!(current, Heading::SampleInput | Heading::SampleOutput | Heading::SamplePair)
            && !matches!(heading, Heading::SampleInput | Heading::SampleOutput)
            && line.starts_with(char::is_lowercase);
    (!is_data).then_some(heading)
}
