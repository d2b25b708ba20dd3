//! The rules of a `repeat until`: no row may start like the line that ends the rows, and nothing may
//! follow the end of the file.

use super::comparisons::distance;
use crate::spec::model::{
    Comparison, Expr, Kind, NameId, Node, Operator, Parsed, ROOT, Source, Spec, Strictness,
};

impl Spec {
    /// `is_last` says whether nothing can come after these nodes.
    pub(super) fn add_endings(&mut self, nodes: &[Node], is_last: bool) -> Parsed<()> {
        for (at, node) in nodes.iter().enumerate() {
            let is_last = is_last && nodes[at + 1..].iter().all(|it| matches!(it, Node::LineEnd));
            match node {
                Node::Choose(_, forms) => {
                    forms.iter().try_for_each(|it| self.add_endings(it, is_last))?
                }
                Node::Loop(scope, body) => {
                    self.add_endings(body, false)?;
                    let Some(ending) = self.scopes[*scope].ending.clone() else { continue };
                    let (place, anchor) =
                        (self.names[ending.count].place, self.scopes[*scope].index);
                    if !ending.tokens.is_empty() {
                        let text = format!(
                            "the rule that no row starts with \"{}\"",
                            ending.tokens.join(" ")
                        );
                        self.sources.push(Source { place, text });
                        self.exclude(body, &ending.tokens, Expr::Number(0), anchor)?;
                    } else if !is_last || self.scopes[*scope].parent != ROOT {
                        return place.fail("nothing comes after the end of the file; put `repeat until end` last, and in no other repeat");
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Keeps `nodes` from starting with `tokens`. `apart` is 0 if the earlier tokens were the same.
    fn exclude(
        &mut self,
        nodes: &[Node],
        mut tokens: &[String],
        mut apart: Expr,
        anchor: NameId,
    ) -> Parsed<()> {
        for node in nodes {
            let Some(first) = tokens.first() else { break };
            let names = match node {
                Node::LineEnd => continue,
                Node::Literal(text) if text != first => return Ok(()),
                Node::Literal(_) => {
                    tokens = &tokens[1..];
                    continue;
                }
                Node::Token(name) => vec![*name],
                Node::Choose(choice, forms) => {
                    return (0..).zip(forms).try_for_each(|(form, nodes)| {
                        let is_inside =
                            |id: &NameId| self.names[*id].guard() == Some((*choice, form));
                        let inside = (0..self.names.len()).find(is_inside).unwrap_or(anchor);
                        let other_form = distance(Expr::Name(*choice), Expr::Number(form));
                        self.exclude(
                            nodes,
                            tokens,
                            other_form.with(Operator::Add, apart.clone()),
                            inside,
                        )
                    });
                }
                Node::Loop(scope, body) => {
                    let length = self.scopes[*scope].length.clone();
                    let (count, name) = match (length, &body[..]) {
                        (_, &[Node::Token(name)]) if self.names[name].is_word() => break,
                        (Expr::Number(count @ 0..), &[Node::Token(name)]) => (count, name),
                        (_, &[Node::Token(name)]) if apart == Expr::Number(0) => (i128::MAX, name),
                        _ => break,
                    };
                    let place = self.names[name].place;
                    let element =
                        |at: i128| self.element_at(name, at.into(), &at.to_string(), place);
                    (1..=count.min(tokens.len() as i128)).map(element).collect::<Parsed<_>>()?
                }
            };
            for (&name, token) in names.iter().zip(tokens) {
                let Some(more) = self.distance_from(name, token)? else { return Ok(()) };
                apart = more.with(Operator::Add, apart);
            }
            tokens = &tokens[names.len()..];
        }
        if apart == Expr::Number(0) {
            return self.names[anchor].place.fail(
                "a row cannot be told from the last line; start each row with a name of its own",
            );
        }
        self.add_rule(anchor, (apart, Comparison::Differs, Expr::Number(0)), false);
        Ok(())
    }

    /// A number that is 0 where the name is this token, or `None` if it never is.
    fn distance_from(&mut self, id: NameId, token: &str) -> Parsed<Option<Expr>> {
        let name = &self.names[self.origin(id)];
        let value = match &name.kind {
            Kind::OneOf(words) => words.iter().position(|word| word == token).map(|at| at as i128),
            Kind::Word(_) => name.length_of(token.as_bytes()),
            _ => name.number(token.as_bytes(), Strictness::Tolerant),
        };
        let Some(mut apart) = value.map(|value| distance(Expr::Name(id), value.into())) else {
            return Ok(None);
        };
        let (place, letters) = (name.place, if name.is_word() { token } else { "" });
        for (at, letter) in (1..).zip(letters.bytes()) {
            let position = Expr::Name(id).with(Operator::Min, at);
            let own = self.element_at(
                id,
                position,
                &format!("min({at}, len({}))", self.names[id].text),
                place,
            )?;
            apart = apart.with(Operator::Add, distance(Expr::Name(own), i128::from(letter).into()));
        }
        Ok(Some(apart))
    }
}
