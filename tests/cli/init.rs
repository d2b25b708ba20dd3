//! Starting a problem's folder.

use crate::packages::{RIGHT, unless};
use crate::support::*;
use serde_json::json;
use std::io::{Read, Write};
use std::net::TcpStream;

#[test]
fn a_folder_with_samples_is_ready_to_run_and_no_file_is_replaced() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a/1.in", "2\n1 9\n")
        .write("a/1.out", "10\n")
        .write("a/more \"x\"/2.in", "3\n5 5 2\n")
        .write("a/ok.py", RIGHT);
    desk.write("a/bad.py", unless("7 in a", "a = []"))
        .run("init a")
        .expect(0, &["wrote a/input.spec"]);
    desk.shell("cd a; giftbench stress bad.py --reference ok.py").expect(1, &["WA on "]);
    desk.write("a/input.spec", "mine")
        .run("init a")
        .expect(0, &["kept a/input.spec", "kept a/giftbench.toml"]);
    assert_eq!(desk.read("a/input.spec"), "mine");
    desk.run("init empty").expect(0, &["no samples"]);
}

#[test]
fn the_checker_fails_until_it_is_filled_in_and_is_no_candidate() {
    needs!("python3");
    let desk = Desk::new();
    desk.write("a/1.in", "2\n1 9\n").write("a/1.out", "10\n").write("a/ok.py", RIGHT);
    desk.shell("cd a; giftbench init").expect(0, &["wrote checker.py", "wrote giftbench.toml"]);
    desk.stress("a --problem a --cases 1").expect(0, &["1 candidate passed"]);
    desk.write("a/giftbench.toml", desk.read("a/giftbench.toml").replace("# checker", "checker"));
    desk.stress("a --problem a --cases 1").expect(2, &["not filled in yet"]);
    let rule = "    return None if output == answer else 'it differs'\n    print(\"FAIL";
    desk.write("a/checker.py", desk.read("a/checker.py").replace("    print(\"FAIL", rule));
    desk.stress("a --cmd 'echo 9' --problem a --cases 1 --no-shrink")
        .expect(1, &["ok.py: OK", "wrong answer it differs"]);
}

/// Starts `init a --listen`, and returns the address on which it listens.
fn listen(desk: &Desk) -> (Running, String) {
    let running = desk.start("init a --listen --port 0");
    desk.wait_for("log", ";", 1);
    let log = desk.read("log");
    let address = log.split(['\n', ' ', ';']).find(|word| word.starts_with("127.0.0.1:")).unwrap();
    (running, address.to_owned())
}

fn send(address: &str, method: &str, headers: &str, body: &str) -> String {
    let (mut stream, mut reply) = (TcpStream::connect(address).unwrap(), [0; 1024]);
    let request = format!("{method} / HTTP/1.1\r\n{headers}\r\n\r\n{body}");
    stream.write_all(request.as_bytes()).unwrap();
    let length = stream.read(&mut reply).unwrap();
    String::from_utf8_lossy(&reply[9..length]).into_owned()
}

#[test]
fn a_contest_gets_a_folder_for_each_problem() {
    let desk = Desk::new();
    let (mut running, address) = listen(&desk);
    for (name, batch) in [("A. Sum", "x"), ("Stray", "y"), ("A: sum", "x")] {
        let body = json!({
            "name": name, "tests": [{"input": "1\n", "output": "1\n"}], "batch": {"id": batch, "size": 2},
            "input": {"type": "file", "fileName": "sum.in"}, "output": {"type": "file", "fileName": "sum.out"},
        }).to_string();
        send(&address, "POST", &format!("Content-Length: {}", body.len()), &body);
    }
    assert!(running.0.wait().unwrap().success() && desk.read("log").contains("left out \"Stray\""));
    assert_eq!(desk.shell("ls a").stdout, "a-sum\na-sum-2\n");
    desk.script("copy", "cat sum.in > sum.out");
    desk.stress("copy --problem a/a-sum-2 --cases 1").expect(0, &["OK on 1 case"]);
}

#[test]
fn one_problem_comes_from_the_browser_and_what_is_none_is_refused() {
    let desk = Desk::new();
    let (mut running, address) = listen(&desk);
    let post = |headers: &str, body: &str| send(&address, "POST", headers, body)[..3].to_owned();
    let ask = |origin: &str| send(&address, "OPTIONS", &format!("Origin: {origin}"), "");
    let allowed = ask("chrome-extension://x");
    assert!(allowed.starts_with("200") && allowed.contains("Origin: chrome-extension://x\r\n"));
    for page in ["https://example.org", "null", "https://a-extension://"] {
        let reply = ask(page);
        assert!(reply.starts_with("400") && !reply.contains("Access-Control"), "{reply}");
    }
    let body = json!({
        "name": "../\u{1b}[2J\nreference = 'x'", "timeLimit": 1500, "memoryLimit": 512, "input": {"type": "file", "fileName": "../escaped"},
        "tests": [{"input": "2\n1 2\n", "output": "3\n"}],
    }).to_string();
    let length = format!("Content-Length: {}", body.len());
    assert_eq!(
        [
            post("Content-Length: 2", "{}"),
            post("Content-Length: 99999999999", ""),
            post(&format!("{length}\r\nOrigin: https://example.org"), &body)
        ],
        ["400"; 3]
    );
    assert_eq!(post(&format!("{length}\r\nOrigin: moz-extension://x"), &body), "200");
    assert!(running.0.wait().unwrap().success() && !desk.read("log").contains('\u{1b}'));
    assert_eq!(
        desk.shell("find a -type f | sort").stdout,
        "a/checker.py\na/giftbench.toml\na/input.spec\na/samples/1.ans\na/samples/1.in\n"
    );
    desk.stress("--cmd 'echo 3' --problem a --cases 1")
        .expect(0, &["OK on 1 case", "limits 1.50 s and 512 MB"]);
}
