//! The flags that name another problem than Gift.

#![allow(rustdoc::broken_intra_doc_links, reason = "the brackets are in the text of --help")]

use super::options::FIRST;
use super::statement::Stated;
use super::values::flag;
use crate::custom::Description;
use crate::custom::config::{self, Config, ConfigValue};
use crate::package::{self, Package};
use anyhow::{Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args)]
#[command(next_help_heading = "More about your problem")]
pub(super) struct SpecFlags {
    /// The problem's page, which gives the samples, the limits and the input's description
    ///
    /// It is the text as copied from a browser, or a file of HTML, Markdown or LaTeX.
    #[arg(long, value_name = "FILE", help_heading = FIRST, display_order = 1)]
    statement: Option<ConfigValue>,
    /// A description of the input
    ///
    /// It is a file, or a text such as 'n; a[n]; where; 1 <= n <= 2e5; 1 <= a <= 1e9'
    #[arg(long, value_name = "FILE|TEXT", allow_hyphen_values = true, help_heading = FIRST, display_order = 1)]
    spec: Option<ConfigValue>,
    /// The inputs that the reference can do, such as 'n <= 10' [default: found by trying]
    #[arg(long, value_name = "CONSTRAINTS", allow_hyphen_values = true)]
    reference_up_to: Option<String>,
    /// A folder with a giftbench.toml, or an ICPC or Polygon package
    ///
    /// [default: the current folder, if it has a giftbench.toml]
    #[arg(long, value_name = "DIR")]
    problem: Option<PathBuf>,
}

impl SpecFlags {
    /// The `giftbench.toml` or the package's manifest that defines the problem.
    fn file(&self) -> Option<PathBuf> {
        match &self.problem {
            Some(path) if path.is_file() => Some(path.clone()),
            Some(folder) => {
                let names = [config::FILE].into_iter().chain(package::MANIFESTS);
                let file = names.map(|name| folder.join(name)).find(|file| file.exists());
                file.or_else(|| Some(folder.join(config::FILE)))
            }
            None => Some(PathBuf::from(config::FILE)).filter(|file| file.exists()),
        }
    }

    /// Joins these flags with the `others`, and then with `giftbench.toml`. A package is read too.
    fn read(&self, others: Config) -> Result<(Config, Option<Package>)> {
        let (spec, reference_up_to) = (self.spec.clone(), self.reference_up_to.clone());
        let flags = Config { statement: self.statement.clone(), spec, reference_up_to, ..others };
        match self.file() {
            Some(file) if !file.exists() && file.parent().is_some_and(Path::is_dir) => bail!(
                "cannot read {}, and there is no problem.yaml or problem.xml beside it",
                file.display()
            ),
            Some(file) if package::is_manifest(&file) => {
                ensure!(
                    flags.statement.is_none(),
                    "a package has its own tests and limits; leave out --statement"
                );
                package::read(&file, &flags).map(|package| (flags, Some(package)))
            }
            Some(file) => {
                let mut saved = Config::read(&file)?;
                // As a flag wins over the file, so does a statement's description.
                saved.spec.take_if(|_| flags.statement.is_some());
                Ok((flags.or(saved), None))
            }
            None => Ok((flags, None)),
        }
    }

    /// The description that the user wrote, or `None` for Gift.
    pub(super) fn description(&self) -> Result<Option<Description>> {
        let mut config = self.read(Config::default())?.0;
        if let Some(file) = config.statement_file().filter(|_| config.spec.is_none()) {
            config = Stated::open(&file, &config.tests)?.complete(config, None)?;
        }
        match (config.description()?, self.file()) {
            (None, Some(file)) => bail!(
                "{} has no description of the input; add one with the key spec, or with --spec",
                file.display()
            ),
            (description, _) => Ok(description),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "More about your problem")]
pub(super) struct ProblemFlags {
    /// A solution that you trust, such as a brute force
    ///
    /// It gives the answers. Without this or one of the next flags, the solution is tested as one
    /// of Gift.
    #[arg(long, value_name = "PROGRAM", help_heading = FIRST, display_order = 0)]
    reference: Option<ConfigValue>,
    /// Or a program that prints one input (repeatable)
    ///
    /// It gets the seed as {seed}, or else as its last argument and on stdin. {1..50} becomes a
    /// number in that range.
    #[arg(long, value_name = "'PROGRAM [ARG...]'", help_heading = FIRST, display_order = 2)]
    generator: Vec<ConfigValue>,
    /// A program that judges an output, where several are right
    ///
    /// It gets the files INPUT OUTPUT ANSWER, and exits with 0 if OUTPUT is right and with 1 if not.
    #[arg(long, value_name = "PROGRAM", help_heading = FIRST, display_order = 3)]
    checker: Option<ConfigValue>,
    /// The program that talks to the solution of an interactive problem
    ///
    /// As in testlib, it gets the files INPUT OUTPUT [ANSWER], and exits as a checker does.
    #[arg(long, value_name = "PROGRAM")]
    interactor: Option<ConfigValue>,
    /// Reads an input, and exits with 0 or 42 if it is valid
    #[arg(long, value_name = "PROGRAM")]
    validator: Option<ConfigValue>,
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

    pub(super) fn package_folder(&self) -> Option<PathBuf> {
        let manifest = self.file().filter(|file| package::is_manifest(file))?;
        std::path::absolute(manifest).ok()?.parent()?.canonicalize().ok()
    }

    /// Whether the flags or a `giftbench.toml` name a problem.
    pub(super) fn name_a_problem(&self) -> bool {
        self.file().is_some() || !self.words().is_empty()
    }

    pub(super) fn read(&self, time_limit: Option<Duration>) -> Result<(Config, Option<Package>)> {
        self.described.read(Config {
            generator: self.generator.clone(),
            validator: self.validator.clone(),
            reference: self.reference.clone(),
            checker: self.checker.clone(),
            interactor: self.interactor.clone(),
            tolerance: self.tolerance,
            ignore_case: self.ignore_case,
            time_limit,
            ..Config::default()
        })
    }

    /// The flags as they would be typed again.
    pub(super) fn words(&self) -> Vec<String> {
        let text = |value: &ConfigValue| value.text.clone();
        let flags = [
            flag("--problem", self.described.problem.iter().map(|path| path.display())),
            flag("--statement", self.described.statement.iter().map(text)),
            flag("--spec", self.described.spec.iter().map(text)),
            flag("--reference-up-to", &self.described.reference_up_to),
            flag("--reference", self.reference.iter().map(text)),
            flag("--checker", self.checker.iter().map(text)),
            flag("--interactor", self.interactor.iter().map(text)),
            flag("--validator", self.validator.iter().map(text)),
            flag("--tolerance", self.tolerance.map(|tolerance| format!("{tolerance:e}"))),
            flag("--generator", self.generator.iter().map(text)),
            Vec::from_iter(self.ignore_case.then(|| "--ignore-case".to_owned())),
        ];
        flags.concat()
    }
}
