//! Cuts C, C++ and Java into tokens, well enough to tell code from comments and literals.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// White space or a comment.
    Blank,
    /// A name or a number.
    Word,
    /// A string or a character, with its quotes.
    Literal,
    Punctuation,
}

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// Together, the tokens are the whole text.
pub(crate) fn tokens(mut rest: &str) -> impl Iterator<Item = (Kind, &str)> {
    std::iter::from_fn(move || {
        let (kind, length) = first_token(rest)?;
        let token;
        (token, rest) = rest.split_at(length);
        Some((kind, token))
    })
}

/// The tokens without white space and comments.
pub(crate) fn code_tokens(text: &str) -> Vec<&str> {
    tokens(text).filter(|(kind, _)| *kind != Kind::Blank).map(|(_, token)| token).collect()
}

fn first_token(text: &str) -> Option<(Kind, usize)> {
    // Each of these is a token's opening, its closing and its kind.
    const ENCLOSED: [(&str, &str, Kind); 6] = [
        ("//", "\n", Kind::Blank),
        ("/*", "*/", Kind::Blank),
        ("R\"(", ")\"", Kind::Literal),
        ("\"\"\"\n", "\"\"\"", Kind::Literal),
        ("\"", "\"", Kind::Literal),
        ("'", "'", Kind::Literal),
    ];
    let first = text.chars().next()?;
    if let Some(&(open, close, kind)) = ENCLOSED.iter().find(|(open, ..)| text.starts_with(open)) {
        let mut inside = text[open.len()..].chars();
        while !inside.as_str().is_empty() && !inside.as_str().starts_with(close) {
            if inside.next() == Some('\\') && open.starts_with(['"', '\'']) {
                inside.next();
            }
        }
        return Some((kind, text.len() - inside.as_str().len().saturating_sub(close.len())));
    }
    let run = |holds: &dyn Fn(char) -> bool| text.find(|c| !holds(c)).unwrap_or(text.len());
    Some(match first {
        // C++ may group the digits of a number with apostrophes.
        '0'..='9' => (Kind::Word, run(&|c| is_name_char(c) || c == '\'' || c == '.')),
        _ if is_name_char(first) => (Kind::Word, run(&is_name_char)),
        _ if first.is_whitespace() => (Kind::Blank, run(&char::is_whitespace)),
        _ => (Kind::Punctuation, first.len_utf8()),
    })
}
