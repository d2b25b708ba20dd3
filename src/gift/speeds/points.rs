//! A benchmark's timings, grouped by program, family and size.

use crate::gift::offer::limits::TIME;
use crate::record::speeds::Timing;
use crate::report::comparison::{distinct, mean};

pub(super) const LIMIT_MS: f64 = TIME.as_millis() as f64;

/// A name alone does not identify a program, since a user's may be called `fast` too.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Program<'a> {
    pub(super) name: &'a str,
    pub(super) is_built_in: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub(super) cities: u32,
    pub(super) roads: u64,
}

/// One program on one family at one size.
pub(super) struct Point<'a> {
    pub(super) program: Program<'a>,
    pub(super) family: &'a str,
    pub(super) size: Size,
    /// There is a timing for each seed, and at least one.
    pub(super) seeds: Vec<&'a Timing>,
}

impl Point<'_> {
    /// The seeds give variants of the family, whose times can differ tenfold. So a point is their
    /// mean, where a median would stand for one variant alone.
    pub(super) fn time(&self) -> f64 {
        mean(&self.seeds, Timing::median)
    }
}

pub(super) struct Points<'a> {
    pub(super) all: Vec<Point<'a>>,
    pub(super) programs: Vec<Program<'a>>,
    /// The families that were timed at several sizes.
    pub(super) scaled_families: Vec<&'a str>,
    pub(super) other_families: Vec<&'a str>,
    /// The most seeds that stand behind a point.
    pub(super) seeds: usize,
}

impl<'a> Points<'a> {
    pub(super) fn of(timings: &[&'a Timing]) -> Points<'a> {
        let key = |&Timing { ref name, built_in, ref family, extent, .. }: &'a Timing| {
            let size = Size { cities: extent.cities.unwrap_or(0), roads: extent.amount() as u64 };
            (Program { name, is_built_in: built_in }, family.as_str(), size)
        };
        let point = |(program, family, size)| {
            let seeds = timings.iter().copied().filter(|it| key(it) == (program, family, size));
            Point { program, family, size, seeds: seeds.collect() }
        };
        let keys = distinct(timings.iter().copied().map(key));
        let mut all: Vec<Point> = keys.into_iter().map(point).collect();
        let programs = distinct(all.iter().map(|point| point.program));
        let families = distinct(all.iter().map(|point| point.family));
        all.sort_by_key(|point| point.size);
        let (scaled_families, other_families) =
            families.into_iter().partition(|family| sizes(&all, family).len() > 1);
        let seeds = all.iter().map(|point| point.seeds.len()).fold(1, usize::max);
        Points { all, programs, scaled_families, other_families, seeds }
    }

    /// The points of a program, by rising size.
    pub(super) fn of_program(&self, program: Program) -> impl Iterator<Item = &Point<'a>> {
        self.all.iter().filter(move |point| point.program == program)
    }

    pub(super) fn find(&self, program: Program, family: &str, roads: u64) -> Option<&Point<'a>> {
        self.of_program(program).find(|point| point.family == family && point.size.roads == roads)
    }

    /// The single input on which a program was slowest.
    pub(super) fn slowest(&self, program: Program) -> Option<&'a Timing> {
        let timings = self.of_program(program).flat_map(|point| point.seeds.iter().copied());
        timings.max_by(|a, b| a.median().total_cmp(&b.median()))
    }
}

pub(super) fn sizes(points: &[Point], family: &str) -> Vec<Size> {
    distinct(points.iter().filter(|point| point.family == family).map(|point| point.size))
}
