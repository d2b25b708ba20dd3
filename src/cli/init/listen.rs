//! Waits on loopback for one problem from the browser extension Competitive Companion.

use crate::cli::output;
use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use std::io::{Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

/// The bounds of one request: its head, its body, its time and its samples.
const HEAD: usize = 16 << 10;
const BODY: usize = 8 << 20;
const TIME: Duration = Duration::from_secs(5);
const SAMPLES: usize = 200;

/// Its names of files are not read, so that nothing in a request can choose a path.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Posted {
    #[serde(default)]
    pub(super) name: String,
    #[serde(default)]
    pub(super) interactive: bool,
    /// In milliseconds and in megabytes.
    pub(super) time_limit: Option<f64>,
    pub(super) memory_limit: Option<f64>,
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
    let (deadline, mut bytes, mut whole) = (Instant::now() + TIME, Vec::new(), None);
    loop {
        stream
            .set_read_timeout(Some(deadline.saturating_duration_since(Instant::now())))
            .context("it took too long")?;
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
            ensure!(posted.tests.len() <= SAMPLES, "it has more than {SAMPLES} samples");
            return Ok(posted);
        }
    }
}

/// Where the body is, once the head is whole.
fn body_of(bytes: &[u8]) -> Result<Option<std::ops::Range<usize>>> {
    let mut headers = [httparse::EMPTY_HEADER; 64];
    let mut request = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(start) = request.parse(bytes)? else {
        ensure!(bytes.len() <= HEAD, "its head is too long");
        return Ok(None);
    };
    let header = |name: &str| {
        request
            .headers
            .iter()
            .find(|header| header.name.eq_ignore_ascii_case(name))
            .map(|header| String::from_utf8_lossy(header.value))
    };
    ensure!(request.method == Some("POST"), "it is no POST");
    // Any open page can post to loopback, but a browser says which one did.
    ensure!(
        header("origin").is_none_or(|origin| origin.contains("-extension://")),
        "it comes from a web page"
    );
    match header("content-length").and_then(|length| length.trim().parse::<usize>().ok()) {
        Some(length @ ..=BODY) => Ok(Some(start..start + length)),
        _ => bail!("it needs a Content-Length of at most {} MiB", BODY >> 20),
    }
}
