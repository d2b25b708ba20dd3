//! Programs that are directories: with `build` and `run` scripts, or with sources in one language.

use super::tool::Tool;
use super::{Builder, Built};
use crate::runner::candidate::entries;
use crate::runner::language::{Language, Style};
use crate::runner::program::digest;
use crate::runner::{Cancel, Program};
use anyhow::{Result, bail, ensure};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

const MOST_FILES: usize = 2_000;

impl Builder {
    pub(super) fn build_directory(
        &self,
        name: &str,
        directory: &Path,
        cancel: Cancel,
    ) -> Result<Built> {
        if ["build", "run"].iter().any(|script| directory.join(script).is_file()) {
            return self.build_by_script(name, directory, cancel);
        }
        let sources: Vec<(PathBuf, &'static Language)> = entries(directory)?
            .into_iter()
            .filter_map(|file| Language::of(&file).map(|(language, _)| (file, language)))
            .collect();
        // C++ can hold C, as programs that mix them expect.
        let Some(&(_, language)) = sources.iter().max_by_key(|(_, language)| language.id == "cpp")
        else {
            bail!(
                "it holds no source file ({}), and no `build` or `run` script",
                Language::all_extensions()
            );
        };
        ensure!(
            sources.iter().all(|(_, other)| other.style == language.style),
            "its files are in several languages"
        );
        let entry = if language.style == Style::CFamily && sources.len() > 1 {
            self.including_all(sources.iter().map(|(file, _)| file), language)?
        } else {
            let rank = |(file, _): &&(PathBuf, &Language)| {
                let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
                (
                    stem != "__main__",
                    stem != "main",
                    !fs::read_to_string(file).is_ok_and(|text| text.contains("main")),
                )
            };
            sources.iter().min_by_key(rank).unwrap_or(&sources[0]).0.clone()
        };
        self.build_source(name, &entry, language, cancel)
    }

    /// One source that includes them all, except those that another includes itself.
    fn including_all<'a>(
        &self,
        files: impl Iterator<Item = &'a PathBuf> + Clone,
        language: &Language,
    ) -> Result<PathBuf> {
        let code: String = files.clone().flat_map(fs::read_to_string).collect();
        let mut text = String::new();
        for file in files.filter(|file| {
            !code.contains(&format!("include {:?}", file.file_name().unwrap_or_default()))
        }) {
            let path = std::path::absolute(file)?.display().to_string();
            ensure!(!path.contains(['"', '\n']), "{path:?} cannot be named in an #include");
            text += &format!("#include \"{path}\"\n");
        }
        let shelf = format!("joined-{}", digest(text.as_bytes()));
        let name = format!("all.{}", language.extensions[0]);
        self.cache.once((&shelf, &name), |draft| Ok(fs::write(draft.path().join(&name), text)?))
    }

    /// In a copy, which is kept for as long as the files stay the same.
    fn build_by_script(&self, name: &str, directory: &Path, cancel: Cancel) -> Result<Built> {
        let (mut files, mut pending) = (Vec::new(), vec![directory.to_owned()]);
        while let Some(path) = pending.pop() {
            ensure!(
                files.len() + pending.len() < MOST_FILES,
                "it has more than {MOST_FILES} files"
            );
            if path.is_dir() {
                pending.extend(entries(&path)?);
            } else if path.is_file() {
                files.push((path.strip_prefix(directory)?.to_owned(), fs::read(&path)?));
            }
        }
        let hashes: Vec<_> =
            files.iter().map(|(path, bytes)| (path, blake3::hash(bytes))).collect();
        let identity = format!("{hashes:?}");
        let shelf = format!("script-{}", digest(identity.as_bytes()));
        let built = self.cache.once((&shelf, "built"), |draft| {
            let copy = draft.path().join("built");
            for (path, bytes) in &files {
                fs::create_dir_all(copy.join(path).parent().unwrap_or(&copy))?;
                fs::write(copy.join(path), bytes)?;
                fs::set_permissions(copy.join(path), fs::Permissions::from_mode(0o700))?;
            }
            if copy.join("build").is_file() {
                let mut tool = Tool::new(vec![copy.join("build").into()]);
                (tool.directory, tool.time, tool.is_confined) =
                    (copy.clone(), self.options.time, self.rules.sandbox);
                tool.run(cancel)?.require()?;
            }
            ensure!(copy.join("run").is_file(), "its `build` script left no file `run`");
            Ok(())
        });
        let built = match built {
            Ok(built) => built,
            Err(error) => return Ok(Built::Refused(error.downcast()?)),
        };
        Ok(Built::Ready(Box::new(Program::new(
            name,
            vec![built.join("run").into()],
            &self.rules,
            identity.as_bytes(),
        ))))
    }
}
