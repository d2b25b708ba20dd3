//! The source has no import circle, and its folders keep to the layers of docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A folder may import only from earlier layers.
const LAYERS: [&[&str]; 12] = [
    &["encoding", "fingerprint", "names", "rng", "units"],
    &["runner", "shapes"],
    &["record"],
    &["spec"],
    &["problem", "statement"],
    &["engine", "report"],
    &["custom", "gift"],
    &["package"],
    &["library"],
    &["cli"],
    &["internal"],
    &["mod"],
];
const MAY_KNOW_GIFT: [&str; 4] = ["gift", "library", "cli", "mod"];

type Segments = Vec<String>;

#[derive(Default)]
struct Module {
    /// The path behind each name that a `use` brings in.
    names: BTreeMap<String, Segments>,
    /// The paths that the code refers to. A re-export alone is not among them.
    paths: Vec<Segments>,
}

/// Words and punctuation, without comments, literals and the tests at the end of the file.
fn tokens(source: &str) -> Vec<String> {
    let mut rest = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let length = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(literal) = rest.strip_prefix("r#\"") {
            literal.find("\"#").unwrap() + 5
        } else if let Some(literal) = rest.strip_prefix("r\"") {
            literal.find('"').unwrap() + 3
        } else if rest.starts_with("'\"'") {
            3
        } else if first == '"' {
            let mut end = 1;
            while rest.as_bytes()[end] != b'"' {
                end += if rest.as_bytes()[end] == b'\\' { 2 } else { 1 };
            }
            end + 1
        } else if is_word(first) {
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            if rest.starts_with("::") { 2 } else { first.len_utf8() }
        };
        let token = &rest[..length];
        if !first.is_whitespace() && !token.starts_with("//") && !token.contains('"') {
            tokens.push(token.to_owned());
        }
        rest = &rest[length..];
    }
    tokens
}

/// Each name that the tree of a `use` brings in, with its path.
fn imports(tree: &[String]) -> Vec<(String, Segments)> {
    let (mut found, mut path, mut depths, mut alias) = (Vec::new(), Vec::new(), vec![0], None);
    let mut tokens = tree.iter();
    while let Some(token) = tokens.next() {
        match &**token {
            "::" => {}
            "{" => depths.push(path.len()),
            "as" => alias = tokens.next().cloned(),
            "," | "}" | ";" => {
                if path.len() > *depths.last().unwrap() {
                    path.retain(|segment| segment != "self");
                    found.push((alias.take().or(path.last().cloned()).unwrap(), path.clone()));
                }
                if token == "}" {
                    depths.pop();
                }
                path.truncate(*depths.last().unwrap());
            }
            _ => path.push(token.clone()),
        }
    }
    found
}

fn parse(source: &str) -> Module {
    let (tokens, mut module, mut at) = (tokens(source), Module::default(), 0);
    while at < tokens.len() {
        let before = at.checked_sub(1).map_or("", |before| &tokens[before]);
        let mut end = at + 1;
        if tokens[at] == "use" && tokens[at + 1] != "<" {
            end = at + tokens[at..].iter().position(|token| token == ";").unwrap() + 1;
            for (name, path) in imports(&tokens[at + 1..end]) {
                module.paths.extend((before != "pub" && before != ")").then(|| path.clone()));
                module.names.insert(name, path);
            }
        } else if before != "." {
            while tokens.get(end).is_some_and(|token| token == "::") {
                end += 2;
            }
            module.paths.push(tokens[at..end].iter().step_by(2).cloned().collect());
        }
        at = end;
    }
    module
}

