//! Reading and writing the TOML in a case's leading comments.

use serde::Deserialize;
use toml::{Table, Value};

use super::expectation::{Expectation, ExpectedError, Finding, phase_name};
use super::language::SuiteLanguage;
use super::problem::*;
use super::twin::Twin;
use crate::diagnostic::{Message, Phase};
use crate::source::Source;

const KEYS: &[&str] = &[
    "shows",
    "clauses",
    "decisions",
    "stages",
    "step",
    "input",
    "input_bytes",
    "output",
    "output_bytes",
    "error",
    "warnings",
    "twin",
    "pt",
];
const TRANSLATED_KEYS: &[&str] = &["shows"];
const TWIN_KEYS: &[&str] = &["replace", "with"];
const ERROR_KEYS: &[&str] = &["phase", "code", "line", "mentions"];
const WARNING_KEYS: &[&str] = &["code", "line"];

catalog! {
    phrases {
        NO_STAGE:
            "with these `stages` the case would never count: list a stage that can see its result",
            "com estes `stages` o caso nunca contaria: indique uma etapa em que o resultado dele aparece";
        STEP_IS_NOT_RUN:
            "a case with a `step` must be a valid program that counts at stage `run`",
            "um caso com `step` deve ser um programa válido que conte na etapa `run`";
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub shows: String,
    pub shows_in_portuguese: Option<String>,
    pub clauses: Vec<String>,
    pub decisions: Vec<String>,
    /// The only stages at which it counts for an external implementation. None for all.
    pub stages: Option<Vec<Phase>>,
    /// Its place in the ladder, which goes up from the lowest number.
    pub step: Option<u32>,
    pub input: Vec<u8>,
    pub expected: Expectation,
    pub output_rule: OutputRule,
    pub twin: Option<Twin>,
}

/// How a run's output is compared with the expected one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum OutputRule {
    #[default]
    Exact,
    /// White space at the end does not count, since editors add some to an `.out` file.
    Trimmed,
    /// Only the verdict counts.
    Unstated,
}

/// The clause of a case that names none.
pub(super) fn general_clause(expected: &Expectation) -> &'static str {
    if expected.is_rejection() { "invalid" } else { "valid" }
}

/// A header as it is written.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    shows: String,
    clauses: Vec<String>,
    decisions: Vec<String>,
    stages: Option<Vec<Phase>>,
    step: Option<u32>,
    input: Option<String>,
    input_bytes: Option<Vec<u8>>,
    output: Option<String>,
    output_bytes: Option<Vec<u8>>,
    error: Option<ExpectedError>,
    warnings: Vec<Finding>,
    twin: Option<Twin>,
    pt: Translation,
}

#[derive(Default, Deserialize)]
struct Translation {
    shows: Option<String>,
}

/// The header, and the number of lines that it takes with the blank one after it.
pub(crate) fn read(language: &SuiteLanguage, source: &Source) -> Result<(Header, usize), Problem> {
    let file = source.name();
    let lines: Vec<_> = source.text().lines().map_while(|line| uncomment(language, line)).collect();
    if lines.is_empty() {
        let example = comment(language, "shows = \"…\"");
        return Err(Problem::new(file, NO_HEADER.with("example", example)));
    }
    let text = lines.join("\n");
    let malformed = |error| Problem::from_toml(file, &text, &error);
    check_keys(&text.parse().map_err(malformed)?).map_err(|problem| Problem::new(file, problem))?;
    let fields: Fields = toml::from_str(&text).map_err(malformed)?;
    if language.front_end().is_some()
        && let Some(key) = fields.missing_key()
    {
        return Err(Problem::new(file, MISSING_KEY.with("name", key)));
    }
    let header = fields.into_header(file).map_err(|problem| Problem::new(file, problem))?;
    let blank_follows = source.slice(source.line_span(lines.len() + 1)).trim().is_empty();
    Ok((header, lines.len() + usize::from(blank_follows)))
}

/// Whether a file opens as a header does, in any shape.
pub(crate) fn is_attempted(language: &SuiteLanguage, source: &Source) -> bool {
    let mut lines = source.text().lines().map_while(|line| uncomment(language, line));
    lines.any(|line| line.split_once('=').is_some_and(|(key, _)| KEYS.contains(&key.trim())))
}

fn uncomment<'line>(language: &SuiteLanguage, line: &'line str) -> Option<&'line str> {
    let (opener, closer) = language.header_comment;
    Some(line.trim().strip_prefix(opener.trim())?.strip_suffix(closer.trim())?.trim())
}

fn comment(language: &SuiteLanguage, line: &str) -> String {
    let (opener, closer) = language.header_comment;
    format!("{opener}{line}{closer}")
}

fn check_keys(header: &Table) -> Result<(), Message> {
    let inner = [
        ("error", ERROR_KEYS),
        ("warnings", WARNING_KEYS),
        ("twin", TWIN_KEYS),
        ("pt", TRANSLATED_KEYS),
    ];
    let inner = inner
        .into_iter()
        .flat_map(|(key, known)| tables_under(header, key).map(move |table| (table, known)));
    for (table, known) in std::iter::once((header, KEYS)).chain(inner) {
        if let Some(key) = table.keys().find(|key| !known.contains(&key.as_str())) {
            return Err(with_suggestion(UNKNOWN_KEY.with("name", key), key, known.iter().copied()));
        }
    }
    Ok(())
}

/// The one table that a key holds, or each in its list.
fn tables_under<'header>(
    header: &'header Table,
    key: &str,
) -> impl Iterator<Item = &'header Table> {
    let values = match header.get(key) {
        Some(Value::Array(list)) => list.as_slice(),
        value => value.map(std::slice::from_ref).unwrap_or_default(),
    };
    values.iter().filter_map(Value::as_table)
}

