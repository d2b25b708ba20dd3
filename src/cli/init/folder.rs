//! Writes the files of one problem's folder, and replaces none.

use super::known::Known;
use crate::cli::output;
use crate::cli::set_up::blank_checker::{BLANK_CHECKER, CHECKER};
use crate::cli::set_up::given;
use crate::cli::statement::SPEC;
use crate::custom::config::FILE;
use crate::problem::given::{Found, GivenTest};
use crate::record::store;
use crate::spec::{Purpose, infer};
use anyhow::{Context, Result, bail};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;

const SAMPLES: &str = "samples";

pub(super) fn fill(directory: &Path, known: &Known) -> Result<()> {
    make(directory)?;
    save_samples(known, directory)?;
    let (mut keys, stated, is_interactive) =
        (known.keys.clone(), &known.keys, known.is_interactive);
    let tests = if is_interactive { Vec::new() } else { samples_in(directory, known) };
    if !tests.is_empty() {
        keys += &format!("tests = [{}]\n", places(&tests, directory).join(", "));
    }
    let samples = tests.iter().map(|test| test.input.read()).collect::<Result<Vec<_>>>()?;
    let samples: Vec<&[u8]> = samples.iter().map(|bytes| &bytes[..]).collect();
    match (&known.spec, known.spec.is_none().then(|| infer(&samples, Purpose::Reading)).flatten()) {
        (Some(spec), _) => drop(create(&directory.join(SPEC), spec)?),
        (_, Some(draft)) => {
            create(&directory.join(SPEC), draft.text())?;
            keys += "# A draft from the samples: put in the statement's bounds.\n";
        }
        _ if directory.join(SPEC).is_file() => {}
        _ => {
            output::remark(&format!(
                "there are no samples of one layout here, so write {SPEC} yourself"
            ));
            keys += "# ";
        }
    }
    keys += &format!("spec = \"{SPEC}\"\n");
    keys += "# A slow solution that you trust.\n# reference = \"brute.py\"\n";
    if is_interactive {
        keys += "# The problem is interactive: write an interactor, and describe the input that it reads.\n# interactor = \"interactor.py\"\n";
    } else {
        create(&directory.join(CHECKER), BLANK_CHECKER)?;
        keys += &format!(
            "# If several outputs are right, fill in {CHECKER}.\n# checker = \"{CHECKER}\"\n"
        );
    }
    if !create(&directory.join(FILE), &keys)? && !stated.is_empty() {
        output::remark(&format!("see that it has the problem's own values:\n{stated}"));
    }
    Ok(())
}

fn samples_in(directory: &Path, known: &Known) -> Vec<GivenTest> {
    let mut found = Found::below(directory).unwrap_or_else(|error| {
        output::remark(&format!("warning: no sample is used: {error:#}"));
        Found::default()
    });
    known.statement.iter().for_each(|file| found.forget(file));
    let passed_over = given::passed_over(&found);
    found.tests.retain(|test| {
        !Path::new(&test.name).parent().is_some_and(|folder| folder.ends_with(store::FAILURES))
    });
    for warning in passed_over.into_iter().chain(given::tidied(&found.tests, false)) {
        output::remark(&format!("warning: {warning}"));
    }
    found.tests
}

fn save_samples(known: &Known, directory: &Path) -> Result<()> {
    let mut files = Vec::new();
    for (number, (input, answer)) in (1..).zip(&known.samples) {
        for (extension, text) in [("in", Some(input)), ("ans", answer.as_ref())] {
            files.extend(
                text.map(|text| (directory.join(format!("{SAMPLES}/{number}.{extension}")), text)),
            );
        }
    }
    // Samples of two problems must not mix.
    for (path, text) in &files {
        if fs::read(path).is_ok_and(|held| held != text.as_bytes()) {
            bail!(
                "{} exists and holds something else; name a new folder, as in `giftbench init b`",
                path.display()
            );
        }
    }
    if !files.is_empty() {
        make(&directory.join(SAMPLES))?;
    }
    files.iter().try_for_each(|(path, text)| create(path, text).map(drop))
}

/// The files and folders of `directory` that hold the tests, each as a TOML string.
fn places(tests: &[GivenTest], directory: &Path) -> Vec<String> {
    let place = |test: &GivenTest| {
        let file = test.files().into_iter().next()?;
        let top = file.strip_prefix(directory).ok()?.iter().next()?;
        serde_json::to_string(top.to_str()?).ok()
    };
    tests.iter().filter_map(place).collect::<BTreeSet<String>>().into_iter().collect()
}

pub(super) fn make(directory: &Path) -> Result<()> {
    fs::create_dir_all(directory).with_context(|| format!("cannot make {}", directory.display()))
}

/// Says whether the file is new.
fn create(path: &Path, text: &str) -> Result<bool> {
    let name = path.strip_prefix(".").unwrap_or(path).display();
    match File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())) {
        Ok(()) => output::remark(&format!("wrote {name}")),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            output::remark(&format!("kept {name}, which is there already"));
            return Ok(false);
        }
        Err(error) => return Err(error).context(format!("cannot write {name}")),
    }
    Ok(true)
}
