//! Finds the rows of a language's table that match at an error, and makes repairs of them.
//!
//! [`repairs`] gives each row's translation or placeholder. [`explanation`] is for an
//! error that no repair removes, and [`repeats`] applies a row that has won to the other errors.

use super::FrontEnd;
use super::candidate::{Origin, Repair};
use super::draft::Draft;
use super::layout;
use super::pattern::{Expressions, Filling, Match};
use super::ranking::Likelihood;
use super::reports::Report;
use super::site::Site;
use super::table::{Habit, HabitKind};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit, Phase};
use crate::lang::shared::edits::indentation;
use crate::lang::shared::lex::{Token, is_word_character};
use crate::source::{Source, Span};

/// How many tokens before an error a habit may start.
const REACH: usize = 48;
/// An expression starts after one of these, and a statement never does.
#[rustfmt::skip]
const BEFORE_EXPRESSION: &[&str] = &[
    "=", ":=", "+=", "-=", "*=", "/=", "(", "[", ",", "<<",
    "if", "elseif", "while", "until", "verify", "set", "print", "return", "from", "to", "for",
];

pub(super) fn repairs<'draft>(site: &Site<'draft>) -> Vec<Repair<'draft>> {
    let rows = site.language.repairs.habits.iter();
    let matches: Vec<_> =
        rows.flat_map(|row| matches(site, row).map(move |it| (row, it))).collect();
    // A row with no template has only its placeholder. Any other falls back on one, after all rows.
    let own = matches.iter().map(|(row, found)| repair(site, row, found, row.template.is_none()));
    let translated = matches.iter().filter(|(row, _)| row.template.is_some());
    let fallbacks = translated.map(|(row, found)| repair(site, row, found, true));
    let in_order = own.chain(fallbacks).flatten().enumerate();
    in_order.map(|(distance, repair)| Repair { distance, ..repair }).collect()
}

/// What to say of the error if it lies in a row that has a hint or a code.
pub(super) fn explanation(site: &Site) -> Option<Report> {
    let error = site.error;
    let (found_at, blamed) = (error.found_at().start, error.span.unwrap_or_default().start);
    let line = |offset| site.source().line_of(offset);
    let lies_in = |found: &Match| match error.code.phase() {
        Phase::Lex => {
            found_at < found.head.end && found.foreign.is_some_and(|it| it.end > found_at)
        }
        Phase::Parse => line(found.head.end) >= line(blamed.min(found_at)),
        _ => error.code == &UNDECLARED && found.span.start == found_at,
    };
    let rows = site.language.repairs.habits.iter();
    rows.filter(|row| row.hint.is_some() || row.code.is_some()).find_map(|row| {
        let diagnostic = report(site, row, &matches(site, row).find(lies_in)?);
        Some(Report { key: Some(diagnostic.key()), habit: Some(row), diagnostic })
    })
}

/// The repairs that `row`, which gave `first`, has for the draft's other errors.
pub(super) fn repeats<'draft>(
    site: &Site<'draft>,
    row: &'static Habit,
    first: &Repair,
) -> Vec<Repair<'draft>> {
    let Site { language, draft, lexed, .. } = *site;
    let is_placeholder = !first.is_offered();
    let errors = draft.errors.iter().filter(|error| match site.error.is_syntax_error() {
        true => error.is_syntax_error(),
        false => error.code == site.error.code,
    });
    if row.kind == HabitKind::Comment {
        let starts = lexed.tokens.iter().map(|token| token.span.start);
        let starts = starts.chain(errors.map(|error| error.found_at().start));
        let found = starts.filter_map(|start| Match::at(start, row.pattern, language, draft));
        // A `//` may be Python's division.
        let found =
            found.filter(|it| it.foreign.and_then(|it| enclosing_expression(site, it)).is_none());
        return found.filter_map(|found| repair(site, row, &found, is_placeholder)).collect();
    }
    // Which closer is due depends on the repairs before it, and a failed translation on its text.
    if row.template.is_some_and(|template| is_placeholder || template.contains("$closer")) {
        return Vec::new();
    }
    // Where an earlier row matches that did not match here, that row must have its turn.
    let earlier = language.repairs.habits.iter().take_while(|other| !std::ptr::eq(*other, row));
    let untried: Vec<_> = earlier.filter(|other| matches(site, other).next().is_none()).collect();
    let repeat = |error| {
        let site = Site { error, ..*site };
        let found = matches(&site, row).next()?;
        let is_first_row = !untried
            .iter()
            .any(|it| Match::at(found.span.start, it.pattern, language, draft).is_some());
        repair(&site, row, &found, is_placeholder).filter(|_| is_first_row)
    };
    errors.filter_map(repeat).collect()
}

/// Whether text of another language starts at `offset`, so that an error there is its own mistake.
pub(super) fn starts_foreign_text(language: &FrontEnd, draft: &Draft, offset: u32) -> bool {
    language.repairs.habits.iter().any(|row| {
        let found = Match::at(offset, row.pattern, language, draft);
        found.is_some_and(|found| found.foreign.is_some() || row.pattern.starts_with("begin"))
    })
}

