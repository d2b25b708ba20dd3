//! Infers a description within which inputs may be edited.

use crate::spec::{Purpose, Spec, Strictness, infer};

/// A description that all `samples` meet, and that writes each of `edited` with its own lines. A
/// description skips blank lines, but a program may depend on them.
pub(super) fn description(samples: &[&[u8]], edited: &[&[u8]], purpose: Purpose) -> Option<Spec> {
    let spec = infer(samples, purpose)?;
    let lines = |bytes: &[u8]| bytes.trim_ascii_end().split(|&byte| byte == b'\n').count();
    let keeps_lines = |bytes: &&[u8]| {
        let input = spec.read(bytes, Strictness::Tolerant);
        input.is_ok_and(|input| lines(&spec.write(&input)) == lines(bytes))
    };
    edited.iter().all(keeps_lines).then_some(spec)
}
