//! The decisions that a program's text rests on, so that the suite can tell a case
//! that the specification requires from one that only looks it.

use super::syntax::{Declaration, File, Statement, StatementKind};
use crate::ast::{self, Constant, Expression, ExpressionKind, Node, Program, Step, Type};
use crate::lang::Context;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::source::Span;

/// The most that an int holds in any C compiler.
const PORTABLE_INT: f64 = i16::MAX as f64;

/// What shows in the syntax. The parser records precedence and while-after-do as it meets them.
pub(super) fn record(context: &Context, file: &File) {
    let blocks = &file.definitions;
    let declarations = file.globals.iter().chain(blocks.iter().flat_map(|block| &block.locals));
    let headers = file.prototypes.iter().chain(blocks.iter().map(|block| &block.header));
    declarations.clone().for_each(|each| declaration(context, each));
    let mut parameters = headers.clone().flat_map(|header| &header.parameters);
    if parameters.any(|parameter| parameter.limits.len() > 2) {
        context.rests_on("sizes");
    }
    let mut spans =
        declarations.map(|declaration| declaration.span).chain(headers.map(|header| header.span));
    if spans.any(|span: Span| context.source.slice(span).contains('\n')) {
        context.rests_on("line-breaks");
    }
    file.bodies().for_each(|body| statements(context, body));

    if !context.source.text().is_ascii() {
        context.rests_on("non-ascii");
    }
    if context
        .lexed
        .tokens
        .iter()
        .any(|token| token.kind == TokenKind::String && token.text.contains('\\'))
    {
        context.rests_on("string-escapes");
    }
}

fn declaration(context: &Context, declaration: &Declaration) {
    for variable in &declaration.variables {
        if variable.sizes.len() > 2 {
            context.rests_on("sizes");
        }
        let Some(initialiser) = &variable.initialiser else { continue };
        let is_one_string = !initialiser.has_braces && variable.sizes.len() < 2;
        for literal in &initialiser.literals {
            if let Some(decision) = of_initial_value(declaration.type_, literal, is_one_string) {
                context.rests_on(decision);
            }
        }
    }
}

fn of_initial_value(type_: &Token, literal: &Token, is_one_string: bool) -> Option<&'static str> {
    // Small, and exact both in a float and in the six decimals of stack code.
    let is_portable = |value: f64| value <= PORTABLE_INT && (value * 64.0).fract() == 0.0;
    let is_portable = || literal.text.parse().is_ok_and(is_portable);
    match (literal.kind, type_.text) {
        (TokenKind::String, _) => (!is_one_string).then_some("string-initialisers"),
        (TokenKind::Integer, "int") => (!is_portable()).then_some("int"),
        (TokenKind::Real, "real") => (!is_portable()).then_some("real"),
        // A bool has no literal of its own.
        (TokenKind::Integer, "bool") if literal.is_any(&["0", "1"]) => None,
        (TokenKind::Character, "char") | (TokenKind::Invalid, _) => None,
        _ => Some("initialiser-types"),
    }
}

fn statements(context: &Context, list: &[Statement]) {
    // Recovery from an error leaves pieces of one statement side by side.
    let shares_line = |statement: &Statement| {
        !statement.first.starts_line && !context.has_error_on_line(statement.first.line as usize)
    };
    if list.iter().skip(1).any(shares_line) {
        context.rests_on("line-breaks");
    }
    list.iter().for_each(|each| statement(context, each));
}

fn statement(context: &Context, whole: &Statement) {
    match &whole.kind {
        StatementKind::Do { body, clause } => {
            if clause.is_none() && matches!(body.kind, StatementKind::Do { clause: Some(_), .. }) {
                context.rests_on("nearest-do");
            }
            statement(context, body);
        }
        StatementKind::If(branches) => {
            return branches.iter().for_each(|branch| statements(context, &branch.body));
        }
        StatementKind::While { body, .. } => return statements(context, body),
        _ => {}
    }
    if whole.first.line != whole.last.line {
        context.rests_on("line-breaks");
    }
    if whole.first.is("putreal") {
        context.rests_on("output");
    }
}

