//! `giftbench gen`.

use super::{Status, output, values};
use crate::generators::{CaseId, Family, Size};
use crate::gift::offer::limits::{CONTEST, EXTENDED, MIN_CITIES};
use anyhow::{Result, ensure};

const EXAMPLES: &str = "\
Examples:
  giftbench gen staircase --size max > slow.in
  giftbench gen needle-small-17                 the case that a report names
  giftbench gen uniform --cities 100000 --roads 1000000";

/// The roads for each city, when only one of the two numbers is given.
const DENSITY: u32 = 3;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A family (`giftbench list` names them), or a whole case id
    #[arg(value_name = "FAMILY|ID")]
    name: String,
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
}

pub(super) fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { name, seed, size, cities, roads } = arguments;
    let id: CaseId = if name.ends_with(|c: char| c.is_ascii_digit()) {
        let is_alone = seed.is_none() && size.is_none() && cities.is_none() && roads.is_none();
        ensure!(
            is_alone,
            "a case id has its own size and seed; to choose others, name only its family"
        );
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
    output::print(id.generate()).map(|()| Status::Agreed)
}
