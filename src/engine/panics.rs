//! Turns the panic of a closure or a solver into a value.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// Runs `work`, and returns its panic as a message. Shrinking repeats a panic thousands of times,
/// so these panics, and no others, are kept from the hook that prints them.
pub(crate) fn catching<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    thread_local! {
        static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
        static PLACE: Cell<String> = const { Cell::new(String::new()) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| match info.location() {
            Some(place) if IS_CATCHING.get() => PLACE.set(format!(" at {place}")),
            _ => usual(info),
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    result.map_err(|payload| {
        let text = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        format!("panicked{}: {}", PLACE.take(), text.unwrap_or("no message"))
    })
}
