//! Waits on loopback for problems from the browser extension Competitive Companion.

use super::posted::Posted;
use crate::cli::output;
use anyhow::{Context, Result, bail, ensure};
use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::ops::Range;
use std::time::{Duration, Instant};

const LONGEST_HEAD: usize = 16 << 10;
const LONGEST_BODY: usize = 8 << 20;
const REQUEST_TIMEOUT: Duration = Duration::from_secs(5);
const POLL: Duration = Duration::from_millis(10);
const MOST_SAMPLES: usize = 200;
const EXTENSION_SCHEMES: [&str; 3] = ["chrome-extension", "moz-extension", "safari-web-extension"];
/// The answer to a browser that asks whether the extension may post.
const PERMISSIONS: &str = "Access-Control-Allow-Methods: POST\r\n\
    Access-Control-Allow-Headers: Content-Type\r\nAccess-Control-Allow-Private-Network: true\r\n";

pub(super) struct Listener(TcpListener);

struct Head {
    /// The extension that sent the request, if a browser says so.
    origin: Option<String>,
    /// A CORS preflight has no body.
    body: Option<Range<usize>>,
}

impl Listener {
    pub(super) fn bind(port: u16) -> Result<Listener> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port}; choose another with --port"))?;
        output::remark(&format!(
            "listening on {}; press Competitive Companion's button on the page of a problem or a contest",
            listener.local_addr()?
        ));
        Ok(Listener(listener))
    }

    /// The next problem, unless the deadline comes first. A request that is no problem is refused,
    /// and the wait goes on.
    pub(super) fn next(&self, deadline: Option<Instant>) -> Result<Option<Posted>> {
        self.0.set_nonblocking(deadline.is_some())?;
        while deadline.is_none_or(|deadline| Instant::now() < deadline) {
            match self.0.accept() {
                Err(error) if error.kind() == ErrorKind::WouldBlock => std::thread::sleep(POLL),
                accepted => match serve(&mut accepted?.0) {
                    Ok(None) => {}
                    Err(error) => output::remark(&format!("refused a request: {error:#}")),
                    posted => return posted,
                },
            }
        }
        Ok(None)
    }
}

/// Answers one request. A preflight brings no problem.
fn serve(stream: &mut TcpStream) -> Result<Option<Posted>> {
    let request = read(stream);
    let mut reply = match &request {
        Ok((_, Some(_))) => "HTTP/1.1 200 OK\r\n".to_owned(),
        Ok((_, None)) => format!("HTTP/1.1 200 OK\r\n{PERMISSIONS}"),
        Err(_) => "HTTP/1.1 400 Bad Request\r\n".to_owned(),
    };
    if let Ok((Head { origin: Some(origin), .. }, _)) = &request {
        reply += &format!("Access-Control-Allow-Origin: {origin}\r\n");
    }
    let _ = stream.write_all((reply + "Content-Length: 0\r\nConnection: close\r\n\r\n").as_bytes());
    request.map(|(_, posted)| posted)
}

fn read(stream: &mut TcpStream) -> Result<(Head, Option<Posted>)> {
    stream.set_nonblocking(false)?;
    let (deadline, mut bytes) = (Instant::now() + REQUEST_TIMEOUT, Vec::new());
    let mut read_more = |bytes: &mut Vec<u8>| {
        let left = deadline.saturating_duration_since(Instant::now());
        stream.set_read_timeout(Some(left)).context("it took too long")?;
        let mut buffer = [0; 4096];
        let count = stream.read(&mut buffer).context("it took too long")?;
        ensure!(count > 0, "it ended early");
        bytes.extend(&buffer[..count]);
        Ok(())
    };
    let head = loop {
        read_more(&mut bytes)?;
        if let Some(head) = head_of(&bytes)? {
            break head;
        }
    };
    let Some(body) = head.body.clone() else { return Ok((head, None)) };
    while bytes.len() < body.end {
        read_more(&mut bytes)?;
    }
    let posted: Posted = serde_json::from_slice(&bytes[body])
        .context("it is no problem in Competitive Companion's format")?;
    ensure!(posted.tests.len() <= MOST_SAMPLES, "it has more than {MOST_SAMPLES} samples");
    Ok((head, Some(posted)))
}

/// It is `None` until the whole head has come.
fn head_of(bytes: &[u8]) -> Result<Option<Head>> {
    let mut headers = [httparse::EMPTY_HEADER; 64];
    let mut request = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(start) = request.parse(bytes)? else {
        ensure!(bytes.len() <= LONGEST_HEAD, "its head is too long");
        return Ok(None);
    };
    let header = |name: &str| {
        let header = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        header.map(|header| String::from_utf8_lossy(header.value).into_owned())
    };
    // Any open page can post to loopback, but a browser says which one did.
    let origin = header("origin");
    let is_extension = |origin: &String| {
        origin.split_once("://").is_some_and(|(scheme, _)| EXTENSION_SCHEMES.contains(&scheme))
    };
    ensure!(origin.iter().all(is_extension), "it comes from a web page");
    let length = header("content-length").and_then(|length| length.trim().parse::<usize>().ok());
    let body = match (request.method, length) {
        (Some("OPTIONS"), _) => None,
        (Some("POST"), Some(length @ ..=LONGEST_BODY)) => Some(start..start + length),
        (Some("POST"), _) => {
            bail!("it needs a Content-Length of at most {} MiB", LONGEST_BODY >> 20)
        }
        _ => bail!("it is no POST"),
    };
    Ok(Some(Head { origin, body }))
}
