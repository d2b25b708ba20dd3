//! Which form of a `choose` each row has.

use super::draft::TableDraft;
use super::families::Bias;
use super::generator::Generator;
use crate::rng::choose;
use crate::spec::model::{Interval, Kind, NameId};
use rand::prelude::*;

impl Generator<'_> {
    /// Chooses the forms, and narrows the bounds of each form's names to what they can be in that form.
    pub(super) fn choose_forms(&mut self, draft: &mut TableDraft) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        for &choice in &own.columns {
            let Kind::Form(forms) = spec.names[choice].kind else { continue };
            let mut possible = Vec::new();
            for form in 0..forms as i128 {
                let mut trial = draft.bounds.clone();
                for &(id, form) in spec.names[choice].guards.iter().chain([&(choice, form)]) {
                    trial.ranges[id] = Interval::only(form);
                }
                if draft.propagator.propagate(&mut trial).is_some() {
                    possible.push(form);
                    let is_inside = |id: &NameId| spec.names[*id].guard() == Some((choice, form));
                    for id in (0..spec.names.len()).filter(is_inside) {
                        draft.bounds.ranges[id] = trial.ranges[id];
                    }
                }
            }
            let rows = draft.table.rows_with(spec, choice).len();
            if rows > 0 {
                let mix = self.mix(Some(possible).filter(|forms| !forms.is_empty())?, rows);
                draft.table.set_values(spec, choice, &mix);
            }
        }
        Some(())
    }

    fn mix(&mut self, mut forms: Vec<i128>, rows: usize) -> Vec<i128> {
        let rng = &mut self.rng;
        forms.shuffle(rng);
        let way = if self.bias == Bias::Uniform { 0 } else { rng.random_range(0..=9) };
        let form = |row: usize| match way {
            0..4 => choose(rng, &forms),
            4 | 5 if rng.random_ratio(1, 10) => choose(rng, &forms),
            // One form fills nearly all rows. The others come last, as queries after updates do.
            4..=6 if row + forms.len() <= rows => forms[0],
            4..=7 => forms[(rows - row) % forms.len()],
            8 => forms[row * forms.len() / rows],
            _ => forms[0],
        };
        (0..rows).map(form).collect()
    }
}
