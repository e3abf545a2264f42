//! Do::Block. Its front end reports the decisions that a text rests on, so this does not.
//!
//! A `do`'s clause stays on the line where its body ends and a loop's `while` starts a
//! line, so the text has one reading.

mod portable;

use crate::ast::{Direction, OutputFormat};
use crate::difftest::print::{Printer, Syntax, list};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

const NAMES_PER_LINE: usize = 4;

pub(super) static PROFILE: Profile = Profile {
    id: "doblock",
    features: &[
        Reals,
        Chars,
        Bools,
        Arrays,
        Matrices,
        ComputedIndexes,
        Constants,
        Initialisers,
        RichDeclarations,
        Procedures,
        Parameters,
        References,
        OpenArrays,
        EarlyReturns,
        ForwardCalls,
        HidingParameters,
        HidingLocals,
        Input,
        ByteTransfers,
        ElseIf,
        DoLoops,
        CharsAreInts,
        IntsAsBools,
        Minus,
        Plus,
        NestedOperators,
    ],
    decided_features: &[Recursion, Mixing, Extremes, Errors],
    operators: &[
        Level(Grouping::Left, &[(Or, "||", "4.2.1.short-circuit")]),
        Level(Grouping::Left, &[(And, "&&", "4.2.1.short-circuit")]),
        Level(Grouping::Left, &[(Equal, "==", ""), (NotEqual, "!=", "")]),
        Level(
            Grouping::Left,
            &[
                (Less, "<", ""),
                (LessOrEqual, "<=", ""),
                (Greater, ">", ""),
                (GreaterOrEqual, ">=", ""),
            ],
        ),
        Level(Grouping::Left, &[(Add, "+", ""), (Subtract, "-", "")]),
        Level(Grouping::Left, &[(Multiply, "*", ""), (Divide, "/", "")]),
    ],
    short_circuits: true,
    truths: None,
    real_format: OutputFormat::SixDecimals,
    ends_lines: false,
    decision: |question| {
        Some(match question {
            Question::WideInt | Question::Truncation | Question::DivisionByZero => "int",
            Question::InexactReal => "real",
            Question::Narrowing => "char",
            Question::TruthAsNumber => "bool",
            Question::BadIndex => "indexes",
            Question::Aliasing => "references",
            Question::ShorterRows => "array-limits",
            Question::CounterUse => "varying",
            Question::CountBelowOne => "times",
            Question::Recursion | Question::ReturnFromMain => "recursion",
            Question::Input => "input",
            Question::ControlOutput | Question::RealOutput => "output",
            _ => return None,
        })
    },
    general_clause: "4.model",
};

pub(super) struct DoBlock;

impl Syntax for DoBlock {
    fn program(&self, printer: &mut Printer) {
        let tree = printer.tree;
        declarations(printer, &tree.globals);
        let after_globals = printer.lines.len();
        for (id, block) in tree.procedures.iter().enumerate().skip(1) {
            let parameters = block.parameters.iter().map(|&id| prototype(printer, &tree[id]));
            let parameters = with(list(parameters));
            printer.line(format!("block P{id}{parameters}"));
        }
        for (id, block) in tree.procedures.iter().enumerate() {
            let declared = |&id: &VariableId| {
                format!("{} {}", keyword(tree[id].element), printer.declarator(id))
            };
            let name = if id == MAIN { "main".to_owned() } else { format!("P{id}") };
            printer
                .line(format!("block {name}{}", with(list(block.parameters.iter().map(declared)))));
            printer.indented(|printer| declarations(printer, &block.locals));
            printer.body(&block.body);
            printer.line("endblock");
        }
        printer.lines.splice(after_globals..after_globals, std::mem::take(&mut printer.helpers));
    }

    fn statement(&self, printer: &mut Printer, statement: &Statement) {
        let line = match &statement.kind {
            Kind::Assign(target, value) => {
                format!("{} = {}", printer.place(target), printer.expression(value))
            }
            Kind::If(arms, otherwise) => {
                printer.cite("2.1.if");
                for (position, (condition, body)) in arms.iter().enumerate() {
                    let word = if position == 0 { "if" } else { "elseif" };
                    let condition = printer.expression(condition);
                    printer.line(format!("{word} ({condition})"));
                    printer.body(body);
                }
                if !otherwise.is_empty() {
                    printer.line("else");
                    printer.body(otherwise);
                }
                "endif".to_owned()
            }
            Kind::Loop(Loop::While(condition), body) => {
                printer.cite("3.3.3.2");
                let condition = printer.expression(condition);
                printer.line(format!("while ({condition})"));
                printer.body(body);
                "endwhile".to_owned()
            }
            Kind::Loop(control, body) => return repetition(printer, control, body),
            Kind::Call(call) => format!("do P{}{}", call.procedure, with(printer.arguments(call))),
            Kind::Return(_) => {
                printer.cite("4.4.4");
                "goback".to_owned()
            }
            Kind::Get(type_, target, _) => {
                printer.cite("2.1.get");
                format!("get{} {}", keyword(*type_), printer.place(target))
            }
            Kind::Put(type_, source) => format!("put{} {}", keyword(*type_), printer.place(source)),
            Kind::Show(value) => return show(printer, value),
            _ => unreachable!("Do::Block has no such statement"),
        };
        printer.line(line);
    }

