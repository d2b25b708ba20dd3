//! The names that a Java source declares.

use super::tokens::{Kind, is_name_char, tokens};

const DECLARES: [&str; 4] = ["class", "interface", "enum", "record"];

pub(crate) struct Names {
    /// The name that the file must have: that of its public class, or any if there is none.
    pub(crate) file: String,
    /// The binary name of the class that holds `main`.
    pub(crate) main: String,
    /// The simple name of every class.
    pub(crate) classes: Vec<String>,
}

pub(crate) fn names(source: &str) -> Names {
    let tokens = tokens(source).filter(|(kind, _)| matches!(kind, Kind::Word | Kind::Punctuation));
    let tokens: Vec<&str> = tokens.map(|(_, text)| text).collect();
    let (mut public, mut mains, mut package) = (None, Vec::new(), String::new());
    // Each open brace has an entry, which names the class that it opens, if it opens one.
    let mut scopes: Vec<Option<&str>> = Vec::new();
    let (mut declared, mut is_public) = (None, false);
    for (at, &token) in tokens.iter().enumerate() {
        let (before, next) = (tokens[at.saturating_sub(1)], tokens.get(at + 1).copied());
        match token {
            "package" if scopes.is_empty() => {
                let path = tokens[at + 1..].iter().take_while(|&&token| token != ";");
                package = path.copied().chain(["."]).collect();
            }
            "public" if scopes.is_empty() => is_public = true,
            _ if DECLARES.contains(&token) && before != "." => {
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
    let main = mains.iter().find(|class| **class == file).or(mains.first());
    let main = format!("{package}{}", main.filter(|class| !class.is_empty()).unwrap_or(&file));
    let declarations = tokens.windows(2).filter(|pair| DECLARES.contains(&pair[0]));
    Names { file, main, classes: declarations.map(|pair| pair[1].to_owned()).collect() }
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
