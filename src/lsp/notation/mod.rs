//! What the editor needs of each language beyond its lexicon and the shared tree.

mod blocky;
mod doblock;
mod dtr2;
mod l2021;
mod pcs;

use crate::ast::Type;
use crate::dump::brackets;
use crate::lang::Language;
use crate::lang::shared::lex::{Token, TokenKind};

static NOTATIONS: [&Notation; 5] =
    [&doblock::NOTATION, &pcs::NOTATION, &dtr2::NOTATION, &blocky::NOTATION, &l2021::NOTATION];

pub(super) type Words = &'static [&'static str];

pub(super) struct Notation {
    language: &'static str,
    /// The keyword of each scalar type.
    pub scalars: &'static [(Type, &'static str)],
    /// Declarations, with holes for `{name}`, `{type}`, `{sizes}` and `{value}`.
    pub variable: &'static str,
    pub reference: &'static str,
    pub constant: &'static str,
    /// Each word that opens a scope, with each word that can close it.
    pub scopes: &'static [(&'static str, &'static str)],
    /// What starts the header of a procedure or of a struct.
    pub header_words: Words,
    /// What stands before a procedure's name in a call, if anything does.
    pub call_word: Option<&'static str>,
    pub parameters: Parameters,
    /// Whether a procedure can be called above its declaration.
    pub calls_ahead: bool,
    pub expected: fn(&Cursor) -> Expected,
}

/// How a header lists parameters, and a call its arguments.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parameters {
    /// After `with`, once in a prototype and again in the definition.
    AfterWith,
    /// In parentheses, with this between two in a header.
    InParentheses(&'static str),
}

/// What comes before the word that is being typed.
pub(super) struct Cursor<'view> {
    pub before: &'view [Token<'view>],
    /// The last of those, which are on the cursor's line.
    pub on_line: &'view [Token<'view>],
    pub is_in_scope: bool,
}

/// The names and the keywords that can be written at some point.
pub(super) struct Expected(pub &'static [Names], pub &'static [Words]);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Names {
    /// And constants.
    Variables,
    Procedures,
    Types,
    /// The scalar `const int`s.
    Sizes,
    /// The blocks that still lack a definition.
    Prototypes,
}

/// A new name or a literal, which nobody can guess.
pub(super) const NOTHING: Expected = Expected(&[], &[]);

impl Notation {
    pub fn of(language: &Language) -> &'static Self {
        let own = NOTATIONS.into_iter().find(|notation| notation.language == language.id);
        own.unwrap_or(NOTATIONS[0])
    }

    /// Without its dimensions.
    pub fn element_name(&self, type_: &Type) -> String {
        match type_.innermost() {
            Type::Record(record) => record.name.clone(),
            Type::Pointer(target) => format!("^{}", self.element_name(target)),
            scalar => {
                let keyword = self.scalars.iter().find(|(known, _)| known == scalar);
                keyword.map_or("?", |(_, keyword)| keyword).to_owned()
            }
        }
    }

    pub fn type_name(&self, type_: &Type) -> String {
        self.element_name(type_) + &brackets(type_.dimensions())
    }

    /// Fills one of the forms of a declaration, all but its value. Sizes come out as numbers.
    pub fn declaration(&self, form: &str, name: &str, type_: &Type) -> String {
        form.replace("{name}", name)
            .replace("{type}", &self.element_name(type_))
            .replace("{sizes}", &brackets(type_.dimensions()))
    }
}

impl Cursor<'_> {
    /// The text of the last token, or nothing at the start of the file.
    fn last(&self) -> &str {
        self.before.last().map_or("", |last| last.text)
    }

    /// The text of the token before that.
    fn last_but_one(&self) -> &str {
        self.before.iter().rev().nth(1).map_or("", |token| token.text)
    }

    /// Whichever of these words was written last.
    fn latest(&self, words: Words) -> Option<&str> {
        self.before.iter().rfind(|token| token.is_any(words)).map(|token| token.text)
    }

    /// Whether the last token is an operator, a separator or an opening bracket.
    fn awaits_operand(&self) -> bool {
        let is_open = |last: &Token| last.kind == TokenKind::Symbol && !last.is_any(&[")", "]"]);
        self.before.last().is_some_and(is_open)
    }
}
