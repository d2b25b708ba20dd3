//! Takes apart an input that is several tests, after their count or up to an ending.

use crate::spec::model::{Expr, NameId, Node, ROOT, Spec, Table};

/// What statements call the number of tests.
const TEST_COUNTS: [&str; 7] = ["t", "tt", "tc", "tests", "testcases", "cases", "ntests"];

impl Spec {
    /// The name that counts the input's only block of lines.
    fn block_count(&self) -> Option<NameId> {
        let [block] = self.scopes[ROOT].inner[..] else { return None };
        let Expr::Name(count) = self.scopes[block].length else { return None };
        let mut bodies = self.layout.iter().filter_map(|node| match node {
            Node::Loop(_, body) => Some(body),
            _ => None,
        });
        let is_array = matches!(bodies.next()?[..], [Node::Token(_)]);
        (!is_array && bodies.next().is_none()).then_some(count)
    }

    /// Whether the block's count has a name that stands for the number of tests, or the block has
    /// no count and rows with sizes of their own.
    pub(crate) fn names_tests(&self) -> bool {
        let name = self.block_count().map(|count| self.names[count].text.to_lowercase());
        let is_open = || self.scopes[self.scopes[ROOT].inner[0]].ending.is_some();
        name.is_some_and(|name| {
            TEST_COUNTS.contains(&&*name.replace('_', "")) || (is_open() && self.has_sized_tests())
        })
    }

    /// Whether each row of the block has sizes of its own, as few things but tests have.
    pub(crate) fn has_sized_tests(&self) -> bool {
        self.scopes[ROOT].inner.iter().any(|&block| self.holds_tests(block))
    }

    /// How many tests an input has, if its layout allows for several. Only the answers can show
    /// that they are tests, and not the rows of one.
    pub(crate) fn count_tests(&self, input: &Table) -> Option<usize> {
        self.block_count()
            .filter(|_| self.names_tests() || self.scopes[ROOT].columns.len() == 1)?;
        Some(input.inner[0][0].rows)
    }

    /// The line, counted from 1, on which a test starts in the written input.
    pub(crate) fn first_line_of_test(&self, input: &Table, test: usize) -> Option<usize> {
        let before = self.write(&self.with_tests(input, &Vec::from_iter(0..test))?);
        let ending = self.scopes[self.scopes[ROOT].inner[0]].ending.as_ref();
        let has_last_line = ending.is_some_and(|ending| !ending.tokens.is_empty());
        Some(before.iter().filter(|&&byte| byte == b'\n').count() + usize::from(!has_last_line))
    }

    /// The input with these tests, which are counted from 0 and may repeat. It need not be valid.
    pub(crate) fn with_tests(&self, input: &Table, tests: &[usize]) -> Option<Table> {
        let count = self.block_count()?;
        let mut part = Table {
            rows: 1,
            numbers: input.numbers.clone(),
            words: input.words.clone(),
            inner: vec![vec![input.inner[0][0].copied(tests)]],
        };
        part.numbers[self.column(count)][0] = tests.len() as i128;
        Some(part)
    }
}

#[cfg(test)]
mod tests {
    use crate::spec::{Spec, Strictness};

    fn last_and_first(layout: &str, input: &str) -> Option<String> {
        let spec = Spec::parse(&format!("{layout}; where; 1 <= t, n, a <= 9")).unwrap();
        let input = spec.read(input.as_bytes(), Strictness::Tolerant).unwrap();
        let part = spec.with_tests(&input, &[spec.count_tests(&input)? - 1, 0])?;
        String::from_utf8(spec.write(&part)).ok()
    }

    #[test]
    fn a_test_starts_after_the_lines_of_those_before_it() {
        for (layout, input, lines) in [
            ("t; repeat t { n; a[n] }; where; 1 <= t <= 9", "2\n1\n5\n1\n6\n", [2, 4]),
            ("repeat until \"0\" { n; a[n] }; where; count(n) <= 9", "1\n5\n1\n6\n0\n", [1, 3]),
            ("repeat until end { n; a[n] }; where; count(n) <= 9", "1\n5\n1\n6\n", [1, 3]),
        ] {
            let spec = Spec::parse(&format!("{layout}; 1 <= n, a <= 9")).unwrap();
            let input = spec.read(input.as_bytes(), Strictness::Tolerant).unwrap();
            assert!(spec.names_tests() && spec.count_tests(&input) == Some(2), "{layout}");
            assert_eq!([0, 1].map(|test| spec.first_line_of_test(&input, test).unwrap()), lines);
        }
    }

    #[test]
    fn only_a_single_block_of_lines_is_split() {
        for (layout, input, part) in [
            ("t; repeat t { n; a[n] }", "3\n1\n5\n1\n6\n2\n7 8\n", Some("2\n2\n7 8\n1\n5\n")),
            ("t n; repeat t { a }", "3 9\n1\n2\n3\n", Some("2 9\n3\n1\n")),
            ("n; repeat n { t a }", "2\n1 2\n3 4\n", Some("2\n3 4\n1 2\n")),
            ("t n; a[t]", "2 1\n1 2\n", None),
            ("n t; repeat n { a }", "2 1\n1\n2\n", None),
            ("t; repeat t { n }; repeat t { a }", "2\n1\n2\n3\n4\n", None),
        ] {
            assert_eq!(last_and_first(layout, input).as_deref(), part, "{layout}");
        }
    }
}
