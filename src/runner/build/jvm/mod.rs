//! Java and Kotlin: the JVM's settings, and the server that keeps one warm.

pub(super) mod java;

use super::compile::{Compiled, Compiler, owned};
use super::reads::Stamp;
use super::tool::Tool;
use crate::runner::program::digest;
use crate::runner::{Limits, os};
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

pub(super) const FILES: [(&str, &str); 2] = [
    ("GiftbenchServer.java", include_str!("GiftbenchServer.java")),
    ("GiftbenchLoader.java", include_str!("GiftbenchLoader.java")),
];

pub(super) fn compile_kotlin(compiler: &Compiler) -> Result<Compiled> {
    compiler.run(compiler.recipe.language.compile, &[])?.require()?;
    Ok(Compiled { server: server(compiler, "{dir}/solution.jar", ""), ..Compiled::default() })
}

/// Adds the server's classes to a build, and returns the command that starts it. `None` without a
/// `javac` beside the runtime.
fn server(compiler: &Compiler, class_path: &str, main: &str) -> Option<Vec<String>> {
    let own = compiler.directory.join("server");
    std::fs::create_dir(&own).ok()?;
    for class in server_classes(compiler)?.read_dir().ok()?.flatten() {
        std::fs::copy(class.path(), own.join(class.file_name())).ok()?;
    }
    // A case is over before the optimising compiler would pay. The server opens its socket by number.
    let start = ["{java}", "-XX:TieredStopAtLevel=1", "--add-opens=java.base/java.io=ALL-UNNAMED"];
    Some(owned(
        &[&start[..], &["-cp", "{dir}/server", "GiftbenchServer", class_path, main]].concat(),
    ))
}

/// They are compiled once for each JDK.
fn server_classes(compiler: &Compiler) -> Option<PathBuf> {
    let javac = compiler.recipe.toolchain.java().canonicalize().ok()?.with_file_name("javac");
    let shelf = format!("jvm-{}", digest(format!("{:?}", (FILES, Stamp::of(&javac))).as_bytes()));
    let classes = compiler.cache.once((&shelf, "classes"), |draft| {
        let mut tool = Tool::new(
            [javac.into(), "-cp".into(), "classes".into(), "-d".into(), "classes".into()].into(),
        );
        std::fs::create_dir(draft.path().join("classes"))?;
        for (name, text) in FILES {
            std::fs::write(draft.path().join(name), text)?;
            tool.command.push(name.into());
        }
        tool.directory = draft.path().to_owned();
        tool.run(compiler.cancel)?.require().map(drop)
    });
    classes.ok()
}

/// The options of the JVM. Memory is judged by what is resident, so the heap's own limit is only
/// a backstop. A small young generation keeps garbage from becoming resident, and an old one that
/// starts near the limit, untouched, saves the full collections that growing it would take.
pub(super) fn options(limits: Limits) -> Vec<OsString> {
    let megabytes = (limits.memory >> 20).max(8);
    let options = format!(
        "-Xss{}k -Xmx{}m -Xms{}m -Xmn{}m -XX:MinHeapFreeRatio=15 -XX:+UseSerialGC -XX:-UsePerfData \
         -XX:+IgnoreUnrecognizedVMOptions -XX:+DisplayVMOutputToStderr -Xlog:disable \
         -Xlog:all=warning:stderr -DONLINE_JUDGE=true -Duser.language=en -Duser.region=US",
        os::usable_stack(),
        2 * megabytes,
        megabytes.saturating_sub(64).clamp(8, 1024),
        (megabytes * 3 / 32).clamp(2, 96),
    );
    options.split(' ').map(OsString::from).collect()
}
