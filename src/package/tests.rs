//! Reading packages. No program is run here.

use super::{Package, read};
use crate::custom::config::Config;
use crate::problem::given::Stored;
use crate::runner::Candidate;
use std::path::Path;
use tempfile::TempDir;

const NEW: (&str, &str) = ("problem.yaml", "problem_format_version: 2025-09");
const TEST: [(&str, &str); 2] = [("data/secret/1.in", "1\n"), ("data/secret/1.ans", "2\n")];
const GENERATOR: (&str, &str) = ("generators/g.py", "");

/// A later file replaces an earlier one of its name.
fn try_read(files: &[(&str, &str)]) -> (TempDir, Result<Package, String>) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut manifests = super::MANIFESTS.iter().map(|name| folder.path().join(name));
    let package = read(&manifests.find(|it| it.exists()).unwrap(), &Config::default());
    (folder, package.map_err(|error| format!("{error:#}")))
}

fn with_test(files: &[(&str, &str)]) -> (TempDir, Result<Package, String>) {
    try_read(&[&[NEW], &TEST[..], files].concat())
}

/// Each test's name in `data/`, with the arguments of its generator if it has to be made.
fn tests_of(rules: &str, stored: &[&str]) -> Vec<String> {
    let paths: Vec<String> = stored.iter().map(|name| format!("data/{name}.in")).collect();
    let mut files = vec![NEW, GENERATOR, ("generators/generators.yaml", rules)];
    files.extend(paths.iter().map(|path| (path.as_str(), "1\n")));
    let (folder, package) = try_read(&files);
    let data = format!("{}/data/", folder.path().display());
    let package = package.unwrap();
    let shown = package.definition.suite.given().map(|test| match &test.input {
        Stored::Generated { attempts, .. } => format!("{} = {}", test.name, attempts[0].join(" ")),
        _ => test.name.replace(&data, ""),
    });
    shown.collect()
}

fn polygon(set: &str, rest: &str) -> String {
    format!(
        "<problem><judging><testset name='tests'><time-limit>1000</time-limit><memory-limit>268435456</memory-limit>\
         <input-path-pattern>tests/%d</input-path-pattern>{set}</testset></judging><assets/>{rest}</problem>"
    )
}

#[test]
fn an_unknown_key_of_any_document_is_named_with_its_line() {
    let documents = [
        ("problem.yaml", "name: x\nlimitz: 1"),
        ("problem.yaml", "limits:\n  limitz: 1"),
        ("problem.yaml", "limits:\n  time_multipliers: {limitz: 1}"),
        ("domjudge-problem.ini", "name = x\nlimitz = 1"),
        ("data/testdata.yaml", "on_reject: break\nlimitz: 1"),
        ("data/secret/test_group.yaml", "max_score: 1\nlimitz: 1"),
        ("data/secret/1.yaml", "hint: x\nlimitz: 1"),
        ("submissions/submissions.yaml", "accepted:\n  limitz: 1"),
        ("submissions/submissions.yaml", "accepted:\n  secret: {limitz: 1}"),
        ("generators/generators.yaml", "version: x\nlimitz: 1"),
        ("generators/generators.yaml", "data:\n  secret: {data: {x: {in: '1', limitz: 1}}}"),
        ("generators/generators.yaml", "data:\n  secret: {test_group.yaml: {limitz: 1}}"),
    ];
    for document in documents {
        let warnings = with_test(&[document]).1.unwrap().warnings;
        let wanted =
            format!("{}: line 2: the key limitz is not known, and is passed over", document.0);
        assert!(
            matches!(&warnings[..], [only] if only.ends_with(&wanted)),
            "{document:?}: {warnings:?}"
        );
    }
    let xml = polygon("<tests><test limitz='1'/></tests><stack-limit/>", "");
    let warnings = try_read(&[("problem.xml", &xml), ("tests/1", "")]).1.unwrap().warnings.concat();
    assert!(
        warnings.contains("limitz of <test>") && warnings.contains("<stack-limit>"),
        "{warnings}"
    );
}

