//! Parsers for the values of flags. Their errors say what to type instead.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(super) fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let allowed = Duration::from_millis(1)..=Duration::from_secs(365 * 24 * 3600);
    let time = seconds.or_else(|| humantime::parse_duration(text).ok());
    time.filter(|time| allowed.contains(time))
        .ok_or("expected a time from 1ms to 365days, such as 500ms, 2s or 5m")
}

/// Judges state limits in milliseconds too, so a large bare number is not taken for seconds.
pub(super) fn time_limit(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(100.0..) => Err("give a unit, as in 2000ms or 2s"),
        _ => duration(text),
    }
}

/// A forgotten file name must not turn the next word, a solution, into XML.
pub(super) fn junit(text: &str) -> Result<PathBuf, &'static str> {
    let held = Some(text)
        .filter(|path| Path::new(path).is_file())
        .and_then(|path| std::fs::read(path).ok());
    match held.as_deref().map(<[u8]>::trim_ascii_start) {
        None | Some([] | [b'<', ..]) => Ok(text.into()),
        Some(_) => Err(
            "that file exists and is not XML, so it is not replaced; name a new one, as in --junit verdicts.xml",
        ),
    }
}

/// A bare number is megabytes, as on judges.
pub(super) fn bytes(text: &str) -> Result<u64, &'static str> {
    let lower = text.to_lowercase();
    let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
    let scale = match unit {
        "k" | "kb" | "kib" => 1024.0,
        "" | "m" | "mb" | "mib" => 1024.0 * 1024.0,
        "g" | "gb" | "gib" => 1024.0 * 1024.0 * 1024.0,
        _ => 0.0,
    };
    let bytes = number.trim().parse().map(|number: f64| (number * scale) as u64).ok();
    bytes
        .filter(|bytes| (1 << 20..=1 << 40).contains(bytes))
        .ok_or("expected a size from 1M to 1024G, such as 256M")
}

pub(super) fn seed(text: &str) -> Result<u64, &'static str> {
    match text {
        // Short enough to type again.
        "random" => Ok(RandomState::new().hash_one(0) % 1_000_000_000),
        _ => text.parse().map_err(|_| "expected a whole number from 0 up, or \"random\""),
    }
}

pub(super) fn file_io(text: &str) -> Result<(String, String), &'static str> {
    let is_name = |name: &str| !matches!(name, "" | "." | "..") && !name.contains('/');
    match text.split_once(',') {
        Some((input, output)) if is_name(input) && is_name(output) && input != output => {
            Ok((input.to_owned(), output.to_owned()))
        }
        _ => Err("expected two file names without directories, as in input.txt,output.txt"),
    }
}
