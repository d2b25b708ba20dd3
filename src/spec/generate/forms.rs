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
                let mut mix = self.mix(Some(possible.clone()).filter(|it| !it.is_empty())?, rows);
                // The rows that one sum takes may be ones that another needs.
                let rounds = if own.sums.len() > 1 { 8 } else { 1 };
                (0..rounds).for_each(|_| self.suit_sums(draft, choice, &possible, &mut mix));
                draft.table.set_values(spec, choice, &mix);
            }
        }
        Some(())
    }

    /// Gives a form as few or as many rows as a sum over its names needs.
    fn suit_sums(&mut self, draft: &TableDraft, choice: NameId, forms: &[i128], mix: &mut [i128]) {
        for sum in &self.spec.scopes[draft.scope].sums {
            let guard = self.spec.names[sum.term].guard().filter(|(own, _)| *own == choice);
            let Some((_, form)) = guard else { continue };
            let others: Vec<i128> = forms.iter().copied().filter(|&other| other != form).collect();
            let allowed =
                draft.bounds.ranges[sum.total].terms_needed(draft.bounds.ranges[sum.term]);
            let (mut own, mut rest): (Vec<usize>, Vec<usize>) =
                (0..mix.len()).partition(|&row| mix[row] == form);
            let surplus = own.len() as i128 - allowed.nearest(own.len() as i128);
            if surplus > 0 && !others.is_empty() {
                let (changed, _) = own.partial_shuffle(&mut self.rng, surplus as usize);
                changed.iter().for_each(|&row| mix[row] = choose(&mut self.rng, &others));
            } else if surplus < 0 && forms.contains(&form) {
                let (changed, _) = rest.partial_shuffle(&mut self.rng, -surplus as usize);
                changed.iter().for_each(|&row| mix[row] = form);
            }
        }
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
