//! Searches for the valid input on which a program is slowest.
//!
//! It tries every family that can have the most roads, then goes on with other seeds and sizes of
//! the slowest families and with mutations of the slowest inputs.

use super::case::{Case, Source};
use super::confirm::{Finding, confirm};
use super::record::{SCHEMA, milliseconds};
use super::subject::Subject;
use super::verdict::{Trial, Verdict, VerdictName};
use super::{Context, Host, Settings, in_context};
use crate::generators::{CaseId, Dice, Ends, Family, FileOrder, Kind, Labels, Size, UNIFORM};
use crate::offer::limits::{CONTEST, MAX_VALUE};
use crate::offer::{Offer, Prices};
use crate::runner::{Builder, Mode, Program};
use anyhow::{Context as _, Result};
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::Serialize;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How many of the slowest inputs are bred from.
const LEADERS: usize = 4;

#[derive(Serialize)]
pub(crate) struct Hunted {
    schema: u32,
    pub(crate) candidate: String,
    /// The generated case that the input is, or descends from.
    pub(crate) case: String,
    pub(crate) mutations: Vec<&'static str>,
    pub(crate) input: String,
    #[serde(with = "VerdictName")]
    pub(crate) verdict: Verdict,
    /// A failure other than TLE that was met on the way, and the command that explains it.
    pub(crate) other_failure: Option<String>,
    pub(crate) cpu_ms: f64,
    /// Whether the run was stopped, so that its real time is longer still.
    pub(crate) stopped: bool,
    /// `None` if the run on uniform input had to be stopped too.
    pub(crate) uniform_ms: Option<f64>,
    pub(crate) time_limit_ms: f64,
    pub(crate) inputs_tried: usize,
    pub(crate) interrupted: bool,
    pub(crate) replay: String,
}

#[derive(Clone)]
struct Lead {
    id: CaseId,
    mutations: Vec<&'static str>,
    offer: Offer,
}

#[derive(Default)]
struct Field {
    /// Slowest first.
    leaders: Vec<(Trial, Lead)>,
    tried: usize,
    first_failure: Option<(Trial, Lead)>,
}

pub(crate) fn hunt(
    settings: &Settings,
    host: &dyn Host,
    (builder, program): (&Builder, &Program),
    arguments: &[String],
    time: Duration,
) -> Result<Hunted> {
    let (started, limit) = (Instant::now(), program.rules().limits.time);
    in_context(settings, host, |context| {
        let uniform = uniform_time(context, &program.with_time_limit(5 * limit))?;
        // Runs go past the limit, to show by how much; one that is stopped even so ends the search.
        let patience = (2 * limit).max(8 * uniform.unwrap_or_default()).min(5 * limit);
        let lenient = program.with_time_limit(patience);
        let mut subject = Subject::of_program(&lenient, Vec::new());
        subject.builder = Some(builder);
        let Field { mut leaders, tried, first_failure } =
            search(context, &subject, || started.elapsed() >= time)?;

        anyhow::ensure!(!leaders.is_empty(), "the hunt ended before any input was timed");
        let (first, lead) = leaders.swap_remove(0);
        let case = Case::new(format!("slowest-{}", lead.id), lead.offer);
        context.witness(&case)?;
        let input = host.keep(&program.name, &case);
        host.progress("timing the slowest input alone", 0, None);
        let trial = subject.try_on(&case, Mode::Timed, context.interrupted)?.unwrap_or(first);
        let is_late = trial.cpu > limit || trial.verdict == Verdict::TimeLimit;
        let (mut verdict, mut other_failure) = (Verdict::Ok, None);
        if let Some((first, lead)) = first_failure {
            let case = Case::new(format!("hunted-{}", lead.id), lead.offer);
            if let Some(Finding::Failure { trial, .. }) =
                confirm(&subject, &case, &first, context.interrupted)?
            {
                if trial.verdict == Verdict::RuntimeError {
                    subject.vouch(&trial, context.interrupted)?;
                }
                context.witness(&case)?;
                let replay =
                    settings.replay(arguments, "--tests", &host.keep(&program.name, &case));
                verdict = trial.verdict;
                other_failure =
                    Some(format!("{verdict} on one of the inputs; to see why: {replay}"));
            }
        }
        Ok(Hunted {
            schema: SCHEMA,
            candidate: program.name.clone(),
            case: lead.id.to_string(),
            mutations: lead.mutations,
            replay: settings.replay(arguments, "--tests", &input),
            input,
            verdict: if is_late { Verdict::TimeLimit } else { verdict },
            other_failure,
            cpu_ms: milliseconds(trial.cpu),
            stopped: trial.cpu > patience.mul_f64(1.25),
            uniform_ms: uniform.map(milliseconds),
            time_limit_ms: milliseconds(limit),
            inputs_tried: tried,
            interrupted: host.is_interrupted(),
        })
    })
}

