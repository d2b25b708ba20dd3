//! Makes a table row by row, giving each name the allowed value nearest to its preferred one.

use super::counts::RowBudget;
use super::draft::TableDraft;
use super::families::Bias;
use super::generator::Generator;
use super::sizes::{MAX_TOKENS, TestSplit, USUAL_TOKENS};
use super::words::{RowPlace, Spelling, UsedWords, WordStyle, some_letters};
use crate::rng::SeededRng;
use crate::spec::model::{Interval, NameId, ROOT, Rule, ScopeId, Table};
use crate::spec::solve::Bounds;
use rand::prelude::*;

/// What the rows of one table have in common.
struct RowPlan {
    /// The names in the order in which they get their values.
    order: Vec<NameId>,
    /// These names get their values last, once the sums of the row's tables are known.
    late: Vec<NameId>,
    /// Whether a preferred value that is out of range is drawn again, not moved to the nearest end.
    redraws: bool,
    /// For each column of words that must differ, the words that it has so far.
    used: Vec<Option<UsedWords>>,
}

impl Generator<'_> {
    /// Makes a table of about `tokens` at most. In `outer`, the row around it has its values.
    pub(super) fn table(
        &mut self,
        scope: ScopeId,
        outer: &Bounds,
        rows: usize,
        mut tokens: i128,
    ) -> Option<Table> {
        let (spec, own) = (self.spec, &self.spec.scopes[scope]);
        if rows == 0 {
            return Some(Table::blank(spec, scope, 0));
        }
        let mut draft = TableDraft::new(spec, scope, outer, rows)?;
        self.choose_forms(&mut draft)?;
        draft.propagator.rules.retain(|rule| !draft.bounds.entails(rule));
        let holds_tests = spec.holds_tests(scope);
        // Rows may each have their own styles, as tests do. A long table changes them every `stride` rows.
        let varies_by_row = scope == ROOT || self.varies_by_row[scope];
        let stride = 1 + rows / if holds_tests { 20_000 } else { 2_000 };
        self.fill_columns(&mut draft, varies_by_row)?;
        self.place_elements(&mut draft)?;
        // Numbers are counted before the rows are checked, and letters once there are words.
        let columns = |are_words: bool| {
            own.columns.iter().copied().filter(move |&id| spec.names[id].is_word() == are_words)
        };
        columns(false).try_for_each(|id| self.fit_counts(&mut draft, outer, id))?;
        let mut budgets = self.budgets(&mut draft);
        let is_ready =
            |&id: &NameId| draft.is_filled[spec.column(id)] || spec.names[id].is_choice();
        let is_plain =
            own.inner.is_empty() && budgets.is_empty() && own.columns.iter().all(is_ready);
        if is_plain && draft.propagator.rules.is_empty() && own.pairs.is_empty() {
            return Some(draft.table);
        }
        if holds_tests && rows > 1 && own.sums.is_empty() && self.bias != Bias::Limits {
            tokens = tokens.min(USUAL_TOKENS);
        }
        let least = spec.least_tokens(scope, &draft.bounds);
        let spare = (tokens - least.saturating_mul(rows as i128)).max(0);
        let sharing = if holds_tests { self.tests } else { TestSplit::Few };
        let (mut plan, mut bounds) = (self.plan(&draft), draft.bounds.clone());
        for row in 0..rows {
            if is_plain && self.is_met(&draft, &mut bounds, row) {
                continue;
            }
            bounds.ranges.copy_from_slice(&draft.bounds.ranges);
            bounds.ranges[own.index] = Interval::only(row as i128 + 1);
            for &id in own.columns.iter().filter(|&&id| spec.names[id].is_choice()) {
                bounds.ranges[id] = Interval::only(draft.table.numbers[spec.column(id)][row]);
            }
            if varies_by_row && row % stride == 0 {
                self.reset_styles(scope);
                self.shuffle_order(&draft, &mut plan);
            }
            budgets.iter_mut().try_for_each(|budget| budget.open(&mut bounds))?;
            let tokens = least + sharing.share(spare, row, rows);
            self.row(&mut draft, &mut plan, &mut bounds, row, tokens)?;
            budgets.iter_mut().for_each(|budget| budget.close(&bounds));
        }
        columns(true).try_for_each(|id| self.fit_counts(&mut draft, outer, id))?;
        own.symmetric.iter().try_for_each(|matrix| draft.table.mirror(spec, matrix.name))?;
        let sorts_words = |names: &[NameId]| names.iter().any(|&id| spec.names[id].is_word());
        for property in own.properties.iter().filter(|property| property.kind.is_order()) {
            if sorts_words(&property.names) || !budgets.is_empty() {
                spec.sort(&mut draft.table, property, true);
            }
        }
        Some(draft.table)
    }

    fn plan(&mut self, draft: &TableDraft) -> RowPlan {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        let sums = own.inner.iter().flat_map(|&inner| &spec.scopes[inner].sums);
        let totals: Vec<NameId> = sums.map(|sum| sum.total).collect();
        let is_late = |id: &NameId| {
            let scopes = spec.scopes.iter().enumerate();
            let mut uses = scopes
                .flat_map(|(scope, other)| {
                    other.active_rules().map(move |rule| (scope, rule.names()))
                })
                .filter(|(_, names)| names.contains(id));
            !totals.is_empty()
                && !spec.names[*id].is_size
                && !own.has_property(*id)
                && uses.clone().any(|(_, names)| names.iter().any(|name| totals.contains(name)))
                && uses.all(|(scope, _)| scope == draft.scope)
        };
        let (late, order) = own.columns.iter().copied().partition(is_late);
        let distinct = || own.properties.iter().filter(|property| property.kind.forbids_repeats());
        let differs = |id: &NameId| distinct().any(|property| property.names.contains(id));
        let used = own.columns.iter().map(|id| differs(id).then(UsedWords::default)).collect();
        let mut plan = RowPlan { order, late, redraws: self.rng.random_ratio(2, 3), used };
        self.shuffle_order(draft, &mut plan);
        plan
    }

    /// The first name to get a value has its whole range. Names with a property go first, then sizes.
    fn shuffle_order(&mut self, draft: &TableDraft, plan: &mut RowPlan) {
        let (spec, own) = (self.spec, &self.spec.scopes[draft.scope]);
        plan.order.sort_unstable();
        if self.bias != Bias::Uniform && self.rng.random() {
            plan.order.shuffle(&mut self.rng);
        }
        plan.order.sort_by_key(|&id| (!own.has_property(id), !spec.names[id].is_size));
    }

    /// Whether the preferred values of a row are allowed as they are.
    fn is_met(&self, draft: &TableDraft, bounds: &mut Bounds, row: usize) -> bool {
        let own = &self.spec.scopes[draft.scope];
        bounds.ranges[own.index] = Interval::only(row as i128 + 1);
        for (&id, column) in own.columns.iter().zip(&draft.table.numbers) {
            bounds.ranges[id] = Interval::only(column[row]);
        }
        let is_in_range = |&id: &NameId| {
            !bounds.is_in(self.spec.names[id].guard())
                || draft.bounds.ranges[id].contains(bounds.ranges[id].low)
        };
        let holds = |rule: &&Rule| !bounds.is_in(rule.guard) || bounds.entails(rule);
        own.columns.iter().all(is_in_range) && draft.propagator.rules.iter().all(holds)
    }

    fn row(
        &mut self,
        draft: &mut TableDraft,
        plan: &mut RowPlan,
        bounds: &mut Bounds,
        row: usize,
        tokens: i128,
    ) -> Option<()> {
        let (spec, scope) = (self.spec, draft.scope);
        let TableDraft { table, propagator, is_filled, .. } = draft;
        propagator.propagate(bounds)?;
        let budget = RowBudget { propagator, tokens };
        let is_open = |&id: &NameId| {
            let name = &spec.names[id];
            name.is_size && bounds.is_in(name.guard()) && bounds.ranges[id].width() > 0
        };
        let sizes: Vec<NameId> = plan.order.iter().copied().filter(is_open).collect();
        let is_balanced = sizes.len() > 1
            && table.rows <= 64
            && (self.bias == Bias::Uniform
                || (self.is_first_of_family && self.bias != Bias::Limits)
                || self.rng.random());
        let common = is_balanced.then(|| budget.common_size(bounds, &sizes));
        let pass = |generator: &mut Self,
                    names: &[NameId],
                    table: &mut Table,
                    bounds: &mut Bounds| {
            for &id in names {
                let (name, range) = (&spec.names[id], bounds.ranges[id]);
                if !bounds.is_in(name.guard()) || name.is_choice() {
                    continue;
                }
                let is_parent = name.label_of.is_some() && !spec.scopes[scope].parents.is_empty();
                let mut preferred =
                    match is_filled[name.column].then(|| table.numbers[name.column][row]) {
                        Some(value) if range.contains(value) || !plan.redraws || is_parent => value,
                        Some(_) => range.any(&mut generator.rng),
                        None if name.is_size => {
                            let cap = common.filter(|_| sizes.first() == Some(&id));
                            generator.size(&budget, bounds, id).min(cap.unwrap_or(range.high))
                        }
                        None => generator.values(id, range, 1, None)[0],
                    };
                if let (Some(used), Some(letters)) = (&plan.used[name.column], name.letters()) {
                    let mut lengths =
                        (range.nearest(preferred)..=range.high).chain(range.low..preferred);
                    let narrowed = spec.narrowed_places(id, bounds);
                    preferred = lengths.find(|&it| !used.is_full(it, letters.len(), &narrowed))?;
                }
                let value = propagator.assign(bounds, id, preferred)?;
                table.numbers[name.column][row] = value;
                if name.is_size && (table.rows == 1 || spec.holds_tests(scope)) {
                    generator.sizes_seen.push(value);
                    generator.remember(value);
                }
            }
            Some(())
        };
        pass(self, &plan.order, table, bounds)?;
        self.inner_tables(&budget, table, bounds, row)?;
        pass(self, &plan.late, table, bounds)?;
        for &id in &spec.scopes[scope].columns {
            let name = &spec.names[id];
            if let Some(all) = name.letters().filter(|_| bounds.is_in(name.guard())) {
                let length = usize::try_from(table.numbers[name.column][row]).ok();
                let length = length.filter(|&length| length <= 4 * MAX_TOKENS as usize)?;
                let mut word = self.word(id, length, RowPlace { row, rows: table.rows }, all);
                if let Some(used) = &mut plan.used[name.column] {
                    let fit = |rng: &mut SeededRng, word: &mut [u8]| {
                        propagator
                            .fit_word(&mut bounds.clone(), id, word, &mut |it| it.shuffle(rng))
                    };
                    used.renew(&mut self.rng, &mut word, all, fit)?;
                }
                propagator.fit_word(bounds, id, &mut word, &mut |it| it.shuffle(&mut self.rng))?;
                table.words[name.column][row] = word;
            }
        }
        Some(())
    }

    fn word(&mut self, name: NameId, length: usize, place: RowPlace, all: &[u8]) -> Vec<u8> {
        let style = self.word_styles[name].take().unwrap_or_else(|| {
            let (is_biased, rng) = (self.follows_bias(), &mut self.rng);
            let all = &self.spec.common_letters(name, all)[..];
            // The words of one test mostly share their letters.
            let has_all =
                |style: &&WordStyle| style.letters.iter().all(|letter| all.contains(letter));
            let shared =
                self.word_styles.iter().flatten().find(has_all).filter(|_| rng.random_ratio(4, 5));
            let letters =
                shared.map_or_else(|| some_letters(rng, all), |style| style.letters.clone());
            let any = Spelling::any(rng);
            match self.bias {
                Bias::Uniform => WordStyle::new(rng, Spelling::Random, all.to_vec()),
                Bias::Words(Spelling::NearCopy)
                    if self.last_word.is_empty() && length > 1 && rng.random() =>
                {
                    WordStyle::new(rng, any, letters)
                }
                Bias::Words(Spelling::Corridor) if is_biased => WordStyle::of_corridor(rng, all),
                Bias::Words(spelling) if is_biased => WordStyle::new(rng, spelling, letters),
                _ => WordStyle::new(rng, any, letters),
            }
        });
        let word = style.word(&mut self.rng, length, place, &self.last_word, all);
        self.word_styles[name] = Some(style);
        self.last_word.clone_from(&word);
        word
    }

    fn inner_tables(
        &mut self,
        budget: &RowBudget,
        table: &mut Table,
        bounds: &mut Bounds,
        row: usize,
    ) -> Option<()> {
        let (spec, propagator) = (self.spec, budget.propagator);
        let least = spec.least_tokens(propagator.scope, bounds);
        if least > MAX_TOKENS {
            return None;
        }
        for (position, &id) in spec.scopes[propagator.scope].inner.iter().enumerate() {
            let inner = &spec.scopes[id];
            if !bounds.is_in(inner.guard()) {
                continue;
            }
            let rows = usize::try_from(bounds.range(&inner.length).single()?).ok()?;
            let tokens = budget.tokens.max(least) * spec.least_table_tokens(id, bounds) / least;
            let derived = || {
                let elements = inner.elements.iter().map(|element| element.name);
                elements.chain(inner.sums.iter().map(|sum| sum.total))
            };
            // If a total is not allowed, as an odd one may not be, a second try aims at one that is.
            for is_last in [false, true] {
                let made = self.table(id, bounds, rows, tokens)?;
                let (mut values, mut after) = (Vec::new(), bounds.clone());
                if derived().next().is_some() {
                    values = bounds.values();
                    made.load_totals(spec, id, &mut values);
                }
                table.inner[position][row] = made;
                let suits =
                    derived().all(|id| after.limit(id, Interval::only(values[id])).is_some());
                if values.is_empty() || (suits && propagator.propagate(&mut after).is_some()) {
                    *bounds = after;
                    break;
                } else if is_last {
                    return None;
                }
                for sum in &inner.sums {
                    propagator.assign(bounds, sum.total, values[sum.total])?;
                }
            }
        }
        Some(())
    }
}
