//! Propagates the rules of one row until nothing changes, and searches for values that they allow.

use super::bounds::Bounds;
use crate::spec::model::{Interval, NameId, Rule, ScopeId, Spec};

/// Rules such as `x < y` and `y < x` would narrow the bounds by one for ever.
const MAX_SWEEPS: usize = 12;
/// A search for one name's value gives up after this many.
const MAX_TRIES: u32 = 60;

pub(crate) struct BoundsPropagator<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) scope: ScopeId,
    pub(crate) rules: Vec<&'a Rule>,
}

impl<'a> BoundsPropagator<'a> {
    pub(crate) fn new(spec: &'a Spec, scope: ScopeId) -> BoundsPropagator<'a> {
        BoundsPropagator { spec, scope, rules: spec.scopes[scope].active_rules().collect() }
    }

    pub(crate) fn propagate(&self, bounds: &mut Bounds) -> Option<()> {
        for _ in 0..MAX_SWEEPS {
            bounds.has_changed = false;
            self.rules.iter().try_for_each(|rule| bounds.enforce(rule))?;
            bounds.sweep_inner(self.spec, self.scope)?;
            if !bounds.has_changed {
                break;
            }
        }
        Some(())
    }

    /// The bounds that are left once `name` is within `range`.
    pub(crate) fn assuming(
        &self,
        bounds: &Bounds,
        name: NameId,
        range: Interval,
    ) -> Option<Bounds> {
        let mut trial = bounds.clone();
        trial.limit(name, range)?;
        self.propagate(&mut trial).map(|()| trial)
    }

    /// Gives `name` a value that the rules allow, at or close to `near`.
    pub(crate) fn assign(&self, bounds: &mut Bounds, name: NameId, near: i128) -> Option<i128> {
        let range = bounds.ranges[name];
        if range.single().is_none() {
            let search = |start| self.search(bounds, name, start, &mut { MAX_TRIES });
            *bounds = [near, range.low, range.high].into_iter().find_map(search)?;
        }
        Some(bounds.ranges[name].low)
    }

    /// Like `assign`, but a letter of a word stays within its alphabet, which may have gaps.
    pub(crate) fn assign_element(
        &self,
        bounds: &mut Bounds,
        name: NameId,
        near: i128,
    ) -> Option<i128> {
        let Some(letters) = self.spec.alphabet_of(name) else {
            return self.assign(bounds, name, near);
        };
        let (before, after) =
            letters.split_at(letters.partition_point(|&it| i128::from(it) < near));
        let allowed = |&letter: &u8| self.assuming(bounds, name, Interval::only(letter.into()));
        *bounds = after.iter().chain(before).find_map(allowed)?;
        Some(bounds.ranges[name].low)
    }

    fn search(&self, bounds: &Bounds, name: NameId, near: i128, tries: &mut u32) -> Option<Bounds> {
        *tries = tries.checked_sub(1)?;
        let value = bounds.ranges[name].nearest(near);
        self.assuming(bounds, name, Interval::only(value)).or_else(|| {
            [Interval::at_most(value - 1), Interval::at_least(value + 1)].into_iter().find_map(
                |side| self.search(&self.assuming(bounds, name, side)?, name, near, tries),
            )
        })
    }
}
