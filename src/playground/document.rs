//! The editor's text, after its front end or the reader of stack code.

use super::utf16::Utf16Index;
use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale};
use crate::lang::Language;
use crate::machine::Code;
use crate::source::{Source, Span};

pub(super) struct Document {
    pub source: Source,
    pub utf16: Utf16Index,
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

impl Document {
    pub fn new(text: &str, language: Option<&'static Language>, locale: Locale) -> Self {
        let (source, (content, diagnostics)) = match Source::decode("", text.as_bytes()) {
            Ok(source) => {
                let read = read(&source, language);
                (source, read)
            }
            Err(reason) => (Source::blank(""), (Content::Rejected, vec![reason.into()])),
        };
        Self {
            utf16: Utf16Index::new(source.text()),
            source,
            language,
            locale,
            content,
            diagnostics,
        }
    }

    pub fn line_of(&self, span: Span) -> u32 {
        self.source.line_of(span.start) as u32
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
