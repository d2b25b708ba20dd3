//! Works out the range of every name, and the part that it plays.

use crate::spec::LARGEST;
use crate::spec::bounds::{Bounds, Narrower};
use crate::spec::expr::Expr;
use crate::spec::model::{Kind, Mistake, Name, NameId, ROOT, Spec};
use crate::spec::span::Span;

/// A name that bounds others is taken for a size only if it stays within this.
const LARGEST_SIZE: i128 = 10_000_000;

/// The constraints that are looked at for the cause of a contradiction.
const SUSPECTS: usize = 40;

impl Spec {
    pub(super) fn find_ranges(&mut self) -> Result<(), Mistake> {
        self.start_ranges(None);
        // A sum in a form learns of that form's rules only in the second round.
        for _ in 0..2 {
            let mut is_done = vec![false; self.names.len()];
            while let Some(first) = is_done.iter().position(|is_done| !is_done) {
                let Some(bounds) = self.bounds_where(first) else {
                    return Err(self.contradiction(first));
                };
                for (id, name) in self.names.iter().enumerate() {
                    if name.scope == self.names[first].scope
                        && name.guards == self.names[first].guards
                    {
                        self.ranges[id] = bounds.spans[id];
                        is_done[id] = true;
                    }
                }
            }
            let bounds = Bounds::new(self.ranges.clone());
            for scope in &mut self.scopes {
                scope.open_rules.retain(|&at| !bounds.settles(&scope.rules[at]));
            }
        }
        let is_unbounded = |id: &NameId| self.ranges[*id].abs().high > LARGEST;
        let Some(id) = self.tokens().map(|(id, _)| id).find(is_unbounded) else { return Ok(()) };
        let (name, range) = (&self.names[id], self.ranges[id]);
        let measure = name.measure();
        name.place.refuses(match (range.low < -LARGEST, range.high > LARGEST) {
            (true, true) => format!("{measure} has no bound; after `where`, add a line such as 1 <= {measure} <= 100, or {measure} in [a-z] for a string"),
            (true, false) => format!("{measure} has no lower bound; add a line such as 1 <= {measure}"),
            _ if name.letters().is_some() => format!("{measure} has no upper bound; add a line such as {measure} <= 100. One string of n letters is a plain {}, with {measure} == n", name.text),
            _ => format!("{measure} has no upper bound; add a line such as {measure} <= 100"),
        })
    }

    /// Before any narrowing, and with the rules of one quote left out.
    fn start_ranges(&mut self, left_out: Option<usize>) {
        let own_range = |name: &Name| match &name.kind {
            Kind::Word(_) => Span::at_least(1),
            Kind::OneOf(words) => Span::new(0, words.len() as i128 - 1),
            Kind::Form(forms) => Span::new(0, *forms as i128 - 1),
            Kind::Number(_) | Kind::Derived => Span::ALL,
        };
        self.ranges = self.names.iter().map(own_range).collect();
        for scope in &mut self.scopes {
            scope.open_rules = (0..scope.rules.len())
                .filter(|&at| Some(scope.rules[at].quote) != left_out)
                .collect();
        }
    }

    /// Blames the last constraint without which this name could have a value.
    fn contradiction(&mut self, name: NameId) -> Mistake {
        let constraints = (self.scopes.len()..self.quotes.len()).rev();
        let culprit = constraints.take(SUSPECTS).find(|&quote| {
            self.start_ranges(Some(quote));
            self.bounds_where(name).is_some()
        });
        let (place, text) = &self.quotes[culprit.unwrap_or(self.quotes.len() - 1)];
        let remedy = if text.starts_with("tree(") {
            "a tree on n vertices has n - 1 edges"
        } else {
            "loosen one of them"
        };
        place.says(format!(
            "nothing meets {text} together with the layout and the other constraints; {remedy}"
        ))
    }

    /// The bounds in an input that has this name.
    fn bounds_where(&self, name: NameId) -> Option<Bounds> {
        let (mut bounds, mut scope) = (Bounds::new(self.ranges.clone()), self.names[name].scope);
        for &(choice, form) in &self.names[name].guards {
            bounds.spans[choice] = Span::only(form);
        }
        while scope != ROOT {
            // A count that is always 0 fails in the narrowing, at the rule that says so.
            let count = &mut bounds.spans[self.scopes[scope].count];
            *count = Span::new(count.low.max(1), count.high.max(1));
            scope = self.scopes[scope].parent;
        }
        let narrower = Narrower::new(self, ROOT);
        (0..3).try_for_each(|_| narrower.narrow(&mut bounds)).map(|()| bounds)
    }

    pub(super) fn find_parts(&mut self) {
        let mut sizes: Vec<NameId> =
            self.scopes.iter().flat_map(|scope| scope.length.names()).collect();
        let is_word = |id: &NameId| self.names[*id].letters().is_some();
        sizes.extend((0..self.names.len()).filter(is_word));
        for (id, name) in self.tokens() {
            // What bounds a word's length, or the numbers of an inner table.
            let is_known = |other: NameId| is_word(&id) || self.names[other].scope != name.scope;
            let bounding = self.end_of(id, true, &is_known).map_or(Vec::new(), |end| end.names());
            sizes.extend(
                bounding.into_iter().filter(|&other| self.ranges[other].abs().high <= LARGEST_SIZE),
            );
        }
        for id in sizes {
            self.names[id].is_size =
                self.names[id].kind != Kind::Derived && self.names[id].decimals == 0;
        }
        for id in 0..self.names.len() {
            let (name, index) = (&self.names[id], self.scopes[self.names[id].scope].index);
            if !name.is_number() || name.is_size || name.decimals > 0 {
                continue;
            }
            let scope = name.scope;
            let is_known = |other: NameId| {
                self.names[other].is_size || self.names[other].kind == Kind::Derived
            };
            let mut bounding =
                self.end_of(id, true, &is_known).as_ref().map_or(Vec::new(), Expr::names);
            if bounding.contains(&index) {
                self.scopes[scope].parents.push(id);
                bounding = self.scopes[scope].length.names();
            } else if bounding.contains(&self.scopes[scope].count) {
                bounding = self.scopes[scope].length.names();
            }
            self.names[id].label_of = bounding.into_iter().find(|&other| self.names[other].is_size);
        }
    }
}
