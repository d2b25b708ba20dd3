//! What a page says about how a solution is judged.

use crate::statement::pattern::regex;
use crate::statement::text::marks::without_marks;
use crate::units;
use regex_lite::Regex;
use std::time::Duration;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Judging {
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) ignores_case: bool,
    pub(crate) has_several_answers: bool,
    pub(crate) is_interactive: bool,
    /// The files that a solution reads and writes, in place of the standard streams.
    pub(crate) files: Option<(String, String)>,
}

impl Judging {
    /// `task` is the legend and the Output section, with one copy of each formula.
    pub(super) fn read(page: &str, task: &str) -> Judging {
        let page = without_marks(page).replace(['*', '\u{A0}'], " ");
        let task = without_marks(task).replace(['$', '*', '\n'], " ").replace('−', "-");
        let amount = |pattern: &Regex| {
            let found = pattern.captures(&page)?;
            Some((found[1].replace(',', "."), found[2].to_lowercase()))
        };
        let time = amount(regex!(
            r"(?i)(?:time limit|実行時間制限)(?: per test)?[\s:|]*(\d+(?:[.,]\d+)?)\s*(ms|milli|s)"
        ));
        let memory = amount(regex!(
            r"(?i)(?:memory limit|メモリ制限)(?: per test)?[\s:|]*(\d+(?:[.,]\d+)?)\s*([kmg])"
        ));
        let files = regex!(
            r"(?im)^\s*input(?: file)?[\s:]*(\w+\.(?:txt|in))\s+output(?: file)?[\s:]*(\w+\.(?:txt|out))"
        );
        Judging {
            time_limit: time.and_then(|(number, unit)| {
                units::time_limit(&(number + if unit == "s" { "s" } else { "ms" })).ok()
            }),
            memory_limit: memory.and_then(|(number, unit)| units::bytes(&(number + &unit)).ok()),
            tolerance: tolerance(&task),
            ignores_case: regex!(r"(?i)in (?:any|arbitrary|either) (?:letter )?case(?:\s*[(.]| you)|case[- ]insensitive").is_match(&task),
            has_several_answers: has_several_answers(&task),
            is_interactive: regex!(r"(?i)is an interactive (?:problem|task)|(?:problem|task) is interactive").is_match(&task),
            files: files.captures(&page).map(|found| (found[1].to_owned(), found[2].to_owned())),
        }
    }
}

fn tolerance(task: &str) -> Option<f64> {
    let phrase = regex!(
        r"(?i)(?:absolute|relative)[^.]{0,30}(?:error|precision|difference)[^.]{0,140}?(?:10\s*\^?[{(]?\s*-\s*(\d\d?)|1e-(\d\d?)|(0\.0*1))"
    );
    let found = phrase.captures(task)?;
    match found.get(1).or(found.get(2)) {
        Some(power) => format!("1e-{}", power.as_str()).parse().ok(),
        None => found[3].parse().ok(),
    }
}

fn has_several_answers(task: &str) -> bool {
    let mut sentences =
        task.split(". ").filter(|sentence| !regex!(r"(?i)any (?:letter )?case").is_match(sentence));
    sentences.any(|sentence| {
        regex!(r"(?i)\b(?:print|output|report|return|find)(?:ing)? any\b|\b(?:print|output)\b.{0,80}\bin (?:any|arbitrary) order|\b(?:multiple|several|many|more than one)\b.{0,60}\b(?:any (?:one|of them|of these|of those|such|will|is)|(?:print|output) one)\b|\bany\b.{0,50}\b(?:will be|is|are) accepted")
            .is_match(sentence)
    })
}
