//! Searches an executable, and measures its static data.

pub(crate) fn contains(bytes: &[u8], text: &str) -> bool {
    bytes.windows(text.len().max(1)).any(|window| window == text.as_bytes())
}

/// The memory that a 64-bit little-endian ELF file asks for before it runs: its code and globals.
fn image_size(bytes: &[u8]) -> Option<u64> {
    const PT_LOAD: u64 = 1;
    let number = |at: u64, length: u64| {
        let field = bytes.get(at as usize..at.checked_add(length)? as usize)?;
        Some(field.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    };
    bytes.strip_prefix(b"\x7FELF\x02\x01")?;
    let (table, step, count) = (number(32, 8)?, number(54, 2)?, number(56, 2)?);
    (0..count).try_fold(0, |size: u64, segment| {
        let at = table.checked_add(segment * step)?;
        size.checked_add(if number(at, 4)? == PT_LOAD { number(at + 40, 8)? } else { 0 })
    })
}

/// Warns of static data above the memory limit. Linux counts only the pages that are touched, and
/// Windows all that are reserved.
pub(crate) fn note_on_globals(bytes: &[u8], limit: u64) -> Option<String> {
    let size = image_size(bytes).filter(|&size| size > limit)?;
    Some(format!(
        "its static arrays take {} MB, above the limit of {} MB; here only the part that is used \
         counts, but a Windows judge such as Codeforces counts it all",
        size >> 20,
        limit >> 20
    ))
}
