//! Wishes for whole columns: their styles, and the properties that they must have.

use super::Maker;
use super::distinct::separate;
use super::edges::{Demands, Graph, any_shape};
use super::families::Leaning;
use super::ranges::Ranges;
use super::values::{Pattern, Reach, Scale, Style};
use crate::rng::SeededRng;
use crate::spec::bounds::{Bounds, Narrower};
use crate::spec::model::{Kind, NameId, Pair, Property, ScopeId, Spec, What};
use crate::spec::span::Span;
use crate::spec::table::Table;

/// The earlier values that a later one may be close to.
const REMEMBERED: usize = 24;

/// A table whose columns are being wished for.
pub(super) struct Draft<'a> {
    pub(super) scope: ScopeId,
    pub(super) table: Table,
    /// What holds in every row.
    pub(super) bounds: Bounds,
    pub(super) narrower: Narrower<'a>,
    /// By column: whether it holds wishes.
    pub(super) is_wished: Vec<bool>,
    /// The first rows, if they are edges that should weigh less than all the others.
    pub(super) skeleton: Option<usize>,
}

impl Maker<'_> {
    pub(super) fn remember(&mut self, value: i128) {
        if self.seen.len() < REMEMBERED {
            self.seen.push(value);
        } else {
            self.seen[self.rng.index(REMEMBERED)] = value;
        }
    }

    /// Whether the family has its way this time.
    pub(super) fn leans(&mut self) -> bool {
        self.is_first_of_family || !self.rng.one_in(5)
    }

    fn style(&mut self, name: NameId, span: Span, rows: usize) -> Style {
        let (leans, is_label) = (self.leans(), self.spec.names[name].label_of.is_some());
        let rng = &mut self.rng;
        let (mut scale, mut pattern) = (Scale::any(rng), Pattern::any(rng));
        if is_label && !rng.one_in(4) {
            scale = Scale::Full;
        }
        let mut shared = self.shared_reach.filter(|_| !is_label);
        match self.leaning {
            Leaning::Uniform => (scale, pattern, shared) = (Scale::Full, Pattern::Any, None),
            Leaning::Rung => {
                (pattern, shared) =
                    (Pattern::Any, Some(Reach { scale: Scale::Middling, width: 10 }))
            }
            Leaning::Limits
                if !is_label || (rows == 1 && self.is_first_of_family) || rng.one_in(2) =>
            {
                let scale = if self.is_first_of_family {
                    Scale::Top
                } else {
                    rng.pick(&[Scale::Top, Scale::Top, Scale::Bottom, Scale::Ends])
                };
                (pattern, shared) = (Pattern::Any, Some(Reach { scale, width: 0 }));
            }
            Leaning::Scale(scales) if leans && !is_label => scale = rng.pick(scales),
            Leaning::Order([Pattern::Opposes]) if !is_label => {
                pattern = Pattern::Opposes;
                scale = rng.pick(&[Scale::Full, Scale::Full, Scale::Middling, Scale::Top]);
            }
            // Twins need near neighbours in the first column, and room in the second.
            Leaning::Order([Pattern::Twins]) if !is_label => {
                let is_first = self.styles[..name]
                    .iter()
                    .flatten()
                    .all(|style| style.pattern != Pattern::Twins);
                scale = if is_first || rng.one_in(4) { Scale::Middling } else { Scale::Full };
                (pattern, shared) = (if rows > 1 { Pattern::Twins } else { Pattern::Any }, None);
            }
            Leaning::Aimed if !is_label && leans => pattern = Pattern::Aimed,
            Leaning::Pattern(patterns) | Leaning::Order(patterns) if leans => {
                pattern = rng.pick(patterns)
            }
            _ => {}
        }
        // A budget or a deadline is often a few times the values beside it.
        let is_scaled = |reach: &&mut Reach| {
            matches!(reach.scale, Scale::Tiny | Scale::Middling) && self.leaning != Leaning::Rung
        };
        if let Some(reach) = shared.as_mut().filter(is_scaled).filter(|_| rows == 1) {
            reach.width = (reach.width
                * rng.pick(if span.low < 0 { &[1, 1, 1, 2] } else { &[1, 1, 2, 4, 4, 8] }))
            .min(span.width());
        }
        let reach = shared.unwrap_or_else(|| scale.reach(rng, span, rows));
        Style::new(rng, span, (reach, pattern), rows, &self.seen)
    }

    /// The values of one name in `rows` rows. Real numbers are round as often as not.
    pub(super) fn values(
        &mut self,
        name: NameId,
        span: Span,
        rows: usize,
        before: Option<&[i128]>,
    ) -> Vec<i128> {
        let decimals = self.spec.names[name].decimals;
        let is_round = decimals > 0
            && !matches!(self.leaning, Leaning::Uniform | Leaning::Limits)
            && self.rng.one_in(2);
        let unit = if is_round { 10_i128.pow(decimals - self.rng.between(0, 1)) } else { 1 };
        let (unit, span) = Some((unit, span.over(Span::only(unit))))
            .filter(|(_, span)| !span.is_empty())
            .unwrap_or((1, span));
        let style = self.styles[name].take().filter(|style| style.span == span);
        let style = style.unwrap_or_else(|| self.style(name, span, rows));
        let mut column = style.column(&mut self.rng, rows, before);
        self.styles[name] = Some(style);
        column.iter_mut().for_each(|value| *value *= unit);
        for _ in 0..rows.min(4) {
            let value = self.rng.pick(&column);
            self.remember(value);
        }
        column
    }

    /// Fills the columns of numbers; where rows are `apart`, only those that a property is about.
    pub(super) fn wish_columns(&mut self, draft: &mut Draft, are_rows_apart: bool) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let is_wanted = |id: NameId| {
            matches!(spec.names[id].kind, Kind::Number(_) | Kind::OneOf(_))
                && (own.is_ruled(id) || !(are_rows_apart || spec.names[id].is_size))
        };
        for pair in own.pairs.iter().filter(|pair| pair.ends.iter().all(|&id| is_wanted(id))) {
            self.wish_pair(draft, pair)?;
        }
        let mut before: Option<(NameId, Vec<i128>)> = None;
        for &id in own.columns.iter().filter(|&&id| is_wanted(id)) {
            let (rows, mut span) = (draft.table.rows_with(spec, id), draft.bounds.spans[id]);
            if draft.is_wished[spec.names[id].column] || rows.is_empty() {
                continue;
            } else if spec.names[id].is_size {
                span.high = span.high.min(span.low + self.room.max(rows.len() as i128));
            }
            let column = if own.parents.contains(&id) && !self.rng.one_in(4) {
                self.parents(span.low, rows.len())
            } else if let Some(skeleton) = draft.skeleton {
                light_then_falling(span, skeleton, rows.len())
            } else {
                let beside = before
                    .as_ref()
                    .filter(|(other, _)| spec.names[*other].guards == spec.names[id].guards);
                self.values(id, span, rows.len(), beside.map(|(_, column)| &column[..]))
            };
            draft.put(spec.names[id].column, &rows, &column);
            before = Some((id, column));
        }
        if !own.pairs.is_empty() && own.parents.is_empty() {
            self.reorder(&mut draft.table);
        }
        let of_numbers = || {
            own.properties.iter().filter(|property| property.names.iter().all(|&id| is_wanted(id)))
        };
        for property in of_numbers().filter(|property| property.what.forbids_repeats()) {
            self.keep_apart(draft, property)?;
            if let [name] = property.names[..] {
                draft.swap_into_place(spec, &mut self.rng, name);
            }
        }
        let sorts = of_numbers().filter(|property| property.what.is_order());
        for (done, property) in sorts.enumerate() {
            spec.sort(&mut draft.table, property, done == 0);
        }
        Some(())
    }

    fn reorder(&mut self, table: &mut Table) {
        let mut order: Vec<usize> = (0..table.rows).collect();
        match self.rng.between(0, 5) {
            0 | 1 if self.leaning != Leaning::Uniform => return,
            2 if self.leaning != Leaning::Uniform => order.reverse(),
            _ => self.rng.shuffle(&mut order),
        }
        table.select(&order);
    }

    fn parents(&mut self, first: i128, rows: usize) -> Vec<i128> {
        let shape = match self.leaning {
            Leaning::Graph(Graph::Tree(shape)) => shape,
            Leaning::Uniform => crate::gift::generators::Shape::Random,
            _ => any_shape(&mut self.rng),
        };
        let tree = shape.tree(&mut self.rng, rows as u32 + 1);
        tree.into_iter().map(|(parent, _)| first + i128::from(parent) - 1).collect()
    }

    fn wish_pair(&mut self, draft: &mut Draft, pair: &Pair) -> Option<()> {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let (rows, spans) =
            (draft.table.rows_with(spec, pair.ends[0]), pair.ends.map(|id| draft.bounds.spans[id]));
        if rows.is_empty() {
            return Some(());
        }
        let has = |what: What| own.has(what, &pair.ends);
        let (leans, rng) = (self.leans(), &mut self.rng);
        let (mut graph, mut ranges) = (Graph::any(rng), Ranges::any(rng));
        let mut are_edges = pair.is_ordered == rng.one_in(6);
        match self.leaning {
            Leaning::Uniform if has(What::Tree) || has(What::Connected) => {
                graph = Graph::Tree(crate::gift::generators::Shape::Random)
            }
            Leaning::Uniform => (graph, ranges, are_edges) = (Graph::Random, Ranges::Any, false),
            Leaning::Graph(chosen) if leans => (graph, are_edges) = (chosen, true),
            Leaning::Ranges(chosen) if leans && pair.is_ordered => {
                (ranges, are_edges) = (chosen, false)
            }
            _ => {}
        }
        let vertices = pair.vertices.as_ref().filter(|_| pair.is_graph || are_edges);
        let columns = if let Some((first, last)) = vertices {
            let demands = Demands {
                is_connected: has(What::Tree) || has(What::Connected),
                is_simple: has(What::Simple) || (has(What::Dag) && has(What::Distinct)),
                is_acyclic: has(What::Dag),
                is_ordered: pair.is_ordered,
                ends_differ: pair.ends_differ,
            };
            let vertices = Span::new(draft.bounds.span(first).high, draft.bounds.span(last).low);
            let (columns, skeleton) = graph.build(rng, vertices, rows.len(), demands)?;
            draft.skeleton = (graph == Graph::Shortcuts
                || (rows.len() > skeleton && self.leaning != Leaning::Uniform && rng.one_in(12)))
            .then_some(skeleton);
            columns
        } else if pair.is_ordered {
            let whole = spans[0].or(spans[1]);
            let mut columns = [(); 2].map(|()| self.values(pair.ends[0], whole, rows.len(), None));
            ranges.arrange(&mut self.rng, &mut columns, whole, pair.ends_differ.into());
            columns
        } else {
            return Some(());
        };
        for (id, column) in pair.ends.into_iter().zip(columns) {
            draft.put(spec.names[id].column, &rows, &column);
        }
        Some(())
    }

    fn keep_apart(&mut self, draft: &mut Draft, property: &Property) -> Option<()> {
        let (spec, names) = (self.spec, &property.names);
        let rows = draft.table.rows_with(spec, names[0]);
        let of = |&id: &NameId| {
            rows.iter().map(|&row| draft.table.numbers[spec.names[id].column][row]).collect()
        };
        let mut columns: Vec<Vec<i128>> = names.iter().map(of).collect();
        let spans: Vec<Span> = names.iter().map(|&id| draft.bounds.spans[id]).collect();
        let is_known =
            |id: &NameId| names.contains(id) || draft.bounds.spans[*id].single().is_some();
        let mut rules = draft.narrower.rules.clone();
        rules.retain(|rule| {
            rule.guard == spec.names[names[0]].guard() && rule.names().iter().all(is_known)
        });
        let mut values = draft.bounds.values();
        spec.names[names[0]].guards.iter().for_each(|&(choice, form)| values[choice] = form);
        separate(&mut self.rng, &mut columns, &spans, &mut |row| {
            names.iter().zip(row).for_each(|(&id, value)| values[id] = *value);
            rules.iter().all(|rule| rule.holds(&values))
        })?;
        names
            .iter()
            .zip(columns)
            .for_each(|(&id, column)| draft.put(spec.names[id].column, &rows, &column));
        Some(())
    }
}

