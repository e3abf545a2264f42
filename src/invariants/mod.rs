//! What must hold for any input at all. Each function panics if it does not.
//!
//! The property tests here and the fuzz targets in `tools/fuzz` both call these.

#[cfg(test)]
mod tests;

use std::io::Cursor;
use std::time::Duration;

use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale, MAX_SHOWN};
use crate::lang::{LANGUAGES, Language};
use crate::runtime::{Console, Fault, Trap};
use crate::source::Source;
use crate::{interp, machine, stack, vm};

/// Runs that take longer, write more or hold more than this are not compared.
const TIMEOUT: Duration = Duration::from_millis(25);
const OUTPUT_BYTES: usize = 1 << 16;
const CELLS: u64 = 1 << 10;
const STEPS: u64 = 20_000;
const INPUT: &[u8] = b"3\n-1\n2,5\ntrue\nword\n7 8 9\n";

/// Any bytes give a program or errors, all of which can be shown.
pub fn front_end_copes(language: &str, bytes: &[u8]) {
    let language = Language::named(language).expect("a registered language");
    if let Ok(source) = Source::decode("input", bytes) {
        Language::detect(&source);
        for diagnostic in diagnostics(&source, language.analyse(&source).diagnostics) {
            assert!(diagnostic.clause.is_some(), "{} cites no clause", diagnostic.code.id);
        }
    }
}

/// Any bytes give stack code or errors, and the code runs or stops with a fault.
pub fn stack_machine_copes(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else { return };
    let (code, found) = machine::Code::read(&source);
    assert_eq!(code.is_none(), diagnostics(&source, found).iter().any(Diagnostic::is_error));
    let options = machine::Options { max_steps: Some(STEPS) };
    if let Some((_, Err(stop))) = code.map(|code| observe(|console| code.run(console, options))) {
        diagnostics(&source, vec![*stop.diagnostic]);
    }
}

/// Whatever some language accepts runs alike on the interpreter and on the VM, optimised or not.
pub fn engines_agree(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else { return };
    for language in LANGUAGES {
        if let Some(program) = language.accept(&source) {
            stack::with_room(|| compare_engines(&source, language, &program));
        }
    }
}

fn compare_engines(source: &Source, language: &Language, program: &Program) {
    if program.global_cells() > CELLS
        || program.procedures.iter().any(|procedure| procedure.cells > CELLS)
    {
        return;
    }
    let is_cut_short = |ending: &Result<(), Fault>| {
        ending
            .as_ref()
            .is_err_and(|fault| matches!(fault.trap, Trap::TimedOut | Trap::OutputFailed(_)))
    };
    let reference = observe(|console| interp::run(program, console));
    for options in vm::Options::all() {
        let other = observe(|console| vm::run(program, options, console));
        if !is_cut_short(&reference.1) && !is_cut_short(&other.1) {
            assert_eq!(reference, other, "{options}\n{}", source.text());
        }
    }
    if let Err(fault) = &reference.1 {
        let shown = diagnostics(source, vec![language.cite(fault.to_diagnostic(program))]);
        assert!(shown[0].clause.is_some() || !shown[0].code.is_about_the_program());
    }
}

/// The output and the ending of a run.
fn observe<Ending>(run: impl FnOnce(&mut Console) -> Ending) -> (Vec<u8>, Ending) {
    let (mut input, mut output) = (INPUT, Cursor::new(vec![0; OUTPUT_BYTES].into_boxed_slice()));
    let mut console = Console::new(&mut input, &mut output).with_timeout(Some(TIMEOUT));
    let ending = run(&mut console);
    // Output past the cap is lost alike for every engine.
    let _ = console.finish(Ok(()));
    (output.get_ref()[..output.position() as usize].to_vec(), ending)
}

/// Checks that there are not too many, that every span lies in the text, and that no
/// rendering holds a control character.
fn diagnostics(source: &Source, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    assert!(diagnostics.len() <= MAX_SHOWN);
    for diagnostic in &diagnostics {
        let labels = diagnostic.labels(Locale::English).map(|(span, _)| span);
        for span in diagnostic
            .span
            .into_iter()
            .chain(diagnostic.fix.iter().flat_map(|fix| fix.edits()).map(|edit| edit.span))
            .chain(labels)
        {
            assert!(source.text().get(span.range()).is_some(), "{diagnostic:?}");
        }
        let shown = diagnostic.render(source, Locale::English, false)
            + &diagnostic.to_json_line(source, Locale::Portuguese);
        assert!(
            !shown.contains(|character: char| character.is_control() && character != '\n'),
            "{shown:?}"
        );
    }
    diagnostics
}
