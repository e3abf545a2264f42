//! Checks that a suite means what it says, and that the built-in one leaves nothing out.

use std::collections::HashSet;

use super::case::Case;
use super::expectation::phase_name;
use super::files::decode;
use super::language::SuiteLanguage;
use super::manifest::{FILE_NAME, Manifest};
use super::problem::*;
use super::twin::{MAX_CHANGED_LINES, changed_lines};
use crate::diagnostic::{Code, Diagnostic, Locale, Message, Severity};
use crate::lang::shared::lex::Token;
use crate::lang::{self, Analysis};
use crate::source::Source;

/// Codes that no case produces, because a case runs on every engine and is handed to
/// students' compilers. Each has a test of its own.
const TOO_COSTLY_FOR_A_CASE: [&str; 2] = [
    // Needs a gibibyte of strings.
    "E0408", // Needs a source file of megabytes.
    "E0322",
];

/// What any required case is held to. The other decisions that a front end sees only may
/// matter, as the precision of `3.14` may, so only the built-in cases must avoid them.
const SURE_RELIANCES: [&str; 7] = [
    "line-breaks",
    "while-after-do",
    "nearest-do",
    "precedence",
    "string-escapes",
    "non-ascii",
    "output",
];

/// A manifest names known languages and clauses, and no id twice.
pub(crate) fn manifest(manifest: &Manifest) -> Vec<Problem> {
    let clauses = manifest.clauses.iter().map(|clause| ("clause", &clause.language, &clause.id));
    let decisions =
        manifest.decisions.iter().map(|decision| ("decision", &decision.language, &decision.id));
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let known = manifest.languages().map(|language| language.id);
    let mut ids = HashSet::new();
    found.extend(
        known.clone().filter(|&id| !ids.insert(id)).map(|id| LANGUAGE_TAKEN.with("name", id)),
    );
    for entry @ (_, language, id) in clauses.chain(decisions) {
        if !ids.contains(language.as_str()) {
            found.push(with_suggestion(
                UNKNOWN_LANGUAGE.with("name", language),
                language,
                known.clone(),
            ));
        } else if !seen.insert(entry) {
            found.push(REPEATED_ID.with("name", id).with("language", language));
        }
    }
    for language in manifest.languages() {
        let cited = manifest.decisions_of(language).flat_map(|decision| &decision.clauses);
        found.extend(cited.filter_map(|id| unknown_clause(manifest, language, id)));
    }
    problems(FILE_NAME, found)
}

/// A header names known clauses, decisions and codes, and each code's own phase.
pub(crate) fn header(case: &Case, manifest: &Manifest) -> Vec<Problem> {
    let (language, header) = (case.language, &case.header);
    let clauses = header.clauses.iter().filter_map(|id| unknown_clause(manifest, language, id));
    let decisions =
        header.decisions.iter().filter_map(|id| unknown_decision(manifest, language, id));
    // A declared language's codes are its own.
    let ours = language.front_end().map(|_| &header.expected);
    let warnings = ours.iter().flat_map(|expected| &expected.warnings);
    let warnings = warnings.filter_map(|warning| code(&warning.code, Severity::Warning).err());
    let error = ours.and_then(|expected| expected.error.as_ref()).and_then(|error| {
        match code(error.code.as_ref()?, Severity::Error) {
            Ok(code) if code.phase() == error.phase => None,
            Ok(code) => Some(
                WRONG_PHASE
                    .with("code", code.id)
                    .with("actual", phase_name(code.phase()))
                    .with("stated", phase_name(error.phase)),
            ),
            Err(problem) => Some(problem),
        }
    });
    problems(case.name(), clauses.chain(decisions).chain(warnings).chain(error))
}

/// A built-in case is described in both locales, and has a twin if it is invalid.
pub(crate) fn built_in_header(case: &Case) -> Vec<Problem> {
    let header = &case.header;
    let untranslated = header.shows_in_portuguese.is_none().then_some("pt.shows");
    let alone = (header.expected.is_rejection() && header.twin.is_none()).then_some("twin");
    let missing = untranslated.into_iter().chain(alone);
    problems(case.name(), missing.map(|key| MISSING_KEY.with("name", key)))
}

