//! An unpacked Polygon package. Its binaries are for Windows, so all is built from source.

use super::contents::Contents;
use super::declaration::{AC, ANY, Declaration, Demand, MLE, RTE, TLE, WA};
use super::{Flags, Package, Submission, Tool};
use crate::custom::definition::text_of;
use crate::problem::given::{GivenTest, Stored};
use crate::runner::FileIo;
use crate::units;
use anyhow::{Context, Result, anyhow, ensure};
use roxmltree::{Document, Node};
use std::path::PathBuf;

struct Reader<'a> {
    contents: &'a Contents,
    document: &'a Document<'a>,
}

pub(super) fn read(contents: &Contents) -> Result<Package> {
    let path = contents.root.join("problem.xml");
    // A DTD is refused, and with it every entity that could expand.
    let read = |text: &str| {
        let depth = text.split('<').scan(0_i32, |depth, tag| {
            *depth += if tag.starts_with('/') {
                -1
            } else {
                i32::from(
                    tag.split('>').next().is_some_and(|inside| !inside.ends_with(['/', '?', '-'])),
                )
            };
            Some(*depth)
        });
        ensure!(depth.max() < Some(100), "its elements nest more than 100 deep");
        let document = Document::parse(text).map_err(|error| {
            anyhow!("line {}, column {}: {error}", error.pos().row, error.pos().col)
        })?;
        Reader { contents, document: &document }.package()
    };
    read(&text_of(&path)?).with_context(|| path.display().to_string())
}

fn all<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |node| node.has_tag_name(name))
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|node| node.has_tag_name(name))
}

impl<'a> Reader<'a> {
    fn at<T>(&self, node: Node, result: Result<T>) -> Result<T> {
        result.with_context(|| {
            let place = self.document.text_pos_at(node.range().start);
            format!("line {}, column {}", place.row, place.col)
        })
    }

    fn need(&self, node: Node<'a, 'a>, name: &str) -> Result<Node<'a, 'a>> {
        self.at(
            node,
            child(node, name)
                .with_context(|| format!("<{}> has no <{name}>", node.tag_name().name())),
        )
    }

    fn amount<T>(
        &self,
        node: Node,
        unit: &str,
        parse: impl Fn(&str) -> Result<T, &'static str>,
    ) -> Result<T> {
        let text = node.text().unwrap_or_default().trim();
        self.at(
            node,
            parse(&format!("{text}{unit}"))
                .map_err(|_| anyhow!("<{}> cannot be {text:?}", node.tag_name().name())),
        )
    }

    fn tool(&self, node: Node<'a, 'a>) -> Result<Tool> {
        let source = self.need(node, "source")?;
        let path =
            self.at(source, self.contents.named(source.attribute("path").unwrap_or_default()))?;
        self.at(
            source,
            path.is_file()
                .then_some(())
                .with_context(|| format!("there is no file {}", path.display())),
        )?;
        let mut tool = self.contents.tool(&path);
        if source.attribute("type").is_some_and(|kind| ["python.2", "python.pypy2"].contains(&kind))
        {
            tool.obstacle = Some("it is in Python 2".to_owned());
        }
        Ok(tool)
    }

    fn package(&self) -> Result<Package> {
        let root = self.document.root_element();
        let (judging, assets) = (self.need(root, "judging")?, self.need(root, "assets")?);
        self.at(
            judging,
            judging
                .attribute("run-count")
                .is_none_or(|count| count == "1")
                .then_some(())
                .context("problems that run a solution more than once are not supported"),
        )?;
        let set = all(judging, "testset")
            .find(|set| set.attribute("name") == Some("tests"))
            .map_or_else(|| self.need(judging, "testset"), Ok)?;
        let tools =
            |name| all(assets, name).map(|node| self.tool(node)).collect::<Result<Vec<Tool>>>();
        let file = |name| {
            judging
                .attribute(name)
                .filter(|file| !file.is_empty() && !file.contains('/') && !file.starts_with("std"))
                .map(str::to_owned)
        };
        let mut package = Package {
            time_limit: Some(self.amount(
                self.need(set, "time-limit")?,
                "ms",
                units::time_limit,
            )?),
            memory_limit: Some(self.amount(self.need(set, "memory-limit")?, "", |text| {
                text.parse().ok().filter(|bytes| (1 << 20..=1 << 40).contains(bytes)).ok_or("")
            })?),
            files: (file("input-file").is_some() || file("output-file").is_some()).then(|| {
                FileIo::Named {
                    input: file("input-file").unwrap_or("input.txt".to_owned()),
                    output: file("output-file").unwrap_or("output.txt".to_owned()),
                }
            }),
            validators: tools("validator")?,
            checkers: tools("checker")?,
            interactor: tools("interactor")?.pop(),
            ..Package::default()
        };
        for node in
            all(assets, "solution").filter(|node| node.attribute("tag") != Some("do-not-run"))
        {
            package.submissions.push(Submission {
                tool: self.tool(node)?,
                declaration: declaration(node.attribute("tag").unwrap_or_default()),
            });
        }
        for (number, test) in (1..).zip(all(set, "test")) {
            self.add_test(&mut package, set, number, test)?;
        }
        if all(set, "test").any(|test| test.has_attribute("points")) {
            package.warnings.push("scores and groups are not supported: a solution passes only if it passes every test".to_owned());
        }
        let others = all(judging, "testset").filter(|other| *other != set);
        package.warnings.extend(others.map(|other| {
            format!("the test set {} is not run", other.attribute("name").unwrap_or_default())
        }));
        Ok(package)
    }

