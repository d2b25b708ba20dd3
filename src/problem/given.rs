//! Finds the user's own tests, in the layouts that judges and editors keep them in.

use crate::names::unreadable;
use crate::runner::files::name_of;
use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use std::borrow::Cow;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct GivenTest {
    /// What `--tests` takes to run it alone.
    pub(crate) name: String,
    pub(crate) input: Stored,
    pub(crate) answer: Option<Stored>,
}

#[derive(Clone, Debug)]
pub(crate) enum Stored {
    File(PathBuf),
    Text(String),
    /// Made when it is needed, by the problem's generator with this number. That prints it, or
    /// writes it to `file`.
    Generated {
        generator: usize,
        arguments: Vec<String>,
        file: String,
    },
}

impl Stored {
    pub(crate) fn read(&self) -> Result<Cow<'_, [u8]>> {
        match self {
            Stored::File(path) => {
                std::fs::read(path).map(Cow::Owned).with_context(|| unreadable(path))
            }
            Stored::Text(text) => Ok(text.as_bytes().into()),
            Stored::Generated { .. } => bail!("this test has to be generated first"),
        }
    }
}

impl GivenTest {
    pub(crate) fn of_file(path: &Path) -> GivenTest {
        let answer = answer_names(path).into_iter().find(|file| file.is_file() && file != path);
        let input = Stored::File(path.to_owned());
        GivenTest { name: path.display().to_string(), input, answer: answer.map(Stored::File) }
    }

    /// The files that hold it and its answer.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let file = |stored: &Stored| match stored {
            Stored::File(path) => Some(path.clone()),
            _ => self.name.rsplit_once('#').map(|(file, _)| file.into()),
        };
        [&self.input].into_iter().chain(&self.answer).filter_map(file).collect()
    }

    /// Whether [`GivenTest::at`] finds the test again by its name.
    pub(crate) fn is_at_its_name(&self) -> bool {
        self.name.contains('#')
            || matches!(&self.input, Stored::File(path) if *path == Path::new(&self.name))
    }

    /// The test that a file is, or the tests in and below a directory, with 2 before 10.
    pub(crate) fn at(path: &Path) -> Result<Vec<GivenTest>> {
        let numbered = path.to_str().and_then(|text| text.rsplit_once('#'));
        if let Some((file, _)) =
            numbered.filter(|(file, _)| is_cph(file.as_ref()) && !path.exists())
        {
            let mut tests = from_cph(file.as_ref())?;
            tests.retain(|test| Path::new(&test.name) == path);
            ensure!(!tests.is_empty(), "there is no test {}", path.display());
            return Ok(tests);
        }
        let metadata = path.metadata().with_context(|| unreadable(path))?;
        ensure!(
            metadata.is_dir() || metadata.is_file(),
            "{} is not a regular file; a test is read more than once",
            path.display()
        );
        let mut tests = Vec::new();
        for file in if metadata.is_dir() { inputs_below(path)? } else { vec![path.to_owned()] } {
            tests.extend(if is_cph(&file) {
                from_cph(&file)?
            } else {
                vec![GivenTest::of_file(&file)]
            });
        }
        ensure!(
            !tests.is_empty(),
            "{} holds no test; they are named like 1.in, 01 or input1.txt, or are in a .prob file",
            path.display()
        );
        Ok(tests)
    }
}

fn inputs_below(top: &Path) -> Result<Vec<PathBuf>> {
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
            } else if (is_input(&path) || is_cph(&path)) && path.is_file() {
                files.push(path);
            }
        }
    }
    files.sort_by_cached_key(|file| natural_key(&file.to_string_lossy()));
    Ok(files)
}

fn lower_name(path: &Path) -> String {
    name_of(path).to_lowercase()
}

fn is_input(path: &Path) -> bool {
    let (name, folder) = (lower_name(path), lower_name(path.parent().unwrap_or(path)));
    let is_number = |text: &str| text.chars().all(|c| c.is_ascii_digit());
    let stem = name.strip_suffix(".txt").unwrap_or(&name);
    let is_numbered = |start: &str| {
        stem.strip_prefix(start)
            .is_some_and(|rest| is_number(rest.trim_start_matches(['-', '_', '.'])))
    };
    name.ends_with(".in")
        || is_numbered("input")
        || is_numbered("in")
        || (is_number(&name) && !["output", "out"].contains(&&*folder))
        || (is_number(stem) && ["input", "in"].contains(&&*folder))
        || (path.extension().is_none() && path.with_extension("a").is_file())
}

/// Where the answer to an input may be, the likeliest first.
fn answer_names(input: &Path) -> Vec<PathBuf> {
    let turned = |path: &Path| {
        let name = name_of(path);
        let starts = [("in", "out"), ("In", "Out"), ("IN", "OUT")];
        let turned =
            starts.iter().find_map(|(old, new)| Some(format!("{new}{}", name.strip_prefix(old)?)));
        turned.map(|name| path.with_file_name(name))
    };
    let endings =
        |path: &Path| ["ans", "out", "a", "ANS", "OUT"].map(|ending| path.with_extension(ending));
    let mut names: Vec<PathBuf> = endings(input).into();
    names.extend(turned(input).filter(|_| !lower_name(input).ends_with(".in")));
    if let Some(folder) = input.parent().and_then(turned) {
        let twin = folder.join(input.file_name().unwrap_or_default());
        names.extend(turned(&twin).into_iter().chain(endings(&twin)));
        names.extend(Some(twin).filter(|twin| !lower_name(twin).ends_with(".in")));
    }
    names
}

fn is_cph(path: &Path) -> bool {
    lower_name(path).ends_with(".prob")
}

/// The tests that the editor extension cph keeps for one problem.
fn from_cph(path: &Path) -> Result<Vec<GivenTest>> {
    #[derive(Deserialize)]
    struct Problem {
        tests: Vec<Test>,
    }
    #[derive(Deserialize)]
    struct Test {
        input: String,
        #[serde(default)]
        output: String,
    }

    let bytes = std::fs::read(path).with_context(|| unreadable(path))?;
    let problem: Problem = serde_json::from_str(&crate::encoding::text(&bytes))
        .with_context(|| format!("{} is not a cph problem", path.display()))?;
    let test = |(number, Test { input, output }): (u32, Test)| GivenTest {
        name: format!("{}#{number}", path.display()),
        input: Stored::Text(input),
        answer: (!output.trim().is_empty()).then_some(Stored::Text(output)),
    };
    // cph adds an empty test for the user to fill in.
    Ok((1..)
        .zip(problem.tests)
        .filter(|(_, test)| !test.input.trim().is_empty())
        .map(test)
        .collect())
}

/// The name with every number padded to one width, and the name itself for ties.
fn natural_key(name: &str) -> (Vec<u8>, String) {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |run: &[u8]| if run[0].is_ascii_digit() { 20_usize.saturating_sub(run.len()) } else { 0 };
    (
        runs.flat_map(|run| [vec![b'0'; padding(run)], run.to_vec()]).flatten().collect(),
        name.to_owned(),
    )
}
