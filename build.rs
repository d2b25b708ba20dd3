//! Links the binary statically where that works. It then starts in two thirds of the time, and
//! needs no library of the machine that runs it.
//!
//! `-C target-feature=+crt-static` does the same, but a package cannot ask for it: `cargo install
//! --git` reads no configuration of ours. So the linker is given a directory in which each library
//! that Rust's standard library asks for stands for its archive. Programs that use the library
//! are linked as usual.

use std::env::var;
use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

/// Each library, and the archives that take its place.
const STAND_INS: [(&str, &str); 7] = [
    ("c", "-l:libc.a -l:libgcc_eh.a -l:libgcc.a"),
    ("gcc_s", "-l:libgcc_eh.a -l:libgcc.a"),
    ("m", "-l:libm.a"),
    ("dl", "-l:libdl.a"),
    ("pthread", "-l:libpthread.a"),
    ("rt", "-l:librt.a"),
    ("util", "-l:libutil.a"),
];
/// The trial tests threads and unwinding, which are what a static C library is most likely to get wrong.
const TRIAL: &str = "fn main() { assert!(std::thread::spawn(|| panic!()).join().is_err()); }";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=GIFTBENCH_DYNAMIC");
    for argument in static_link().ok().flatten().unwrap_or_default() {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

/// The linker's arguments, if a trial program that is linked with them runs.
fn static_link() -> Result<Option<Vec<String>>, Box<dyn Error>> {
    let target = var("TARGET")?;
    // Flags of the user's may choose a linker, a sanitizer or a static build of their own.
    let has_flags = var("CARGO_ENCODED_RUSTFLAGS").is_ok_and(|flags| !flags.is_empty());
    if !target.ends_with("linux-gnu")
        || target != var("HOST")?
        || has_flags
        || var("RUSTC_LINKER").is_ok()
        || var("GIFTBENCH_DYNAMIC").is_ok()
    {
        return Ok(None);
    }
    let out = var("OUT_DIR")?;
    let file = |name: &str| Path::new(&out).join(name);
    for (library, archives) in STAND_INS {
        fs::write(file(&format!("lib{library}.so")), format!("GROUP({archives})\n"))?;
    }
    let arguments = vec![format!("-L{out}"), "-static".to_owned(), "-no-pie".to_owned()];
    fs::write(file("trial.rs"), TRIAL)?;
    let mut rustc = Command::new(var("RUSTC")?);
    rustc.arg(file("trial.rs")).arg("-o").arg(file("trial"));
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let works =
        rustc.output()?.status.success() && Command::new(file("trial")).output()?.status.success();
    Ok(works.then_some(arguments))
}
