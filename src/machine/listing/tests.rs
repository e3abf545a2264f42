//! Checks the emitter against the specification's own way to a listing: one pass over the
//! tokens, with each semantic action run where the grammar places it.

use std::collections::HashMap;

use crate::diagnostic::Reporter;
use crate::difftest::Campaign;
use crate::lang::Language;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::machine::Notation;
use crate::source::Source;
use crate::suite::Suite;

/// From the loosest: #33 to #38, #39 to #41, #42 to #46, and #47.
const OPERATORS: [&[(&str, &str)]; 4] = [
    &[("==", "EQL"), ("!=", "DIF"), ("<", "SMR"), (">", "BGR"), ("<=", "SME"), (">=", "BGE")],
    &[("+", "ADD"), ("-", "SUB"), ("|", "OR")],
    &[("*", "MUL"), ("/", "DIV"), ("%", "DVI"), ("%%", "MOD"), ("&", "AND")],
    &[("**", "POW")],
];
/// #7 to #10: each type, with the last letter of its instructions and its category.
const TYPES: [(&str, char, u32); 4] =
    [("natural", 'I', 1), ("real", 'R', 2), ("char", 'S', 3), ("boolean", 'B', 4)];

#[derive(Default)]
struct Translator<'source> {
    tokens: &'source [Token<'source>],
    /// Each name's category and first cell.
    symbols: HashMap<&'source str, (u32, u32)>,
    /// The specification's `VT`.
    cells: u32,
    listing: Vec<(String, String)>,
}

impl<'source> Translator<'source> {
    fn program(&mut self) {
        while !self.take("execute") {
            let is_constant = self.take("not");
            if self.take("variable") {
                while self.declaration(is_constant) {}
            } else {
                self.next();
            }
        }
        self.statements();
        self.emit("STP", 0); // #1
    }

    /// #3 to #14
    fn declaration(&mut self, is_constant: bool) -> bool {
        let Some((_, letter, category)) = TYPES.into_iter().find(|(name, ..)| self.take(name))
        else {
            return false;
        };
        let before = self.cells;
        while self.take("is") || self.take(",") {
            let name = self.next().text;
            self.symbols.insert(name, (category, self.cells + 1));
            self.cells += self.index();
        }
        self.emit(&format!("AL{letter}"), self.cells - before);
        if is_constant {
            let value = self.next().text;
            self.emit(&format!("LD{letter}"), value);
            self.emit("STC", self.cells - before);
        }
        self.take(".")
    }

    fn statements(&mut self) {
        while !self.take("{") {
            self.next();
        }
        while !self.take("}") {
            self.statement();
            while !self.take(".") {
                self.next();
            }
        }
    }

    fn statement(&mut self) {
        let start = self.pointer(); // #28, #30
        match self.next().text {
            "set" => {
                self.expression(0);
                while self.take("to") || self.take(",") {
                    let (_, address) = self.variable();
                    self.emit("STR", address); // #16
                }
            }
            "get" => {
                while self.take("{") || self.take(",") {
                    let (category, address) = self.variable();
                    self.emit("REA", category); // #13
                    self.emit("STR", address);
                }
            }
            "put" => {
                while self.take("{") || self.take(",") {
                    self.element();
                    self.emit("WRT", 0); // #18
                }
            }
            "verify" => {
                self.expression(0);
                self.take("is");
                let jump = if self.take("true") { "JMF" } else { "JMT" };
                let mut open = self.emit(jump, '?'); // #25, #26
                self.statements();
                if self.take("is") {
                    self.listing[open].1 = (self.pointer() + 1).to_string(); // #27
                    open = self.emit("JMP", '?');
                    self.statements();
                }
                self.listing[open].1 = self.pointer().to_string(); // #24
            }
            "loop" => {
                self.statements();
                self.take("while");
                self.expression(0);
                self.emit("JMT", start); // #29
            }
            _ => {
                self.expression(0);
                let open = self.emit("JMF", '?'); // #31
                self.statements();
                self.listing[open].1 = (self.pointer() + 1).to_string(); // #32
                self.emit("JMP", start);
            }
        }
    }

