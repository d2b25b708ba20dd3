//! Puts back the exponents that copying has lost, as when 10⁵ became 105.

use crate::statement::pattern::regex;
use regex_lite::Captures;
use std::collections::BTreeSet;

/// What was done to the numbers of a page that has no exponent at all.
#[derive(Default)]
pub(crate) struct LostPowers {
    /// Each number as it was read, as in "105 as 10^5".
    pub(crate) restored: BTreeSet<String>,
    /// The numbers that could be meant either way, each with its other reading.
    pub(crate) ambiguous: BTreeSet<String>,
}

/// Gives a caret to the exponents that are written in some other way.
pub(super) fn with_carets(text: &str) -> String {
    let rewrites = [
        (regex!(r"(\d)\*\*(\d)"), "$1^$2"),
        (regex!(r"\b(\d)\.10\^"), "$1*10^"),
        (regex!(r"([≤<*]\s?10)\s+(\d\d?)(\s*[),;])"), "$1^{$2}$3"),
        (regex!(r"(\(\s?-10)\s+(\d\d?)(\s*[≤<])"), "$1^{$2}$3"),
    ];
    rewrites
        .iter()
        .fold(text.to_owned(), |text, (from, to)| from.replace_all(&text, *to).into_owned())
}

impl LostPowers {
    pub(super) fn restore(&mut self, text: &str) -> String {
        let number = regex!(
            r"(<\s?)?(\d[.,])?\b(?:10([2-9]|1[0-8]|[1-9]0{2,6})|2([1-6]\d))\b(\s?-\s?1\b|[.,]\d)?"
        );
        let restore = |found: &Captures| {
            let (before, after) = (
                found.get(1).map_or("", |it| it.as_str()),
                found.get(5).map_or("", |it| it.as_str()),
            );
            let (base, power) =
                found.get(3).map_or_else(|| ("2", &found[4]), |power| ("10", power.as_str()));
            let is_plain_power = base == "10"
                || ["31", "32", "62", "63", "64"].contains(&power)
                || after.contains('-')
                || !before.is_empty();
            let is_plain_number =
                base == "2" && (power > "64" || ["50", "55", "56"].contains(&power));
            if found.get(2).is_some() || regex!(r"^(?:\.|,0)").is_match(after) || is_plain_number {
                return found[0].to_owned();
            } else if !is_plain_power && !["30", "60"].contains(&power) {
                self.ambiguous.insert(format!("2{power} may be 2^{power}"));
                return found[0].to_owned();
            } else if !is_plain_power {
                self.ambiguous.insert(format!("2^{power} may be 2{power}"));
            }
            self.restored.insert(format!("{base}{power} as {base}^{power}"));
            format!("{before}{base}^{{{power}}}{after}")
        };
        let text = number.replace_all(text, restore).into_owned();
        // A fraction loses its bar as well.
        let text = regex!(r"(\w\*?\(\w[-+]1\))2\b")
            .replace_all(&text, |found: &Captures| {
                self.restored.insert(format!("{} as {}/2", &found[0], &found[1]));
                format!("{}/2", &found[1])
            })
            .into_owned();
        for found in regex!(r"[≤<]\s?2([a-zA-Z])\b").captures_iter(&text) {
            self.ambiguous.insert(format!("2{0} may be 2^{0}", &found[1]));
        }
        text
    }
}
