//! Descriptions that are inferred from inputs.

use crate::description::desk;
use crate::support::*;
use serde_json::{Value, json};

const GENERATED: &str = "bad.cpp --reference ref.cpp --generator gen.py";
const GENERATOR: &str = "import random, sys\nrandom.seed(sys.argv[1])\nt = random.randint(1, 5)\nprint(t)\nfor _ in range(t):\n    n = random.randint(3, 40)\n    print(n)\n    print(*random.choices(range(10), k=n))\n";

#[test]
fn a_generated_failure_is_shrunk_and_marked_unless_a_validator_passed_it() {
    needs!("g++", "python3");
    let desk = desk();
    desk.write("gen.py", GENERATOR);
    let failure = desk.judge(GENERATED)["failure"].take();
    assert_eq!(
        (&failure["head"][1], &failure["bytes"], &failure["inferred"]),
        (&json!("1"), &json!(6), &json!(true))
    );
    let original = desk.read(failure["original"]["input"].as_str().unwrap());
    assert!(original.len() > 10 && failure["original_head"][2] == original.lines().nth(2).unwrap());
    assert_eq!(field(&failure, "/replay"), field(&failure, "/original/replay"));
    desk.stress(GENERATED)
        .expect(1, &["(inferred)", "the verdict and the replay rest on the original"]);
    desk.write("two.py", "assert int(input()) >= 2");
    let failure = desk.judge(&format!("{GENERATED} --validator two.py"))["failure"].take();
    assert_eq!((&failure["lines"], &failure["inferred"]), (&json!(5), &Value::Null));
}

#[test]
fn where_no_layout_fits_the_smallest_generated_failure_is_kept() {
    needs!("g++", "python3");
    let desk = desk();
    desk.write("gen.py", "import random\nprint(1, 2, 7, random.randint(1, 999))\nfor _ in range(random.randint(0, 5)):\n    print(*random.choices(['so', '1', '-'], k=random.randint(1, 4)))");
    let failure = desk.judge(GENERATED)["failure"].take();
    assert!(
        failure["shrinking"]["remark"].as_str().unwrap().contains("no layout fits"),
        "{failure}"
    );
    assert_eq!((&failure["lines"], &failure["inferred"]), (&json!(1), &Value::Null));
}

#[test]
fn infer_prints_a_draft_that_accepts_its_samples() {
    let desk = Desk::new();
    desk.write("t/1.in", "4\n1 2\n2 3\n2 4\nabba\n").write("t/2.in", "2\r\n2 1\r\nab\r\n");
    let draft = desk
        .run("infer t")
        .expect(0, &["repeat n - 1 {", "Only observed", "tree(", "in [ab]", "2 <= n <= 4"]);
    desk.write("draft.spec", draft.stdout);
    desk.run("validate --spec draft.spec t/1.in").expect(0, &[]);
    desk.write("prose.in", "no\nlayout in\n\nthis one at all\n");
    desk.run("infer t/1.in prose.in").expect(2, &["no one layout fits"]);
}
