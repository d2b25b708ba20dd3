//! The arithmetic of a statement, before its symbols are tied to a layout.

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Symbol {
    pub(crate) base: String,
    pub(crate) subscripts: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Min,
    Max,
    /// An absolute value or a length.
    Bars,
    Floor,
    Negative,
    Sum,
    /// The position of an element in its array or loop, from 1.
    Index,
    /// A list in round brackets.
    Tuple,
    /// A list in braces.
    Set,
    /// A list in square brackets.
    Interval,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(String),
    Symbol(Symbol),
    Code(String),
    Dots,
    Call(Function, Vec<Expr>),
    Binary(char, Box<Expr>, Box<Expr>),
}

impl Symbol {
    pub(crate) fn new(base: &str, subscript: &str) -> Symbol {
        let subscripts = subscript.split(',').filter(|part| !part.is_empty()).map(str::to_owned);
        Symbol { base: base.to_owned(), subscripts: subscripts.collect() }
    }

    /// The length of the string that it names.
    pub(crate) fn length(&self) -> Expr {
        Expr::Symbol(self.clone()).inside(Function::Bars)
    }

    /// The subscripts of a matrix may have no comma, as in `a_{ij}` and `a_{1W}`.
    pub(crate) fn with_two_subscripts(&self) -> Symbol {
        match &self.subscripts[..] {
            [both]
                if both.len() > 1
                    && both.is_char_boundary(1)
                    && !both[1..].starts_with(['-', '+', '_', '^']) =>
            {
                Symbol::new(&self.base, &format!("{},{}", &both[..1], &both[1..]))
            }
            _ => self.clone(),
        }
    }
}

impl Expr {
    pub(crate) fn number(value: i64) -> Expr {
        let magnitude = Expr::Number(value.unsigned_abs().to_string());
        if value < 0 { Expr::Call(Function::Negative, vec![magnitude]) } else { magnitude }
    }

    pub(crate) fn with(self, operator: char, other: Expr) -> Expr {
        Expr::Binary(operator, Box::new(self), Box::new(other))
    }

    pub(crate) fn inside(self, function: Function) -> Expr {
        Expr::Call(function, vec![self])
    }

    pub(crate) fn symbol(&self) -> Option<&Symbol> {
        if let Expr::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    pub(crate) fn is_set(&self) -> bool {
        matches!(self, Expr::Call(Function::Set, _))
    }

    /// The items of a tuple or a set.
    pub(crate) fn listed(&self) -> Option<&[Expr]> {
        if let Expr::Call(Function::Tuple | Function::Set, all) = self { Some(all) } else { None }
    }

    /// The expression itself and all that is inside it, from left to right.
    pub(crate) fn parts(&self) -> Vec<&Expr> {
        let inner: Vec<&Expr> = match self {
            Expr::Call(_, arguments) => arguments.iter().collect(),
            Expr::Binary(_, left, right) => vec![left, right],
            _ => Vec::new(),
        };
        [self].into_iter().chain(inner.into_iter().flat_map(Expr::parts)).collect()
    }

    pub(crate) fn symbols(&self) -> Vec<&Symbol> {
        self.parts().into_iter().filter_map(Expr::symbol).collect()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.parts().iter().all(|part| !matches!(part, Expr::Symbol(_) | Expr::Dots))
    }

    /// Replaces each outermost part for which `change` gives another.
    pub(crate) fn map(&self, change: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        change(self).unwrap_or_else(|| match self {
            Expr::Call(function, all) => {
                Expr::Call(*function, all.iter().map(|it| it.map(change)).collect())
            }
            Expr::Binary(operator, left, right) => {
                left.map(change).with(*operator, right.map(change))
            }
            other => other.clone(),
        })
    }

    /// Its value as a whole number, if it has one that fits.
    pub(crate) fn value(&self, of: &dyn Fn(&Symbol) -> Option<i64>) -> Option<i64> {
        match self {
            Expr::Number(digits) => digits.parse().ok(),
            Expr::Symbol(symbol) => of(symbol),
            Expr::Call(Function::Negative, inner) => inner[0].value(of)?.checked_neg(),
            Expr::Call(Function::Floor, inner) => inner[0].value(of),
            Expr::Binary(operator, left, right) => {
                let (left, right) = (left.value(of)?, right.value(of)?);
                match operator {
                    '+' => left.checked_add(right),
                    '-' => left.checked_sub(right),
                    '*' => left.checked_mul(right),
                    '/' => left.checked_div_euclid(right),
                    '^' => left.checked_pow(right.try_into().ok()?),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub(crate) fn constant(&self) -> Option<i64> {
        self.value(&|_| None)
    }

    /// The sum, with the constants at the end added up: `(n - 1) + 1` is `n`.
    pub(crate) fn plus(&self, offset: i64) -> Expr {
        let added = |value: i64| value.saturating_add(offset);
        if let Some(value) = self.constant() {
            return Expr::number(added(value));
        } else if let Expr::Binary(operator @ ('+' | '-'), left, right) = self
            && let Some(value) = right.constant()
        {
            return left.plus(added(if *operator == '+' { value } else { value.saturating_neg() }));
        }
        match offset {
            0 => self.clone(),
            1.. => self.clone().with('+', Expr::number(offset)),
            _ => self.clone().with('-', Expr::number(offset.saturating_neg())),
        }
    }

    /// The text for a description. `special` writes the symbols, and any other part that it wants to.
    pub(crate) fn write(&self, special: &dyn Fn(&Expr) -> Option<String>) -> Option<String> {
        if let Some(text) = special(self) {
            return Some(text);
        }
        let operand = |inner: &Expr, least: u8| {
            let text = inner.write(special)?;
            Some(if inner.precedence() < least { format!("({text})") } else { text })
        };
        Some(match self {
            Expr::Number(digits) => digits.clone(),
            Expr::Call(Function::Negative, inner) => format!("-{}", operand(&inner[0], 2)?),
            Expr::Call(Function::Floor, inner) => operand(&inner[0], 4)?,
            Expr::Call(function, arguments) => {
                let name = match function {
                    Function::Min => "min",
                    Function::Max => "max",
                    Function::Bars => "abs",
                    Function::Sum => "sum",
                    Function::Tuple => "",
                    _ => return None,
                };
                let all: Option<Vec<String>> =
                    arguments.iter().map(|it| it.write(special)).collect();
                format!("{name}({})", all?.join(", "))
            }
            Expr::Binary(operator, left, right) => {
                let own = self.precedence();
                let space = if own == 1 || *operator == '%' { " " } else { "" };
                let left = operand(left, if *operator == '^' { 4 } else { own })?;
                format!("{left}{space}{operator}{space}{}", operand(right, own + 1)?)
            }
            Expr::Symbol(_) | Expr::Code(_) | Expr::Dots => return None,
        })
    }

    fn precedence(&self) -> u8 {
        match self {
            Expr::Binary('+' | '-', ..) => 1,
            Expr::Binary('^', ..) => 3,
            Expr::Binary(..) | Expr::Call(Function::Negative, _) => 2,
            _ => 4,
        }
    }
}
