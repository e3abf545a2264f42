//! What each stage of a front end makes of a program, for students to compare with theirs.
//!
//! `docs/inspect.md` describes the formats.

mod json;
mod node;
mod symbols;
mod table;
mod tokens;
mod tree;

use crate::ast::Type;
use crate::diagnostic::Locale;
use crate::lang::Language;
use crate::source::{Position, Source};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum TableFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum TreeFormat {
    #[default]
    Text,
    Json,
    Dot,
}

pub(crate) struct Dump<'source> {
    source: &'source Source,
    language: &'static Language,
    locale: Locale,
    /// The offset of every byte that does not start a character.
    later_bytes: Vec<u32>,
}

impl<'source> Dump<'source> {
    pub fn new(source: &'source Source, language: &'static Language, locale: Locale) -> Self {
        let text = source.text();
        let later_bytes =
            (0..text.len() as u32).filter(|&offset| !text.is_char_boundary(offset as usize));
        Self { source, language, locale, later_bytes: later_bytes.collect() }
    }

    /// As [`Source::position`], without going over a long line once for each of its tokens.
    fn position(&self, offset: u32) -> Position {
        let characters = |end| end as usize - self.later_bytes.partition_point(|&byte| byte < end);
        let line = self.source.line_of(offset);
        let column = characters(offset) - characters(self.source.line_span(line).start) + 1;
        Position { line, column }
    }
}

/// One spelling for all languages, which is Do::Block's where it has the type.
pub(crate) fn type_name(type_: &Type) -> String {
    match type_ {
        Type::Void => "void".to_owned(),
        Type::Int => "int".to_owned(),
        Type::Real => "real".to_owned(),
        Type::Char => "char".to_owned(),
        Type::Bool => "bool".to_owned(),
        Type::Text => "string".to_owned(),
        Type::Pointer(target) => format!("^{}", type_name(target)),
        Type::Record(record) => record.name.clone(),
        Type::Array(_) => type_name(type_.innermost()) + &brackets(type_.dimensions()),
    }
}

/// `[2][3]`
pub(crate) fn brackets(dimensions: impl IntoIterator<Item = u32>) -> String {
    dimensions.into_iter().map(|length| format!("[{length}]")).collect()
}
