//! The words in a source's strings and characters. An input may have to hold one, or an output be one.

use super::tokens::{Kind, tokens};

/// A longer word is a table or a message.
const LONGEST: usize = 64;

/// Lists each word once, in the order of the source. Each line is read alone, so that a quote which
/// opens no literal, as in a lifetime of Rust, hides no more than the rest of its line.
pub(crate) fn words_in_literals(source: &str, has_hash_comments: bool) -> Vec<String> {
    // In Python, `//` divides.
    let code = if has_hash_comments { source.replace("//", "/") } else { source.to_owned() };
    let of_line = |line| {
        let is_code = |&(_, text): &(Kind, &str)| text != "#" || !has_hash_comments;
        tokens(line).take_while(is_code).filter(|(kind, _)| *kind == Kind::Literal)
    };
    let literals = code.lines().flat_map(of_line).map(|(_, text)| text.replace("\\n", " "));
    let mut words: Vec<String> = Vec::new();
    for literal in literals {
        for word in literal.trim_matches(['"', '\'']).split_whitespace() {
            if word.len() <= LONGEST && !words.iter().any(|known| known == word) {
                words.push(word.to_owned());
            }
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::words_in_literals;

    #[test]
    fn words_come_from_literals_and_not_from_comments() {
        let cpp = "if (s == \"dream er\" || c == 'x') puts(\"YES\\n\"); // \"no\"\nf(\"er\");";
        assert_eq!(words_in_literals(cpp, false), ["dream", "er", "x", "YES"]);
        let python = "if n // 2 and c == '#': print(\"Yes\")  # it's \"odd\"";
        assert_eq!(words_in_literals(python, true), ["#", "Yes"]);
    }
}
