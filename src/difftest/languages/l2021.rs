//! Linguagem 2021.1. Clauses that start with `#` are its semantic actions.

use crate::ast::OutputFormat;
use crate::difftest::print::{Printer, Syntax, list};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

const NAMES_PER_LINE: usize = 6;

pub(super) static PROFILE: Profile = Profile {
    id: "l2021",
    features: &[
        Reals,
        Bools,
        Strings,
        Arrays,
        Constants,
        Input,
        RepeatLoops,
        SeveralTargets,
        NestedOperators,
    ],
    decided_features: &[Widening, MixedOperands, Extremes, Errors],
    operators: &[
        Level(
            Grouping::Never,
            &[
                (Equal, "==", "#33"),
                (NotEqual, "!=", "#34"),
                (Less, "<", "#35"),
                (Greater, ">", "#36"),
                (LessOrEqual, "<=", "#37"),
                (GreaterOrEqual, ">=", "#38"),
            ],
        ),
        Level(Grouping::Right, &[(Add, "+", "#39"), (Subtract, "-", "#40"), (Or, "|", "#41")]),
        Level(
            Grouping::Right,
            &[
                (Multiply, "*", "#42"),
                (Ratio, "/", "#43"),
                (Divide, "%", "#44"),
                (Remainder, "%%", "#45"),
                (And, "&", "#46"),
            ],
        ),
        Level(Grouping::Right, &[(Power, "**", "#47")]),
    ],
    short_circuits: false,
    truths: Some(["false", "true"]),
    real_format: OutputFormat::Shortest,
    ends_lines: true,
    decision: |question| {
        Some(match question {
            Question::WideInt | Question::Truncation => "integers",
            Question::NegativeInt => "negative-naturals",
            Question::DivisionByZero | Question::Uses(Divide | Remainder) => "division",
            Question::Uses(Power) => "power",
            Question::InexactReal | Question::RealOutput => "reals",
            Question::UnassignedVariable => "initial-values",
            Question::Input => "input",
            Question::Grouping => "right-grouping",
            Question::MixedOperands | Question::Conversion => "types",
            Question::Comparison(Type::Bool | Type::Text) => "types",
            Question::LongNumber => "handout-limits",
            Question::OddString => "literals",
            _ => return None,
        })
    },
    general_clause: "programa",
};

pub(super) struct L2021;

impl Syntax for L2021 {
    fn program(&self, printer: &mut Printer) {
        printer.indented(|printer| {
            printer.line("execute {");
            printer.body(&printer.tree.procedures[MAIN].body);
            printer.line("}");
        });
        // Only now is it known which helpers to declare.
        let statements = std::mem::take(&mut printer.lines);
        printer.line("program {");
        printer.indented(declarations);
        printer.lines.extend(statements);
        printer.line("}");
    }

    /// No list of statements may be empty.
    fn body(&self, printer: &mut Printer, body: &[Statement]) {
        body.iter().for_each(|statement| printer.statement(statement));
        if body.is_empty() {
            let unused = helper(printer, Type::Int);
            printer.line(format!("set 0 to {unused}."));
        }
    }

    fn statement(&self, printer: &mut Printer, statement: &Statement) {
        match &statement.kind {
            Kind::Assign(target, value) => set(printer, std::slice::from_ref(target), value),
            Kind::AssignAll(targets, value) => set(printer, targets, value),
            Kind::If(arms, otherwise) => verify(printer, statement.id, &arms[0], otherwise),
            Kind::Loop(Loop::While(condition), body) => {
                printer.cite("#31");
                let condition = printer.expression(condition);
                printer.line(format!("while {condition} is true do {{"));
                printer.body(body);
                printer.line("}.");
            }
            Kind::Loop(Loop::Repeat(condition), body) => {
                printer.cite("#29");
                printer.line("loop {");
                printer.body(body);
                let condition = printer.expression(condition);
                printer.line(format!("}} while {condition} is true."));
            }
            Kind::Get(_, target, _) => {
                printer.cite("#17");
                let target = printer.place(target);
                printer.line(format!("get {{ {target} }}."));
            }
            Kind::Show(value) => put(printer, value),
            _ => unreachable!("Linguagem 2021.1 has no such statement"),
        }
    }

