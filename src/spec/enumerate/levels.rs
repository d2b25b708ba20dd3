//! The bounds within which inputs are listed, from the narrowest to the description's own.

use crate::spec::model::{Interval, Name, NameId, Spec, number};

/// A level with this much room has no bounds of its own.
const ALL: i128 = 1 << 124;

#[derive(Clone, PartialEq)]
pub(super) struct Level {
    /// The values that each name may have.
    pub(super) ranges: Vec<Interval>,
    /// The letters that each name may have.
    pub(super) letters: Vec<Vec<u8>>,
}

impl Level {
    /// Each size is at most `excess` above its least. Each other number has the `values` that are
    /// nearest to zero, and each string as many letters besides those that a constraint names.
    /// Labels and forms are never bounded.
    fn new(spec: &Spec, excess: i128, values: i128) -> Level {
        let range = |(id, name): (NameId, &Name)| {
            let range = spec.ranges[id];
            let (low, width) = match name {
                _ if spec.is_fixed_length(id) || name.label_of.is_some() => return range,
                _ if name.is_size => (range.low, excess),
                _ if name.is_number() => {
                    let highest_start = range.high - (values - 1);
                    ((-((values - 1) / 2)).min(highest_start).max(range.low), values - 1)
                }
                _ => return range,
            };
            Interval::new(low, range.high.min(low + width))
        };
        let letters = |name: &Name| {
            let (mut letters, mut others) = (name.letters().unwrap_or_default().to_vec(), 0);
            letters.retain(|letter| {
                let is_named = name.named_letters.contains(letter);
                others += i128::from(!is_named);
                is_named || others <= values
            });
            letters
        };
        Level {
            ranges: spec.names.iter().enumerate().map(range).collect(),
            letters: spec.names.iter().map(letters).collect(),
        }
    }

    pub(super) fn widest(spec: &Spec) -> Level {
        Level::new(spec, ALL, ALL)
    }

    /// The values grow once for each two times that the sizes do. Either grows by a quarter, so
    /// that going through the earlier levels again takes only a constant share of the time.
    pub(super) fn all(spec: &Spec) -> impl Iterator<Item = Level> {
        let widest = Level::widest(spec);
        let grown = |amount: i128| (amount + (amount / 4).max(1)).min(ALL);
        let rooms = std::iter::successors(Some((0, 0, 1)), move |&(step, excess, values)| {
            Some(match step % 3 {
                0 => (step + 1, excess, grown(values)),
                _ => (step + 1, grown(excess), values),
            })
        });
        let mut last: Option<Level> = None;
        let levels = rooms.map(|(_, excess, values)| Level::new(spec, excess, values));
        let changed = levels.map_while(move |level| {
            let before = last.replace(level.clone());
            let is_new = before.as_ref() != Some(&level);
            (before.as_ref() != Some(&widest)).then(|| is_new.then_some(level))
        });
        changed.flatten()
    }

    /// Its bounds as constraints, such as "n <= 5, a <= 3".
    pub(super) fn describe(&self, spec: &Spec) -> String {
        let mut bounds: Vec<String> = Vec::new();
        for (id, name) in spec.tokens() {
            let (own, all, text) = (self.ranges[id], spec.ranges[id], name.measure());
            let [low, high] = [own.low, own.high].map(|end| number(name, end));
            let range = match (own.low > all.low, own.high < all.high) {
                (false, false) => None,
                _ if own.width() == 0 => Some(format!("{text} = {low}")),
                (true, true) => Some(format!("{low} <= {text} <= {high}")),
                (true, false) => Some(format!("{text} >= {low}")),
                (false, true) => Some(format!("{text} <= {high}")),
            };
            let letters =
                name.letters().filter(|all| self.letters[id].len() < all.len()).map(|_| {
                    format!("{} in [{}]", name.text, String::from_utf8_lossy(&self.letters[id]))
                });
            for bound in range.into_iter().chain(letters) {
                bounds.extend((!bounds.contains(&bound)).then_some(bound));
            }
        }
        bounds.join(", ")
    }
}
