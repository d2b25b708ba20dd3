//! Changes as few cells as it takes for some values or letters to occur a given number of times.

use crate::spec::model::{NameId, Spec, Table};

/// Puts places into the order in which their cells may be changed.
pub(crate) type Shuffle<'a> = &'a mut dyn FnMut(&mut [usize]);

/// `wanted` has each value with its count. The cells at the places in `fixed` stay as they are. A
/// cell that must lose its value copies one that is not counted, or else takes one of `spare`.
pub(super) fn recount<T: Copy + PartialEq>(
    cells: &mut [T],
    wanted: &[(T, i128)],
    fixed: &[usize],
    spare: impl IntoIterator<Item = T>,
    shuffle: Shuffle,
) {
    let count = |value: T| cells.iter().filter(|&&cell| cell == value).count() as i128;
    let mut surplus: Vec<i128> =
        wanted.iter().map(|&(value, times)| count(value) - times).collect();
    if surplus.iter().all(|&surplus| surplus == 0) {
        return;
    }
    let mut is_free = vec![true; cells.len()];
    fixed.iter().for_each(|&at| is_free[at] = false);
    let mut places: Vec<usize> = (0..cells.len()).filter(|&at| is_free[at]).collect();
    shuffle(&mut places);
    let kind = |cell: T| wanted.iter().position(|&(value, _)| value == cell);
    let (mut given_up, mut uncounted) = (Vec::new(), Vec::new());
    for at in places {
        match kind(cells[at]) {
            Some(kind) if surplus[kind] > 0 => {
                surplus[kind] -= 1;
                given_up.push(at);
            }
            Some(_) => {}
            None => uncounted.push(at),
        }
    }
    let mut others: Vec<T> = uncounted.iter().take(given_up.len()).map(|&at| cells[at]).collect();
    if others.is_empty() {
        others.extend(spare.into_iter().find(|&value| kind(value).is_none()));
    }
    given_up.iter().zip(others.iter().cycle()).for_each(|(&at, &other)| cells[at] = other);
    let missing = wanted
        .iter()
        .zip(surplus)
        .flat_map(|(&(value, _), surplus)| (surplus..0).map(move |_| value));
    given_up.into_iter().chain(uncounted).zip(missing).for_each(|(at, value)| cells[at] = value);
}

impl Table {
    /// Recounts the values of a column, or the letters of all its words. `values` are those of the
    /// rows around this table. The elements that constraints name stay as they are.
    pub(in crate::spec) fn recount(
        &mut self,
        spec: &Spec,
        id: NameId,
        wanted: &[(i128, i128)],
        values: &mut [i128],
        shuffle: Shuffle,
    ) {
        let (name, rows) = (&spec.names[id], self.rows_with(spec, id));
        let own = &spec.scopes[name.scope];
        let count = self.rows;
        let named_rows = |of: NameId, values: &[i128]| -> Vec<usize> {
            let elements = own.elements.iter().filter(|element| element.of == of);
            elements.filter_map(|element| element.place(values, count)).collect()
        };
        let Some(all) = name.letters() else {
            let (mut cells, range) = (self.values(spec, id), spec.ranges[id]);
            recount(&mut cells, wanted, &named_rows(id, values), range.low..=range.high, shuffle);
            if own.least_rise(id).is_some() {
                cells.sort_unstable();
            }
            return self.set_values(spec, id, &cells);
        };
        // In a symmetric matrix only what is above the diagonal changes, and each change counts twice.
        let is_symmetric =
            own.symmetric.iter().any(|it| it.name == id) && self.mirror(spec, id).is_some();
        let (mut cells, mut fixed) = (Vec::new(), Vec::new());
        for &row in &rows {
            let word = &self.words[name.column][row];
            for letter in own.letters.iter().filter(|letter| letter.of == id) {
                self.load(spec, name.scope, row, values);
                // `s[1][2]` fixes the second letter of only one word.
                let only = named_rows(letter.name, values);
                let place = letter.place(values, word.len());
                let place = place.filter(|_| only.is_empty() || only.contains(&row));
                fixed.extend(place.map(|at| cells.len() + at));
            }
            fixed.extend(
                (0..=row).take(word.len()).filter(|_| is_symmetric).map(|at| cells.len() + at),
            );
            cells.extend_from_slice(word);
        }
        let as_letter = |&(letter, times): &(i128, i128)| {
            let now = cells.iter().filter(|&&cell| cell == letter as u8).count() as i128;
            (letter as u8, if is_symmetric { now + (times - now) / 2 } else { times })
        };
        let wanted: Vec<(u8, i128)> = wanted.iter().map(as_letter).collect();
        recount(&mut cells, &wanted, &fixed, all.iter().copied(), shuffle);
        let mut rest = &cells[..];
        for row in rows {
            let word = &mut self.words[name.column][row];
            let (own, later) = rest.split_at(word.len());
            word.copy_from_slice(own);
            rest = later;
        }
    }
}
