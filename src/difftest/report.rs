//! Writes a finding as a report for people, or as a case for a suite.

use super::finding::Finding;
use crate::conformance::report::difference::{quoted_lines, transcript};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::{Runner, Trial, Verdict};
use crate::diagnostic::{Locale, Message, Phrase};

/// A program that did not shrink can have a long output.
const MAX_LINES_SHOWN: usize = 24;

catalog! {
    phrases {
        DIFFERS:
            "{runners} differs from the reference on this program (seed {seed}):",
            "{runners} diverge da referência neste programa (semente {seed}):";
        INPUT: "input:", "entrada:";
        REFERENCE: "reference:", "referência:";
        FAULT_DIFFERS:
            "The error is the same, but not its position or its chain of calls.",
            "O erro é o mesmo, mas a posição ou a sequência de chamadas é outra.";
        CLAUSES: "Clauses to read: {ids}", "Cláusulas a consultar: {ids}";
        DECISIONS: "Decisions that it may rest on: {ids}", "Decisões de que o programa pode depender: {ids}";
        SEE_EXPLAIN: "`doblock explain ID` shows each.", "Para ler uma delas, use `doblock explain ID`.";
        SHOWS_FINDING:
            "Shrunk from the program of seed {seed}, on which {runners} differed from the reference.",
            "Versão reduzida do programa da semente {seed}, em que {runners} divergiu da referência.";
    }
}

impl Finding {
    /// The program, its input, and both results. All of it is printable.
    pub fn report(&self, locale: Locale) -> String {
        let header = &self.generated.case.header;
        let mut lines = vec![self.about(&DIFFERS).text(locale), String::new()];
        lines.extend(self.generated.text().lines().map(|line| format!("    {line}")));
        let mut section = |heading: &str, body: Vec<String>| {
            lines.extend([String::new(), heading.to_owned()]);
            lines.extend(abridged(body).iter().map(|line| format!("    {line}")));
        };
        if !header.input.is_empty() {
            section(INPUT.text(locale), quoted_lines(&header.input));
        }
        let expected = &header.expected;
        let error = &expected.findings()[expected.warnings.len()..];
        section(
            REFERENCE.text(locale),
            transcript(&expected.output, error, Ending::expected(expected), locale),
        );
        for trial in self.failures() {
            section(&format!("{}:", trial.runner.name()), result(trial, locale));
        }

        lines.push(String::new());
        for (phrase, ids) in [(&CLAUSES, &header.clauses), (&DECISIONS, &header.decisions)] {
            lines
                .extend((!ids.is_empty()).then(|| phrase.with("ids", ids.join(", ")).text(locale)));
        }
        lines.push(SEE_EXPLAIN.text(locale).to_owned());
        lines.join("\n") + "\n"
    }

    /// A file for the suite, which expects the reference's result.
    pub fn case_file(&self, locale: Locale) -> String {
        self.generated.case_file(self.about(&SHOWS_FINDING).text(locale))
    }

    fn about(&self, phrase: &'static Phrase) -> Message {
        let runners: Vec<_> = self.failures().map(|trial| trial.runner.name()).collect();
        phrase.with("runners", runners.join(", ")).with("seed", self.seed)
    }
}

fn result(Trial { runner, outcome, verdict, .. }: &Trial, locale: Locale) -> Vec<String> {
    let mut lines = transcript(&outcome.output, &[], outcome.ending, locale);
    if *verdict == Verdict::DiffersFromInterp {
        lines.push(FAULT_DIFFERS.text(locale).to_owned());
    }
    // A compiler's messages say nothing about code that ran and gave the wrong output.
    if *runner != Runner::External || outcome.ending != Ending::Accepted {
        lines.extend(outcome.remarks.lines().map(str::to_owned));
    }
    lines
}

fn abridged(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MAX_LINES_SHOWN {
        lines.splice(MAX_LINES_SHOWN / 2..lines.len() - MAX_LINES_SHOWN / 2, ["…".to_owned()]);
    }
    lines
}
