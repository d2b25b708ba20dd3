//! Works out the range of every name, or which constraint leaves it none.

use super::bounds::Bounds;
use super::propagator::BoundsPropagator;
use crate::spec::model::{
    Interval, Kind, LARGEST, LocatedError, Name, NameId, Parsed, ROOT, Source, Spec,
};

/// This many of the last constraints are tried as the cause of a contradiction.
const SUSPECTS: usize = 40;

impl Spec {
    pub(in crate::spec) fn find_ranges(&mut self) -> Parsed<()> {
        self.start_ranges(None);
        // A sum in a form learns of that form's rules only in the second round.
        for _ in 0..2 {
            let mut is_done = vec![false; self.names.len()];
            while let Some(first) = is_done.iter().position(|is_done| !is_done) {
                let Some(bounds) = self.bounds_where(first) else {
                    return Err(self.contradiction(first));
                };
                let Name { scope, guards, .. } = &self.names[first];
                for (id, name) in self.names.iter().enumerate() {
                    if name.scope == *scope && name.guards == *guards {
                        self.ranges[id] = bounds.ranges[id];
                        is_done[id] = true;
                    }
                }
            }
            let bounds = Bounds::new(self.ranges.clone());
            for scope in &mut self.scopes {
                scope.active_indexes.retain(|&at| !bounds.entails(&scope.rules[at]));
            }
        }
        let is_unbounded = |id: &NameId| self.ranges[*id].abs().high > LARGEST;
        let Some(id) = self.tokens().map(|(id, _)| id).find(is_unbounded) else { return Ok(()) };
        let (name, range) = (&self.names[id], self.ranges[id]);
        let measure = name.measure();
        let element = self.scopes[name.scope].elements.iter().find(|element| element.of == id);
        name.place.fail(match (range.low < -LARGEST, range.high > LARGEST) {
            (true, true) if element.is_some() => {
                let one = element.map_or("", |element| &self.names[element.name].text);
                format!("{measure} has no bound, since {one} is only one element; for all of them, write {measure} alone, as in 1 <= {measure} <= 100")
            }
            (true, true) => format!("{measure} has no bound; after `where`, add a line such as 1 <= {measure} <= 100, or {measure} in [a-z] for a string"),
            (true, false) => format!("{measure} has no lower bound; add a line such as 1 <= {measure}"),
            _ if measure == "count(i)" => "the number of rows has no upper bound; write `as i` before the {, and add a line such as 1 <= count(i) <= 100".to_owned(),
            _ if name.is_word() => format!("{measure} has no upper bound; add a line such as {measure} <= 100. One string of n letters is a plain {}, with {measure} == n", name.text),
            _ => format!("{measure} has no upper bound; add a line such as {measure} <= 100"),
        })
    }

    /// Resets the ranges to what the names' kinds allow, and leaves out the rules of one source.
    fn start_ranges(&mut self, left_out: Option<usize>) {
        let own_range = |name: &Name| match &name.kind {
            Kind::Word(_) => Interval::at_least(1),
            Kind::OneOf(words) => Interval::new(0, words.len() as i128 - 1),
            Kind::Form(forms) => Interval::new(0, *forms as i128 - 1),
            Kind::Number(_) | Kind::Derived => Interval::ALL,
        };
        self.ranges = self.names.iter().map(own_range).collect();
        for scope in &mut self.scopes {
            let is_kept = |&at: &usize| Some(scope.rules[at].source) != left_out;
            scope.active_indexes = (0..scope.rules.len()).filter(is_kept).collect();
        }
    }

    /// Blames the last constraint without which this name could have a value.
    fn contradiction(&mut self, name: NameId) -> LocatedError {
        let constraints = (self.scopes.len()..self.sources.len()).rev();
        let culprit = constraints.take(SUSPECTS).find(|&source| {
            self.start_ranges(Some(source));
            self.bounds_where(name).is_some()
        });
        let Source { place, text } = &self.sources[culprit.unwrap_or(self.sources.len() - 1)];
        let remedy = if text.starts_with("tree(") {
            "a tree on n vertices has n - 1 edges"
        } else {
            "loosen one of them"
        };
        place.error(format!(
            "nothing meets {text} together with the layout and the other constraints; {remedy}"
        ))
    }

    /// The bounds in an input that has this name.
    fn bounds_where(&self, name: NameId) -> Option<Bounds> {
        let (mut bounds, mut scope) = (Bounds::new(self.ranges.clone()), self.names[name].scope);
        for &(choice, form) in &self.names[name].guards {
            bounds.ranges[choice] = Interval::only(form);
        }
        while scope != ROOT {
            // If the count is always 0, propagation fails at the rule that says so.
            let count = &mut bounds.ranges[self.scopes[scope].count];
            *count = Interval::new(count.low.max(1), count.high.max(1));
            scope = self.scopes[scope].parent;
        }
        let propagator = BoundsPropagator::new(self, ROOT);
        (0..3).try_for_each(|_| propagator.propagate(&mut bounds)).map(|()| bounds)
    }
}