/// The matches whose heads reach the error or the token before it, the earliest first.
fn matches<'draft>(
    site: &Site<'draft>,
    row: &'static Habit,
) -> impl Iterator<Item = Match<'draft>> + use<'draft> {
    let Site { language, draft, lexed, error } = *site;
    let (found_at, unexpected) = (error.found_at().start, site.unexpected());
    let reach = unexpected.checked_sub(1).map_or(0, |previous| lexed.get(previous).span.end);
    let first = match row.pattern.contains("$gap") || row.pattern.contains("$lines") {
        true => 0,
        false => site.line_start(unexpected.saturating_sub(1)),
    };
    let is_start = move |&position: &usize| {
        !row.pattern.starts_with("$place")
            || may_start_statement(language, &lexed.tokens[..position])
    };
    let starts = (first.max(unexpected.saturating_sub(REACH))..unexpected).filter(is_start);
    let own = Some(found_at)
        .filter(|_| lexed.get(unexpected).span.start > found_at || is_start(&unexpected));
    let starts = starts.map(move |position| lexed.get(position).span.start).chain(own);
    let found = starts.filter_map(move |start| Match::at(start, row.pattern, language, draft));
    found.filter(move |found| found.head.end >= reach)
}

fn may_start_statement(language: &FrontEnd, before: &[Token]) -> bool {
    match before {
        [] => true,
        [.., end, _] if end.is("end") => true,
        [.., last] if last.is(".") => language.lexicon.has_full_stop,
        [.., last] => {
            !last.is_any(BEFORE_EXPRESSION) && !language.repairs.operators.is_binary(last)
        }
    }
}

fn repair<'draft>(
    site: &Site<'draft>,
    row: &'static Habit,
    found: &Match,
    is_placeholder: bool,
) -> Option<Repair<'draft>> {
    let expression =
        (row.kind == HabitKind::Operator).then(|| enclosing_expression(site, found.span));
    let closer = row.template.filter(|it| it.contains("$closer")).and_then(|_| closer(site, found));
    let filling = |expressions| Filling {
        language: site.language,
        source: site.source(),
        closer,
        expressions,
    };
    let template = row.placeholder.filter(|_| is_placeholder).or(row.template)?;
    let (mut edits, shown) = match (expression, is_placeholder) {
        (_, true) if row.placeholder.is_some() => {
            found.fill(template, &filling(Expressions::MadeUp))?
        }
        (None, true) if found.has_expression() && found.foreign.is_some() => {
            found.fill(template, &filling(Expressions::MadeUp))?
        }
        (_, true) => return None,
        (Some(expression), false) => {
            expression?.fill(template, &filling(Expressions::Translated))?
        }
        (None, false) => {
            // If all that the row would change is in an expression, the mistake is another row's.
            found.fill(template, &filling(Expressions::AsWritten))?;
            found.fill(template, &filling(Expressions::Translated))?
        }
    };
    if template.starts_with("//") {
        edits = vec![line_comments(&edits[0], site.source())];
    }
    let mut report = report(site, row, found);
    if !is_placeholder {
        let hint = if shown.is_empty() { &REMOVE_IT } else { &WRITE_INSTEAD };
        report = report.edits(edits.clone()).with("fix", shown).hint(hint);
    }
    let is_word = |span| site.source().slice(span).starts_with(is_word_character);
    let origin = Origin::Habit { row, has_foreign_word: found.foreign.is_some_and(is_word) };
    Some(Repair {
        error: site.error,
        origin,
        likelihood: Likelihood::Habit,
        distance: 0,
        edits,
        report,
    })
}

fn report(site: &Site, row: &Habit, found: &Match) -> Diagnostic {
    let written = found.foreign.unwrap_or(found.head);
    let span = if *row.headline == NOT_IN_LANGUAGE { written } else { found.head };
    let mut report = site.error.restated(span).headline(row.headline);
    if let Some(code) =
        row.code.filter(|code| report.code.phase() != Phase::Lex && *code != report.code)
    {
        (report.code, report.clause) = (code, None);
    }
    report.clause = row.clause.or(report.clause);
    let report = report.with("language", site.language.title);
    row.hint
        .into_iter()
        .fold(report.with("written", site.source().slice(written)), Diagnostic::hint)
}

/// The widest expression on its line that holds the `operator`, without parentheses around it.
fn enclosing_expression<'draft>(site: &Site<'draft>, operator: Span) -> Option<Match<'draft>> {
    let last = site.lexed.index_at(operator.start);
    let first = site.line_start(last).max(last.saturating_sub(REACH)).max(1);
    let starts =
        (first..=last).filter(|&position| site.token(position - 1).is_any(BEFORE_EXPRESSION));
    // A symbol that the language lacks makes no token, and may itself start the expression.
    let starts = starts.map(|position| site.token(position).span.start.min(operator.start));
    let mut found =
        starts.filter_map(|start| Match::at(start, "$condition", site.language, site.draft));
    found.find(|expression| expression.span.end >= operator.end && !expression.is_group())
}

/// The closer of the construct that a match is in, if the layout agrees that it ends there.
fn closer(site: &Site, found: &Match) -> Option<&'static str> {
    let position = site.lexed.index_at(found.span.start);
    let open = layout::innermost(site.lexed, position, site.language.repairs.pairs)?;
    let (token, previous) = (site.token(position), site.token(position.checked_sub(1)?));
    let is_its_own = match found.head == found.span {
        true => !token.starts_line || token.column == open.indentation,
        // The match is a whole body, which must come straight after the construct's head.
        false => previous.is("else") || previous.line == site.token(open.position).line,
    };
    is_its_own.then_some(open.closer)
}

/// Marks each later line of a comment, and moves what follows it to a line of its own.
fn line_comments(Edit { span, text }: &Edit, source: &Source) -> Edit {
    let indentation = indentation(source, span.start);
    let lines = text.lines().map(|line| line.trim().trim_start_matches('*').trim_start());
    let comment = lines.collect::<Vec<_>>().join(&format!("\n{indentation}// "));
    let after =
        source.slice(Span { start: span.end, ..source.line_span(source.line_of(span.end)) });
    Edit::new(
        *span,
        comment.trim_end().to_owned() + if after.trim_start().is_empty() { "" } else { "\n" },
    )
}
