//! The elements and attributes of `problem.xml` that are not supported, and those that are not known.

use super::xml::{all, place};
use anyhow::{Result, bail};
use roxmltree::Node;

/// An element that can bear on a verdict, then its attributes, then the elements in it. What has no
/// row of its own, such as `<statements>`, is not looked into.
const KNOWN: [(&str, &str, &str); 13] = [
    (
        "problem",
        "revision short-name url id",
        "names statements tutorials documents materials judging files assets properties stresses tags",
    ),
    (
        "judging",
        "cpu-name cpu-speed input-file output-file run-count treat-points-from-checker-as-percent",
        "testset",
    ),
    (
        "testset",
        "name treat-points-from-checker-as-percent",
        "time-limit memory-limit test-count input-path-pattern output-path-pattern answer-path-pattern tests groups",
    ),
    ("tests", "", "test"),
    ("test", "method cmd from-file group points sample description verdict testset", ""),
    ("files", "", "resources attachments executables"),
    ("assets", "", "checker interactor validator validators solutions"),
    ("checker", "name type", "source binary copy testset"),
    ("interactor", "", "source binary copy runs"),
    ("validators", "", "validator"),
    ("validator", "", "source binary testset"),
    ("solutions", "", "solution"),
    ("solution", "tag note", "source binary extra-tags"),
];

/// Fails for whatever would give a solution a false verdict if it were passed over.
pub(super) fn refuse_unsupported(root: Node) -> Result<()> {
    for node in root.descendants() {
        let is = |attribute: &str, value: &str| node.attribute(attribute) == Some(value);
        let is_other =
            |attribute: &str, usual: &str| node.attribute(attribute).is_some_and(|it| it != usual);
        let what = match node.tag_name().name() {
            "judging" if is_other("run-count", "1") => {
                "problems that run a solution more than once (run-count)".to_owned()
            }
            "runs" if all(node, "run").count() > 1 => "interactors with several runs".to_owned(),
            "checker" if is_other("type", "testlib") => {
                "checkers of another type than testlib".to_owned()
            }
            "property" if is("name", "output-only") && is("value", "true") => {
                "output-only problems".to_owned()
            }
            "file"
                if all(node, "asset").any(|asset| asset.attribute("name") == Some("solution")) =>
            {
                let file = node.attribute("path").unwrap_or_default();
                format!("graders and other files that are added to each solution, such as {file},")
            }
            _ => continue,
        };
        bail!("{}: {what} are not supported", place(node));
    }
    Ok(())
}

/// A warning for the first place of each element or attribute that is not known.
pub(super) fn unknown(root: Node) -> Vec<String> {
    let (mut found, mut pending): (Vec<(String, Node)>, _) = (Vec::new(), vec![root]);
    let is_among = |name: &str, list: &str| list.split(' ').any(|word| word == name);
    while let Some(node) = pending.pop() {
        let name = node.tag_name().name();
        let Some((_, attributes, elements)) = KNOWN.iter().find(|(own, ..)| *own == name) else {
            continue;
        };
        let odd = node.attributes().filter(|it| !is_among(it.name(), attributes));
        found.extend(odd.map(|it| (format!("the attribute {} of <{name}>", it.name()), node)));
        for inner in node.children().filter(Node::is_element).rev() {
            match inner.tag_name().name() {
                known if is_among(known, elements) => pending.push(inner),
                other => found.push((format!("the element <{other}>"), inner)),
            }
        }
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found.dedup_by(|a, b| a.0 == b.0);
    found
        .iter()
        .map(|(what, node)| format!("{}: {what} is not known, and is passed over", place(*node)))
        .collect()
}
