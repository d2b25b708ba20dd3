//! The README's figures are those of the pages in `results/`.

const FAULTS: &str = include_str!("../results/faults.md");
const DESCRIPTIONS: &str = include_str!("../results/descriptions.md");
const RARE_FIRST_TRY: &str = include_str!("../results/rare-first-try.md");
const RARE: &str = include_str!("../results/rare.md");
const TARGETS: &str = include_str!("../results/targets.md");

/// The cells of each row of the table under a heading.
fn table<'a>(page: &'a str, heading: &str) -> Vec<Vec<&'a str>> {
    let section = page.split("\n## ").find(|section| section.starts_with(heading)).expect(heading);
    let rows = section.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    rows.skip(2).map(|row| row.split(" | ").collect()).collect()
}

/// The numbers in one column, of the rows whose first cell starts with `start`.
fn column(page: &str, heading: &str, start: &str, column: usize) -> Vec<f64> {
    let rows = table(page, heading).into_iter().filter(|row| row[0].starts_with(start));
    let numbers: Vec<f64> =
        rows.map(|row| row[column].trim_end_matches(['x', '/', 's']).parse().unwrap()).collect();
    assert!(!numbers.is_empty(), "no row {start:?} under {heading:?}");
    numbers
}

#[track_caller]
fn says(sentence: String) {
    let words: Vec<&str> = include_str!("../README.md").split_whitespace().collect();
    assert!(words.join(" ").contains(&sentence), "the README should say: {sentence}");
}

#[test]
fn the_faults_caught_on_gift() {
    let [all, caught, uniform] =
        [1, 2, 3].map(|at| column(FAULTS, "Summary", "", at).iter().sum::<f64>());
    let correct = table(FAULTS, "Correct programs");
    let passed = correct.iter().filter(|row| row[1] == "OK").count();
    says(format!(
        "[{caught} of {all} faulty test programs](results/faults.md), and passes {passed} of {} \
         correct ones. The same number of plain random cases finds {uniform}.",
        correct.len()
    ));
}

#[test]
fn the_faults_caught_from_a_description() {
    let [tuned, blind] = ["faulty", "blind"]
        .map(|set| [1, 2, 3].map(|at| column(DESCRIPTIONS, "Summary", set, at)[0]));
    let [all, caught, uniform] = [0, 1, 2].map(|at| tuned[at] + blind[at]);
    let problems = table(DESCRIPTIONS, "The whole plan").len();
    says(format!(
        "[{caught} of {all} faulty programs](results/descriptions.md) for {problems} other \
         problems, where plain random cases find {uniform}. Of the {} that it was not tuned on, it \
         caught {}.",
        blind[0], blind[1]
    ));
}

#[test]
fn the_first_try_on_rare_faults() {
    let [all, caught, searched] =
        [1, 2, 5].map(|at| column(RARE_FIRST_TRY, "Summary", "", at).iter().sum::<f64>());
    says(format!("Of {all} faulty programs that were written without sight of its code"));
    says(format!(
        "[{caught} at the first try](results/rare-first-try.md). The search found {searched} of them."
    ));
}

#[test]
fn the_rare_faults_caught_today() {
    let caught: f64 = column(RARE, "Summary", "", 2).iter().sum();
    says(format!("It catches [{caught} today](results/rare.md)."));
}

#[test]
fn the_seconds_of_a_run() {
    let plan = column(FAULTS, "What a pass costs", "the plan", 1)[0];
    let slowest = column(FAULTS, "Correct programs", "", 5).into_iter().fold(0.0, f64::max);
    let [small, large] = ["at most", "more"].map(|size| column(FAULTS, "How soon", size, 2)[0]);
    says(format!("takes {plan:.0} s for the textbook C++ solution, and up to {slowest:.0} s in"));
    says(format!(
        "small inputs appear within {small:.1} s, and half of those that need a large input within \
         {large:.1} s."
    ));
}

#[test]
fn the_speeds() {
    let [gift, described, generated] = ["Gift, C++", "Description", "Own generator"].map(|what| {
        let hundreds = (column(TARGETS, "Cases per second", what, 2)[0] / 100.0).round() as u32;
        format!("{},{}00", hundreds / 10, hundreds % 10)
    });
    let ratio = column(TARGETS, "Cases per second", "Gift, C++", 3)[0];
    says(format!("[{gift} tiny cases a second]"));
    says(format!("{ratio:.0} times as many as `stressed`"));
    says(format!("it runs {described}, and with your own C++ generator {generated}."));
    let mut ratios = column(TARGETS, "Solving", "", 3);
    ratios.sort_by(f64::total_cmp);
    says(format!("[{:.0} to {:.0} times faster]", ratios[0], ratios[ratios.len() - 1]));
}
