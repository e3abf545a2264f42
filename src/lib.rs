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

// A browser uses only part of each module.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

#[macro_use]
mod diagnostic;

mod api;
mod ast;
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod cli;
#[cfg(not(target_family = "wasm"))]
pub mod conformance;
#[cfg(not(target_family = "wasm"))]
mod difftest;
#[cfg(not(target_family = "wasm"))]
mod dump;
mod engine;
mod explanation;
#[cfg(not(target_family = "wasm"))]
mod format;
#[cfg(not(target_family = "wasm"))]
mod grade;
mod interp;
#[cfg(any(test, fuzzing))]
pub mod invariants;
mod lang;
#[cfg(not(target_family = "wasm"))]
mod lsp;
mod machine;
mod memory;
#[cfg(not(target_family = "wasm"))]
mod parallel;
mod playground;
mod preflight;
mod runtime;
mod source;
mod stack;
mod suite;
#[cfg(not(target_family = "wasm"))]
mod table;
mod vm;

pub use api::{Diagnostic, Language, Program, Rejection};
pub use diagnostic::{Locale, Phase, Severity};
pub use engine::Engine;
