//! Writes a layout in the description's language.

use super::fit::{Layout, first_id};
use super::node::{Count, Item, Node};

impl Layout {
    /// It is `None` if the language has no way to say it.
    /// The loop of a matrix gets the index `i` if one of the `constraints` is about its diagonal.
    pub(crate) fn text(&self, constraints: &str) -> Option<String> {
        let mut lines = self.lines(&self.nodes)?;
        for name in self.columns.all.iter().map(|column| &column.name) {
            let is_own = |line: &&mut String| {
                [format!("{{ {name}["), format!("{{ {name} }}")]
                    .iter()
                    .any(|start| line.contains(start))
            };
            if let Some(line) = lines
                .iter_mut()
                .find(is_own)
                .filter(|_| constraints.contains(&format!("{name}[i] ")))
            {
                *line = line.replacen(" {", " as i {", 1);
            }
        }
        Some(lines.join("\n"))
    }

    fn lines(&self, nodes: &[Node]) -> Option<Vec<String>> {
        let mut lines = Vec::new();
        for line in nodes.chunk_by(|_, next| !next.starts_line) {
            match &line[0].item {
                Item::Loop(inner) if inner.body[0].starts_line => {
                    (line.len() == 1).then_some(())?;
                    let (count, body) =
                        (self.count(&inner.count, &inner.body)?, self.lines(&inner.body)?);
                    if let [one] = &body[..] {
                        lines.push(format!("repeat {count} {{ {one} }}"));
                    } else {
                        lines.push(format!("repeat {count} {{"));
                        lines.extend(
                            body.iter().map(|line| format!("  {line}")).chain(["}".to_owned()]),
                        );
                    }
                }
                // At the start of a line, `repeat` would mean one line for each round.
                Item::Loop(inner) if inner.element().is_none() => return None,
                _ => lines.push(self.line(line)?),
            }
        }
        Some(lines)
    }

    fn line(&self, nodes: &[Node]) -> Option<String> {
        let name = |id: usize| self.columns.all[id].name.clone();
        let item = |node: &Node| {
            Some(match &node.item {
                Item::Token(variable) => name(variable.id),
                Item::Literal(text)
                    if text.parse::<u16>().is_ok_and(|it| it.to_string() == *text) =>
                {
                    text.clone()
                }
                Item::Literal(text) => format!("\"{text}\""),
                Item::Loop(inner) if inner.body.iter().any(|node| node.starts_line) => return None,
                Item::Loop(inner) => {
                    let count = self.count(&inner.count, &inner.body)?;
                    match inner.element() {
                        Some(variable) => format!("{}[{count}]", name(variable.id)),
                        None => format!("repeat {count} {{ {} }}", self.line(&inner.body)?),
                    }
                }
                Item::Choose(forms) => {
                    let forms = forms
                        .iter()
                        .map(|form| Some(format!("{{ {} }}", self.lines(form)?.join("; "))));
                    format!("choose {}", forms.collect::<Option<Vec<String>>>()?.join(" or "))
                }
            })
        };
        Some(nodes.iter().map(item).collect::<Option<Vec<String>>>()?.join(" "))
    }

    fn count(&self, count: &Count, body: &[Node]) -> Option<String> {
        match count {
            Count::Known(count) => self.columns.write_count(count, first_id(&mut body.to_vec())),
            Count::Until(Some(end)) => Some(format!("until \"{end}\"")),
            Count::Until(None) => Some("until end".to_owned()),
            Count::Unknown => None,
        }
    }
}
