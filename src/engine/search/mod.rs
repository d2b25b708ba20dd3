//! Lets the programs lead: keeps the inputs that show something new, and edits those.
//!
//! It is a coverage-guided fuzzer whose edits stay within a description. The `observer` says what
//! an input showed, as `features`; the `corpus` keeps the best input for each; the `proposer` edits
//! those; and `source` hands the plain build the ones that matter.

mod champions;
mod corpus;
mod features;
mod observer;
mod phases;
mod proposer;
mod source;
mod tracer;
mod unreached;

use super::plan::Plan;
use super::subject::Subject;
use super::{Context, Settings, verdicts};
use crate::problem::{Case, CaseResult, SearchSpace};
use crate::record::{Judged, Searched, Verdict};
use crate::runner::{Builder, Program};
use observer::Observer;
use proposer::Seeds;
use source::Search;
use std::time::Duration;

/// A default run ends its search after this many inputs, if it has time for them.
const USUAL_INPUTS: u64 = 60_000;
/// After fewer inputs than this, the lines that were not run say nothing.
const FEWEST_FOR_LINES: u64 = 100;
/// A longer test, or any after this many, is not edited.
const LONGEST_TEST: usize = 16 << 10;
const MOST_TESTS: usize = 64;

/// What the searches of one run share.
pub(super) struct Searcher<'a> {
    space: Box<dyn SearchSpace + 'a>,
    tests: Vec<Case>,
}

impl<'a> Searcher<'a> {
    /// `None` if nothing says which edits are valid.
    pub(super) fn of(context: Context<'a>) -> Option<Searcher<'a>> {
        let Settings { listed, search_seeds, .. } = context.settings;
        let listed = listed.iter().chain(search_seeds).take(MOST_TESTS);
        let tests = listed.filter_map(|it| context.load_unanswered(it, context.interrupted).ok());
        let tests: Vec<Case> = tests.filter(|it| it.input.bytes().len() <= LONGEST_TEST).collect();
        Some(Searcher { space: context.problem.editor().search_space(&tests)?, tests })
    }

    pub(super) fn reference(&self) -> Option<(&Program, &Builder)> {
        self.space.reference()
    }

    /// The source for a hunt, unless the program cannot be traced.
    pub(super) fn hunt<'s>(
        &'s self,
        context: Context<'s>,
        plan: &Plan,
        program: (&Program, &Builder),
    ) -> Result<Search<'s>, String> {
        let mut observer = Observer::for_hunt(context, program);
        if let Some(untraced) = observer.untraced.pop() {
            return Err(untraced.reason);
        }
        let seeds = Seeds::new(plan, &*self.space, &self.tests);
        Ok(Search::new(context, &*self.space, observer, seeds, phases::FOR_HUNT))
    }

    /// Adds a search to the record of a subject that has passed `plan`.
    pub(super) fn run(
        &self,
        context: Context,
        plan: &Plan,
        subject: &Subject,
        time: Duration,
        judged: &mut Judged,
    ) -> CaseResult<()> {
        context.host.progress(&format!("building {} for the search", subject.name), 0, None);
        let observer =
            Observer::new(context, subject.program().zip(subject.builder), self.reference());
        let seeds = Seeds::new(plan, &*self.space, &self.tests);
        let mut search = Search::new(context, &*self.space, observer, seeds, phases::FOR_STRESS);

        // One shard does the whole of a search, since each input depends on all before it.
        let mut settings = Settings { shard: None, listed: Vec::new(), ..context.settings.clone() };
        settings.selection.keep_going = false;
        let own_plan = Plan::of_search(plan.is_default.then_some(USUAL_INPUTS));
        let mut later = Judged { plan: judged.plan, ..Judged::default() };
        let outcome = verdicts::run_source(
            Context { settings: &settings, ..context },
            (&own_plan, &mut search),
            time,
            subject,
            &mut later,
        );
        let mut searched = Searched { inputs: search.finish(), ..Searched::default() };
        let is_telling = searched.inputs >= FEWEST_FOR_LINES && !(context.interrupted)();
        if is_telling && later.verdict == Verdict::Ok && outcome.is_ok() {
            searched.unreached_lines = unreached::lines(context, &*self.space, &mut search);
            let source =
                subject.program().and_then(|it| Some(it.build_info.as_ref()?.text.clone()));
            searched.source = source.filter(|_| !searched.unreached_lines.is_empty());
        }
        searched.untraced = search.observer.untraced;
        judged.absorb(later);
        judged.search = Some(searched);
        outcome
    }
}
