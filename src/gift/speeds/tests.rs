//! The tables and plots of made-up timings.

use crate::gift::presenter_of;
use crate::record::speeds::Speeds;
use crate::record::{Extent, Judged, Measured, Run, Verdict};
use crate::report::{comparison::Comparison, svg, table::Cell};
use serde_json::json;

/// A name, a family, and medians in milliseconds by cities and roads.
type Curve<'a> = (&'a str, &'a str, &'a [(u32, usize, f64)]);

/// A name with a dot in it is a candidate's.
fn speeds(scope: &str, curves: &[Curve]) -> Speeds {
    let mut timings = Vec::new();
    for (name, family, points) in curves {
        timings.extend(points.iter().map(|(cities, roads, ms)| {
            json!({
                "name": name, "built_in": !name.contains('.'), "scope": scope, "family": family,
                "cities": cities, "roads": roads, "samples_ms": [ms, ms],
            })
        }));
    }
    serde_json::from_value(json!({"schema": 1, "machine": "m", "timings": timings})).unwrap()
}

fn solvers() -> Speeds {
    speeds(
        "in-process",
        &[
            ("brute", "easy", &[(15, 30, 1.0), (15, 60, 8.0), (200, 500, 9e3)]),
            ("naive", "easy", &[(200, 5_000, 20.0), (200, 50_000, 200.0)]),
            ("naive", "hard", &[(200, 5_000, 50.0), (200, 50_000, 5e3)]),
            ("naive", "other", &[(200, 50_000, 7e3)]),
            ("fast", "easy", &[(200, 5_000, 0.2), (200, 50_000, 2.0)]),
            ("fast", "hard", &[(200, 5_000, 0.5), (200, 50_000, 5.0)]),
            ("fast", "other", &[(200, 50_000, 1.0)]),
            ("fast", "small", &[(200, 199, 0.1)]),
        ],
    )
}

fn compared(speeds: &Speeds) -> Comparison {
    presenter_of(None).comparisons(speeds).remove(0).1
}

fn summary(speeds: &Speeds) -> [Vec<String>; 2] {
    let line = |row: &Vec<Cell>| row.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" | ");
    let tables = compared(speeds).summary;
    [0, 1].map(|at| tables[at].rows.iter().map(line).collect())
}

#[test]
fn the_ranking_has_the_steepest_growth_between_sizes_with_the_same_cities() {
    assert_eq!(
        summary(&solvers())[0],
        [
            "1 | fast | 2.00 ms ±0% | 5.00 ms ±0% | 1.00x | M^1.0",
            "2 | naive | 200 ms ±0% | 5.00 s ±0% | 1000x | M^2.0",
            "- | brute | - | - | - | M^3.0 up to 60",
        ]
    );
}

#[test]
fn the_limit_is_judged_on_the_slowest_of_all_inputs() {
    assert_eq!(
        summary(&solvers())[1],
        [
            "fast | yes | 5.00 ms | hard | 50,000 | 3 of 3",
            "naive | no | 7.00 s | other | 50,000 | 3 of 3",
            "brute | no | 9.00 s | easy | 500 | 0 of 3",
        ]
    );
}

#[test]
fn a_whole_process_that_stops_short_is_not_said_to_meet_the_limit() {
    let start = [(200, 1, 1.0), (200, 1_250, 2.0), (200, 5_000, 17.0)];
    let whole = [(200, 1, 1.0), (200, 5_000, 2.0), (200, 50_000, 11.0)];
    let curves: [Curve; 3] = [("naive", "a", &start), ("a.c", "a", &whole), ("fast", "b", &whole)];
    let [ranking, limit] = summary(&speeds("whole-process", &curves));
    assert_eq!(ranking[0], "- | naive | - | - | - | M^2.0 up to 5,000");
    assert_eq!(limit[0], "a.c | unknown | 11.0 ms | a | 50,000 | 1 of 2");
    assert_eq!(limit[2], "naive | unknown | 17.0 ms | a | 5,000 | 0 of 2");

    let [_, interrupted] = summary(&speeds("whole-process", &curves[..1]));
    assert_eq!(interrupted, ["naive | unknown | 17.0 ms | a | 5,000 | 0 of 0"]);
}

#[test]
fn a_candidate_that_was_too_slow_in_its_check_does_not_meet_the_limit() {
    let verdict = |change: &dyn Fn(&mut Judged)| {
        let stored = include_str!("../../../tests/stored/schema-1/run.json");
        let mut check: Run = serde_json::from_str(stored).unwrap();
        let judged = &mut check.candidates[1];
        judged.failure.as_mut().unwrap().case = "hard-max-0".to_owned();
        judged.name = "a.c".to_owned();
        change(judged);
        let mut speeds = speeds("whole-process", &[("a.c", "easy", &[(200, 50_000, 9.0)])]);
        speeds.check = Some(check);
        summary(&speeds)[1][0].split(" | ").nth(1).unwrap().to_owned()
    };
    let stopped_at = |limit_ms: f64| {
        verdict(&|judged| {
            judged.failure.as_mut().unwrap().verdict = Verdict::TimeLimit;
            judged.time_limit_ms = Some(limit_ms);
        })
    };
    assert_eq!(verdict(&|judged| judged.failure = None), "yes");
    assert_eq!(stopped_at(2e3), "no, on hard-max-0");
    assert_eq!(stopped_at(500.0), "unknown, TLE at 500 ms");
    let under_a_longer_limit = verdict(&|judged| {
        let (case, extent) = ("slow-max-0".to_owned(), Extent::default());
        judged.failure = None;
        judged.worst_time = Some(Measured { case, extent, cpu_ms: 3e3, memory_bytes: 0 });
    });
    assert_eq!(under_a_longer_limit, "no, on slow-max-0");
}

#[test]
fn the_details_give_the_cities_of_each_size() {
    let details = compared(&solvers()).details;
    assert_eq!(details[0].header[2..4], ["N = 15, M = 60", "N = 200, M = 500"]);
}

#[test]
fn a_curve_has_one_number_of_cities_and_the_mean_of_all_seeds() {
    let fast = [(5, 20, 1.0), (5, 20, 1.0), (200, 50_000, 2.0), (200, 50_000, 8.0)];
    let speeds = speeds("in-process", &[("fast", "a", &fast), ("brute", "a", &[(200, 500, 5e3)])]);
    let Comparison { charts, caption, .. } = compared(&speeds);
    assert_eq!(charts[0].title, "a, N = 200");
    assert_eq!(charts[0].series[0].points, [(50_000.0, 5.0)]);
    assert_eq!(charts[0].series[1].points, []);
    assert!(caption.contains("2 seeds") && caption.contains("5.00 s on 500 roads"), "{caption}");
    assert_eq!(summary(&speeds)[1][0], "fast | yes | 8.00 ms | a | 50,000 | 1 of 1");
}

#[test]
fn four_plots_are_two_by_two_and_each_shows_the_limit() {
    let points = [(200, 5_000, 1.0), (200, 50_000, 9.0)];
    let curves = ["a", "b", "c", "d"].map(|family| ("fast", family, &points[..]));
    let picture = svg::speeds(&speeds("in-process", &curves), presenter_of(None));
    assert_eq!(picture.matches("translate(0 ").count(), 2);
    assert_eq!(picture.matches("translate(380 ").count(), 2);
    assert_eq!(picture.matches(">time limit<").count(), 4);
    assert_eq!(picture.matches("Solvers alone").count(), 1);
}
