//! Saying who differs in a failing case, and how.

use similar::{Algorithm, ChangeTag};

use super::words;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::trial::{Excerpt, Mismatch, Runner, Trial, Tried, Verdict};
use crate::diagnostic::{Locale, Phrase, printable};
use crate::suite::case::Case;
use crate::suite::expectation::{Expectation, Finding};

/// A long line of output is cut into pieces, so that a diff can point into it.
const PIECE_CHARACTERS: usize = 72;
const CONTEXT_LINES: usize = 3;
const MAX_DIFF_LINES: usize = 30;

/// One way in which a case fails. All its text is printable.
#[derive(Debug)]
pub(crate) struct Difference {
    pub headline: String,
    /// In the unified format: each line starts with `-`, `+` or a space.
    pub diff: Vec<String>,
    pub runner: Runner,
    pub remarks: String,
}

/// Runners that fail alike share one difference.
pub(crate) fn differences(tried: &Tried, locale: Locale) -> Vec<Difference> {
    let mut groups: Vec<Vec<&Trial>> = Vec::new();
    for trial in tried.trials.iter().filter(|trial| !trial.passed()) {
        match groups.iter_mut().find(|group| fail_alike(group[0], trial)) {
            Some(group) => group.push(trial),
            None => groups.push(vec![trial]),
        }
    }
    let passing: Vec<_> = tried.trials.iter().filter(|trial| trial.passed()).collect();
    let difference = |group: &Vec<&Trial>| {
        let trial = group[0];
        let mut difference = Difference::new(&tried.case.header.expected, trial, locale);
        let headline = match trial.verdict {
            Verdict::DiffersFromInterp => {
                let lines = |trial: &Trial| {
                    trial.outcome.remarks.lines().map(str::to_owned).collect::<Vec<_>>()
                };
                difference.diff = diff(
                    ("interp", &lines(&tried.trials[0])),
                    (trial.runner.name(), &lines(trial)),
                );
                &words::FAULT_DIFFERS
            }
            _ if trial.runner == Runner::External => {
                return Difference::of_twin(tried, locale).unwrap_or(difference);
            }
            _ if !passing.is_empty() => &words::RUNNER_DIFFERS_ALONE,
            _ if group.len() > 1 => &words::EXPECTATION_DIFFERS,
            _ => &words::RUNNER_DIFFERS,
        };
        difference.headline =
            headline.with("runners", names(group)).with("others", names(&passing)).text(locale);
        difference
    };
    groups.iter().map(difference).collect()
}

impl Difference {
    /// Between what was expected and what one trial gave.
    pub fn new(expected: &Expectation, trial: &Trial, locale: Locale) -> Self {
        let Trial { runner, outcome, .. } = trial;
        if let Some(mismatch) = &trial.mismatch {
            let lines = |(label, printed): (String, Vec<String>)| {
                [format!(" {label}:")]
                    .into_iter()
                    .chain(printed.into_iter().map(|line| format!("   {line}")))
            };
            let diff = excerpts(mismatch, locale).into_iter().flat_map(lines).collect();
            return Self {
                headline: mismatch.title.text(locale),
                diff,
                runner: *runner,
                remarks: String::new(),
            };
        }
        let (expected_lines, actual_lines) = transcripts(expected, trial, locale);
        Self {
            headline: kind(expected, trial).text(locale).to_owned(),
            diff: diff(
                (words::EXPECTED.text(locale), &expected_lines),
                (runner.name(), &actual_lines),
            ),
            runner: *runner,
            remarks: outcome.remarks.clone(),
        }
    }

    /// Between a case that shows nothing and its twin.
    fn of_twin(tried: &Tried, locale: Locale) -> Option<Self> {
        let (twin, outcome) = (tried.case.twin()?, tried.twin.as_ref()?);
        let lines = |case: &Case| case.program().lines().map(printable).collect::<Vec<_>>();
        Some(Self {
            headline: words::TWIN_FAILS.with("ending", outcome.ending.phrase()).text(locale),
            diff: diff(
                (words::THE_CASE.text(locale), &lines(tried.case)),
                (words::THE_TWIN.text(locale), &lines(&twin)),
            ),
            runner: Runner::External,
            remarks: outcome.remarks.clone(),
        })
    }
}

/// What a lexer printed for each program of a failed token check, under a label.
pub(super) fn excerpts(mismatch: &Mismatch, locale: Locale) -> Vec<(String, Vec<String>)> {
    let labelled = |Excerpt { program, printed }: &Excerpt| {
        let label = words::PRINTED_FOR.with("program", program.trim_end().replace('\n', "\\n"));
        let nothing = || vec![words::NOTHING_PRINTED.text(locale).to_owned()];
        (label.text(locale), if printed.is_empty() { nothing() } else { printed.clone() })
    };
    mismatch.excerpts.iter().map(labelled).collect()
}

