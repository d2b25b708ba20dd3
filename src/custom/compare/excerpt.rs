//! The part of a long output that a report shows.

/// The lines that are shown on either side of a difference.
const CONTEXT_LINES: usize = 2;
/// The bytes that are shown of one line.
const LINE_WIDTH: usize = 80;
/// An output of no more lines than this is shown whole.
const SHORT: usize = 10;

/// A short text is given whole. Of a long one, dots replace all but the part around the byte `at`.
pub(crate) fn excerpt(text: &[u8], at: usize) -> String {
    let text = text.trim_ascii_end();
    let (before, after) = text.split_at(at.min(text.len()));
    let is_end = |byte: &u8| *byte == b'\n';
    let is_short = text.split(is_end).nth(SHORT).is_none();
    let (back, on) = match (is_short, at) {
        (true, _) => (SHORT, SHORT),
        (false, 0) => (0, 2 * CONTEXT_LINES),
        (false, _) => (CONTEXT_LINES, CONTEXT_LINES),
    };
    let mut earlier = before.rsplit(is_end);
    let column = earlier.next().map_or(0, <[u8]>::len);
    let mut lines: Vec<String> = earlier.by_ref().take(back).map(|line| clipped(line, 0)).collect();
    lines.extend(earlier.next().map(|_| "...".to_owned()));
    lines.reverse();
    let mut later = text[before.len() - column..].split(is_end);
    lines.extend(later.next().map(|line| clipped(line, column)));
    lines.extend(later.by_ref().take(on).map(|line| clipped(line, 0)));
    lines.extend(later.next().filter(|_| !after.is_empty()).map(|_| "...".to_owned()));
    lines.join("\n")
}

/// The part of a line around `column`, cut between tokens where there are any.
fn clipped(line: &[u8], column: usize) -> String {
    let line = line.trim_ascii_end();
    let column = column.min(line.len());
    let mut start = if line.len() > LINE_WIDTH { column.saturating_sub(LINE_WIDTH / 2) } else { 0 };
    if start > 0 {
        start += line[start..column].iter().position(|&byte| byte == b' ').unwrap_or(0);
    }
    let mut end = line.len().min(start + LINE_WIDTH);
    if end < line.len() {
        end = (column.max(start) + 1..end).rfind(|&at| line[at] == b' ').map_or(end, |at| at + 1);
    }
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let shown = String::from_utf8_lossy(&line[start..end]);
    format!("{}{shown}{}", dots(start > 0), dots(end < line.len()))
}
