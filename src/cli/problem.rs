//! The flags that name another problem than Gift.

use super::options::FIRST;
use crate::custom::definition::{Definition, FILE, Given};
use crate::custom::description::Description;
use crate::custom::package::MARKS;
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "More about your problem")]
pub(super) struct SpecFlags {
    /// A description of the input, such as 'n; a[n]; where; 1 <= n <= 2e5; 1 <= a <= 1e9'
    #[arg(long, value_name = "FILE|TEXT", allow_hyphen_values = true, help_heading = FIRST, display_order = 1)]
    spec: Option<String>,
    /// The inputs that the reference can do, such as 'n <= 10' [default: found by trying]
    #[arg(long, value_name = "CONSTRAINTS", allow_hyphen_values = true)]
    reference_up_to: Option<String>,
    /// A folder with a giftbench.toml, or an ICPC or Polygon package [default: the current folder,
    /// if it has a giftbench.toml]
    #[arg(long, value_name = "DIR")]
    problem: Option<PathBuf>,
}

impl SpecFlags {
    fn file(&self) -> Option<PathBuf> {
        match &self.problem {
            Some(path) if path.is_file() => Some(path.clone()),
            Some(directory) => {
                let mut files = [FILE].into_iter().chain(MARKS).map(|name| directory.join(name));
                Some(files.find(|file| file.exists()).unwrap_or_else(|| directory.join(FILE)))
            }
            None => Some(PathBuf::from(FILE)).filter(|file| file.exists()),
        }
    }

    /// With these flags, and then the file, for whatever `others` leaves open.
    fn definition(&self, others: Definition) -> Result<Definition> {
        let flags = Definition {
            spec: self.spec.as_deref().map(given),
            reference_up_to: self.reference_up_to.clone(),
            ..others
        };
        Ok(match self.file() {
            Some(file) if !file.exists() && file.parent().is_some_and(Path::is_dir) => bail!(
                "cannot read {}, and there is no problem.yaml or problem.xml beside it",
                file.display()
            ),
            Some(file) => Definition::read(&file)?.under(flags),
            None => flags,
        })
    }

    /// `None` for Gift.
    pub(super) fn description(&self) -> Result<Option<Description>> {
        let description = Description::of(&Definition {
            package: None,
            ..self.definition(Definition::default())?
        })?;
        if let (None, Some(file)) = (&description, self.file()) {
            bail!(
                "{} has no description of the input; add one with the key spec, or with --spec",
                file.display()
            );
        }
        Ok(description)
    }
}

fn given(text: &str) -> Given {
    Given { text: text.to_owned(), directory: PathBuf::new() }
}

#[derive(clap::Args)]
#[command(next_help_heading = "More about your problem")]
pub(super) struct ProblemFlags {
    /// A solution that you trust, such as a brute force; it gives the answers. Without this or
    /// one of the next flags, the solution is tested as one of Gift
    #[arg(long, value_name = "PROGRAM", help_heading = FIRST, display_order = 0)]
    reference: Option<String>,
    /// Or a program that prints one input (repeatable). It gets the seed as {seed} or as its last argument, and
    /// {1..50} becomes a number in that range
    #[arg(long, value_name = "'PROGRAM [ARG...]'", help_heading = FIRST, display_order = 2)]
    generator: Vec<String>,
    /// Where several outputs are right: a program that gets the files INPUT OUTPUT ANSWER, and exits with 0 if OUTPUT is right and with 1 if not
    #[arg(long, value_name = "PROGRAM", help_heading = FIRST, display_order = 3)]
    checker: Option<String>,
    /// For an interactive problem: the program that talks to the solution, as in testlib. It gets the files INPUT OUTPUT [ANSWER], and exits as a checker does
    #[arg(long, value_name = "PROGRAM")]
    interactor: Option<String>,
    /// Reads an input, and exits with 0 or 42 if it is valid
    #[arg(long, value_name = "PROGRAM")]
    validator: Option<String>,
    /// The absolute or relative error that a number may have, such as 1e-6
    #[arg(long, value_name = "ERROR", value_parser = crate::units::tolerance)]
    tolerance: Option<f64>,
    /// Accept "yes" where the answer is "YES"
    #[arg(long)]
    ignore_case: bool,
    #[command(flatten)]
    described: SpecFlags,
}

impl ProblemFlags {
    pub(super) fn file(&self) -> Option<PathBuf> {
        self.described.file()
    }

    /// The folder of the package that is named, if one is.
    pub(super) fn package(&self) -> Option<PathBuf> {
        let mark = self.file().filter(|file| MARKS.iter().any(|mark| file.ends_with(mark)))?;
        std::path::absolute(mark).ok()?.parent()?.canonicalize().ok()
    }

    /// `None` for Gift.
    pub(super) fn definition(&self) -> Result<Option<Definition>> {
        let flags = Definition {
            generators: self.generator.iter().map(|text| given(text)).collect(),
            validator: self.validator.as_deref().map(given),
            reference: self.reference.as_deref().map(given),
            checker: self.checker.as_deref().map(given),
            interactor: self.interactor.as_deref().map(given),
            tolerance: self.tolerance,
            ignore_case: self.ignore_case,
            ..Definition::default()
        };
        let is_named = self.file().is_some() || !self.words().is_empty();
        is_named.then(|| self.described.definition(flags)).transpose()
    }

    /// As they would be typed again.
    pub(super) fn words(&self) -> Vec<String> {
        let values = [
            ("--problem", self.described.problem.as_ref().map(|path| path.display().to_string())),
            ("--spec", self.described.spec.clone()),
            ("--reference-up-to", self.described.reference_up_to.clone()),
            ("--reference", self.reference.clone()),
            ("--checker", self.checker.clone()),
            ("--interactor", self.interactor.clone()),
            ("--validator", self.validator.clone()),
            ("--tolerance", self.tolerance.map(|tolerance| format!("{tolerance:e}"))),
        ];
        let generators = self.generator.iter().map(|text| ("--generator", Some(text.clone())));
        let pairs = values
            .into_iter()
            .chain(generators)
            .filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
        pairs.flatten().chain(self.ignore_case.then(|| "--ignore-case".to_owned())).collect()
    }
}
