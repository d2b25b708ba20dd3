//! Turns candidates into programs, through the cache.

mod builder;
mod c_family;
mod cache;
mod checked;
mod compiler;
mod dependencies;
mod directory;
mod embedded;
mod error;
mod from_source;
mod generator;
mod go;
mod haskell;
mod javascript;
mod jvm;
mod native_server;
mod options;
mod pascal;
mod python;
mod recipe;
mod run_files;
mod rust;
mod self_test;
mod source;
mod tool;
mod toolchain;
mod traced;
mod tracing;

pub(crate) use builder::Builder;
pub(crate) use c_family::LONG_NOT_NARROWED;
pub(crate) use options::{BuildOptions, Checks, Override, Role};
pub(crate) use toolchain::Toolchain;

use super::candidate::Form;
use super::language::Language;
use super::{Cancel, Candidate, Program};
use anyhow::{Result, anyhow};
use compiler::{Compiled, Compiler, side_by_side};
use error::{BuildError, BuildResult, CompileError, catch_compile_error, or_else};
use recipe::{Recipe, words};
use source::Source;

pub(crate) enum Built {
    Ready(Box<Program>),
    CompileError(CompileError),
}

impl Builder {
    /// `Err` means that the candidate cannot be judged here, as when its toolchain is missing.
    pub(crate) fn build(&self, candidate: &Candidate, cancel: Cancel) -> Result<Built> {
        self.build_with_arguments(candidate, &[], cancel)
    }

    /// The program depends on the files among the `arguments` that it will be called with.
    pub(crate) fn build_with_arguments(
        &self,
        candidate: &Candidate,
        arguments: &[String],
        cancel: Cancel,
    ) -> Result<Built> {
        candidate.files().iter().for_each(|file| self.depend_on(file));
        match catch_compile_error(self.build_form(candidate, cancel))? {
            Ok(mut program) => {
                program.arguments = candidate.arguments();
                program.dependencies = self.dependencies(&program, candidate, arguments);
                if self.options.role == Role::Generator {
                    self.equip_generator(&mut program, candidate, cancel);
                }
                Ok(Built::Ready(Box::new(program)))
            }
            Err(error) => {
                if let (Form::Source(_, language), false) = (&candidate.form, error.is_over_limit) {
                    self.self_test(language, cancel)?;
                }
                Ok(Built::CompileError(error))
            }
        }
    }

    /// Builds the source of a program that another builder made.
    pub(crate) fn rebuild(&self, program: &Program, cancel: Cancel) -> Option<Program> {
        let built = self.build_source(Source::of(program)?, cancel).ok()?;
        Some(Program { arguments: program.arguments.clone(), ..built })
    }

    fn build_form(&self, candidate: &Candidate, cancel: Cancel) -> BuildResult<Program> {
        let (name, rules) = (&candidate.name, &self.rules);
        Ok(match &candidate.form {
            Form::Source(path, language) => {
                self.build_source(Source::read(name, path, language)?, cancel)?
            }
            Form::Directory(path) => self.build_directory(name, path, cancel)?,
            Form::Command => Program::command(candidate, rules)?,
            Form::HelperCommand(_) => Program::helper_command(candidate, rules)?,
            Form::Executable(path) => Program::executable(name, path, &[], rules)?,
            Form::Script(interpreter, path) => {
                let command = vec![which::which(interpreter)?.into(), path.into()];
                Program::new(name, command, rules, &std::fs::read(path)?)
            }
            Form::Unknown => Err(anyhow!(
                "it is neither executable nor a source file ({}); to run it some other way, use --cmd",
                Language::all_extensions()
            ))?,
        })
    }
}
