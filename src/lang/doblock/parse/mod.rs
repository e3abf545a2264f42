//! Section 2.1: the grammar, with one function for each production.
//!
//! From the top down, the productions are in [`sections`], [`headers`], [`statements`],
//! [`declarations`] and [`expressions`]. They say only what is valid. Beside each are its
//! `mistakes`: the [`guards`] that name an error. [`resume`] says where parsing goes on after one.

mod declarations;
mod expressions;
mod guards;
mod headers;
mod resume;
mod sections;
mod statements;

pub(super) use expressions::OPERATORS;
pub(crate) use sections::file;
