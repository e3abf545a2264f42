//! Blocky. A `while` with its start just before it and its step last may be printed as a `for`.

use crate::ast::OutputFormat;
use crate::difftest::print::{Printer, Syntax};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

const NAMES_PER_LINE: usize = 6;

const COMPARISON: &str = "2.comparison";
const ARITHMETIC: &str = "2.arithmetic";

pub(super) static PROFILE: Profile = Profile {
    id: "blocky",
    features: &[Reals, Chars, Strings, Procedures, Input, RepeatLoops, Increments],
    decided_features: &[
        Parameters,
        ComputedArguments,
        Functions,
        Recursion,
        ForwardCalls,
        NestedProcedures,
        HidingParameters,
        HidingLocals,
        MixedOperands,
        Minus,
        NestedOperators,
        Extremes,
        Errors,
    ],
    operators: &[
        Level(
            Grouping::Never,
            &[
                (Equal, "==", COMPARISON),
                (NotEqual, "!=", COMPARISON),
                (Less, "<", COMPARISON),
                (LessOrEqual, "<=", COMPARISON),
                (Greater, ">", COMPARISON),
                (GreaterOrEqual, ">=", COMPARISON),
            ],
        ),
        Level(Grouping::Left, &[(Add, "+", ARITHMETIC), (Subtract, "-", ARITHMETIC)]),
        Level(Grouping::Left, &[(Multiply, "*", ARITHMETIC), (Divide, "/", ARITHMETIC)]),
    ],
    short_circuits: false,
    truths: None,
    real_format: OutputFormat::Shortest,
    ends_lines: true,
    decision: |question| {
        Some(match question {
            Question::WideInt | Question::Truncation | Question::DivisionByZero => "integers",
            Question::InexactReal | Question::RealOutput => "reals",
            Question::UnassignedVariable => "initial-values",
            Question::Recursion => "nesting",
            Question::EffectInOperand => "evaluation-order",
            Question::Input => "input",
            Question::ControlOutput => "output",
            Question::Minus | Question::NestedOperators => "precedence",
            Question::MixedOperands | Question::Comparison(Type::Char | Type::Text) => {
                "mixed-operands"
            }
            Question::Hiding => "namespaces",
            Question::OddString => "strings",
            _ => return None,
        })
    },
    general_clause: "1.structure",
};

pub(super) struct Blocky;

impl Syntax for Blocky {
    fn program(&self, printer: &mut Printer) {
        function(printer, MAIN);
    }

    fn body(&self, printer: &mut Printer, mut body: &[Statement]) {
        while let [first, rest @ ..] = body {
            body = rest;
            if let (Kind::Assign(..), [next, rest @ ..]) = (&first.kind, rest)
                && let Kind::Loop(Loop::While(condition), inner) = &next.kind
                && let [inner @ .., step @ Statement { kind: Kind::Update(..), .. }] = &inner[..]
                && !next.id.is_multiple_of(3)
            {
                printer.cite("2.for");
                let start = printer.attributed_to(first, |printer| change(printer, first));
                let condition =
                    printer.attributed_to(next, |printer| printer.expression(condition));
                let step = printer.attributed_to(step, |printer| change(printer, step));
                block(printer, &format!("for ({start}; {condition}; {step})"), inner);
                body = rest;
            } else {
                printer.statement(first);
            }
        }
    }