    /// An operator's action comes after the rest of its chain.
    fn expression(&mut self, level: usize) {
        let Some(operators) = OPERATORS.get(level) else { return self.element() };
        self.expression(level + 1);
        if let Some((_, name)) = operators.iter().find(|(sign, _)| self.take(sign)) {
            self.expression(level);
            self.emit(name, 0);
        }
    }

    fn element(&mut self) {
        let first = &self.tokens[0];
        if first.is_name() {
            let (_, address) = self.variable();
            self.emit("LDV", address); // #20
        } else if first.is("!") || first.is("(") {
            self.take("!");
            self.take("(");
            self.expression(0);
            self.take(")");
            first.is("!").then(|| self.emit("NOT", 0)); // #50
        } else {
            let name = match self.next().kind {
                TokenKind::Integer => "LDI", // #21
                TokenKind::Real => "LDR",    // #22
                TokenKind::String => "LDS",  // #23
                _ => "LDB",                  // #48, #49
            };
            self.emit(name, first.text);
        }
    }

    fn variable(&mut self) -> (u32, u32) {
        let name = self.next().text;
        let (category, first) = self.symbols[name];
        (category, first + self.index() - 1)
    }

    /// #14. With none, a name is its own first and only cell.
    fn index(&mut self) -> u32 {
        if !self.take("[") {
            return 1;
        }
        let index = self.next().text.parse().unwrap();
        self.take("]");
        index
    }

    fn pointer(&self) -> usize {
        self.listing.len() + 1
    }

    fn emit(&mut self, name: &str, operand: impl ToString) -> usize {
        self.listing.push((name.to_owned(), operand.to_string()));
        self.listing.len() - 1
    }

    fn next(&mut self) -> &'source Token<'source> {
        self.tokens.split_off_first().unwrap()
    }

    fn take(&mut self, word: &str) -> bool {
        self.tokens[0].is(word) && self.tokens.split_off_first().is_some()
    }
}

/// Compared as they are read, so that `2.50` is `2.5` and either quote will do.
fn instructions(listing: &str, jumps_from: Option<u32>) -> Vec<String> {
    let (source, reporter) =
        (Source::decode("code", listing.as_bytes()).unwrap(), Reporter::default());
    let code = super::read(&source, &Notation { jumps_from, ..Notation::default() }, &reporter);
    assert_eq!(reporter.error_count(), 0, "{listing}");
    code.instructions.iter().map(|instruction| format!("{instruction:?}")).collect()
}

#[test]
fn every_listing_is_the_one_that_the_actions_give() {
    let language = Language::named("l2021").unwrap();
    let campaign = Campaign { language, first_seed: 1, count: 60, portable: false };
    let mut cases = Suite::built_in().cases;
    cases.retain(|case| case.language == language && !case.header.expected.is_rejection());
    for case in cases.into_iter().chain((0..campaign.count).map(|index| campaign.case(index))) {
        let lexed = language.lexicon.scan(case.source.text(), &Reporter::default());
        let mut translator = Translator { tokens: &lexed.tokens, ..Translator::default() };
        translator.program();
        let written = |less: u32| -> String {
            let lines =
                translator.listing.iter().map(|(name, operand)| match name.starts_with('J') {
                    true => format!("{name} {}\n", operand.parse::<u32>().unwrap() - less),
                    false => format!("{name} {operand}\n"),
                });
            lines.collect()
        };
        let emitted = instructions(&super::emit(&language.analyse(&case.source).tree), Some(1));
        assert_eq!(emitted, instructions(&written(0), None), "{}", case.source.text());
        assert_eq!(emitted, instructions(&written(1), None), "from 0: {}", case.source.text());
    }
}
