//! Running stack code, ours or a student's, on our emulators.

use super::outcome::{Ending, Outcome};
use super::reference::{Reference, ending_of};
use crate::diagnostic::Diagnostic;
use crate::machine::{Cause, Code, Notation, Options};
use crate::source::Source;

/// The first faults of unreadable code are enough to go on.
const MOST_ERRORS: usize = 3;

impl Reference {
    /// What `doblock exec` makes of a file's bytes.
    pub(crate) fn run_stack_code(
        self,
        name: &str,
        bytes: &[u8],
        notation: &Notation,
        input: &[u8],
    ) -> Outcome {
        let source = match Source::decode(name, bytes) {
            Ok(source) => source,
            Err(reason) => {
                let remarks =
                    Diagnostic::from(reason).render(&Source::blank(name), self.locale, false);
                return Outcome::new(Ending::BadObject, Vec::new(), remarks);
            }
        };
        let render = |diagnostic: &Diagnostic| diagnostic.render(&source, self.locale, false);
        let code = match Code::read_as(&source, notation) {
            (Some(code), _) => code,
            (None, errors) => {
                let errors: Vec<_> = errors.iter().take(MOST_ERRORS).map(render).collect();
                return Outcome::new(Ending::BadObject, Vec::new(), errors.join("\n"));
            }
        };
        let ((finished, flushed), output) = self.on_console(input, |mut console| {
            (code.run(&mut console, Options::default()), console.flush())
        });
        let ending = match (finished.as_ref().map_err(|stop| &stop.cause), &flushed) {
            (Err(Cause::Trap(trap)), _) | (Ok(()), Err(trap)) => ending_of(trap),
            (Err(Cause::BadCode), _) => Ending::BadObject,
            (Err(Cause::StepLimit), _) => Ending::TimedOut,
            (Ok(()), Ok(())) => Ending::Accepted,
        };
        Outcome::new(
            ending,
            output,
            finished.err().map(|stop| render(&stop.diagnostic)).unwrap_or_default(),
        )
    }
}
