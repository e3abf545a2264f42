//! The editor's own idea of scope and grammar, against the front ends on the suite's programs.

mod highlighting;

use super::completion;
use super::document::Snapshot;
use super::line_index::Unit;
use super::view::{Kind, View};
use crate::lang::shared::lex::TokenKind;
use crate::suite::Suite;
use crate::suite::case::Case;

/// Each token of a valid case for which `is_wrong` holds.
fn failures(is_wrong: fn(&View, usize) -> bool) -> Vec<String> {
    let mut failures = Vec::new();
    // Not the huge programs, nor Do::Block in odd layouts, as its completion goes by lines.
    let is_ordinary = |case: &&Case| !case.rests_on("limits") && !case.rests_on("line-breaks");
    for case in Suite::built_in().cases.iter().filter(is_ordinary) {
        let snapshot =
            Snapshot::new(case.name(), case.program(), Some(case.front_end()), Unit::default());
        if snapshot.analysis.program().is_some() {
            View::of(&snapshot, |view| {
                let found = (0..view.tokens.len()).filter(|&index| is_wrong(view, index));
                let tokens = found.map(|index| view.tokens[index]);
                failures
                    .extend(tokens.map(|at| format!("{}:{}: {}", case.name(), at.line, at.text)));
            });
        }
    }
    failures
}

#[test]
fn scope_alone_finds_what_the_checker_finds() {
    let failures = failures(|view, index| {
        let token = &view.tokens[index];
        match view.entity_of(index) {
            // Only the program's own name stands for nothing.
            None => token.is_name() && index + 1 < view.tokens.len(),
            Some(entity) if matches!(entity.kind, Kind::Field(..)) => false,
            Some(entity) => {
                let found = view.look_up(token.text, token.span.start);
                found.is_none_or(|found| found.declaration != entity.declaration)
            }
        }
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn completion_offers_each_keyword_and_each_use_of_a_name() {
    let failures = failures(|view, index| {
        let token = &view.tokens[index];
        let is_use = view
            .entity_of(index)
            .is_some_and(|entity| entity.definition != index && entity.declaration != index);
        (is_use || token.kind == TokenKind::Keyword)
            && !completion::items(view, token.span.start + 1, false)
                .iter()
                .any(|item| item.label.eq_ignore_ascii_case(token.text))
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
