//! Scopes, typing and the building of the typed tree, for every language.
//!
//! A language makes a [`Checker`] with its [`Rules`], declares its names ([`scopes`], [`build`]),
//! has its [`statements`] and [`expressions`] typed, and finishes by lifting nested procedures out
//! ([`lift`]).
//!
//! A method that gives `None` has reported why, or depends on something that has.
//! Callers pass the `None` on in silence, so one mistake is one error.

mod build;
mod calls;
mod checker;
mod constant;
mod expressions;
mod lift;
mod places;
mod scopes;
mod statements;
mod symbols;
mod typing;

pub(crate) use checker::{Checker, Rules};
pub(crate) use constant::{constant_value, convert};
pub(crate) use scopes::{redeclared, undeclared};
pub(crate) use statements::{Dialect, LineEnds};
pub(crate) use symbols::{Meaning, Scope, Symbol};
pub(crate) use typing::{common_number, plain_literal, same_scalar};
