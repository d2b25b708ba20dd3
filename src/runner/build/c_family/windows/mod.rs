//! Building as a Windows judge would, and what in a program makes such a judge differ.

mod rewrite;

use super::{compile_own, translate};
use crate::runner::build::compile::{Compiler, or_else};
use crate::runner::build::tokens::code_tokens;
use anyhow::Result;
use rewrite::Long;
use std::ffi::OsString;

pub(super) const HEADER: &str = include_str!("prelude.h");
pub(super) const LIBRARY: &str = include_str!("library.c");
pub(super) const LIBRARY_OBJECT: &str = "{dir}/library.o";
pub(crate) const LONG_IS_UNCHECKED: &str = "`long` has 32 bits on Windows judges such as \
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
/// source is rewritten after preprocessing, so that macros and the user's headers are too.
pub(super) fn compile(
    compiler: &Compiler,
    extra: &[OsString],
    notes: &mut Vec<String>,
) -> Result<String> {
    for (name, addition) in AMENDED {
        compiler
            .write(&format!("windows/{name}"), format!("#include_next <{name}>\n{addition}"))?;
    }
    for (name, text) in STAND_INS {
        compiler.write(&format!("fallback/{name}"), text)?;
    }
    compiler.write("prelude.h", HEADER)?;
    compile_own(compiler, "library", LIBRARY)?;

    let name = if compiler.recipe.language.id == "c" { "rewritten.i" } else { "rewritten.ii" };
    let path = format!("{{dir}}/{name}");
    let attempt = |long: Long| {
        let mut goal =
            vec!["-isystem", "{dir}/windows", "-include", "{dir}/prelude.h", "-E", "-o", &path];
        goal.extend((long == Long::Narrowed).then_some("-DGIFTBENCH_SMALL_LONG"));
        translate(compiler, extra, &goal)?;
        let bytes = std::fs::read(compiler.directory.join(name))?;
        compiler.write(name, rewrite::preprocessed(&bytes, long))?;
        let words = ["{tool}", "{flags}", "-c", &path, "-o", "{dir}/solution.o"];
        Ok(compiler.run(&words, extra)?.require()?.messages())
    };
    // With `long` spelled `int`, two overloads may become one.
    or_else(attempt(Long::Narrowed), || {
        attempt(Long::Kept).inspect(|_| notes.push(LONG_IS_UNCHECKED.to_owned()))
    })
}

/// What a C or C++ program does that may work here and not on Windows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Habits {
    pub(crate) uses_long: bool,
    pub(crate) uses_rand: bool,
    /// Whether it seems to draw from a range that 32767 may not cover.
    pub(crate) draws_widely: bool,
}

impl Habits {
    pub(crate) fn of(code: &str) -> Habits {
        let words = code_tokens(code);
        let shuffles = words.contains(&"random_shuffle");
        let is_wide = |call: &[&str]| {
            call[..4] == ["rand", "(", ")", "%"] && !call[4].parse().is_ok_and(|n: u64| n <= 32_768)
        };
        Habits {
            uses_long: rewrite::code(code, Long::Narrowed) != rewrite::code(code, Long::Kept),
            uses_rand: shuffles || words.windows(3).any(|call| call == ["rand", "(", ")"]),
            draws_widely: shuffles || words.windows(5).any(is_wide),
        }
    }
}
