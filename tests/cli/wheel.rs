//! The README's wheel installs with pip, and finds a bug with no Rust on the path.

use crate::support::*;
use serde_json::json;

/// A desk with the script `cargo`, which reports the binary under test as the result of any build.
/// A real build for the wheel would take minutes.
fn with_instant_cargo() -> Desk {
    let (desk, cargo, manifest) = (Desk::new(), env!("CARGO"), env!("CARGO_MANIFEST_PATH"));
    std::fs::copy(GIFTBENCH, desk.path("giftbench")).unwrap();
    let id = desk.shell(&format!("'{cargo}' pkgid --manifest-path '{manifest}'")).expect(0, &[]);
    let artifact = json!({
        "reason": "compiler-artifact", "package_id": id.stdout.trim(), "manifest_path": manifest,
        "target": {"name": "giftbench", "kind": ["bin"], "crate_types": ["bin"], "src_path": ""},
        "profile": {"opt_level": "3", "debug_assertions": false, "overflow_checks": false, "test": false},
        "features": [], "filenames": [desk.path("giftbench")], "fresh": true,
    });
    desk.script("cargo", &format!("[ $1 = rustc ] || exec '{cargo}' \"$@\"\necho '{artifact}'"));
    desk
}

#[test]
#[ignore = "maturin and pip are slow"]
fn the_wheel_installs_and_needs_no_rust() {
    needs!("maturin", "python3", "g++");
    let command = "maturin build --release";
    assert!(include_str!("../../README.md").contains(command));
    let (desk, project) = (with_instant_cargo(), env!("CARGO_MANIFEST_DIR"));
    desk.shell(&format!(
        "out=$PWD; cd '{project}' && CARGO=$out/cargo {command} --out \"$out\" --target-dir \"$out\""
    ))
    .expect(0, &[]);
    // Debian's own Python, which the desk may find first, can make no environment without a further package.
    let python = which::which("python3").unwrap().display().to_string();
    desk.shell(&format!(
        "'{python}' -m venv home && home/bin/pip install --no-index giftbench-*.whl"
    ))
    .expect(0, &[]);
    desk.write("a.cpp", SENTINEL);
    // Only the C++ toolchain is left on the path.
    desk.shell("mkdir tools; for tool in g++ as ld; do ln -s $(command -v $tool) tools; done")
        .expect(0, &[]);
    desk.shell("PATH=$PWD/home/bin:$PWD/tools; ! command -v cargo && giftbench stress a.cpp")
        .expect(1, &["a.cpp: WA", "2000000000000000000"]);
}