    fn place(&self, printer: &mut Printer, place: &Place) -> String {
        if !place.steps.is_empty() {
            printer.cite("4.1.4.index");
        }
        printer.path(place)
    }

    fn make_portable(&self, tree: &mut SourceTree) {
        portable::rewrite(tree);
    }
}

fn declarations(printer: &mut Printer, variables: &[VariableId]) {
    for group in printer.groups(variables, NAMES_PER_LINE) {
        let first = &printer.tree[group[0]];
        let declarators = list(group.iter().map(|&id| initialised(printer, id)));
        let qualifier = if first.constant { "const " } else { "" };
        printer.line(format!("{qualifier}{} {declarators}", keyword(first.element)));
    }
}

fn initialised(printer: &mut Printer, id: VariableId) -> String {
    let variable = &printer.tree[id];
    let (values, is_list) = match &variable.initial {
        Initial::Literals(literals) => {
            (list(literals.iter().map(|literal| printer.literal(literal))), variable.is_array())
        }
        Initial::Strings(strings) => {
            (list(strings.iter().map(|string| format!("\"{string}\""))), variable.sizes.len() > 1)
        }
    };
    match (printer.declarator(id), values.is_empty()) {
        (declarator, true) => declarator,
        (declarator, false) if is_list => format!("{declarator} = {{{values}}}"),
        (declarator, false) => format!("{declarator} = {values}"),
    }
}

fn prototype(printer: &mut Printer, parameter: &Variable) -> String {
    let (mark, clause) = match parameter.binding {
        _ if parameter.is_array() => ("", "4.4.3.arrays"),
        Binding::Reference => ("&", "4.4.3.reference"),
        _ => ("", "4.4.3.value"),
    };
    printer.cite(clause);
    format!("{mark}{}{}", keyword(parameter.element), "[]".repeat(parameter.sizes.len()))
}

/// A `do` takes one statement, so several go inside an `if` that always holds.
fn repetition(printer: &mut Printer, control: &Loop, body: &[Statement]) {
    let only = if let [only] = body { Some(&only.kind) } else { None };
    let is_one_statement = match only {
        None | Some(Kind::Loop(Loop::While(_) | Loop::Once, _)) => false,
        Some(Kind::Show(value)) => !printer.tree.separates && put(printer, value).is_some(),
        Some(_) => true,
    };
    let first = printer.lines.len();
    if body.is_empty() {
        printer.helpers.insert("int shown".to_owned());
        printer.line("shown = 0");
    } else if is_one_statement {
        printer.statement(&body[0]);
    } else {
        printer.line("if (1 == 1)");
        printer.body(body);
        printer.line("endif");
    }
    if !matches!(only, Some(Kind::Call(..))) {
        let indent = printer.indent().len();
        printer.lines[first].insert_str(indent, "do ");
    }
    let (clause, text) = match control {
        Loop::DoWhile(test) => ("3.3.3.2", format!(" while ({})", printer.expression(test))),
        Loop::Times(count) => {
            ("4.4.1.clauses", format!(" for {} times", printer.expression(count)))
        }
        Loop::Varying { counter, first, direction, last } => {
            let (first, last) = (printer.expression(first), printer.expression(last));
            let word = if *direction == Direction::Up { "to" } else { "downto" };
            ("3.3.3.3", format!(" varying {} from {first} {word} {last}", printer.place(counter)))
        }
        _ => return,
    };
    printer.cite(clause);
    printer.append(&text);
}

fn show(printer: &mut Printer, value: &Expression) {
    let put = put(printer, value).unwrap_or_else(|| {
        let is_real = value.type_(printer.tree) == Type::Real;
        let (type_, name) = if is_real { ("real", "amount") } else { ("int", "shown") };
        printer.helpers.insert(format!("{type_} {name}"));
        let value = printer.expression(value);
        printer.line(format!("{name} = {value}"));
        format!("put{type_} {name}")
    });
    printer.line(put);
    if printer.tree.separates {
        printer.helpers.insert("char space = ' '".to_owned());
        printer.line("putchar space");
    }
}

/// The one statement that writes this value as a number, if one does.
fn put(printer: &Printer, value: &Expression) -> Option<String> {
    let (variable, type_) = (value.as_variable()?, value.type_(printer.tree));
    matches!(type_, Type::Int | Type::Real)
        .then(|| format!("put{} {}", keyword(type_), printer.names[variable]))
}

fn keyword(type_: Type) -> &'static str {
    match type_ {
        Type::Real => "real",
        Type::Char => "char",
        Type::Bool => "bool",
        _ => "int",
    }
}

fn with(items: String) -> String {
    if items.is_empty() { items } else { format!(" with {items}") }
}
