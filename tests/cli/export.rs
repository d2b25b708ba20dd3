//! `export`.

use crate::support::*;

#[test]
fn the_suite_is_valid_matches_its_manifest_and_replaces_nothing() {
    let desk = Desk::new();
    desk.run("export suite").expect(0, &[]);
    desk.run("validate suite/*.in").expect(0, &["suite/001.in: valid"]);
    let manifest: serde_json::Value =
        serde_json::from_str(&desk.read("suite/manifest.json")).unwrap();
    let tests = manifest["tests"].as_array().unwrap();
    assert_eq!(desk.path("suite").read_dir().unwrap().count(), 2 * tests.len() + 1);
    for test in tests {
        for (file, digest) in [("input", "input_blake3"), ("answer", "answer_blake3")] {
            let content = desk.read(&format!("suite/{}", test[file].as_str().unwrap()));
            assert_eq!(test[digest], blake3::hash(content.as_bytes()).to_string());
        }
    }
    assert_eq!(
        (desk.read("suite/001.in"), desk.read("suite/001.ans")),
        (SAMPLE.to_owned(), "30\n".to_owned())
    );
    assert_eq!(desk.run(&format!("gen {}", tests[99]["case"])).stdout, desk.read("suite/100.in"));

    desk.write("suite/002.in", "mine").run("export suite").expect(2, &["002.in exists"]);
    assert_eq!(desk.read("suite/002.in"), "mine");
}

#[test]
fn bapctools_accepts_the_icpc_package() {
    needs!("bt", "g++");
    let desk = Desk::new();
    desk.run("export contest/gift --format icpc").expect(0, &[]);
    let tmp = desk.path("").display().to_string();
    let desk = desk.with("TMPDIR", &tmp);
    for command in ["validate", "run"] {
        let ran = desk.shell(&format!("cd contest/gift && bt {command} --no-bar")).expect(0, &[]);
        assert!(!ran.stderr.contains("WARNING") && !ran.stderr.contains("ERROR"), "{}", ran.stderr);
    }
    desk.write("crlf.in", SAMPLE.replace('\n', "\r\n"))
        .shell("python3 contest/gift/input_validators/offer.py < crlf.in")
        .expect(43, &["line 1"]);
}
