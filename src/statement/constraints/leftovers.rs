//! Judges the words of a sentence in prose that no rule has read.

use super::reader::unknown_words;
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Sentence};
use regex_lite::Captures;

/// Prose describes what the variables mean, so words are always left. These would be part of a rule.
pub(super) fn may_hold_a_rule(sentence: &Sentence, rest: &str) -> bool {
    let rest = regex!(r"\b(?:numbered|indexed|labell?ed|enumerated) (?:\w+ ){0,3}@X (?:to|through) @X|(?:only|single) (?:input )?line|exactly @X (?:\w+ )?(?:lines?|integers?|numbers?)|connected (?:by|with|via|to)|\w+ only @X|contains only an? |non - empty|(?:string|line) is not empty|: =").replace_all(rest, "");
    let is_large =
        |it: &Expr| it.is_constant() && it.constant().is_none_or(|value| value.abs() > 9);
    let is_limit =
        |found: Captures| sentence.formula(&found[1]).is_none_or(|it| it.items().any(is_large));
    let has_claim = regex!(r"\b(?:guarantee\w*|assume\w*|ensured?|constraints?)\b").is_match(&rest)
        && unknown_words(&rest)
            .iter()
            .any(|word| !["additional", "constraint", "on", "there"].contains(word));
    let is_plain = |word: &str| {
        regex!(r"^(?:~|[VE]\d|(?:an?|the|one|two|three|four|five|six|single|separated|contains?|containing|of|with|and|by|is|are|only|real|decimal|point|integer|more|given|has|have|holds?|holding|follows?|then|be|these|those|each|all|both|empty|nonempty|in|to|from|for|between|on|line|case|first|second|initial|original|input|gives?|giving|times)$)").is_match(word)
    };
    // An adjective that no rule knows may be a rule, as in "a lucky number x".
    let has_adjective = regex!(r"([\w~]+) (?:integers?|numbers?|strings?) V")
        .captures_iter(&rest)
        .any(|found| !is_plain(&found[1]));
    has_claim
        || has_adjective
        || regex!(r"R\d|[≤≥≠=|!]|\b(?:starts?|begins?|ends?) with [QE]|\b(?:distinct|different|unique|uniquely|most|least|exactly|exceeds?|exceeding|than|sorted|increasing|decreasing|ascending|descending|order|no|not|never|none|neither|cannot|don't|doesn't|must|always|only|once|twice|even|odd|primes?|coprime|divisible|permutation|connected|acyclic|convex|clockwise|counterclockwise|exists?|possible|symmetric|simple|balanced|either|positive|negative|nonzero|same|random|randomly|powers? of (?:two|ten|E\d+)|divides|divisors?|multiples? of|disjoint|overlap\w*|intersect\w*|perfect|composite|triangle|corners?|palindrom\w*|except|excluding|exclusive|non|equal|consecutive|correct|regular)\b").is_match(&rest)
        || regex!(r"(@E) ").captures_iter(&regex!(r"@E (?:\w+ ){0,2}(?:lines|integers|numbers)").replace_all(&rest, "")).any(is_limit)
}

pub(super) fn only_explains(rest: &str) -> bool {
    regex!(r"^(?:Q\d|[“«])|\b(?:lines?|input consists|format|form|follows?|following|test cases?|testcases|denot\w+|means?|meaning|represent\w*|describ\w+|descriptions?|indicat\w+|correspond\w*|stands?|numbered|indexed|separated|standard input|(?:is|are) (?:the|undirected|bidirectional|directed))\b|標 準 入 力").is_match(rest)
}
