//! DTR². Its grammar has braces only around a declaration, and no end to a body. So unless
//! the tree is terse, each group declares a variable that nothing uses.

use crate::ast::OutputFormat;
use crate::difftest::print::{Printer, Syntax, list};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

const NAMES_PER_LINE: usize = 4;

const EQUALITY: &str = "3.3.2.equality";
const ARITHMETIC: &str = "3.3.2.arithmetic";

pub(super) static PROFILE: Profile = Profile {
    id: "dtr2",
    features: &[
        Bools,
        Strings,
        Pointers,
        Initialisers,
        Procedures,
        Parameters,
        ComputedArguments,
        Recursion,
        NestedProcedures,
        Input,
        TruthInput,
        Minus,
    ],
    decided_features: &[HidingParameters, RepeatLoops, ForLoops, NestedOperators, Extremes, Errors],
    operators: &[
        Level(Grouping::Left, &[(Or, "||", "3.3.2.logic")]),
        Level(Grouping::Left, &[(And, "&&", "3.3.2.logic")]),
        Level(
            Grouping::Left,
            &[
                (Equal, "==", EQUALITY),
                (NotEqual, "!=", EQUALITY),
                (Less, "<", ARITHMETIC),
                (LessOrEqual, "<=", ARITHMETIC),
                (Greater, ">", ARITHMETIC),
                (GreaterOrEqual, ">=", ARITHMETIC),
            ],
        ),
        Level(
            Grouping::Left,
            &[
                (Add, "+", ARITHMETIC),
                (Subtract, "-", ARITHMETIC),
                (Concatenate, "++", "3.3.2.concatenation"),
            ],
        ),
        Level(Grouping::Left, &[(Multiply, "*", ARITHMETIC), (Divide, "/", ARITHMETIC)]),
    ],
    short_circuits: true,
    truths: Some(["False", "True"]),
    real_format: OutputFormat::Shortest,
    ends_lines: true,
    decision: |question| {
        Some(match question {
            Question::WideInt | Question::Truncation | Question::DivisionByZero => "integers",
            Question::NullPointer => "null-pointers",
            Question::SkippedOperand => "short-circuit",
            Question::Input => "input",
            Question::Uses(Add | Subtract | And | Or | Equal | Concatenate) => return None,
            Question::Uses(_) => "more-operators",
            Question::NestedOperators => "precedence",
            Question::Hiding => "names-in-scope",
            Question::OddString => "strings",
            _ => return None,
        })
    },
    general_clause: "3.2",
};

pub(super) struct Dtr2;

impl Syntax for Dtr2 {
    fn program(&self, printer: &mut Printer) {
        scope(printer, MAIN);
    }

    fn body(&self, printer: &mut Printer, body: &[Statement]) {
        let Some((last, others)) = body.split_last() else { return printer.line("skip") };
        for statement in others {
            let is_open_ended = matches!(statement.kind, Kind::If(..) | Kind::Loop(..));
            if is_open_ended && !printer.tree.is_terse {
                group(printer, "", std::slice::from_ref(statement));
            } else {
                printer.rest_on_if(is_open_ended, "bodies");
                printer.statement(statement);
            }
            printer.append(";");
        }
        printer.statement(last);
    }

    fn statement(&self, printer: &mut Printer, statement: &Statement) {
        let (clause, line) = match &statement.kind {
            Kind::Assign(target, value) => {
                ("3.4.2", format!("{} := {}", stored(printer, target), printer.expression(value)))
            }
            Kind::Point(pointer, source) => {
                ("3.3.4", format!("{} := {}", printer.path(pointer), printer.address(source)))
            }
            Kind::Call(call) => {
                let parameters = &printer.tree.procedures[call.procedure].parameters;
                let lends = parameters.iter().zip(&call.arguments).any(|(&parameter, argument)| {
                    printer.tree[parameter].binding == Binding::Value
                        && argument.as_variable().is_some()
                });
                printer.rest_on_if(lends, "by-value");
                printer.rest_on_if(parameters.is_empty(), "empty-call");
                ("3.4.9", format!("call {}", self.call(printer, call)))
            }
            Kind::Get(_, target, _) => ("3.4.7.read", format!("read({})", stored(printer, target))),
            Kind::Show(value) => ("3.4.7.write", format!("write({})", printer.expression(value))),
            Kind::If(arms, otherwise) => return selection(printer, &arms[0], otherwise),
            Kind::Loop(control, body) => return repetition(printer, control, body),
            _ => unreachable!("DTR² has no such statement"),
        };
        printer.cite(clause);
        printer.line(line);
    }