fn read_modules(folder: &Path, name: &[String], modules: &mut BTreeMap<Segments, Module>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_top = stem == "mod" || stem == "lib";
        if stem.ends_with("tests") || stem == "main" {
            continue;
        }
        let name = if is_top { name.to_vec() } else { [name, &[stem]].concat() };
        if path.is_dir() {
            read_modules(&path, &name, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(name, parse(&std::fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module that defines the item at `path`. A path that ends at a module has none.
fn definer(
    modules: &BTreeMap<Segments, Module>,
    from: &[String],
    path: &[String],
) -> Option<Segments> {
    let (first, rest) = path.split_first()?;
    let child = [from, &path[..1]].concat();
    let import = modules[from].names.get(first).filter(|import| import[0] != *first);
    match (&**first, import) {
        ("crate", _) => definer(modules, &[], rest),
        ("super", _) => definer(modules, &from[..from.len() - 1], rest),
        _ if modules.contains_key(&child) => definer(modules, &child, rest),
        (_, Some(import)) => definer(modules, from, &[import, rest].concat()),
        _ => Some(from.to_vec()),
    }
}

/// For each folder, which of its files and folders import which, with an example of each import.
type Graphs = BTreeMap<String, BTreeMap<(String, String), String>>;

fn graphs_of(modules: &BTreeMap<Segments, Module>) -> Graphs {
    let mut graphs = Graphs::new();
    for (from, module) in modules {
        for path in &module.paths {
            let Some(to) = definer(modules, from, path).filter(|to| to != from) else { continue };
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let entry = |name: &[String]| name.get(shared).cloned().unwrap_or("mod".to_owned());
            let example = format!("{} uses {}", from.join("/"), path.join("::"));
            let graph = graphs.entry(from[..shared].join("/")).or_default();
            graph.entry((entry(from), entry(&to))).or_insert(example);
        }
    }
    graphs
}

fn project() -> Graphs {
    let (root, mut modules) = (Path::new(env!("CARGO_MANIFEST_DIR")), BTreeMap::new());
    read_modules(&root.join("src"), &[], &mut modules);
    read_modules(&root.join("generators"), &["gift".into(), "generators".into()], &mut modules);
    graphs_of(&modules)
}

/// The imports that lie on a circle.
fn circles(graphs: &Graphs) -> Vec<String> {
    let mut found = Vec::new();
    for (folder, graph) in graphs {
        for ((from, to), example) in graph {
            let (mut reached, mut count) = (BTreeSet::from([to]), 0);
            while std::mem::replace(&mut count, reached.len()) < reached.len() {
                let next = graph.keys().filter(|(a, _)| reached.contains(a)).map(|(_, b)| b);
                reached.extend(next.collect::<Vec<_>>());
            }
            if reached.contains(from) {
                found.push(format!("in {folder}/, {from} -> {to}: {example}"));
            }
        }
    }
    found
}

#[test]
fn no_import_lies_on_a_circle() {
    let circles = circles(&project());
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn folders_import_only_from_earlier_layers_and_nothing_general_knows_gift() {
    let layer = |name: &str| {
        let layer = LAYERS.iter().position(|layer| layer.contains(&name));
        layer.unwrap_or_else(|| panic!("{name} is in no layer"))
    };
    for ((from, to), example) in &project()[""] {
        assert!(layer(to) < layer(from), "{example}");
        assert!(to != "gift" || MAY_KNOW_GIFT.contains(&&**from), "{example}");
    }
}

#[test]
fn a_circle_is_found_through_a_re_export_and_through_a_folder() {
    let circles_with = |last: &str| {
        let sources = [
            ("", "mod a; mod b;"),
            ("a", "mod x; mod y; pub(crate) use x::X;"),
            ("a x", "pub(crate) struct X; // crate::b::B"),
            ("a y", last),
            ("b", "use crate::a::{self, X as Y}; pub(crate) struct B;"),
        ];
        let module = |(name, source): (&str, &str)| {
            (name.split_whitespace().map(String::from).collect(), parse(source))
        };
        circles(&graphs_of(&sources.into_iter().map(module).collect())).len()
    };
    assert_eq!(circles_with("use super::X;"), 0);
    assert_eq!(circles_with("fn f() -> crate::b::B {}"), 2);
}
