//! The reference implementation of Do::Block and four other compiler-course languages.
//!
//! ```
//! use doblock::{Engine, Program};
//!
//! let source = "block main int n getint n n = n * n putint n endblock";
//! let program = Program::compile("square.dbk", source.as_bytes())?;
//! let mut output = Vec::new();
//! program.run(Engine::Vm, &mut "12".as_bytes(), &mut output)?;
//! assert_eq!(output, b"144");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/architecture.md` is the map of what lies behind this.

#[macro_use]
mod diagnostic;

mod api;
mod ast;
#[doc(hidden)]
pub mod cli;
pub mod conformance;
mod difftest;
mod dump;
mod engine;
mod explanation;
mod format;
mod interp;
#[cfg(any(test, fuzzing))]
pub mod invariants;
mod lang;
mod lsp;
mod machine;
mod runtime;
mod source;
mod stack;
mod vm;

pub use api::{Diagnostic, Language, Program, Rejection};
pub use diagnostic::{Locale, Phase, Severity};
pub use engine::Engine;
