//! An inferred description as lines that can be changed one by one.

use crate::spec::model::Spec;
use crate::spec::syntax::parse;
use std::ops::RangeInclusive;

const CLASSES: [RangeInclusive<char>; 3] = ['a'..='z', 'A'..='Z', '0'..='9'];
const ORDERS: [&str; 3] = [" <= ", " < ", " == "];
/// The starts of the properties that a few tests can have by chance, which no tree or permutation does.
const CHANCE_PROPERTIES: [&str; 5] = ["sorted(", "increasing(", "distinct(", "simple(", "dag("];

#[derive(Clone)]
pub(super) struct Lines {
    /// The layout, up to and with the line `where`.
    head: String,
    pub(super) rules: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Low,
    High,
}

impl Side {
    /// The sign of a step outwards.
    pub(super) fn sign(self) -> i128 {
        if self == Side::High { 1 } else { -1 }
    }

    /// Its place among the parts of `LOW <= NAME <= HIGH`.
    fn part(self) -> usize {
        if self == Side::High { 2 } else { 0 }
    }
}

impl Lines {
    pub(super) fn of(spec: &Spec) -> Option<Lines> {
        let (layout, rules) = spec.text().split_once("\nwhere\n")?;
        let rules = rules.lines().filter(|line| !line.starts_with('#')).map(str::to_owned);
        Some(Lines { head: format!("{layout}\nwhere\n"), rules: rules.collect() })
    }

    pub(super) fn text(&self) -> String {
        let rules = self.rules.iter().filter(|rule| !rule.is_empty());
        rules.fold(self.head.clone(), |text, rule| text + rule + "\n")
    }

    pub(super) fn spec(&self) -> Option<Spec> {
        parse(&self.text(), "").ok()
    }

    /// The index and the three parts of the line with the range of this name, or of its length.
    fn range(&self, measure: &str) -> Option<(usize, Vec<&str>)> {
        let mut split =
            self.rules.iter().map(|rule| rule.split(" <= ").collect::<Vec<&str>>()).enumerate();
        split.find(|(_, parts)| parts.len() == 3 && parts[1] == measure)
    }

    /// The end of a range, without its decimals.
    pub(super) fn bound(&self, measure: &str, side: Side) -> Option<i128> {
        self.range(measure)?.1[side.part()].split('.').next()?.parse().ok()
    }

    pub(super) fn set_bound(&mut self, measure: &str, side: Side, value: i128) {
        let value = value.to_string();
        if let Some((at, mut parts)) = self.range(measure) {
            parts[side.part()] = &value;
            self.rules[at] = parts.join(" <= ");
        }
    }

    /// Moves the end of a range to `value`, if that makes it wider.
    pub(super) fn extend(&mut self, measure: &str, side: Side, value: i128) {
        if self.bound(measure, side).is_some_and(|bound| (value - bound).signum() == side.sign()) {
            self.set_bound(measure, side, value);
        }
    }

    /// The lesser and the greater name of each comparison between two names.
    fn comparisons(&self) -> impl Iterator<Item = (&str, &str)> {
        let sides =
            self.rules.iter().filter_map(|rule| ORDERS.iter().find_map(|it| rule.split_once(it)));
        sides.filter(|(a, b)| self.range(a).is_some() && self.range(b).is_some())
    }

    pub(super) fn is_below_another(&self, measure: &str) -> bool {
        self.comparisons().any(|(lesser, _)| lesser == measure)
    }

    /// The name, and all that comparisons keep from going further out on this side than it does.
    pub(super) fn held_back_by(&self, measure: &str, side: Side) -> Vec<String> {
        let mut all = vec![measure.to_owned()];
        loop {
            let mut pairs = self.comparisons().map(|(lesser, greater)| match side {
                Side::High => (lesser, greater),
                Side::Low => (greater, lesser),
            });
            let has = |name: &str| all.iter().any(|known| known == name);
            match pairs.find(|(inner, outer)| has(outer) && !has(inner)) {
                Some((inner, _)) => all.push(inner.to_owned()),
                None => return all,
            }
        }
    }
}

/// A looser rule to try in place of one that may have held by chance. The empty one says nothing.
pub(super) fn loosened(rule: &str) -> Option<String> {
    if let Some((name, letters)) = rule.strip_suffix(']').and_then(|it| it.split_once(" in [")) {
        let used = CLASSES.iter().filter(|class| letters.chars().any(|it| class.contains(&it)));
        let whole: String =
            used.map(|class| format!("{}-{}", class.start(), class.end())).collect();
        let is_plain = !letters.contains('\\')
            && letters.chars().all(|it| it == '-' || it.is_ascii_alphanumeric());
        return is_plain.then(|| format!("{name} in [{whole}]"));
    }
    let is_comparison = [" < ", " != ", " % "].iter().any(|sign| rule.contains(sign))
        || (rule.matches(" <= ").count() == 1 && !rule.starts_with("decimals("));
    let is_property = CHANCE_PROPERTIES.iter().any(|start| rule.starts_with(start));
    (is_comparison || is_property).then(String::new)
}
