//! Proposes simpler inputs that still meet the description.

use super::cut::{self, SizeCell};
use super::lower;
use super::repair::repair;
use crate::spec::model::{Spec, Table};
use std::ops::Range;

/// An input with at most this many values has each of them lowered to the last digit.
const FEW_VALUES: usize = 8;
/// With more sizes than this, the inner ones wait, and halving takes only this many.
const FEW_SIZES: usize = 8;
/// An input with more values than this does not have them lowered one at a time.
const MANY_VALUES: usize = 300;

/// One kind of step. A variant with a number splits the input into that many pieces, and takes one.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    /// Cuts off only the last piece or the first, which is cheap on an input that must stay large.
    Trim(usize),
    Cut(usize),
    /// Lowers all values of some names at once.
    Together,
    /// Sets the values of a piece to the nearest to zero, or its letters to the first.
    Flatten(usize),
    /// Lowers all occurrences of one value.
    EachValue,
    EachCell,
    /// Replaces all occurrences of one letter.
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

/// The lesser input is simpler. This compares the length, then the numbers, then the letters.
fn weight(spec: &Spec, input: &Table, bytes: &[u8]) -> (usize, u128, u64) {
    let tables = input.all(spec);
    let numbers = tables.iter().flat_map(|(_, _, table)| table.numbers.iter().flatten());
    let sizes = numbers.fold(0, |sum: u128, number| sum.saturating_add(number.unsigned_abs()));
    (bytes.len(), sizes, bytes.iter().map(|&byte| u64::from(byte)).sum())
}

/// An input that is being shrunk.
pub(crate) struct Shrinkable<'a> {
    spec: &'a Spec,
    input: Table,
    weight: (usize, u128, u64),
    /// The sizes that can be lowered, with their values, the outer ones first.
    cells: Vec<(SizeCell, usize)>,
    values: Vec<i128>,
    letters: Vec<u8>,
}

impl<'a> Shrinkable<'a> {
    pub(crate) fn new(spec: &'a Spec, mut input: Table) -> Shrinkable<'a> {
        let mut cells = Vec::new();
        for (path, scope, table) in input.all(spec) {
            for &name in spec.scopes[scope].columns.iter().filter(|&&id| spec.names[id].is_size) {
                for row in table.rows_with(spec, name) {
                    let size = table.numbers[spec.column(name)][row];
                    if size > spec.ranges[name].low.max(0) && size < 1 << 26 {
                        cells.push((SizeCell { path: path.clone(), row, name }, size as usize));
                    }
                }
            }
        }
        let mut letters = Vec::new();
        lower::each_letter(spec, &mut input, &mut |_, letter| letters.push(*letter));
        let values = lower::values(spec, &mut input, &lower::value_names(spec));
        let weight = weight(spec, &input, &spec.write(&input));
        Shrinkable { spec, input, weight, cells, values, letters }
    }

    /// Leaves the sizes inside tests alone for as long as there are many of them.
    pub(crate) fn outermost(mut self) -> Shrinkable<'a> {
        if self.cells.len() > FEW_SIZES {
            self.cells.retain(|(cell, _)| cell.path.is_empty());
        }
        self
    }

    /// The most pieces that a move can make.
    pub(crate) fn finest(&self, kind: Move) -> usize {
        match kind {
            Move::Flatten(_) => self.values.len().max(self.letters.len()),
            _ => self.cells.iter().map(|(_, size)| *size).fold(0, usize::max),
        }
    }

    /// Step number `step` of a move, or `None` after its last.
    pub(crate) fn step(&self, kind: Move, step: usize) -> Option<Step> {
        let made = match kind {
            Move::Trim(pieces) => self.cut(pieces, 2, step)?,
            Move::Cut(pieces) => self.cut(pieces, pieces, step)?,
            _ => Some(self.lowered(kind, step)?)
                .filter(|input| *input != self.input)
                .and_then(|input| repair(self.spec, input, None, usize::MAX)),
        };
        let simpler = made.filter(|input| self.spec.is_valid(input)).and_then(|input| {
            let bytes = self.spec.write(&input);
            (weight(self.spec, &input, &bytes) < self.weight).then_some(Step::Simpler(bytes, input))
        });
        Some(simpler.unwrap_or(Step::Skip))
    }

