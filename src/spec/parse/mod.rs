//! From the text of a description to its model.

mod doubts;
mod implied;
mod layout;
mod lex;
mod lower;
mod meanings;
mod pasted;
mod ranges;
mod statements;
mod terms;

use super::model::{Mistake, Place, Spec};
use layout::Layout;
use lex::{Token, lex};
use statements::{Line, Statement};
use terms::Tokens;

/// Limits that no statement comes near, and that keep every step quick.
const LONGEST: usize = 64 << 10;
const MOST_DEPTH: usize = 6;
const MOST_NAMES: usize = 100;
const MOST_RULES: usize = 1_500;
const MOST_DECIMALS: u32 = 18;
const TOO_LARGE: &str = "numbers go up to 10^36, with at most 18 decimals; describe a longer one as a string, with x in [0-9] and len(x)";

/// With the constraints in `more` added. It is not yet known that an input meets them.
pub(super) fn parse(text: &str, more: &str) -> Result<Spec, Mistake> {
    if text.len() + more.len() > LONGEST {
        return Place(1, 1).refuses("a description has at most 64 KiB; is this an input?");
    }
    let mut lexemes = lex(text, false)?;
    let split = lexemes
        .iter()
        .position(|lexeme| matches!(&lexeme.token, Token::Name(name) if name == "where"));
    let split = split.unwrap_or(lexemes.len() - 1);
    lexemes[split].token = Token::LineEnd;
    let (layout, constraints) = lexemes.split_at(split + 1);
    let mut lines: Vec<Line> = statements::lines(constraints)?;
    lines.extend(statements::lines(&lex(more, true)?)?);

    let mut spec = Spec {
        text: text.to_owned(),
        layout: Vec::new(),
        names: Vec::new(),
        scopes: Vec::new(),
        quotes: Vec::new(),
        ranges: Vec::new(),
    };
    let all = lines.iter().flat_map(|line| &line.statements);
    let declarations =
        all.filter(|statement| matches!(statement, Statement::Declares(..))).collect();
    spec.layout =
        Layout { spec: &mut spec, tokens: &mut Tokens::new(layout), declarations, line: 0 }
            .read()?;
    for line in &lines {
        spec.quotes.push((line.place, line.text.clone()));
        line.statements.iter().try_for_each(|statement| spec.state(statement))?;
        if spec.scopes.iter().map(|scope| scope.properties.len()).sum::<usize>() > MOST_NAMES {
            return line
                .place
                .refuses(format!("a description has at most {MOST_NAMES} properties"));
        }
    }
    (0..spec.scopes.len()).try_for_each(|scope| spec.add_implied_rules(scope))?;
    spec.find_ranges()?;
    spec.find_parts();
    Ok(spec)
}
