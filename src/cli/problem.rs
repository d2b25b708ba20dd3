//! The flags that name another problem than Gift.

use crate::custom::definition::{Definition, FILE, Given};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Another problem (with none of these, the problem is Gift)")]
pub(super) struct ProblemFlags {
    /// A solution that you trust, such as a brute force; it gives the answers
    #[arg(long, value_name = "PROGRAM")]
    reference: Option<String>,
    /// Prints one input (repeatable). It gets the seed as {seed} or as its last argument, and
    /// {1..50} becomes a number in that range
    #[arg(long, value_name = "'PROGRAM [ARG...]'")]
    generator: Vec<String>,
    /// Judges an output, as testlib's do: given INPUT OUTPUT ANSWER, it exits with 0 if that is right
    #[arg(long, value_name = "PROGRAM")]
    checker: Option<String>,
    /// Reads an input, and exits with 0 or 42 if it is valid
    #[arg(long, value_name = "PROGRAM")]
    validator: Option<String>,
    /// The absolute or relative error that a number may have, such as 1e-6
    #[arg(long, value_name = "ERROR", value_parser = crate::units::tolerance)]
    tolerance: Option<f64>,
    /// Take upper and lower case for the same
    #[arg(long)]
    ignore_case: bool,
    /// A folder with a giftbench.toml [default: the current one, if it has one]
    #[arg(long, value_name = "DIR")]
    problem: Option<PathBuf>,
}

impl ProblemFlags {
    pub(super) fn file(&self) -> Option<PathBuf> {
        match &self.problem {
            Some(path) if path.is_file() => Some(path.clone()),
            Some(directory) => Some(directory.join(FILE)),
            None => Some(PathBuf::from(FILE)).filter(|file| file.exists()),
        }
    }

    /// `None` for Gift.
    pub(super) fn definition(&self) -> Result<Option<Definition>> {
        let given = |text: &String| Given { text: text.clone(), directory: PathBuf::new() };
        let flags = Definition {
            generators: self.generator.iter().map(given).collect(),
            validator: self.validator.as_ref().map(given),
            reference: self.reference.as_ref().map(given),
            checker: self.checker.as_ref().map(given),
            tolerance: self.tolerance,
            ignore_case: self.ignore_case,
            ..Definition::default()
        };
        Ok(match self.file() {
            Some(file) => Some(Definition::read(&file)?.under(flags)),
            None => (!self.words().is_empty()).then_some(flags),
        })
    }

    /// As they would be typed again.
    pub(super) fn words(&self) -> Vec<String> {
        let values = [
            ("--problem", self.problem.as_ref().map(|path| path.display().to_string())),
            ("--reference", self.reference.clone()),
            ("--checker", self.checker.clone()),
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
