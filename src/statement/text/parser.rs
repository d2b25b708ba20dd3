//! Reads as much arithmetic as it can from the start of some tokens.

use super::expr::{Expr, Function, Symbol};
use super::lexer::{Lexeme, Lexer, Mode, Token};

/// An expression has at most this many parts, which bounds its depth and the backtracking too.
const MAX_PARTS: usize = 60;

pub(super) struct Parser<'a> {
    pub(super) lexemes: &'a [Lexeme],
    pub(super) at: usize,
    parts: usize,
    /// Whether `H W` in one marked formula is a product, and not a list.
    pub(super) multiplies_across_spaces: bool,
}

/// The expression that is the whole of `text`, such as a subscript.
pub(crate) fn parse_expression(text: &str) -> Option<Expr> {
    let lexemes = Lexer::default().lex(&format!("\u{E000}{text}"), Mode::Format);
    let mut parser = Parser::new(&lexemes);
    parser.expression().filter(|_| parser.at == lexemes.len())
}

impl<'a> Parser<'a> {
    pub(super) fn new(lexemes: &'a [Lexeme]) -> Parser<'a> {
        Parser { lexemes, at: 0, parts: 0, multiplies_across_spaces: false }
    }

    pub(super) fn expression(&mut self) -> Option<Expr> {
        self.parts = 0;
        self.attempt(Parser::sum)
    }

    /// Goes back to where it was if `read` fails.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let result = read(self);
        self.at = if result.is_some() { self.at } else { start };
        result
    }

    /// Takes the next token if it is one of these signs.
    pub(super) fn sign(&mut self, signs: &str) -> Option<char> {
        let Token::Sign(sign) = self.lexemes.get(self.at)?.token else { return None };
        signs.contains(sign).then(|| self.at += 1).map(|()| sign)
    }

    /// Whether the next token belongs to the same formula as the last one, as far as that shows.
    pub(super) fn is_joined(&self) -> bool {
        let Some([last, next]) = self.lexemes.get(self.at.saturating_sub(1)..=self.at) else {
            return false;
        };
        next.is_attached || (next.formula.is_some() && next.formula == last.formula)
    }

    /// `a_1 + … + a_n` becomes a sum over `a_i`.
    fn sum(&mut self) -> Option<Expr> {
        let first = self.product()?;
        let mut sum = first.clone();
        while let Some((sign, term)) =
            self.attempt(|parser| Some((parser.sign("+-")?, parser.product()?)))
        {
            sum = sum.with(sign, term);
        }
        if sum == Expr::Dots
            || !matches!(sum, Expr::Binary(..))
            || !sum.parts().contains(&&Expr::Dots)
        {
            return Some(sum);
        }
        let is_plain = sum.parts().iter().all(|part| !matches!(part, Expr::Binary('-', ..)));
        let is_of_first =
            |symbol: &&Symbol| first.symbols().iter().any(|own| own.base == symbol.base);
        (is_plain && sum.symbols().iter().all(is_of_first))
            .then(|| with_index(&first).inside(Function::Sum))
    }

    fn product(&mut self) -> Option<Expr> {
        let mut product = self.signed()?;
        while let Some((sign, factor)) = self.attempt(Parser::factor) {
            product = product.with(sign, factor);
        }
        Some(product)
    }

    /// A product may have no sign, as in `2n` and `n(n-1)`.
    fn factor(&mut self) -> Option<(char, Expr)> {
        if let Some(sign) = self.sign("*/%") {
            return Some((sign, self.signed()?));
        }
        let (last, next) = (&self.lexemes[self.at - 1].token, self.lexemes.get(self.at)?);
        let is_factor = match (last, &next.token) {
            (Token::Sign('…'), _) => false,
            (_, Token::Sign('(')) | (Token::Number(_), Token::Symbol(_)) => self.is_joined(),
            (_, Token::Symbol(_)) => next.is_attached || self.is_spaced_factor(),
            _ => false,
        };
        let factor = is_factor.then(|| self.signed())??;
        factor.listed().is_none().then_some(('*', factor))
    }