/// Each heavy edge beats the one before by more than a light edge weighs.
fn light_then_falling(span: Span, light: usize, rows: usize) -> Vec<i128> {
    let least = span.nearest(1);
    let weight = |row: usize| {
        row.checked_sub(light).map_or(least, |later| {
            (span.high - later as i128 * (least.abs().min(1 << 40) + 1)).max(least)
        })
    };
    (0..rows).map(weight).collect()
}

impl Draft<'_> {
    /// Where values must differ, a row that breaks a rule trades its value with another row, since
    /// it cannot simply take the nearest one.
    fn swap_into_place(&mut self, spec: &Spec, rng: &mut SeededRng, name: NameId) {
        let (own, column) = (&spec.scopes[self.scope], spec.names[name].column);
        let is_known = |id: &NameId| {
            *id == own.index
                || self.bounds.spans[*id].single().is_some()
                || (own.columns.contains(id) && self.is_wished[spec.names[*id].column])
        };
        let mut rules = self.narrower.rules.clone();
        rules.retain(|rule| rule.names().contains(&name) && rule.names().iter().all(is_known));
        let (rows, mut values) = (self.table.rows_with(spec, name), self.bounds.values());
        let mut is_fine = |table: &Table, row: usize| {
            table.load(spec, self.scope, row, &mut values);
            rules.iter().all(|rule| rule.holds(&values))
        };
        let mut trades = if rules.is_empty() { 0 } else { 1_000 + 20 * rows.len() };
        for &row in &rows {
            while trades > 0 && !is_fine(&self.table, row) {
                let other = rng.pick(&rows);
                self.table.numbers[column].swap(row, other);
                if !is_fine(&self.table, row) || !is_fine(&self.table, other) {
                    self.table.numbers[column].swap(row, other);
                }
                trades -= 1;
            }
        }
    }

    fn put(&mut self, column: usize, rows: &[usize], values: &[i128]) {
        rows.iter().zip(values).for_each(|(&row, value)| self.table.numbers[column][row] = *value);
        self.is_wished[column] = true;
    }
}

impl Spec {
    /// Sorts by a property's names: whole rows, or else only those columns.
    pub(super) fn sort(&self, table: &mut Table, property: &Property, moves_rows: bool) {
        let places = table.rows_with(self, property.names[0]);
        let mut sorted = places.clone();
        sorted.sort_by(|&a, &b| self.order(table, &property.names, a, b));
        let mut order: Vec<usize> = (0..table.rows).collect();
        places.into_iter().zip(sorted).for_each(|(place, row)| order[place] = row);
        if moves_rows {
            return table.select(&order);
        }
        for column in property.names.iter().map(|&id| self.names[id].column) {
            table.numbers[column] = order.iter().map(|&row| table.numbers[column][row]).collect();
        }
    }
}
