//! Our own format. It is read token by token, since the tree of a file with three million places
//! would take gigabytes.

use std::borrow::Cow;
use std::fmt::Display;

use toml_parser::lexer::{Lexer, TokenKind as Kind};
use toml_parser::{ParseError, Raw, Span};

use crate::base::memory::{filled, push};
use crate::base::stop;
use crate::formats::lookalikes::lookalikes;
use crate::formats::number::{count, number, point_in};
use crate::formats::pasted::mended;
use crate::formats::source::{FileError, Reading, Source};
use crate::graph::names::suggestion;
use crate::graph::{EventGraph, Fraction, Phases, Place};

const GRAPH_KEYS: [&str; 5] = ["places", "inputs", "outputs", "transitions", "name"];
const PLACE_KEYS: [&str; 7] = ["from", "to", "tokens", "time", "produce", "consume", "name"];
const PHASE_KEYS: [&str; 2] = ["once", "cycle"];

pub fn read(source: &mut Source) -> Reading<EventGraph> {
    let graph = match Parser::new(source).graph() {
        Err(FileError::Located { .. }) if !source.text.is_ascii() || source.text.contains(';') => {
            source.text = mended(&source.text)?;
            Parser::new(source).graph()
        }
        outcome => outcome,
    }?;
    lookalikes(&graph)?.into_iter().for_each(|note| source.note(note));
    Ok(graph)
}

struct Parser<'a> {
    source: &'a Source,
    lexer: Lexer<'a>,
    /// The next token that is neither a blank nor a comment.
    kind: Kind,
    span: Span,
}

/// The keys that a table may have, and which of them it has had.
struct Keys {
    names: &'static [&'static str],
    seen: u32,
}

/// The fields of a place, as far as they have been read.
struct Draft<'a> {
    start: usize,
    keys: Keys,
    names: [Option<Cow<'a, str>>; 3],
    numbers: Place<'static>,
}

