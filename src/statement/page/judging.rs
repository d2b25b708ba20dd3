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
    /// The two sections have one copy of each formula.
    pub(super) fn read(page: &str, legend: &str, output: &str) -> Judging {
        let page = without_marks(page).replace(['*', '\u{A0}'], " ");
        let plain = |text: &str| without_marks(text).replace("**", "").replace(['$', '\n'], " ");
        let (task, output) = (plain(&format!("{legend}. {output}")), plain(output));
        let amount = |pattern: &Regex| {
            let found = pattern.captures(&page)?;
            Some((found[1].replace(',', "."), found[2].to_lowercase()))
        };
        let time = amount(regex!(
            r"(?i)(?:time limit|実行時間制限|时间限制)(?: per test)?[\s:|]*(?:[\d.]+s?-)?(\d+(?:[.,]\d+)?)\s*(ms|milli|s)"
        ));
        let memory = amount(regex!(
            r"(?i)(?:memory limit|メモリ制限|内存限制)(?: per test)?[\s:|]*(\d+(?:[.,]\d+)?)\s*([kmg])"
        ));
        let files = regex!(
            r"(?im)^\s*input(?: file)?[\s:]*(\w+\.(?:txt|in))\s+output(?: file)?[\s:]*(\w+\.(?:txt|out))|(?s:input format \(file (\w+\.in)\).*output format \(file (\w+\.out)\))"
        );
        Judging {
            time_limit: time.and_then(|(number, unit)| {
                units::time_limit(&(number + if unit == "s" { "s" } else { "ms" })).ok()
            }),
            memory_limit: memory.and_then(|(number, unit)| units::bytes(&(number + &unit)).ok()),
            tolerance: tolerance(&task),
            ignores_case: regex!(r"(?i)in (?:any|arbitrary|either) (?:letter )?case(?:\s*[(.]| you)|case[- ]insensitive").is_match(&task)
 || regex!(r"(?i)(?:can|may)\b[^.]{0,50}(?:upper\W?(?:case)? or (?:in )?lower|lower\W?(?:case)? or (?:in )?upper)|ignores? (?:the )?(?:case|capitali[sz]ation)").is_match(&output),
            has_several_answers: has_several_answers(&task) || regex!(r"(?i)\b(?:print|output) (?:one such|an example of)|all of them (?:are|will be) accepted|may choose (?:which|any)").is_match(&output),
            is_interactive: regex!(r"(?i)is an interactive (?:problem|task)|(?:problem|task) is interactive").is_match(&task),
            files: files.captures(&page).and_then(|found| {
 let mut names = found.iter().skip(1).flatten().map(|name| name.as_str().to_owned());
 names.next().zip(names.next())}),
        }
    }
}

fn tolerance(task: &str) -> Option<f64> {
    let places = regex!(r"(?i)(?:correct|accurate) to (?:at least )?(\d\d?) (?:decimal|digits)");
    let phrase = regex!(
        r"(?i)(?:\berror\b|precision|accura|tolerance|differs? |max\s*[({]+1)[^.]{0,140}?(?:(?:(\d)\s*(?:\*|\\cdot|\\times)\s*)?(?:10\s*\^?[{(]?\s*-\s*|\b1e-)(\d\d?)|\b(0\.0+\d))"
    );
    let Some(found) = phrase.captures(task) else {
        return format!("1e-{}", &places.captures(task)?[1]).parse().ok();
    };
    match found.get(2) {
        Some(power) => {
            format!("{}e-{}", found.get(1).map_or("1", |it| it.as_str()), power.as_str())
                .parse()
                .ok()
        }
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
