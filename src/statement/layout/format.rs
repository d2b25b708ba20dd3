//! Reads a format block, which shows the input as its variables with dots between them.

use super::dots;
use super::node::{Count, Item, Loop, Node, each_node};
use crate::statement::pattern::regex;
use crate::statement::text::marks::{FENCE, without_marks};
use crate::statement::text::{Expr, Lexeme, Lexer, Mode, Symbol, Token};

const MOST_PIECES: usize = 200;

/// An Input section, divided.
pub(crate) struct Formats {
    /// Each block is a list of lines.
    blocks: Vec<Vec<String>>,
    pub(crate) prose: String,
}

impl Formats {
    pub(crate) fn split(section: &str) -> Formats {
        let (mut blocks, mut prose) = (Vec::<Vec<String>>::new(), String::new());
        let (mut is_fenced, mut is_in_block) = (false, false);
        for line in section.lines() {
            let is_announced =
                regex!(r"(?:^|[:：]|(?:format|form|follows)\.|る\.)\s*$").is_match(&prose);
            if line == FENCE {
                (is_fenced, is_in_block) = (!is_fenced, false);
            } else if without_marks(line).trim().is_empty() {
                prose += "\n";
            } else if is_fenced || ((is_in_block || is_announced) && is_format_line(line)) {
                blocks.extend((!is_in_block).then(Vec::new));
                blocks.iter_mut().rev().take(1).for_each(|block| block.push(line.to_owned()));
                is_in_block = true;
            } else {
                prose.extend([line, "\n"]);
                is_in_block = false;
            }
        }
        Formats { blocks, prose }
    }

    /// Whether a block shows the layout. Prose may have blocks too, for the forms of a query.
    pub(crate) fn shows_layout(&self) -> bool {
        self.blocks
            .first()
            .is_some_and(|block| regex!(r"^[\s\u{E000}|{]*[A-Za-zα-ω]").is_match(&block[0]))
    }

    /// `forms` are the forms of a query that the rest of the page lists. The error is the block that
    /// could not be read.
    pub(crate) fn nodes(
        &self,
        lexer: &mut Lexer,
        forms: Vec<Vec<Node>>,
    ) -> Result<Vec<Node>, String> {
        let mut read =
            |lines: &[String]| block(lexer, lines).ok_or_else(|| without_marks(&lines.join(" / ")));
        let mut nodes = read(&self.blocks[0])?;
        let mut inner = match &self.blocks[1..] {
            _ if forms.len() > 1 => Some(vec![Node::new(Item::Choose(forms)).on_new_line()]),
            [] => None,
            [lines, ..] => Some(read(lines)?),
        };
        let mut is_complete = true;
        each_node(&mut nodes, &mut |node| {
            if let Item::Loop(Loop { body, .. }) = &mut node.item
                && let [Node { item: Item::Token(variable), .. }] = &body[..]
                && regex!(r"(?i)^(?:query|(?:test)?case|test|operation|event|op)$")
                    .is_match(&variable.base)
            {
                is_complete &= inner.take().map(|inner| *body = inner).is_some();
            }
        });
        // A first block with one variable is the number of tests, even if no placeholders follow it.
        if let ([Node { item: Item::Token(count), .. }], Some(body), 2) =
            (&nodes[..], inner, self.blocks.len())
        {
            let count = Count::Known(Expr::Symbol(Symbol::new(&count.base, "")));
            nodes.push(Node::repeat(count, body).on_new_line());
        }
        if is_complete { Ok(nodes) } else { Err(without_marks(&self.blocks[0].join(" / "))) }
    }
}

fn is_format_line(line: &str) -> bool {
    let line = regex!(r"(?i)query|(?:test ?)?case|test|operation|event").replace_all(line, "x");
    !regex!(
        r#"[A-Za-z]{4}|[≤<=("“]|\b(?:the|and|is|of|are|if|in)\b|[^\x00-\u{2FFF}\u{E000}-\u{E003}]"#
    )
    .is_match(&line)
}

