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

/// A desk with the package in `contest/gift`, which also takes the tools' temporary files.
fn exported(format: &str) -> Desk {
    let desk = Desk::new();
    desk.run(&format!("export contest/gift --format {format}")).expect(0, &[]);
    let tmp = desk.path("").display().to_string();
    // BAPCtools notes each package's uuid among its settings, and warns of a second with the same.
    desk.with("TMPDIR", &tmp).with("XDG_CONFIG_HOME", &tmp)
}

fn assert_bapctools_accepts(desk: &Desk, commands: &[&str]) {
    for command in commands {
        let ran = desk.shell(&format!("cd contest/gift && bt {command} --no-bar")).expect(0, &[]);
        assert!(!ran.stderr.contains("WARNING") && !ran.stderr.contains("ERROR"), "{}", ran.stderr);
    }
}

#[test]
#[ignore = "runs a slow outside tool"]
fn bapctools_accepts_the_icpc_package() {
    needs!("bt", "g++");
    let desk = exported("icpc");
    assert_bapctools_accepts(&desk, &["validate", "run"]);
    desk.write("crlf.in", SAMPLE.replace('\n', "\r\n"))
        .shell("python3 contest/gift/input_validators/offer.py < crlf.in")
        .expect(43, &["line 1"]);
}

#[test]
#[ignore = "takes several seconds"]
fn gifts_packages_pass_as_problems() {
    needs!("g++", "python3");
    for format in ["icpc", "icpc-legacy"] {
        exported(format)
            .stress("--problem contest/gift --time 500ms")
            .expect(0, &["1 of 1 submission as declared", "limits 2.00 s and 256 MB"]);
    }
}

#[test]
#[ignore = "runs a slow outside tool"]
fn verifyproblem_accepts_the_legacy_package() {
    needs!("verifyproblem", "g++", "pypy3");
    let desk = exported("icpc-legacy");
    // The one part left out typesets the statement, which takes a TeX installation.
    desk.shell("verifyproblem contest/gift --parts config data graders submissions validators")
        .expect(0, &["kruskal.cpp (C++) OK: AC", "gift tested: 0 errors, 1 warning", "License"]);
    assert!(desk.read("contest/gift/problem_statement/problem.en.tex").contains("{Gift}"));
}

#[test]
#[ignore = "runs a slow outside tool"]
fn bapctools_accepts_the_legacy_package_once_it_has_upgraded_it() {
    needs!("bt", "g++");
    let desk = exported("icpc-legacy");
    assert_bapctools_accepts(&desk, &["upgrade", "validate", "run"]);
    assert!(desk.read("contest/gift/problem.yaml").contains("time_limit: 2"));
}
