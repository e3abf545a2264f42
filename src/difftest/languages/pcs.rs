//! PCS2056. Functions are printed last first, so that only recursion calls ahead.

use std::collections::BTreeSet;

use crate::ast::OutputFormat;
use crate::difftest::print::{Printer, Syntax, list};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

/// Read to the letter, the EBNF allows no more.
const NAMES_PER_LINE: usize = 2;

const LOGIC: &str = "1.6.1.logic";
const COMPARISON: &str = "1.6.3.comparison";
const ARITHMETIC: &str = "1.6.1.arithmetic";

pub(super) static PROFILE: Profile = Profile {
    id: "pcs",
    features: &[
        Reals,
        Chars,
        Bools,
        Arrays,
        Matrices,
        ComputedIndexes,
        Structs,
        Constants,
        Procedures,
        Parameters,
        References,
        ComputedArguments,
        Functions,
        EarlyReturns,
        Recursion,
        Input,
        TruthInput,
        Updates,
        Minus,
        NestedOperators,
    ],
    decided_features: &[
        WholeValues,
        ForwardCalls,
        HidingParameters,
        HidingLocals,
        CharsAreInts,
        Widening,
        MixedOperands,
        Extremes,
        Errors,
    ],
    operators: &[
        Level(Grouping::Left, &[(Or, "or", LOGIC)]),
        Level(Grouping::Left, &[(And, "and", LOGIC)]),
        Level(Grouping::Left, &[(Equal, "==", COMPARISON), (NotEqual, "!=", COMPARISON)]),
        Level(
            Grouping::Left,
            &[
                (Less, "<", COMPARISON),
                (LessOrEqual, "<=", COMPARISON),
                (Greater, ">", COMPARISON),
                (GreaterOrEqual, ">=", COMPARISON),
            ],
        ),
        Level(Grouping::Left, &[(Add, "+", ARITHMETIC), (Subtract, "-", ARITHMETIC)]),
        Level(Grouping::Left, &[(Multiply, "*", ARITHMETIC), (Divide, "/", ARITHMETIC)]),
        Level(Grouping::Right, &[(Power, "^", ARITHMETIC)]),
    ],
    short_circuits: true,
    truths: Some(["false", "true"]),
    real_format: OutputFormat::Shortest,
    ends_lines: false,
    decision: |question| {
        Some(match question {
            Question::WideInt | Question::Truncation | Question::DivisionByZero => "integers",
            Question::InexactReal | Question::RealOutput => "reals",
            Question::Narrowing | Question::MixedOperands | Question::Conversion => "conversions",
            Question::Comparison(Type::Char) => "conversions",
            Question::BadIndex => "indexes",
            Question::UnassignedVariable => "initial-values",
            Question::Aliasing => "byref",
            Question::ReturnFromMain => "return-in-main",
            Question::SkippedOperand => "short-circuit",
            Question::EffectInOperand => "evaluation-order",
            Question::Input => "input",
            Question::ControlOutput => "output",
            Question::Uses(Power) => "power",
            Question::Grouping => "grouping",
            Question::WholeValue => "value-semantics",
            Question::Hiding => "namespaces",
            Question::OddChar => "char-literals",
            _ => return None,
        })
    },
    general_clause: "1.6.body",
};

pub(super) struct Pcs;

impl Syntax for Pcs {
    fn program(&self, printer: &mut Printer) {
        let tree = printer.tree;
        let (constants, globals): (Vec<_>, Vec<_>) =
            tree.globals.iter().partition(|&&id| tree[id].constant);
        for id in constants {
            printer.cite("1.1");
            let value = printer.literal(&tree[id].first_value());
            printer.line(format!("const {} = {value};", printer.names[id]));
        }
        for type_ in structs_used(tree) {
            printer.cite("1.3.fields");
            printer.line(format!("struct {} begin", keyword(type_)));
            printer.indented(|printer| declarations(printer, tree.fields(type_)));
            printer.line("end struct");
        }
        declarations(printer, &globals);
        for (id, procedure) in tree.procedures.iter().enumerate().rev() {
            printer.procedure = id;
            let result = procedure.result.map_or("void".to_owned(), keyword);
            let parameters = list(procedure.parameters.iter().map(|&id| parameter(printer, id)));
            printer.line(match id {
                MAIN => "program begin".to_owned(),
                _ => format!("function {result} P{id}({parameters}) begin"),
            });
            printer.indented(|printer| declarations(printer, &procedure.locals));
            printer.body(&procedure.body);
            printer.line(if id == MAIN { "end program" } else { "end function" });
        }
    }

