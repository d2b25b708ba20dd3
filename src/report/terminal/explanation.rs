//! What `solve --explain` prints after the answer.

use super::table;
use crate::record::analysis::Analysis;
use crate::report::table::{Cell, Table};
use crate::report::text::{counted, listed};

pub(crate) fn explanation(analysis: &Analysis) -> String {
    let Some((gift, (gold, silver))) = analysis.gift.zip(analysis.setters()) else {
        let groups =
            analysis.groups.iter().map(|group| format!("  {}\n", listed(group.iter(), usize::MAX)));
        return format!(
            "No gift works: no road joins these {} groups of cities.\n{}",
            analysis.groups.len(),
            groups.collect::<String>()
        );
    };

    let mut tree = Table::new("", ["road", "from", "to", "gold", "silver", "sets"]);
    for numbered in &analysis.tree {
        let sets = match (numbered.number == gold.number, numbered.number == silver.number) {
            (true, true) => "the gold and the silver",
            (true, false) => "the gold",
            (false, true) => "the silver",
            (false, false) => "",
        };
        let numbers =
            [numbered.number as u32, numbered.from, numbered.to, numbered.gold, numbered.silver]
                .map(Cell::number);
        tree.push(numbers.into_iter().chain([Cell::plain(sets)]));
    }
    let mut frontier = Table::new("", ["gold", "silver", "cost", "over the best"]);
    for point in &analysis.frontier {
        let excess =
            if *point == gift { "best".to_owned() } else { format!("+{}", point.cost - gift.cost) };
        frontier.push([
            Cell::number(point.gold),
            Cell::number(point.silver),
            Cell::number(point.cost),
            Cell::number(excess),
        ]);
    }
    format!(
        "The cheapest gift is {} gold at {} and {} silver at {}.\n\nThese roads connect the cities:\n{}\n\
         The frontier has {} from which no coin can be spared:\n{}",
        gift.gold,
        analysis.prices.gold,
        gift.silver,
        analysis.prices.silver,
        table(&tree),
        counted(analysis.frontier_size as u64, "gift"),
        table(&frontier)
    )
}
