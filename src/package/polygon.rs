//! An unpacked Polygon package. Its binaries are for Windows, so all is built from source.

use super::contents::Contents;
use super::declaration::{AC, ANY, Declaration, MLE, RTE, Requirement, TLE, WA};
use super::model::{Package, Submission};
use crate::custom::config::read_text;
use crate::custom::definition::{Definition, GeneratorCall, ProgramSource, TestGroup};
use crate::problem::given::{GivenTest, Stored};
use crate::runner::FileIo;
use crate::units;
use anyhow::{Context, Result, anyhow, bail, ensure};
use roxmltree::{Document, Node};
use std::path::{Path, PathBuf};

pub(super) const MANIFEST: &str = "problem.xml";
/// The parser recurses, so deeper documents are refused before it sees them.
const MOST_DEPTH: i32 = 100;

struct Reader<'a>(&'a Contents);

pub(super) fn read(contents: &Contents) -> Result<Package> {
    let path = contents.root.join(MANIFEST);
    let read = |text: &str| {
        ensure!(depth(text) < MOST_DEPTH, "its elements nest more than {MOST_DEPTH} deep");
        // A DTD is refused, and with it every entity that could expand.
        let document = Document::parse(text).map_err(|error| {
            anyhow!("line {}, column {}: {error}", error.pos().row, error.pos().col)
        })?;
        Reader(contents).package(document.root_element())
    };
    read(&read_text(&path)?).with_context(|| path.display().to_string())
}

fn depth(text: &str) -> i32 {
    let depths = text.split('<').scan(0, |depth, tag| {
        let opens = tag.split('>').next().is_some_and(|inside| !inside.ends_with(['/', '?', '-']));
        *depth += if tag.starts_with('/') { -1 } else { i32::from(opens) };
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

fn all<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |node| node.has_tag_name(name))
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Result<Node<'a, 'a>> {
    let missing = || format!("{}: <{}> has no <{name}>", place(node), node.tag_name().name());
    node.children().find(|node| node.has_tag_name(name)).with_context(missing)
}

fn place(node: Node) -> String {
    let position = node.document().text_pos_at(node.range().start);
    format!("line {}, column {}", position.row, position.col)
}

fn value<T>(node: Node, parse: impl Fn(&str) -> Option<T>) -> Result<T> {
    let (name, text) = (node.tag_name().name(), node.text().unwrap_or_default().trim());
    parse(text).with_context(|| format!("{}: <{name}> cannot be {text:?}", place(node)))
}

impl Reader<'_> {
    fn package(&self, root: Node) -> Result<Package> {
        let (judging, assets) = (child(root, "judging")?, child(root, "assets")?);
        if judging.attribute("run-count").is_some_and(|count| count != "1") {
            bail!(
                "{}: problems that run a solution more than once are not supported",
                place(judging)
            );
        }
        let set = all(judging, "testset").find(|set| set.attribute("name") == Some("tests"));
        let set = set.map_or_else(|| child(judging, "testset"), Ok)?;
        let time = |text: &str| units::time_limit(&format!("{text}ms")).ok();
        let memory = |text: &str| text.parse().ok().filter(|it| (1 << 20..=1 << 40).contains(it));
        let programs =
            |name| all(assets, name).map(|node| self.program(node)).collect::<Result<Vec<_>>>();
        let definition = Definition {
            time_limit: Some(value(child(set, "time-limit")?, time)?),
            memory_limit: Some(value(child(set, "memory-limit")?, memory)?),
            files: file_io(judging),
            validators: programs("validator")?,
            checkers: programs("checker")?,
            interactor: programs("interactor")?.pop(),
            ..Definition::default()
        };
        let mut package = Package { definition, ..Package::default() };
        for node in all(assets, "solution") {
            let tag = node.attribute("tag").unwrap_or_default();
            if tag != "do-not-run" {
                let (program, declaration) = (self.program(node)?, declaration(tag));
                package.submissions.push(Submission { program, declaration });
            }
        }
        for (number, node) in (1..).zip(all(set, "test")) {
            self.add_test(&mut package.definition, set, number, node)?;
        }
        if all(set, "test").any(|test| test.has_attribute("points")) {
            package.warnings.push("scores and groups are not supported: a solution passes only if it passes every test".to_owned());
        }
        for other in all(judging, "testset").filter(|other| *other != set) {
            let name = other.attribute("name").unwrap_or_default();
            package.warnings.push(format!("the test set {name} is not run"));
        }
        Ok(package)
    }

    fn program(&self, node: Node) -> Result<ProgramSource> {
        let source = child(node, "source")?;
        let path = self.0.resolve(source.attribute("path").unwrap_or_default());
        let path = path.with_context(|| place(source))?;
        ensure!(path.is_file(), "{}: there is no file {}", place(source), path.display());
        let mut program = self.0.program(&path);
        if let Some("python.2" | "python.pypy2") = source.attribute("type") {
            program.unavailable = Some("it is in Python 2".to_owned());
        }
        Ok(program)
    }

    /// The file of one test, by a pattern such as `tests/%02d`.
    fn numbered(&self, pattern: Node, number: usize) -> Result<PathBuf> {
        let filled = pattern.text().and_then(|text| {
            let (start, rest) = text.trim().split_once('%')?;
            let (width, end) = rest.split_once('d')?;
            let width = usize::from(width.parse::<u8>().unwrap_or(0));
            Some(format!("{start}{number:0width$}{end}"))
        });
        let filled = filled.context("expected a pattern such as tests/%02d");
        filled.and_then(|path| self.0.resolve(path)).with_context(|| place(pattern))
    }

    fn add_test(&self, to: &mut Definition, set: Node, number: usize, test: Node) -> Result<()> {
        let path = self.numbered(child(set, "input-path-pattern")?, number)?;
        let answer = child(set, "answer-path-pattern").ok().map(|it| self.numbered(it, number));
        let answer = answer.transpose()?.filter(|path| path.is_file()).map(Stored::File);
        let (name, generated) = (path.display().to_string(), self.generated(to, test)?);
        let Some(input) = path.is_file().then_some(Stored::File(path)).or(generated) else {
            bail!("{}: there is no file {name}, and no generator for it", place(test));
        };
        to.add_test(GivenTest { name, input, answer }, TestGroup::default());
        Ok(())
    }

    /// Adds the generator of a test's command, if it has one, and returns the input that it makes.
    fn generated(&self, definition: &mut Definition, test: Node) -> Result<Option<Stored>> {
        let Some(command) = test.attribute("cmd") else { return Ok(None) };
        let (name, arguments) = command.split_once(' ').unwrap_or((command, ""));
        let is_named = |node: &Node| {
            let path = child(*node, "source").ok().and_then(|source| source.attribute("path"));
            path.and_then(|path| Path::new(path).file_stem()).is_some_and(|stem| stem == name)
        };
        let mut executables = all(test.document().root_element(), "executable");
        let Some(node) = executables.find(is_named) else { return Ok(None) };
        let generator = definition.add_generator(self.program(node)?);
        let arguments = shell_words::split(arguments).with_context(|| place(test))?;
        let file = test.attribute("from-file");
        if file.is_none() {
            // testlib seeds itself from all the arguments, so one more makes another input.
            let arguments = [&arguments[..], &["{seed}".to_owned()]].concat();
            definition.seeded_calls.push(GeneratorCall { generator, arguments });
        }
        let file = file.filter(|file| !file.contains('/')).unwrap_or_default().to_owned();
        Ok(Some(Stored::Generated { generator, arguments, file }))
    }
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
