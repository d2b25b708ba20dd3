//! Whatever a session was told to expect, each run gets its own outcome.

use super::*;
use crate::runner::End;

fn expecting(inputs: &[&str]) -> Session {
    let mut session = ACTOR.session();
    serve(&mut session, "");
    session.expect(inputs.iter().map(|input| Call::of(input.as_bytes())));
    session
}

fn end_of(input: &str) -> End {
    match input {
        "status" => End::Exited(3),
        "crash" => End::Signalled(libc::SIGSEGV),
        _ => End::Exited(0),
    }
}

#[test]
fn outcomes_match_their_inputs_in_any_order_and_beside_unexpected_runs() {
    needs!("g++");
    let expected =
        ["", "rand", "status", "atexit", "slow", "rand", "crash", "file look", "", "data look"];
    let reversed: Vec<&str> = expected.into_iter().rev().collect();
    let with_others = ["", "bss look", "atexit", "heap look", "slow", "data look", "rand"];
    let mut plain = ACTOR.session();
    for asked in [&expected[..], &reversed, &with_others] {
        let mut session = expecting(&expected);
        for input in asked {
            let (ran, alone) = (serve(&mut session, input), serve(&mut plain, input));
            assert_eq!((ran.said, ran.outcome.end), (alone.said, end_of(input)), "{input}");
        }
    }
}

#[test]
fn a_hang_holds_up_no_earlier_run_and_is_ended_once_nobody_wants_it() {
    needs!("g++");
    let expected = ["", "hang"];
    // A loaded machine may end a batch before its second run.
    let (mut session, process) = (0..50)
        .find_map(|_| {
            let mut session = expecting(&expected);
            let process = std::path::Path::new("/proc").join(serve(&mut session, "").process);
            session.has_run_ahead().then_some((session, process))
        })
        .unwrap();
    session.expect(std::iter::empty());
    assert!(!process.exists() && !session.has_run_ahead());
    assert_eq!(serve(&mut session, "").said, "clean");
}

#[test]
fn a_run_of_a_batch_can_be_cancelled() {
    needs!("g++");
    let mut session = expecting(&["hang", "rand"]);
    let began = std::time::Instant::now();
    let cancel = || began.elapsed() > Duration::from_millis(50);
    assert!(session.run(&Call::of(b"hang"), Mode::Server, &cancel).unwrap().is_none());
    assert_eq!(serve(&mut session, "rand").said, serve(&mut ACTOR.session(), "rand").said);
}
