//! The section for an input on which outputs differ, with nothing to say which is wrong.

use crate::record::Difference;
use crate::report::text::{plain, plain_lines};
use crate::report::{differences, paths, wording};
use maud::{Markup, html};

pub(super) fn section(found: &Difference) -> Markup {
    html! {
        section {
            h3.bad { (plain(&differences::heading(found))) }
            div.pair {
                pre.input { (plain_lines(&wording::start_of_input(&found.head))) }
                dl {
                    @for (names, output) in differences::outputs(found) { dt { (plain(&names)) } dd { code { (plain_lines(output)) } } }
                    dt { "problem" } dd { (differences::meaning(found)) }
                    @for cause in &found.outputs.causes { dt { "likely cause" } dd { strong { (plain(cause)) } } }
                }
            }
            @if found.inferred { p.warning { (differences::INFERRED) } }
            p.soft { "Replay" }
            pre.command { (plain(&paths::command(&found.replay))) }
        }
    }
}
