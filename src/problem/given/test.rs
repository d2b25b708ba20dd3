//! One test, and where its input and its answer are kept.

use super::pasted::{self, Oddity, Part};
use crate::names::unreadable;
use crate::record::store;
use anyhow::{Context, Result, bail};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// A longer file was not pasted from a statement, so it is not tidied.
const LONGEST_SAMPLE: u64 = 64 << 10;
/// One of these files stands at the top of every package.
const PACKAGE_MARKS: [&str; 2] = ["problem.yaml", "problem.xml"];

#[derive(Clone, Debug)]
pub(crate) struct GivenTest {
    /// What `--tests` takes to run it alone.
    pub(crate) name: String,
    pub(crate) input: Stored,
    pub(crate) answer: Option<Stored>,
}

#[derive(Clone, Debug, Hash)]
pub(crate) enum Stored {
    File(PathBuf),
    Text(String),
    /// A pasted sample without the oddities that were `removed`. Its file stays as it is.
    Tidied {
        text: String,
        file: Option<PathBuf>,
        removed: Vec<Oddity>,
    },
    /// Made when it is needed, by the problem's generator with this number. That prints it, or
    /// writes it to `file`.
    Generated {
        generator: usize,
        /// The arguments of each call, which is made if all before it have failed.
        attempts: Vec<Vec<String>>,
        file: String,
    },
}

impl Stored {
    pub(crate) fn read(&self) -> Result<Cow<'_, [u8]>> {
        match self {
            Stored::File(path) => {
                std::fs::read(path).map(Cow::Owned).with_context(|| unreadable(path))
            }
            Stored::Text(text) | Stored::Tidied { text, .. } => Ok(text.as_bytes().into()),
            Stored::Generated { .. } => bail!("this test has to be generated first"),
        }
    }

    /// Its length in bytes, unless it has still to be generated.
    pub(crate) fn length(&self) -> Option<u64> {
        match self {
            Stored::File(path) => Some(path.metadata().ok()?.len()),
            Stored::Text(text) | Stored::Tidied { text, .. } => Some(text.len() as u64),
            Stored::Generated { .. } => None,
        }
    }

    /// The file that holds it and nothing else.
    pub(crate) fn file(&self) -> Option<&Path> {
        match self {
            Stored::File(path) | Stored::Tidied { file: Some(path), .. } => Some(path),
            _ => None,
        }
    }

    /// Its bytes, if it is short enough to have been pasted.
    pub(crate) fn as_sample(&self) -> Option<Cow<'_, [u8]>> {
        let is_long = |path: &Path| path.metadata().is_ok_and(|data| data.len() > LONGEST_SAMPLE);
        if self.file().is_some_and(is_long) { None } else { self.read().ok() }
    }

    pub(super) fn tidied(self, part: Part) -> Stored {
        match self.as_sample().and_then(|bytes| pasted::tidy(&bytes, part)) {
            Some((text, removed)) if !self.file().is_some_and(is_exact) => {
                Stored::Tidied { text, file: self.file().map(Path::to_owned), removed }
            }
            _ => self,
        }
    }
}

/// A saved failure, an exported test and a package's test are meant to the byte.
fn is_exact(file: &Path) -> bool {
    let is_package = |folder: &Path| PACKAGE_MARKS.iter().any(|name| folder.join(name).is_file());
    file.parent().is_some_and(|folder| folder.ends_with(store::FAILURES))
        || file.with_file_name("manifest.json").is_file()
        || std::path::absolute(file).is_ok_and(|file| file.ancestors().skip(1).any(is_package))
}

impl GivenTest {
    /// The files that hold it and its answer.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let shared = self.name.rsplit_once('#').map(|(file, _)| Path::new(file));
        let file = |stored: &Stored| Some(stored.file().or(shared)?.to_owned());
        [&self.input].into_iter().chain(&self.answer).filter_map(file).collect()
    }

    /// Whether [`GivenTest::at`] finds the test again by its name.
    pub(crate) fn is_at_its_name(&self) -> bool {
        self.name.contains('#') || self.input.file() == Some(Path::new(&self.name))
    }

    pub(super) fn tidied(self) -> GivenTest {
        let answer = self.answer.map(|answer| answer.tidied(Part::Answer));
        GivenTest { input: self.input.tidied(Part::Input), answer, ..self }
    }
}
