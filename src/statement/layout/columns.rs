//! The names of a layout, and which of them a symbol of the statement stands for.

use super::node::{Count, Item, Node, Subscript, Variable};
use crate::statement::text::{Expr, Symbol, parse_expression};

/// The words of the description's own language, which a variable must not be called.
const KEYWORDS: [&str; 12] =
    ["where", "repeat", "choose", "or", "in", "as", "min", "max", "sum", "len", "mod", "count"];

/// One variable, with where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) variable: Variable,
    /// Its name in the description.
    pub(crate) name: String,
    /// The loops around it from the outside in, each with a number of its own.
    pub(crate) loops: Vec<(usize, Count)>,
    /// The first token of the form of a `choose` that it is in.
    pub(crate) form: Option<String>,
    /// Its tokens in the samples.
    pub(crate) tokens: Vec<String>,
}

/// A column that a symbol stands for.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub(crate) id: usize,
    /// What the symbol's indexes must be for that: `x_i` stands for `x_2` if `i` is 2.
    pub(crate) bindings: Vec<(String, String)>,
    /// The symbol's subscripts that are indexes of the column, each with the index's first value.
    pub(crate) indexes: Vec<(String, i64)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    pub(crate) all: Vec<Column>,
    /// The symbols that the statement defines in terms of the input, as in `N = |s|`.
    pub(crate) aliases: Vec<(Symbol, Expr)>,
}

impl Column {
    /// How many indexes its tokens have.
    pub(crate) fn dimensions(&self) -> usize {
        let running =
            self.variable.subscripts.iter().filter(|it| matches!(it, Subscript::Running(..)));
        running.count().saturating_sub(usize::from(self.variable.length.is_some()))
    }

    /// A symbol that stands for this column alone.
    pub(crate) fn symbol(&self) -> Symbol {
        let subscripts = self.variable.subscripts.iter().zip(["i", "j"].into_iter().cycle());
        let text = |(subscript, index): (&Subscript, &str)| {
            if let Subscript::Fixed(text) = subscript { text.clone() } else { index.to_owned() }
        };
        Symbol { base: self.variable.base.clone(), subscripts: subscripts.map(text).collect() }
    }

    /// Whether `size` is in the count of a loop around this column.
    pub(crate) fn is_counted_by(&self, size: &Column) -> bool {
        let has_it =
            |count: &Expr| count.symbols().iter().any(|symbol| symbol.base == size.variable.base);
        self.loops.iter().any(|(_, count)| matches!(count, Count::Known(count) if has_it(count)))
    }
}

