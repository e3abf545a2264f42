//! What the editor shows as the text changes: highlights, errors and warnings.

use serde::Serialize;

use super::document::Document;
use super::problem::EditorDiagnostic;
use crate::diagnostic::Reporter;
use crate::lang::Language;
use crate::lang::shared::lex::TokenKind;

#[derive(Serialize)]
pub(super) struct Checked {
    /// From, to and kind, in order.
    highlights: Vec<(u32, u32, &'static str)>,
    problems: Vec<EditorDiagnostic>,
}

impl Document {
    pub fn check(&self) -> Checked {
        let highlights = self.language.map(|language| self.highlights(language));
        Checked { highlights: highlights.unwrap_or_default(), problems: self.problems(None) }
    }

    fn highlights(&self, language: &Language) -> Vec<(u32, u32, &'static str)> {
        let lexed = language.lexicon.scan(self.source.text(), &Reporter::default());
        let tokens = lexed.tokens.iter().filter_map(|token| {
            let kind = match token.kind {
                TokenKind::Keyword => "keyword",
                TokenKind::Integer | TokenKind::Real => "number",
                TokenKind::Character | TokenKind::String => "string",
                _ => return None,
            };
            Some((token.span, kind))
        });
        let mut spans: Vec<_> =
            tokens.chain(lexed.comments.iter().map(|&span| (span, "comment"))).collect();
        spans.sort_by_key(|(span, _)| span.start);
        let measured = spans.into_iter().map(|(span, kind)| (self.utf16.range(span), kind));
        measured.map(|(range, kind)| (range.from, range.to, kind)).collect()
    }
}
