//! An input on which outputs differ, with nothing to say which is wrong.

use super::layout::{NOTICE, block, field, paint};
use crate::record::Difference;
use crate::report::{differences, paths, wording};

pub(crate) fn difference(found: &Difference) -> String {
    let mut text = paint(NOTICE, &differences::heading(found)) + "\n";
    text += &block("input", &wording::start_of_input(&found.head));
    for (names, output) in differences::outputs(found) {
        text += &(field("output of", &names) + &block("", output));
    }
    text += &field("problem", differences::meaning(found));
    text.extend(found.outputs.causes.iter().map(|cause| field("likely", cause)));
    text += &(field("saved", &paths::path(&found.input))
        + &field("replay", &paths::command(&found.replay)));
    text + &field("note", if found.inferred { differences::INFERRED } else { "" })
}
