//! Building a compiler from the C files of a folder, as its author would have on Windows.
//!
//! 1. `project` reads the sources and resolves their includes. `generate` adds what flex and bison
//!    write.
//! 2. `port` writes copies that build on this system, and that call `runtime.c` to open files.
//! 3. `compile` compiles each copy alone, with the C compiler that `toolchain` finds, and reads
//!    the symbols of each object.
//! 4. `link` starts from a `main`, adds the nearest object for each missing symbol, and links them.

pub(super) mod compile;
pub(super) mod generate;
pub(super) mod link;
mod port;
pub(super) mod project;
pub(super) mod toolchain;
