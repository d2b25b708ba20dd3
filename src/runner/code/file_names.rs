//! The names under which a program may look for its input file.

/// More files than this would slow every case down.
const MOST_NAMES: usize = 12;
const ENDINGS: [&str; 4] = [".in", ".inp", ".txt", ".dat"];

/// The likely names in a source or an executable. A wrong guess only adds a file that is not read.
pub(crate) fn inputs_named_in(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "._-".contains(c);
    let is_input = |word: &&str| {
        let lower = word.to_lowercase();
        ENDINGS.iter().any(|ending| lower.ends_with(ending))
            && *word != "System.in"
            && word.len() < 100
    };
    let (endings, mut names): (Vec<String>, Vec<String>) = text
        .split(|c| !is_in_name(c))
        .filter(is_input)
        .map(str::to_owned)
        .partition(|word| word.starts_with('.'));
    // An ending alone is joined to a name that stands elsewhere, as in `setIO("gift")`.
    let is_stem = |word: &&str| {
        (1..30).contains(&word.len()) && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    for ending in endings {
        names.extend(text.split(['"', '\'']).filter(is_stem).map(|stem| format!("{stem}{ending}")));
    }
    let mut seen = std::collections::BTreeSet::new();
    names.into_iter().filter(|name| seen.insert(name.clone())).take(MOST_NAMES).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn whole_and_joined_names_are_found() {
        let source = br#"f("A.INP"); f("./input.txt"); g(System.in); io("milk"); h(s + ".in");"#;
        assert_eq!(super::inputs_named_in(source), ["A.INP", "input.txt", "milk.in"]);
    }
}
