//! The regular orders of different values. Some defeat a sort only if they are exact: a quicksort
//! that takes the middle element is slow on a peak at the very middle, and quick on one beside it.

#[derive(Clone, Copy)]
pub(super) enum Slope {
    Rising,
    Falling,
    Peak,
    Valley,
}

/// A column has a slope if its ranks are off by less than its length over this, on average.
const TOLERANCE: usize = 16;
/// A shorter column may have one by chance.
const SHORTEST: usize = 5;

impl Slope {
    pub(super) const ALL: [Slope; 4] = [Slope::Rising, Slope::Falling, Slope::Peak, Slope::Valley];

    /// The rank, from 0, of the value at this place in a column of `length`.
    pub(super) fn rank(self, place: usize, length: usize) -> usize {
        match self {
            Slope::Rising => place,
            Slope::Peak => (2 * place).min(2 * (length - place) - 1),
            Slope::Falling => length - 1 - place,
            Slope::Valley => length - 1 - Slope::Peak.rank(place, length),
        }
    }

    /// The slope that these values nearly have.
    pub(super) fn of(values: &[i128]) -> Option<Slope> {
        let (length, mut sorted) = (values.len(), values.to_vec());
        sorted.sort_unstable();
        let error = |slope: &Slope| {
            let ranks = values.iter().map(|value| sorted.partition_point(|other| other < value));
            ranks.enumerate().map(|(at, rank)| rank.abs_diff(slope.rank(at, length))).sum::<usize>()
        };
        let fits = |slope: &Slope| length >= SHORTEST && error(slope) * TOLERANCE < length * length;
        Slope::ALL.into_iter().find(fits)
    }
}
