//! Running cases: on our own engines, or on an outside implementation.

pub(crate) mod outcome;
pub(crate) mod outside;
pub(crate) mod parallel;
pub(crate) mod reference;
mod stack_code;
pub(crate) mod subject;
pub(crate) mod trial;
