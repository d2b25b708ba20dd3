//! The terminal, HTML and JUnit reports.

use crate::support::*;

const HOSTILE: &str = "<img src=x>&\u{1b}[31m.cpp";

/// A class with one of each outcome, and markup and escape codes in a name and in the outputs.
fn class() -> (Desk, Ran) {
    let desk = Desk::new();
    let markup = "puts(\"</pre><script>]]>\\x1b[2J\\xc2\\x9b\"); fputs(\"<b>\\x1b]0;title\\x07\\x01\", stderr);";
    desk.write(&format!("class/{HOSTILE}"), program(markup))
        .write("class/ce.cpp", "<i>")
        .write("class/ok.cpp", CORRECT);
    desk.write("class/wa.cpp", candidate("aimed/repeats-dropped-by-xor.cpp"));
    let ran = desk.stress("class --cases 400 --junit out.xml").expect(1, &[]);
    (desk, ran)
}

#[test]
fn a_class_ends_in_a_table_and_users_text_stays_text() {
    needs!("g++", "python3");
    let (desk, ran) = class();
    let ending: Vec<&str> = ran.stdout.lines().rev().take(6).collect();
    assert!(
        ending[5].starts_with("candidate")
            && ending[2].contains(" OK ")
            && ending[0].starts_with("3 of 4"),
        "{ending:#?}"
    );
    let files = ["out.xml", "results/stress/report.html", "results/stress/run.json"]
        .map(|name| desk.read(name));
    for text in files.iter().chain([&ran.stdout, &ran.stderr]) {
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text}");
    }

    let script = "import xml.etree.ElementTree as E\nfor c in E.parse('out.xml').iter('testcase'): print(c.get('name'), [f.get('type') for f in c], '<script>]]>' in ''.join(c.itertext()))";
    let parsed = desk.write("parse.py", script).shell("python3 parse.py").expect(0, &[]).stdout;
    assert_eq!(
        parsed,
        "class/<img src=x>&\\u{1b}[31m.cpp ['WA'] True\nclass/ce.cpp ['CE'] False\nclass/ok.cpp [] False\nclass/wa.cpp ['WA'] False\n"
    );
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    needs!("python3");
    let on_terminal = "python3 -c 'import pty; pty.spawn([\"giftbench\", \"solve\", \"--explain\", \"sample.in\"])'";
    let is_coloured = |variables: &str| {
        Desk::new()
            .shell(&format!("unset NO_COLOR CLICOLOR; TERM=xterm {variables} {on_terminal}"))
            .expect(0, &["best"])
            .stdout
            .contains('\u{1b}')
    };
    assert!(is_coloured("") && !is_coloured("NO_COLOR=1"));
}

/// Loads the report in a frame as wide as a phone, and writes down what it finds there. It then
/// sees whether a long input leaves room for the answers on a wide screen.
const PROBE: &str = r#"<pre id="found"></pre><iframe width="360" src="results/stress/report.html" onload="
  const page = this.contentDocument, count = what => page.querySelectorAll(what).length;
  found.textContent = JSON.stringify({
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    foreign: count('script, img, b, i, link, [src]') + this.contentWindow.performance.getEntriesByType('resource').length,
    sections: count('section'), graphs: count('svg.graph'), marked: count('.graph .optimal') > 2,
    optima: count('.ring'), limits: count('.limit') > 1, replays: count('.command') > 1,
    background: this.contentWindow.getComputedStyle(page.body).backgroundColor });
  this.width = 1000;
  page.querySelector('.pair pre').textContent = '1 '.repeat(200);
  found.textContent += ' roomy: ' + (this.offsetWidth > 900 && page.querySelector('.pair pre + dl').offsetWidth > 300);
"></iframe>"#;

#[test]
#[ignore = "Chromium is slow to start"]
fn the_page_works_in_chromium_on_a_phone_in_light_and_dark() {
    needs!("g++", "chromium");
    let (desk, _) = class();
    desk.write("probe.html", PROBE);
    // Chromium's own sandbox refuses to run as root.
    let as_root = if rustix::process::geteuid().is_root() { "--no-sandbox" } else { "" };
    for (scheme, background) in [(1, "rgb(255, 255, 255)"), (0, "rgb(18, 22, 27)")] {
        let ran = desk.shell(&format!(
            "chromium --headless {as_root} --disable-gpu --disable-quic --no-first-run --disable-background-networking \
             --disable-component-update --disable-sync --user-data-dir=profile-{scheme} --allow-file-access-from-files \
             --blink-settings=preferredColorScheme={scheme} --dump-dom \"file://$PWD/probe.html\""
        ));
        let expected = format!(
            r#"{{"overflow":0,"foreign":0,"sections":4,"graphs":2,"marked":true,"optima":1,"limits":true,"replays":true,"background":"{background}"}} roomy: true"#
        );
        ran.expect(0, &[&expected]);
    }
}

#[test]
fn a_failure_is_told_briefly_and_the_rest_is_on_the_page() {
    let desk = Desk::new();
    desk.script("right", "read n; echo $n").script("wrong", "read n; echo $((n > 4 ? 0 : n))");
    let flags = "--reference ./right --spec 'n; where; 1 <= n <= 9' --tests nine.in --cases 1";
    let ran = desk.write("nine.in", "9\n").stress(&format!("./wrong {flags}")).expect(1, &[]);
    let labelled = ran.stdout.lines().filter(|line| line.starts_with("  "));
    let labels: Vec<&str> = labelled.filter_map(|line| line.split_whitespace().next()).collect();
    assert_eq!(labels, ["input", "expected", "got", "problem", "saved", "replay"]);
    assert_eq!(ran.stderr, "report: results/stress/report.html\n");
    assert!(!ran.stdout.contains(desk.path("").to_str().unwrap()), "{}", ran.stdout);
    let replay = ran.stdout.lines().find_map(|line| line.strip_prefix("  replay")).unwrap();
    desk.shell(replay).expect(1, &["expected 5, got 0"]);

    let failure = desk.judge(&format!("./wrong {flags}"))["failure"].take();
    assert!(failure["input"].as_str().unwrap().starts_with('/'));
    let page = desk.read("results/stress/report.html");
    let parts = ["expected 5, got 0", "--tests nine.in", "worst time", ">ranges<"];
    assert!(parts.map(|part| page.find(part).expect(part)).is_sorted());
}

#[test]
fn the_short_help_of_every_command_fits_one_screen() {
    let desk = Desk::new();
    let whole = desk.run("--help").stdout;
    let listed = whole.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = listed.map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| *command != "help").chain([""]) {
        let help = desk.run(&format!("{command} -h")).expect(0, &["Usage: "]).stdout;
        assert!(help.lines().count() <= 24 && help.lines().all(|it| it.len() <= 100), "{help}");
        assert!(help.ends_with(&format!("{command} --help` says more.\n")), "{help}");
    }
    assert!(!desk.run("stress -h").expect(0, &["--checker"]).stdout.contains("--shard"));
    desk.run("stress --help").expect(0, &["--shard"]);
}