/// A required program rests on no decision. Its diagnostics cite `citable` clauses, and
/// mention what the header says.
pub(crate) fn program(case: &Case, citable: Option<&Manifest>, is_built_in: bool) -> Vec<Problem> {
    // Without the header, whose accents are no part of the program.
    let Some((front_end, source)) = case.language.front_end().zip(case.program_source()) else {
        return Vec::new();
    };
    let analysis = front_end.analyse(&source);
    let unstated = unstated_decisions(case, &source, &analysis, is_built_in);
    let unstated = unstated.map(|decision| UNSTATED_DECISION.with("name", decision));
    let citations = analysis.diagnostics.iter().filter_map(|diagnostic| {
        unknown_citation(citable?, case.language, diagnostic.code, diagnostic.clause?)
    });
    let wanted = case.header.expected.error.iter().flat_map(|error| &error.mentions);
    let unmentioned = wanted
        .filter(|text| !analysis.diagnostics.iter().any(|found| mentions(found, text)))
        .map(|text| NOT_MENTIONED.with("name", text));
    problems(case.name(), unstated.chain(citations).chain(unmentioned))
}

/// A twin is valid and close to its case, and rests on no decision if the case is required.
pub(crate) fn twin(case: &Case, is_built_in: bool) -> Vec<Problem> {
    let Some(edits) = &case.header.twin else { return Vec::new() };
    let twin = match edits.apply(case.program()) {
        Ok(program) => program,
        Err(problem) => return problems(case.name(), [problem]),
    };
    let source = match decode(case.name(), twin.as_bytes()) {
        Ok(source) => source,
        Err(problem) => return vec![problem],
    };
    let analysis = case.language.front_end().map(|front_end| front_end.analyse(&source));
    let mut diagnostics = analysis.iter().flat_map(|analysis| &analysis.diagnostics);
    let error = diagnostics.find(|diagnostic| diagnostic.is_error());
    let rejected = error.map(|error| TWIN_REJECTED.with("code", error.code.id));
    let changed = changed_lines(case.program(), &twin);
    let distant = (changed > MAX_CHANGED_LINES)
        .then(|| TWIN_TOO_DIFFERENT.with("count", changed).with("limit", MAX_CHANGED_LINES));
    let decided =
        analysis.iter().flat_map(|found| unstated_decisions(case, &source, found, is_built_in));
    let decided = decided.map(|decision| TWIN_RESTS_ON_DECISION.with("name", decision));
    problems(case.name(), rejected.into_iter().chain(distant).chain(decided))
}

/// What a program is seen to rest on, though its case claims to be required.
fn unstated_decisions(
    case: &Case,
    source: &Source,
    analysis: &Analysis,
    is_built_in: bool,
) -> impl Iterator<Item = &'static str> {
    // A case without a header cannot state any.
    let is_claimed = case.is_required() && case.header_lines > 0;
    let semicolons = has_semicolon_after_input_or_output(source, case).then_some("semicolons");
    let seen = analysis.decisions.iter().copied().chain(semicolons).filter(move |_| is_claimed);
    let is_sure = |decision: &str| {
        SURE_RELIANCES.contains(&decision) && !(decision == "line-breaks" && has_compound_do(case))
    };
    seen.filter(move |decision| is_built_in || is_sure(decision))
}

/// Whether a `do` has a whole `if` or `while` for its body. Those span lines anyway, so an
/// instructor may well hold that the specification requires it.
fn has_compound_do(case: &Case) -> bool {
    let tokens = case.language.lexicon.opening(case.program(), usize::MAX);
    tokens.windows(2).any(|pair| pair[0].is("do") && pair[1].is_any(&["if", "while"]))
}

/// Blocky's manual forbids one after `cin` and `cout`, so only our decision allows it.
fn has_semicolon_after_input_or_output(source: &Source, case: &Case) -> bool {
    const IN_OTHER_STATEMENTS: [&str; 7] = [";", ":", "=", "++", "--", "{", "}"];
    let tokens = case.language.lexicon.opening(source.text(), usize::MAX);
    let mut is_in_one = false;
    let is_ended_by = |token: &Token| {
        let is_ended = is_in_one && token.is(";");
        let starts_a_call = token.is("callfuncao") && token.starts_line;
        is_in_one &= !token.is_any(&IN_OTHER_STATEMENTS) && !starts_a_call;
        is_in_one |= token.is_any(&["<<", ">>"]);
        is_ended
    };
    case.language.id == "blocky" && tokens.iter().any(is_ended_by)
}

