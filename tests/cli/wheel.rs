//! The README's wheel installs with pip, and finds a bug with no Rust on the path.

use crate::support::*;

#[test]
#[ignore = "makes a release build"]
fn the_wheel_installs_and_needs_no_rust() {
    needs!("maturin", "python3", "g++");
    let command = "maturin build --release";
    assert!(include_str!("../../README.md").contains(command));
    let (desk, project) = (Desk::new(), env!("CARGO_MANIFEST_DIR"));
    desk.shell(&format!("out=$PWD; cd '{project}' && {command} --out \"$out\"")).expect(0, &[]);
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
