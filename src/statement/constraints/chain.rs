//! A comparison as it is written into a description, and the limits that it gives.

/// Terms with a sign between each two of them.
#[derive(Clone, PartialEq)]
pub(super) struct Chain {
    pub(super) terms: Vec<Term>,
    pub(super) signs: Vec<char>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Term {
    pub(super) text: String,
    /// The columns in it.
    pub(super) ids: Vec<usize>,
    /// Whether it is an absolute value, so that its upper limit is a lower one too.
    pub(super) is_absolute: bool,
    /// Whether it has one variable and no sum. Only then is its lower limit that variable's.
    pub(super) is_plain: bool,
}

pub(super) fn spelled(sign: char) -> &'static str {
    match sign {
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '<' => "<",
        '>' => ">",
        _ => "==",
    }
}

impl Chain {
    pub(super) fn text(&self) -> String {
        let rest = self
            .signs
            .iter()
            .zip(&self.terms[1..])
            .map(|(sign, term)| format!(" {} {}", spelled(*sign), term.text));
        [self.terms[0].text.clone()].into_iter().chain(rest).collect()
    }

    /// Whether it limits a column from below, and whether from above.
    pub(super) fn limits(&self, id: usize) -> [bool; 2] {
        let mut found = [false; 2];
        for (pair, sign) in self.terms.windows(2).zip(&self.signs).filter(|(_, sign)| **sign != '≠')
        {
            let (low, high) =
                if "≥>".contains(*sign) { (&pair[1], &pair[0]) } else { (&pair[0], &pair[1]) };
            let (is_low, is_high) = (low.ids.contains(&id), high.ids.contains(&id));
            found[0] |= (is_high && high.is_plain && !high.is_absolute)
                || (is_low && (*sign == '=' && low.is_plain || low.is_absolute));
            found[1] |= is_low || (is_high && *sign == '=');
        }
        found
    }

    /// `1 <= a <= 9` and `1 <= b <= 9` become one line, and so do `1 <= a` and `a <= 9`.
    pub(super) fn absorb(&mut self, next: &Chain) -> bool {
        if let ([low, middle, high], [other_low, other, other_high]) =
            (&mut self.terms[..], &next.terms[..])
            && (&*low, &*high, &self.signs) == (other_low, other_high, &next.signs)
            && (middle.is_absolute, middle.is_plain) == (other.is_absolute, other.is_plain)
        {
            if middle.text.split(", ").all(|known| known != other.text) {
                middle.text += &format!(", {}", other.text);
                middle.ids.extend(&other.ids);
            }
        } else if self.terms.len() + next.terms.len() == 4
            && self.terms[0].ids.is_empty()
            && self.terms[1] == next.terms[0]
            && self.signs == next.signs
        {
            self.terms.push(next.terms[1].clone());
            self.signs.extend(&next.signs);
        } else {
            return false;
        }
        true
    }
}
