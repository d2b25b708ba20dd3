//! Markup, samples and the rules for judging.

use super::super::{Judging, Statement};
use super::{read, sure, with_prose};
use std::time::Duration;

const ONE_NUMBER: &str = r"The only line contains an integer $n$ ($1 \le n \le 10^3$).";

fn samples(page: &str) -> Vec<(String, String)> {
    read(page).samples.into_iter().map(|it| (it.input, it.answer.unwrap())).collect()
}

#[test]
fn a_saved_page_keeps_only_the_source_of_a_formula() {
    let page = r#"<html><script>let Input = "</p>";</script><div class="lang-ja"><h3>入力</h3><p>x</p></div>
        <div class="lang-en"><div><div>time limit per test</div>1.5 seconds</div><div><div>memory limit per test</div>64 megabytes</div>
        <div><div>input</div>standard input</div><div><div>output</div>standard output</div>
        <div>Input</div><p>The only line contains an integer <span class="tex-span"><i>n</i></span>
        (<span class="MathJax"><b>1≤n&lt;103</b></span><script type="math/tex">1 \le n < 10^3</script>).</p>
        <div>Output</div><p>Print it.</p><div>Example</div><div>Input<div class="input-output-copier">Copy</div></div>
        <pre><div>7</div></pre><div>Output</div><pre>a &amp; b<br>c</pre></div></html>"#;
    assert_eq!(sure(page), "n; where; 1 <= n < 10^3");
    assert_eq!(samples(page), [("7\n".into(), "a & b\nc\n".into())]);
    let Judging { time_limit, memory_limit, .. } = read(page).judging;
    assert_eq!((time_limit, memory_limit), (Some(Duration::from_millis(1500)), Some(64 << 20)));
}

#[test]
fn latex_has_its_samples_or_takes_the_tests() {
    let polygon = format!(
        "\\begin{{problem}}{{A}}{{stdin}}{{stdout}}{{3 seconds}}{{1 GB}}\n\\InputFile\n{ONE_NUMBER} % n is even\n\\OutputFile\nIt.\n\\Example\n\\exmp{{7\n}}{{8\n}}%\n"
    );
    assert_eq!(sure(&polygon), "n; where; 1 <= n <= 10^3");
    assert_eq!(samples(&polygon), [("7\n".into(), "8\n".into())]);
    assert_eq!(read(&polygon).judging.memory_limit, Some(1 << 30));
    let kattis = format!("\\section*{{Input}}\n{ONE_NUMBER}\n\\section*{{Output}}\nIt.\n");
    assert!(read(&kattis).described.doubts[0].starts_with("no sample"));
    let with_tests = Statement::read(kattis.as_bytes(), &["7\n".to_owned()]).unwrap();
    assert_eq!(with_tests.described.doubts, [""; 0]);
}

#[test]
fn samples_in_copied_text() {
    let start = format!("Input\n{ONE_NUMBER}\nOutput\nPrint it.\n");
    for rest in [
        "Examples\nInputCopy\n7\nOutputCopy\nnote\n1 2\nNote\n7 is prime\n",
        "Sample Input 1\n7\nSample Output 1\nnote\n1 2\nHere we take the first two.\n",
        "Sample Input 1\tSample Output 1\n7\nnote\n1 2\n",
        "Example\nInput\n7\nOutput\nnote\n1 2\nJudge (c) Copyright Someone\n",
        "Sample Input 1\n7\nSample Output 1\nnote\n1 2\nRule\nGlossary\n",
        "Sample Input 1\n7\nSample Output 1\nnote\n1 2\n3\n+\n4\n=\n7\n3+4=7.\n",
        "Sample Input 1\n7\nSample Output 1\nnote\n1 2\nFor \n𝑁\nN this large, two are enough.\n",
        "Sample 1:\nInput\nOutput\n7\nnote\n1 2\n\n(1, 2)\n",
        "Example\nInput:\n\n7\u{A0}\n\nOutput:\nnote\n1 2\n\n",
    ] {
        assert_eq!(
            samples(&(start.clone() + rest)),
            [("7\n".into(), "note\n1 2\n".into())],
            "{rest}"
        );
    }
}

#[test]
fn the_rules_for_outputs() {
    let judging =
        |output: &str| read(&with_prose(ONE_NUMBER, "7").replace("Print it.", output)).judging;
    for (output, expected) in [
        ("Print the sum.", Judging::default()),
        (
            "Print it with an error of at most 5·10^-7.",
            Judging { tolerance: Some(5e-7), ..Judging::default() },
        ),
        (
            "If there are several answers, print any of them.",
            Judging { has_several_answers: true, ..Judging::default() },
        ),
        (
            "You can output the answer in any case (upper or lower).",
            Judging { ignores_case: true, ..Judging::default() },
        ),
        (
            "Its absolute or relative error may be up to 10−6.",
            Judging { tolerance: Some(1e-6), ..Judging::default() },
        ),
        (
            "The absolute error must not exceed $10^{-9}$.",
            Judging { tolerance: Some(1e-9), ..Judging::default() },
        ),
    ] {
        assert_eq!(judging(output), expected, "{output}");
    }
}

#[test]
fn what_is_no_statement_is_refused_by_name() {
    let two = "time limit per test\n1 second\n".repeat(2);
    for (bytes, why) in [
        (vec![b'a'; (4 << 20) + 1], "longer than 4 MiB"),
        (vec![b'a'; 300 << 10], "its text is longer than 256 KiB"),
        (vec![b'a'; 40 << 10], "a section is longer than 32 KiB"),
        (b"%PDF-1.4".to_vec(), "PDF"),
        (b" \n".to_vec(), "empty"),
        (two.into_bytes(), "2 problems"),
    ] {
        let error = Statement::read(&bytes, &[]).err().unwrap().to_string();
        assert!(error.contains(why), "{error}");
    }
}
