//! The languages, as a table of data.
//!
//! Commands are lists of words, in which these stand for their values: `{tool}` the compiler or
//! interpreter, `{flags}` the flags, `{source}` the copy of the source, `{dir}` the directory that
//! holds it, `{home}` the directory of the original, `{java}` the Java runtime, `{entry}` what it
//! is to start, `{memory}` the memory limit in MB, and `{stack}` the usable stack in KB.

use super::Pace;
use std::path::Path;

#[derive(Debug)]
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
    /// Tried in order until the source builds, unless the user's flags hold `dialect_flag`.
    pub(super) dialects: &'static [&'static str],
    pub(super) dialect_flag: &'static str,
    pub(super) compile: &'static [&'static str],
    pub(super) run: &'static [&'static str],
    /// Words in a compile error, and what to do about them.
    pub(super) advice: &'static [(&'static str, &'static str)],
    pub(super) style: Style,
    pub(super) pace: Pace,
    /// What the runtime prints when its heap, which is set to the memory limit, is full.
    pub(crate) out_of_memory: Option<&'static str>,
}

/// What a language needs beyond its two commands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Plain,
    /// Compiled to an object, then linked with the fork server. It can be sanitized.
    CFamily,
    /// Forked from a started interpreter.
    Python,
    /// The file must be named after its public class.
    Java,
}

const PLAIN: Language = Language {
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
    compile: &[],
    run: &["{dir}/solution"],
    advice: &[],
    style: Style::Plain,
    pace: Pace::Native,
    out_of_memory: None,
};

const C_FAMILY: Language = Language {
    flags: &["-O2", "-DONLINE_JUDGE", "-pthread"],
    dialect_flag: "-std=",
    compile: &["{tool}", "{flags}", "-iquote", "{home}", "-c", "{source}", "-o", "solution.o"],
    advice: &[("__int64", "__int64 exists only on Windows; long long is the same everywhere")],
    style: Style::CFamily,
    ..PLAIN
};

const JVM: Language = Language {
    version: &["-version"],
    run: &[
        "{java}",
        "-Xss{stack}k",
        "-Xmx{memory}m",
        // A small start makes the JVM collect garbage before it takes more memory.
        "-Xms8m",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-DONLINE_JUDGE=true",
        "-Duser.language=en",
        "-Duser.region=US",
        "{entry}",
    ],
    pace: Pace::SlowStart,
    out_of_memory: Some("java.lang.OutOfMemoryError"),
    ..PLAIN
};

pub(crate) static LANGUAGES: [Language; 9] = [
    Language {
        id: "c",
        name: "C",
        extensions: &["c"],
        tools: &["gcc", "clang", "cc"],
        tool_variable: Some("CC"),
        install: "apt install gcc",
        dialects: &["-std=gnu17", "-std=gnu89", "-std=gnu2x"],
        ..C_FAMILY
    },
    Language {
        id: "cpp",
        name: "C++",
        extensions: &["cpp", "cc", "cxx", "c++", "C"],
        tools: &["g++", "clang++", "c++"],
        tool_variable: Some("CXX"),
        install: "apt install g++",
        dialects: &["-std=gnu++20", "-std=gnu++17", "-std=gnu++14", "-std=gnu++98", "-std=gnu++2b"],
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
        compile: &["{tool}", "{flags}", "{source}", "-o", "solution"],
        ..PLAIN
    },
    Language {
        id: "python",
        name: "Python",
        extensions: &["py"],
        tools: &["python3", "python"],
        // The first line is the real interpreter: a version manager's wrapper starts slowly.
        version: &["-c", "import sys; print(sys.executable); print(sys.version)"],
        install: "apt install python3, or pypy3 for --pypy",
        compile: &["{tool}", "{flags}", "-m", "py_compile", "{source}"],
        run: &["{tool}", "{flags}", "{dir}/{source}"],
        advice: &[("Missing parentheses", "for Python 2, add --compiler python=python2")],
        style: Style::Python,
        pace: Pace::SlowStart,
        ..PLAIN
    },
    Language {
        id: "java",
        name: "Java",
        extensions: &["java"],
        tools: &["javac"],
        install: "apt install default-jdk-headless",
        compile: &["{tool}", "{flags}", "-encoding", "UTF-8", "-d", "classes", "{source}"],
        style: Style::Java,
        ..JVM
    },
    Language {
        id: "kotlin",
        name: "Kotlin",
        extensions: &["kt"],
        tools: &["kotlinc"],
        install: "apt install kotlin",
        compile: &["{tool}", "{flags}", "{source}", "-include-runtime", "-d", "solution.jar"],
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
        compile: &["{tool}", "build", "{flags}", "-o", "solution", "{source}"],
        ..PLAIN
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
        compile: &["{tool}", "{flags}", "-osolution", "{source}"],
        ..PLAIN
    },
    Language {
        id: "javascript",
        name: "JavaScript",
        extensions: &["js", "cjs", "mjs"],
        tools: &["node", "nodejs"],
        install: "apt install nodejs",
        compile: &["{tool}", "{flags}", "--check", "{source}"],
        run: &[
            "{tool}",
            "--stack-size={stack}",
            "--max-old-space-size={memory}",
            "{flags}",
            "{dir}/{source}",
        ],
        pace: Pace::SlowStart,
        out_of_memory: Some("JavaScript heap out of memory"),
        ..PLAIN
    },
];

impl Language {
    /// The language of a source file, and the extension in the form that its tool expects.
    pub(super) fn of(path: &Path) -> Option<(&'static Language, &'static str)> {
        let find = |extension: &str| {
            LANGUAGES.iter().find_map(|language| {
                language
                    .extensions
                    .iter()
                    .find(|known| **known == extension)
                    .map(|known| (language, *known))
            })
        };
        let extension = path.extension()?.to_str()?;
        find(extension).or_else(|| find(&extension.to_lowercase()))
    }
}
