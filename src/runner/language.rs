//! The languages, as a table of data.
//!
//! A command is a template: words with spaces between them, in which these placeholders are filled.
//!
//! | Placeholder | Value |
//! |---|---|
//! | `{tool}`, `{flags}` | The compiler or interpreter, and its flags |
//! | `{source}` | The file that is compiled: the user's source, or its copy |
//! | `{original}`, `{original_dir}` | The user's source, and its directory |
//! | `{dir}` | The directory of the build |
//! | `{java}`, `{runtime}` | The Java runtime with its options, and any other runtime |
//! | `{memory}`, `{stack}` | The memory limit in MB, and the usable stack in KB |

use std::path::Path;

#[derive(Debug, Hash)]
pub(crate) struct Language {
    /// What `--compiler` and `--flags` call it.
    pub(crate) id: &'static str,
    pub(crate) name: &'static str,
    pub(crate) extensions: &'static [&'static str],
    /// The first of these that is installed is used.
    pub(super) tools: &'static [&'static str],
    /// The environment variable that names another tool.
    pub(super) tool_variable: Option<&'static str>,
    /// The arguments that make the tool print its version.
    pub(super) version: &'static [&'static str],
    /// How to get the toolchain.
    pub(super) install: &'static str,
    pub(super) flags: &'static [&'static str],
    /// These sets of flags are tried in order until the source builds, unless one of the user's
    /// flags starts with `dialect_flag`.
    pub(super) dialects: &'static [&'static str],
    pub(super) dialect_flag: &'static str,
    pub(super) compile: &'static str,
    pub(super) run: &'static str,
    pub(super) runtime: &'static str,
    /// The variables that are set for each run.
    pub(super) environment: &'static [(&'static str, &'static str)],
    /// Words in a compile error, and what to do about them.
    pub(super) advice: &'static [(&'static str, &'static str)],
    pub(super) kind: BuildKind,
    pub(super) pace: Pace,
    /// What the runtime prints when its heap is full.
    pub(crate) out_of_memory: Option<&'static str>,
    /// A program that does nothing. If even this fails, the fault is the toolchain's.
    pub(super) empty_program: &'static str,
}

/// How many runs a second can be expected of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pace {
    Native,
    /// It starts at once, from a server, but runs slowly.
    Interpreted,
    SlowStart,
}

/// Which module of `build` knows what the language needs beyond its two commands.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(super) enum BuildKind {
    Plain,
    CFamily,
    Go,
    Haskell,
    Java,
    JavaScript,
    Kotlin,
    Pascal,
    Python,
    Rust,
    /// The build only tests the syntax, and the source is run where it is.
    Script,
}

impl BuildKind {
    /// Whether the source finds its other files by its own path, so that a copy would not do.
    pub(super) fn builds_in_place(self) -> bool {
        matches!(
            self,
            BuildKind::JavaScript | BuildKind::Python | BuildKind::Rust | BuildKind::Script
        )
    }
}

const DEFAULTS: Language = Language {
    id: "",
    name: "",
    extensions: &[],
    tools: &[],
    tool_variable: None,
    version: &["--version"],
    install: "",
    flags: &[],
    dialects: &[],
    dialect_flag: "",
    compile: "",
    run: "{dir}/solution",
    runtime: "",
    environment: &[],
    advice: &[],
    kind: BuildKind::Plain,
    pace: Pace::Native,
    out_of_memory: None,
    empty_program: "",
};

const ON_WINDOWS: &str = "this exists only on Windows; --windows builds it as such a judge would";

const TESTLIB: &str =
    "get it from https://github.com/MikeMirzayanov/testlib, and put it beside the source";

const C_FAMILY: Language = Language {
    // Judges run on x86, where `char` is signed.
    flags: &["-O2", "-DONLINE_JUDGE", "-fsigned-char", "-pthread"],
    dialect_flag: "-std=",
    advice: &[
        ("testlib.h: No such", TESTLIB),
        ("testlib.h' file not", TESTLIB),
        ("__int64", ON_WINDOWS),
        ("scanf_s", ON_WINDOWS),
        ("printf_s", ON_WINDOWS),
        ("stdafx.h", ON_WINDOWS),
        ("pch.h", ON_WINDOWS),
        ("conio.h", ON_WINDOWS),
        ("assoc_container.hpp' file not found", "it comes with GCC only; add --compiler cpp=g++"),
    ],
    kind: BuildKind::CFamily,
    empty_program: "int main(void) { return 0; }\n",
    ..DEFAULTS
};