impl Columns {
    /// Numbers the variables too.
    pub(super) fn of(nodes: &mut [Node]) -> Columns {
        let mut columns = Columns::default();
        columns.collect(nodes, &[], None, &mut 0);
        for at in 0..columns.all.len() {
            let Variable { base, subscripts, .. } = &columns.all[at].variable;
            let is_shared =
                columns.all.iter().filter(|other| other.variable.base == *base).count() > 1;
            let fixed =
                subscripts.iter().filter(|_| is_shared).filter_map(|subscript| match subscript {
                    Subscript::Fixed(text) => Some(&**text),
                    Subscript::Running(..) => None,
                });
            let stem: String = [&**base]
                .into_iter()
                .chain(fixed)
                .flat_map(str::chars)
                .filter(|c| c.is_alphanumeric())
                .collect();
            let is_free = |name: &String| {
                !KEYWORDS.contains(&&**name)
                    && columns.all[..at].iter().all(|other| other.name != *name)
            };
            let mut names =
                [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
            columns.all[at].name = names.find(is_free).unwrap_or_default();
        }
        columns
    }

    fn collect(
        &mut self,
        nodes: &mut [Node],
        loops: &[(usize, Count)],
        form: Option<&str>,
        blocks: &mut usize,
    ) {
        for node in nodes {
            *blocks += 1;
            match &mut node.item {
                Item::Token(variable) => {
                    variable.id = self.all.len();
                    let (variable, loops) = (variable.clone(), loops.to_vec());
                    self.all.push(Column {
                        variable,
                        name: String::new(),
                        loops,
                        form: form.map(str::to_owned),
                        tokens: Vec::new(),
                    });
                }
                Item::Literal(_) => {}
                Item::Loop(inner) => {
                    let loops = [loops, &[(*blocks, inner.count.clone())]].concat();
                    self.collect(&mut inner.body, &loops, form, blocks);
                }
                Item::Choose(forms) => {
                    for form in forms {
                        let Item::Literal(start) = form[0].item.clone() else { continue };
                        self.collect(form, loops, Some(&start), blocks);
                    }
                }
            }
        }
    }

    /// Whether a subscript is a letter that stands for any position, as `i` and `j_1` do.
    pub(crate) fn is_index(&self, subscript: &str) -> bool {
        let letter = subscript.split('_').next().unwrap_or_default();
        let is_variable = |Column { variable, form, .. }: &Column| {
            let is_fixed = variable.subscripts.contains(&Subscript::Fixed(letter.to_owned()));
            (variable.base == letter || is_fixed) && form.is_none() && !["i", "j"].contains(&letter)
        };
        letter.len() == 1
            && letter.starts_with(char::is_alphabetic)
            && !self.all.iter().any(is_variable)
    }

    pub(crate) fn references(&self, symbol: &Symbol) -> Vec<Reference> {
        let all = self.all.iter().filter(|column| column.variable.base == symbol.base);
        let found: Vec<Reference> =
            all.filter_map(|column| self.reference(symbol, &column.variable)).collect();
        // With `x` or `x_0` beside `x_i` in the layout, each means the one that is written like it.
        let is_exact = |it: &Reference| it.bindings.is_empty() && it.indexes.is_empty();
        let is_named = !symbol.subscripts.is_empty() && found.iter().any(is_exact);
        let is_alike = |it: &Reference| {
            self.all[it.id].variable.subscripts.is_empty() == symbol.subscripts.is_empty()
                && (!is_named || is_exact(it))
        };
        if found.iter().any(is_alike) {
            found.into_iter().filter(is_alike).collect()
        } else {
            found
        }
    }

    fn reference(&self, symbol: &Symbol, variable: &Variable) -> Option<Reference> {
        let symbol = if variable.subscripts.len() == 2 {
            symbol.with_two_subscripts()
        } else {
            symbol.clone()
        };
        let mut reference =
            Reference { id: variable.id, bindings: Vec::new(), indexes: Vec::new() };
        for (at, subscript) in symbol.subscripts.iter().enumerate() {
            match variable.subscripts.get(at) {
                Some(Subscript::Fixed(own)) if own == subscript => {}
                Some(Subscript::Fixed(own)) => self
                    .is_index(subscript)
                    .then(|| reference.bindings.push((subscript.clone(), own.clone())))?,
                Some(Subscript::Running(first, _)) => {
                    reference.indexes.push((subscript.clone(), *first))
                }
                None => reference.indexes.push((subscript.clone(), 1)),
            }
        }
        Some(reference)
    }

    /// Reads again the symbols that are no variables: `NM` may be a product, and `an` may be `a_n`.
    pub(crate) fn respelled(&self, expr: &Expr) -> Expr {
        let is_known = |symbol: &Symbol| !self.references(symbol).is_empty();
        expr.map(&mut |part| {
            let symbol = part.symbol().filter(|symbol| !is_known(symbol))?;
            if let Some((_, meaning)) = self.aliases.iter().find(|(alias, _)| alias == symbol) {
                return Some(meaning.clone());
            }
            let whole = Symbol::new(&format!("{}{}", symbol.base, symbol.subscripts.concat()), "");
            let primed = Symbol { base: format!("{}'", symbol.base), ..symbol.clone() };
            let (first, rest) = symbol.base.split_at_checked(1)?;
            let (first, second) =
                (Symbol::new(first, ""), Symbol { base: rest.to_owned(), ..symbol.clone() });
            let is_single = |it: &Reference| self.all[it.id].variable.subscripts.is_empty();
            match &self.references(&first)[..] {
                _ if is_known(&primed) => Some(Expr::Symbol(primed)),
                _ if is_known(&whole) => Some(Expr::Symbol(whole)),
                [one] if is_single(one) && is_known(&second) => {
                    Some(Expr::Symbol(first).with('*', Expr::Symbol(second)))
                }
                [_, ..] if !rest.is_empty() && symbol.subscripts.is_empty() => {
                    Some(Expr::Symbol(Symbol::new(&first.base, rest)))
                }
                _ => None,
            }
        })
    }

    /// The column that gives a count, which is the last of that name before the column `before`.
    pub(super) fn counting(&self, symbol: &Symbol, before: usize) -> Option<usize> {
        self.references(symbol).iter().map(|reference| reference.id).rfind(|&id| id < before)
    }

    /// The text of a count that stands before the column `before`.
    pub(crate) fn write_count(&self, count: &Expr, before: usize) -> Option<String> {
        self.respelled(count)
            .write(&|part| Some(self.all[self.counting(part.symbol()?, before)?].name.clone()))
    }
}

/// The first value of an index and how many values it has, from its first and last subscripts.
pub(super) fn index_range(first: &str, last: &str) -> Option<(Subscript, Expr)> {
    let (first, last) = (parse_expression(first)?, parse_expression(last)?);
    let (first, last) = if first.constant().is_some() { (first, last) } else { (last, first) };
    let first = first.constant().filter(|first| (0..=1000).contains(first))?;
    Some((Subscript::Running(first, Some(last.clone())), last.plus(1 - first)))
}
