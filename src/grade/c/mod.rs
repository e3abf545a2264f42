//! Building a compiler from the C files of a folder, as its author would have on Windows.
//!
//! `file` reads one source, `project` chooses those that make up a program, `port` adapts
//! copies of them to this system, and `toolchain` compiles the copies.

pub(super) mod file;
mod port;
pub(super) mod project;
pub(super) mod toolchain;
