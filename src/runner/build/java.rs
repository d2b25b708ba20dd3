//! The two names that Java takes from a source: the file's, and that of the class to start.

pub(super) struct Names {
    /// The public class, or any name if there is none.
    pub(super) file: String,
    /// The binary name of the class that holds `main`.
    pub(super) main: String,
}

pub(super) fn names(source: &str) -> Names {
    let tokens = tokens(source);
    let (mut public, mut mains, mut package) = (None, Vec::new(), String::new());
    // One entry per open brace: the class that it opens, if it opens one.
    let mut scopes: Vec<Option<&str>> = Vec::new();
    let (mut declared, mut is_public) = (None, false);
    for (at, &token) in tokens.iter().enumerate() {
        let (before, next) = (tokens[at.saturating_sub(1)], tokens.get(at + 1).copied());
        match token {
            "package" if scopes.is_empty() => {
                package = tokens[at + 1..]
                    .iter()
                    .take_while(|&&token| token != ";")
                    .copied()
                    .chain(["."])
                    .collect();
            }
            "public" if scopes.is_empty() => is_public = true,
            "class" | "interface" | "enum" | "record" if before != "." => {
                declared = next.filter(|name| name.starts_with(is_name_char));
                if std::mem::take(&mut is_public) {
                    public = declared;
                }
            }
            "{" => scopes.push(declared.take()),
            "}" => drop(scopes.pop()),
            ";" => declared = None,
            "main" if before == "void" && next == Some("(") => {
                mains.push(scopes.iter().flatten().copied().collect::<Vec<&str>>().join("$"));
            }
            _ => {}
        }
    }
    let file = public.unwrap_or("Solution").to_owned();
    let main = mains
        .iter()
        .find(|class| **class == file)
        .or(mains.first())
        .filter(|class| !class.is_empty());
    Names { main: format!("{package}{}", main.unwrap_or(&file)), file }
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// Names and single marks, without comments and literals.
fn tokens(mut rest: &str) -> Vec<&str> {
    const SKIPPED: [(&str, &str); 5] =
        [("//", "\n"), ("/*", "*/"), ("\"\"\"", "\"\"\""), ("\"", "\""), ("'", "'")];
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        if let Some((open, close)) = SKIPPED.iter().find(|(open, _)| rest.starts_with(open)) {
            let mut inside = rest[open.len()..].chars();
            while !inside.as_str().is_empty() && !inside.as_str().starts_with(close) {
                if inside.next() == Some('\\') && !open.starts_with('/') {
                    inside.next();
                }
            }
            rest = inside.as_str().strip_prefix(close).unwrap_or_default();
            continue;
        }
        let length = rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()).max(first.len_utf8());
        if !first.is_whitespace() {
            tokens.push(&rest[..length]);
        }
        rest = &rest[length..];
    }
    tokens
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_file_and_the_main_class() {
        for (source, file, main) in [
            ("public final class A { public static void main(String[] a) {} }", "A", "A"),
            ("class B {} class C { static void main(String... a) {} }", "Solution", "C"),
            (
                "// public class X\n/* { */ public class A { char c = '}'; void main() {} }",
                "A",
                "A",
            ),
            ("package p.q; public class A { static class B { void main() {} } }", "A", "p.q.A$B"),
            (
                "class T { void main() {} } public class A { String s = \"\\\"}\"; void main() {} }",
                "A",
                "A",
            ),
        ] {
            let names = super::names(source);
            assert_eq!((&*names.file, &*names.main), (file, main), "{source}");
        }
    }
}
