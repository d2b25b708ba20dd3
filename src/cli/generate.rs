//! `giftbench gen`.

use super::problem::SpecFlags;
use super::{Status, output, values};
use crate::custom::Description;
use crate::gift::GiftProblem;
use crate::gift::generators::{CaseId, Family, Size};
use crate::gift::offer::limits::{CONTEST, EXTENDED, MIN_CITIES};
use crate::problem::Problem;
use crate::record::ENUMERATED;
use crate::spec;
use anyhow::{Context, Result, ensure};

const EXAMPLES: &str = "\
Examples:
  giftbench gen staircase --size max > slow.in
  giftbench gen needle-small-17                 the case that a report names
  giftbench gen uniform --cities 100000 --roads 1000000
  giftbench gen --spec input.spec path --size max   an input of another problem";

/// The roads for each city, when only one of the two numbers is given.
const DENSITY: u32 = 3;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A family (`giftbench list` names them), or a whole case id [default with a description: mixed]
    #[arg(value_name = "FAMILY|ID")]
    name: Option<String>,
    /// The case's seed [default: 0]
    #[arg(long, value_name = "N|random", value_parser = values::seed)]
    seed: Option<u64>,
    /// tiny, small, medium, max or CITIESxROADS [default: small]
    #[arg(long)]
    size: Option<Size>,
    /// Exactly this many cities, up to 1000000
    #[arg(long, value_name = "N")]
    cities: Option<u32>,
    /// Exactly this many roads, up to 10000000
    #[arg(long, value_name = "M")]
    roads: Option<u32>,
    #[command(flatten)]
    problem: SpecFlags,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { name, seed, size, cities, roads, problem } = arguments;
    let is_id = name.as_ref().is_some_and(|name| name.ends_with(|c: char| c.is_ascii_digit()));
    let is_alone = seed.is_none() && size.is_none() && cities.is_none() && roads.is_none();
    ensure!(
        is_alone || !is_id,
        "a case id has its own size and seed; to choose others, name only its family"
    );
    match problem.description()? {
        Some(description) => print_described(arguments, &description, is_id),
        None => print_offer(arguments, is_id),
    }
    .map(|()| Status::Agreed)
}

fn print_described(arguments: &Arguments, description: &Description, is_id: bool) -> Result<()> {
    ensure!(
        arguments.cities.is_none() && arguments.roads.is_none(),
        "--cities and --roads are Gift's; use --size, or narrow the description"
    );
    let name = arguments.name.as_deref().unwrap_or(spec::MIXED);
    let (kind, seed) = if is_id {
        description.parse_id(name)?
    } else {
        let size = spec::Size::named(&arguments.size.unwrap_or(Size::Small).to_string())?;
        (description.kind(name, size)?, arguments.seed.unwrap_or(0))
    };
    let (id, ranges) = (kind.id(seed), description.spec.ranges_as_read());
    output::remark(&format!("case {id}, within {ranges}"));
    description.warnings().iter().for_each(|text| output::remark(&format!("warning: {text}")));
    output::print(String::from_utf8_lossy(description.generate(&kind, seed)?.bytes()))
}

fn print_offer(arguments: &Arguments, is_id: bool) -> Result<()> {
    let Arguments { name, seed, size, cities, roads, .. } = arguments;
    let name = name
        .as_ref()
        .context("gen needs a FAMILY or an ID, as in `giftbench gen uniform`, or --spec")?;
    if is_id && name.starts_with(ENUMERATED) {
        let inputs = GiftProblem.inputs();
        let (kind, number) = inputs.parse_id(name)?;
        let offer = inputs.generate(&kind, number, &|| false).ok().context("no such offer")?;
        return output::print(String::from_utf8_lossy(offer.bytes()));
    }
    let id: CaseId = if is_id {
        name.parse()?
    } else {
        let size = match (size.map(Size::most), *cities, *roads) {
            (_, None, None) => size.unwrap_or(Size::Small),
            (_, Some(cities), Some(roads))
            | (Some((_, roads)), Some(cities), None)
            | (Some((cities, _)), None, Some(roads)) => Size::exact(cities, roads)?,
            (None, Some(cities), None) => {
                Size::exact(cities, cities.saturating_mul(DENSITY).clamp(1, EXTENDED.roads))?
            }
            (None, None, Some(roads)) => {
                Size::exact((roads / DENSITY).clamp(MIN_CITIES, CONTEST.cities), roads)?
            }
        };
        let id = CaseId::new(Family::named(name)?, size, seed.unwrap_or(0));
        if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
            output::remark(&format!("case {id}"));
        }
        id
    };
    output::print(id.generate())
}
