//! Finds the tests at the paths that the user names, and the files there that are none.

use super::cph::{self, is_cph};
use super::folder::{Folder, entries, is_program};
use super::name::natural_key;
use super::test::{GivenTest, Stored};
use crate::names::unreadable;
use crate::record::store;
use crate::runner::Candidate;
use crate::runner::files::name_of;
use anyhow::{Context, Result, bail, ensure};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// Nobody takes a file with such an extension, or with such a stem, for a test.
const OTHER_EXTENSIONS: &str = "h hpp sh bat o class jar exe pyc toml lock spec yaml yml xml cfg \
    conf md tex html svg pdf png jpg identifier group";
const OTHER_STEMS: &str = "readme license makefile cmakelists statement manifest";

#[derive(Default)]
pub(crate) struct Found {
    /// They are in the order of the paths, and within a folder 2 comes before 10.
    pub(crate) tests: Vec<GivenTest>,
    /// The files that were looked at, whether or not they are a part of a test.
    seen: Vec<PathBuf>,
    folders: HashMap<PathBuf, Folder>,
}

impl GivenTest {
    /// The test whose input is this file, to the byte.
    pub(crate) fn of_file(path: &Path) -> GivenTest {
        Found::default().test_of(path)
    }

    /// The test that a file is, or the tests in and below a directory.
    pub(crate) fn at(path: &Path) -> Result<Vec<GivenTest>> {
        Ok(Found::at(&[path.to_owned()])?.tests)
    }
}

impl Found {
    /// Each path must have a test. Pasted samples are tidied.
    pub(crate) fn at(paths: &[PathBuf]) -> Result<Found> {
        let mut found = Found::default();
        for path in paths {
            let before = found.tests.len();
            found.add(path)?;
            if found.tests.len() == before {
                let first = found.passed_over().into_iter().find(|file| file.starts_with(path));
                let first = first.map(|file| format!(", and {} is not", file.display()));
                bail!(
                    "{} holds no test; tests are named like 1.in with 1.ans, input1.txt with output1.txt or 01 with 01.a, or are in a .prob file{}",
                    path.display(),
                    first.unwrap_or_default()
                );
            }
        }
        Ok(found)
    }

    /// The tests in and below a folder, which may have none.
    pub(crate) fn below(folder: &Path) -> Result<Found> {
        let mut found = Found::default();
        found.add(folder).map(|()| found)
    }

    /// The files that are no part of a test, although they may be meant as one.
    pub(crate) fn passed_over(&self) -> Vec<PathBuf> {
        let mut named: HashSet<PathBuf> = self.tests.iter().flat_map(GivenTest::files).collect();
        let unused = self.seen.iter().filter(|file| named.insert(file.to_path_buf()));
        unused.filter(|file| may_be_test(file)).cloned().collect()
    }

    /// Keeps a file that has another use from being named as passed over. Its path is canonical.
    pub(crate) fn forget(&mut self, file: &Path) {
        self.seen.retain(|seen| !seen.canonicalize().is_ok_and(|seen| seen == file));
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        let numbered = path.to_str().and_then(|text| Some(Path::new(text.rsplit_once('#')?.0)));
        if let Some(file) = numbered.filter(|file| is_cph(file) && !path.exists()) {
            let test = cph::read(file)?.into_iter().find(|test| Path::new(&test.name) == path);
            let test = test.with_context(|| format!("there is no test {}", path.display()))?;
            self.tests.push(test.tidied());
            return Ok(());
        }
        let metadata = path.metadata().with_context(|| unreadable(path))?;
        ensure!(
            metadata.is_dir() || metadata.is_file(),
            "{} is not a regular file; a test is read more than once",
            path.display()
        );
        let files = if metadata.is_dir() { files_below(path)? } else { vec![path.to_owned()] };
        for file in &files {
            if is_cph(file) {
                self.tests.extend(cph::read(file)?.into_iter().map(GivenTest::tidied));
            } else if metadata.is_file() || self.folder_of(file).is_input(file) {
                let test = self.test_of(file);
                if metadata.is_file() && test.answer.is_none() {
                    let beside = entries(path.parent().unwrap_or(path));
                    self.seen.extend(beside.filter(|other| other.file_stem() == path.file_stem()));
                }
                self.tests.push(test.tidied());
            }
        }
        self.seen.extend(files);
        Ok(())
    }

    fn folder_of(&mut self, file: &Path) -> &Folder {
        let path = file.parent().unwrap_or(file);
        self.folders.entry(path.to_owned()).or_insert_with(|| Folder::read(path))
    }

    fn test_of(&mut self, input: &Path) -> GivenTest {
        let answer = self.folder_of(input).answer_to(input).map(Stored::File);
        GivenTest { name: input.display().to_string(), input: Stored::File(input.into()), answer }
    }
}

fn files_below(top: &Path) -> Result<Vec<PathBuf>> {
    let (mut pending, mut files) = (vec![top.to_owned()], Vec::new());
    while let Some(directory) = pending.pop() {
        for entry in directory.read_dir().with_context(|| unreadable(&directory))? {
            let entry = entry.with_context(|| unreadable(&directory))?;
            let (path, name) = (entry.path(), entry.file_name());
            // cph hides its files, and their directory too.
            if name.as_encoded_bytes().starts_with(b".") && name != ".cph" && !is_cph(&path) {
                continue;
            } else if entry.file_type()?.is_dir() {
                pending.push(path);
            } else if path.is_file() {
                files.push(path);
            }
        }
    }
    files.sort_by_cached_key(|file| natural_key(&file.to_string_lossy()));
    Ok(files)
}

/// Sources, programs, documents and giftbench's own results are not.
fn may_be_test(file: &Path) -> bool {
    let is_among = |words: &str, word: Option<&std::ffi::OsStr>| {
        word.is_some_and(|word| words.split(' ').any(|known| word.eq_ignore_ascii_case(known)))
    };
    let is_source = || Candidate::at(file).is_ok_and(|all| all[0].language().is_some());
    let is_result = [store::RUN, "hunt.json", "bench.json"].contains(&&*name_of(file));
    file.is_file()
        && !(is_among(OTHER_EXTENSIONS, file.extension())
            || is_among(OTHER_STEMS, file.file_stem())
            || is_result
            || is_cph(file)
            || is_source()
            || is_program(file))
}
