//! Counts the votes among the outputs of several programs on one input.

/// The voters whose outputs agree with one of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Side {
    /// The voter whose output stands for the side.
    pub(crate) speaker: usize,
    pub(crate) voters: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Count {
    /// The largest side comes first. Every voter with a vote is on one side.
    pub(crate) sides: Vec<Side>,
    /// Whether the first side has at least two votes, and more than any other could have.
    pub(crate) has_winner: bool,
}

/// `outputs` has `None` for each voter without a vote. `accepts(answer, output)` need not be
/// transitive, as with a tolerance. An output that is not accepted as its own answer has no vote.
pub(crate) fn count<T: PartialEq, E>(
    outputs: &[Option<T>],
    mut accepts: impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<Count, E> {
    // Equal outputs are taken together, so that each pair of different ones is compared once.
    let mut distinct: Vec<(&T, Vec<usize>)> = Vec::new();
    for (voter, output) in outputs.iter().enumerate() {
        let Some(output) = output else { continue };
        match distinct.iter_mut().find(|(known, _)| *known == output) {
            Some((_, voters)) => voters.push(voter),
            None if accepts(output, output)? => distinct.push((output, vec![voter])),
            None => {}
        }
    }
    distinct.sort_by_key(|(_, voters)| std::cmp::Reverse(voters.len()));

    let mut open = Vec::new();
    for (answer, own) in &distinct {
        let mut voters = Vec::new();
        for (output, theirs) in &distinct {
            if own == theirs || accepts(answer, output)? {
                voters.extend(theirs);
            }
        }
        voters.sort_unstable();
        open.push(Side { speaker: own[0], voters });
    }
    let most = open.iter().map(|side| side.voters.len()).max().unwrap_or(0);
    let leaders: Vec<&Side> = open.iter().filter(|side| side.voters.len() == most).collect();
    let has_winner = most >= 2 && leaders.iter().all(|side| side.voters == leaders[0].voters);

    let mut sides = Vec::new();
    while let Some(side) = open.iter().rev().max_by_key(|side| side.voters.len()).cloned() {
        open.retain(|other| !side.voters.contains(&other.speaker));
        open.iter_mut().for_each(|other| other.voters.retain(|it| !side.voters.contains(it)));
        sides.push(side);
    }
    Ok(Count { sides, has_winner })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A digit is an output, and a dash is none. Outputs agree if they are at most `error` apart.
    fn counted(outputs: &str, error: u32) -> (Vec<Vec<usize>>, bool) {
        let outputs: Vec<Option<u32>> = outputs.chars().map(|it| it.to_digit(10)).collect();
        let count = count(&outputs, |a, b| Ok::<_, ()>(a.abs_diff(*b) <= error)).unwrap();
        (count.sides.into_iter().map(|side| side.voters).collect(), count.has_winner)
    }

    #[test]
    fn the_one_largest_side_wins_if_it_has_two_votes() {
        assert_eq!(counted("55", 0), (vec![vec![0, 1]], true));
        assert_eq!(counted("755", 0), (vec![vec![1, 2], vec![0]], true));
        assert_eq!(counted("5758", 0), (vec![vec![0, 2], vec![1], vec![3]], true));
        assert_eq!(counted("5-5", 0), (vec![vec![0, 2]], true));
        assert_eq!(counted("-5", 0), (vec![vec![1]], false));
        assert_eq!(counted("--", 0), (vec![], false));
    }

    #[test]
    fn sides_of_one_size_tie() {
        assert_eq!(counted("57", 0), (vec![vec![0], vec![1]], false));
        assert_eq!(counted("5-7", 0), (vec![vec![0], vec![2]], false));
        assert_eq!(counted("579", 0), (vec![vec![0], vec![1], vec![2]], false));
        assert_eq!(counted("57759", 0), (vec![vec![0, 3], vec![1, 2], vec![4]], false));
    }

    #[test]
    fn with_a_tolerance_the_output_in_the_middle_speaks_for_all() {
        assert_eq!(counted("465", 1), (vec![vec![0, 1, 2]], true));
        // Either end could be outvoted, so neither is.
        assert_eq!(counted("3456", 1), (vec![vec![0, 1, 2], vec![3]], false));
    }

    #[test]
    fn an_output_that_is_wrong_in_itself_has_no_vote() {
        let count = count(&[Some(1), Some(1), Some(2)], |_, output| Ok::<_, ()>(*output != 1));
        let sides = vec![Side { speaker: 2, voters: vec![2] }];
        assert_eq!(count, Ok(Count { sides, has_winner: false }));
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(500))]
        #[test]
        fn the_order_of_the_voters_does_not_matter(outputs in "[0-5-]{0,7}", error in 0..2u32) {
            let winners = |outputs: &str| {
                let (sides, has_winner) = counted(outputs, error);
                assert_eq!(sides.concat().len(), outputs.replace('-', "").len());
                let mut won: Vec<u8> =
                    sides.first()?.iter().map(|&at| outputs.as_bytes()[at]).collect();
                won.sort_unstable();
                has_winner.then_some(won)
            };
            assert_eq!(winners(&outputs), winners(&outputs.chars().rev().collect::<String>()));
        }
    }
}