#[test]
fn what_would_give_false_verdicts_is_refused_by_name() {
    let documents = [
        ("data/secret/test_group.yaml", "args: [x]", "`args`"),
        ("data/secret/test_group.yaml", "static_validation_score: 1", "static_validation_score"),
        ("data/testdata.yaml", "grader_flags: accept_if_any_accepted", "accept_if_any_accepted"),
        ("data/testdata.yaml", "grading: custom", "grading: custom"),
        ("domjudge-problem.ini", "special_compare = 'float'", "special_compare"),
        ("static_validator/v.py", "", "static validators"),
    ];
    for (name, text, wanted) in documents {
        let error = with_test(&[(name, text)]).1.err().unwrap();
        assert!(error.contains(wanted) && error.contains("not supported"), "{error}");
    }
    let grader = "<files><resources><file path='g.cpp'><assets><asset name='solution'/></assets></file></resources></files>";
    let output_only = "<properties><property name='output-only' value='true'/></properties>";
    let miscounted = "<test-count>2</test-count><tests><test/></tests>";
    for (set, rest, wanted) in [
        ("", grader, "graders"),
        ("", output_only, "output-only"),
        (miscounted, "", "<test-count> is 2"),
    ] {
        let error = try_read(&[("problem.xml", &polygon(set, rest))]).1.err().unwrap();
        assert!(error.contains(wanted), "{error}");
    }
}

#[test]
fn limits_come_from_every_file_that_states_them() {
    let yaml = "problem_format_version: draft\nlanguages: [cpp, python3]\nlimits: {code: 1, output: 3, validation_time: 90}";
    let long = "#".repeat(1_025);
    let (folder, package) = with_test(&[
        ("problem.yaml", yaml),
        ("domjudge-problem.ini", "timelimit = '2.5' ; seconds"),
        ("output_validator/v.py", ""),
        ("a.py", ""),
        ("long.py", &long),
        ("a.rs", ""),
    ]);
    let package = package.unwrap();
    let definition = &package.definition;
    assert_eq!(definition.time_limit.unwrap().as_millis(), 2_500);
    assert_eq!(definition.checkers[0].least_limits.time.as_secs(), 90);
    assert!(definition.output_limit == Some(3 << 20) && definition.output_limit_counts_stderr);
    let objection =
        |name: &str| package.objection_to(&Candidate::of_package(&folder.path().join(name)));
    assert_eq!(objection("a.py"), None);
    assert!(
        objection("long.py").unwrap().contains("`code`")
            && objection("a.rs").unwrap().contains("`languages`")
    );
}

#[test]
fn a_submission_is_built_as_the_package_says_and_other_files_are_none() {
    let rules = "accepted/a.c: {language: cpp}\naccepted/two: {entrypoint: b.py}\naccepted/z.py: {language: cobol}";
    let sources = ["a.c", "two/a.py", "two/b.py", "z.py", "z.py~", "README.txt"]
        .map(|it| format!("submissions/accepted/{it}"));
    let mut files = vec![("submissions/submissions.yaml", rules)];
    files.extend(sources.iter().map(|name| (name.as_str(), "")));
    let (_folder, package) = with_test(&files);
    let package = package.unwrap();
    let [a, two, z] = &package.submissions[..] else { panic!("{:?}", package.warnings) };
    assert_eq!(a.program.candidate.language(), Some("cpp"));
    assert!(
        two.program.candidate.files()[0].ends_with("two/b.py")
            && two.program.name.ends_with("/two")
    );
    assert_eq!(z.program.unavailable.as_deref(), Some("the language cobol is not supported"));
    assert!(matches!(&package.warnings[..], [only] if only.ends_with("as no program: z.py~")));
}

#[test]
fn constants_are_filled_into_programs_and_settings_but_not_in_the_package() {
    let (folder, package) = with_test(&[
        (
            "problem.yaml",
            "problem_format_version: 2025-09\nconstants: {n: 50, e: {value: 0.5, tex: half}}",
        ),
        ("input_validators/v.py", "{{{n}}} {{e.tex}} {{other}}"),
        ("data/secret/test_group.yaml", "output_validator_args: [float_tolerance, '{{e}}']"),
    ]);
    let package = package.unwrap();
    let text = |file: &Path| std::fs::read_to_string(file).unwrap();
    assert_eq!(text(&package.definition.validators[0].candidate.files()[0]), "{50} half {{other}}");
    assert!(text(&folder.path().join("input_validators/v.py")).contains("{{n}}"));
    assert_eq!(package.definition.suite.default_group.comparison.tolerance.unwrap().absolute, 0.5);
}

#[test]
fn tests_have_bapctools_names() {
    let rules = "data:\n  sample:\n    data:\n    - '': g.py a\n  secret:\n    include: [sample]\n    data:\n    \
        - many: {generate: 'g.py {count}', count: 9..=10}\n    - inner:\n        data:\n          07: g.py b\n    \
        - x: {generate: g.py c, count: 7}";
    let tests = tests_of(rules, &[]);
    let wanted = [
        "sample/01 = a",
        "secret/01 = a",
        "secret/02-many-09 = 9",
        "secret/03-many-10 = 10",
        "secret/04-x-1 = c",
    ];
    assert_eq!((&tests[..5], tests.len()), (&wanted.map(str::to_owned)[..], 12));
    assert!(tests.contains(&"secret/1-inner/07 = b".to_owned()), "{tests:?}");
}

