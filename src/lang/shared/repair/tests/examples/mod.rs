//! Beginners' mistakes in each language: what the fixed program must write, or what must be said.
//!
//! Each output is worked out from what the mistake means in the language that it comes from.

mod blocky;
mod doblock;
mod dtr2;
mod l2021;
mod pcs;

use super::{accepted, output, source};
use crate::diagnostic::Locale;
use crate::lang::Language;
use crate::lang::shared::repair::{self, Habit};

const INPUT: &[u8] = b"5\n";
const MAX_ROUNDS: usize = 12;

enum Example {
    /// Once its fixes are applied, the first one each time, it writes this. A space is a line end too.
    Runs(&'static str, &'static str),
    /// Its first error has no fix, and says this.
    Says(&'static str, &'static str),
}

/// A valid program with `…` for the place of each example, and the examples.
type Group = (&'static str, &'static [Example]);

fn framed(frame: &str, example: &str) -> String {
    let line = frame.lines().find(|line| line.contains('…')).unwrap();
    let indentation = &line[..line.len() - line.trim_start().len()];
    frame.replace('…', &example.replace('\n', &format!("\n{indentation}")))
}

/// Adds the rows that were used to `used`. Gives what went wrong.
fn try_example(
    language: &Language,
    frame: &str,
    example: &Example,
    used: &mut Vec<&'static Habit>,
) -> Result<(), String> {
    let (Example::Runs(text, expected) | Example::Says(text, expected)) = example;
    let mut text = framed(frame, text);
    for round in 0..MAX_ROUNDS {
        if let Some(program) = accepted(language, &text) {
            let written = output(&program, INPUT).map(|it| it.replace('\n', " "));
            let is_right = round > 0 && written.as_deref().map(str::trim_end) == Some(expected);
            return is_right.then_some(()).ok_or(format!("{text}\nwrites {written:?}"));
        }
        let (source, front_end) = (source(&text).unwrap(), language.front_end());
        let (_, symbols, findings) = front_end.read(&source, &[], false);
        let reports = repair::repair(&front_end, &source, symbols, findings);
        used.extend(&reports.habits);
        let first = language.cite(reports.finish().remove(0));
        let shown = first.render(&source, Locale::English, false);
        match (example, first.fix) {
            (Example::Runs(..), Some(fix)) => text = fix.apply(&text),
            (Example::Says(..), None) if shown.contains(expected) => return Ok(()),
            _ => return Err(shown),
        }
    }
    Err(format!("{text}\nstill has errors"))
}

fn check(id: &str, groups: &[Group]) {
    let (language, mut used, mut failures) = (Language::named(id).unwrap(), Vec::new(), Vec::new());
    for (frame, examples) in groups {
        for example @ (Example::Runs(text, expected) | Example::Says(text, expected)) in *examples {
            let failure = try_example(language, frame, example, &mut used).err();
            failures
                .extend(failure.map(|what| format!("{text:?} must give {expected:?}:\n{what}")));
        }
    }
    let rows = language.front_end().repairs.habits.iter();
    let unused = rows.filter(|row| !used.iter().any(|it| std::ptr::eq(*it, *row)));
    failures
        .extend(unused.map(|row| format!("no example uses {:?}, {:?}", row.pattern, row.template)));
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
