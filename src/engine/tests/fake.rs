//! A problem whose input is one number and whose answer is that number, and a scripted runner.

use crate::engine::runners::Runner;
use crate::engine::subject::Subject;
use crate::engine::trial::Trial;
use crate::engine::{Context, Host, RunError, Settings, verdicts};
use crate::problem::given::GivenTest;
use crate::problem::*;
use crate::record::{Depth, Extent, Failure, GENERATED, Judged, Selection, WrongAnswerFile};
use crate::runner::{Cancel, End, Limits, Mode, Outcome, Rules, Unrunnable};
use anyhow::{Result, anyhow};
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

pub(super) const LIMIT: Duration = Duration::from_secs(1);
/// The plan has this many cases of the family `first`, and then as many of `second`.
pub(super) const STAGE: u64 = 500;

struct Number(String);

impl Input for Number {
    fn bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn extent(&self) -> Extent {
        Extent::of_text(self.0.len(), 1)
    }
}

pub(in crate::engine) fn case_of(number: u64) -> Case {
    Case::unanswered(number.to_string(), Arc::new(Number(number.to_string())))
}

pub(super) fn number_of(case: &Case) -> u64 {
    case.input.form::<Number>().0.parse().unwrap()
}

/// Case `i` of the plan has the input `i`, unless `input` says otherwise.
pub(super) struct Echo {
    pub(super) input: fn(u64) -> CaseResult<u64>,
    pub(super) has_answer: fn(u64) -> bool,
    pub(super) is_refused: fn(u64) -> bool,
    /// Whether its programs have a fork server.
    pub(super) has_server: bool,
    pub(super) allowance: Duration,
    pub(super) redraw: Redraw,
    /// With a time, the plan is that of a user's generator, whose inputs may repeat.
    pub(super) time: Option<Duration>,
}

pub(super) const ECHO: Echo = Echo {
    input: Ok,
    has_answer: |_| true,
    is_refused: |_| false,
    has_server: true,
    allowance: Duration::MAX,
    redraw: Redraw::Never,
    time: None,
};

impl Problem for Echo {
    fn inputs(&self) -> &dyn Inputs {
        self
    }
    fn oracle(&self) -> &dyn Oracle {
        self
    }
    fn editor(&self) -> &dyn Editor {
        self
    }
    fn explainer(&self) -> &dyn Explainer {
        self
    }
}

impl Inputs for Echo {
    fn schedule(&self, _: &Selection, _: Depth, _: &[u32]) -> Result<Schedule> {
        let stage = |(name, first_seed): (&'static str, u64)| {
            let round = vec![Kind { family: name.to_owned(), size: String::new() }.into()];
            let name = if self.time.is_some() { GENERATED } else { name };
            Stage {
                name,
                round,
                rounds: STAGE,
                first_seed,
                allowance: self.allowance,
                redraw: self.redraw,
            }
        };
        let stages = [("first", 0), ("second", STAGE)].map(stage).into();
        Ok(Schedule { stages, time: self.time, may_repeat: true })
    }
    fn parse_id(&self, _: &str) -> Result<(Kind, u64)> {
        Err(anyhow!("it has no ids"))
    }
    fn generate(&self, _: &Kind, seed: u64, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        Ok(case_of((self.input)(seed)?).input)
    }
    fn read(&self, _: &GivenTest, _: Cancel) -> CaseResult<Arc<dyn Input>> {
        Err(anyhow!("it has no tests").into())
    }
    fn uniform_input(&self) -> Option<Kind> {
        None
    }
    fn benchmark_inputs(&self, _: &[String]) -> Result<Vec<Kind>> {
        Ok(Vec::new())
    }
}

impl Oracle for Echo {
    fn answer(&self, case: Case, _: Cancel) -> CaseResult<Case> {
        let answer = case.input.bytes().into();
        if (self.is_refused)(number_of(&case)) {
            return Err(CaseError::Refused);
        }
        Ok(if (self.has_answer)(number_of(&case)) { case.with_answer(answer) } else { case })
    }
    /// Every answer comes within the time limit.
    fn answer_within(&self, case: &Case, wait: Duration, _: Cancel) -> CaseResult<Option<Case>> {
        Ok((wait >= LIMIT).then(|| case.clone().with_answer(case.input.bytes().into())))
    }
    fn inspect(&self, _: &GivenTest) -> CaseResult<Option<WrongAnswerFile>> {
        Ok(None)
    }
    fn check(&self, case: &Case, got: &[u8], _: Mode, _: Cancel) -> CaseResult<Option<Mismatch>> {
        Ok((Some(got) != case.answer.as_deref()).then(|| Mismatch::because("no echo".to_owned())))
    }
    fn confirm(&self, _: &Case, _: Cancel) -> CaseResult<String> {
        Ok("the input".to_owned())
    }
    fn quote(&self, output: &[u8]) -> String {
        String::from_utf8_lossy(output).into_owned()
    }
}