    fn statement(&self, printer: &mut Printer, statement: &Statement) {
        let (clause, line) = match &statement.kind {
            Kind::Assign(target, value) => {
                let (place, value) = (printer.place(target), printer.value_for(target, value));
                ("1.6.1.assignment", format!("{place} = {value};"))
            }
            Kind::Update(target, operator, value) => {
                let has_call = !statement.calls().is_empty();
                printer.rest_on_if(has_call, "compound-once");
                printer.rest_on_if(target.shape(printer.tree).0 == Type::Char, "conversions");
                let sign = PROFILE.operator(*operator).map_or("?", |(_, sign, _)| sign);
                let (place, value) = (printer.place(target), printer.value_for(target, value));
                ("1.6.1.compound", format!("{place} {sign}= {value};"))
            }
            Kind::If(arms, otherwise) => {
                let condition = printer.expression(&arms[0].0);
                printer.line(format!("if ({condition}) then"));
                printer.body(&arms[0].1);
                if !otherwise.is_empty() {
                    printer.line("else");
                    printer.body(otherwise);
                }
                ("1.6.3.if", "end if".to_owned())
            }
            Kind::Loop(Loop::While(condition), body) => {
                let condition = printer.expression(condition);
                printer.line(format!("while ({condition}) do"));
                printer.body(body);
                ("1.6.4", "end while".to_owned())
            }
            Kind::Call(call) => ("1.6.2", self.call(printer, call) + ";"),
            Kind::Return(None) => ("1.5.return", "return;".to_owned()),
            Kind::Return(Some(value)) => {
                let result = printer.tree.procedures[printer.procedure].result;
                (
                    "1.5.return",
                    format!("return {};", printer.value(value, result.unwrap_or(Type::Int))),
                )
            }
            Kind::Get(_, target, _) => ("1.6.5.scan", format!("scan {};", printer.place(target))),
            Kind::Show(value) => {
                let end = if printer.tree.separates { ", '\\n'" } else { "" };
                ("1.6.5.print", format!("print {}{end};", printer.expression(value)))
            }
            _ => unreachable!("PCS2056 has no such statement"),
        };
        printer.cite(clause);
        printer.line(line);
    }

    fn call(&self, printer: &mut Printer, call: &Call) -> String {
        printer.cite("1.6.2");
        printer.rest_on_if(call.procedure < printer.procedure, "call-order");
        format!("P{}({})", call.procedure, printer.arguments(call))
    }
}

/// In an order that declares each before its use.
fn structs_used(tree: &SourceTree) -> BTreeSet<Type> {
    let results = tree.procedures.iter().filter_map(|procedure| procedure.result);
    let mut pending: Vec<_> = tree.declared().map(|id| tree[id].element).chain(results).collect();
    let mut used = BTreeSet::new();
    while let Some(type_) = pending.pop() {
        if !type_.is_scalar() && used.insert(type_) {
            pending.extend(tree.fields(type_).iter().map(|&field| tree[field].element));
        }
    }
    used
}

fn declarations(printer: &mut Printer, variables: &[VariableId]) {
    for group in printer.groups(variables, NAMES_PER_LINE) {
        if group.iter().any(|&id| printer.tree[id].is_array()) {
            printer.cite("1.4.arrays");
        }
        let type_ = keyword(printer.tree[group[0]].element);
        printer.line(format!("{type_} {};", printer.declarators(&group)));
    }
}

fn parameter(printer: &mut Printer, id: VariableId) -> String {
    printer.cite("1.5.parameters");
    let mark = if printer.tree[id].binding == Binding::Reference { " byref" } else { "" };
    format!("{}{mark} {}", keyword(printer.tree[id].element), printer.declarator(id))
}

fn keyword(type_: Type) -> String {
    match type_ {
        Type::Struct(index) => format!("T{}", index + 1),
        Type::Real => "float".to_owned(),
        Type::Char => "char".to_owned(),
        Type::Bool => "bool".to_owned(),
        _ => "int".to_owned(),
    }
}