/// Only quoted text counts, so that the wording stays free to change.
fn mentions(diagnostic: &Diagnostic, text: &str) -> bool {
    let quotes = |locale| {
        let mut sentences = diagnostic.hints(locale).chain([diagnostic.message(locale)]);
        sentences.any(|sentence| sentence.contains(&format!("`{text}`")))
    };
    diagnostic.clause == Some(text) || (quotes(Locale::English) && quotes(Locale::Portuguese))
}

/// Every testable clause, every decision and every code has a case.
pub(crate) fn coverage(manifest: &Manifest, cases: &[Case]) -> Vec<Problem> {
    let mut found = Vec::new();
    for &front_end in lang::LANGUAGES {
        let language = SuiteLanguage::of(front_end);
        let own = || cases.iter().filter(|case| case.language == language);
        let clauses = manifest
            .clauses_of(language)
            .filter(|clause| clause.untestable(Locale::English).is_none())
            .filter(|clause| !own().any(|case| case.tests(&clause.id)))
            .map(|clause| CLAUSE_WITHOUT_CASE.with("name", &clause.id));
        let decisions = manifest
            .decisions_of(language)
            .filter(|decision| !own().any(|case| case.rests_on(&decision.id)))
            .map(|decision| DECISION_WITHOUT_CASE.with("name", &decision.id));
        found.extend(
            clauses.chain(decisions).map(|problem| problem.with("language", language.title)),
        );
        found.extend(lang::codes().filter_map(|code| {
            unknown_citation(manifest, language, code, front_end.clause_of(code)?)
        }));
    }
    let findings = cases.iter().flat_map(|case| case.header.expected.findings());
    let produced: HashSet<_> = findings.map(|finding| finding.code).collect();
    let unproduced = lang::codes()
        .filter(|code| code.is_about_the_program() && !produced.contains(code.id))
        .filter(|code| !TOO_COSTLY_FOR_A_CASE.contains(&code.id));
    found.extend(unproduced.map(|code| CODE_WITHOUT_CASE.with("code", code.id)));
    problems(FILE_NAME, found)
}

fn code(id: &str, severity: Severity) -> Result<&'static Code, Message> {
    let code =
        lang::codes().find(|code| code.id == id).ok_or_else(|| UNKNOWN_CODE.with("name", id))?;
    if code.severity() == severity && code.is_about_the_program() {
        return Ok(code);
    }
    let key = if severity == Severity::Error { "error" } else { "warnings" };
    Err(MISPLACED_CODE.with("code", id).with("key", key))
}

fn unknown_clause(manifest: &Manifest, language: &SuiteLanguage, id: &str) -> Option<Message> {
    let known = manifest.clauses_of(language).map(|clause| clause.id.as_str());
    let is_unknown = manifest.clause(language, id).is_none();
    is_unknown.then(|| with_suggestion(UNKNOWN_CLAUSE.with("name", id), id, known))
}

fn unknown_decision(manifest: &Manifest, language: &SuiteLanguage, id: &str) -> Option<Message> {
    let known = manifest.decisions_of(language).map(|decision| decision.id.as_str());
    let is_unknown = manifest.decision(language, id).is_none();
    is_unknown.then(|| with_suggestion(UNKNOWN_DECISION.with("name", id), id, known))
}

fn unknown_citation(
    manifest: &Manifest,
    language: &SuiteLanguage,
    code: &Code,
    id: &str,
) -> Option<Message> {
    manifest.clause(language, id).is_none().then(|| {
        CITES_UNKNOWN_CLAUSE.with("code", code.id).with("name", id).with("language", language.title)
    })
}

fn problems(file: &str, found: impl IntoIterator<Item = Message>) -> Vec<Problem> {
    found.into_iter().map(|problem| Problem::new(file, problem)).collect()
}
