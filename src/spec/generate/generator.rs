//! The choices that one attempt at a case has made so far.

use super::families::Bias;
use super::sizes::{Size, TestSplit};
use super::values::{Magnitude, NumberStyle, Pattern, Scale};
use super::words::WordStyle;
use crate::rng::{SeededRng, choose};
use crate::spec::model::{Scope, ScopeId, Spec};
use rand::RngExt;

/// A later value may be drawn close to one of this many earlier ones.
const REMEMBERED: usize = 24;

/// What one attempt is asked to make.
#[derive(Default)]
pub(super) struct Request {
    pub(super) bias: Bias,
    pub(super) size: Size,
    /// How far above its least a count may go, in place of what is usual for the size.
    pub(super) headroom: Option<i128>,
    /// A family's first case follows the bias in every choice.
    pub(super) is_first_of_family: bool,
    /// The number that `Bias::Aimed` builds the input around.
    pub(super) aim: u32,
}

pub(super) struct Generator<'a> {
    pub(super) spec: &'a Spec,
    pub(super) rng: SeededRng,
    pub(super) bias: Bias,
    pub(super) is_first_of_family: bool,
    pub(super) aim: u32,
    pub(super) size: Size,
    pub(super) headroom: i128,
    /// The whole input should have no more tokens than this.
    pub(super) tokens: i128,
    pub(super) tests: TestSplit,
    /// For each scope, whether each row chooses its own styles.
    pub(super) varies_by_row: Vec<bool>,
    /// The magnitude of all columns, if they share one.
    pub(super) shared_magnitude: Option<Magnitude>,
    /// The style of each name, once it has been chosen.
    pub(super) number_styles: Vec<Option<NumberStyle>>,
    pub(super) word_styles: Vec<Option<WordStyle>>,
    pub(super) seen: Vec<i128>,
    pub(super) sizes_seen: Vec<i128>,
    pub(super) last_word: Vec<u8>,
}

impl Generator<'_> {
    pub(super) fn new(spec: &Spec, request: Request, mut rng: SeededRng) -> Generator<'_> {
        let Request { bias, size, headroom, is_first_of_family, aim } = request;
        let (usual_headroom, tokens) = size.headroom(&mut rng);
        let scopes = || spec.scopes.iter().enumerate();
        let is_summed = scopes().any(|(id, scope)| spec.holds_tests(id) && !scope.sums.is_empty());
        let tests = match bias {
            Bias::TestSplit(tests) => tests,
            Bias::Limits if is_first_of_family && is_summed => TestSplit::One,
            Bias::Limits if is_first_of_family => TestSplit::Most,
            Bias::Calibration | Bias::Aimed => TestSplit::One,
            _ if size == Size::Max && !is_summed && rng.random() => TestSplit::Most,
            // A pattern needs one long test to slow a program down.
            _ if size == Size::Max && rng.random_ratio(3, 4) => TestSplit::One,
            _ => TestSplit::any(&mut rng),
        };
        let varies = |(id, scope): (ScopeId, &Scope)| match bias {
            Bias::Uniform => false,
            _ if spec.holds_tests(id) && !scope.inner.is_empty() => rng.random_ratio(7, 8),
            Bias::Aimed | Bias::Order(_) | Bias::Graph(_) | Bias::Segments(_) => false,
            _ if spec.is_whole_input(id) && scope.columns.len() > 1 => rng.random_ratio(1, 3),
            _ => rng.random_ratio(1, 8),
        };
        Generator {
            varies_by_row: scopes().map(varies).collect(),
            spec,
            rng,
            bias,
            is_first_of_family,
            aim,
            size,
            headroom: headroom.unwrap_or(usual_headroom),
            tokens,
            tests,
            shared_magnitude: None,
            number_styles: spec.names.iter().map(|_| None).collect(),
            word_styles: spec.names.iter().map(|_| None).collect(),
            seen: Vec::new(),
            sizes_seen: Vec::new(),
            last_word: Vec::new(),
        }
    }

    pub(super) fn remember(&mut self, value: i128) {
        if self.seen.len() < REMEMBERED {
            self.seen.push(value);
        } else {
            self.seen[self.rng.random_range(..REMEMBERED)] = value;
        }
    }

    /// Decides whether the next choice follows the family's bias.
    pub(super) fn follows_bias(&mut self) -> bool {
        self.is_first_of_family || self.rng.random_ratio(4, 5)
    }

    /// Forgets the styles of the names in and below a scope, so that they are chosen again.
    pub(super) fn reset_styles(&mut self, scope: ScopeId) {
        let (spec, rng) = (self.spec, &mut self.rng);
        for id in (0..spec.names.len()).filter(|&id| spec.is_within(spec.names[id].scope, scope)) {
            (self.number_styles[id], self.word_styles[id]) = (None, None);
        }
        if spec.is_whole_input(scope) {
            self.seen.clear();
            self.sizes_seen.clear();
        }
        let scale = match self.bias {
            Bias::Scale(scales) => choose(rng, scales),
            _ => Scale::any(rng),
        };
        let widest = spec.tokens().map(|(id, _)| spec.ranges[id]).max_by_key(|range| range.width());
        let is_shared = rng.random() && self.bias != Bias::Order(&[Pattern::Opposes]);
        self.shared_magnitude = widest
            .filter(|_| is_shared)
            .map(|widest| scale.magnitude(rng, widest, self.headroom.min(1 << 20) as usize));
    }
}
