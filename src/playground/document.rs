//! The editor's text, after its front end or the reader of stack code.

use serde::Serialize;

use super::problem::{EditorDiagnostic, Ruler};
use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale, Reporter};
use crate::lang::Language;
use crate::lang::shared::lex::TokenKind;
use crate::machine::Code;
use crate::source::{Source, Span};

pub(super) struct Document {
    pub source: Source,
    pub ruler: Ruler,
    /// Absent for stack code.
    pub language: Option<&'static Language>,
    pub locale: Locale,
    pub content: Content,
    /// The errors, or if there are none the warnings.
    pub diagnostics: Vec<Diagnostic>,
}

pub(super) enum Content {
    Program(Program),
    Code(Code),
    Rejected,
}

#[derive(Serialize)]
pub(super) struct Checked {
    /// From, to and kind, in order.
    highlights: Vec<(u32, u32, &'static str)>,
    problems: Vec<EditorDiagnostic>,
}

impl Document {
    pub fn new(text: &str, language: Option<&'static Language>, locale: Locale) -> Self {
        let (source, (content, diagnostics)) = match Source::decode("", text.as_bytes()) {
            Ok(source) => {
                let read = read(&source, language);
                (source, read)
            }
            Err(reason) => (Source::blank(""), (Content::Rejected, vec![reason.into()])),
        };
        Self { ruler: Ruler::new(source.text()), source, language, locale, content, diagnostics }
    }

    pub fn check(&self) -> Checked {
        let highlights = self.language.map(|language| self.highlights(language));
        Checked { highlights: highlights.unwrap_or_default(), problems: self.problems(None) }
    }

    /// Its own, and then the error that ended a run.
    pub fn problems(&self, error: Option<&Diagnostic>) -> Vec<EditorDiagnostic> {
        self.diagnostics
            .iter()
            .chain(error)
            .map(|found| EditorDiagnostic::new(found, self))
            .collect()
    }

    pub fn line_of(&self, span: Span) -> u32 {
        self.source.line_of(span.start) as u32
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
        let measured = spans.into_iter().map(|(span, kind)| (self.ruler.range(span), kind));
        measured.map(|(range, kind)| (range.from, range.to, kind)).collect()
    }
}

fn read(source: &Source, language: Option<&Language>) -> (Content, Vec<Diagnostic>) {
    let Some(language) = language else {
        let (code, diagnostics) = Code::read(source);
        return (code.map_or(Content::Rejected, Content::Code), diagnostics);
    };
    let analysis = language.analyse(source);
    match analysis.program() {
        Some(_) => (Content::Program(analysis.tree), analysis.diagnostics),
        None => (Content::Rejected, analysis.diagnostics),
    }
}