impl Fields {
    /// A declared language's case may do without these.
    fn missing_key(&self) -> Option<&'static str> {
        let error = self.error.as_ref();
        let keys = [
            ("shows", self.shows.is_empty()),
            ("clauses", self.clauses.is_empty()),
            ("error.code", error.is_some_and(|error| error.code.is_none())),
            ("error.line", error.is_some_and(|error| error.line.is_none())),
        ];
        keys.into_iter().find(|&(_, is_missing)| is_missing).map(|(key, _)| key)
    }

    fn into_header(self, file: &str) -> Result<Header, Message> {
        let either = |name, text: Option<String>, bytes: Option<Vec<u8>>| match (text, bytes) {
            (Some(_), Some(_)) => Err(KEY_TWICE.with("name", name)),
            (text, bytes) => Ok(text.map(String::into_bytes).or(bytes)),
        };
        let Self { shows, mut clauses, decisions, stages, step, error, warnings, twin, pt, .. } =
            self;
        let input = either("input", self.input, self.input_bytes)?.unwrap_or_default();
        let output = either("output", self.output, self.output_bytes)?;
        if output.is_none() && error.is_none() {
            return Err((&NO_EXPECTATION).into());
        }
        let expected = Expectation { output: output.unwrap_or_default(), error, warnings };
        let has_run = !expected.output.is_empty() || !expected.warnings.is_empty();
        if expected.is_rejection() && has_run {
            return Err((&REJECTED_YET_RUNS).into());
        }
        if twin.is_some() && !expected.is_rejection() {
            return Err((&TWIN_OF_VALID_CASE).into());
        }
        if clauses.is_empty() {
            clauses.push(general_clause(&expected).to_owned());
        }
        let header = Header {
            shows: if shows.is_empty() { file.to_owned() } else { shows },
            shows_in_portuguese: pt.shows,
            clauses,
            decisions,
            stages,
            step,
            input,
            expected,
            output_rule: OutputRule::Exact,
            twin,
        };
        if header.stages.as_ref().is_some_and(|all| !all.iter().any(|&at| header.counts_at(at))) {
            return Err((&NO_STAGE).into());
        }
        if step.is_some() && (header.expected.is_rejection() || !header.counts_at(Phase::Run)) {
            return Err((&STEP_IS_NOT_RUN).into());
        }
        Ok(header)
    }
}

impl Header {
    pub(super) fn counts_at(&self, stage: Phase) -> bool {
        self.expected.error.as_ref().is_none_or(|error| error.phase <= stage)
            && self.stages.as_ref().is_none_or(|stages| stages.contains(&stage))
    }

    /// A whole case file. The expectation's lines count from the top of `program`.
    pub fn to_case_file(&self, language: &SuiteLanguage, program: &str) -> String {
        let lines = self.lines(self.lines(0).len() + 1);
        let header: String = lines.iter().map(|line| comment(language, line) + "\n").collect();
        format!("{header}\n{program}")
    }

    fn lines(&self, shift: usize) -> Vec<String> {
        let Self { shows, shows_in_portuguese, clauses, decisions, input, expected, twin, .. } =
            self;
        let ids = |ids: &[String]| list(ids.iter().map(|id| quoted(id)));
        let place = |Finding { code, line }: &Finding| {
            format!("code = {}, line = {}", quoted(code), line + shift)
        };
        let mut lines = vec![format!("shows = {}", quoted(shows))];
        lines.extend(shows_in_portuguese.iter().map(|text| format!("pt.shows = {}", quoted(text))));
        lines.push(format!("clauses = {}", ids(clauses)));
        if !decisions.is_empty() {
            lines.push(format!("decisions = {}", ids(decisions)));
        }
        if let Some(stages) = &self.stages {
            let names = stages.iter().map(|&stage| quoted(phase_name(stage)));
            lines.push(format!("stages = {}", list(names)));
        }
        lines.extend(self.step.map(|step| format!("step = {step}")));
        if !input.is_empty() {
            lines.push(text_or_bytes("input", input));
        }
        if !expected.is_rejection() {
            lines.push(text_or_bytes("output", &expected.output));
        }
        if let Some(error) = &expected.error {
            let phase = quoted(phase_name(error.phase));
            let place = error.finding().map(|finding| format!(", {}", place(&finding)));
            lines.push(format!("error = {{ phase = {phase}{} }}", place.unwrap_or_default()));
        }
        if !expected.warnings.is_empty() {
            let warnings = expected.warnings.iter();
            let tables = warnings.map(|warning| format!("{{ {} }}", place(warning)));
            lines.push(format!("warnings = {}", list(tables)));
        }
        if let Some(Twin(edits)) = twin {
            let tables = edits.iter().map(|edit| {
                format!("{{ replace = {}, with = {} }}", quoted(&edit.replace), quoted(&edit.with))
            });
            lines.push(format!("twin = {}", list(tables)));
        }
        lines
    }
}

fn text_or_bytes(key: &str, bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{key} = {}", quoted(text)),
        Err(_) => format!("{key}_bytes = {}", list(bytes.iter().map(u8::to_string))),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// A TOML string on one line, with nothing in it that could end a comment.
fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '\n' | '\t' | '"' | '\\' => character.escape_default().to_string(),
        '%' => "\\u0025".to_owned(),
        ' '..='~' => character.to_string(),
        '\0'..='\u{ffff}' => format!("\\u{:04X}", character as u32),
        _ => format!("\\U{:08X}", character as u32),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
