//! Widens an inferred description to the limits that validators show, by giving them inputs that
//! go beyond it. A validator that refuses nothing shows no limit, and so widens nothing.

mod limit;
mod lines;

use crate::spec::generate::{MIXED, Size, UNIFORM};
use crate::spec::model::{Name, NameId, ROOT, Spec, Strictness};
use limit::find_limit;
use lines::{Lines, Side, loosened};
use std::collections::HashSet;

/// No limit is looked for beyond these.
const LARGEST_SIZE: i128 = 1_000_000;
const LARGEST_VALUE: i128 = 1_000_000_000_000_000_000;
/// A rule is loosened if the validators accept this many inputs that break it, and refuse no more than one.
const BREACHES: usize = 3;
const SEEDS_FOR_BREACHES: u64 = 120;
const FAMILIES_FOR_BREACHES: [&str; 4] = [UNIFORM, "small-values", "equal", "parallel"];
/// Among this many inputs with values near their limits, some are likely to have the very limit.
const SEEDS_FOR_EXTREMES: usize = 24;
/// A value is refused once this many inputs with it are. It takes many where the validators refuse
/// some inputs within the description too, by a rule that it lacks.
const FEW_TRIES: usize = 2;
const MANY_TRIES: usize = 8;

/// Whether the validators accept an input. `None` if they give no verdict.
type Verdict<'a> = &'a dyn Fn(Vec<u8>) -> Option<bool>;

pub(crate) struct Widened {
    pub(crate) spec: Spec,
    /// The names for whose largest value the validators show no limit.
    pub(crate) unlimited: Vec<String>,
}

struct Widener<'a> {
    lines: Lines,
    sizes: Vec<String>,
    tries: usize,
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
    let sizes =
        spec.tokens().filter(|(_, name)| name.is_size).map(|(_, name)| name.measure()).collect();
    let mut within = (0..MANY_TRIES as u64).flat_map(|seed| spec.generate(MIXED, Size::Tiny, seed));
    let tries = if within.all(|input| verdict(spec.write(&input)) == Some(true)) {
        FEW_TRIES
    } else {
        MANY_TRIES
    };
    let mut widener = Widener { lines, sizes, tries, verdict, is_over };
    if doubts_rules {
        (0..widener.lines.rules.len()).for_each(|at| widener.loosen_rule(at));
    }
    let mut names: Vec<(NameId, &Name)> = spec.tokens().collect();
    // Sizes come last, since their large inputs may take all the time that there is.
    names.sort_by_key(|(_, name)| name.is_size || name.is_word());
    let (mut unlimited, mut has_seen_limit) = (Vec::new(), false);
    for (id, name) in names {
        let measure = name.measure();
        let has_own_limit = !widener.lines.is_below_another(&measure);
        let is_limited = has_own_limit && widener.widen_side(id, name, Side::High).is_some();
        unlimited.extend((has_own_limit && !is_limited && !is_over()).then_some(measure));
        has_seen_limit |= is_limited;
        // A count cannot be tried below 0, so only its upper limit shows that it is checked at all.
        let may_go_lower = if name.is_size { is_limited } else { !name.is_word() };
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
        let tries = (0..SEEDS_FOR_BREACHES).zip(FAMILIES_FOR_BREACHES.iter().cycle());
        let inputs = tries.flat_map(|(seed, family)| loose.generate(family, Size::Tiny, seed));
        let breaches = inputs
            .map(|input| loose.write(&input))
            .filter(|it| strict.read(it, Strictness::Tolerant).is_err());
        let accepted =
            breaches.take(BREACHES + 1).filter(|input| (self.verdict)(input.clone()) == Some(true));
        if accepted.count() >= BREACHES {
            self.lines = lines;
        }
    }

    /// Returns the limit on this side, if the validators show one.
    fn widen_side(&mut self, id: NameId, name: &Name, side: Side) -> Option<i128> {
        let (measure, sign) = (name.measure(), side.sign());
        let bound = self.lines.bound(&measure, side)?;
        let accepts = |distance: i128| self.accepts(id, name, side, sign * distance);
        let limit = sign
            * match side {
                Side::Low if name.is_size => (bound > 0 && accepts(0)?).then_some(0),
                _ if name.is_size || name.is_word() => find_limit(bound, LARGEST_SIZE, &accepts),
                _ => find_limit(sign * bound, LARGEST_VALUE / 10_i128.pow(name.decimals), &accepts),
            }?;
        // What a size bounds, as it does a vertex, says nothing of how low the size may go.
        let others = self.lines.held_back_by(&measure, side);
        let moved = if side == Side::Low && name.is_size { &others[..1] } else { &others };
        moved.iter().for_each(|each| self.lines.extend(each, side, limit));
        Some(limit)
    }

    /// Whether the validators accept one of a few small inputs in which the name has this value.
    fn accepts(&self, id: NameId, name: &Name, side: Side, value: i128) -> Option<bool> {
        let (measure, mut reaching) = (name.measure(), self.lines.clone());
        self.lines
            .held_back_by(&measure, side)
            .iter()
            .for_each(|it| reaching.extend(it, side, value));
        if name.is_size && side == Side::High {
            self.open_other_sizes(&mut reaching, name, value);
        }
        let mut exact = reaching.clone();
        exact.set_bound(&measure, Side::Low, value);
        exact.set_bound(&measure, Side::High, value);
        let scaled = value * 10_i128.pow(name.decimals);
        let inputs = |lines: &Lines, families: &'static [&str], seeds: usize| {
            let (spec, is_over) = (lines.spec(), self.is_over);
            let tries =
                (0..).zip(families.iter().cycle()).take(seeds).take_while(move |_| !is_over());
            let made = tries.map_while(move |(seed, family)| {
                let spec = spec.as_ref()?;
                let input = spec.generate(family, Size::Tiny, seed).ok()?;
                Some(spec.extremes(&input).reaches(id, scaled).then(|| spec.write(&input)))
            });
            made.flatten()
        };
        // The elements of an array may have to differ, so first only some of them go that far.
        let is_element = name.scope != ROOT && !name.is_size && !name.is_word();
        let some =
            inputs(&reaching, &["extremes"], if is_element { SEEDS_FOR_EXTREMES } else { 0 });
        let all = inputs(&exact, &["small-values", UNIFORM, MIXED], self.tries);
        let mut refused = HashSet::new();
        for input in some.take(self.tries).chain(all) {
            if refused.insert(blake3::hash(&input)) && (self.verdict)(input)? {
                return Some(true);
            }
        }
        (!refused.is_empty() && !(self.is_over)()).then_some(false)
    }

    /// One size may need another to grow with it, as the vertices and the edges of a graph do.
    fn open_other_sizes(&self, lines: &mut Lines, name: &Name, value: i128) {
        let all = self.sizes.iter().flat_map(|size| self.lines.held_back_by(size, Side::High));
        all.filter(|other| *other != name.measure())
            .for_each(|other| lines.extend(&other, Side::High, value + 1));
    }
}