    /// An index is a literal, counted from 1.
    fn place(&self, printer: &mut Printer, place: &Place) -> String {
        let name = printer.names[place.variable].clone();
        let [Step::Index(index)] = &place.steps[..] else { return name };
        printer.cite("#14");
        match index {
            Expression::Literal(Value::Int(index)) => format!("{name}[{}]", i64::from(*index) + 1),
            _ => "?".to_owned(),
        }
    }

    /// The course lets no name end in a digit, so these count in letters.
    fn name(&self, letter: char, number: usize) -> String {
        let last = char::from(b'a' + ((number - 1) % 26) as u8);
        format!("{letter}_{}{last}", "z".repeat((number - 1) / 26))
    }
}

fn declarations(printer: &mut Printer) {
    let tree = printer.tree;
    let (constants, variables): (Vec<_>, Vec<_>) =
        printer.own_variables(MAIN).into_iter().partition(|&id| tree[id].constant);
    let constants = Vec::from_iter(constants.into_iter().map(|id| {
        printer.cite("#5");
        let value = printer.literal(&tree[id].first_value());
        format!("{} is {} {value}.", keyword(tree[id].element), printer.names[id])
    }));
    let groups = printer.groups(&variables, NAMES_PER_LINE).into_iter();
    let declared = groups.map(|group| {
        format!("{} is {}.", keyword(tree[group[0]].element), printer.declarators(&group))
    });
    let variables = Vec::from_iter(declared.chain(printer.helpers.clone()));
    if constants.is_empty() && variables.is_empty() {
        return;
    }
    printer.line("define {");
    printer.indented(|printer| {
        for (heading, lines) in [("not variable", constants), ("variable", variables)] {
            for (position, line) in lines.iter().enumerate() {
                let lead = if position == 0 { heading } else { "" };
                printer.line(format!("{lead:width$} {line}", width = heading.len()));
            }
        }
    });
    printer.line("}");
}

fn set(printer: &mut Printer, targets: &[Place], value: &Expression) {
    printer.cite("#16");
    let is_mixed =
        targets.iter().any(|each| each.shape(printer.tree) != targets[0].shape(printer.tree));
    printer.rest_on_if(is_mixed, "types");
    let value = printer.value_for(&targets[0], value);
    let targets = list(targets.iter().map(|target| printer.place(target)));
    printer.line(format!("set {value} to {targets}."));
}

/// The id picks the order of the two branches, so that both are tried.
fn verify(
    printer: &mut Printer,
    id: StatementId,
    (condition, body): &(Expression, Body),
    otherwise: &[Statement],
) {
    let mut branches = [("true", "#25", &body[..]), ("false", "#26", otherwise)];
    if !otherwise.is_empty() && (body.is_empty() || id.is_multiple_of(2)) {
        branches.reverse();
    }
    let [(truth, clause, first), (other, _, second)] = branches;
    printer.cite(clause);
    let condition = printer.expression(condition);
    printer.line(format!("verify {condition} is {truth} {{"));
    printer.body(first);
    if !second.is_empty() {
        printer.cite("#27");
        printer.line(format!("}} is {other} {{"));
        printer.body(second);
    }
    printer.line("}.");
}

/// `put` takes only a variable, or a literal that is no truth.
fn put(printer: &mut Printer, value: &Expression) {
    printer.cite("#18");
    let is_item = match value {
        Expression::Literal(Value::Bool(_)) => false,
        Expression::Literal(literal) => printer.as_expression(literal).is_none(),
        other => matches!(other, Expression::Load(_)),
    };
    let mut item = printer.expression(value);
    if !is_item {
        let shown = helper(printer, value.type_(printer.tree));
        printer.line(format!("set {item} to {shown}."));
        item = shown;
    }
    printer.line(format!("put {{ {item} }}."));
}

/// Declares a variable of this type, and gives its name.
fn helper(printer: &mut Printer, type_: Type) -> String {
    let name = format!("a_{}", keyword(type_));
    printer.helpers.insert(format!("{} is {name}.", keyword(type_)));
    name
}

fn keyword(type_: Type) -> &'static str {
    match type_ {
        Type::Real => "real",
        Type::Bool => "boolean",
        Type::Text => "char",
        _ => "natural",
    }
}