/// What shows only once types are known: one type standing in for another, where clause 3.2
/// does not plainly let it.
pub(super) fn record_conversions(context: &Context, program: &Program) {
    let avoid = |value: &Expression, type_: Type, decision| {
        if written_type(context, value) == type_ {
            context.rests_on(decision);
        }
    };
    let as_condition = |value| {
        avoid(value, Type::Int, "bool");
        avoid(value, Type::Char, "char");
    };
    let as_truth = |value| avoid(value, Type::Char, "int-operands");
    let as_number = |value| avoid(value, Type::Bool, "bool");
    let as_own_type = |value: &Expression, decision| {
        if written_type(context, value) != value.type_ {
            context.rests_on(decision);
        }
    };
    let mut visit = |node| match node {
        Node::Statement(statement) => match &statement.kind {
            ast::StatementKind::If { arms, .. } => {
                arms.iter().for_each(|arm| as_condition(&arm.condition));
            }
            ast::StatementKind::While { condition, .. } => as_condition(condition),
            ast::StatementKind::Times { count, .. } => as_own_type(count, "times"),
            ast::StatementKind::Count(count) if count.first.type_ != Type::Int => {
                context.rests_on("varying");
            }
            ast::StatementKind::Count(count) => {
                avoid(&count.first, Type::Bool, "varying");
                avoid(&count.last, Type::Bool, "varying");
            }
            ast::StatementKind::Write { value, .. } => as_own_type(value, "io-operands"),
            ast::StatementKind::Assign { value, .. }
                if matches!(unconverted(value).kind, ExpressionKind::Read(_)) =>
            {
                as_own_type(value, "io-operands");
            }
            _ => {}
        },
        Node::Expression(expression) => match &expression.kind {
            ExpressionKind::Not(operand) => as_truth(operand),
            ExpressionKind::Logic(_, left, right) => {
                as_truth(left);
                as_truth(right);
            }
            ExpressionKind::Negate(operand) => as_number(operand),
            ExpressionKind::Arithmetic(_, left, right)
            | ExpressionKind::Compare(_, left, right) => {
                as_number(left);
                as_number(right);
            }
            _ => {}
        },
        Node::Place(place) => {
            for step in &place.steps {
                if let Step::Index(index) = step {
                    avoid(index, Type::Char, "char");
                }
            }
        }
    };
    let all = program.procedures.iter().flat_map(|procedure| &procedure.body);
    all.for_each(|statement| Node::Statement(statement).walk(&mut visit));
}

/// The type that a value had before the checker converted it.
fn written_type(context: &Context, value: &Expression) -> Type {
    let value = unconverted(value);
    match value.kind {
        // A literal is converted in place, so only its text tells.
        ExpressionKind::Constant(Constant::Int(_)) => {
            if context.source.slice(value.span).contains('\'') { Type::Char } else { Type::Int }
        }
        _ => value.type_.clone(),
    }
}

fn unconverted(mut value: &Expression) -> &Expression {
    while let ExpressionKind::Convert(_, operand) = &value.kind {
        value = operand;
    }
    value
}

#[cfg(test)]
mod tests {
    use crate::lang::doblock::LANGUAGE;
    use crate::source::Source;

    #[test]
    fn each_reliance_is_seen_and_its_plain_neighbour_is_not() {
        for (decision, reliant, plain) in [
            ("line-breaks", "do if (b)\nendif for 2 times", "if (b)\nendif"),
            ("sizes", "int m[2][2][2]", "int m[2][2] = {1, 2}"),
            ("int", "int k = 32768", "int k = 32767"),
            ("real", "real r = 0.1", "real r = 0.125"),
            ("initialiser-types", "int k = 'a'", "bool k = 1"),
            ("string-initialisers", "char s[3] = {\"a\"}", "char s[3] = \"a\""),
            ("bool", "while (1)\nendwhile", "while (n && b)\nendwhile"),
            ("bool", "n = b + 1", "n = b"),
            ("char", "if (c)\nendif", "if (c == 1)\nendif"),
            ("char", "n = v['a']", "n = v[c - 'a']"),
            ("int-operands", "b = !c", "b = !n"),
            ("times", "do goback for c times", "do goback for n times"),
            ("varying", "do goback varying c from 1 to 2", "do goback varying n from c to 2"),
            ("io-operands", "putint c", "putchar c"),
            ("io-operands", "getint b", "getint n"),
            ("while-after-do", "do n = 1\nwhile (b)\nendwhile", "n = 1\nwhile (b)\nendwhile"),
        ] {
            let decisions = |body: &str| {
                let text = format!("int n, v[2]\nchar c\nbool b\nblock main\n{body}\nendblock\n");
                let analysis = LANGUAGE.analyse(&Source::decode("a", text.as_bytes()).unwrap());
                assert!(analysis.program().is_some(), "{body}");
                Vec::from_iter(analysis.decisions)
            };
            assert_eq!(decisions(reliant), [decision], "{reliant}");
            assert_eq!(decisions(plain), [""; 0], "{plain}");
        }
    }
}
