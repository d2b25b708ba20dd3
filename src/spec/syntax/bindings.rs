//! Ties the names in constraints to their occurrences in the layout.

use super::build::Block;
use super::terms::Term;
use crate::spec::model::{LocatedError, Name, NameId, Parsed, Place, ROOT, Spec};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The occurrence in the layout that each name in a constraint refers to.
pub(super) type Binding = Vec<(String, NameId)>;

impl Spec {
    /// Looks a name up without regard to underscores, and failing that without the subscript of
    /// `ai` or `a_k`.
    pub(super) fn occurrences(&self, text: &str) -> Vec<NameId> {
        let stem = text.rsplit_once('_').filter(|(_, end)| {
            end.len() == 1
                && end.starts_with(char::is_alphabetic)
                && self.tokens().all(|(_, name)| name.text != *end)
        });
        let stem = stem.map(|(stem, _)| stem);
        let spellings = [Some(text), stem, text.strip_suffix("ij"), text.strip_suffix('i')];
        let named = |wanted: &str| -> Vec<NameId> {
            let is_named = |id: &NameId| {
                let name = &self.names[*id];
                let (scope, bare) =
                    (&self.scopes[name.scope], |text: &str| text.replace(['_', ','], ""));
                if *id == scope.index {
                    return scope.index_names.iter().any(|index| index == wanted);
                }
                name.is_nameable && !wanted.is_empty() && bare(&name.text) == bare(wanted)
            };
            (0..self.names.len()).filter(is_named).collect()
        };
        let mut found = spellings.into_iter().flatten().map(named);
        found.find(|names| !names.is_empty()).unwrap_or_default()
    }

    pub(super) fn unknown(&self, text: &str, place: Place) -> LocatedError {
        let mut known: Vec<&str> = self.tokens().map(|(_, name)| &*name.text).collect();
        known.sort_unstable();
        known.dedup();
        let other_case = known.iter().find(|name| name.eq_ignore_ascii_case(text));
        let halves = known.iter().filter_map(|stem| Some((*stem, text.strip_prefix(stem)?)));
        let mut halves =
            halves.filter(|(_, rest)| known.contains(rest) || rest.parse::<u32>().is_ok());
        let (stem, rest) = halves.next().unwrap_or_default();
        place.error(match other_case {
            Some(name) => format!("the layout has no {text}; did you mean {name}?"),
            None if text == "i" || text == "j" => format!("the layout has no {text}; a constraint holds for every element with no range of {text}. To number the rows, write repeat n as {text} {{ ... }}, and for the place of x in its array, index(x)"),
            None if !stem.is_empty() => match rest.parse::<u32>() {
                Ok(_) => format!("the layout has no {text}; for one element of {stem}, write {stem}[{rest}]"),
                Err(_) => format!("the layout has no {text}; write {stem}*{rest} for a product, or {stem}[{rest}] for one element"),
            },
            None if known.is_empty() => format!("the layout has no {text}; read it first, as in `{text}; a[{text}]`"),
            None => format!("the layout has no {text}; its names are {}", known.join(", ")),
        })
    }

    pub(super) fn is_visible(&self, name: NameId, from: &Block) -> bool {
        self.is_within(from.scope, self.names[name].scope)
            && from.guards.starts_with(&self.names[name].guards)
    }

    /// Each way in which the names occur together, with its anchor, which is the innermost of them.
    pub(super) fn bindings(&self, terms: &[&Term]) -> Parsed<Vec<(Binding, NameId)>> {
        let names: Vec<(&str, Place)> = terms.iter().flat_map(|term| term.names()).collect();
        let options: Vec<Vec<NameId>> =
            names.iter().map(|(text, _)| self.occurrences(text)).collect();
        if let Some(at) = options.iter().position(Vec::is_empty) {
            return Err(self.unknown(names[at].0, names[at].1));
        } else if names.is_empty() {
            return Ok(vec![(Binding::new(), self.scopes[ROOT].index)]);
        }
        let mut all: Vec<(Binding, NameId)> = Vec::new();
        for anchor in BTreeSet::from_iter(options.concat()) {
            let block = self.block_of(anchor);
            // The innermost occurrence wins, then one on the same line, the last before, the next.
            let distance = |&id: &NameId| {
                let Name { scope, line, .. } = self.names[id];
                (Reverse(scope), line != self.names[anchor].line, id > anchor, id.abs_diff(anchor))
            };
            let nearest = |((text, _), options): (&(&str, Place), &Vec<NameId>)| {
                let visible = options.iter().copied().filter(|&id| self.is_visible(id, &block));
                Some((text.to_string(), visible.min_by_key(distance)?))
            };
            if let Some(binding) =
                names.iter().zip(&options).map(nearest).collect::<Option<Binding>>()
                && all.iter().all(|(other, _)| *other != binding)
            {
                all.push((binding, anchor));
            }
        }
        if all.is_empty() {
            let texts: Vec<&str> = names.iter().map(|(text, _)| *text).collect();
            return names[0].1.fail(format!(
                "{} are in different blocks, so no row has them together; use a --validator",
                texts.join(" and ")
            ));
        }
        Ok(all)
    }
}
