//! Java and Kotlin: classes in other files, and the server that keeps a JVM warm.

use super::{BuildResult, Compiled, Compiler, embedded, or_else, tool, words};
use crate::fingerprint::fingerprint;
use crate::runner::code::java::{self, Names};
use crate::runner::files::{Stamp, list, name_of};
use crate::runner::job::ServerKind;
use crate::runner::{BUILD_TIME, environment};
use std::fs;
use std::path::{Path, PathBuf};

/// A case is over before the optimising compiler would pay. The server opens its socket by number.
const SERVER: &str = "{java} -XX:TieredStopAtLevel=1 --add-opens=java.base/java.io=ALL-UNNAMED \
    -cp {dir}/server GiftbenchServer";

pub(super) fn compile_kotlin(compiler: &Compiler) -> BuildResult<Compiled> {
    compiler.compile(&[])?;
    Ok(Compiled { server: server(compiler, "{dir}/solution.jar", ""), ..Compiled::default() })
}

/// The source is tried alone first, since among students' files a neighbour may be called `Scanner`.
pub(super) fn compile_java(compiler: &Compiler) -> BuildResult<Compiled> {
    let Names { main, classes: declared, .. } = java::names(&compiler.recipe.source.text());
    let package: PathBuf = main.split('.').collect::<PathBuf>().with_file_name("");
    let directory = compiler.recipe.source.real_directory();
    let depth = if directory.ends_with(&package) { package.iter().count() } else { 0 };
    let root = directory.ancestors().nth(depth).unwrap_or(&directory);

    let classes = compiler.file("classes");
    fs::create_dir(&classes)?;
    let libraries = environment::search_path("CLASSPATH");
    let class_path = std::env::join_paths(libraries.iter().chain([&classes]))?;
    let attempt = |sources: &Path| {
        compiler.compile(&["-cp".into(), class_path.clone(), "-sourcepath".into(), sources.into()])
    };
    or_else(attempt(&classes), || attempt(root))?;

    let run_path = libraries.iter().map(|path| format!(":{}", path.display())).collect::<String>();
    let run_path = format!("{{dir}}/classes{run_path}");
    let run = Some(["{java}", "-cp", &run_path, &main].map(str::to_owned).into());
    let mut files = sources_of(&classes, root);
    // A neighbour is not read just because it has the name of a class that the source declares.
    files.retain(|file| !declared.iter().any(|class| name_of(file) == format!("{class}.java")));
    files.extend(libraries.into_iter().filter(|path| path.is_file()));
    Ok(Compiled {
        run,
        server: server(compiler, &run_path, &main),
        ..Compiled::depending_on(files)
    })
}

/// The files under `sources` from which the compiler made the class files under `classes`.
fn sources_of(classes: &Path, sources: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in list(classes) {
        let counterpart = sources.join(path.file_name().unwrap_or_default());
        if path.is_dir() {
            found.extend(sources_of(&path, &counterpart));
        } else {
            found.extend(Some(counterpart.with_extension("java")).filter(|path| path.is_file()));
        }
    }
    found
}

/// Adds the server's classes to a build. They are compiled once for each JDK, so there is no server
/// without a `javac` beside the runtime.
fn server(compiler: &Compiler, class_path: &str, main: &str) -> Option<(ServerKind, Vec<String>)> {
    let javac = compiler.recipe.toolchain.java().canonicalize().ok()?.with_file_name("javac");
    let key = format!("jvm-{}", fingerprint(&(embedded::JVM, Stamp::of(&javac))));
    let classes = compiler.cache.find_or_make(&key, "classes", |directory| {
        let mut command = [vec![javac.into()], words("-cp classes -d classes")].concat();
        fs::create_dir(directory.join("classes"))?;
        for (name, text) in embedded::JVM {
            fs::write(directory.join(name), text)?;
            command.push(name.into());
        }
        tool::run(tool::job(command, directory, BUILD_TIME), compiler.cancel).map(drop)
    });
    for class in list(&classes.ok()?) {
        compiler.write(&format!("server/{}", name_of(&class)), fs::read(&class).ok()?).ok()?;
    }
    Some((ServerKind::Warm, [words(SERVER), vec![class_path.into(), main.into()]].concat()))
}
