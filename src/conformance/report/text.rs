//! The report for a terminal: the clauses, the score, and then what to fix first.

use super::case_view::{numbered_program, our_error};
use super::cause::{Account, abridged};
use super::difference::{differences, quoted_lines};
use super::{Report, Row, Table, Tally, words};
use crate::conformance::cause::CAUSES_SHOWN;
use crate::conformance::report::page::{BAD, BOLD, GOOD, PLAIN, Page};
use crate::conformance::run::trial::Tried;
use crate::diagnostic::Locale;
use crate::suite::manifest::Clause;

const MARK_WIDTH: usize = 6;
const TALLY_WIDTH: usize = 10;
/// Without `--all`, a report on an external implementation keeps within these.
const MAX_LINES: usize = 150;
const MAX_ROWS: usize = 24;
const MAX_ITEMS: usize = 10;

pub(crate) fn render(report: &Report) -> String {
    let is_whole =
        report.shows_all || report.validates_suite || report.subject.external().is_none();
    let mut page = Page::default();
    page.heading(&format!("{}: {}", report.say(&words::TITLE), report.subtitle()));
    for each in &report.tables {
        if is_whole || each.rows.len() <= MAX_ROWS {
            table(&mut page, report, each);
        } else {
            let failing = each.rows.iter().filter(|row| row.score.all().failed() > 0).count();
            let rows = each.rows.iter().filter(|row| !row.cases.is_empty()).count();
            let line = words::FAILING_CLAUSES.with("failing", failing).with("count", rows);
            page.gap();
            page.paragraph(0, &line.text(report.locale));
        }
    }
    if is_whole {
        write_failures(&mut page, report);
    }
    write_lists(&mut page, report.lists(), is_whole);
    for lines in [report.premises(), report.summary()] {
        page.gap();
        lines.iter().for_each(|line| page.paragraph(0, line));
    }
    write_causes(&mut page, &Vec::from_iter(report.accounts()), is_whole, report.locale);
    page.finish()
}

pub(crate) fn write_lists(
    page: &mut Page,
    lists: impl IntoIterator<Item = (String, Vec<String>)>,
    is_whole: bool,
) {
    for (heading, items) in lists {
        page.heading(&heading);
        page.lines(2, if is_whole { items } else { abridged(items, MAX_ITEMS) });
    }
}

/// All of them, or else the first few that the page has room for.
pub(crate) fn write_causes(page: &mut Page, causes: &[Account], is_whole: bool, locale: Locale) {
    let with_first = |shown: usize| {
        let heading = match shown == causes.len() {
            true => (&words::CAUSES).into(),
            false => words::FIRST_CAUSES.with("shown", shown).with("count", causes.len()),
        };
        let mut page = page.clone();
        page.heading(&heading.text(locale));
        causes[..shown].iter().zip(1..).for_each(|(cause, number)| cause.write(&mut page, number));
        page
    };
    let most = if is_whole { causes.len() } else { causes.len().min(CAUSES_SHOWN) };
    let mut drafts = (1..=most).rev().map(|shown| (shown, with_first(shown)));
    let fits =
        |(shown, draft): &(usize, Page)| is_whole || *shown == 1 || draft.height() <= MAX_LINES;
    if let Some((_, draft)) = drafts.find(fits) {
        *page = draft;
    }
}

/// Only what went wrong.
pub(crate) fn failures(report: &Report) -> String {
    let mut page = Page::default();
    write_failures(&mut page, report);
    write_lists(&mut page, report.lists(), true);
    page.finish()
}

fn table(page: &mut Page, report: &Report, table: &Table) {
    let id_width = table.shown_rows().map(|row| row.clause.id.chars().count()).max().unwrap_or(0);
    let id_width = id_width.max(report.say(&words::CLAUSE).chars().count());
    page.heading(table.language.title);
    let headings: String =
        report.columns(table).iter().map(|name| format!("{name:>TALLY_WIDTH$}")).collect();
    page.line(MARK_WIDTH, BOLD, &format!("{:id_width$}{headings}", report.say(&words::CLAUSE)));
    table.shown_rows().for_each(|each| row(page, report, each, id_width));
    if let Some(uncovered) = report.uncovered(table) {
        page.gap();
        page.paragraph(0, &uncovered);
    }
}

fn row(page: &mut Page, report: &Report, row: &Row, id_width: usize) {
    let style = |tally: Tally, otherwise| if tally.failed() > 0 { BAD } else { otherwise };
    let mut pieces = vec![
        (style(row.score.all(), GOOD), format!("{:MARK_WIDTH$}", report.mark(row))),
        (PLAIN, format!("{:id_width$}", row.clause.id)),
    ];
    pieces.extend(
        row.tallies().iter().map(|&tally| (style(tally, PLAIN), format!("{tally:>TALLY_WIDTH$}"))),
    );
    pieces.push((PLAIN, format!("  {}", report.title(row))));
    page.pieces(&pieces);
}

fn write_failures(page: &mut Page, report: &Report) {
    let (heading, failures) = report.shown_failures();
    if !failures.is_empty() {
        page.heading(heading);
    }
    for (tried, clauses) in failures {
        page.gap();
        page.pieces(&[
            (BAD.bold(), report.say(&words::FAIL).to_owned()),
            (BOLD, format!(" {}", tried.case.name())),
            (PLAIN, format!(" ({})", report.standing(tried.case))),
        ]);
        failure(page, report, tried, &clauses);
    }
}

/// All that there is to say about one failing case.
pub(super) fn failure(page: &mut Page, report: &Report, tried: &Tried, clauses: &[&Clause]) {
    let (case, locale) = (tried.case, report.locale);
    page.paragraph(2, case.shows(locale));
    for (name, text) in report.grounds(case, clauses) {
        page.paragraph(2, &format!("{name}: {text}"));
    }
    page.gap();
    page.lines(2, numbered_program(tried));
    page.gap();
    if !case.header.input.is_empty() {
        page.line(2, PLAIN, &format!("{}:", report.say(&words::INPUT)));
        page.lines(4, quoted_lines(&case.header.input));
    }
    let quote = |page: &mut Page, heading: &str, said: &str| {
        if !said.is_empty() {
            page.line(2, PLAIN, &format!("{heading}:"));
            page.lines(4, said.lines());
        }
    };
    for difference in differences(tried, locale) {
        page.line(2, BOLD, &format!("{}:", difference.headline));
        for line in &difference.diff {
            let style = match line.chars().next() {
                Some('-') => GOOD,
                Some('+') => BAD,
                _ => PLAIN,
            };
            page.line(4, style, line);
        }
        quote(
            page,
            &words::IT_SAID.with("runner", difference.runner.name()).text(locale),
            &difference.remarks,
        );
    }
    quote(page, report.say(&words::WHY), &our_error(tried, locale));
}
