//! Java: the names that it takes from a source, and classes in other files.

use crate::runner::build::compile::{Compiled, Compiler, or_else};
use crate::runner::build::tokens::{Kind, is_name_char, tokens};
use crate::runner::environment;
use anyhow::Result;
use std::path::{Path, PathBuf};

pub(in crate::runner::build) struct Names {
    /// The public class, or any name if there is none.
    pub(in crate::runner::build) file: String,
    /// The binary name of the class that holds `main`.
    pub(in crate::runner::build) main: String,
}

/// The source is tried alone first: in a class's folder, a neighbour may be called `Scanner`.
pub(in crate::runner::build) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let source = &compiler.recipe.source;
    let main = names(&source.text()).main;
    let package: PathBuf = main.split('.').collect::<PathBuf>().with_file_name("");
    let home = source.real_home();
    let depth = if home.ends_with(&package) { package.iter().count() } else { 0 };
    let root = home.ancestors().nth(depth).unwrap_or(&home);

    let classes = compiler.directory.join("classes");
    std::fs::create_dir(&classes)?;
    let libraries = environment::search_path("CLASSPATH");
    let class_path = std::env::join_paths(libraries.iter().chain([&classes]))?;
    let attempt = |sources: &Path| {
        let extra = ["-cp".into(), class_path.clone(), "-sourcepath".into(), sources.into()];
        compiler.run(compiler.recipe.language.compile, &extra)?.require()
    };
    or_else(attempt(&classes), || attempt(root))?;

    let run_path = libraries.iter().map(|path| format!(":{}", path.display())).collect::<String>();
    let run_path = format!("{{dir}}/classes{run_path}");
    let run = ["{java}", "-cp", &run_path, &main].map(str::to_owned);
    let mut reads = Vec::new();
    sources_of(&classes, root, &mut reads);
    // A neighbour is not read just because it has the name of a class that the source declares.
    let own = declared(&source.text());
    reads
        .retain(|path| path.file_stem().is_none_or(|stem| !own.iter().any(|name| stem == &**name)));
    reads.extend(libraries.into_iter().filter(|path| path.is_file()));
    let server = super::server(compiler, &run_path, &main);
    Ok(Compiled { run: Some(run.into()), server, reads, ..Compiled::default() })
}

/// The files under `sources` from which the compiler made the class files under `classes`.
fn sources_of(classes: &Path, sources: &Path, found: &mut Vec<PathBuf>) {
    for entry in classes.read_dir().into_iter().flatten().flatten() {
        let counterpart = sources.join(entry.file_name());
        if entry.path().is_dir() {
            sources_of(&entry.path(), &counterpart, found);
        } else {
            found.extend(Some(counterpart.with_extension("java")).filter(|path| path.is_file()));
        }
    }
}

fn declared(source: &str) -> Vec<String> {
    let words = words(source);
    let declarations = words.windows(2).filter(|pair| DECLARES.contains(&pair[0]));
    declarations.map(|pair| pair[1].to_owned()).collect()
}

const DECLARES: [&str; 4] = ["class", "interface", "enum", "record"];

pub(in crate::runner::build) fn names(source: &str) -> Names {
    let tokens = words(source);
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
    let main = mains
        .iter()
        .find(|class| **class == file)
        .or(mains.first())
        .filter(|class| !class.is_empty());
    Names { main: format!("{package}{}", main.unwrap_or(&file)), file }
}

/// Names and single marks, without comments and literals.
fn words(source: &str) -> Vec<&str> {
    let is_kept = |(kind, _): &(Kind, &str)| matches!(kind, Kind::Word | Kind::Mark);
    tokens(source).filter(is_kept).map(|(_, text)| text).collect()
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
