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
fn one_problem_comes_from_the_browser_and_what_is_none_is_refused() {
    let desk = Desk::new();
    let mut running = desk.start("init a --listen --port 0");
    desk.wait_for("log", ";", 1);
    let log = desk.read("log");
    let address = log.split(['\n', ' ', ';']).find(|word| word.starts_with("127.0.0.1:")).unwrap();
    let post = |headers: &str, body: &str| {
        let (mut stream, mut reply) = (TcpStream::connect(address).unwrap(), [0; 12]);
        stream.write_all(format!("POST / HTTP/1.1\r\n{headers}\r\n\r\n{body}").as_bytes()).unwrap();
        stream.read_exact(&mut reply).unwrap();
        String::from_utf8_lossy(&reply[9..]).into_owned()
    };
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
        "a/giftbench.toml\na/input.spec\na/samples/1.ans\na/samples/1.in\n"
    );
    desk.stress("--cmd 'echo 3' --problem a --cases 1")
        .expect(0, &["OK on 1 case", "limits 1.50 s and 512 MB"]);
}
