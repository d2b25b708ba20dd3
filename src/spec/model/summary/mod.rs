//! What reports say of a description, and of an input that meets it.

mod sketch;

use super::name::{Kind, Name};
use super::spec::Spec;
use std::collections::BTreeSet;

/// Writes a round number as `2*10^5`, so that a `105` that was pasted for 10^5 stands out.
pub(crate) fn number(name: &Name, value: i128) -> String {
    let text = name.shown(value);
    let digits = text.trim_end_matches('0');
    match (digits.trim_start_matches('-').len(), text.len() - digits.len()) {
        (1..=2, zeros @ 4..) if !text.contains('.') => match digits {
            "1" | "-1" => format!("{}10^{zeros}", digits.trim_end_matches('1')),
            _ => format!("{digits}*10^{zeros}"),
        },
        _ => text,
    }
}

impl Spec {
    /// The range of each name as it was understood. Neighbours with the same range share a line.
    pub(crate) fn ranges_as_read(&self) -> String {
        let is_shown =
            |name: &Name| name.is_number() || name.is_word() || name.text.starts_with("sum(");
        let shown: Vec<(String, [String; 2])> = (self.names.iter().zip(&self.ranges))
            .filter(|(name, _)| is_shown(name))
            .map(|(name, range)| {
                (name.measure(), [range.low, range.high].map(|end| number(name, end)))
            })
            .collect();
        let lines = shown.chunk_by(|a, b| a.1 == b.1).map(|group| {
            let (mut names, mut seen) =
                (Vec::from_iter(group.iter().map(|(name, _)| &**name)), BTreeSet::new());
            names.retain(|name| seen.insert(*name));
            let [low, high] = &group[0].1;
            format!("{low} <= {} <= {high}", names.join(", "))
        });
        let mut sets: Vec<(&[String], Vec<&str>)> = Vec::new();
        for (_, name) in self.tokens() {
            let Kind::OneOf(words) = &name.kind else { continue };
            match sets.iter_mut().find(|(set, _)| set == words) {
                Some((_, names)) if names.contains(&&*name.text) => {}
                Some((_, names)) => names.push(&name.text),
                None => sets.push((words, vec![&name.text])),
            }
        }
        let sets = sets
            .iter()
            .map(|(set, names)| format!("{} in {{{}}}", names.join(", "), set.join(", ")));
        let mut seen = BTreeSet::new();
        let all: Vec<String> = lines.chain(sets).filter(|line| seen.insert(line.clone())).collect();
        all.join("; ")
    }
}

#[cfg(test)]
mod tests {
    use crate::spec::{Spec, Strictness};

    #[test]
    fn names_with_the_same_set_share_it() {
        let spec = Spec::parse("a n b; where; a, b in {YES, NO}; 1 <= n <= 9").unwrap();
        assert_eq!(spec.ranges_as_read(), "1 <= n <= 9; a, b in {YES, NO}");
    }

    /// The vertices and the edges, or nothing. `n` and `m` are sizes, and `/` ends a line of `input`.
    fn drawn(layout: &str, limits: &str, input: &str) -> String {
        let spec =
            Spec::parse(&format!("n m; {layout}; where; 1 <= n, m <= 99; {limits}")).unwrap();
        let input = spec.read(input.replace('/', "\n").as_bytes(), Strictness::Tolerant).unwrap();
        let Some(sketch) = spec.sketch(&input) else { return String::new() };
        let name = |vertex: &u32| &sketch.vertices[*vertex as usize];
        let edges = sketch.edges.iter().map(|(u, v, w)| format!(" {}-{}({w})", name(u), name(v)));
        format!("{}:{}", sketch.vertices.concat(), edges.collect::<String>().replace("()", ""))
    }

    #[test]
    fn any_list_of_edges_or_parents_is_drawn() {
        let edges = "repeat m { a b }";
        for (layout, limits, input, sketch) in [
            (edges, "1 <= a, b <= n", "4 3/1 1/2 3/2 3", "1234: 1-1 2-3 2-3"),
            (edges, "0 <= a, b < n", "3 1/2 0", "012: 2-0"),
            (edges, "1 <= a < b <= n", "3 1/1 3", "123: 1-3"),
            (edges, "1 <= a, b <= n", "90 1/7 2", "27: 7-2"),
            ("repeat m { w u v }", "1 <= w, u, v <= n", "3 1/3 1 2", "123: 1-2(3)"),
            ("repeat m { u v }", "1 <= u, v <= 1e9", "1 1/5 8", "58: 5-8"),
            ("u[m]; v[m]", "1 <= u, v <= n", "3 2/1 2/2 3", "123: 1-2 2-3"),
            (
                "repeat n - 1 { a b }; repeat m { x y }",
                "1 <= a, b, x, y <= n",
                "2 1/1 2/2 2",
                "12: 1-2",
            ),
            (
                "repeat n - 1 { p w }",
                "1 <= p <= index(p); 1 <= w <= 1e9",
                "3 1/1 7/1 8",
                "123: 1-2(7) 1-3(8)",
            ),
            ("p[n - 1]", "1 <= p <= n", "3 1/3 1", "123: 3-2 1-3"),
            ("p[n]", "0 <= p <= n", "3 1/2 0 2", "123: 2-1 2-3"),
            ("p[n]", "-1 <= p < n", "3 1/-1 0 1", "012: 0-1 1-2"),
        ] {
            assert_eq!(drawn(layout, limits, input), sketch, "{layout}; {limits}");
        }
    }

    #[test]
    fn segments_points_and_arrays_are_not_drawn() {
        for (layout, limits, input) in [
            ("repeat m { a b }", "1 <= a <= b <= n", "3 1/1 2"),
            ("repeat m { l r }", "1 <= l < r <= n", "3 1/1 2"),
            ("repeat m { x y }", "1 <= x, y <= 1e9", "3 1/1 2"),
            ("repeat m { x y }", "1 <= x <= n; 1 <= y <= m", "3 1/1 1"),
            ("repeat m { choose { 1 i v } or { 2 i } }", "1 <= i, v <= n", "3 1/1 1 2"),
            ("a[n]; b[n]", "1 <= a, b <= n", "2 1/1 2/2 1"),
            ("p[n]", "permutation(p)", "2 1/2 1"),
            ("s t", "1 <= s, t <= n", "2 1/2 1"),
        ] {
            assert_eq!(drawn(layout, limits, input), "", "{layout}; {limits}");
        }
    }
}
