//! Finds the simplest layout that all samples fit.
//!
//! Layouts grow one line at a time, the cheapest first. A `repeat` that is still open is matched on
//! its first round only; closing it tests the guess on all the others.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A search gives up after this much work, which is counted in tokens matched.
const MAX_WORK: usize = 20_000_000;
const MAX_NAMES: usize = 24;
const MAX_FORMS: usize = 8;
const MAX_DEPTH: usize = 2;

/// A sample's lines, without the empty ones.
pub(super) type Lines<'a> = Vec<Vec<&'a str>>;

/// `factor * name + offset`, where the factor may be another name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Count {
    pub(crate) name: usize,
    pub(crate) times: Option<usize>,
    pub(crate) factor: i64,
    pub(crate) offset: i64,
}

/// Names are numbered in the order in which they come.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    /// A line of `singles` names from `first` on, and then perhaps an array.
    Line {
        first: usize,
        singles: usize,
        array: Option<Count>,
    },
    Repeat {
        count: Count,
        body: Vec<Part>,
        is_open: bool,
    },
    /// For each first token, the first name of the rest of the line and how many names it has.
    Choose(BTreeMap<String, (usize, usize)>),
}

/// Reads one sample by a layout.
pub(super) struct Matcher<'a, 'b> {
    lines: &'b [Vec<&'a str>],
    at: usize,
    values: [Option<i64>; MAX_NAMES + 1],
    /// Whether an open `repeat` has no round here, so that this sample says nothing of its inside.
    skips_open_repeat: bool,
    visit: &'b mut dyn FnMut(usize, &'a str),
}

impl Count {
    fn value(self, values: &[Option<i64>]) -> Option<usize> {
        let factor = self.times.map_or(Some(self.factor), |other| values[other])?;
        usize::try_from(values[self.name]?.checked_mul(factor)?.checked_add(self.offset)?).ok()
    }
}

