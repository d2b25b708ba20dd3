//! The public interface.

use giftbench::{Family, Offer, Size, Solver, Stress, Verdict, solve};

fn cost(offer: &Offer) -> Option<u64> {
    solve(offer).map(|gift| gift.cost)
}

#[test]
fn a_correct_closure_passes() {
    let naive = Solver::named("naive").unwrap();
    let report = Stress::new()
        .size(Size::Small)
        .cases(500)
        .closure(|offer| naive.solve(offer).map(|gift| gift.cost))
        .unwrap();
    assert!(report.verdict == Verdict::Ok && report.cases == 500 && report.failure.is_none());
}

#[test]
fn a_panic_is_a_runtime_error_and_is_shrunk() {
    let dislikes_loops = |offer: &Offer| {
        assert!(offer.roads().iter().all(|road| road.from != road.to), "a loop");
        cost(offer)
    };
    let report = Stress::new()
        .family(Family::named("loops").unwrap())
        .size(Size::Max)
        .closure(dislikes_loops)
        .unwrap();
    let failure = report.failure.unwrap();
    assert_eq!(
        (report.verdict, failure.case.to_string()),
        (Verdict::RuntimeError, "loops-max-0".to_owned())
    );
    assert_eq!(
        (failure.offer.to_string(), failure.expected),
        ("2 1\n1 1\n1 1 1 1\n".to_owned(), None)
    );
    assert!(failure.reason.contains("a loop") && failure.reason.contains("library.rs"));
}

#[test]
fn no_number_passes_for_none() {
    let report = Stress::new().closure(|offer| cost(offer).or(Some(u64::MAX))).unwrap();
    assert_eq!(report.verdict, Verdict::WrongAnswer);
}

#[test]
fn a_program_is_tested_from_any_executable_that_links_the_library() {
    let report = Stress::new().program(which::which("false").unwrap()).unwrap();
    assert_eq!(report.failure.unwrap().reason, "exited with status 1");
    let error = Stress::new().program("missing.cpp").unwrap_err();
    assert!(error.to_string().contains("cannot read missing.cpp"));
}

#[test]
fn a_size_past_the_contest_is_refused() {
    let error = Stress::new().size(Size::exact(201, 5).unwrap()).closure(cost).unwrap_err();
    assert!(error.to_string().contains("200 cities"));
}

#[test]
fn closures_for_any_problem_are_compared() {
    let stress = Stress::new().cases(200);
    let (digits, length) = (|seed: u64| seed.to_string(), |input: &str| input.len().to_string());
    assert!(
        stress.compare(digits, length, |input| format!(" {}\n", input.len())).unwrap().is_none()
    );
    let found = stress.compare(digits, length, |_| "1".to_owned()).unwrap().unwrap();
    assert_eq!((&*found.input, &*found.expected, &*found.got), ("10", "2", "1"));
    let error = stress.compare(digits, |_| panic!("no idea"), length).unwrap_err().to_string();
    assert!(error.contains("the reference") && error.contains("no idea"), "{error}");
}