/// A failure in two or three words.
pub(super) fn kind(expected: &Expectation, trial: &Trial) -> &'static Phrase {
    match (Ending::expected(expected), trial.outcome.ending) {
        _ if trial.mismatch.is_some() => &words::WRONG_TOKENS,
        _ if trial.verdict == Verdict::Unearned => &words::UNEARNED,
        (expected, ending) if expected == ending => &words::WRONG_OUTPUT,
        (Ending::Rejected, Ending::Accepted) => &words::WRONGLY_ACCEPTED,
        (_, Ending::Accepted) => &words::MISSED_ERROR,
        (_, Ending::Rejected) => &words::WRONGLY_REJECTED,
        (_, ending) => ending.phrase(),
    }
}

/// What was expected and what came, with only the parts that the runner is judged by.
pub(super) fn transcripts(
    expected: &Expectation,
    trial: &Trial,
    locale: Locale,
) -> (Vec<String>, Vec<String>) {
    let Outcome { ending, output, findings, .. } = &trial.outcome;
    let expected_findings =
        if trial.runner.gives_codes() { expected.findings() } else { Vec::new() };
    let (expected_output, output): (&[u8], &[u8]) =
        if trial.is_output_judged { (&expected.output, output) } else { (&[], &[]) };
    (
        transcript(expected_output, &expected_findings, Ending::expected(expected), locale),
        transcript(output, findings, *ending, locale),
    )
}

pub(crate) fn transcript(
    output: &[u8],
    findings: &[Finding],
    ending: Ending,
    locale: Locale,
) -> Vec<String> {
    let mut lines = quoted_lines(output);
    lines.extend(findings.iter().map(|Finding { code, line }| {
        words::FINDING.with("code", code).with("line", line).text(locale)
    }));
    lines.push(format!("[{}]", ending.phrase().text(locale)));
    lines
}

/// Each line in quotes and with escapes, so that every space and stray byte shows.
pub(crate) fn quoted_lines(bytes: &[u8]) -> Vec<String> {
    let escape = |character: char| match character {
        '\n' | '\r' | '\t' | '"' | '\\' => character.escape_default().to_string(),
        _ if character.is_ascii_control() => format!("\\x{:02x}", character as u32),
        _ => printable(&character.to_string()),
    };
    let mut lines = Vec::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        let characters = line.utf8_chunks().flat_map(|chunk| {
            let stray = chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}"));
            chunk.valid().chars().map(escape).chain(stray)
        });
        let characters: Vec<_> = characters.collect();
        lines.extend(
            characters.chunks(PIECE_CHARACTERS).map(|piece| format!("\"{}\"", piece.concat())),
        );
    }
    lines
}

fn diff((old_name, old): (&str, &[String]), (new_name, new): (&str, &[String])) -> Vec<String> {
    let operations = similar::capture_diff_slices(Algorithm::Myers, old, new);
    let mut lines = vec![format!("--- {old_name}"), format!("+++ {new_name}")];
    let gap = || " …".to_owned();
    for (index, group) in similar::group_diff_ops(operations, CONTEXT_LINES).iter().enumerate() {
        lines.extend((index > 0).then(gap));
        for operation in group {
            let changes: Vec<_> = operation.iter_changes(old, new).collect();
            // Each side of a long change gets its share of the room.
            for side in changes.chunk_by(|one, other| one.tag() == other.tag()) {
                let sign = match side[0].tag() {
                    ChangeTag::Delete => '-',
                    ChangeTag::Insert => '+',
                    ChangeTag::Equal => ' ',
                };
                let mut side: Vec<_> =
                    side.iter().map(|change| format!("{sign}{}", change.value_ref())).collect();
                if side.len() > MAX_DIFF_LINES / 3 {
                    side.splice(MAX_DIFF_LINES / 3 - 2..side.len() - 1, [format!("{sign}…")]);
                }
                lines.extend(side);
            }
        }
    }
    if lines.len() > MAX_DIFF_LINES {
        lines.splice(MAX_DIFF_LINES.., [gap()]);
    }
    lines
}

fn fail_alike(one: &Trial, other: &Trial) -> bool {
    one.verdict == other.verdict
        && (one.outcome.ending, &one.outcome.output)
            == (other.outcome.ending, &other.outcome.output)
        && (!other.runner.gives_codes() || one.outcome.findings == other.outcome.findings)
}

fn names(trials: &[&Trial]) -> String {
    trials.iter().map(|trial| trial.runner.name()).collect::<Vec<_>>().join(", ")
}
