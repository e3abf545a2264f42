//! What the front ends share, in the order in which a source goes through it.
//!
//! 1. [`lex`] turns text into tokens, from a table.
//! 2. [`parse`] has the nom combinators, operator precedence and error recovery.
//! 3. [`check`] has scopes, typing and the building of the typed tree.
//! 4. [`repair`] finds the fixes for a program that those three reject.
//!
//! A language supplies its tables, its grammar and its typing rules. Its parser and checker
//! report to one [`context::Context`], and build their suggested fixes with [`edits`].

pub(crate) mod check;
pub(super) mod context;
pub(super) mod edits;
pub(crate) mod lex;
pub(crate) mod parse;
pub(super) mod percent;
pub(super) mod repair;
pub(super) mod spelling;
