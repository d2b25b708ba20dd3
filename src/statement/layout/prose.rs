//! Reads the layout from prose: the variables in the order in which they appear, inside the loops
//! that phrases such as "each of the next m lines" open.

use super::mentions::{Mention, mentions};
use super::node::{Count, Item, Node, each_variable};
use crate::statement::pattern::regex;
use crate::statement::text::{Expr, Sentence, Symbol};

pub(crate) struct Prose {
    pub(crate) nodes: Vec<Node>,
    /// For each sentence, the letters of the variables that it introduces.
    pub(crate) introduced: Vec<Vec<String>>,
}

enum Event {
    Line,
    /// "The first line of each ..." does not end a loop that is open.
    InnerLine,
    Lines(Count),
    Variables(Node),
}

#[derive(Default)]
struct Builder {
    /// The outermost block and the loops that are open, each with the nodes that it has so far.
    blocks: Vec<(Count, Vec<Node>)>,
    /// How many of the blocks stay open to the end, as the loop over the tests does.
    lasting: usize,
    starts_line: bool,
    declared: Vec<String>,
}

/// `forms` are the forms of a query, which make up the last loop.
pub(crate) fn read(sentences: &[Sentence], bounded: &[&str], mut forms: Vec<Vec<Node>>) -> Prose {
    let mut in_forms = Vec::new();
    forms
        .iter_mut()
        .for_each(|form| each_variable(form, &mut |variable| in_forms.push(variable.base.clone())));
    let mut mentions = mentions(sentences, bounded);
    let mut builder = Builder {
        blocks: vec![(Count::Unknown, Vec::new())],
        lasting: 1,
        starts_line: true,
        ..Builder::default()
    };
    if let Some(end) = sentences.iter().find_map(terminator) {
        builder.blocks.push((Count::Until(end), Vec::new()));
        builder.lasting = 2;
    }
    let mut introduced = Vec::new();
    for (number, sentence) in sentences.iter().enumerate() {
        let own: Vec<Mention> =
            mentions.extract_if(.., |mention| mention.sentence == number).collect();
        let before = builder.declared.len();
        if before == 1
            && builder.blocks.len() == 1
            && regex!(r"\b(?:each|every) (?:test ?)?case\b").is_match(&sentence.pattern)
        {
            builder.open_tests();
        }
        for event in events(sentence, own) {
            builder.take(event, &in_forms);
        }
        introduced.push(builder.declared[before..].to_vec());
        let counts_tests = regex!(r"\bnumber of (?:\w+ )?(?:test cases|testcases|tests|cases|data sets|datasets|sets of input|scenarios)|@V (?:test cases|testcases|tests) ").is_match(&sentence.pattern);
        if counts_tests && builder.declared.len() == 1 && builder.lasting == 1 {
            builder.open_tests();
        }
    }
    if !forms.is_empty() {
        if builder.blocks.len() == builder.lasting
            || builder.blocks.last().is_some_and(|(_, body)| !body.is_empty())
        {
            builder.take(Event::Lines(Count::Unknown), &[]);
        }
        builder.take(Event::Variables(Node::new(Item::Choose(forms))), &[]);
    }
    builder.lasting = 1;
    builder.close_loops();
    Prose { nodes: builder.blocks.swap_remove(0).1, introduced }
}

/// How an input with no count ends: at this line or, for `None`, at the end of the file.
pub(crate) fn terminator(sentence: &Sentence) -> Option<Option<String>> {
    let pattern = &sentence.pattern;
    regex!(r"\b(?:input (?:\w+ ){0,3}(?:terminate[sd]|ends?|ended)|until|end of file|last (?:\w+ ){1,2}is followed|end of (?:the )?input is)\b").find(pattern)?;
    if regex!(
        r"\b(?:end (?:- )?of (?:- )?(?:the )?file|eof|until (?:the )?end of (?:the )?input)\b"
    )
    .is_match(pattern)
    {
        return Some(None);
    }
    let found = regex!(r"(?:(two|three|four) zero(?:e?s)|\b(zero) |([EQ]\d+(?: E\d+)*) )")
        .captures(pattern)?;
    let token = |placeholder: &str| match sentence.expr(placeholder)? {
        Expr::Code(text) => Some(text),
        number => number.constant().map(|number| number.to_string()),
    };
    Some(Some(match found.get(1) {
        Some(count) => vec!["0"; sentence.expr(count.as_str())?.constant()? as usize].join(" "),
        None => found
            .get(2)
            .or(found.get(3))?
            .as_str()
            .split(' ')
            .map(token)
            .collect::<Option<Vec<String>>>()?
            .join(" "),
    }))
}

