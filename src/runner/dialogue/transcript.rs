//! The first and the last lines that two programs said to each other.

use std::collections::VecDeque;

const FIRST: usize = 8;
const LAST: usize = 16;
const WIDTH: usize = 120;
const SPEAKERS: [&str; 2] = ["program", "  judge"];

#[derive(Default)]
pub(super) struct Transcript {
    /// Each line with its speaker. One byte more than `WIDTH` is kept, to show that a line was cut.
    lines: VecDeque<(usize, Vec<u8>)>,
    left_out: u64,
    is_line_open: bool,
}

impl Transcript {
    pub(super) fn add(&mut self, speaker: usize, bytes: &[u8]) {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            if !(self.is_line_open && self.lines.back().is_some_and(|last| last.0 == speaker)) {
                if self.lines.len() == FIRST + LAST {
                    self.lines.remove(FIRST);
                    self.left_out += 1;
                }
                self.lines.push_back((speaker, Vec::new()));
            }
            if let Some((_, line)) = self.lines.back_mut() {
                line.extend(part.iter().take(WIDTH + 1 - line.len()));
            }
            self.is_line_open = !part.ends_with(b"\n");
        }
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let shown = |(speaker, line): &(usize, Vec<u8>)| {
            let text = String::from_utf8_lossy(line[..line.len().min(WIDTH)].trim_ascii_end());
            let dots = if line.len() > WIDTH { "..." } else { "" };
            format!("{}: {text}{dots}", SPEAKERS[*speaker])
        };
        let mut lines: Vec<String> = self.lines.iter().map(shown).collect();
        if self.left_out > 0 {
            lines.insert(FIRST, format!("... {} more", self.left_out));
        }
        lines
    }
}
