//! Works out which names are sizes, which are labels up to a size, and which are lists of parents.

use crate::spec::model::{Expr, Kind, NameId, Spec};

/// A name that bounds others is taken for a size only if it stays within this.
const LARGEST_SIZE: i128 = 10_000_000;

impl Spec {
    pub(super) fn find_roles(&mut self) {
        let mut sizes: Vec<NameId> =
            self.scopes.iter().flat_map(|scope| scope.length.names()).collect();
        sizes.extend((0..self.names.len()).filter(|&id| self.names[id].is_word()));
        for (id, name) in self.tokens() {
            // Whatever bounds a word's length, or the numbers of an inner table, is a size too.
            let is_known = |other: NameId| name.is_word() || self.names[other].scope != name.scope;
            let bounding = self.end_of(id, true, &is_known).map_or(Vec::new(), |end| end.names());
            let is_small = |&other: &NameId| self.ranges[other].abs().high <= LARGEST_SIZE;
            sizes.extend(bounding.into_iter().filter(is_small));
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
