//! Where the grammar (2.1) and the table (2.2) disagree about an expression.
//!
//! The table wins. The grammar puts `&&` with `*` and `||` with `+`, allows one
//! comparison, and allows a sign only at the start of each side of it.

use super::mistakes;
use crate::ast::{Arithmetic, Logic};
use crate::lang::Context;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::guards::on_one_line;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{Binary, Expression, ExpressionKind, Unary};
use crate::source::Span;

const COMPARISONS: &[&str] = &["==", "!=", "<", "<=", ">", ">="];

/// The grammar's rules, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Expression,
    Simple,
    Term,
    Factor,
}

/// Warns if the grammar would reject `expression`, or give it another meaning.
pub(super) fn compare_with_grammar(context: &Context, expression: &Expression, tokens: &[Token]) {
    let mut groups = Vec::new();
    find_groups(expression, Rule::Expression, true, &mut groups);
    if groups.is_empty() {
        return;
    }
    context.rests_on("precedence");
    if let Some(warning) = mistakes::signs_that_continue(tokens) {
        return context.report(warning);
    }
    let code = if grammar_rejects(tokens) { &GRAMMAR_REJECTS } else { &GRAMMAR_REGROUPS };
    let fixed = parenthesised(context.source.text(), expression.span, &groups);
    let shown = on_one_line(&fixed);
    context.report(
        code.at(expression.span).fix(expression.span, fixed).with("fix", shown).hint(&SUITS_BOTH),
    );
}

/// Collects the parts that need parentheses for the grammar to derive this tree from `rule`.
fn find_groups(expression: &Expression, rule: Rule, may_have_sign: bool, groups: &mut Vec<Span>) {
    let fits = match &expression.kind {
        ExpressionKind::Binary(operator, ..) => rules_of(*operator)[0] >= rule,
        ExpressionKind::Unary(Unary::Plus | Unary::Negate, ..) => may_have_sign,
        _ => true,
    };
    if !fits {
        groups.push(expression.span);
    }
    match &expression.kind {
        ExpressionKind::Binary(operator, _, operands) => {
            let [own, left, right] = rules_of(*operator);
            // The grammar's sign covers a whole term: `-a && b` would be `-(a && b)`.
            let is_and = *operator == Binary::Logic(Logic::And);
            find_groups(&operands[0], left, (may_have_sign || !fits) && !is_and, groups);
            find_groups(&operands[1], right, own == Rule::Expression, groups);
        }
        ExpressionKind::Unary(_, _, operand) => find_groups(operand, Rule::Factor, false, groups),
        ExpressionKind::Group(inner) => find_groups(inner, Rule::Expression, true, groups),
        ExpressionKind::Index(array, index) => {
            find_groups(array, Rule::Factor, false, groups);
            find_groups(index, Rule::Expression, true, groups);
        }
        _ => {}
    }
}

/// The rule that has this operator, and those of its left and right operands.
fn rules_of(operator: Binary) -> [Rule; 3] {
    match operator {
        Binary::Compare(_) => [Rule::Expression, Rule::Simple, Rule::Simple],
        Binary::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) | Binary::Logic(Logic::Or) => {
            [Rule::Simple, Rule::Simple, Rule::Term]
        }
        _ => [Rule::Term, Rule::Term, Rule::Factor],
    }
}

fn grammar_rejects(tokens: &[Token]) -> bool {
    let mut has_comparison = vec![false];
    let mut after_operator = false;
    for token in tokens {
        if token.is_any(&["(", "["]) {
            has_comparison.push(false);
        } else if token.is_any(&[")", "]"]) {
            has_comparison.pop();
        } else if token.is_any(COMPARISONS) {
            if has_comparison.last_mut().is_some_and(|seen| std::mem::replace(seen, true)) {
                return true;
            }
        } else if token.is_any(&["+", "-"]) && after_operator {
            return true;
        }
        after_operator =
            token.kind == TokenKind::Symbol && token.is_any(&["+", "-", "*", "/", "&&", "||", "!"]);
    }
    false
}

fn parenthesised(text: &str, whole: Span, groups: &[Span]) -> String {
    let mut marks: Vec<_> =
        groups.iter().flat_map(|group| [(group.start, '('), (group.end, ')')]).collect();
    marks.sort_unstable();
    let (mut fixed, mut copied) = (String::new(), whole.start as usize);
    for (offset, mark) in marks {
        fixed.push_str(&text[copied..offset as usize]);
        fixed.push(mark);
        copied = offset as usize;
    }
    fixed + &text[copied..whole.end as usize]
}
