//! `giftbench init`.

mod listen;

use super::{Status, output};
use crate::custom::config::FILE;
use crate::problem::given::{GivenTest, Stored};
use crate::record::store;
use crate::spec::{Purpose, infer};
use crate::units;
use anyhow::{Context, Result, bail};
use listen::Posted;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

const SPEC: &str = "input.spec";
const SAMPLES: &str = "samples";

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  giftbench init .\n  giftbench init problem-a --listen")]
pub(super) struct Arguments {
    /// Where the samples are, and where to write; no file there is replaced
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// First wait for one problem from the browser extension Competitive Companion
    #[arg(long)]
    listen: bool,
    /// The port on 127.0.0.1; 0 takes any that is free
    #[arg(long, default_value = "10043", requires = "listen")]
    port: u16,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let directory = &arguments.directory;
    fs::create_dir_all(directory)
        .with_context(|| format!("cannot make {}", directory.display()))?;
    let posted = arguments.listen.then(|| listen::wait(arguments.port)).transpose()?;
    let mut keys = posted.as_ref().map_or(Ok(String::new()), |posted| save(posted, directory))?;

    let mut tests = GivenTest::at(directory).unwrap_or_default();
    tests.retain(|test| {
        !Path::new(&test.name).parent().is_some_and(|folder| folder.ends_with(store::FAILURES))
    });
    let is_interactive = posted.is_some_and(|posted| posted.interactive);
    if is_interactive {
        keys += "# The problem is interactive: write an interactor, and describe the input that it reads.\n# interactor = \"interactor.py\"\n";
    } else if !tests.is_empty() {
        keys += &format!("tests = [{}]\n", places(&tests, directory).join(", "));
    }
    let inputs = tests.iter().filter(|_| !is_interactive).map(|test| test.input.read());
    let samples = inputs.collect::<Result<Vec<_>>>()?;
    match infer(&samples.iter().map(|bytes| &bytes[..]).collect::<Vec<&[u8]>>(), Purpose::Reading) {
        Some(spec) => {
            create(&directory.join(SPEC), spec.text())?;
            keys += "# A draft from the samples: put in the statement's bounds.\n";
        }
        None => {
            output::remark(&format!(
                "there are no samples of one layout here, so write {SPEC} yourself"
            ));
            keys += "# ";
        }
    }
    keys += &format!("spec = \"{SPEC}\"\n");
    keys += "# A slow solution that you trust.\n# reference = \"brute.py\"\n";
    create(&directory.join(FILE), &keys)?;
    output::remark(&format!(
        "next: correct {SPEC}, name your reference in {FILE}, and run `giftbench stress sol.cpp` in that folder"
    ));
    Ok(Status::Agreed)
}

/// Saves the samples, and returns the keys for the limits.
fn save(posted: &Posted, directory: &Path) -> Result<String> {
    output::remark(&format!("received {:?}", posted.name.chars().take(100).collect::<String>()));
    let mut files = Vec::new();
    for (number, sample) in (1..).zip(&posted.tests) {
        for (extension, text) in [("in", &sample.input), ("ans", &sample.output)] {
            files.push((directory.join(format!("{SAMPLES}/{number}.{extension}")), text));
        }
    }
    // Samples of two problems must not mix.
    for (path, text) in &files {
        if fs::read(path).is_ok_and(|held| held != text.as_bytes()) {
            bail!("{} exists and holds something else; name a new directory", path.display());
        }
    }
    fs::create_dir_all(directory.join(SAMPLES))?;
    files.iter().try_for_each(|(path, text)| create(path, text))?;
    let time = posted.milliseconds.map(|limit| format!("{}s", limit / 1e3));
    let memory = posted.megabytes.map(|limit| format!("{limit}M"));
    let keys = [
        ("time-limit", time.filter(|text| units::time_limit(text).is_ok())),
        ("memory-limit", memory.filter(|text| units::bytes(text).is_ok())),
    ];
    Ok(keys
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{key} = \"{}\"\n", value?)))
        .collect())
}

/// The files and folders of `directory` that hold the tests, each as a TOML string.
fn places(tests: &[GivenTest], directory: &Path) -> Vec<String> {
    let place = |test: &GivenTest| {
        let file = match test.input {
            Stored::File(_) => &test.name,
            _ => test.name.rsplit_once('#')?.0,
        };
        let top = Path::new(file).strip_prefix(directory).ok()?.iter().next()?;
        serde_json::to_string(top.to_str()?).ok()
    };
    tests.iter().filter_map(place).collect::<BTreeSet<String>>().into_iter().collect()
}

fn create(path: &Path, text: &str) -> Result<()> {
    let name = path.display();
    match File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())) {
        Ok(()) => output::remark(&format!("wrote {name}")),
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            output::remark(&format!("kept {name}, which is there already"))
        }
        Err(error) => return Err(error).context(format!("cannot write {name}")),
    }
    Ok(())
}
