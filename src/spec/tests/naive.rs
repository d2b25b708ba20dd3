//! A slow second validator that shares no code with the first, so that the tests do not take that
//! one's word. It interprets the text of a description, in the plain spellings that the tests use.

use std::collections::{BTreeMap, BTreeSet};

const ROOT: usize = 0;

pub(super) fn is_valid(description: &str, input: &str) -> bool {
    let (layout, constraints) = description.split_once("; where; ").unwrap();
    let unit = if constraints.contains("decimals") { 1_000_000 } else { 1 };
    let declared = constraints.split("; ").filter_map(|line| line.split_once(" in ["));
    let strings = declared.flat_map(|(names, _)| names.split(", ")).collect();
    let (lines, rows, depths) = (input.lines(), vec![Row::default()], depths(&words(layout)));
    let mut input = Input { lines, rows, unit, strings, depths };
    input.read(&words(layout), ROOT).is_some()
        && input.lines.next().is_none()
        && constraints.split("; ").all(|constraint| input.meets(constraint))
}

fn words(text: &str) -> Vec<&str> {
    let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || b".\"?".contains(byte);
    let words =
        text.as_bytes().chunk_by(|a, b| (is_name(a) && is_name(b)) || (*a != b' ' && *b == b'='));
    words.map(|word| str::from_utf8(word).unwrap()).filter(|word| *word != " ").collect()
}

/// Splits at the separators that are outside all brackets.
fn split<'a, 'b>(words: &'b [&'a str], separators: &[&str]) -> Vec<&'b [&'a str]> {
    let mut depth = 0;
    let is_separator = |word: &&str| {
        depth += i32::from("({[".contains(word)) - i32::from(")}]".contains(word));
        depth == 0 && separators.contains(word)
    };
    words.split(is_separator).collect()
}

/// How many arrays and `repeat`s are around each name.
fn depths<'a>(layout: &[&'a str]) -> BTreeMap<&'a str, usize> {
    let (mut depths, mut open) = (BTreeMap::new(), Vec::new());
    for (at, &word) in layout.iter().enumerate() {
        match word {
            "{" => open.push(usize::from(!["choose", "or"].contains(&layout[at - 1]))),
            "}" => _ = open.pop(),
            _ => {
                let is_deeper = layout.get(at + 1) == Some(&"[") || layout[..at].ends_with(&["as"]);
                depths.entry(word).or_insert(open.iter().sum::<usize>() + usize::from(is_deeper));
            }
        }
    }
    depths
}

/// The whole input, or one round of a loop.
#[derive(Default)]
struct Row<'a> {
    parent: Option<usize>,
    depth: usize,
    index: i128,
    index_name: Option<&'a str>,
    tokens: BTreeMap<&'a str, &'a str>,
    /// The rows of the loops inside, by the text of their count.
    loops: BTreeMap<String, Vec<usize>>,
}

struct Input<'a> {
    lines: std::str::Lines<'a>,
    rows: Vec<Row<'a>>,
    /// All numbers are multiplied by this, so that real ones are whole.
    unit: i128,
    strings: Vec<&'a str>,
    depths: BTreeMap<&'a str, usize>,
}