const JVM: Language = Language {
    version: &["-version"],
    pace: Pace::SlowStart,
    out_of_memory: Some("java.lang.OutOfMemoryError"),
    ..DEFAULTS
};

pub(crate) static LANGUAGES: [Language; 12] = [
    Language {
        id: "c",
        name: "C",
        extensions: &["c"],
        tools: &["gcc", "clang", "cc"],
        tool_variable: Some("CC"),
        install: "apt install gcc",
        dialects: &[
            "-std=gnu17",
            // This allows what GCC 14 and Clang 16 turned into errors. C89 allows it too, but
            // there a `main` with no `return` ends with any status.
            "-std=gnu17 -fpermissive -Wno-error=implicit-int -Wno-error=int-conversion \
             -Wno-error=implicit-function-declaration -Wno-error=return-type",
            "-std=gnu89",
            "-std=gnu2x",
        ],
        ..C_FAMILY
    },
    Language {
        id: "cpp",
        name: "C++",
        extensions: &["cpp", "cc", "cxx", "c++", "C"],
        tools: &["g++", "clang++", "c++"],
        tool_variable: Some("CXX"),
        install: "apt install g++",
        dialects: &[
            "-std=gnu++20",
            "-std=gnu++17",
            "-std=gnu++14",
            "-std=gnu++11",
            "-std=gnu++98",
            "-std=gnu++2b",
        ],
        ..C_FAMILY
    },
    Language {
        id: "rust",
        name: "Rust",
        extensions: &["rs"],
        tools: &["rustc"],
        install: "rustup, or apt install rustc",
        flags: &["-Copt-level=3", "--cfg=ONLINE_JUDGE", "-Awarnings"],
        dialects: &["--edition=2021", "--edition=2024", "--edition=2015"],
        dialect_flag: "--edition",
        compile: "{tool} {flags} {source} --crate-name=solution --emit=link,dep-info --out-dir={dir}",
        advice: &[("linker `cc` not found", "Rust needs a linker; get it with apt install gcc")],
        kind: BuildKind::Rust,
        empty_program: "fn main() {}\n",
        ..DEFAULTS
    },
    Language {
        id: "python",
        name: "Python",
        extensions: &["py", "py3"],
        tools: &["python3", "python"],
        install: "apt install python3, or pypy3 for --pypy",
        compile: "{tool} {flags} {dir}/check.py {source}",
        run: "{tool} {flags} {source}",
        advice: &[("Missing parentheses", "for Python 2, add --compiler python=python2")],
        kind: BuildKind::Python,
        pace: Pace::SlowStart,
        ..DEFAULTS
    },
    Language {
        id: "java",
        name: "Java",
        extensions: &["java"],
        tools: &["javac"],
        install: "apt install default-jdk-headless",
        compile: "{tool} {flags} -encoding UTF-8 -d {dir}/classes {source}",
        empty_program: "public class A { public static void main(String[] a) {} }\n",
        kind: BuildKind::Java,
        ..JVM
    },
    Language {
        id: "kotlin",
        name: "Kotlin",
        extensions: &["kt"],
        tools: &["kotlinc"],
        install: "apt install kotlin",
        compile: "{tool} {flags} {source} -include-runtime -d {dir}/solution.jar",
        run: "{java} -jar {dir}/solution.jar",
        empty_program: "fun main(arguments: Array<String>) {}\n",
        kind: BuildKind::Kotlin,
        ..JVM
    },
    Language {
        id: "go",
        name: "Go",
        extensions: &["go"],
        tools: &["go"],
        version: &["version"],
        install: "apt install golang-go",
        flags: &["-trimpath", "-tags=ONLINE_JUDGE"],
        kind: BuildKind::Go,
        empty_program: "package main\n\nfunc main() {}\n",
        ..DEFAULTS
    },
    Language {
        id: "pascal",
        name: "Pascal",
        extensions: &["pas", "dpr"],
        tools: &["fpc"],
        version: &["-iV"],
        install: "apt install fp-compiler",
        flags: &["-O2", "-Sgic", "-l-", "-v0e", "-dONLINE_JUDGE"],
        dialects: &["-Mdelphi", "-Mobjfpc", "-Mfpc"],
        dialect_flag: "-M",
        compile: "{tool} {flags} -FU{dir} -o{dir}/solution {source}",
        kind: BuildKind::Pascal,
        empty_program: "begin end.\n",
        ..DEFAULTS
    },
    Language {
        id: "javascript",
        name: "JavaScript",
        extensions: &["js", "cjs", "mjs"],
        tools: &["node", "nodejs"],
        install: "apt install nodejs",
        run: "{tool} --stack-size={stack} --max-old-space-size={memory} {flags}",
        kind: BuildKind::JavaScript,
        pace: Pace::SlowStart,
        out_of_memory: Some("JavaScript heap out of memory"),
        ..DEFAULTS
    },
    Language {
        id: "csharp",
        name: "C#",
        extensions: &["cs"],
        tools: &["mcs"],
        install: "apt install mono-mcs mono-runtime libmono-system-numerics4.0-cil",
        flags: &["-optimize+", "-unsafe", "-warn:0", "-define:ONLINE_JUDGE", "-r:System.Numerics"],
        compile: "{tool} {flags} -out:{dir}/solution.exe {source}",
        run: "{runtime} {dir}/solution.exe",
        runtime: "mono",
        // The sandbox allows no shared memory, and a crash must not start a debugger.
        environment: &[("MONO_DISABLE_SHARED_AREA", "1"), ("MONO_DEBUG", "no-gdb-backtrace")],
        pace: Pace::SlowStart,
        out_of_memory: Some("System.OutOfMemoryException"),
        empty_program: "class A { static void Main() {} }\n",
        ..DEFAULTS
    },
    Language {
        id: "ruby",
        name: "Ruby",
        extensions: &["rb"],
        tools: &["ruby"],
        install: "apt install ruby",
        compile: "{tool} {flags} -c {source}",
        run: "{tool} {flags} {source}",
        environment: &[("RUBY_THREAD_VM_STACK_SIZE", "200000000")],
        kind: BuildKind::Script,
        pace: Pace::SlowStart,
        ..DEFAULTS
    },
    Language {
        id: "haskell",
        name: "Haskell",
        extensions: &["hs"],
        tools: &["ghc"],
        install: "apt install ghc",
        flags: &["-O2", "-w", "-DONLINE_JUDGE"],
        compile: "{tool} {flags} -i -i{original_dir} -outputdir {dir}/objects -o {dir}/solution {source}",
        kind: BuildKind::Haskell,
        empty_program: "main :: IO ()\nmain = return ()\n",
        ..DEFAULTS
    },
];

impl Language {
    pub(super) fn all_extensions() -> String {
        let all: Vec<&str> =
            LANGUAGES.iter().flat_map(|language| language.extensions).copied().collect();
        format!(".{}", all.join(" ."))
    }

    /// A line of advice if a compiler's messages hold a known sign, and otherwise nothing.
    pub(super) fn hints(&self, messages: &str) -> String {
        let advice = self.advice.iter().find(|(sign, _)| messages.contains(sign));
        advice.map_or(String::new(), |(sign, advice)| {
            format!("hint: {}: {advice}\n", sign.split([':', '\'']).next().unwrap_or(sign))
        })
    }

    /// The language of a source file, and the extension in the form that its tool expects.
    pub(crate) fn of(path: &Path) -> Option<(&'static Language, &'static str)> {
        let find = |extension: &str| {
            LANGUAGES.iter().find_map(|language| {
                Some((language, *language.extensions.iter().find(|own| **own == extension)?))
            })
        };
        let extension = path.extension()?.to_str()?;
        find(extension).or_else(|| find(&extension.to_lowercase()))
    }
}
