//! Makes a table row by row, giving each name the allowed value nearest to its wish.

use super::Maker;
use super::columns::Draft;
use super::families::Leaning;
use super::sizes::{Sizing, Tests, USUAL_TOKENS};
use super::words::Used;
use crate::spec::bounds::{Bounds, Narrower};
use crate::spec::model::{Kind, NameId, ROOT, ScopeId};
use crate::spec::span::Span;
use crate::spec::table::Table;

/// What the rows of one table have in common.
struct Run {
    /// The names in the order in which they get their values.
    order: Vec<NameId>,
    /// Those that wait for the sums of the row's tables.
    late: Vec<NameId>,
    /// Whether a wish that is out of range is drawn again, not moved to the nearest end.
    redraws: bool,
    used: Vec<Option<Used>>,
}

impl Maker<'_> {
    /// `around` has the row around it settled. The table gets about `tokens` at most.
    pub(super) fn table(
        &mut self,
        scope: ScopeId,
        around: &Bounds,
        rows: usize,
        mut tokens: i128,
    ) -> Option<Table> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        let table = Table::blank(spec, scope, rows);
        if rows == 0 {
            return Some(table);
        }
        let is_wished = vec![false; own.columns.len()];
        let mut draft = Draft {
            scope,
            table,
            bounds: around.clone(),
            narrower: Narrower::new(spec, scope),
            is_wished,
            skeleton: None,
        };
        draft.narrower.narrow(&mut draft.bounds)?;
        self.choose_forms(&mut draft)?;
        draft.narrower.rules.retain(|rule| !draft.bounds.settles(rule));
        let holds_tests = spec.holds_tests(scope);
        // Each row of its own kind, as tests are; a long table changes every so many rows.
        let are_rows_apart = scope == ROOT || self.are_rows_apart[scope];
        let stride = 1 + rows / if holds_tests { 20_000 } else { 2_000 };
        self.wish_columns(&mut draft, are_rows_apart)?;
        let mut accounts = self.accounts(&mut draft);
        let is_settled = |&id: &NameId| {
            draft.is_wished[spec.names[id].column] || matches!(spec.names[id].kind, Kind::Form(_))
        };
        let is_plain =
            own.inner.is_empty() && accounts.is_empty() && own.columns.iter().all(is_settled);
        if is_plain && draft.narrower.rules.is_empty() && own.pairs.is_empty() {
            return Some(draft.table);
        }
        if holds_tests && rows > 1 && own.sums.is_empty() && self.leaning != Leaning::Limits {
            tokens = tokens.min(USUAL_TOKENS);
        }
        let least = spec.least_tokens(scope, &draft.bounds);
        let spare = (tokens - least.saturating_mul(rows as i128)).max(0);
        let sharing = if holds_tests { self.tests } else { Tests::Few };
        let (mut run, mut bounds) = (self.run(&draft), draft.bounds.clone());
        for row in 0..rows {
            if is_plain && self.is_met(&draft, &mut bounds, row) {
                continue;
            }
            bounds.spans.copy_from_slice(&draft.bounds.spans);
            bounds.spans[own.index] = Span::only(row as i128 + 1);
            for &id in
                own.columns.iter().filter(|&&id| matches!(spec.names[id].kind, Kind::Form(_)))
            {
                bounds.spans[id] = Span::only(draft.table.numbers[spec.names[id].column][row]);
            }
            if are_rows_apart && row % stride == 0 {
                self.start_afresh(scope);
                self.shuffle_order(&draft, &mut run);
            }
            let has_term = |bounds: &Bounds, term: NameId| bounds.is_in(spec.names[term].guard());
            for account in &mut accounts {
                if has_term(&bounds, account.sum.term) {
                    account.open(&mut bounds)?;
                }
            }
            self.row(
                &mut draft,
                &mut run,
                &mut bounds,
                row,
                least + sharing.share(spare, row, rows),
            )?;
            accounts
                .iter_mut()
                .filter(|account| has_term(&bounds, account.sum.term))
                .for_each(|account| account.close(&bounds));
        }
        let sorts_words =
            |names: &[NameId]| names.iter().any(|&id| spec.names[id].letters().is_some());
        for property in own.properties.iter().filter(|property| property.what.is_order()) {
            if sorts_words(&property.names) || !accounts.is_empty() {
                spec.sort(&mut draft.table, property, true);
            }
        }
        Some(draft.table)
    }

    fn run(&mut self, draft: &Draft) -> Run {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let is_late = |id: &NameId| {
            let is_total = |other: &NameId| {
                own.inner
                    .iter()
                    .any(|&inner| spec.scopes[inner].sums.iter().any(|sum| sum.total == *other))
            };
            let mut rules = spec.scopes.iter().enumerate().flat_map(|(scope, other)| {
                other.open_rules.iter().map(move |&at| (scope, other.rules[at].names()))
            });
            own.inner.iter().any(|&inner| !spec.scopes[inner].sums.is_empty())
                && !spec.names[*id].is_size
                && !own.is_ruled(*id)
                && rules.clone().any(|(_, names)| names.contains(id) && names.iter().any(is_total))
                && rules.all(|(scope, names)| scope == draft.scope || !names.contains(id))
        };
        let (late, order) = own.columns.iter().copied().partition(is_late);
        let differs = |id: NameId| {
            own.properties
                .iter()
                .any(|property| property.what.forbids_repeats() && property.names.contains(&id))
        };
        let used = own.columns.iter().map(|&id| differs(id).then(Used::default)).collect();
        let mut run = Run { order, late, redraws: !self.rng.one_in(3), used };
        self.shuffle_order(draft, &mut run);
        run
    }

    /// Whoever comes first has the whole range. Wishes that a property rests on come before all.
    fn shuffle_order(&mut self, draft: &Draft, run: &mut Run) {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        run.order.sort_unstable();
        if self.leaning != Leaning::Uniform && self.rng.one_in(2) {
            self.rng.shuffle(&mut run.order);
        }
        run.order.sort_by_key(|&id| (!own.is_ruled(id), !spec.names[id].is_size));
    }

    /// Whether the wishes of a row are allowed as they are.
    fn is_met(&self, draft: &Draft, bounds: &mut Bounds, row: usize) -> bool {
        let own = &self.spec.scopes[draft.scope];
        bounds.spans[own.index] = Span::only(row as i128 + 1);
        own.columns
            .iter()
            .zip(&draft.table.numbers)
            .for_each(|(&id, column)| bounds.spans[id] = Span::only(column[row]));
        let is_in_range = |&id: &NameId| {
            !bounds.is_in(self.spec.names[id].guard())
                || draft.bounds.spans[id].holds(bounds.spans[id].low)
        };
        own.columns.iter().all(is_in_range)
            && draft
                .narrower
                .rules
                .iter()
                .all(|rule| !bounds.is_in(rule.guard) || bounds.settles(rule))
    }

    fn row(
        &mut self,
        draft: &mut Draft,
        run: &mut Run,
        bounds: &mut Bounds,
        row: usize,
        tokens: i128,
    ) -> Option<()> {
        let (spec, scope) = (self.spec, draft.scope);
        let Draft { table, narrower, is_wished, .. } = draft;
        narrower.narrow(bounds)?;
        let sizing = Sizing { narrower, scope, tokens };
        let is_open = |id: &NameId| {
            spec.names[*id].is_size
                && bounds.is_in(spec.names[*id].guard())
                && bounds.spans[*id].width() > 0
        };
        let sizes: Vec<NameId> = run.order.iter().copied().filter(is_open).collect();
        let is_balanced = sizes.len() > 1
            && table.rows <= 64
            && (self.leaning == Leaning::Uniform
                || (self.is_first_of_family && self.leaning != Leaning::Limits)
                || self.rng.one_in(2));
        let common = is_balanced.then(|| self.common_size(&sizing, bounds, &sizes));
        let pass = |maker: &mut Self, names: &[NameId], table: &mut Table, bounds: &mut Bounds| {
            for &id in names {
                let (name, span) = (&spec.names[id], bounds.spans[id]);
                if !bounds.is_in(name.guard()) || matches!(name.kind, Kind::Form(_)) {
                    continue;
                }
                let wished = is_wished[name.column].then(|| table.numbers[name.column][row]);
                let mut wish = match wished {
                    Some(wish)
                        if span.holds(wish)
                            || !run.redraws
                            || name.label_of.is_some()
                                && !spec.scopes[scope].parents.is_empty() =>
                    {
                        wish
                    }
                    Some(_) => span.any(&mut maker.rng),
                    None if name.is_size => maker
                        .size(&sizing, bounds, id)
                        .min(common.filter(|_| sizes.first() == Some(&id)).unwrap_or(span.high)),
                    None => maker.values(id, span, 1, None)[0],
                };
                if let (Some(used), Some(letters)) = (&run.used[name.column], name.letters()) {
                    let mut lengths = (span.nearest(wish)..=span.high).chain(span.low..wish);
                    wish = lengths.find(|&length| !used.is_full(length, letters.len()))?;
                }
                let value = narrower.settle(bounds, id, wish)?;
                table.numbers[name.column][row] = value;
                if name.is_size && (table.rows == 1 || spec.holds_tests(scope)) {
                    maker.sizes_seen.push(value);
                    maker.remember(value);
                }
            }
            Some(())
        };
        pass(self, &run.order, table, bounds)?;
        self.inner_tables(&sizing, table, bounds, row)?;
        pass(self, &run.late, table, bounds)?;
        for &id in &spec.scopes[scope].columns {
            let name = &spec.names[id];
            if let Some(all) = name.letters().filter(|_| bounds.is_in(name.guard())) {
                let length = usize::try_from(table.numbers[name.column][row])
                    .ok()
                    .filter(|&length| length <= 4 * super::MOST_TOKENS as usize)?;
                let mut word = self.word(id, length, (row, table.rows), all);
                run.used[name.column]
                    .as_mut()
                    .map_or(Some(()), |used| used.renew(&mut self.rng, &mut word, all))?;
                table.words[name.column][row] = word;
            }
        }
        Some(())
    }

    fn inner_tables(
        &mut self,
        sizing: &Sizing,
        table: &mut Table,
        bounds: &mut Bounds,
        row: usize,
    ) -> Option<()> {
        let (spec, narrower) = (self.spec, sizing.narrower);
        let least = spec.least_tokens(sizing.scope, bounds);
        if least > super::MOST_TOKENS {
            return None;
        }
        for (position, &id) in spec.scopes[sizing.scope].inner.iter().enumerate() {
            let inner = &spec.scopes[id];
            if !bounds.is_in(inner.guard()) {
                continue;
            }
            let rows = usize::try_from(bounds.span(&inner.length).single()?).ok()?;
            let tokens = sizing.tokens.max(least) * spec.least_table_tokens(id, bounds) / least;
            // A total that does not suit, as an odd one may not, is settled for a second try.
            for is_last in [false, true] {
                let made = self.table(id, bounds, rows, tokens)?;
                let (mut values, mut after) = (Vec::new(), bounds.clone());
                if !inner.sums.is_empty() {
                    values = bounds.values();
                    made.load_totals(spec, id, &mut values);
                }
                table.inner[position][row] = made;
                let suits = inner
                    .sums
                    .iter()
                    .all(|sum| after.limit(sum.total, Span::only(values[sum.total])).is_some());
                if inner.sums.is_empty() || (suits && narrower.narrow(&mut after).is_some()) {
                    *bounds = after;
                    break;
                } else if is_last {
                    return None;
                }
                inner.sums.iter().try_for_each(|sum| {
                    narrower.settle(bounds, sum.total, values[sum.total]).map(drop)
                })?;
            }
        }
        Some(())
    }
}