fn block(lexer: &mut Lexer, lines: &[String]) -> Option<Vec<Node>> {
    let ordinal = regex!(
        r"(?i)^\W*(?:the )?(?:(first)|(second)|(\w+?)\W*(?:-th|st|nd|rd)) +(query|case|test)"
    );
    let lines: Vec<Vec<Lexeme>> = (lines.iter())
        .map(|line| {
            let numbered = ordinal.captures(line).map(|found| {
                let number = found
                    .get(3)
                    .map_or(if found.get(1).is_some() { "1" } else { "2" }, |it| it.as_str());
                format!("{}_{{{number}}}", &found[4])
            });
            let line = regex!(r"(?i)\b(query|(?:test)?case|test) ?(\w(?:-1)?)\s*$")
                .replace(line, "${1}_{$2}");
            lexer.lex(&numbered.unwrap_or(line.into_owned()), Mode::Format)
        })
        .collect();
    let symbols = || {
        lines.iter().flatten().filter_map(|lexeme| {
            if let Token::Symbol(it) = &lexeme.token { Some(it) } else { None }
        })
    };
    let matrices: Vec<&str> = symbols()
        .filter(|symbol| ["11", "00"].contains(&&*symbol.subscripts.join(",")))
        .map(|it| &*it.base)
        .collect();
    (lines.iter().map(Vec::len).sum::<usize>() <= MOST_PIECES).then_some(())?;
    let mut pieces = Vec::new();
    for lexemes in &lines {
        if lexemes.iter().all(|lexeme| matches!(lexeme.token, Token::Sign('…' | ':' | '.'))) {
            pieces.push(None);
        } else {
            pieces.extend(line(lexemes, &matrices)?.into_iter().map(Some));
        }
    }
    dots::fold(pieces)
}

/// The subscripts of the variables in `matrices` have no comma between them.
pub(super) fn line(lexemes: &[Lexeme], matrices: &[&str]) -> Option<Vec<Node>> {
    let mut pieces: Vec<Option<Node>> = Vec::new();
    let mut joined: Vec<&str> = Vec::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let follows = |test: &dyn Fn(&Token) -> bool| {
            at > 0 && lexeme.is_attached && test(&lexemes[at - 1].token)
        };
        match &lexeme.token {
            Token::Symbol(symbol) => {
                let follows_element = follows(
                    &|last| matches!(last, Token::Symbol(last) if last.base == symbol.base),
                );
                if follows_element || follows(&|last| *last == Token::Sign('…')) {
                    joined.push(&symbol.base);
                }
                // Characters side by side are a row even with no dots between them.
                let has_dots = lexemes.iter().any(|lexeme| lexeme.token == Token::Sign('…'));
                let is_last = lexemes.get(at + 1).is_none_or(|next| !next.is_attached);
                pieces.extend((follows_element && !has_dots && is_last).then_some(None));
                let is_matrix = matrices.contains(&&*symbol.base);
                pieces.push(Some(Node::token(&if is_matrix {
                    symbol.with_two_subscripts()
                } else {
                    symbol.clone()
                })));
            }
            Token::Number(text) | Token::Code(text) => {
                pieces.push(Some(Node::new(Item::Literal(text.clone()))))
            }
            Token::Sign('…') => pieces.push(None),
            Token::Sign('|' | ',' | '{' | '}') => {}
            Token::Sign(sign @ ('?' | '!' | '+' | '-')) if at == 0 => {
                pieces.push(Some(Node::new(Item::Literal(sign.to_string()))))
            }
            _ => return None,
        }
    }
    let mut nodes = dots::fold(pieces)?;
    for node in &mut nodes {
        if let Item::Loop(inner) = &mut node.item {
            inner.is_joined =
                inner.element().is_some_and(|variable| joined.contains(&&*variable.base));
        }
    }
    nodes.first_mut()?.starts_line = true;
    Some(nodes)
}
