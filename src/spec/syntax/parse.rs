//! The steps of parsing, in order.

use super::advice::with_true_cause;
use super::layout::Layout;
use super::lex::{Lexeme, Token, lex};
use super::limits::{MAX_BYTES, MAX_NAMES};
use super::line::{Line, Statement};
use super::sets::doubtful_sets;
use super::statements;
use super::terms::Tokens;
use crate::spec::model::{Parsed, Place, Spec};

/// Parses `text` with the constraints in `more` added. It does not show that any input meets them.
pub(in crate::spec) fn parse(text: &str, more: &str) -> Parsed<Spec> {
    if text.len() + more.len() > MAX_BYTES {
        return Place::START.fail("a description has at most 64 KiB; is this an input?");
    }
    // An error in `more` has its place there, and not in `text`.
    let explained = |error| if more.is_empty() { with_true_cause(error, text) } else { error };
    let mut lexemes = lex(text, false).map_err(explained)?;
    let split = lexemes.iter().position(|lexeme| lexeme.token.is("where"));
    let split = split.unwrap_or(lexemes.len() - 1);
    lexemes[split].token = Token::LineEnd;
    let (layout, constraints) = lexemes.split_at(split + 1);
    let doubts = doubtful_sets(constraints);
    let ambiguities = doubts.iter().map(|doubt| doubt.message().to_owned()).collect();
    let spec = Spec { text: text.to_owned(), ambiguities, ..Spec::default() };
    // A set that was not read as meant makes other lines fail.
    let cause = doubts.into_iter().next().filter(|_| more.is_empty());
    read(spec, layout, constraints, more).map_err(|error| cause.unwrap_or_else(|| explained(error)))
}

fn read(mut spec: Spec, layout: &[Lexeme], constraints: &[Lexeme], more: &str) -> Parsed<Spec> {
    let mut lines: Vec<Line> = statements::lines(constraints, &mut spec.ambiguities)?;
    lines.extend(statements::lines(&lex(more, true)?, &mut spec.ambiguities)?);

    let all = lines.iter().flat_map(|line| &line.statements);
    let declarations =
        all.filter(|statement| matches!(statement, Statement::Declares(..))).collect();
    let tokens = &mut Tokens::new(layout);
    let layout = Layout { spec: &mut spec, tokens, declarations, line: 0 }.read()?;
    spec.add_endings(&layout, true)?;
    spec.layout = layout;
    for line in &lines {
        spec.sources.push(line.source.clone());
        line.statements.iter().try_for_each(|statement| spec.add_statement(statement))?;
        if spec.scopes.iter().map(|scope| scope.properties.len()).sum::<usize>() > MAX_NAMES {
            let message = format!("a description has at most {MAX_NAMES} properties");
            return line.source.place.fail(message);
        }
    }
    (0..spec.scopes.len()).try_for_each(|scope| spec.add_implied_rules(scope))?;
    spec.find_ambiguities(&lines);
    // A line that was not read as meant is the likely cause of a range that is empty or has no end.
    spec.find_ranges().map_err(|error| match spec.ambiguities.first() {
        Some(warning) => error.place().error(format!("{}. Note: {warning}", error.message())),
        None => error,
    })?;
    spec.find_roles();
    Ok(spec)
}
