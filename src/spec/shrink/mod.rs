//! Proposes simpler inputs that still meet the description.

mod cut;
mod lower;
mod repair;

use super::model::{ROOT, Spec};
use super::table::Table;
use cut::Site;
use repair::Repair;
use std::ops::Range;

/// An input with at most this many values has each of them lowered to the last digit.
const FEW_VALUES: usize = 8;
const FEW_SITES: usize = 8;
/// Past this many values or letters, they are not taken one at a time.
const MANY_VALUES: usize = 300;

/// One kind of step. Where it has a number, it takes one of that many pieces at a time.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// Cuts off only the last piece, or the first: few tries, for an input that must stay large.
    Trim(usize),
    Cut(usize),
    Together,
    Flatten(usize),
    /// All occurrences of one value.
    EachValue,
    EachCell,
    /// All occurrences of one letter.
    EachLetter,
}

/// What a move makes of an input.
pub(crate) enum Step {
    Simpler(Vec<u8>, Table),
    /// This step is not valid, or no simpler, but a later one may be.
    Skip,
}

fn piece(length: usize, pieces: usize, at: usize) -> Range<usize> {
    length * at / pieces..length * (at + 1) / pieces
}

/// Less is simpler: the length, then the sizes of the numbers, then the letters.
fn weight(spec: &Spec, input: &Table, bytes: &[u8]) -> (usize, u128, u64) {
    let tables = input.all(spec, ROOT);
    let numbers = tables.iter().flat_map(|(_, _, table)| table.numbers.iter().flatten());
    let sizes = numbers.fold(0, |sum: u128, number| sum.saturating_add(number.unsigned_abs()));
    (bytes.len(), sizes, bytes.iter().map(|&byte| u64::from(byte)).sum())
}

/// An input that is being shrunk.
pub(crate) struct Shrinkable<'a> {
    spec: &'a Spec,
    input: Table,
    weight: (usize, u128, u64),
    /// With their values; the outer ones first.
    sites: Vec<(Site, usize)>,
    values: Vec<i128>,
    letters: Vec<u8>,
}

impl<'a> Shrinkable<'a> {
    pub(crate) fn new(spec: &'a Spec, mut input: Table) -> Shrinkable<'a> {
        let mut sites = Vec::new();
        for (path, scope, table) in input.all(spec, ROOT) {
            for &name in spec.scopes[scope].columns.iter().filter(|&&name| spec.names[name].is_size)
            {
                for row in table.rows_with(spec, name) {
                    let size = table.numbers[spec.names[name].column][row];
                    if size > spec.ranges[name].low.max(0) && size < 1 << 26 {
                        sites.push((Site { path: path.clone(), row, name }, size as usize));
                    }
                }
            }
        }
        let mut letters = Vec::new();
        lower::each_letter(spec, &mut input, &mut |_, letter| letters.push(*letter));
        let values = lower::values(spec, &mut input, &lower::value_names(spec));
        Shrinkable {
            spec,
            weight: weight(spec, &input, &spec.write(&input)),
            input,
            sites,
            values,
            letters,
        }
    }

    /// Leaves the sizes inside tests alone for as long as there are many of them.
    pub(crate) fn outermost(mut self) -> Shrinkable<'a> {
        if self.sites.len() > FEW_SITES {
            self.sites.retain(|(site, _)| site.path.is_empty());
        }
        self
    }

    /// The most pieces that a move can make.
    pub(crate) fn finest(&self, kind: Move) -> usize {
        match kind {
            Move::Flatten(_) => self.values.len().max(self.letters.len()),
            _ => self.sites.iter().map(|(_, size)| *size).fold(0, usize::max),
        }
    }

    /// Step number `step` of a move, or `None` after its last.
    pub(crate) fn step(&self, kind: Move, step: usize) -> Option<Step> {
        let made = match kind {
            Move::Trim(pieces) => self.cut(pieces, 2, step)?,
            Move::Cut(pieces) => self.cut(pieces, pieces, step)?,
            _ => self.lowered(kind, step)?.and_then(|mut input| {
                let mut repair = Repair {
                    spec: self.spec,
                    changed: None,
                    at: usize::MAX,
                    values: vec![0; self.spec.names.len()],
                };
                (input != self.input).then(|| repair.table(ROOT, &mut input))?.map(|()| input)
            }),
        };
        let simpler = made.filter(|input| self.spec.admits(input)).and_then(|input| {
            let bytes = self.spec.write(&input);
            (weight(self.spec, &input, &bytes) < self.weight).then_some(Step::Simpler(bytes, input))
        });
        Some(simpler.unwrap_or(Step::Skip))
    }

