//! JavaScript: as CommonJS, as a script for V8's shell, or as a module.

use super::{BuildResult, Compiled, Compiler, embedded, or_else, words};
use crate::runner::code::tokens::code_tokens;
use std::path::{Path, PathBuf};

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    let source = &compiler.recipe.source;
    embedded::JAVASCRIPT.iter().try_for_each(|(name, text)| compiler.write(name, text))?;
    compiler.write("giftbench_source.cjs", &source.bytes)?;
    compiler.write("giftbench_source.mjs", &source.bytes)?;
    let attempt = |file: &str, arguments: &str| {
        compiler.run(&format!("{{tool}} {{flags}} --check {file}"), &[])?;
        let run = words(&format!("{} {arguments}", compiler.recipe.language.run));
        Ok(Compiled { run: Some(run), ..Compiled::default() })
    };
    let as_module = || {
        let copy = "{dir}/giftbench_source.mjs";
        or_else(attempt("{source}", "{source}"), || attempt(copy, copy))
    };
    let as_script = || {
        let is_for_v8 = is_for_v8(&source.text());
        let launcher = if is_for_v8 { "launch_v8.cjs" } else { "launch.cjs" };
        let arguments = format!("{{dir}}/{launcher} {{original}}");
        let mut compiled = attempt("{dir}/giftbench_source.cjs", &arguments)?;
        let note = "it uses readline() or print(), so it was run as Codeforces' V8 would run it";
        compiled.notes.extend(is_for_v8.then(|| note.to_owned()));
        Ok(compiled)
    };
    let is_module =
        source.path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("mjs"));
    let mut compiled = if is_module { as_module() } else { or_else(as_script(), as_module) }?;
    add_imports(&source.text(), &source.real_directory(), &mut compiled.dependencies);
    Ok(compiled)
}

/// Whether it calls the shell's functions, and never reads its input as Node.js would.
fn is_for_v8(source: &str) -> bool {
    let words = code_tokens(source);
    let uses = |names: [&str; 2]| {
        let before = [""].iter().chain(&words);
        before.zip(&words).any(|(before, word)| *before != "." && names.contains(word))
    };
    uses(["readline", "print"]) && !uses(["require", "process"])
}

/// Finds the modules that a source imports. Nothing is compiled, so they serve only to watch the
/// program and to tell it from another.
fn add_imports(source: &str, directory: &Path, found: &mut Vec<PathBuf>) {
    let is_relative = |text: &&str| text.starts_with("./") || text.starts_with("../");
    for name in source.split(['"', '\'']).filter(is_relative) {
        let files =
            ["", ".js", "/index.js"].map(|ending| directory.join(format!("{name}{ending}")));
        for file in files.iter().flat_map(|file| file.canonicalize()) {
            if file.to_string_lossy().ends_with("js")
                && !found.contains(&file)
                && let Ok(text) = std::fs::read_to_string(&file)
            {
                found.push(file.clone());
                add_imports(&text, file.parent().unwrap_or(directory), found);
            }
        }
    }
}
