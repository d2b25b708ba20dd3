//! A record as JSON.

use serde::Serialize;

/// JSON may hold DEL and the C1 controls as they are, but a terminal would obey them.
pub(crate) fn record(record: &impl Serialize) -> serde_json::Result<String> {
    let escaped = |c: char| match c {
        '\u{7F}'..='\u{9F}' => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    Ok(serde_json::to_string_pretty(record)?.chars().chain(['\n']).map(escaped).collect())
}
