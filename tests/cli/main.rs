//! The tests of the program and the library as users meet them. They are one binary, which is
//! quicker to build and to run than one for each file.

#[path = "../conformance_support/mod.rs"]
mod conformance_support;
#[path = "../support/mod.rs"]
mod support;

mod conformance;
mod difftest;
mod docs;
mod dump;
mod errors;
mod external;
mod files;
mod fixes;
mod format;
mod help;
mod limits;
mod machine;
mod machine_advice;
mod memory;
mod mistakes;
mod released;
mod runs;
