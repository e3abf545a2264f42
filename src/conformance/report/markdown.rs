//! The report for a pull request or a course page, in GitHub's Markdown.

use super::case_view::{numbered_program, our_error};
use super::cause::Account;
use super::difference::{differences, quoted_lines};
use super::{Report, Table, words};
use crate::conformance::run::trial::Tried;
use crate::diagnostic::{printable, printable_lines};
use crate::suite::manifest::Clause;

const CAUSES_IN_FULL: usize = 8;

pub(super) fn render(report: &Report) -> String {
    let mut blocks = vec![format!("# {}", report.say(&words::TITLE)), prose(&report.subtitle())];
    blocks
        .extend((!report.causes.is_empty()).then(|| format!("## {}", report.say(&words::CAUSES))));
    blocks.extend(report.accounts().zip(1..).flat_map(|(account, number)| cause(&account, number)));
    blocks.push(format!("## {}", report.say(&words::GRADE)));
    blocks.push(list(&[report.premises(), report.summary()].concat()));
    for (heading, items) in report.lists() {
        blocks.push(format!("## {heading}"));
        blocks.extend((!items.is_empty()).then(|| list(&items)));
    }
    for each in &report.tables {
        blocks.extend([format!("## {}", each.language.title), table(report, each)]);
        blocks.extend(report.uncovered(each).map(|line| prose(&line)));
    }
    let (heading, failures) = report.shown_failures();
    blocks.extend((!failures.is_empty()).then(|| format!("## {heading}")));
    blocks.extend(failures.iter().flat_map(|(tried, clauses)| failure(report, tried, clauses)));
    blocks.join("\n\n") + "\n"
}

/// Past the first few, a cause gets only its heading.
fn cause(account: &Account, number: usize) -> Vec<String> {
    if number > CAUSES_IN_FULL {
        return vec![format!("{number}. {}", prose(&account.heading))];
    }
    let mut blocks = vec![format!("### {number}. {}", prose(&account.heading))];
    blocks.extend(account.rule.as_deref().map(prose));
    blocks.push(fenced("text", &account.listing.join("\n")));
    for (label, lines) in &account.quotes {
        blocks.extend([format!("{label}:"), fenced("text", &lines.join("\n"))]);
    }
    if let Some(code) = &account.code {
        blocks.extend([format!("{}:", code.label), fenced("text", &code.lines().join("\n"))]);
    }
    blocks
}

fn table(report: &Report, table: &Table) -> String {
    let line = |cells: &[String]| format!("| {} |", cells.join(" | "));
    let columns = report.columns(table);
    let headings = ["", report.say(&words::CLAUSE), report.say(&words::RULE)]
        .into_iter()
        .chain(columns.iter().copied());
    let mut lines = vec![
        line(&headings.map(str::to_owned).collect::<Vec<_>>()),
        format!("|---|---|---|{}", "--:|".repeat(columns.len())),
    ];
    for row in table.shown_rows() {
        let emphasis = if row.score.all().failed() > 0 { "**" } else { "" };
        let mut cells = vec![
            format!("{emphasis}{}{emphasis}", report.mark(row)),
            plain(&row.clause.id),
            prose(&report.title(row)),
        ];
        cells.extend(row.tallies().iter().map(ToString::to_string));
        lines.push(line(&cells));
    }
    lines.join("\n")
}

fn failure(report: &Report, tried: &Tried, clauses: &[&Clause]) -> Vec<String> {
    let (case, locale) = (tried.case, report.locale);
    let mut facts = vec![case.shows(locale).to_owned()];
    facts
        .extend(report.grounds(case, clauses).iter().map(|(name, text)| format!("{name}: {text}")));
    let mut blocks = vec![
        format!("### {} ({})", plain(case.name()), report.standing(case)),
        list(&facts),
        fenced("text", &numbered_program(tried).join("\n")),
    ];
    let mut quote = |heading: &str, kind, text: &str| {
        if !text.is_empty() {
            blocks.extend([format!("{}:", plain(heading)), fenced(kind, text)]);
        }
    };
    quote(report.say(&words::INPUT), "text", &quoted_lines(&case.header.input).join("\n"));
    for difference in differences(tried, locale) {
        quote(&difference.headline, "diff", &difference.diff.join("\n"));
        quote(
            &words::IT_SAID.with("runner", difference.runner.name()).text(locale),
            "text",
            &difference.remarks,
        );
    }
    quote(report.say(&words::WHY), "text", &our_error(tried, report.locale));
    blocks
}

fn list(items: &[String]) -> String {
    items.iter().map(|item| format!("- {}", prose(item))).collect::<Vec<_>>().join("\n")
}

/// A block whose fence is longer than any that the text could close it with.
fn fenced(kind: &str, text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest + 1).max(3));
    format!("{fence}{kind}\n{}\n{fence}", printable_lines(text))
}

/// One line with no markup but its `code spans`, and only those safe in a table.
fn prose(text: &str) -> String {
    let pieces: Vec<_> = text.split('`').collect();
    if pieces.len() % 2 == 0 || text.contains("``") {
        return plain(text);
    }
    let piece = |(index, piece): (usize, &&str)| match index % 2 {
        1 if !piece.contains(['|', '<', '\\']) => format!("`{}`", printable(piece)),
        _ => plain(piece),
    };
    pieces.iter().enumerate().map(piece).collect()
}

/// One line with no markup at all.
fn plain(text: &str) -> String {
    let escape = |character| match character {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' => format!("\\{character}"),
        _ => character.to_string(),
    };
    printable(text).chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_markup() {
        assert_eq!(fenced("text", "```\n# x"), "````text\n```\n# x\n````");
        assert_eq!(prose("`a` | `<b>` ![c](d)\n"), r"`a` \| &lt;b&gt; !\[c\](d)␊");
        assert_eq!(prose("one ` alone"), r"one \` alone");
    }
}