    /// The file of one test, by a pattern such as `tests/%02d`.
    fn numbered(&self, pattern: Node, number: usize) -> Result<PathBuf> {
        let filled = pattern.text().and_then(|text| {
            let (start, (width, end)) = text
                .trim()
                .split_once('%')
                .and_then(|(start, rest)| Some((start, rest.split_once('d')?)))?;
            Some(format!(
                "{start}{number:0width$}{end}",
                width = width.parse::<u8>().unwrap_or(0).into()
            ))
        });
        self.at(
            pattern,
            filled
                .context("expected a pattern such as tests/%02d")
                .and_then(|path| self.contents.named(path)),
        )
    }

    fn add_test(
        &self,
        package: &mut Package,
        set: Node<'a, 'a>,
        number: usize,
        test: Node,
    ) -> Result<()> {
        let path = self.numbered(self.need(set, "input-path-pattern")?, number)?;
        let answer = child(set, "answer-path-pattern")
            .map(|pattern| self.numbered(pattern, number))
            .transpose()?;
        let mut input = path.is_file().then(|| Stored::File(path.clone()));
        if let Some((name, arguments)) =
            test.attribute("cmd").map(|line| line.split_once(' ').unwrap_or((line, "")))
        {
            let is_named = |node: &Node| {
                child(*node, "source").and_then(|source| source.attribute("path")).is_some_and(
                    |path| PathBuf::from(path).file_stem().is_some_and(|stem| stem == name),
                )
            };
            if let Some(node) = all(self.document.root_element(), "executable").find(is_named) {
                let (generator, arguments) = (
                    package.generator(self.tool(node)?),
                    self.at(test, shell_words::split(arguments).map_err(Into::into))?,
                );
                // testlib seeds itself from all the arguments, so one more makes another input.
                package.seeded.extend(
                    test.attribute("from-file")
                        .is_none()
                        .then(|| (generator, [&arguments[..], &["{seed}".to_owned()]].concat())),
                );
                let file = test
                    .attribute("from-file")
                    .filter(|file| !file.contains('/'))
                    .unwrap_or_default()
                    .to_owned();
                input = input.or(Some(Stored::Generated { generator, arguments, file }));
            }
        }
        let input = self.at(
            test,
            input.with_context(|| {
                format!("there is no file {}, and no generator for it", path.display())
            }),
        )?;
        let answer = answer.filter(|path| path.is_file()).map(Stored::File);
        package.add_test(
            GivenTest { name: path.display().to_string(), input, answer },
            Flags::default(),
        );
        Ok(())
    }
}

fn declaration(tag: &str) -> Declaration {
    let demand = match tag {
        "main" | "accepted" => Some(Demand::new(&[AC], ANY)),
        "rejected" => Some(Demand::new(ANY, &[WA, TLE, RTE])),
        "wrong-answer" | "presentation-error" => Some(Demand::new(&[AC, WA], &[WA])),
        "time-limit-exceeded" => Some(Demand::new(&[AC, TLE], &[TLE])),
        "time-limit-exceeded-or-accepted" => Some(Demand::new(&[AC, TLE], ANY)),
        "time-limit-exceeded-or-memory-limit-exceeded" => {
            Some(Demand::new(&[AC, TLE, MLE], &[TLE, MLE]))
        }
        "memory-limit-exceeded" => Some(Demand::new(&[AC, MLE], &[MLE])),
        _ => None,
    };
    Declaration {
        label: tag.to_owned(),
        demands: demand.into_iter().collect(),
        is_model: tag == "main",
        sets_the_limit: false,
    }
}
