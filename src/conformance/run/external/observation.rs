//! What one run of a compiler was seen to do, and what that means.

use std::collections::HashSet;

use super::compiler_output;
use super::process::{Finished, Status};
use super::settings::Signals;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::diagnostic::Locale;

/// How many lines are shown from a complaint on, or else from the end of each stream.
const COMPLAINT_LINES: usize = 3;
const LAST_LINES: usize = 6;
/// The exit codes of a Rust program that panics, and of `abort` on Windows.
const PANIC_CODE: i32 = 101;
const ABORT_CODE: i32 = 3;
/// What `grade`'s runtime for C prints when it ends an endless loop. If the loop reads at the end of a
/// file, its place follows.
const ENDLESS_LOOP: &str = "\ndoblock-endless-loop ";

catalog! {
    phrases {
        EXIT_CODE: "[exit code {code}]", "[código de saída {code}]";
        READS_FOR_EVER:
            "[at the end of the file, {place} goes on reading for ever]",
            "[no fim do arquivo, {place} continua lendo para sempre]";
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Observation {
    pub status: Status,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// Both streams as text, without the working folder's random name, so that two runs compare.
    texts: [String; 2],
    /// Where it kept reading at the end of a file, as in `lexer.c:12`.
    endless_read: Option<String>,
}

impl Observation {
    pub(super) fn new(Finished { status, output, errors }: Finished, folder: &str) -> Self {
        let text = |said: &[u8]| {
            // The end of a flood says as much as the whole.
            let start = if status == Status::Flooded { said.len().saturating_sub(4096) } else { 0 };
            compiler_output::decoded(&said[start..]).replace(folder, "")
        };
        let mut texts = [text(&output), text(&errors)];
        let endless_loop = texts[1].rfind(ENDLESS_LOOP).map(|start| {
            let place = texts[1].split_off(start);
            place[ENDLESS_LOOP.len()..].lines().next().unwrap_or_default().to_owned()
        });
        let status = if endless_loop.is_some() { Status::TimedOut } else { status };
        let endless_read = endless_loop.filter(|place| !place.is_empty());
        Self { status, output, errors, texts, endless_read }
    }

    /// All that it printed.
    pub fn said(&self) -> String {
        self.texts.join("\n")
    }

    /// Whether it stopped by itself.
    pub fn has_ended(&self) -> bool {
        !matches!(self.status, Status::TimedOut | Status::Flooded)
    }

    pub fn ending(&self, signals: &Signals) -> Ending {
        match self.status {
            Status::Exited(_) if compiler_output::has_traceback(&self.texts[1]) => Ending::Crashed,
            Status::Exited(code) if signals.accept(code, [&self.output, &self.errors]) => {
                Ending::Accepted
            }
            Status::Exited(code) if self.is_crash(code) => Ending::Crashed,
            Status::Exited(_) => Ending::Rejected,
            Status::Crashed(_) => Ending::Crashed,
            Status::TimedOut => Ending::TimedOut,
            Status::Flooded => Ending::Flooded,
        }
    }

    /// A compiler may use these codes for its own errors, so its words decide.
    fn is_crash(&self, code: i32) -> bool {
        let said = self.said();
        compiler_output::has_traceback(&said)
            || (code == ABORT_CODE && compiler_output::mentions_abort(&said))
            || (code == PANIC_CODE && said.trim().is_empty())
    }

    /// Printable.
    pub fn last_lines(&self) -> Vec<String> {
        self.texts.iter().flat_map(|text| last_lines(text)).map(compiler_output::shown).collect()
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().rev().flat_map(|text| compiler_output::lines(text))
    }

    /// The outcome, as yet without output. `usual_lines` has lines that it prints when all is well.
    pub(super) fn outcome(
        &self,
        signals: &Signals,
        usual_lines: &HashSet<String>,
        locale: Locale,
    ) -> Outcome {
        let ending = self.ending(signals);
        let lines: Vec<_> = self.lines().filter(|line| !usual_lines.contains(*line)).collect();
        let by_pattern = || lines.iter().position(|line| signals.is_complaint(line.as_bytes()));
        let found = match ending {
            Ending::Rejected => by_pattern().or_else(|| compiler_output::complaint(&lines)),
            Ending::Crashed => compiler_output::cause_in_traceback(&lines),
            _ => None,
        };
        let status = match &self.status {
            Status::Exited(0) | Status::Flooded => None,
            Status::TimedOut => self
                .endless_read
                .as_ref()
                .map(|place| READS_FOR_EVER.with("place", place).text(locale)),
            Status::Exited(code) => Some(EXIT_CODE.with("code", code).text(locale)),
            Status::Crashed(cause) => Some(format!("[{cause}]")),
        };
        let mut remarks: Vec<_> = match found {
            Some(index) => {
                let rest = lines[index + 1..].iter().copied();
                [compiler_output::without_tokens(lines[index])]
                    .into_iter()
                    .chain(rest)
                    .take(COMPLAINT_LINES)
                    .collect()
            }
            None => self.texts.iter().flat_map(|text| last_lines(text)).collect(),
        };
        let complaint = match (found, ending) {
            (Some(_), _) => remarks.first().copied(),
            (None, Ending::Rejected) => remarks.iter().rfind(|line| lines.contains(line)).copied(),
            (None, Ending::Crashed) => status.as_deref(),
            _ => None,
        };
        let complaint = complaint.map(compiler_output::shown).unwrap_or_default();
        remarks.extend(status.as_deref());
        let remarks: Vec<_> = remarks.into_iter().map(compiler_output::shown).collect();
        Outcome { complaint, ..Outcome::new(ending, Vec::new(), remarks.join("\n")) }
    }

    /// For a run whose standard output is the program's own.
    pub(super) fn remarks_beside_output(&self) -> String {
        last_lines(&self.texts[1])
            .into_iter()
            .map(compiler_output::shown)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

fn last_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<_> = compiler_output::lines(text).rev().take(LAST_LINES).collect();
    lines.reverse();
    lines
}

#[test]
fn a_crash_is_known_by_its_words() {
    let ending = |code, errors: &str| {
        let finished =
            Finished { status: Status::Exited(code), output: Vec::new(), errors: errors.into() };
        Observation::new(finished, "/scratch/").ending(&Signals::default())
    };
    let crashes = [
        (101, "\nthread 'main' (7) panicked at src/main.rs:2:5:\nErro"),
        (101, ""),
        (1, "Traceback (most recent call last):\n  File \"a.py\", line 1\nKeyError: 'x'"),
        (1, "Exception in thread \"main\" java.lang.NullPointerException"),
        (0, "java.lang.Exception: Erro\r\n\tat Parser.parse(Parser.java:12)\r\n"),
        (3, "Assertion failed: top > 0, file tabela.c, line 9"),
        (3, "This application has requested the Runtime to terminate it in an unusual way."),
    ];
    for (code, errors) in crashes {
        assert_eq!(ending(code, errors), Ending::Crashed, "{errors}");
    }
    for (code, errors) in [(101, "Erro 101"), (3, "Erro na linha 3"), (1, "error\n  at line 3")] {
        assert_eq!(ending(code, errors), Ending::Rejected, "{errors}");
    }
}
