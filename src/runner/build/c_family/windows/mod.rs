//! Builds C and C++ as a Windows judge would.

use super::objects::{compile_own, compile_source};
use crate::runner::build::embedded::{WINDOWS_LIBRARY, WINDOWS_PRELUDE};
use crate::runner::build::{BuildResult, Compiler, or_else};
use crate::runner::code::windows::{Long, rewrite_preprocessed};
use std::ffi::OsString;

pub(super) const LIBRARY_OBJECT: &str = "{dir}/library.o";
pub(crate) const LONG_NOT_NARROWED: &str = "`long` has 32 bits on Windows judges such as \
    Codeforces, but it could not be built so here; write `long long` where you need 64";

const SMALL_RAND: &str = "#undef RAND_MAX\n#define RAND_MAX 32767\n";
const SMALL_LONG: &str = "#ifdef GIFTBENCH_SMALL_LONG\n#undef LONG_MIN\n#undef LONG_MAX\n\
    #undef ULONG_MAX\n#define LONG_MIN INT_MIN\n#define LONG_MAX INT_MAX\n\
    #define ULONG_MAX UINT_MAX\n#endif\n";
/// Standard headers, and what is added to them.
const AMENDED: [(&str, &str); 3] =
    [("stdlib.h", SMALL_RAND), ("cstdlib", SMALL_RAND), ("limits.h", SMALL_LONG)];
/// Visual Studio's headers, and what solutions count on them for.
const STAND_INS: [(&str, &str); 7] = [
    ("stdafx.h", "#include <stdio.h>\n"),
    ("pch.h", ""),
    ("targetver.h", ""),
    ("SDKDDKVer.h", ""),
    ("tchar.h", ""),
    ("intrin.h", ""),
    ("conio.h", "#include <stdio.h>\n#define getch getchar\n#define _getch getchar\n"),
];

/// Makes the program's object and `LIBRARY_OBJECT`, and returns the compiler's messages. The
/// source is rewritten after preprocessing, so that its macros and its own headers are covered.
pub(super) fn compile(
    compiler: &Compiler,
    extra: &[OsString],
    notes: &mut Vec<String>,
) -> BuildResult<String> {
    for (name, addition) in AMENDED {
        let text = format!("#include_next <{name}>\n{addition}");
        compiler.write(&format!("windows/{name}"), text)?;
    }
    for (name, text) in STAND_INS {
        compiler.write(&format!("fallback/{name}"), text)?;
    }
    compiler.write("prelude.h", WINDOWS_PRELUDE)?;
    compile_own(compiler, "library", WINDOWS_LIBRARY)?;

    let name = if compiler.recipe.language.id == "c" { "rewritten.i" } else { "rewritten.ii" };
    let attempt = |long: Long| {
        let headers = "-isystem {dir}/windows -include {dir}/prelude.h";
        let define = if long == Long::Narrowed { "-DGIFTBENCH_SMALL_LONG" } else { "" };
        compile_source(compiler, extra, &format!("{headers} -E -o {{dir}}/{name} {define}"))?;
        compiler.write(name, rewrite_preprocessed(&std::fs::read(compiler.file(name))?, long))?;
        let command = format!("{{tool}} {{flags}} -c {{dir}}/{name} -o {{dir}}/solution.o");
        Ok(compiler.run(&command, extra)?.messages)
    };
    // With `long` spelled `int`, two overloads may become one.
    or_else(attempt(Long::Narrowed), || {
        attempt(Long::Kept).inspect(|_| notes.push(LONG_NOT_NARROWED.to_owned()))
    })
}