    /// The input with half of each of its outermost sizes cut off, where that leaves it valid.
    pub(crate) fn halved(self) -> Option<Table> {
        let depth = self.cells.iter().map(|(cell, _)| cell.path.len()).min()?;
        let cells = self.cells.iter().filter(|(cell, _)| cell.path.len() == depth).take(FEW_SIZES);
        let halve = |mut input: Table, (cell, size): &(SizeCell, usize)| {
            let name = &self.spec.names[cell.name];
            // An earlier cut may have lowered this size too.
            let now = input.at(&cell.path).numbers[name.column].get(cell.row).copied();
            let kept = size.div_ceil(2).max(self.spec.ranges[cell.name].low.max(0) as usize);
            let has_labels = self.spec.has_labels(cell.name);
            let cut = now.map(|now| kept..now as usize).filter(|cut| !cut.is_empty());
            let half = cut.and_then(|cut| cut::cut(self.spec, &input, cell, cut, has_labels));
            half.filter(|half| self.spec.is_valid(half)).unwrap_or(input)
        };
        Some(cells.fold(self.input.clone(), halve)).filter(|half| *half != self.input)
    }

    /// Pieces are cut from the last to the first, so that a success does not move the next ones.
    /// The outer `None` follows the last step, and the inner one is a cut that cannot be repaired.
    fn cut(&self, pieces: usize, tried: usize, mut step: usize) -> Option<Option<Table>> {
        // A size that the coarser move before already cut one place at a time is skipped.
        for (cell, size) in self.cells.iter().filter(|(_, size)| pieces <= 2 || *size > pieces / 2)
        {
            let (pieces, tried) = (pieces.min(*size), tried.min(*size));
            let has_labels = self.spec.has_labels(cell.name);
            let steps = tried * (1 + usize::from(has_labels));
            if step < steps {
                let at = if step % tried + 1 == tried { 0 } else { pieces - 1 - step % tried };
                let mut cut = piece(*size, pieces, at);
                let spare = size - self.spec.ranges[cell.name].low.max(0) as usize;
                cut.start = cut.start.max(cut.end.saturating_sub(spare));
                let renumbers = has_labels && step < tried;
                return Some(cut::cut(self.spec, &self.input, cell, cut, renumbers));
            }
            step -= steps;
        }
        None
    }

    fn lowered(&self, kind: Move, step: usize) -> Option<Table> {
        let (spec, count, mut input) = (self.spec, self.values.len(), self.input.clone());
        let names = lower::value_names(spec);
        match kind {
            Move::Trim(_) | Move::Cut(_) => return None,
            Move::Together => {
                let mut unlabelled = names.clone();
                unlabelled.retain(|&name| spec.names[name].label_of.is_none());
                let groups = [&unlabelled[..]].into_iter().chain(names.chunks(1));
                let group = groups.chain(unlabelled.windows(2)).nth(step / lower::WAYS)?;
                lower::together(spec, &mut input, group, step % lower::WAYS);
            }
            Move::Flatten(pieces) if step < pieces.min(count) => {
                let places = piece(count, pieces.min(count), step);
                lower::change(spec, &mut input, &names, places, |_| 0);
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
                let simpler = |at: usize| lower::simpler(self.values[at], count <= FEW_VALUES);
                let mut options = places.flat_map(|at| std::iter::repeat(at).zip(simpler(at)));
                let (at, to) = options.nth(step)?;
                let places = if is_whole { 0..count } else { at..at + 1 };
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
        Some(input)
    }
}
