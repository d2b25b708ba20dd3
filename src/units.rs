//! Amounts as people write them, in flags and in files. The errors say what to write instead.

use std::time::Duration;

pub(crate) fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let allowed = Duration::from_millis(1)..=Duration::from_secs(365 * 24 * 3600);
    let time = seconds.or_else(|| humantime::parse_duration(text).ok());
    time.filter(|time| allowed.contains(time))
        .ok_or("expected a time from 1ms to 365days, such as 500ms, 2s or 5m")
}

/// Judges state limits in milliseconds too, so a large bare number is not taken for seconds.
pub(crate) fn time_limit(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(100.0..) => Err("give a unit, as in 2000ms or 2s"),
        _ => duration(text),
    }
}

/// A bare number means megabytes, as it does on judges.
pub(crate) fn bytes(text: &str) -> Result<u64, &'static str> {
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

pub(crate) fn tolerance(text: &str) -> Result<f64, &'static str> {
    let tolerance = text.parse().ok().filter(|tolerance| (0.0..f64::INFINITY).contains(tolerance));
    tolerance.ok_or("expected a number from 0 up, such as 1e-6")
}