    fn place(&self, printer: &mut Printer, place: &Place) -> String {
        let is_pointer = printer.tree[place.variable].binding == Binding::Pointer;
        if is_pointer {
            printer.cite("3.3.5");
        }
        format!("{}{}", if is_pointer { "*" } else { "" }, printer.path(place))
    }
}

/// A procedure's declarations and its body. Later procedures come first, as earlier ones call them.
fn scope(printer: &mut Printer, id: ProcedureId) {
    let (tree, variables) = (printer.tree, printer.own_variables(id));
    let body = &tree.procedures[id].body;
    if variables.is_empty() && tree.children(id).next().is_none() {
        return Dtr2.body(printer, body);
    }
    let print = |printer: &mut Printer| {
        for line in variables.chunks(NAMES_PER_LINE) {
            let declarations = list(line.iter().map(|&id| declaration(printer, id)));
            printer.line(declarations + ",");
        }
        for child in tree.children(id).rev() {
            printer.cite(if id == MAIN { "3.4.1.proc" } else { "2.procedures" });
            let parameters = tree.procedures[child].parameters.iter().map(|&id| {
                let mark = if tree[id].binding == Binding::Pointer { "^" } else { "" };
                format!("{} {mark}{}", printer.names[id], keyword(tree[id].element))
            });
            printer.line(format!("proc P{child}({}) {{", list(parameters)));
            printer.indented(|printer| scope(printer, child));
            printer.line("},");
        }
        printer.lines.last_mut().and_then(String::pop);
        printer.append(";");
        Dtr2.body(printer, body);
    };
    printer.rest_on_if(tree.is_terse, "open-declarations");
    if tree.is_terse {
        return print(printer);
    }
    let (first, indent) = (printer.lines.len(), printer.indent().len());
    printer.indented(print);
    printer.lines[first].replace_range(indent..=indent, "{");
    printer.line("}");
}

fn declaration(printer: &mut Printer, id: VariableId) -> String {
    let (variable, name) = (&printer.tree[id], printer.names[id].clone());
    match variable.binding {
        Binding::Pointer => format!("pointer {name} = ^{}", keyword(variable.element)),
        _ => format!("var {name} = {}", printer.literal(&variable.first_value())),
    }
}

fn selection(
    printer: &mut Printer,
    (condition, body): &(Expression, Body),
    otherwise: &[Statement],
) {
    printer.cite("3.4.6");
    let condition = printer.expression(condition);
    group(printer, &format!("if {condition} then "), body);
    match (otherwise.is_empty(), printer.tree.is_terse) {
        (true, true) => printer.rest_on_if(true, "optional-else"),
        (true, false) => printer.append(" else skip"),
        (false, _) => {
            printer.lines.pop();
            group(printer, "} else ", otherwise);
        }
    }
}

fn repetition(printer: &mut Printer, control: &Loop, body: &[Statement]) {
    match control {
        Loop::While(condition) => {
            printer.cite("3.4.3");
            let condition = printer.expression(condition);
            group(printer, &format!("while {condition} do "), body);
        }
        Loop::For { counter, first, last } => {
            printer.cite("3.4.4");
            printer.rest_on_if(true, "for-bounds");
            let (counter, first) = (printer.path(counter), printer.expression(first));
            group(printer, &format!("for {counter} := {first} to {last} do "), body);
        }
        Loop::Repeat(condition) => {
            printer.cite("3.4.5");
            printer.rest_on_if(true, "repeat-while-true");
            printer.line("repeat");
            printer.body(body);
            let condition = printer.expression(condition);
            printer.line(format!("until {condition}"));
        }
        _ => unreachable!("DTR² has no such loop"),
    }
}

/// `head`, and then a body in braces.
fn group(printer: &mut Printer, head: &str, body: &[Statement]) {
    printer.rest_on_if(printer.tree.is_terse, "groups");
    printer.line(match printer.tree.is_terse {
        true => format!("{head}{{"),
        // The line's number makes the name unique.
        false => format!("{head}{{ var unused{} = 0;", printer.lines.len() + 1),
    });
    printer.body(body);
    printer.line("}");
}

/// A pointer is stored through with no mark.
fn stored(printer: &mut Printer, target: &Place) -> String {
    let is_pointer = printer.tree[target.variable].binding == Binding::Pointer;
    printer.rest_on_if(is_pointer, "followed-pointers");
    printer.path(target)
}

fn keyword(type_: Type) -> &'static str {
    match type_ {
        Type::Bool => "boolean",
        Type::Text => "string",
        _ => "int",
    }
}
