//! Widens an inferred description to the limits that validators show, by giving them inputs that
//! go beyond it. A validator that refuses nothing shows no limit, and so widens nothing.

mod limit;
mod lines;

use crate::spec::generate::{MIXED, Size, UNIFORM};
use crate::spec::model::{Name, NameId, ROOT, Spec, Strictness};
use limit::{Limit, find_limit};
use lines::{Lines, Side, loosened};

/// No limit is looked for beyond these.
const LARGEST_SIZE: i128 = 1_000_000;
const LARGEST_VALUE: i128 = 1_000_000_000_000_000_000;
/// A rule is loosened if the validators accept this many inputs that break it, and refuse no more than one.
const BREACHES: usize = 3;
const SEEDS_FOR_BREACHES: u64 = 60;
/// This family has values near their limits, and one of so many seeds is likely to have the very limit.
const EXTREMES: &str = "extremes";
const SEEDS_FOR_EXTREMES: u64 = 12;

/// Whether the validators accept an input. `None` if they give no verdict.
type Verdict<'a> = &'a dyn Fn(Vec<u8>) -> Option<bool>;

pub(crate) struct Widened {
    pub(crate) spec: Spec,
    /// The names for whose largest value the validators show no limit.
    pub(crate) unlimited: Vec<String>,
}

struct Widener<'a> {
    lines: Lines,
    verdict: Verdict<'a>,
    is_over: &'a dyn Fn() -> bool,
}

/// With `doubts_rules`, it also loosens the rules that may have held in the tests by chance.
pub(crate) fn widen(
    spec: Spec,
    doubts_rules: bool,
    verdict: Verdict,
    is_over: &dyn Fn() -> bool,
) -> Widened {
    let Some(lines) = Lines::of(&spec) else { return Widened { spec, unlimited: Vec::new() } };
    let mut widener = Widener { lines, verdict, is_over };
    if doubts_rules {
        (0..widener.lines.rules.len()).for_each(|at| widener.loosen_rule(at));
    }
    let mut names: Vec<(NameId, &Name)> = spec.tokens().collect();
    names.sort_by_key(|(_, name)| !name.is_size);
    let (mut unlimited, mut has_seen_limit) = (Vec::new(), false);
    for (id, name) in names {
        let measure = name.measure();
        let mut high = None;
        if !widener.lines.is_below_another(&measure) {
            high = Some(widener.widen_side(id, name, Side::High));
        }
        unlimited.extend((high == Some(Limit::None)).then(|| measure.clone()));
        has_seen_limit |= matches!(high, Some(Limit::At(_)));
        // A count cannot be tried below 0, so only its upper limit shows that it is checked at all.
        let may_go_lower =
            if name.is_size { matches!(high, Some(Limit::At(_))) } else { !name.is_word() };
        if may_go_lower {
            widener.widen_side(id, name, Side::Low);
        }
    }
    let wide = Spec::parse(&widener.lines.text()).ok().filter(|_| has_seen_limit);
    Widened { spec: wide.unwrap_or(spec), unlimited }
}

impl Widener<'_> {
    fn loosen_rule(&mut self, at: usize) {
        let Some(looser) = loosened(&self.lines.rules[at]) else { return };
        let mut lines = self.lines.clone();
        lines.rules[at] = looser;
        let (Some(strict), Some(loose)) = (self.lines.spec(), lines.spec()) else { return };
        let inputs =
            (0..SEEDS_FOR_BREACHES).flat_map(|seed| loose.generate(UNIFORM, Size::Tiny, seed));
        let breaches = inputs
            .map(|input| loose.write(&input))
            .filter(|it| strict.read(it, Strictness::Tolerant).is_err());
        let accepted =
            breaches.take(BREACHES + 1).filter(|input| (self.verdict)(input.clone()) == Some(true));
        if accepted.count() >= BREACHES {
            self.lines = lines;
        }
    }

    fn widen_side(&mut self, id: NameId, name: &Name, side: Side) -> Limit {
        let (measure, sign) = (name.measure(), side.sign());
        let Some(bound) = self.lines.bound(&measure, side) else { return Limit::Unknown };
        let accepts = |distance: i128| self.accepts(id, name, side, sign * distance);
        let limit = match side {
            Side::Low if name.is_size => match bound > 0 && accepts(0) == Some(true) {
                true => Limit::At(0),
                false => Limit::Unknown,
            },
            _ if name.is_size || name.is_word() => find_limit(bound, LARGEST_SIZE, &accepts),
            _ => find_limit(sign * bound, LARGEST_VALUE / 10_i128.pow(name.decimals), &accepts),
        };
        if let Limit::At(distance) = limit {
            // What a size bounds, as it does a vertex, says nothing of how low the size may go.
            let others = self.lines.held_back_by(&measure, side);
            let moved = if side == Side::Low && name.is_size { &others[..1] } else { &others };
            moved.iter().for_each(|each| self.lines.extend(each, side, sign * distance));
        }
        limit
    }

    /// Whether the validators accept one of a few small inputs in which the name has this value.
    fn accepts(&self, id: NameId, name: &Name, side: Side, value: i128) -> Option<bool> {
        let (measure, mut lines) = (name.measure(), self.lines.clone());
        self.lines.held_back_by(&measure, side).iter().for_each(|it| lines.extend(it, side, value));
        let mut exact = lines.clone();
        exact.set_bound(&measure, Side::Low, value);
        exact.set_bound(&measure, Side::High, value);
        // The elements of an array may have to differ, so first only one of them goes that far.
        let is_element = name.scope != ROOT && !name.is_size && !name.is_word();
        let mut ways = Vec::from_iter(is_element.then_some((lines, EXTREMES)));
        ways.extend(["small-values", UNIFORM, MIXED].map(|family| (exact.clone(), family)));
        let (mut has_input, scaled) = (false, value * 10_i128.pow(name.decimals));
        for (lines, family) in ways.into_iter().take_while(|_| !(self.is_over)()) {
            let input = |lines: &Lines| {
                let (spec, seeds) =
                    (lines.spec()?, if family == EXTREMES { SEEDS_FOR_EXTREMES } else { 1 });
                let mut inputs =
                    (0..seeds).map_while(|seed| spec.generate(family, Size::Tiny, seed).ok());
                inputs
                    .find(|input| spec.extremes(input).reaches(id, scaled))
                    .map(|it| spec.write(&it))
            };
            let Some(input) =
                input(&lines).or_else(|| input(&self.with_other_sizes_open(lines, name)?))
            else {
                continue;
            };
            has_input = true;
            if (self.verdict)(input)? {
                return Some(true);
            }
        }
        (has_input && !(self.is_over)()).then_some(false)
    }

    /// One size may need another to grow with it, as the vertices and the edges of a graph do.
    fn with_other_sizes_open(&self, mut lines: Lines, name: &Name) -> Option<Lines> {
        let spec = self.lines.spec().filter(|_| name.is_size)?;
        let (own, sizes) = (name.measure(), spec.tokens().filter(|(_, other)| other.is_size));
        let all = sizes.flat_map(|(_, size)| self.lines.held_back_by(&size.measure(), Side::High));
        all.filter(|other| *other != own)
            .for_each(|other| lines.extend(&other, Side::High, LARGEST_SIZE));
        Some(lines)
    }
}
