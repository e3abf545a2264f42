//! Asking, before a compiler starts, whether the memory that it may need is there.
//!
//! A compiler allocates in too many places to check each. Under a cap, its need is estimated
//! from the size of its input instead. `tests/cli/memory.rs` tries the estimates on dense inputs.

use crate::ast::{Node, Program};
use crate::memory::{self, OutOfMemory};
use crate::stack;

/// For the bytes of a file as they are decoded, and the table of its lines.
const BYTES_PER_FILE_BYTE: usize = 12;
/// For names, strings, and copies of the text with a fix in them.
const BYTES_PER_TEXT_BYTE: usize = 8;
/// For the VM's compiler, by statement, expression, place and variable.
const BYTES_PER_NODE: usize = 500;

/// What is to be done with a source.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    /// Lexing it, or reading it as stack code.
    Scan,
    /// A front end, with its search for fixes.
    Analyse,
    /// A front end, and then writing the program out in some form.
    Translate,
}

impl Task {
    fn bytes_per_token(self) -> usize {
        match self {
            Self::Scan => 150,
            Self::Analyse => 750,
            Self::Translate => 1_400,
        }
    }
}

pub(crate) fn decoding(bytes: &[u8]) -> Result<(), OutOfMemory> {
    under_a_cap(|| memory::require(bytes.len().saturating_mul(BYTES_PER_FILE_BYTE)))
}

pub(crate) fn source(text: &str, task: Task) -> Result<(), OutOfMemory> {
    under_a_cap(|| {
        let tokens = estimate_tokens(text);
        if !matches!(task, Task::Scan) {
            stack::require_for(tokens)?;
        }
        let for_tokens = tokens.saturating_mul(task.bytes_per_token());
        memory::require(for_tokens.saturating_add(text.len() * BYTES_PER_TEXT_BYTE))
    })
}

/// For a command that reads or makes sources of its own as it goes.
pub(crate) fn any_source() -> Result<(), OutOfMemory> {
    under_a_cap(|| stack::require_for(usize::MAX))
}

pub(crate) fn bytecode(program: &Program) -> Result<(), OutOfMemory> {
    under_a_cap(|| {
        let mut nodes = program.variables.len();
        for statement in program.procedures.iter().flat_map(|procedure| &procedure.body) {
            Node::Statement(statement).walk(&mut |_| nodes += 1);
        }
        memory::require(nodes.saturating_mul(BYTES_PER_NODE))
    })
}

/// An estimate is on the high side, so without a cap it would only refuse what might have run.
fn under_a_cap(ask: impl FnOnce() -> Result<(), OutOfMemory>) -> Result<(), OutOfMemory> {
    memory::cap().map_or(Ok(()), |_| ask())
}

/// Counts words and signs, in comments too, without knowing the language.
fn estimate_tokens(text: &str) -> usize {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let pieces = text.as_bytes().chunk_by(|left, right| is_in_word(left) && is_in_word(right));
    pieces.filter(|piece| !piece[0].is_ascii_whitespace()).count()
}