#[test]
fn a_test_in_data_stands_only_for_its_own_entry() {
    let named =
        "data: {secret: {data: {'1': g.py a, '2': g.py b, n: {generate: g.py c, count: 2}}}}";
    assert_eq!(
        tests_of(named, &["secret/2", "secret/n-1", "secret/n-2"]),
        ["secret/1 = a", "secret/2.in", "secret/n-1.in", "secret/n-2.in"]
    );
    let listed = "data: {sample: {data: [x: g.py a]}, secret: {data: [x: g.py b, x: g.py c]}}";
    assert_eq!(
        tests_of(listed, &["secret/3-x"]),
        ["sample/1-x = a", "secret/2-x = b", "secret/3-x.in"]
    );
    // An older version numbered each directory by itself.
    assert_eq!(
        tests_of(listed, &["sample/1-x", "secret/1-x", "secret/2-x"]),
        ["sample/1-x.in", "secret/1-x.in", "secret/2-x.in"]
    );
    let old = "data: {secret: {type: directory, data: {'1': lost/1.in, '2': {input: g.py b}}}}";
    assert_eq!(tests_of(old, &["secret/1"]), ["secret/1.in", "secret/2 = b"]);
}

#[test]
fn an_entry_keeps_its_quoted_arguments_its_own_text_and_the_flags_that_it_copies() {
    assert_eq!(tests_of("data: {secret: {data: {a: g.py 'x  y'}}}", &[]), ["secret/a = x  y"]);
    let (_folder, package) = try_read(&[
        ("problem.yaml", "problem_format_version: 2025-09\nconstants: {k: 5}"),
        ("generators/generators.yaml", "data: {secret: {data: {a: {copy: m}, b: {in: '{{k}}'}}}}"),
        ("generators/m.in", "1\n"),
        ("generators/m.yaml", "output_validator_args: [case_sensitive]"),
    ]);
    let package = package.unwrap();
    let [copied, written] = &package.definition.suite.tests[..] else { panic!() };
    assert!(!copied.group.as_ref().unwrap().comparison.ignores_case);
    assert_eq!(&*written.given.input.read().unwrap(), b"{{k}}\n");
}

#[test]
fn nothing_that_looks_like_a_test_or_a_submission_is_lost_in_silence() {
    let strays = [
        "data/5.in",
        "data/extra/1.in",
        "data/secret/-2.in",
        "data/secret/1 (copy).in",
        "data/secret/4.ans",
        "submissions/top.py",
    ];
    for name in strays {
        let package = with_test(&[(name, "")]).1.unwrap();
        assert!(
            package.definition.suite.tests.len() == 1 && package.warnings.concat().contains(name),
            "{name}"
        );
    }
    let warning =
        |name, text| with_test(&[GENERATOR, (name, text)]).1.map(|it| it.warnings.concat());
    assert!(
        warning("submissions/submissions.yaml", "acepted: {}")
            .unwrap()
            .contains("acepted matches no")
    );
    let rules = "generators/generators.yaml";
    assert!(
        warning(rules, "data: {secret: {data: ['': g.py, '': g.py 1]}}")
            .unwrap()
            .contains("only some")
    );
    assert!(
        warning(rules, "data: {sample: [a: g.py]}")
            .unwrap_err()
            .contains("must stand below `data`")
    );
}

#[test]
fn a_declaration_may_be_about_some_tests_only() {
    let rules = "other/*:\n  secret/easy-*: {permitted: [AC]}\n  secret/hard: {required: [TLE]}";
    let (folder, package) = with_test(&[
        ("submissions/submissions.yaml", rules),
        ("submissions/other/s.py", ""),
        ("data/secret/easy-1.in", ""),
        ("data/secret/hard/1.in", ""),
    ]);
    let package = package.unwrap();
    let declaration = &package.submissions[0].declaration;
    let [easy, hard] = ["easy-1", "hard/1"]
        .map(|name| format!("{}/data/secret/{name}.in", folder.path().display()));
    let timeout = crate::record::Verdict::TimeLimit;
    assert!(!declaration.permits(timeout, &easy) && declaration.permits(timeout, &hard));
    assert!(declaration.sets_time_limit_on(&easy) && !declaration.sets_time_limit_on(&hard));
    let passes_all = crate::record::Judged { cases: 3, ..Default::default() };
    assert_eq!(declaration.is_met_by(&passes_all), Some(false));
}