impl Editor for Echo {
    /// It proposes each smaller number, from 0 upwards.
    fn shrink(&self, shrinker: &mut dyn Shrinker) -> CaseResult<()> {
        let pass = |best: &Case, step: usize| {
            let smaller = Some(step as u64).filter(|&step| step < number_of(best))?;
            Some(Proposal::Try(Box::new(move |cancel| self.answer(case_of(smaller), cancel).ok())))
        };
        shrinker.apply(&pass, usize::MAX, 0).map(drop)
    }
    /// Each input is one more than the slowest so far.
    fn hunt_input(&self, _: u64, _: u64, corpus: &[Case], cancel: Cancel) -> CaseResult<Case> {
        self.answer(case_of(corpus.first().map_or(0, |slowest| number_of(slowest) + 1)), cancel)
    }
    fn comparison_inputs(&self, _: &Case, _: Cancel) -> ComparisonInputs {
        ComparisonInputs::default()
    }
}

impl Explainer for Echo {
    fn explain(&self, _: &mut Failure, _: &Case, _: Probe) -> CaseResult<()> {
        Ok(())
    }
    fn about(&self, _: &str) -> Option<&'static str> {
        None
    }
}

/// One run that the script is asked about.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub(super) number: u64,
    pub(super) mode: Mode,
    /// How often the program was given this number before.
    pub(super) earlier: u32,
}

pub(super) enum Behaviour {
    Right,
    Wrong,
    /// It is right, and prints this on stderr.
    Says(&'static str),
    Takes(Duration),
    Signalled(i32),
    CannotRun,
}

pub(super) type Script<'a> = &'a (dyn Fn(Attempt) -> Behaviour + Sync);

struct Scripted<'a> {
    script: Script<'a>,
    has_server: bool,
    rules: Rules,
    runs: Mutex<HashMap<u64, u32>>,
}

impl Runner for Scripted<'_> {
    fn run(
        &self,
        oracle: &dyn Oracle,
        case: &Case,
        mode: Mode,
        cancel: Cancel,
    ) -> CaseResult<Trial> {
        if cancel() {
            return Err(CaseError::Cancelled);
        }
        let number = number_of(case);
        let runs = *self.runs.lock().unwrap().entry(number).and_modify(|n| *n += 1).or_insert(0);
        let mut outcome = Outcome::of_function(Ok(number.to_string()));
        outcome.from_server = self.has_server && mode == Mode::Server;
        match (self.script)(Attempt { number, mode, earlier: runs }) {
            Behaviour::Right => {}
            Behaviour::Wrong => outcome.stdout.push(b'!'),
            Behaviour::Says(text) => outcome.stderr = text.to_owned(),
            Behaviour::Takes(time) => outcome.cpu = time,
            Behaviour::Signalled(signal) => outcome.end = End::Signalled(signal),
            Behaviour::CannotRun => return Err(Unrunnable("it is gone".to_owned()).into()),
        }
        Trial::of(&outcome, &self.rules).with_output(oracle, case, &outcome.stdout, mode, cancel)
    }

    fn rules(&self) -> Option<&Rules> {
        Some(&self.rules)
    }
}

pub(super) fn subject<'a>(problem: &'a Echo, script: Script<'a>) -> Subject<'a> {
    let limits = Limits { time: LIMIT, memory: 1 << 20 };
    let rules = Rules { limits, output: 1 << 20, ..Rules::default() };
    Subject::new(
        problem,
        "fake",
        Scripted { script, has_server: problem.has_server, rules, runs: Mutex::default() },
    )
}

/// A host that a script can interrupt.
#[derive(Default)]
pub(super) struct Switch(pub(super) AtomicBool);

impl Host for Switch {
    fn keep(&self, _: &str, case: &Case) -> String {
        case.name.clone()
    }

    fn is_interrupted(&self) -> bool {
        self.0.load(Relaxed)
    }
}

pub(super) fn jobs(jobs: usize) -> Settings {
    Settings { jobs, ..Settings::default() }
}

/// Runs the scripts side by side, and returns their records with how the run ended.
pub(super) fn stress_all<const N: usize>(
    problem: &Echo,
    settings: &Settings,
    host: &dyn Host,
    scripts: [Script; N],
) -> ([Judged; N], Result<(), RunError>) {
    let mut records = scripts.map(|_| Judged::default());
    let outcome = Context::enter(problem, settings, host, |context| {
        let subjects = scripts.into_iter().map(|script| subject(problem, script));
        let mut subjects: Vec<_> = subjects.zip(&mut records).collect();
        let (plan, time) = (context.plan(Depth::Full)?, settings.selection.time_limit());
        verdicts::run(context, &plan, time.or(plan.usual_time), &mut subjects, &|_, _| {})
    });
    (records, outcome)
}

pub(super) fn stress(problem: &Echo, settings: &Settings, script: Script) -> Judged {
    let ([judged], outcome) = stress_all(problem, settings, &Switch::default(), [script]);
    outcome.unwrap();
    judged
}
