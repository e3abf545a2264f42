//! What the front ends share.
//!
//! [`lex`] turns text into tokens from a table, [`parse`] has the nom combinators,
//! operator precedence and recovery, and [`check`] has scopes, typing and the building
//! of the tree. [`repair`] finds the fixes for a program that they reject. A language supplies its tables, its grammar and its rules.

pub(crate) mod check;
pub(super) mod context;
pub(crate) mod lex;
pub(crate) mod parse;
pub(super) mod percent;
pub(super) mod repair;
pub(super) mod spelling;