impl<'a, 'b> Matcher<'a, 'b> {
    pub(super) fn run(
        layout: &[Part],
        lines: &'b [Vec<&'a str>],
        visit: &'b mut dyn FnMut(usize, &'a str),
    ) -> Option<Self> {
        let mut matcher = Matcher {
            lines,
            at: 0,
            values: [None; MAX_NAMES + 1],
            skips_open_repeat: false,
            visit,
        };
        matcher.parts(layout).map(|()| matcher)
    }

    fn singles(&mut self, first: usize, tokens: &[&'a str]) {
        for (name, token) in (first..).zip(tokens) {
            self.values[name] = token.parse().ok();
            (self.visit)(name, token);
        }
    }

    fn parts(&mut self, parts: &[Part]) -> Option<()> {
        for part in parts {
            match part {
                Part::Line { singles: 0, array: Some(count), .. }
                    if count.value(&self.values)? == 0 => {}
                Part::Line { first, singles, array } => {
                    let (head, rest) = self.lines.get(self.at)?.split_at_checked(*singles)?;
                    self.singles(*first, head);
                    (array.map_or(Some(0), |count| count.value(&self.values))? == rest.len())
                        .then_some(())?;
                    rest.iter().for_each(|token| (self.visit)(first + singles, token));
                    self.at += 1;
                }
                Part::Choose(forms) => {
                    let (start, rest) = self.lines.get(self.at)?.split_first()?;
                    let (first, _) =
                        forms.get(*start).filter(|(_, singles)| *singles == rest.len())?;
                    self.singles(*first, rest);
                    self.at += 1;
                }
                Part::Repeat { count, body, is_open } => {
                    let rounds = count.value(&self.values)?;
                    (rounds <= self.lines.len() - self.at).then_some(())?;
                    self.skips_open_repeat |= *is_open && rounds == 0;
                    (0..if *is_open { rounds.min(1) } else { rounds })
                        .try_for_each(|_| self.parts(body))?;
                }
            }
        }
        Some(())
    }
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Guess {
    cost: usize,
    layout: Vec<Part>,
    names: usize,
    /// For each block that is open, the single names that it has so far.
    known: Vec<Vec<usize>>,
    /// The names that count something already.
    counting: Vec<usize>,
}

impl Guess {
    /// The innermost block that is open.
    fn block(&mut self) -> &mut Vec<Part> {
        (1..self.known.len()).fold(&mut self.layout, |parts, _| match parts.last_mut() {
            Some(Part::Repeat { body, .. }) => body,
            _ => unreachable!("an open block is the body of the last part"),
        })
    }

    fn with(&self, part: Part, names: usize, cost: usize) -> Guess {
        let mut next = Guess { cost: self.cost + cost, names: self.names + names, ..self.clone() };
        next.block().push(part.clone());
        let count = match &part {
            Part::Line { first, singles, array } => {
                next.known.last_mut().expect("the root is open").extend(*first..first + singles);
                *array
            }
            Part::Repeat { count, .. } => {
                next.known.push(Vec::new());
                Some(*count)
            }
            Part::Choose(_) => None,
        };
        if let Some(count) = count {
            // The likeliest count, and so the cheapest, is a plain name that counts nothing else.
            let is_inner = self.known.len() > 1;
            next.cost += (if is_inner && matches!(part, Part::Line { .. }) { 4 } else { 2 })
                * usize::from(count.offset != 0)
                + 8 * usize::from(count.factor != 1 || count.times.is_some());
            next.cost +=
                (if is_inner { 3 } else { 1 }) * usize::from(self.counting.contains(&count.name));
            next.counting.push(count.name);
        }
        next
    }

    fn closed(&self) -> Option<Guess> {
        let mut next = self.clone();
        (next.known.len() > 1 && !next.block().is_empty()).then_some(())?;
        next.known.pop();
        let Some(Part::Repeat { is_open, .. }) = next.block().last_mut() else { return None };
        *is_open = false;
        Some(next)
    }

    /// The counts that the names so far can make, with `more` that are about to be read.
    fn counts(&self, more: std::ops::Range<usize>) -> Vec<Count> {
        let names: Vec<usize> = self.known.iter().flatten().copied().chain(more).collect();
        let count = |name, times, factor, offset| Count { name, times, factor, offset };
        let forms = [(1, 0), (1, -1), (1, 1), (2, 0)];
        let linear = names
            .iter()
            .flat_map(|&name| forms.map(|(factor, offset)| count(name, None, factor, offset)));
        let products = names.windows(2).map(|pair| count(pair[0], Some(pair[1]), 1, 0));
        linear.chain(products).collect()
    }

    /// `next` holds the unmatched lines of each sample that reaches this point of the layout.
    fn successors(&self, next: &[&[Vec<&str>]], rounds: &[usize]) -> Vec<Guess> {
        let mut all: Vec<Guess> = self.closed().into_iter().collect();
        let (first, widths) =
            (self.names, next.iter().filter_map(|lines| lines.first()).map(Vec::len));
        let Some(width) = widths.max() else { return all };
        let line = |singles, array| Part::Line { first, singles, array };
        all.push(self.with(line(width, None), width, 4 + 3 * width));
        for singles in 0..width.min(3) {
            for count in self.counts(first..first + singles) {
                all.push(self.with(line(singles, Some(count)), singles + 1, 8 + 5 * singles));
            }
        }
        if self.known.len() <= MAX_DEPTH {
            let repeat =
                |count| self.with(Part::Repeat { count, body: Vec::new(), is_open: true }, 0, 3);
            all.extend(self.counts(0..0).into_iter().map(repeat));
        }
        all.extend(self.choice(next, rounds));
        all.retain(|guess| guess.names <= MAX_NAMES);
        all
    }

    /// Guesses that a `repeat` holds only a `choose`, whose forms are told apart by their first token.
    fn choice(&self, next: &[&[Vec<&str>]], rounds: &[usize]) -> Option<Guess> {
        (self.known.len() > 1 && self.clone().block().is_empty()).then_some(())?;
        let mut widths: BTreeMap<&str, usize> = BTreeMap::new();
        for line in next.iter().zip(rounds).flat_map(|(lines, rounds)| lines.iter().take(*rounds)) {
            (*widths.entry(line[0]).or_insert(line.len() - 1) == line.len() - 1
                && widths.len() <= MAX_FORMS)
                .then_some(())?;
        }
        let (lines, mut name) = (rounds.iter().sum::<usize>(), self.names);
        // If all lines have the same length, a first column of few values suggests a `choose` too.
        let is_uneven = widths.values().min() != widths.values().max();
        let is_marked = widths.len() <= 4 && lines >= 40 && widths.values().all(|&width| width > 1);
        let are_alike =
            |holds: fn(&u8) -> bool| widths.keys().all(|start| start.as_bytes().iter().all(holds));
        let most = if are_alike(u8::is_ascii_digit) || are_alike(u8::is_ascii_alphabetic) {
            lines.saturating_sub(1)
        } else {
            lines / 2
        };
        ((2..=most).contains(&widths.len())
            && (is_uneven || is_marked)
            && !widths.keys().any(|start| start.contains('"')))
        .then_some(())?;
        let form = |(start, singles): (&str, usize)| {
            name += singles;
            (start.to_owned(), (name - singles, singles))
        };
        let forms = widths.into_iter().map(form).collect();
        self.with(Part::Choose(forms), name - self.names, if is_uneven { 14 } else { 9 }).closed()
    }

    /// The rounds of the innermost open `repeat`.
    fn open_count(&self) -> Option<Count> {
        let (mut parts, mut found) = (&self.layout, None);
        while let Some(Part::Repeat { count, body, is_open: true }) = parts.last() {
            (parts, found) = (body, Some(*count));
        }
        found
    }
}

/// `samples` are in order of length, since the short ones refuse a wrong guess soonest.
pub(super) fn find(samples: &[Lines]) -> Option<Vec<Part>> {
    let mut queue =
        BinaryHeap::from([Reverse(Guess { known: vec![Vec::new()], ..Guess::default() })]);
    let mut work = 0;
    while let Some(Reverse(guess)) = queue.pop().filter(|_| work < MAX_WORK) {
        let (mut next, mut rounds) = (Vec::new(), Vec::new());
        let fits = samples.iter().all(|lines| {
            work += 20;
            let visit = &mut |_, _| work += 1;
            let Some(matcher) = Matcher::run(&guess.layout, lines, visit) else { return false };
            if !matcher.skips_open_repeat {
                next.push(&lines[matcher.at..]);
                let count = guess.open_count().and_then(|count| count.value(&matcher.values));
                rounds.push(count.unwrap_or(0));
            }
            true
        });
        if fits && guess.known.len() == 1 && next.iter().all(|lines| lines.is_empty()) {
            return Some(guess.layout).filter(|layout| !layout.is_empty());
        } else if fits && !next.is_empty() {
            let successors = guess.successors(&next, &rounds);
            work += 100 * successors.len();
            queue.extend(successors.into_iter().map(Reverse));
        }
    }
    None
}

/// The simplest layout of these inputs, without names or ranges.
pub(crate) fn of_samples(samples: &[&str]) -> Option<Vec<Part>> {
    let mut samples: Vec<Lines> = samples.iter().map(|text| lines_of(text)).collect();
    samples.sort_by_key(Vec::len);
    find(&samples)
}

pub(super) fn lines_of(text: &str) -> Lines<'_> {
    let lines = text.lines().map(|line| Vec::from_iter(line.split_ascii_whitespace()));
    lines.filter(|line| !line.is_empty()).collect()
}