    fn statement(&self, printer: &mut Printer, statement: &Statement) {
        let line = match &statement.kind {
            Kind::Assign(..) | Kind::Update(..) => change(printer, statement),
            Kind::If(arms, otherwise) => {
                printer.cite("2.if");
                let condition = printer.expression(&arms[0].0);
                block(printer, &format!("if ({condition})"), &arms[0].1);
                if !otherwise.is_empty() {
                    printer.cite("2.else");
                    printer.lines.pop();
                    block(printer, "} else", otherwise);
                }
                return;
            }
            Kind::Loop(Loop::While(condition), body) => {
                printer.cite("2.while");
                let condition = printer.expression(condition);
                return block(printer, &format!("while ({condition})"), body);
            }
            Kind::Loop(Loop::Repeat(condition), body) => {
                printer.cite("2.do-while");
                block(printer, "do", body);
                let condition = printer.expression(condition);
                return printer.append(&format!(" while ({condition})"));
            }
            Kind::Call(call) => self.call(printer, call),
            Kind::Return(value) => {
                let value = value.as_ref().map(|value| printer.expression(value));
                format!("return ({})", value.unwrap_or_default())
            }
            Kind::Get(_, target, _) => {
                printer.cite("2.cin");
                format!("cin >> {}", printer.place(target))
            }
            Kind::Show(value) => {
                printer.cite("2.cout");
                let item = printer.expression(value);
                format!("cout << {}", item.replace('"', if is_text(value) { "@" } else { "\"" }))
            }
            _ => unreachable!("Blocky has no such statement"),
        };
        printer.line(line);
    }

    fn call(&self, printer: &mut Printer, call: &Call) -> String {
        printer.cite("2.call");
        format!("callfuncao P{}{}", call.procedure, parenthesised(printer.arguments(call)))
    }
}

fn function(printer: &mut Printer, id: ProcedureId) {
    let tree = printer.tree;
    let Procedure { parent, parameters, result, body, .. } = &tree.procedures[id];
    printer.rest_on_if(*parent != MAIN, "nesting");
    printer.rest_on_if(!parameters.is_empty(), "by-value");
    printer.rest_on_if(result.is_some(), "results");
    let parameters =
        parameters.iter().map(|&id| format!("{} {}", keyword(tree[id].element), printer.names[id]));
    let parameters = parenthesised(parameters.collect::<Vec<_>>().join("; "));
    let name = if id == MAIN { "main".to_owned() } else { format!("P{id}") };
    printer.line(format!("{} {name}{parameters} {{", result.map_or("void", keyword)));
    printer.indented(|printer| {
        for group in printer.groups(&printer.own_variables(id), NAMES_PER_LINE) {
            let type_ = keyword(tree[group[0]].element);
            printer.line(format!("{}: {type_};", printer.declarators(&group)));
        }
        tree.children(id).rev().for_each(|child| function(printer, child));
        let (body, ending) = match body.split_last() {
            Some((last @ Statement { kind: Kind::Return(_), .. }, others)) => (others, Some(last)),
            _ => (&body[..], None),
        };
        printer.line("inicio");
        printer.body(body);
        printer.line("fim");
        match ending {
            Some(ending) => printer.statement(ending),
            None if id == MAIN => {}
            None => printer.line("return ()"),
        }
    });
    printer.line("}");
}

/// An assignment or a step.
fn change(printer: &mut Printer, statement: &Statement) -> String {
    let (target, value) = match &statement.kind {
        Kind::Update(target, operator, _) => {
            printer.cite("2.step");
            let (name, sign) = (printer.place(target), if *operator == Add { "++" } else { "--" });
            return if statement.id.is_multiple_of(2) {
                name + sign
            } else {
                format!("{sign}{name}")
            };
        }
        Kind::Assign(target, value) => (target, value),
        _ => unreachable!("only these two change a variable"),
    };
    printer.cite("2.assignment");
    format!("{} = {}", printer.place(target), printer.expression(value))
}

fn block(printer: &mut Printer, head: &str, body: &[Statement]) {
    printer.line(format!("{head} {{"));
    printer.body(body);
    printer.line("}");
}

/// `cout` has quotes of its own for these.
fn is_text(item: &Expression) -> bool {
    matches!(item, Expression::Literal(Value::Text(_)))
}

fn parenthesised(items: String) -> String {
    if items.is_empty() { items } else { format!("({items})") }
}

fn keyword(type_: Type) -> &'static str {
    match type_ {
        Type::Real => "float",
        Type::Char => "char",
        Type::Text => "string",
        _ => "integer",
    }
}
