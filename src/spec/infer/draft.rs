//! Gives the names of a found layout their spelling, and writes it as text.

use super::layout::{Count, Part};

/// What is known of one name.
#[derive(Default)]
pub(super) struct Column<'a> {
    pub(super) text: String,
    pub(super) tokens: Vec<&'a str>,
    pub(super) is_count: bool,
}

/// Names the columns as statements do: `t` for the count of tests, and `n`, `m` and so on for others.
pub(super) fn assign_names(layout: &[Part], columns: &mut [Column]) {
    fn mark(parts: &[Part], columns: &mut [Column]) {
        for part in parts {
            let (count, body) = match part {
                Part::Line { array, .. } => (*array, &[][..]),
                Part::Repeat { count, body, .. } => (Some(*count), &body[..]),
                Part::Choose(_) => continue,
            };
            for name in count.iter().flat_map(|count| [count.name].into_iter().chain(count.times)) {
                columns[name].is_count = true;
            }
            mark(body, columns);
        }
    }
    mark(layout, columns);
    let has_tests = matches!(layout, [Part::Line { singles: 1, array: None, .. }, Part::Repeat { body, .. }] if body.len() > 1);
    let spellings = |letters: &'static str| {
        let suffixes =
            (1..).map(|round| if round == 1 { String::new() } else { round.to_string() });
        suffixes
            .flat_map(move |suffix| letters.chars().map(move |letter| format!("{letter}{suffix}")))
    };
    let mut counts = spellings(if has_tests { "tnmqk" } else { "nmqk" });
    let mut others = spellings("abcdefghpuvwxyz");
    for column in columns {
        column.text =
            if column.is_count { counts.next() } else { others.next() }.unwrap_or_default();
    }
}

pub(super) fn text(parts: &[Part], columns: &[Column], indent: &str) -> String {
    let names = |first: usize, singles: usize| -> Vec<String> {
        columns[first..first + singles].iter().map(|column| column.text.clone()).collect()
    };
    let count = |count: &Count| {
        let name = &columns[count.name].text;
        match (count.times, count.factor, count.offset) {
            (Some(other), ..) => format!("{name}*{}", columns[other].text),
            (_, 1, 0) => name.clone(),
            (_, 1, offset) => format!("{name} {} 1", if offset < 0 { '-' } else { '+' }),
            (_, factor, _) => format!("{factor}*{name}"),
        }
    };
    let line = |part: &Part| match part {
        Part::Line { first, singles, array } => {
            let array = array
                .iter()
                .map(|length| format!("{}[{}]", columns[first + singles].text, count(length)));
            names(*first, *singles).into_iter().chain(array).collect::<Vec<String>>().join(" ")
        }
        Part::Repeat { count: rounds, body, .. } => match &body[..] {
            [Part::Line { .. }] => {
                format!("repeat {} {{ {} }}", count(rounds), text(body, columns, "").trim())
            }
            _ => format!(
                "repeat {} {{\n{}{indent}}}",
                count(rounds),
                text(body, columns, &format!("{indent}  "))
            ),
        },
        Part::Choose(forms) => {
            let form = |(start, &(first, singles)): (&String, &(usize, usize))| {
                let is_number =
                    start.parse::<u16>().is_ok_and(|number| number.to_string() == *start);
                let start = if is_number { start.clone() } else { format!("\"{start}\"") };
                format!("{{ {} }}", [vec![start], names(first, singles)].concat().join(" "))
            };
            format!("choose {}", forms.iter().map(form).collect::<Vec<String>>().join(" or "))
        }
    };
    parts.iter().map(|part| format!("{indent}{}\n", line(part))).collect()
}
