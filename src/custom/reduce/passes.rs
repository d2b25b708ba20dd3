//! The order in which simpler inputs are proposed, within a description.

use crate::custom::text::Text;
use crate::problem::{Case, CaseResult, Input, Proposal, Shrinker};
use crate::runner::Cancel;
use crate::spec::{Move, Shrinkable, Spec, Step, Strictness, Table};
use std::cell::RefCell;
use std::sync::Arc;

/// The work allowed, in bytes of input.
const WORK: usize = 120_000_000;
/// After a pass that took this much work in vain, a finer one is not worth its time.
const EXPENSIVE_PASS: usize = 2_000_000;
/// Two values that must stay close can only creep down in turns, so the rounds are few.
const ROUNDS: usize = 6;

/// Validates and answers an input. It returns `None` if that fails.
pub(super) type Prepare<'a> = &'a (dyn Fn(Arc<dyn Input>, Cancel) -> Option<Case> + Sync);
type MakeText<'a> = &'a dyn Fn(Vec<u8>, &Table) -> Text;

pub(super) fn shrink<'a>(
    shrinker: &'a mut dyn Shrinker,
    spec: &'a Spec,
    text: MakeText<'a>,
    prepare: Prepare<'a>,
) -> CaseResult<()> {
    Passes { shrinker, spec, text, prepare, is_coarse: true }.reduce()
}

struct Passes<'a> {
    shrinker: &'a mut dyn Shrinker,
    spec: &'a Spec,
    text: MakeText<'a>,
    prepare: Prepare<'a>,
    /// Whether only the outermost rows, such as whole tests, are cut.
    is_coarse: bool,
}

impl Passes<'_> {
    fn reduce(&mut self) -> CaseResult<()> {
        // A fault that needs a large input must leave work for the later steps.
        self.refine(Move::Trim, WORK / 2)?;
        self.refine(Move::Cut, WORK / 2)?;
        self.is_coarse = false;
        for round in 0..ROUNDS {
            let mut changed =
                self.refine(Move::Cut, if round == 0 { WORK * 2 / 3 } else { WORK })?;
            changed |= self.apply(Move::Together, WORK, 0)?;
            changed |= self.refine(Move::Flatten, WORK)?;
            for kind in [Move::EachLetter, Move::EachValue, Move::EachCell] {
                changed |= self.apply(kind, WORK, 0)?;
            }
            if !changed {
                break;
            }
        }
        Ok(())
    }

    /// Applies a move with ever more pieces, and says whether the input got simpler.
    fn refine(&mut self, kind: fn(usize) -> Move, most_work: usize) -> CaseResult<bool> {
        let (mut pieces, mut changed) = (1, false);
        while let Some(best) = parsed(self.spec, self.shrinker.best(), self.is_coarse) {
            let finest = best.finest(kind(pieces));
            if pieces >= 2 * finest.max(1) {
                break;
            }
            let advance = usize::from(!matches!(kind(pieces), Move::Trim(_)) && pieces > 2);
            let has_improved = self.apply(kind(pieces), most_work, advance)?;
            changed |= has_improved;
            let is_expensive = pieces * self.shrinker.best().input.bytes().len() > EXPENSIVE_PASS;
            if !has_improved && is_expensive && !matches!(kind(pieces), Move::Trim(_)) {
                break;
            }
            pieces *= 2;
        }
        Ok(changed)
    }

    fn apply(&mut self, kind: Move, most_work: usize, advance: usize) -> CaseResult<bool> {
        let Passes { spec, text, prepare, is_coarse, .. } = *self;
        let last: RefCell<Option<(Arc<dyn Input>, Shrinkable)>> = RefCell::default();
        let propose = |best: &Case, step: usize| {
            let mut last = last.borrow_mut();
            if !last.as_ref().is_some_and(|(input, _)| Arc::ptr_eq(input, &best.input)) {
                *last = Some((best.input.clone(), parsed(spec, best, is_coarse)?));
            }
            // Steps that are skipped take time too.
            let is_affordable = step.saturating_mul(best.input.bytes().len()) < WORK / 4;
            Some(match last.as_ref().filter(|_| is_affordable)?.1.step(kind, step)? {
                Step::Skip => Proposal::Skip,
                Step::Simpler(bytes, input) => {
                    let input = Arc::new(text(bytes, &input));
                    Proposal::Try(Box::new(move |cancel| prepare(input, cancel)))
                }
            })
        };
        self.shrinker.apply(&propose, most_work, advance)
    }
}

fn parsed<'a>(spec: &'a Spec, case: &Case, is_coarse: bool) -> Option<Shrinkable<'a>> {
    let all = Shrinkable::new(spec, spec.read(case.input.bytes(), Strictness::Tolerant).ok()?);
    Some(if is_coarse { all.outermost() } else { all })
}