/// The median of three uniform inputs of the maximum size, unless one is over the time limit.
fn uniform_time(context: Context, program: &Program) -> Result<Option<Duration>> {
    let subject = Subject::of_program(program, Vec::new());
    let mut times = Vec::new();
    for seed in 0..3 {
        context.host.progress("timing uniform input", seed, None);
        let case = context.load(&Source::Id(CaseId::new(UNIFORM, Size::Max, seed)))?;
        let trial =
            subject.try_on(&case, Mode::Timed, context.interrupted)?.context("interrupted")?;
        if trial.verdict == Verdict::TimeLimit {
            return Ok(None);
        }
        times.push(trial.cpu);
    }
    times.sort();
    Ok(Some(times[1]))
}

fn search(
    context: Context,
    subject: &Subject,
    is_time_up: impl Fn() -> bool + Sync,
) -> Result<Field> {
    let mut families: Vec<&Family> =
        Family::all().filter(|family| family.takes_any_roads()).collect();
    families.sort_by_key(|family| family.kind != Kind::Adversarial);
    let field = Mutex::new(Field::default());
    let field_now = || field.lock().unwrap_or_else(PoisonError::into_inner);
    let is_won = || {
        field_now().leaders.first().is_some_and(|(trial, _)| trial.verdict == Verdict::TimeLimit)
    };
    let cancel = || (context.interrupted)() || is_won();

    let steps = (0_usize..).take_while(|&step| step == 0 || !(is_time_up() || cancel()));
    steps.par_bridge().try_for_each(|step| -> Result<()> {
        let mut dice = Dice::new(&format!("hunt-{}", context.settings.selection.seed), step as u64);
        let parent = {
            let field = field_now();
            let rank = dice.index(LEADERS).min(dice.index(LEADERS));
            field.leaders.get(rank).map(|(_, lead)| lead.clone())
        };
        let lead = match (families.get(step), parent) {
            (Some(family), _) => generated(family, Size::Max, context.settings.selection.seed),
            (None, parent) => next_lead(&mut dice, &families, parent),
        };
        let case = Case::new(String::new(), lead.offer);
        let Some(trial) = subject.try_on(&case, Mode::Timed, &cancel)? else { return Ok(()) };
        let mut field = field_now();
        field.tried += 1;
        let lead = Lead { offer: case.offer, ..lead };
        if !matches!(trial.verdict, Verdict::Ok | Verdict::TimeLimit) {
            field.first_failure.get_or_insert_with(|| (trial.clone(), lead.clone()));
        }
        field.leaders.push((trial, lead));
        field.leaders.sort_by_key(|(trial, _)| {
            std::cmp::Reverse((trial.verdict == Verdict::TimeLimit, trial.cpu))
        });
        field.leaders.truncate(LEADERS);
        let slowest = field.leaders[0].0.cpu.as_secs_f64();
        context.host.progress(
            &format!("hunting, slowest {slowest:.2} s"),
            field.tried as u64,
            None,
        );
        Ok(())
    })?;
    Ok(field.into_inner().unwrap_or_else(PoisonError::into_inner))
}

fn generated(family: &'static Family, size: Size, seed: u64) -> Lead {
    let id = CaseId::new(family, size, seed);
    Lead { id, mutations: Vec::new(), offer: id.generate() }
}

/// A family draws its parameters from its seed, so a new seed is a new choice of them.
fn next_lead(dice: &mut Dice, families: &[&'static Family], parent: Option<Lead>) -> Lead {
    let seed = u64::from(dice.between(1, 1_000_000));
    let fewer_cities =
        Size::Exact { cities: dice.log_between(2, CONTEST.cities), roads: CONTEST.roads };
    let size = dice.pick(&[Size::Max, Size::Max, fewer_cities]);
    match (dice.between(0, 5), parent) {
        (0, _) | (_, None) => generated(dice.pick(families), size, seed),
        (1, Some(parent)) => generated(parent.id.family, size, seed),
        (_, Some(mut lead)) => {
            let (name, mutate) = dice.pick(&MUTATIONS);
            mutate(dice, &mut lead.offer);
            lead.mutations.push(name);
            lead
        }
    }
}

type Mutation = fn(&mut Dice, &mut Offer);

/// Each keeps an offer valid.
const MUTATIONS: [(&str, Mutation); 8] = [
    ("ends", |dice, offer| dice.pick(&Ends::ALL[1..]).apply(dice, offer)),
    ("labels", |dice, offer| dice.pick(&[Labels::Reversed, Labels::Shuffled]).apply(dice, offer)),
    ("file order", |dice, offer| dice.pick(&FileOrder::ALL).apply(dice, offer)),
    ("metals swapped", |_, offer| offer.swap_metals()),
    ("prices", |dice, offer| {
        offer.prices =
            Prices { gold: dice.log_between(1, MAX_VALUE), silver: dice.log_between(1, MAX_VALUE) };
    }),
    ("silver reversed", |_, offer| {
        offer.roads.iter_mut().for_each(|road| road.silver = MAX_VALUE + 1 - road.silver)
    }),
    ("coarser values", |dice, offer| {
        let grain = dice.log_between(2, MAX_VALUE / 1000);
        offer.roads.iter_mut().for_each(|road| road.gold = road.gold.div_ceil(grain));
    }),
    ("drawn to a hub", |dice, offer| {
        let (hub, share) = (dice.between(1, offer.cities), dice.between(1, 4));
        offer.roads.iter_mut().filter(|_| dice.one_in(share)).for_each(|road| road.from = hub);
    }),
];
