//! `giftbench list`.

use super::{Status, output};
use crate::gift::generators::Family;
use crate::gift::solvers::Solver;
use crate::report::table::{Cell, Table};
use crate::report::terminal;
use crate::runner::language::{LANGUAGES, Language};
use crate::runner::{BuildOptions, Toolchain};
use anyhow::Result;
use rayon::prelude::*;

pub(super) fn run() -> Result<Status> {
    let mut families = Table::new("", ["family", "kind", "what it generates"]);
    let mut sorted: Vec<&Family> = Family::all().collect();
    sorted.sort_by_key(|family| (family.kind as u8, family.name));
    for family in sorted {
        let kind = format!("{:?}", family.kind).to_lowercase();
        families.push([family.name, &kind, family.about].map(Cell::plain));
    }
    let mut solvers = Table::new("", ["solver", "time", "practical up to", "idea"]);
    for solver in Solver::all() {
        let reach = solver.reach.to_string();
        solvers.push([solver.name, solver.complexity, &reach, solver.idea].map(Cell::plain));
    }
    // Asking the compilers takes seconds, so the rest is shown first.
    output::print_styled(&[&families, &solvers].map(|it| terminal::table(it) + "\n").concat())?;

    let row = |language: &Language| {
        let found = Toolchain::find(language, &BuildOptions::default(), &|| false);
        let toolchain = found.map_or_else(
            |error| format!("missing: {error:#}"),
            |toolchain| toolchain.summary().to_owned(),
        );
        [language.name, language.id, &format!(".{}", language.extensions.join(" .")), &toolchain]
            .map(Cell::plain)
    };
    let mut languages = Table::new("", ["language", "id", "files", "toolchain"]);
    let rows: Vec<_> = LANGUAGES.par_iter().map(row).collect();
    rows.into_iter().for_each(|row| languages.push(row));
    output::print_styled(&terminal::table(&languages)).map(|()| Status::Agreed)
}
