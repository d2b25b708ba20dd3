//! The tests of a `<testset>`: their files or commands, their groups and their points.

use super::source::program;
use super::xml::{all, child, place, value};
use crate::custom::definition::{GeneratorCall, ProgramSource};
use crate::custom::suite::{Flags, TestGroup};
use crate::package::model::{Package, PackageTest};
use crate::problem::given::{GivenTest, Stored};
use crate::runner::files::name_of;
use anyhow::{Context, Result, bail, ensure};
use roxmltree::Node;
use std::path::{Path, PathBuf};

const MOST_TESTS: usize = 10_000;
const PERCENT: &str = "treat-points-from-checker-as-percent";
/// Older checkers fail on more arguments, so only one with such words in it is told the group.
const SIGNS_OF_GROUPS: [&str; 4] = ["checker.group", "checker.testset", "--group", "--testset"];

/// The package's solutions and helpers must have been read.
pub(super) fn read(package: &mut Package, set: Node) -> Result<Vec<PackageTest>> {
    let mut nodes: Vec<Option<Node>> = all(set, "test").map(Some).collect();
    if let Ok(stated) = child(set, "test-count") {
        let count = value(stated, |text| text.parse().ok().filter(|count| *count <= MOST_TESTS))?;
        let listed = nodes.len();
        ensure!(
            listed == 0 || listed == count,
            "{}: <test-count> is {count}, but {listed} tests are listed",
            place(stated)
        );
        nodes.resize(count, None);
    }
    if all(set, "test").any(|test| test.has_attribute("points")) {
        package.warnings.push("scores and groups are not supported: a solution passes only if it gets the full points on every test".to_owned());
    }
    (1..).zip(nodes).map(|(number, node)| test(package, set, number, node)).collect()
}

fn test(
    package: &mut Package,
    set: Node,
    number: usize,
    node: Option<Node>,
) -> Result<PackageTest> {
    let path = numbered(package, child(set, "input-path-pattern")?, number)?;
    let answer = child(set, "answer-path-pattern").ok().map(|it| numbered(package, it, number));
    let answer = answer.transpose()?.filter(|path| path.is_file()).map(Stored::File);
    let name = path.display().to_string();
    let generated = match node.map(|node| generated(package, node)).transpose() {
        Err(error) if path.is_file() => {
            package.warnings.push(format!("a generator is not used: {error:#}"));
            None
        }
        result => result?.flatten(),
    };
    let (generated, seeded_call) = generated.unzip();
    let Some(input) = path.is_file().then_some(Stored::File(path)).or(generated) else {
        bail!("{}: there is no file {name}, and no generator for it", place(node.unwrap_or(set)));
    };
    let (given, group) = (GivenTest { name, input, answer }, group(package, set, node)?);
    Ok(PackageTest { name: number.to_string(), given, group, seeded_call: seeded_call.flatten() })
}

fn group(package: &Package, set: Node, test: Option<Node>) -> Result<TestGroup> {
    let attribute = |name: &str| test?.attribute(name);
    let mut flags =
        vec!["--testset".to_owned(), set.attribute("name").unwrap_or("tests").to_owned()];
    flags.extend(
        attribute("group").into_iter().flat_map(|group| ["--group".to_owned(), group.to_owned()]),
    );
    let asks_for_group = |checker: &&ProgramSource| {
        std::fs::read_to_string(&checker.name)
            .is_ok_and(|text| SIGNS_OF_GROUPS.iter().any(|sign| text.contains(sign)))
    };
    let checkers = package.definition.checkers.iter().filter(asks_for_group);
    let for_checker = |checker: &ProgramSource| {
        (Some(name_of(Path::new(&checker.name)).into_owned()), flags.clone())
    };

    let points = attribute("points").map(|text| {
        let points = text.parse().ok().filter(|it: &f64| it.is_finite() && *it >= 0.0);
        points.with_context(|| format!("{}: points cannot be {text:?}", place(test.unwrap_or(set))))
    });
    let is_percent = set.ancestors().any(|it| it.attribute(PERCENT) == Some("true"));
    let main = package.submissions.iter().find(|each| each.declaration.is_model);
    Ok(TestGroup {
        checker_flags: Flags(checkers.map(for_checker).collect()),
        validator_flags: Flags(vec![(None, flags)]),
        full_points: if is_percent { Some(100.0) } else { points.transpose()? },
        solution: main.map(|main| main.program.name.clone()),
        ..TestGroup::default()
    })
}

/// The file of one test, by a pattern such as `tests/%02d`.
fn numbered(package: &Package, pattern: Node, number: usize) -> Result<PathBuf> {
    let filled = pattern.text().and_then(|text| {
        let (start, rest) = text.trim().split_once('%')?;
        let (width, end) = rest.split_once('d')?;
        let width = usize::from(width.parse::<u8>().unwrap_or(0));
        Some(format!("{start}{number:0width$}{end}"))
    });
    let filled = filled.context("expected a pattern such as tests/%02d");
    filled.and_then(|path| package.contents.resolve(path)).with_context(|| place(pattern))
}

/// The input that a test's command makes, if it has one, and the call that makes others like it.
fn generated(package: &mut Package, test: Node) -> Result<Option<(Stored, Option<GeneratorCall>)>> {
    let Some(command) = test.attribute("cmd") else { return Ok(None) };
    let (name, arguments) = command.split_once(' ').unwrap_or((command, ""));
    let is_named = |node: &Node| {
        let path = child(*node, "source").ok().and_then(|source| source.attribute("path"));
        path.map(Path::new)
            .is_some_and(|path| [path.file_stem(), path.file_name()].contains(&Some(name.as_ref())))
    };
    let mut executables = all(test.document().root_element(), "executable");
    let Some(node) = executables.find(is_named) else { return Ok(None) };
    let program = program(package, node)?;
    let generator = package.definition.add_generator(program);
    let arguments = shell_words::split(arguments).with_context(|| place(test))?;
    let file = test.attribute("from-file");
    // testlib seeds itself from all the arguments, so one more makes another input.
    let call = file.is_none().then(|| GeneratorCall {
        generator,
        arguments: [&arguments[..], &["{seed}".to_owned()]].concat(),
        needs_validators: true,
        ..GeneratorCall::default()
    });
    let file = file.filter(|file| !file.contains('/')).unwrap_or_default().to_owned();
    Ok(Some((Stored::Generated { generator, attempts: vec![arguments], file }, call)))
}
