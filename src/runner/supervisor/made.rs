//! Finds the input, and any answer, among the files that a generator has made.

use crate::runner::files::name_of;
use crate::runner::outcome::Made;
use std::path::{Path, PathBuf};

/// What a file's name suggests, with the likeliest to be an input first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Input,
    Unknown,
    Answer,
    Log,
}

/// The file of this name. Polygon lets a generator write a number with leading zeros.
pub(super) fn named(top: &Path, name: &str) -> Option<PathBuf> {
    let spellings = if name.parse::<u32>().is_ok() { 3 } else { 1 };
    (0..spellings).map(|zeros| top.join("0".repeat(zeros) + name)).find(|file| file.is_file())
}

/// The text of the file with this extension that goes with the input of this name.
pub(super) fn beside(top: &Path, input: &str, extension: &str) -> Option<String> {
    let file = Some(top.join(input).with_extension(extension)).filter(|file| file.is_file())?;
    Some(String::from_utf8_lossy(&std::fs::read(file).ok()?).into_owned())
}

/// `files` are below `top`. Where several are inputs, `choice` picks one. A file that is not named
/// like an input may be a log, so it counts only if nothing was printed.
pub(super) fn choose(
    top: &Path,
    files: &[PathBuf],
    has_printed: bool,
    choice: usize,
) -> Option<(PathBuf, Made)> {
    let kind = |file: &Path| {
        let is_filled = file.metadata().is_ok_and(|data| data.len() > 0);
        is_filled.then(|| kind_of(file.strip_prefix(top).unwrap_or(file)))
    };
    let best = files.iter().filter_map(|file| kind(file)).min();
    let best = best.filter(|best| *best == Kind::Input || !has_printed)?;
    let (inputs, others): (Vec<_>, Vec<_>) = files.iter().partition(|it| kind(it) == Some(best));
    let made = Made {
        first_input: name_of(inputs.first()?).into_owned(),
        inputs: inputs.len(),
        has_other_output: has_printed || !others.is_empty(),
    };
    Some((inputs[choice % inputs.len()].clone(), made))
}

/// The last word that says anything decides, as in `input1.out`.
fn kind_of(path: &Path) -> Kind {
    let kind = |word: &str| match word {
        "in" | "inp" | "input" | "inputs" => Some(Kind::Input),
        "out" | "output" | "outputs" | "ans" | "answer" | "expected" => Some(Kind::Answer),
        "log" | "debug" | "err" | "seed" | "zip" | "pyc" => Some(Kind::Log),
        _ => None,
    };
    let name = path.to_string_lossy().to_lowercase();
    name.rsplit(|c: char| !c.is_alphabetic()).find_map(kind).unwrap_or(Kind::Unknown)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_input_is_told_from_answers_and_logs() {
        let top = tempfile::tempdir().unwrap();
        let chosen = |names: &str, has_printed, choice| {
            let files: Vec<PathBuf> = names.split(' ').map(|name| top.path().join(name)).collect();
            for (file, name) in files.iter().zip(names.split(' ')) {
                std::fs::write(file, if name.starts_with("empty") { "" } else { "1" }).unwrap();
            }
            choose(top.path(), &files, has_printed, choice).map(|it| name_of(&it.0).into_owned())
        };
        assert_eq!(chosen("1.ans 1.in 2.ans 2.in", false, 3).unwrap(), "2.in");
        assert_eq!(chosen("answer.txt test.txt", false, 0).unwrap(), "test.txt");
        assert_eq!(chosen("debug.txt empty.in output.txt", false, 0).unwrap(), "output.txt");
        assert_eq!(chosen("A.INP A.OUT", true, 1).unwrap(), "A.INP");
        assert_eq!(chosen("test.txt", true, 0), None);
    }
}
