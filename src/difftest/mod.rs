//! Differential testing: compares implementations on generated programs.
//!
//! For each seed of a `campaign`:
//!
//! 1. `generate` makes a `tree`.
//! 2. `languages` prints it as source text, with the shared code in `print`, and the `oracle`
//!    predicts its result. Together they make a `generated_case`.
//! 3. The `harness` runs that case. A difference is a `finding`.
//! 4. `shrink` makes the finding's program smaller, and `report` writes it out.
//!
//! Only `languages` knows one language from another. `docs/difftest.md` is for users.

mod campaign;
mod finding;
mod generate;
mod generated_case;
mod harness;
mod languages;
mod oracle;
mod print;
mod report;
mod shrink;
#[cfg(test)]
mod tests;
mod tree;

#[cfg(test)]
pub(crate) use campaign::program;
pub(crate) use campaign::{Campaign, portable_finding};
pub(crate) use finding::Finding;
