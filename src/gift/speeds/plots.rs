//! Time against the number of roads, with one chart for each family that has several sizes.

use super::points::{LIMIT_MS, Point, Points, Program, sizes};
use crate::report::chart::{Chart, Series};
use crate::report::text::{counted, time};

pub(crate) const SIZE_AXIS: &str = "roads (M)";

pub(super) fn charts(points: &Points) -> Vec<Chart> {
    let chart = |family: &&str| {
        let series = |&program: &Program| Series {
            name: program.name.to_owned(),
            points: curve(points, program, family),
        };
        Chart {
            title: format!("{family}, N = {}", most_cities(points, family)),
            x_label: SIZE_AXIS,
            series: points.programs.iter().map(series).collect(),
            limit: Some(LIMIT_MS),
            ..Chart::default()
        }
    };
    points.scaled_families.iter().map(chart).collect()
}

fn most_cities(points: &Points, family: &str) -> u32 {
    sizes(&points.all, family).last().map_or(0, |size| size.cities)
}

/// The points of a curve differ only in their roads: all have the same cities and as many seeds.
/// One road shows only what starting a process costs, and is left out.
fn curve(points: &Points, program: Program, family: &str) -> Vec<(f64, f64)> {
    let is_plotted = |point: &&Point| {
        point.family == family
            && point.size.cities == most_cities(points, family)
            && point.size.roads > 1
            && point.seeds.len() == points.seeds
    };
    let plotted = points.of_program(program).filter(is_plotted);
    plotted.map(|point| (point.size.roads as f64, point.time())).collect()
}

/// Says what a point is, and accounts for each program that has no curve.
pub(super) fn caption(points: &Points) -> String {
    let mut caption = match points.seeds {
        1 => "Each point of the plots is the median time on one input.".to_owned(),
        seeds => format!(
            "Each point of the plots is the mean over {seeds} seeds of the median time on one input. \
             Both axes are logarithmic. On large offers fast skips costly roads, which flattens its curves."
        ),
    };
    for &program in &points.programs {
        if points.scaled_families.iter().all(|family| curve(points, program, family).is_empty())
            && let Some(slowest) = points.slowest(program)
        {
            let (name, family, time) = (program.name, &slowest.family, time(slowest.median()));
            let roads = counted(slowest.extent.amount() as u64, "road");
            caption += &format!(
                " {name} was not timed at these sizes; it takes {time} on {roads} of {family}."
            );
        }
    }
    caption
}
