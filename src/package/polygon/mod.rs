//! An unpacked Polygon package. Its binaries are for Windows, so all is built from source.

mod elements;
mod source;
mod testset;
mod xml;

use super::declaration::{AC, ANY, Declaration, MLE, RTE, Requirement, TLE, WA};
use super::model::{Package, PackageTest, Submission};
use crate::custom::config::read_text;
use crate::runner::FileIo;
use crate::units;
use anyhow::{Context, Result};
use roxmltree::Node;
use source::program;
use xml::{all, child, value};

pub(super) const MANIFEST: &str = "problem.xml";

pub(super) fn read(package: &mut Package) -> Result<Vec<PackageTest>> {
    let path = package.contents.root.join(MANIFEST);
    let text = read_text(&path)?;
    let mut read = || {
        let document = xml::parse(&text)?;
        let root = document.root_element();
        elements::refuse_unsupported(root)?;
        package
            .warnings
            .extend(elements::unknown(root).iter().map(|it| format!("{}: {it}", path.display())));
        read_problem(package, root)
    };
    read().with_context(|| path.display().to_string())
}

fn read_problem(package: &mut Package, root: Node) -> Result<Vec<PackageTest>> {
    let (judging, assets) = (child(root, "judging")?, child(root, "assets")?);
    let set = all(judging, "testset").find(|set| set.attribute("name") == Some("tests"));
    let set = set.map_or_else(|| child(judging, "testset"), Ok)?;
    for other in all(judging, "testset").filter(|other| *other != set) {
        let name = other.attribute("name").unwrap_or_default();
        package.warnings.push(format!("the test set {name} is not run"));
    }
    let mut programs =
        |name| all(assets, name).map(|node| program(package, node)).collect::<Result<Vec<_>>>();
    let (validators, checkers, mut interactors) =
        (programs("validator")?, programs("checker")?, programs("interactor")?);
    let time = |text: &str| units::time_limit(&format!("{text}ms")).ok();
    let memory = |text: &str| text.parse().ok().filter(|it| (1 << 20..=1 << 40).contains(it));
    let definition = &mut package.definition;
    definition.time_limit = Some(value(child(set, "time-limit")?, time)?);
    definition.memory_limit = Some(value(child(set, "memory-limit")?, memory)?);
    definition.files = file_io(judging);
    (definition.validators, definition.checkers, definition.interactor) =
        (validators, checkers, interactors.pop());

    for node in all(assets, "solution") {
        let tag = node.attribute("tag").unwrap_or_default();
        if tag != "do-not-run" {
            let (program, mut declaration) = (program(package, node)?, declaration(tag));
            if all(node, "extra-tag").next().is_some() {
                package.warnings.push(format!(
                    "extra-tags are not supported, so {} is held to no verdict",
                    program.name
                ));
                declaration = Declaration::new("extra-tags", None);
            }
            package.submissions.push(Submission { program, declaration });
        }
    }
    testset::read(package, set)
}

fn file_io(judging: Node) -> Option<FileIo> {
    let is_file = |file: &&str| !file.is_empty() && !file.contains('/') && !file.starts_with("std");
    let [input, output] =
        ["input-file", "output-file"].map(|key| judging.attribute(key).filter(is_file));
    input.or(output).map(|_| FileIo::Named {
        input: input.unwrap_or("input.txt").to_owned(),
        output: output.unwrap_or("output.txt").to_owned(),
    })
}

fn declaration(tag: &str) -> Declaration {
    let requirement = match tag {
        "main" | "accepted" => Some(Requirement::new(&[AC], ANY)),
        "rejected" => Some(Requirement::new(ANY, &[WA, TLE, RTE])),
        "wrong-answer" | "presentation-error" => Some(Requirement::new(&[AC, WA], &[WA])),
        "time-limit-exceeded" => Some(Requirement::new(&[AC, TLE], &[TLE])),
        "time-limit-exceeded-or-accepted" => Some(Requirement::new(&[AC, TLE], ANY)),
        "time-limit-exceeded-or-memory-limit-exceeded" => {
            Some(Requirement::new(&[AC, TLE, MLE], &[TLE, MLE]))
        }
        "memory-limit-exceeded" => Some(Requirement::new(&[AC, MLE], &[MLE])),
        _ => None,
    };
    Declaration { is_model: tag == "main", ..Declaration::new(tag, requirement) }
}