fn events(sentence: &Sentence, mentions: Vec<Mention>) -> Vec<Event> {
    let phrases = regex!(
        r"(consists? of |input (?:contains|has) )?(?:(?:next|following|remaining|last|subsequent) (two|three|four|five)|([VE]\d+)) (?:more |following |next |subsequent |remaining )?(?:lines|rows)\b|\b((?:each|every|ith) (?:of the )?(?:next |following |subsequent |remaining )?lines?\b|(?:one|a) line (?:per|for each))|\b(?:first|second|third|fourth|fifth|next|last|only|single|final|following|one|a|another) (?:input )?line (of (?:each|every) [^t])?|\bthe (?:second|third) (?:one )?(?:contains|is|has)|\b(?:then|next|finally|follows?) (?:, )?([VE]\d+) (?:queries|operations|blocks|descriptions|edges|requests|events)|([VE]\d+) (?:queries|operations|blocks|descriptions|edges|requests|events) follow"
    );
    let mut all: Vec<(usize, Event)> = Vec::new();
    for found in phrases.captures_iter(&sentence.pattern) {
        let at = found.get(0).map_or(0, |all| all.start());
        let count = [2, 3, 6, 7].into_iter().find_map(|group| found.get(group));
        let is_described = regex!(r"(?:lines|rows) (?:, )?(?:each|with|of|containing)\b")
            .is_match(&sentence.pattern[at..]);
        let is_each = found.get(2).is_none() || sentence.pattern[..at].ends_with("each of the ");
        let event = match count
            .and_then(|count| sentence.formula(count.as_str())?.lists.pop()?.pop())
        {
            Some(count) if found.get(1).is_some() && count.symbol().is_none() && !is_described => {
                continue;
            }
            Some(_) if regex!(r"@AT_MOST $").is_match(&sentence.pattern[..at]) => continue,
            Some(count) if is_each => Event::Lines(Count::Known(count)),
            _ if found.get(4).is_some() => Event::Lines(Count::Unknown),
            _ if found.get(5).is_some() => Event::InnerLine,
            _ => Event::Line,
        };
        all.push((at, event));
    }
    // "A line with u and v" after "m lines follow" in the same sentence is one of those lines.
    let first_loop = all.iter().position(|(_, event)| matches!(event, Event::Lines(_)));
    let mut place = 0..;
    all.retain(|(_, event)| {
        place.next() <= first_loop || first_loop.is_none() || !matches!(event, Event::Line)
    });
    all.extend(
        mentions.into_iter().map(|mention| (mention.at + 1, Event::Variables(mention.node))),
    );
    all.sort_by_key(|(at, _)| *at);
    all.into_iter().map(|(_, event)| event).collect()
}

impl Builder {
    fn take(&mut self, event: Event, in_forms: &[String]) {
        let is_in_loop = self.blocks.len() > self.lasting;
        match event {
            Event::Line
                if is_in_loop && self.blocks.last().is_some_and(|(_, body)| body.is_empty()) => {}
            Event::Line => self.close_loops(),
            // Only the number of tests has come, whatever they are called.
            Event::InnerLine if self.blocks.len() == 1 && self.declared.len() == 1 => {
                self.open_tests()
            }
            Event::InnerLine => {}
            Event::Lines(Count::Known(count))
                if count.symbols().iter().any(|it| !self.declared.contains(&it.base)) =>
            {
                return;
            }
            Event::Lines(count) => {
                let is_open =
                    |(own, _): &(Count, Vec<Node>)| *own == count || count == Count::Unknown;
                let is_filled =
                    |(_, body): &(Count, Vec<Node>)| !body.is_empty() && count != Count::Unknown;
                let is_same = self.blocks[1..].last().is_some_and(|last| {
                    is_open(last) && !is_filled(last) && (is_in_loop || last.1.is_empty())
                });
                if !is_same {
                    self.close_loops();
                    self.blocks.push((count, Vec::new()));
                }
            }
            Event::Variables(mut node) => {
                let mut bases = Vec::new();
                each_variable(std::slice::from_mut(&mut node), &mut |variable| {
                    bases.push(variable.base.clone())
                });
                if matches!(node.item, Item::Token(_)) && is_in_loop && in_forms.contains(&bases[0])
                {
                    return;
                }
                self.declared.extend(bases);
                node.starts_line = std::mem::take(&mut self.starts_line);
                return self.push(node);
            }
        }
        self.starts_line = true;
    }

    fn open_tests(&mut self) {
        self.close_loops();
        self.blocks
            .push((Count::Known(Expr::Symbol(Symbol::new(&self.declared[0], ""))), Vec::new()));
        (self.lasting, self.starts_line) = (2, true);
    }

    fn push(&mut self, node: Node) {
        self.blocks.iter_mut().rev().take(1).for_each(|(_, body)| body.push(node.clone()));
    }

    /// A loop that has nothing in it was only announced, and is dropped.
    fn close_loops(&mut self) {
        while self.blocks.len() > self.lasting
            && let Some((count, body)) = self.blocks.pop()
        {
            if !body.is_empty() {
                self.push(Node::repeat(count, body).on_new_line());
            }
        }
    }
}
