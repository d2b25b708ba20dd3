//! Waits on loopback for one problem from the browser extension Competitive Companion.

use crate::cli::output;
use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use std::io::{Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

const LONGEST_HEAD: usize = 16 << 10;
const LONGEST_BODY: usize = 8 << 20;
const REQUEST_TIMEOUT: Duration = Duration::from_secs(5);
const MOST_SAMPLES: usize = 200;

/// The file names in a request are not read, so that nothing in it can choose a path.
#[derive(Deserialize)]
pub(super) struct Posted {
    #[serde(default)]
    pub(super) name: String,
    #[serde(default)]
    pub(super) interactive: bool,
    #[serde(rename = "timeLimit")]
    pub(super) milliseconds: Option<f64>,
    #[serde(rename = "memoryLimit")]
    pub(super) megabytes: Option<f64>,
    pub(super) tests: Vec<Sample>,
}

#[derive(Deserialize)]
pub(super) struct Sample {
    pub(super) input: String,
    pub(super) output: String,
}

/// A request that is no problem is refused, and the wait goes on.
pub(super) fn wait(port: u16) -> Result<Posted> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}; choose another with --port"))?;
    output::remark(&format!(
        "listening on {}; press Competitive Companion's button on the problem's page",
        listener.local_addr()?
    ));
    loop {
        let (mut stream, _) = listener.accept()?;
        let posted = read(&mut stream);
        let status = if posted.is_ok() { "200 OK" } else { "400 Bad Request" };
        let _ =
            write!(stream, "HTTP/1.1 {status}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
        match posted {
            Ok(posted) => return Ok(posted),
            Err(error) => output::remark(&format!("refused a request: {error:#}")),
        }
    }
}

fn read(stream: &mut TcpStream) -> Result<Posted> {
    let (deadline, mut bytes, mut whole) = (Instant::now() + REQUEST_TIMEOUT, Vec::new(), None);
    loop {
        let left = deadline.saturating_duration_since(Instant::now());
        stream.set_read_timeout(Some(left)).context("it took too long")?;
        let mut buffer = [0; 4096];
        let count = stream.read(&mut buffer).context("it took too long")?;
        ensure!(count > 0, "it ended early");
        bytes.extend(&buffer[..count]);
        if whole.is_none() {
            whole = body_of(&bytes)?;
        }
        if let Some(body) = whole.clone().and_then(|range| bytes.get(range)) {
            let posted: Posted = serde_json::from_slice(body)
                .context("it is no problem in Competitive Companion's format")?;
            ensure!(posted.tests.len() <= MOST_SAMPLES, "it has more than {MOST_SAMPLES} samples");
            return Ok(posted);
        }
    }
}

/// The range of the body, or `None` until the whole head has come.
fn body_of(bytes: &[u8]) -> Result<Option<std::ops::Range<usize>>> {
    let mut headers = [httparse::EMPTY_HEADER; 64];
    let mut request = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(start) = request.parse(bytes)? else {
        ensure!(bytes.len() <= LONGEST_HEAD, "its head is too long");
        return Ok(None);
    };
    let header = |name: &str| {
        let header = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        header.map(|header| String::from_utf8_lossy(header.value))
    };
    ensure!(request.method == Some("POST"), "it is no POST");
    // Any open page can post to loopback, but a browser says which one did.
    let is_extension = header("origin").is_none_or(|origin| origin.contains("-extension://"));
    ensure!(is_extension, "it comes from a web page");
    match header("content-length").and_then(|length| length.trim().parse::<usize>().ok()) {
        Some(length @ ..=LONGEST_BODY) => Ok(Some(start..start + length)),
        _ => bail!("it needs a Content-Length of at most {} MiB", LONGEST_BODY >> 20),
    }
}
