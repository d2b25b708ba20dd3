//! C and C++: compiled once to an object, which is linked plainly and with the fork server.

mod conversions;
mod objects;
mod precompiled;
mod windows;

pub(crate) use windows::LONG_NOT_NARROWED;

use super::dependencies::from_makefile;
use super::{
    BuildResult, Checks, Compiled, Compiler, Role, catch_compile_error, embedded, native_server,
    or_else, side_by_side, tracing, words,
};
use crate::runner::job::ServerKind;
use crate::runner::os;
use conversions::{LIST_CONVERSIONS, narrowing_lines};
use objects::{compile_own, compile_source};

/// No sanitizer of GCC's sees a variable that is read before it is set. With this, from GCC 12 and
/// Clang 8 on, such a variable holds a value that no program could want.
const FILL_LOCALS: &str = "-ftrivial-auto-var-init=pattern";
/// A static program forks about twice as fast. Older C libraries crash in its threads
/// unless all of libpthread is linked in.
const STATIC: &str = "-static -Wl,--whole-archive -lpthread -Wl,--no-whole-archive";
const WORD_SIZES: [&str; 3] = ["-m32", "-mx32", "-m64"];
const C89: [&str; 4] = ["-std=gnu89", "-std=gnu90", "-std=c89", "-std=c90"];
const NO_RETURN: &str =
    "`main` can end with no `return`, which in C89 gives any status; it was taken as 0";

pub(super) fn compile(compiler: &Compiler) -> BuildResult<Compiled> {
    let recipe = compiler.recipe;
    compiler.write("fallback/bits/stdc++.h", embedded::STDCXX)?;
    let probe =
        || compiler.run(&format!("{{tool}} {FILL_LOCALS} -fsyntax-only -x c /dev/null"), &[]);
    let fills_locals = recipe.is_sanitized() && catch_compile_error(probe())?.is_ok();
    compiler.in_dialects(|dialect| {
        let (mut extra, mut compiled) = (dialect.to_vec(), Compiled::default());
        if dialect == words::<std::ffi::OsString>(recipe.dialects()[0])
            && let Some(header) = precompiled::find_or_make(compiler, dialect)
        {
            extra.extend(["-I".into(), header.directory.into()]);
            compiled.dependencies = header.dependencies;
        }
        let is_c89 = C89.iter().any(|&flag| {
            dialect.contains(&flag.into()) || recipe.arguments().contains(&flag.into())
        });
        extra.extend(fills_locals.then(|| FILL_LOCALS.into()));
        extra.extend(is_c89.then(|| "-Wreturn-type".into()));
        if recipe.options.checks == Checks::Reporting && recipe.toolchain.is_gcc() {
            extra.extend(words(LIST_CONVERSIONS));
        }

        let mut linked = Vec::new();
        let messages = if recipe.is_for_windows() {
            linked.push(windows::LIBRARY_OBJECT);
            windows::compile(compiler, &extra, &mut compiled.notes)?
        } else {
            compile_source(compiler, &extra, "-c -o {dir}/solution.o")?
        };
        if is_c89 && os::HAS_GNU_LINKING && main_may_not_return(&messages) {
            compiler.write("any_status.c", embedded::ANY_STATUS)?;
            linked.push("-Wl,--wrap=main {dir}/any_status.c");
            compiled.notes.push(NO_RETURN.to_owned());
        }
        compiled.narrowing_lines = narrowing_lines(&messages, &recipe.file, &recipe.source.text());
        if recipe.options.checks == Checks::Narrowing {
            compile_own(compiler, "narrowing", embedded::NARROWING)?;
            linked.push("{dir}/narrowing.o");
        }
        if recipe.options.role == Role::Generator {
            compile_own(compiler, "clock", embedded::CLOCK)?;
            linked.push("{dir}/clock.o");
        }
        compiled.dependencies.extend(from_makefile(&compiler.file("solution.d"))?);
        if recipe.is_traced() {
            tracing::add_object(compiler, c_compiler(compiler))?;
            linked.extend(tracing::LINKING);
        }
        let has_server = link(compiler, &linked.join(" "))?;
        compiled.server = has_server.then(|| (ServerKind::Fork, words("{dir}/server")));
        Ok(compiled)
    })
}

/// The command that compiles C of ours to go with the program.
fn c_compiler(compiler: &Compiler) -> Vec<std::ffi::OsString> {
    let recipe = compiler.recipe;
    let word_size = recipe.flags.iter().filter(|flag| WORD_SIZES.contains(&flag.as_str()));
    recipe.toolchain.command.iter().cloned().chain(word_size.map(Into::into)).collect()
}

fn main_may_not_return(messages: &str) -> bool {
    messages.split("In function ").skip(1).any(|part| {
        part.trim_start_matches(['\'', '‘']).starts_with("main")
            && part.contains("control reaches end")
    })
}

/// Links the program as its author would, so that a failure that an exec confirms owes nothing to
/// the fork server. Meanwhile it is linked with the server too; the result says whether that worked.
fn link(compiler: &Compiler, linked: &str) -> BuildResult<bool> {
    let link = |first: &str, output: &str| {
        let rest = "{dir}/solution.o {flags} -lm -o {dir}/";
        compiler.run(&format!("{{tool}} {first} {linked} {rest}{output}"), &[])
    };
    let recipe = compiler.recipe;
    if recipe.is_sanitized() || !os::HAS_GNU_LINKING {
        // A program at a random address can lie where an older sanitizer keeps its heap.
        return link(if os::HAS_GNU_LINKING { "-no-pie" } else { "" }, "solution").map(|_| false);
    }
    let link_server = || {
        native_server::add_object(compiler, c_compiler(compiler))?;
        let server = |linking: &str| link(&format!("{linking} {{dir}}/fork_server.o"), "server");
        or_else(server(STATIC), || server(""))
    };
    if recipe.is_traced() {
        link_server()?;
        compiler.use_server_as_program()?;
        return Ok(true);
    }
    let (plain, server) = side_by_side(|| link("", "solution"), link_server);
    plain?;
    Ok(catch_compile_error(server)?.is_ok())
}
