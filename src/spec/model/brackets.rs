//! Words whose brackets are balanced. Any other letter may stand anywhere in them.

/// The brackets that are open at some place of a word.
#[derive(Default)]
pub(crate) struct Brackets {
    /// The letters that will close them, the innermost last.
    awaited: Vec<u8>,
}

fn pair_of(letter: u8) -> Option<[u8; 2]> {
    Brackets::PAIRS.into_iter().find(|pair| pair.contains(&letter))
}

impl Brackets {
    pub(crate) const PAIRS: [[u8; 2]; 4] = [*b"()", *b"[]", *b"{}", *b"<>"];

    pub(crate) fn is_bracket(letter: u8) -> bool {
        pair_of(letter).is_some()
    }

    /// Whether the word can still be balanced if `letter` comes next, and `later` ones after it.
    pub(crate) fn allows(&self, letter: u8, later: usize) -> bool {
        match pair_of(letter) {
            Some([open, _]) if letter == open => self.awaited.len() < later,
            Some(_) => self.awaited.last() == Some(&letter),
            None => self.awaited.len() <= later,
        }
    }

    pub(crate) fn push(&mut self, letter: u8) {
        match pair_of(letter) {
            Some([open, close]) if letter == open => self.awaited.push(close),
            Some(_) => _ = self.awaited.pop(),
            None => {}
        }
    }

    /// What is wrong with a word, if it is not balanced.
    pub(super) fn fault(word: &[u8]) -> Option<String> {
        let mut brackets = Brackets::default();
        for (at, &letter) in word.iter().enumerate() {
            if !brackets.allows(letter, usize::MAX) {
                return Some(format!("character {} closes no bracket of its kind", at + 1));
            }
            brackets.push(letter);
        }
        let open = brackets.awaited.len();
        (open > 0).then(|| format!("the string ends with {open} of its brackets open"))
    }
}

/// Changes each letter that would keep the word from being balanced, to one of `all`.
pub(crate) fn balance(word: &mut [u8], all: &[u8]) {
    let mut brackets = Brackets::default();
    for (later, letter) in (0..word.len()).rev().zip(word) {
        let alike =
            [Some(*letter), brackets.awaited.last().copied(), pair_of(*letter).map(|it| it[0])];
        let mut options = alike.into_iter().flatten().chain(all.iter().copied());
        *letter = options.find(|&option| brackets.allows(option, later)).unwrap_or(*letter);
        brackets.push(*letter);
    }
}
