//! Chooses preferred values for whole columns, by their styles and the properties that they need.

use super::draft::TableDraft;
use super::edges::{EdgeRules, Graph, any_shape};
use super::families::Bias;
use super::generator::Generator;
use super::segments::Segments;
use super::values::{Magnitude, NumberStyle, Pattern, Scale};
use crate::rng::choose;
use crate::shapes::Shape;
use crate::spec::model::{Interval, Kind, NameId, Pair, PropertyKind, Table};
use rand::prelude::*;

impl Generator<'_> {
    fn style(&mut self, name: NameId, range: Interval, rows: usize) -> NumberStyle {
        let (is_biased, is_label) = (self.follows_bias(), self.spec.names[name].label_of.is_some());
        let rng = &mut self.rng;
        let (mut scale, mut pattern) = (Scale::any(rng), Pattern::any(rng));
        if is_label && rng.random_ratio(3, 4) {
            scale = Scale::Full;
        }
        let mut shared = self.shared_magnitude.filter(|_| !is_label);
        match self.bias {
            Bias::Uniform => (scale, pattern, shared) = (Scale::Full, Pattern::Any, None),
            Bias::Calibration => {
                let magnitude = Magnitude { scale: Scale::Middling, width: 10 };
                (pattern, shared) = (Pattern::Any, Some(magnitude));
            }
            Bias::Limits if !is_label || (rows == 1 && self.is_first_of_family) || rng.random() => {
                let any = [Scale::Top, Scale::Top, Scale::Bottom, Scale::Ends];
                let scale = if self.is_first_of_family { Scale::Top } else { choose(rng, &any) };
                (pattern, shared) = (Pattern::Any, Some(Magnitude { scale, width: 0 }));
            }
            Bias::Scale(scales) if is_biased && !is_label => scale = choose(rng, scales),
            Bias::Order([Pattern::Opposes]) if !is_label => {
                pattern = Pattern::Opposes;
                scale = choose(rng, &[Scale::Full, Scale::Full, Scale::Middling, Scale::Top]);
            }
            // Twins need near neighbours in the first column, and room in the second.
            Bias::Order([Pattern::Twins]) if !is_label => {
                let mut earlier = self.number_styles[..name].iter().flatten();
                let is_first = earlier.all(|style| style.pattern != Pattern::Twins);
                scale =
                    if is_first || rng.random_ratio(1, 4) { Scale::Middling } else { Scale::Full };
                (pattern, shared) = (if rows > 1 { Pattern::Twins } else { Pattern::Any }, None);
            }
            Bias::Aimed if !is_label && is_biased => pattern = Pattern::Aimed(self.aim),
            Bias::Pattern(patterns) | Bias::Order(patterns) if is_biased => {
                pattern = choose(rng, patterns)
            }
            _ => {}
        }
        // A budget or a deadline is often a few times the values beside it.
        let is_scaled = |magnitude: &&mut Magnitude| {
            matches!(magnitude.scale, Scale::Tiny | Scale::Middling)
                && self.bias != Bias::Calibration
        };
        if let Some(magnitude) = shared.as_mut().filter(is_scaled).filter(|_| rows == 1) {
            let factors: &[i128] = if range.low < 0 { &[1, 1, 1, 2] } else { &[1, 1, 2, 4, 4, 8] };
            magnitude.width = (magnitude.width * choose(rng, factors)).min(range.width());
        }
        let magnitude = shared.unwrap_or_else(|| scale.magnitude(rng, range, rows));
        NumberStyle::new(rng, range, magnitude, pattern, rows, &self.seen)
    }

    /// The values of one name in `rows` rows. Half of the columns of real numbers have round ones.
    pub(super) fn values(
        &mut self,
        name: NameId,
        range: Interval,
        rows: usize,
        before: Option<&[i128]>,
    ) -> Vec<i128> {
        let decimals = self.spec.names[name].decimals;
        let is_round =
            decimals > 0 && !matches!(self.bias, Bias::Uniform | Bias::Limits) && self.rng.random();
        let unit = if is_round { 10_i128.pow(decimals - self.rng.random_range(0..=1)) } else { 1 };
        let in_units = range.quotient(Interval::only(unit));
        let (unit, range) = if in_units.is_empty() { (1, range) } else { (unit, in_units) };
        let style = self.number_styles[name].take().filter(|style| style.range == range);
        let style = style.unwrap_or_else(|| self.style(name, range, rows));
        let mut column = style.column(&mut self.rng, rows, before);
        self.number_styles[name] = Some(style);
        column.iter_mut().for_each(|value| *value *= unit);
        for _ in 0..rows.min(4) {
            let value = choose(&mut self.rng, &column);
            self.remember(value);
        }
        column
    }

    /// Fills the columns of numbers. If styles are chosen `by_row`, it fills only those that have a
    /// property or are counted.
    pub(super) fn fill_columns(&mut self, draft: &mut TableDraft, by_row: bool) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let is_wanted = |id: NameId| {
            matches!(spec.names[id].kind, Kind::Number(_) | Kind::OneOf(_))
                && (own.has_property(id)
                    || own.counts_of(id).next().is_some()
                    || !(by_row || spec.names[id].is_size))
        };
        for pair in own.pairs.iter().filter(|pair| pair.ends.iter().all(|&id| is_wanted(id))) {
            self.fill_pair(draft, pair)?;
        }
        let mut before: Option<(NameId, Vec<i128>)> = None;
        for &id in own.columns.iter().filter(|&&id| is_wanted(id)) {
            let (rows, mut range) =
                (draft.table.rows_with(spec, id).len(), draft.bounds.ranges[id]);
            if draft.is_filled[spec.column(id)] || rows == 0 {
                continue;
            } else if spec.names[id].is_size {
                range.high = range.high.min(range.low + self.headroom.max(rows as i128));
            }
            let column = if own.parents.contains(&id) && self.rng.random_ratio(3, 4) {
                self.parents(range.low, rows)
            } else if let Some(skeleton) = draft.skeleton {
                light_then_falling(range, skeleton, rows)
            } else {
                let is_beside = |other: NameId| spec.names[other].guards == spec.names[id].guards;
                let beside = before.as_ref().filter(|(other, _)| is_beside(*other));
                self.values(id, range, rows, beside.map(|(_, column)| &column[..]))
            };
            draft.put(id, &column);
            before = Some((id, column));
        }
        if !own.pairs.is_empty() && own.parents.is_empty() {
            self.reorder(&mut draft.table);
        }
        let of_numbers = || {
            own.properties.iter().filter(|property| property.names.iter().all(|&id| is_wanted(id)))
        };
        for property in of_numbers().filter(|property| property.kind.forbids_repeats()) {
            draft.make_distinct(&mut self.rng, &property.names)?;
            if let [name] = property.names[..] {
                draft.swap_into_place(&mut self.rng, name);
            }
        }
        let sorts = of_numbers().filter(|property| property.kind.is_order());
        for (done, property) in sorts.enumerate() {
            spec.sort(&mut draft.table, property, done == 0);
        }
        Some(())
    }

    fn reorder(&mut self, table: &mut Table) {
        let mut order: Vec<usize> = (0..table.rows).collect();
        match self.rng.random_range(0..=5) {
            0 | 1 if self.bias != Bias::Uniform => return,
            2 if self.bias != Bias::Uniform => order.reverse(),
            _ => order.shuffle(&mut self.rng),
        }
        table.select(&order);
    }

    fn parents(&mut self, first: i128, rows: usize) -> Vec<i128> {
        let shape = match self.bias {
            Bias::Graph(Graph::Tree(shape)) => shape,
            Bias::Uniform => Shape::Random,
            _ => any_shape(&mut self.rng),
        };
        let tree = shape.tree(&mut self.rng, rows as u32 + 1);
        tree.into_iter().map(|(parent, _)| first + i128::from(parent) - 1).collect()
    }

    fn fill_pair(&mut self, draft: &mut TableDraft, pair: &Pair) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let rows = draft.table.rows_with(spec, pair.ends[0]).len();
        if rows == 0 {
            return Some(());
        }
        let has = |kind: PropertyKind| own.has(kind, &pair.ends);
        let is_connected = has(PropertyKind::Tree) || has(PropertyKind::Connected);
        let (is_biased, rng) = (self.follows_bias(), &mut self.rng);
        let (mut graph, mut segments) = (Graph::any(rng), Segments::any(rng));
        let mut are_edges = pair.is_ordered == rng.random_ratio(1, 6);
        match self.bias {
            Bias::Uniform if is_connected => graph = Graph::Tree(Shape::Random),
            Bias::Uniform => (graph, segments, are_edges) = (Graph::Random, Segments::Any, false),
            Bias::Graph(chosen) if is_biased => (graph, are_edges) = (chosen, true),
            Bias::Segments(chosen) if is_biased && pair.is_ordered => {
                (segments, are_edges) = (chosen, false)
            }
            _ => {}
        }
        let vertices = pair.vertices.as_ref().filter(|_| pair.is_graph || are_edges);
        let columns = if let Some((first, last)) = vertices {
            let rules = EdgeRules {
                is_connected,
                is_simple: has(PropertyKind::Simple)
                    || (has(PropertyKind::Dag) && has(PropertyKind::Distinct)),
                is_acyclic: has(PropertyKind::Dag),
                is_ordered: pair.is_ordered,
                ends_differ: pair.ends_differ,
            };
            let vertices =
                Interval::new(draft.bounds.range(first).high, draft.bounds.range(last).low);
            let (columns, skeleton) = graph.build(rng, vertices, rows, rules)?;
            let is_light = graph == Graph::Shortcuts
                || (rows > skeleton && self.bias != Bias::Uniform && rng.random_ratio(1, 12));
            draft.skeleton = is_light.then_some(skeleton);
            columns
        } else if pair.is_ordered {
            let whole = draft.bounds.ranges[pair.ends[0]].hull(draft.bounds.ranges[pair.ends[1]]);
            let mut columns = [(); 2].map(|()| self.values(pair.ends[0], whole, rows, None));
            segments.arrange(&mut self.rng, &mut columns, whole, pair.ends_differ.into());
            columns
        } else {
            return Some(());
        };
        pair.ends.into_iter().zip(columns).for_each(|(id, column)| draft.put(id, &column));
        Some(())
    }
}

/// Edge weights: `light` of the least, and then heavy ones that each improve on the one before
/// by more than a light edge weighs.
fn light_then_falling(range: Interval, light: usize, rows: usize) -> Vec<i128> {
    let least = range.nearest(1);
    let weight = |row: usize| {
        row.checked_sub(light).map_or(least, |later| {
            (range.high - later as i128 * (least.abs().min(1 << 40) + 1)).max(least)
        })
    };
    (0..rows).map(weight).collect()
}
