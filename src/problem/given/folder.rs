//! Pairs the inputs of one folder with their answers.

use super::name::Name;
use super::pasted::Part;
use crate::runner::files::{list, name_of};
use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

pub(super) struct Folder {
    /// What its own name says that it holds.
    holds: Option<Part>,
    /// Whether its name is nothing but such a word, as `output` is and `time-out` is not.
    holds_only_that: bool,
    /// The answers by their key: its own, and those in a folder such as `out` beside `in`.
    answers: HashMap<Vec<String>, Vec<(PathBuf, Name)>>,
    input_stems: HashSet<String>,
}

impl Folder {
    pub(super) fn read(path: &Path) -> Folder {
        let own = Name::of_words(&name_of(path));
        let (mut answers, mut input_stems) = (Vec::new(), HashSet::new());
        for (file, name) in named_files(path) {
            match name.part {
                Some(Part::Answer) => answers.push((file, name)),
                Some(Part::Input) => _ = input_stems.insert(name.stem),
                None => {}
            }
        }
        if let Some(parent) = path.parent().filter(|_| own.part == Some(Part::Input)) {
            let is_twin = |other: &PathBuf| {
                let name = Name::of_words(&name_of(other));
                name.part == Some(Part::Answer) && name.key == own.key
            };
            let twins = entries(parent).filter(is_twin);
            let files = twins.flat_map(|twin| named_files(&twin));
            answers.extend(files.filter(|(_, name)| name.part != Some(Part::Input)));
        }
        let mut by_key: HashMap<_, Vec<_>> = HashMap::new();
        for (file, name) in answers {
            by_key.entry(name.key.clone()).or_default().push((file, name));
        }
        Folder {
            holds: own.part,
            holds_only_that: own.key.is_empty(),
            answers: by_key,
            input_stems,
        }
    }

    /// Whether a file that the user has not named is an input.
    pub(super) fn is_input(&self, file: &Path) -> bool {
        let Some(name) = Name::of_file(&name_of(file)) else { return false };
        let is_likely = match (name.part, self.holds) {
            (Some(Part::Answer), _) => return false,
            (None, Some(Part::Answer)) if self.holds_only_that => return false,
            (Some(Part::Input), _) => name.is_plain_input,
            (None, holds) => {
                name.is_number() && (holds == Some(Part::Input) || file.extension().is_none())
            }
        };
        (is_likely || self.answer_to(file).is_some()) && !is_program(file)
    }

    pub(super) fn answer_to(&self, input: &Path) -> Option<PathBuf> {
        let file_name = name_of(input);
        let stem = input.file_stem().unwrap_or_default().to_string_lossy();
        let own = Name::of_file(&file_name).unwrap_or_else(|| Name::of_words(&stem));
        // A word such as "in" may be a part of the stem that both files have.
        let keys = [own.key.clone(), Name::of_file(&format!("{stem}.ans"))?.key];
        let answers = keys.iter().filter_map(|key| self.answers.get(key)).flatten();
        let is_free = |name: &Name| name.stem == own.stem || !self.input_stems.contains(&name.stem);
        let fitting = answers.filter(|(file, name)| {
            file != input && own.part != Some(Part::Answer) && is_free(name) && !is_program(file)
        });
        let best = fitting.min_by_key(|(file, name)| {
            // "out" is one letter longer than "in", and "output" than "input".
            let unlikeness = name_of(file).len().abs_diff(file_name.len() + 1);
            let is_spelt_otherwise = file.file_stem() != input.file_stem();
            (name.stem != own.stem, name.rank, unlikeness, is_spelt_otherwise)
        });
        best.map(|(file, _)| file.clone())
    }
}

/// The paths in a folder that are not hidden. The empty path is the current folder.
pub(super) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let folder = folder.to_owned();
    let listed = list(&Path::new(".").join(&folder)).into_iter();
    let visible = listed.filter(|path| !name_of(path).starts_with('.'));
    visible.filter_map(move |path| Some(folder.join(path.file_name()?)))
}

fn named_files(folder: &Path) -> Vec<(PathBuf, Name)> {
    let named = |file: PathBuf| Name::of_file(&name_of(&file)).map(|name| (file, name));
    entries(folder).filter_map(named).filter(|(file, _)| file.is_file()).collect()
}

/// Whether it is compiled or a script, as `a.out` beside `a.in` usually is.
pub(super) fn is_program(file: &Path) -> bool {
    let mut start = [0; 4];
    let is_read = File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    let is_script = start.starts_with(b"#!/") && file.extension().is_none();
    is_read && (is_script || matches!(&start, b"\x7FELF" | b"\xCF\xFA\xED\xFE" | b"MZ\x90\0"))
}