    /// A wider gap comes from a command such as `\quad`, which sets two formulas apart.
    fn is_spaced_factor(&self) -> bool {
        let gap = self.lexemes[self.at].span.start - self.lexemes[self.at - 1].span.end;
        self.multiplies_across_spaces && gap == 1 && self.is_joined()
    }

    fn signed(&mut self) -> Option<Expr> {
        self.parts += 1;
        (self.parts <= MAX_PARTS).then_some(())?;
        if self.sign("-").is_some() {
            return self
                .is_joined()
                .then(|| self.signed())?
                .map(|inner| inner.inside(Function::Negative));
        }
        let base = self.atom()?;
        Some(match self.attempt(|parser| parser.sign("^").and_then(|_| parser.signed())) {
            Some(power) => base.with('^', power),
            None => base,
        })
    }

    fn atom(&mut self) -> Option<Expr> {
        let token = &self.lexemes.get(self.at)?.token;
        self.at += 1;
        Some(match token {
            Token::Number(digits) => Expr::Number(digits.clone()),
            Token::Symbol(symbol) => Expr::Symbol(symbol.clone()),
            Token::Sign('…') => Expr::Dots,
            Token::Sign('|') => {
                Expr::Call(Function::Bars, self.list("|").filter(|all| all.len() == 1)?)
            }
            Token::Sign('⌊') => Expr::Call(Function::Floor, self.list("⌋")?),
            Token::Sign('[') => Expr::Call(Function::Interval, self.list("]")?),
            Token::Sign(bracket @ ('(' | '{')) => match self.list(")}")? {
                mut one if one.len() == 1 => one.pop()?,
                all if *bracket == '{' => Expr::Call(Function::Set, all),
                all => Expr::Call(Function::Tuple, all),
            },
            Token::Sign('∑') => {
                self.skip_limits();
                self.product()?.inside(Function::Sum)
            }
            Token::Word(word) if word == "\\frac" => self.atom()?.with('/', self.atom()?),
            Token::Word(word) => {
                let functions =
                    [("min", Function::Min), ("max", Function::Max), ("abs", Function::Bars)];
                let (_, function) = functions.into_iter().find(|(name, _)| name == word)?;
                self.sign("({")?;
                Expr::Call(function, self.list(")}")?)
            }
            _ => return None,
        })
    }

    fn list(&mut self, ends: &str) -> Option<Vec<Expr>> {
        let mut all = Vec::new();
        while all.is_empty() || self.sign(",").is_some() {
            all.push(self.code().or_else(|| self.sum())?);
        }
        self.sign(ends).map(|_| all)
    }

    pub(super) fn code(&mut self) -> Option<Expr> {
        let Token::Code(code) = &self.lexemes.get(self.at)?.token else { return None };
        self.at += 1;
        Some(Expr::Code(code.clone()))
    }

    /// A sum is taken to run over the whole array, whatever stands below and above its sign.
    fn skip_limits(&mut self) {
        while self.sign("_^").is_some() {
            let is_group = self.sign("{").is_some();
            while is_group
                && self.at < self.lexemes.len()
                && self.lexemes[self.at].token != Token::Sign('}')
            {
                self.at += 1;
            }
            self.at = self.lexemes.len().min(self.at + 1);
        }
    }
}

/// The expression about any element, where it was about the first: `a_1` becomes `a_i`.
pub(crate) fn with_index(first: &Expr) -> Expr {
    first.map(&mut |part| {
        let mut symbol = part.symbol()?.clone();
        let last = symbol.subscripts.last_mut()?;
        // In `c_{i1}`, only the digit is the position.
        *last = if last.len() == 2 && last.starts_with('i') { "ij" } else { "i" }.to_owned();
        Some(Expr::Symbol(symbol))
    })
}