impl Draft<'_> {
    fn new(start: usize) -> Self {
        Self {
            start,
            keys: Keys { names: &PLACE_KEYS, seen: 0 },
            names: Default::default(),
            numbers: Place::new("", ""),
        }
    }
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source) -> Self {
        let lexer = toml_parser::Source::new(&source.text).lex();
        let mut parser = Self { source, lexer, kind: Kind::Eof, span: Span::default() };
        parser.advance();
        parser
    }

    fn advance(&mut self) {
        let next =
            self.lexer.find(|token| !matches!(token.kind(), Kind::Whitespace | Kind::Comment));
        (self.kind, self.span) =
            next.map_or((Kind::Eof, self.span), |token| (token.kind(), token.span()));
    }

    fn takes(&mut self, kind: Kind) -> bool {
        let is_next = self.kind == kind;
        if is_next {
            self.advance();
        }
        is_next
    }

    fn skip_lines(&mut self) {
        while self.takes(Kind::Newline) {}
    }

    #[cold]
    fn refuse(&self, message: impl Display) -> FileError {
        self.source.at_offset(self.span.start(), message)
    }

    fn expect(&mut self, kind: Kind, what: &str) -> Reading<()> {
        if self.takes(kind) {
            Ok(())
        } else {
            Err(self.refuse(format_args!("{what} is missing here")))
        }
    }

    /// A string without its quotes, or the text of a bare word or number.
    fn scalar(&mut self, wanted: &str) -> Reading<Cow<'a, str>> {
        let (text, kind, span) = (&self.source.text[..], self.kind, self.span);
        let value = if kind.encoding().is_some() {
            let (mut value, mut error) = (Cow::Borrowed(""), None::<ParseError>);
            let _ = Raw::new_unchecked(&text[span.start()..span.end()], kind.encoding(), span)
                .decode_scalar(&mut value, &mut error);
            if error.is_some() {
                return Err(self.refuse(
                    "this text lacks its closing quote, or has a backslash that should be doubled",
                ));
            }
            self.advance();
            value
        } else {
            let mut end = span.start();
            while matches!(self.kind, Kind::Atom | Kind::Dot) && self.span.start() == end {
                end = self.span.end();
                self.advance();
            }
            if end == span.start() {
                return Err(self.refuse(format_args!("write {wanted} here")));
            }
            Cow::Borrowed(&text[span.start()..end])
        };
        Ok(value)
    }

    fn name(&mut self) -> Reading<Cow<'a, str>> {
        let (start, is_bare) = (self.span.start(), self.kind.encoding().is_none());
        match self.scalar("a name in quotes")? {
            name if is_bare && name.parse::<u64>().is_err() => Err(self
                .source
                .at_offset(start, "a name stands in straight quotes, as in \"drill\"")),
            name if name.trim().len() == name.len() => Ok(name),
            name => Ok(name.trim().to_owned().into()),
        }
    }

    fn number<T>(&mut self, convert: impl Fn(Fraction) -> crate::Result<T>) -> Reading<T> {
        let (start, text) = (self.span.start(), self.scalar("a number")?);
        let text = if text.contains('_') { text.replace('_', "").into() } else { text };
        let value = number(&text, || point_in(&text)).and_then(convert);
        value.map_err(|error| self.source.blame(start, error))
    }

    /// The items between two brackets, of which the first has been read.
    fn items(
        &mut self,
        closing: Kind,
        mut item: impl FnMut(&mut Self) -> Reading<()>,
    ) -> Reading<()> {
        let what =
            if closing == Kind::RightSquareBracket { "a comma or ]" } else { "a comma or }" };
        for count in 0.. {
            stop::check_at(count)?;
            self.skip_lines();
            if matches!(self.kind, Kind::Eof) || self.kind == closing {
                break;
            }
            item(self)?;
            self.skip_lines();
            if !self.takes(Kind::Comma) {
                break;
            }
        }
        self.expect(closing, what)
    }

    /// A list, or one item that stands for it.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Reading<T>) -> Reading<Vec<T>> {
        let mut list = Vec::new();
        let mut add = |parser: &mut Self| Ok(push(&mut list, item(parser)?)?);
        if self.takes(Kind::LeftSquareBracket) {
            self.items(Kind::RightSquareBracket, add)?
        } else {
            add(self)?
        }
        Ok(list)
    }

    /// Reads a key in any letter case, in the singular or the plural.
    fn key(&mut self, keys: &mut Keys) -> Reading<&'static str> {
        let (start, key) = (self.span.start(), self.scalar("a key")?);
        let is_it = |name: &&str| {
            key.eq_ignore_ascii_case(name) || key.eq_ignore_ascii_case(name.trim_end_matches('s'))
        };
        let Some(index) = keys
            .names
            .iter()
            .position(|&name| name == key)
            .or_else(|| keys.names.iter().position(is_it))
        else {
            let (near, all) = (suggestion(&key, keys.names.iter().copied()), keys.names.join(", "));
            return Err(self.source.at_offset(
                start,
                match &key[..] {
                    "resource" | "subsystem" | "not_before" => {
                        "this is a problem file, which dioid schedule reads".into()
                    }
                    "inputs" | "outputs" | "input" | "output" => {
                        format!("\"{key}\" must stand above the first [[places]]")
                    }
                    "unit" => "a graph has no unit; write all its times in the same one".into(),
                    _ if key.parse::<u64>().is_ok() => {
                        "write decimals with a point, as in 7.5".into()
                    }
                    _ => format!("\"{key}\" is not one of the keys here, which are {all}{near}"),
                },
            ));
        };
        if keys.seen & 1 << index != 0 {
            return Err(self.source.at_offset(start, format_args!("\"{key}\" is given twice")));
        }
        keys.seen |= 1 << index;
        Ok(keys.names[index])
    }

    fn assigned_key(&mut self, keys: &mut Keys) -> Reading<&'static str> {
        let key = self.key(keys)?;
        self.expect(Kind::Equals, "an equals sign").map(|()| key)
    }

    /// `3`, `[1, 0, 2]` or `{ once = [5], cycle = [1, 0] }`.
    fn phases<T: Copy>(
        &mut self,
        convert: impl Fn(Fraction) -> crate::Result<T> + Copy,
    ) -> Reading<Phases<T>> {
        let (start, mut lists) = (self.span.start(), [Vec::new(), Vec::new()]);
        if self.takes(Kind::LeftCurlyBracket) {
            let mut keys = Keys { names: &PHASE_KEYS, seen: 0 };
            self.items(Kind::RightCurlyBracket, |parser| {
                let index = usize::from(parser.assigned_key(&mut keys)? == "cycle");
                parser.list(|parser| parser.number(convert)).map(|list| lists[index] = list)
            })?;
        } else if self.kind == Kind::LeftSquareBracket {
            lists[1] = self.list(|parser| parser.number(convert))?;
        } else {
            return self.number(convert).map(Phases::from);
        }
        let [once, cycle] = lists;
        Phases::after(once, cycle).map_err(|error| self.source.blame(start, error))
    }

    fn field(&mut self, draft: &mut Draft<'a>) -> Reading<()> {
        match self.assigned_key(&mut draft.keys)? {
            "from" => draft.names[0] = Some(self.name()?),
            "to" => draft.names[1] = Some(self.name()?),
            "name" => draft.names[2] = Some(self.name()?),
            "tokens" => draft.numbers.tokens = self.number(|value| count(value, "tokens"))?,
            "time" => draft.numbers.time = self.phases(Ok)?,
            "produce" => draft.numbers.produce = self.phases(|value| count(value, "a weight"))?,
            _ => draft.numbers.consume = self.phases(|value| count(value, "a weight"))?,
        }
        Ok(())
    }

    fn add(
        &self,
        graph: &mut EventGraph,
        Draft { start, names, numbers, .. }: Draft<'_>,
    ) -> Reading<()> {
        let [Some(from), Some(to), name] = &names else {
            return Err(self.source.at_offset(start, "a place needs both \"from\" and \"to\""));
        };
        let place = Place { name: name.as_deref(), from, to, ..numbers };
        graph.add_place(place).map(drop).map_err(|error| self.source.blame(start, error))
    }

    fn inline_places(&mut self, graph: &mut EventGraph) -> Reading<()> {
        self.expect(Kind::LeftSquareBracket, "the [ of a list of places")?;
        self.items(Kind::RightSquareBracket, |parser| {
            let mut draft = Draft::new(parser.span.start());
            parser.expect(
                Kind::LeftCurlyBracket,
                "the { of a place, as in { from = \"a\", to = \"b\", time = 3 },",
            )?;
            parser.items(Kind::RightCurlyBracket, |parser| parser.field(&mut draft))?;
            parser.add(graph, draft)
        })
    }

    /// Reads lines up to the next header or the end.
    fn lines(&mut self, mut line: impl FnMut(&mut Self) -> Reading<()>) -> Reading<()> {
        self.skip_lines();
        while !matches!(self.kind, Kind::Eof | Kind::LeftSquareBracket) {
            line(self)?;
            if self.kind != Kind::Eof {
                self.expect(Kind::Newline, "the end of the line")?;
            }
            self.skip_lines();
        }
        Ok(())
    }

    /// `[[places]]` and the lines under it.
    fn place_table(&mut self, graph: &mut EventGraph) -> Reading<()> {
        let mut draft = Draft::new(self.span.start());
        self.advance();
        let is_doubled = self.takes(Kind::LeftSquareBracket);
        self.key(&mut Keys { names: &GRAPH_KEYS[..1], seen: 0 })?;
        if !(is_doubled
            && self.takes(Kind::RightSquareBracket)
            && self.takes(Kind::RightSquareBracket))
        {
            return Err(self.source.at_offset(draft.start, "write [[places]] above each place"));
        }
        self.lines(|parser| parser.field(&mut draft))?;
        self.add(graph, draft)
    }

    fn require_listed(&self, graph: &EventGraph, start: usize, listed: &[usize]) -> Reading<()> {
        let mut is_listed = filled(false, graph.transition_count())?;
        listed.iter().for_each(|&transition| is_listed[transition] = true);
        let Some((name, _)) = graph.names().zip(is_listed).find(|each| !each.1) else {
            return Ok(());
        };
        let near = suggestion(name, listed.iter().map(|&transition| graph.name_of(transition)));
        Err(self.source.at_offset(
            start,
            format_args!("a place names \"{name}\", which this list lacks{near}"),
        ))
    }

    fn graph(mut self) -> Reading<EventGraph> {
        let (mut graph, mut keys, mut ends) =
            (EventGraph::new(), Keys { names: &GRAPH_KEYS, seen: 0 }, Vec::new());
        let mut listed = None;
        self.lines(|parser| match parser.assigned_key(&mut keys)? {
            "places" => parser.inline_places(&mut graph),
            "name" => parser.name().map(drop),
            "transitions" => {
                let start = parser.span.start();
                let transitions = parser.list(|parser| {
                    let start = parser.span.start();
                    let added = graph.add_transition(&parser.name()?);
                    added.map_err(|error| parser.source.blame(start, error))
                })?;
                listed = Some((start, transitions));
                Ok(())
            }
            side => {
                ends.push((side, parser.span.start(), parser.list(Self::name)?));
                Ok(())
            }
        })?;
        while self.kind != Kind::Eof {
            self.place_table(&mut graph)?;
        }
        if keys.seen & 1 == 0 && graph.place_count() == 0 {
            return Err(self.source.at_offset(0, "there are no places; write places = [{ from = \"a\", to = \"b\", tokens = 1, time = 3 }]"));
        }
        if let Some((start, transitions)) = listed {
            self.require_listed(&graph, start, &transitions)?;
        }
        for (side, start, names) in ends {
            let set =
                if side == "inputs" { graph.set_inputs(names) } else { graph.set_outputs(names) };
            set.map_err(|error| self.source.blame(start, error))?;
        }
        Ok(graph)
    }
}
