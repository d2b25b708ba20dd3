//! Any text is read or refused, and a description that comes of it accepts the samples.

use super::super::Statement;
use super::{with_format, with_prose};
use crate::spec::{Spec, Strictness};
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// The variable `FUZZ_CASES` sets another count, for a long run.
const CASES: u32 = 150;

const PIECES: &str = "n|N|a_i|a_{i+1}|A_{i,j}|a_n|s|i|0|1|-1|105|10^{18}|9^{99999999999}|99999999999999999999|0.5|≤|<|=|≠|∈|\\le|\\frac|\\sum_{|\\min(|…|:|,|.|\
    (|)|{|}|[|]|$|`|\"|'|_|^|-|*|/|%| | |\n|\n```\n|\n- |\u{200B}|\u{E000}|\u{E003}|𝑛|é|⁵|<p>|</p>|<pre>|<var>|&lt;|\nInput\n|\nOutput\n|\nSample Input 1\n|\
    distinct |a tree |a permutation of |the sum of |between |and |or |if |lines |integers |characters |string |of length |at most |consists of |lowercase letters |\
    each of the next |the first line of each |test cases |until end of file |two zeros |Query_1|`1 x`|exactly one ";

fn pages() -> Vec<String> {
    let limits = [
        r"$1 \le N, Q \le 10^2$",
        r"$0 \le A_1 < \dots < A_N \le 99$",
        "$S_{i,j}$ is `#` or `.`.",
        r"$1 \le x \le N$",
    ];
    let format =
        r"N Q / A_1 ... A_N / S_{11}...S_{1N} / : / S_{N1}...S_{NN} / Query_1 / : / Query_Q";
    let prose = "The first line contains an integer t (1≤t≤100), the number of test cases. The first line of each test case contains integers n and m (2≤n,m≤102). \
        The next line contains a string s of n lowercase letters. Each of the next m lines contains two integers ui and vi (1≤ui,vi≤n, ui≠vi). \
        The graph is connected. The sum of n over all test cases is at most 500.";
    vec![
        format!(
            "- `1 x`: add.\n- `2`: ask.\n{}",
            with_format(format, &limits, "2 2 / 1 5 / #. / .. / 1 2 / 2")
        ),
        with_prose(prose, "1 / 2 2 / ab / 1 2 / 2 1"),
    ]
}

proptest! {
    #![proptest_config(crate::seeded(std::env::var("FUZZ_CASES").map_or(CASES, |it| it.parse().unwrap())))]

    #[test]
    fn an_edited_page_gives_a_sound_description_or_says_why_not(
        page in select(pages()),
        edits in prop::collection::vec((any::<Index>(), 0..12_usize, prop::collection::vec(select(PIECES.split('|').chain(["|"]).collect::<Vec<_>>()), 0..5)), 0..6),
    ) {
        let mut page: Vec<char> = page.chars().collect();
        for (at, cut, pieces) in edits {
            let at = at.index(page.len());
            page.splice(at..page.len().min(at + cut), pieces.concat().chars());
        }
        let page: String = page.into_iter().collect();
        let Ok(Statement { samples, described, .. }) = Statement::read(page.as_bytes(), &[]) else { return Ok(()) };
        // A doubt is saved as a comment, which a line end would turn into a constraint.
        prop_assert!(described.doubts.iter().all(|doubt| !doubt.contains(['\n', '\r'])));
        if described.error.is_none() {
            let spec = Spec::parse(&described.text).map_err(|error| TestCaseError::fail(error.to_string()))?;
            for sample in &samples {
                prop_assert!(spec.read(sample.input.as_bytes(), Strictness::Tolerant).is_ok(), "{page}");
            }
        }
    }
}

#[test]
fn the_pages_that_are_edited_are_read_whole() {
    pages().iter().for_each(|page| drop(super::sure(page)));
}