    /// The input with half of each of its outermost sizes cut off, where that leaves it valid.
    pub(crate) fn halved(self) -> Option<Table> {
        let depth = self.sites.iter().map(|(site, _)| site.path.len()).min()?;
        let sites = self.sites.iter().filter(|(site, _)| site.path.len() == depth).take(FEW_SITES);
        let halve = |mut input: Table, (site, size): &(Site, usize)| {
            let name = &self.spec.names[site.name];
            // An earlier cut may have lowered this size too.
            let now = input.at(&site.path).numbers[name.column].get(site.row).copied();
            let kept = size.div_ceil(2).max(self.spec.ranges[site.name].low.max(0) as usize);
            let has_labels = self.spec.has_labels(site.name);
            let cut = now.map(|now| kept..now as usize).filter(|cut| !cut.is_empty());
            let half = cut.and_then(|cut| cut::cut(self.spec, &input, site, cut, has_labels));
            half.filter(|half| self.spec.admits(half)).unwrap_or(input)
        };
        Some(sites.fold(self.input.clone(), halve)).filter(|half| *half != self.input)
    }

    /// Pieces go from the last, so that a success leaves the numbers of the next ones alone.
    fn cut(&self, pieces: usize, tried: usize, mut step: usize) -> Option<Option<Table>> {
        // A size that the move before took one place at a time is done.
        for (site, size) in self.sites.iter().filter(|(_, size)| pieces <= 2 || *size > pieces / 2)
        {
            let (pieces, tried) = (pieces.min(*size), tried.min(*size));
            let has_labels = self.spec.has_labels(site.name);
            let steps = tried * (1 + usize::from(has_labels));
            if step < steps {
                let at = if step % tried + 1 == tried { 0 } else { pieces - 1 - step % tried };
                let mut cut = piece(*size, pieces, at);
                let spare = size - self.spec.ranges[site.name].low.max(0) as usize;
                cut.start = cut.start.max(cut.end.saturating_sub(spare));
                return Some(cut::cut(
                    self.spec,
                    &self.input,
                    site,
                    cut,
                    has_labels && step < tried,
                ));
            }
            step -= steps;
        }
        None
    }

    fn lowered(&self, kind: Move, step: usize) -> Option<Option<Table>> {
        let (spec, mut input, names) =
            (self.spec, self.input.clone(), lower::value_names(self.spec));
        let (count, everywhere) = (self.values.len(), 0..usize::MAX);
        match kind {
            Move::Trim(_) | Move::Cut(_) => return None,
            Move::Together => {
                let unlabelled: Vec<usize> = names
                    .iter()
                    .copied()
                    .filter(|&name| spec.names[name].label_of.is_none())
                    .collect();
                let mut groups = [&unlabelled[..]]
                    .into_iter()
                    .chain(names.chunks(1))
                    .chain(unlabelled.windows(2));
                lower::together(
                    spec,
                    &mut input,
                    groups.nth(step / lower::WAYS)?,
                    step % lower::WAYS,
                );
            }
            Move::Flatten(pieces) if step < pieces.min(count) => {
                lower::change(
                    spec,
                    &mut input,
                    &names,
                    piece(count, pieces.min(count), step),
                    |_| 0,
                );
            }
            Move::Flatten(pieces) => {
                let (step, pieces) = (step - pieces.min(count), pieces.min(self.letters.len()));
                let (flattened, mut at) =
                    ((step < pieces).then(|| piece(self.letters.len(), pieces, step))?, 0);
                lower::each_letter(spec, &mut input, &mut |all, letter| {
                    *letter = if flattened.contains(&at) { all[0] } else { *letter };
                    at += 1;
                });
            }
            Move::EachValue | Move::EachCell if count > MANY_VALUES => return None,
            Move::EachValue | Move::EachCell => {
                let is_whole = matches!(kind, Move::EachValue);
                let is_first_of_several = |at: &usize| {
                    !self.values[..*at].contains(&self.values[*at])
                        && self.values[at + 1..].contains(&self.values[*at])
                };
                let places = (0..count).filter(|at| !is_whole || is_first_of_several(at));
                let mut options = places.flat_map(|at| {
                    lower::simpler(self.values[at], count <= FEW_VALUES)
                        .into_iter()
                        .map(move |to| (at, to))
                });
                let (at, to) = options.nth(step)?;
                let places = if is_whole { everywhere } else { at..at + 1 };
                lower::change(spec, &mut input, &names, places, |value| {
                    if value == self.values[at] { to } else { value }
                });
            }
            Move::EachLetter => {
                let mut used = self.letters.clone();
                used.sort_unstable();
                used.dedup();
                let (from, rank) = (*used.get(step / 4)?, step % 4);
                lower::each_letter(spec, &mut input, &mut |all, letter| {
                    *letter = all.get(rank).copied().filter(|_| *letter == from).unwrap_or(*letter);
                });
            }
        }
        Some(Some(input))
    }
}
