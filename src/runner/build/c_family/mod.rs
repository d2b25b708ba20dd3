//! C and C++: compiled once to an object, which is linked plainly and with the fork server.

mod precompiled;
pub(in crate::runner) mod windows;

use super::Role;
use super::compile::{Compiled, Compiler, or_else, owned};
use super::reads::from_makefile;
use anyhow::Result;
use std::ffi::OsString;

pub(super) const FILES: [&str; 6] =
    [SERVER, CLOCK, EVERYTHING, ANY_STATUS, windows::HEADER, windows::LIBRARY];
pub(super) const SERVER: &str = include_str!("fork_server.c");
pub(super) const CLOCK: &str = include_str!("clock.c");
/// For the compilers that come without `bits/stdc++.h`.
const EVERYTHING: &str = include_str!("stdc++.h");
/// Linked around a `main` whose value means nothing.
const ANY_STATUS: &str = "int __real_main(int, char **, char **);\n\
    int __wrap_main(int count, char **words, char **variables);\n\
    int __wrap_main(int count, char **words, char **variables) {\n\
      __real_main(count, words, variables);\n  return 0;\n}\n";
/// No sanitizer of GCC's sees a variable that is read before it is set. With this, from GCC 12 and
/// Clang 8 on, such a variable holds a value that no program could want.
const FILL_LOCALS: &str = "-ftrivial-auto-var-init=pattern";
/// A static program forks about twice as fast. Older C libraries crash in its threads
/// unless all of libpthread is linked in.
const STATIC: [&str; 4] = ["-static", "-Wl,--whole-archive", "-lpthread", "-Wl,--no-whole-archive"];

pub(super) fn compile(compiler: &Compiler) -> Result<Compiled> {
    let recipe = compiler.recipe;
    compiler.write("fallback/bits/stdc++.h", EVERYTHING)?;
    let probe = ["{tool}", FILL_LOCALS, "-fsyntax-only", "-x", "c", "/dev/null"];
    let fills_locals = recipe.is_sanitized && compiler.run(&probe, &[])?.succeeded;
    compiler.in_dialects(|dialect| {
        let (mut extra, mut compiled) = (dialect.to_vec(), Compiled::default());
        let is_first =
            dialect.first().is_none_or(|flag| dialect.len() == 1 && flag == recipe.dialects[0]);
        if is_first && let Some(header) = precompiled::find_or_make(compiler, dialect) {
            extra.extend(["-I".into(), header.directory.into()]);
            compiled.reads = header.reads;
        }
        let flags =
            dialect.iter().map(|flag| flag.to_string_lossy().into()).chain(recipe.arguments());
        let is_c89 = { flags }.any(|flag: String| {
            ["-std=gnu89", "-std=gnu90", "-std=c89", "-std=c90"].contains(&&*flag)
        });
        extra.extend(fills_locals.then(|| FILL_LOCALS.into()));
        extra.extend(is_c89.then(|| "-Wreturn-type".into()));

        let mut linked = Vec::new();
        let messages = if recipe.is_for_windows {
            linked.push(windows::LIBRARY_OBJECT);
            windows::compile(compiler, &extra, &mut compiled.notes)?
        } else {
            translate(compiler, &extra, &["-c", "-o", "{dir}/solution.o"])?
        };
        if is_c89 && cfg!(target_os = "linux") && main_may_not_return(&messages) {
            compiler.write("any_status.c", ANY_STATUS)?;
            linked.extend(["-Wl,--wrap=main", "{dir}/any_status.c"]);
            let note =
                "`main` can end with no `return`, which in C89 gives any status; it was taken as 0";
            compiled.notes.push(note.to_owned());
        }
        if recipe.role == Role::Generator {
            compile_own(compiler, "clock", CLOCK)?;
            linked.push("{dir}/clock.o");
        }
        compiled.reads.extend(from_makefile(&compiler.directory.join("solution.d"))?);
        compiled.server = link(compiler, &linked)?;
        Ok(compiled)
    })
}

/// Makes `NAME.o` from C of ours.
fn compile_own(compiler: &Compiler, name: &str, text: &str) -> Result<()> {
    compiler.write(&format!("{name}.c"), text)?;
    let [source, object] = ["c", "o"].map(|ending| format!("{{dir}}/{name}.{ending}"));
    compiler
        .run(&["{tool}", "-O2", "-x", "c", "-c", &source, "-o", &object], &[])?
        .require()
        .map(drop)
}

/// Runs the compiler on the source as far as `goal` says, and returns its messages.
fn translate(compiler: &Compiler, extra: &[OsString], goal: &[&str]) -> Result<String> {
    let real_home = ["-iquote".into(), compiler.recipe.source.real_home().into()];
    let words = [
        &["{tool}", "-iquote", "{home}", "{flags}", "-idirafter", "{dir}/fallback"][..],
        &["-MD", "-MF", "{dir}/solution.d", "{source}"],
        goal,
    ];
    // Helpers write <testlib.h> as often as "testlib.h".
    let nearby = ["-idirafter", "{home}", "-idirafter", "."];
    let words = [
        &words.concat()[..],
        if compiler.recipe.role == Role::Candidate { &[][..] } else { &nearby },
    ];
    Ok(compiler.run(&words.concat(), &[extra, &real_home].concat())?.require()?.messages())
}

fn main_may_not_return(messages: &str) -> bool {
    let mut functions = messages.split("In function ").skip(1);
    functions.any(|part| {
        part.trim_start_matches(['\'', '‘']).starts_with("main")
            && part.contains("control reaches end")
    })
}

/// Links the program as its author would, so that whatever is confirmed by exec owes nothing to
/// us. Then links its fork server beside it, and returns that one's command if it worked.
fn link(compiler: &Compiler, linked: &[&str]) -> Result<Option<Vec<String>>> {
    let link = |first: &[&str], output: &str| {
        let rest = ["{dir}/solution.o", "{flags}", "-lm", "-o", output];
        compiler.run(&[&["{tool}"], first, linked, &rest].concat(), &[])?.require()
    };
    let is_linux = cfg!(target_os = "linux");
    if compiler.recipe.is_sanitized || !is_linux {
        // A program at a random address can lie where an older sanitizer keeps its heap.
        link(if is_linux { &["-no-pie"] } else { &[] }, "{dir}/solution")?;
        return Ok(None);
    }
    link(&[], "{dir}/solution")?;
    let name = format!("fork_server.{}", compiler.recipe.language.extensions[0]);
    compiler.write(&name, SERVER)?;
    let (source, server) = (format!("{{dir}}/{name}"), "{dir}/server");
    match or_else(link(&[&STATIC[..], &[&source]].concat(), server), || link(&[&source], server)) {
        Err(error) if error.is::<super::tool::Refusal>() => Ok(None),
        linked => linked.map(|_| Some(owned(&[server]))),
    }
}
