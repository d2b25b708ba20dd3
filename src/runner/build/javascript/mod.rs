//! JavaScript: as CommonJS, as a script for V8's shell, or as a module.

use super::compile::{Compiled, Compiler, or_else, owned};
use super::tokens::code_tokens;
use anyhow::Result;
use std::path::{Path, PathBuf};

pub(super) const FILES: [(&str, &str); 2] =
    [("launch.cjs", include_str!("launch.cjs")), ("launch_v8.cjs", include_str!("launch_v8.cjs"))];

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let source = &compiler.recipe.source;
    FILES.iter().try_for_each(|(name, text)| compiler.write(name, text))?;
    compiler.write("giftbench_source.cjs", &source.bytes)?;
    compiler.write("giftbench_source.mjs", &source.bytes)?;
    let attempt = |checked: &str, started: &[&str]| {
        compiler.run(&["{tool}", "{flags}", "--check", checked], &[])?.require()?;
        let run = owned(&[compiler.recipe.language.run, started].concat());
        Ok(Compiled { run: Some(run), ..Compiled::default() })
    };
    let as_module = || {
        let copy = "{dir}/giftbench_source.mjs";
        or_else(attempt("{source}", &["{source}"]), || attempt(copy, &[copy]))
    };
    let as_script = || {
        let is_for_v8 = is_for_v8(&source.text());
        let launcher = if is_for_v8 { "{dir}/launch_v8.cjs" } else { "{dir}/launch.cjs" };
        let mut compiled = attempt("{dir}/giftbench_source.cjs", &[launcher, "{original}"])?;
        let note = "it uses readline() or print(), so it was run as Codeforces' V8 would run it";
        compiled.notes.extend(is_for_v8.then(|| note.to_owned()));
        Ok(compiled)
    };
    let is_module =
        source.path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("mjs"));
    let mut compiled = if is_module { as_module() } else { or_else(as_script(), as_module) }?;
    add_imports(&source.text(), &source.real_home(), &mut compiled.reads);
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

/// Nothing is compiled, so these serve only to watch the program and to tell it from another.
fn add_imports(source: &str, home: &Path, found: &mut Vec<PathBuf>) {
    let is_relative = |text: &&str| text.starts_with("./") || text.starts_with("../");
    for name in source.split(['"', '\'']).filter(is_relative) {
        let files = ["", ".js", "/index.js"].map(|ending| home.join(format!("{name}{ending}")));
        for file in files.iter().flat_map(|file| file.canonicalize()) {
            if file.to_string_lossy().ends_with("js")
                && !found.contains(&file)
                && let Ok(text) = std::fs::read_to_string(&file)
            {
                found.push(file.clone());
                add_imports(&text, file.parent().unwrap_or(home), found);
            }
        }
    }
}
