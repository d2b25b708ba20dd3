//! The `<source>` of a solution or a helper, in the language that its `type` names.

use super::xml::{child, place};
use crate::custom::definition::ProgramSource;
use crate::package::model::Package;
use crate::package::programs::Stated;
use anyhow::{Context, Result, ensure};
use roxmltree::Node;

/// How the `type` of a source may start, and the ICPC's code for that language. The first that fits counts.
const LANGUAGES: [(&str, &str); 18] = [
    ("python.2", "python2"),
    ("python.pypy2", "python2"),
    ("python.pypy3", "pypy3"),
    ("python.", "python3"),
    ("cpp.", "cpp"),
    ("c.", "c"),
    ("csharp.", "csharp"),
    ("javascript", "javascript"),
    ("js.", "javascript"),
    ("java", "java"),
    ("kotlin", "kotlin"),
    ("rust", "rust"),
    ("go", "go"),
    ("pas.", "pascal"),
    ("pascal", "pascal"),
    ("delphi", "pascal"),
    ("ruby", "ruby"),
    ("haskell", "haskell"),
];

pub(super) fn program(package: &mut Package, node: Node) -> Result<ProgramSource> {
    let source = child(node, "source")?;
    let path = package.contents.resolve(source.attribute("path").unwrap_or_default());
    let path = path.with_context(|| place(source))?;
    ensure!(path.is_file(), "{}: there is no file {}", place(source), path.display());
    let language = source.attribute("type").filter(|kind| !kind.is_empty()).map(|kind| {
        LANGUAGES.iter().find(|(start, _)| kind.starts_with(start)).map_or(kind, |(_, code)| code)
    });
    package.contents.program(&path, Stated { language, entry_point: None }, &mut package.warnings)
}
