//! Which form of a `choose` each row has.

use super::Maker;
use super::columns::Draft;
use super::families::Leaning;
use crate::spec::model::{Kind, NameId};
use crate::spec::span::Span;

impl Maker<'_> {
    /// Also narrows the names of each form to what they can be in it.
    pub(super) fn choose_forms(&mut self, draft: &mut Draft) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        for &choice in &own.columns {
            let Kind::Form(forms) = spec.names[choice].kind else { continue };
            let mut possible = Vec::new();
            for form in 0..forms as i128 {
                let (mut trial, guards) = (draft.bounds.clone(), &spec.names[choice].guards);
                guards
                    .iter()
                    .chain([&(choice, form)])
                    .for_each(|&(id, form)| trial.spans[id] = Span::only(form));
                if draft.narrower.narrow(&mut trial).is_some() {
                    possible.push(form);
                    let is_inside = |id: &NameId| spec.names[*id].guard() == Some((choice, form));
                    (0..spec.names.len())
                        .filter(is_inside)
                        .for_each(|id| draft.bounds.spans[id] = trial.spans[id]);
                }
            }
            let rows = draft.table.rows_with(spec, choice);
            if !rows.is_empty() {
                let mix = self.mix(Some(possible).filter(|forms| !forms.is_empty())?, rows.len());
                rows.into_iter().zip(mix).for_each(|(row, form)| {
                    draft.table.numbers[spec.names[choice].column][row] = form
                });
            }
        }
        Some(())
    }

    fn mix(&mut self, mut forms: Vec<i128>, rows: usize) -> Vec<i128> {
        let rng = &mut self.rng;
        rng.shuffle(&mut forms);
        let way = if self.leaning == Leaning::Uniform { 0 } else { rng.between(0, 9) };
        let form = |row: usize| match way {
            0..4 => rng.pick(&forms),
            4 | 5 if rng.one_in(10) => rng.pick(&forms),
            // Nearly all of one form, and the others last, where they may ask what came of it.
            4..=6 if row + forms.len() <= rows => forms[0],
            4..=7 => forms[(rows - row) % forms.len()],
            8 => forms[row * forms.len() / rows],
            _ => forms[0],
        };
        (0..rows).map(form).collect()
    }
}