impl<'a> Input<'a> {
    fn read(&mut self, layout: &[&'a str], row: usize) -> Option<()> {
        for line in split(layout, &[";"]) {
            match line {
                ["repeat", rest @ .., "}"] => {
                    let brace = rest.iter().position(|word| *word == "{")?;
                    let (count, index_name) = match rest[..brace] {
                        [ref count @ .., "as", name] => (count, Some(name)),
                        ref count => (count, None),
                    };
                    let round = |input: &mut Self, row: usize| {
                        input.rows[row].index_name = index_name;
                        input.read(&rest[brace + 1..], row)
                    };
                    let ["until", last @ ..] = count else {
                        self.rounds(count, row)?.into_iter().try_for_each(|it| round(self, it))?;
                        continue;
                    };
                    let last = (last != ["end"]).then(|| last.join(" ").replace('"', ""));
                    while self.lines.clone().next() != last.as_deref() {
                        let next = self.add_row("until", row);
                        round(self, next)?;
                    }
                    self.lines.next();
                }
                ["choose", forms @ ..] => {
                    let start = self.lines.clone().next()?.split(' ').next()?;
                    let mut forms = split(forms, &["or"]).into_iter();
                    let form = forms.find(|form| form[1].trim_matches('"') == start)?;
                    self.read(&form[1..form.len() - 1], row)?;
                }
                mut items => {
                    let mut tokens = self.lines.next()?.split_whitespace();
                    while let [name, rest @ ..] = items {
                        let (mut rows, mut length) = (vec![row], 0);
                        if rest.first() == Some(&"[") {
                            length = rest.iter().position(|word| *word == "]")? + 1;
                            rows = self.rounds(&rest[1..length - 1], row)?;
                        }
                        for row in rows {
                            let token = tokens.next()?;
                            if name.starts_with(char::is_alphabetic) {
                                self.rows[row].tokens.insert(name, token);
                            }
                        }
                        items = &rest[length..];
                    }
                    tokens.next().is_none().then_some(())?;
                }
            }
        }
        Some(())
    }

    fn add_row(&mut self, key: &str, parent: usize) -> usize {
        let (row, depth) = (self.rows.len(), self.rows[parent].depth + 1);
        let siblings = self.rows[parent].loops.entry(key.to_owned()).or_default();
        siblings.push(row);
        let index = siblings.len() as i128;
        self.rows.push(Row { parent: Some(parent), depth, index, ..Row::default() });
        row
    }

    fn rounds(&mut self, count: &[&str], row: usize) -> Option<Vec<usize>> {
        let key = count.concat();
        if !self.rows[row].loops.contains_key(&key) {
            let count = Some(self.value(count, row)? / self.unit)
                .filter(|count| (0..100_000).contains(count))?;
            (0..count).for_each(|_| _ = self.add_row(&key, row));
        }
        Some(self.rows[row].loops.get(&key).cloned().unwrap_or_default())
    }

    /// A row, and then the rows around it.
    fn outwards(&self, row: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(row), |&row| self.rows[row].parent)
    }

    /// The number or the byte that is found by going down from a row along these positions.
    fn element(&self, name: &str, positions: &[usize], row: usize) -> Option<i128> {
        match (self.rows[row].tokens.get(name), positions, self.strings.contains(&name)) {
            (Some(token), [], false) => self.number(token),
            (Some(token), [at], true) => Some(i128::from(token.as_bytes()[at - 1]) * self.unit),
            (None, [at, rest @ ..], _) => {
                let mut loops = self.rows[row].loops.values();
                loops.find_map(|rows| self.element(name, rest, *rows.get(at - 1)?))
            }
            _ => None,
        }
    }

    /// Gives `None` in any row but the one that the count belongs to.
    fn count(&self, arguments: &[&[&str]], row: usize) -> Option<i128> {
        let (name, own) = (arguments[0][0], &self.rows[row]);
        let is_of_one_string = arguments[0].len() > 1 || self.depths[name] == 0;
        (own.depth + usize::from(!is_of_one_string) == self.depths[name]).then_some(())?;
        let rows = if is_of_one_string {
            vec![row]
        } else {
            own.loops.values().flatten().copied().collect()
        };
        let times = |row: &Row| match (row.tokens.get(name), arguments.get(1)) {
            (None, _) => usize::from(row.index_name == Some(name)),
            (Some(_), None) => 1,
            (Some(token), Some(letter)) if self.strings.contains(&name) => {
                token.matches(letter[0].trim_matches('"')).count()
            }
            (Some(token), Some(value)) => {
                usize::from(self.number(token) == self.value(value, row.parent.unwrap()))
            }
        };
        Some(rows.into_iter().map(|row| times(&self.rows[row])).sum::<usize>() as i128 * self.unit)
    }

