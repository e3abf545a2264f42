//! The library's public face: compile a source, and run it.

use std::fmt;
use std::io::{Read, Write};
use std::sync::Arc;

use crate::diagnostic::{self, Locale, Phase, Severity};
use crate::engine::Engine;
use crate::preflight::{self, Task};
use crate::runtime::{Console, Trap};
use crate::source::Source;
use crate::{ast, lang, stack};

/// A program that has passed its language's checks.
#[derive(Clone, Debug)]
pub struct Program {
    tree: Arc<ast::Program>,
    language: Language,
    source: Arc<Source>,
    warnings: Vec<Diagnostic>,
}

/// One of the languages that the library knows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Language(&'static lang::Language);

/// Why a source is not a program.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", errors.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))]
pub struct Rejection {
    errors: Vec<Diagnostic>,
}

/// An error or a warning. `Display` shows it in English, with its source line.
#[derive(Clone, thiserror::Error)]
#[error("{}", self.render(Locale::English))]
pub struct Diagnostic {
    details: Box<diagnostic::Diagnostic>,
    file: Arc<Source>,
}

impl Program {
    /// Compiles a file's bytes, in any encoding that the command line takes. The
    /// language is chosen by the extension of `name`, and then by the first tokens.
    pub fn compile(name: &str, bytes: &[u8]) -> Result<Self, Rejection> {
        let source = decode(name, bytes)?;
        Self::analyse(Language(lang::Language::detect(&source)), source)
    }

    /// Compiles a file's bytes as `language`.
    pub fn compile_as(language: Language, name: &str, bytes: &[u8]) -> Result<Self, Rejection> {
        Self::analyse(language, decode(name, bytes)?)
    }

    fn analyse(language: Language, source: Arc<Source>) -> Result<Self, Rejection> {
        let analyse = || {
            preflight::source(source.text(), Task::Analyse)?;
            Ok(language.0.analyse_with(&source, lang::Extras::FIXES))
        };
        let analysis = stack::try_with_room(analyse)
            .and_then(|outcome| outcome)
            .map_err(|_| Rejection::out_of_memory(source.name()))?;
        let is_accepted = analysis.program().is_some();
        let found =
            analysis.diagnostics.into_iter().map(|found| Diagnostic::new(found, &source)).collect();
        if is_accepted {
            Ok(Self { tree: Arc::new(analysis.tree), language, source, warnings: found })
        } else {
            Err(Rejection { errors: found })
        }
    }

    /// Runs to the end or to a run-time error. Either way, all output has been written.
    pub fn run(
        &self,
        engine: Engine,
        input: &mut dyn Read,
        output: &mut dyn Write,
    ) -> Result<(), Diagnostic> {
        let mut console = Console::new(input, output);
        let outcome = engine.run(&self.tree, &mut console);
        console.finish(outcome).map_err(|fault| {
            Diagnostic::new(self.language.0.cite(fault.to_diagnostic(&self.tree)), &self.source)
        })
    }

    /// The language that it was compiled as.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The first 20 warnings, in source order.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

fn decode(name: &str, bytes: &[u8]) -> Result<Arc<Source>, Rejection> {
    preflight::decoding(bytes).map_err(|_| Rejection::out_of_memory(name))?;
    Source::decode(name, bytes)
        .map(Arc::new)
        .map_err(|reason| Rejection::of_file(name, reason.into()))
}

impl Language {
    /// The language that `--lang` calls `id`.
    pub fn named(id: &str) -> Option<Self> {
        lang::Language::named(id).map(Self)
    }

    /// Its name for `--lang`, such as `doblock`.
    pub fn id(self) -> &'static str {
        self.0.id
    }
}

impl Rejection {
    fn of_file(name: &str, error: diagnostic::Diagnostic) -> Self {
        Self { errors: vec![Diagnostic::new(error, &Arc::new(Source::blank(name)))] }
    }

    fn out_of_memory(name: &str) -> Self {
        Self::of_file(name, Trap::OutOfMemory.to_diagnostic(None))
    }

    /// At least one and at most 20, in source order.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }
}

impl Diagnostic {
    fn new(details: diagnostic::Diagnostic, source: &Arc<Source>) -> Self {
        Self { details: Box::new(details), file: Arc::clone(source) }
    }

    /// Its stable code, such as `E0301`.
    pub fn code(&self) -> &'static str {
        self.details.code.id
    }

    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.details.code.severity()
    }

    /// The stage that finds it.
    pub fn phase(&self) -> Phase {
        self.details.code.phase()
    }

    /// The clause of the specification that it concerns.
    pub fn clause(&self) -> Option<&'static str> {
        self.details.clause
    }

    /// The line and column where it starts, from 1 and in characters, unless it is
    /// about the file as a whole.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.details.span.map(|span| self.file.position(span.start)).map(|at| (at.line, at.column))
    }

    /// The whole source with its fix made, if it has one. Lines end in `\n`.
    pub fn mended_source(&self) -> Option<String> {
        self.details.fix.as_ref().map(|fix| fix.apply(self.file.text()))
    }

    /// What is wrong, in one line.
    pub fn message(&self, locale: Locale) -> String {
        self.details.message(locale)
    }

    /// The message with its source line, caret and hints, without colour.
    pub fn render(&self, locale: Locale) -> String {
        self.details.render(&self.file, locale, false)
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
