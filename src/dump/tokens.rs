//! The tokens.

use std::io::{self, Write};

use serde::Serialize;

use super::{Dump, TableFormat};
use crate::diagnostic::Phrase;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::source::Position;

catalog! {
    phrases {
        POSITION: "position", "posição";
        KIND: "kind", "categoria";
        TEXT: "text", "lexema";
        IDENTIFIER: "identifier", "identificador";
        KEYWORD: "keyword", "palavra reservada";
        SYMBOL: "symbol", "sinal";
        INTEGER: "integer", "inteiro";
        REAL: "real", "real";
        CHARACTER: "character", "caractere";
        STRING: "string", "cadeia";
        INVALID: "invalid", "inválido";
    }
}

#[derive(Serialize)]
struct Row<'source> {
    kind: &'static str,
    text: &'source str,
    line: usize,
    column: usize,
}

impl Dump<'_> {
    pub fn tokens(
        &self,
        tokens: &[Token],
        format: TableFormat,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let rows = |locale| {
            tokens.iter().map(move |token| {
                let Position { line, column } = self.position(token.span.start);
                let (kind, text) = (kind(token.kind).text(locale), self.source.slice(token.span));
                Row { kind, text, line, column }
            })
        };
        match format {
            TableFormat::Json => {
                self.json("tokens", &rows(super::Locale::English).collect::<Vec<_>>(), sink)
            }
            TableFormat::Text => {
                let cells = |Row { kind, text, line, column }| {
                    [format!("{line}:{column}"), kind.to_owned(), text.to_owned()]
                };
                self.table([&POSITION, &KIND, &TEXT], rows(self.locale).map(cells), sink)
            }
        }
    }
}

/// The English is also the name in JSON.
fn kind(kind: TokenKind) -> &'static Phrase {
    match kind {
        TokenKind::Name => &IDENTIFIER,
        TokenKind::Keyword => &KEYWORD,
        TokenKind::Symbol => &SYMBOL,
        TokenKind::Integer => &INTEGER,
        TokenKind::Real => &REAL,
        TokenKind::Character => &CHARACTER,
        TokenKind::String => &STRING,
        TokenKind::Invalid | TokenKind::End => &INVALID,
    }
}