    fn owner(&self, name: &str, row: usize) -> Option<&Row<'a>> {
        let own = &self.rows[row];
        if own.tokens.contains_key(name) { Some(own) } else { self.owner(name, own.parent?) }
    }

    fn number(&self, token: &str) -> Option<i128> {
        let (digits, exponent) = token.split_once('e').unwrap_or((token, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let scaled = digits.replace('.', "").parse::<i128>().ok()? * self.unit;
        Some(scaled * 10_i128.pow(exponent.parse().ok()?) / 10_i128.pow(decimals as u32))
    }

    /// Gives `None` if the expression has a name that this row cannot see.
    fn value(&self, words: &[&str], row: usize) -> Option<i128> {
        let token = |name: &str| Some(self.owner(name, row)?.tokens[name]);
        if let [word] = words {
            let numbered = self.outwards(row).find(|&it| self.rows[it].index_name == Some(word));
            return match (numbered, word.as_bytes()) {
                (Some(row), _) => Some(self.rows[row].index * self.unit),
                (_, &[b'"', letter, b'"']) => Some(i128::from(letter) * self.unit),
                _ => self.number(token(word).unwrap_or(word)),
            };
        }
        for operators in [&["+", "-"][..], &["*", "/", "%"], &["^"]] {
            let [_, .., last] = split(words, operators)[..] else { continue };
            let at = words.len() - last.len() - 1;
            let a = if at == 0 { 0 } else { self.value(&words[..at], row)? };
            let b = self.value(last, row)?;
            return Some(match words[at] {
                "+" => a + b,
                "-" => a - b,
                "*" => a / self.unit * b,
                "/" => a.div_euclid(b) * self.unit,
                "%" => a.rem_euclid(b),
                _ => (a / self.unit).pow((b / self.unit) as u32) * self.unit,
            });
        }
        match words {
            ["(", inner @ .., ")"] => self.value(inner, row),
            ["|", inner @ .., "|"] | ["abs", "(", inner @ .., ")"] => {
                Some(self.value(inner, row)?.abs())
            }
            ["min", "(", both @ .., ")"] => {
                split(both, &[","]).iter().map(|one| self.value(one, row)).min()?
            }
            ["len", _, name, _] => Some(token(name)?.len() as i128 * self.unit),
            ["index", _, name, _] => Some(self.owner(name, row)?.index * self.unit),
            ["decimals", _, name, _] => {
                Some(token(name)?.split('.').nth(1).map_or(0, str::len) as i128 * self.unit)
            }
            ["sum", "(", term @ .., ")"] if self.value(term, row).is_none() => {
                let rows = self.rows[row].loops.values().flatten().copied();
                rows.filter_map(|row| self.value(term, row)).reduce(|a, b| a + b)
            }
            ["sum", ..] => None,
            ["count", "(", arguments @ .., ")"] => self.count(&split(arguments, &[","]), row),
            [name, "[", subscripts @ .., "]"] => {
                let subscripts =
                    subscripts.split(|word| "][".contains(word)).filter(|it| !it.is_empty());
                let position = |words| Some((self.value(words, row)? / self.unit) as usize);
                let positions: Vec<usize> = subscripts.map(position).collect::<Option<_>>()?;
                self.outwards(row).find_map(|row| self.element(name, &positions, row))
            }
            _ => panic!("cannot evaluate {words:?}"),
        }
    }

    fn meets(&self, constraint: &str) -> bool {
        let words = words(constraint);
        if let Some((names, allowed)) = constraint.split_once(" in ") {
            let is_allowed = |token: &&str| match allowed.as_bytes() {
                &[b'[', low, b'-', high, b']'] => {
                    token.bytes().all(|byte| (low..=high).contains(&byte))
                }
                [b'[', letters @ .., b']'] => token.bytes().all(|byte| letters.contains(&byte)),
                _ => words.contains(token),
            };
            let all_in =
                |row: &Row| names.split(", ").flat_map(|name| row.tokens.get(name)).all(is_allowed);
            return self.rows.iter().all(all_in);
        }
        let signs: Vec<&str> =
            words.iter().copied().filter(|word| word.contains(['<', '=', '>'])).collect();
        if signs.is_empty() {
            let names: Vec<&str> = words[2..].iter().step_by(2).copied().collect();
            let mut loops = self.rows.iter().flat_map(|row| row.loops.values());
            return match words[0] {
                "balanced" => self
                    .rows
                    .iter()
                    .flat_map(|row| row.tokens.get(names[0]))
                    .all(|it| is_balanced(it)),
                "symmetric" => loops.all(|rows| self.is_symmetric(names[0], rows)),
                property => loops.all(|rows| self.has_property(property, &names, rows)),
            };
        } else if let ["(", a, ",", b, ")", "!=", "(", c, ",", d, ")"] = words[..] {
            let pair = |x, y, row| self.value(&[x], row).zip(self.value(&[y], row));
            return (0..self.rows.len())
                .all(|row| pair(a, b, row).is_none_or(|it| Some(it) != pair(c, d, row)));
        }
        let lists: Vec<_> = split(&words, &signs).iter().map(|list| split(list, &[","])).collect();
        let applies = |row: &usize| {
            words.iter().any(|word| {
                ["sum", "count", "["].contains(word) || self.rows[*row].tokens.contains_key(word)
            })
        };
        (0..self.rows.len()).filter(applies).all(|row| {
            let values = |list: &Vec<&[&str]>| {
                Vec::from_iter(list.iter().flat_map(|term| self.value(term, row)))
            };
            let values: Vec<Vec<i128>> = lists.iter().map(values).collect();
            signs.iter().zip(values.windows(2)).all(|(sign, sides)| {
                sides[0].iter().all(|a| sides[1].iter().all(|b| compares(*a, sign, *b)))
            })
        })
    }

    fn is_symmetric(&self, name: &str, rows: &[usize]) -> bool {
        let entry = |row: usize, at: usize| self.element(name, &[at + 1], rows[row]);
        (0..rows.len()).all(|i| (0..i).all(|j| entry(i, j) == entry(j, i)))
    }

    /// The vertices of a tree or a connected graph are 1 to `n`.
    fn has_property(&self, property: &str, names: &[&str], rows: &[usize]) -> bool {
        let cell = |row: usize, name: &str| {
            self.rows[row].tokens.get(name).map(|&token| self.number(token).ok_or(token))
        };
        let tuple = |row| names.iter().map(|name| cell(row, name)).collect::<Option<_>>();
        let tuples: Vec<Vec<Result<i128, &str>>> = rows.iter().copied().flat_map(tuple).collect();
        let numbers = || tuples.iter().flatten().map(|cell| cell.unwrap() / self.unit);
        let edges = || Vec::from_iter(numbers().step_by(2).zip(numbers().skip(1).step_by(2)));
        let vertices = || self.value(&["n"], rows[0]).unwrap() / self.unit;
        match property {
            _ if tuples.is_empty() => true,
            "distinct" => BTreeSet::from_iter(&tuples).len() == tuples.len(),
            "sorted" => tuples.is_sorted(),
            "increasing" => tuples.is_sorted_by(|a, b| a < b),
            "permutation" => {
                BTreeSet::from_iter(numbers()).into_iter().eq(1..=tuples.len() as i128)
            }
            "prime" => numbers().all(|p| p > 1 && (2..=p.isqrt()).all(|d| p % d != 0)),
            "simple" => {
                let arcs = edges().into_iter().flat_map(|(u, v)| [(u, v), (v, u)]);
                BTreeSet::from_iter(arcs).len() == 2 * tuples.len()
            }
            "connected" => is_connected(&edges(), vertices()),
            "tree" => is_connected(&edges(), vertices()) && tuples.len() as i128 == vertices() - 1,
            "dag" => is_acyclic(&edges()),
            _ => panic!("{property} is no property"),
        }
    }
}

/// A sign holds if it has the character for how `a` compares with `b`; `!` negates that.
fn compares(a: i128, sign: &str, b: i128) -> bool {
    sign.contains(['<', '=', '>'][(a.cmp(&b) as i8 + 1) as usize]) != sign.starts_with('!')
}

fn is_balanced(text: &str) -> bool {
    let brackets = text.replace(char::is_alphabetic, "");
    let rest = brackets.replace("()", "").replace("{}", "");
    rest.is_empty() || (rest.len() < brackets.len() && is_balanced(&rest))
}

fn is_connected(edges: &[(i128, i128)], vertices: i128) -> bool {
    let mut reached = BTreeSet::from([1]);
    while let Some(&(u, v)) = edges.iter().find(|(u, v)| reached.contains(u) != reached.contains(v))
    {
        reached.extend([u, v]);
    }
    reached.into_iter().eq(1..=vertices)
}

/// An edge can be on a cycle only if another one leads to its start.
fn is_acyclic(edges: &[(i128, i128)]) -> bool {
    let targets: BTreeSet<i128> = edges.iter().map(|edge| edge.1).collect();
    let rest: Vec<_> = edges.iter().copied().filter(|edge| targets.contains(&edge.0)).collect();
    rest.is_empty() || (rest.len() < edges.len() && is_acyclic(&rest))
}
