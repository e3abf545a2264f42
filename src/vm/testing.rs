//! What the VM's tests share.

use crate::ast::Program;
use crate::lang::Language;
use crate::source::Source;
use crate::stack;

/// `name` gives the language by its extension, and `text` must be valid.
pub(super) fn with_program<Output>(
    name: &str,
    text: &str,
    work: impl FnOnce(&Program, &Source) -> Output,
) -> Output {
    let source = Source::decode(name, text.as_bytes()).unwrap();
    let analysis = Language::detect(&source).analyse(&source);
    let program = analysis.program().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics));
    stack::with_room(|| work(program, &source))
}
