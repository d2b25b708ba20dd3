//! How large an input is, name by name.

use super::name::{Name, NameId};
use super::spec::Spec;
use super::summary::number;
use super::table::Table;

/// The largest absolute value of each name of the layout. A missing entry counts as zero.
#[derive(Clone, Default)]
pub(crate) struct Peaks(Vec<i128>);

impl From<Vec<i128>> for Peaks {
    fn from(peaks: Vec<i128>) -> Peaks {
        Peaks(peaks)
    }
}

impl Peaks {
    fn at(&self, place: usize) -> i128 {
        self.0.get(place).copied().unwrap_or(0)
    }

    /// Whether it is at least as large in every name.
    pub(crate) fn covers(&self, other: &Peaks) -> bool {
        other.0.iter().enumerate().all(|(place, &peak)| self.at(place) >= peak)
    }

    pub(crate) fn raise(&mut self, other: &Peaks) {
        let places = 0..self.0.len().max(other.0.len());
        self.0 = places.map(|place| self.at(place).max(other.at(place))).collect();
    }

    /// Keeps only the peaks that are above the other's, if there are any.
    pub(crate) fn above(&self, other: &Peaks) -> Option<Peaks> {
        let kept = |(place, &peak): (usize, &i128)| if peak > other.at(place) { peak } else { 0 };
        (!other.covers(self)).then(|| Peaks(self.0.iter().enumerate().map(kept).collect()))
    }

    /// Keeps only the counts and lengths that are above the other's, if there are any.
    pub(crate) fn sizes_above(&self, other: &Peaks, spec: &Spec) -> Option<Peaks> {
        let mut sizes = Peaks(vec![0; self.0.len()]);
        size_places(spec).for_each(|place| sizes.0[place] = self.at(place));
        sizes.above(other)
    }

    /// Each of its peaks, with the other's peak of the same name.
    pub(crate) fn beside(&self, other: &Peaks) -> impl Iterator<Item = (i128, i128)> {
        self.0.iter().enumerate().map(|(place, &peak)| (peak, other.at(place)))
    }

    pub(crate) fn largest_size(&self, spec: &Spec) -> i128 {
        size_places(spec).map(|place| self.at(place)).fold(0, i128::max)
    }
}

fn size_places(spec: &Spec) -> impl Iterator<Item = usize> {
    spec.tokens().enumerate().filter(|(_, (_, name))| name.is_size).map(|(place, _)| place)
}

impl Spec {
    /// The counts and lengths that can vary.
    pub(crate) fn sizes(&self) -> Vec<NameId> {
        let varies = |id: NameId| self.ranges[id].width() > 0 && !self.is_fixed_length(id);
        self.tokens().filter(|(id, name)| name.is_size && varies(*id)).map(|(id, _)| id).collect()
    }

    pub(crate) fn peaks(&self, input: &Table) -> Peaks {
        let mut peaks = vec![0; self.names.len()];
        for (_, scope, table) in input.all(self) {
            for (&name, column) in self.scopes[scope].columns.iter().zip(&table.numbers) {
                peaks[name] = column.iter().fold(peaks[name], |peak, value| peak.max(value.abs()));
            }
        }
        Peaks(self.tokens().map(|(id, _)| peaks[id]).collect())
    }

    /// The largest share of its limit that any count or length has, from above 0 to 1.
    pub(crate) fn scale_of(&self, input: &Table) -> f64 {
        let (peaks, sizes) = (self.peaks(input), self.sizes());
        let own = self.tokens().zip(peaks.0).filter(|((id, _), _)| sizes.contains(id));
        let shares =
            own.map(|((id, _), peak)| peak.max(1) as f64 / self.ranges[id].high.max(1) as f64);
        shares.reduce(f64::max).unwrap_or(1.0)
    }

    /// Text such as "n = 2000", for the sizes and for any value that stayed far below its limit.
    pub(crate) fn describe_peaks(&self, peaks: &Peaks) -> String {
        let has_sizes = size_places(self).next().is_some();
        let is_notable = |id: usize, name: &Name, peak: i128| {
            let is_short = name.label_of.is_none() && peak < self.ranges[id].abs().high / 100;
            name.is_size || (name.is_number() && (is_short || !has_sizes))
        };
        let notable =
            self.tokens().zip(&peaks.0).filter(|((id, name), peak)| is_notable(*id, name, **peak));
        let each = notable
            .map(|((_, name), peak)| format!("{} = {}", name.measure(), number(name, *peak)));
        each.collect::<Vec<String>>().join(", ")
    }
}
