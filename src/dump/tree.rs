//! The typed tree as nodes. The names given here are part of the JSON format.

use std::io::{self, Write};

use super::node::{Node, Start};
use super::{Dump, TreeFormat, type_name};
use crate::ast::{
    Argument, Arithmetic, Binding, Comparison, Constant, Count, Direction, Expression,
    ExpressionKind, Fill, InputUnit, Logic, OutputFormat, Place, Procedure, Program, Statement,
    StatementKind, Step, Type, VariableId,
};
use crate::runtime::format_real;
use crate::source::{Position, Span};
use crate::stack;

impl Dump<'_> {
    pub fn tree(
        &self,
        program: &Program,
        format: TreeFormat,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        stack::with_room(|| {
            let root = Builder { dump: self, program }.program();
            match format {
                TreeFormat::Text => root.write_text(0, sink),
                TreeFormat::Json => self.json("ast", &root, sink),
                TreeFormat::Dot => root.write_dot(sink),
            }
        })
    }
}

struct Builder<'run> {
    dump: &'run Dump<'run>,
    program: &'run Program,
}

impl Builder<'_> {
    fn program(&self) -> Node {
        let mut procedures: Vec<_> = self.program.procedures.iter().enumerate().collect();
        procedures.sort_by_key(|(_, procedure)| procedure.span);
        let procedures = procedures.into_iter().map(|(index, procedure)| Node {
            role: (index == self.program.main.index()).then_some("entry"),
            ..self.procedure(procedure)
        });
        let globals = self.program.globals.iter().map(|&id| self.declaration(id));
        Node::new("program").with(globals).with(procedures)
    }

    fn procedure(&self, procedure: &Procedure) -> Node {
        let parameters = procedure.parameters.iter().map(|&id| {
            let is_copy = self.program[id].binding == Binding::Value;
            let kind = if is_copy { "parameter" } else { "reference-parameter" };
            Node { kind, ..self.declaration(id) }
        });
        let node = Node::new("procedure").value(&procedure.name).with(parameters);
        let node = node.with(procedure.locals.iter().map(|&id| self.declaration(id)));
        self.typed(node.with([self.body(&procedure.body)]), &procedure.result, procedure.span)
    }

    fn declaration(&self, id: VariableId) -> Node {
        let variable = &self.program[id];
        let fills = variable.initial.iter().map(|Fill { values, times, .. }| {
            let values = values.iter().map(|value| literal(value, variable.type_.innermost()));
            let value = (*times > 1).then(|| format!("x{times}"));
            Node { value, ..Node::new("initial").with(values) }
        });
        let node = Node::new(if variable.constant { "constant" } else { "variable" });
        self.typed(node.value(self.name(id)).with(fills), &variable.type_, variable.span)
    }

    fn body(&self, statements: &[Statement]) -> Node {
        Node::new("body").with(statements.iter().map(|statement| self.statement(statement)))
    }

    fn statement(&self, statement: &Statement) -> Node {
        let test = |condition| self.expression(condition).role("condition");
        let node = match &statement.kind {
            StatementKind::Assign { target, value } => {
                Node::new("assign").with([self.place(target), self.expression(value)])
            }
            StatementKind::Evaluate(value) => Node::new("evaluate").with([self.expression(value)]),
            StatementKind::Reset(variables) => {
                Node::new("reset").with(variables.iter().map(|&id| self.variable(id)))
            }
            StatementKind::If { arms, otherwise } => {
                let arms = arms
                    .iter()
                    .flat_map(|arm| [test(&arm.condition), self.body(&arm.body).role("then")]);
                let otherwise = (!otherwise.is_empty()).then(|| self.body(otherwise).role("else"));
                Node::new("if").with(arms.chain(otherwise))
            }
            StatementKind::While { condition, body } => {
                Node::new("while").with([test(condition), self.body(body)])
            }
            StatementKind::Repeat { body, condition } => {
                Node::new("repeat").with([self.body(body), test(condition)])
            }
            StatementKind::Count(count) => self.count(count),
            StatementKind::Times { count, body } => {
                Node::new("times").with([self.expression(count), self.body(body)])
            }
            StatementKind::Return(value) => {
                Node::new("return").with(value.iter().map(|value| self.expression(value)))
            }
            StatementKind::Write { value, format } => {
                Node::new("write").value(output_format(*format)).with([self.expression(value)])
            }
        };
        self.typed(node, &Type::Void, statement.span)
    }

    fn count(&self, count: &Count) -> Node {
        let direction = if count.direction == Direction::Up { "up" } else { "down" };
        Node::new("count").value(direction).with([
            self.variable(count.counter).role("counter"),
            self.expression(&count.first).role("first"),
            self.expression(&count.last).role("last"),
            self.body(&count.body),
        ])
    }

    fn expression(&self, expression: &Expression) -> Node {
        let unary = |kind, operand| Node::new(kind).with([self.expression(operand)]);
        let binary = |operator: &str, left, right| {
            Node::new("binary")
                .value(operator)
                .with([self.expression(left), self.expression(right)])
        };
        let node = match &expression.kind {
            ExpressionKind::Constant(constant) => literal(constant, &expression.type_),
            ExpressionKind::Load(place) => self.place(place),
            ExpressionKind::Address(place) => Node::new("address").with([self.place(place)]),
            ExpressionKind::Convert(_, operand) => unary("convert", operand),
            ExpressionKind::Negate(operand) => unary("unary", operand).value("-"),
            ExpressionKind::Not(operand) => unary("unary", operand).value("!"),
            ExpressionKind::Arithmetic(operator, left, right) => {
                binary(arithmetic(*operator), left, right)
            }
            ExpressionKind::Compare(operator, left, right) => {
                binary(comparison(*operator), left, right)
            }
            ExpressionKind::Logic(operator, left, right) => binary(logic(*operator), left, right),
            ExpressionKind::Concatenate(left, right) => binary("++", left, right),
            ExpressionKind::Read(unit) => Node::new("read").value(input_unit(*unit)),
            ExpressionKind::Call(call) => {
                let arguments = call.arguments.iter().map(|argument| match argument {
                    Argument::Value(value) => self.expression(value),
                    Argument::Reference(place) => self.place(place).role("reference"),
                });
                Node::new("call").value(&self.program[call.procedure].name).with(arguments)
            }
        };
        self.typed(node, &expression.type_, expression.span)
    }

    /// The variable, with a child for each step into it.
    fn place(&self, place: &Place) -> Node {
        let mut type_ = &self.program[place.variable].type_;
        let steps = place.steps.iter().map(|step| {
            let (node, inner) = match (step, type_) {
                (Step::Index(index), Type::Array(array)) => {
                    (self.expression(index).role("index"), &array.element)
                }
                (Step::Field(position), Type::Record(record)) => {
                    let field = &record.fields[*position];
                    (Node::new("field").value(&field.name), &field.type_)
                }
                (_, Type::Pointer(target)) => (Node::new("follow"), &**target),
                _ => unreachable!("a step suits its type"),
            };
            type_ = inner;
            node
        });
        let node = Node::new("name").value(self.name(place.variable)).with(steps);
        self.typed(node, &place.type_, place.span)
    }

    fn variable(&self, id: VariableId) -> Node {
        let type_ = Some(type_name(&self.program[id].type_));
        Node { type_, ..Node::new("name").value(self.name(id)) }
    }

    /// A temporary has no name of its own.
    fn name(&self, id: VariableId) -> String {
        match self.program[id].name.as_str() {
            "" => format!("${}", id.index()),
            name => name.to_owned(),
        }
    }

    fn typed(&self, node: Node, type_: &Type, span: Span) -> Node {
        let Position { line, column } = self.dump.position(span.start);
        let type_ = (*type_ != Type::Void).then(|| type_name(type_));
        Node { type_, start: Some(Start { line, column }), ..node }
    }
}

fn literal(constant: &Constant, type_: &Type) -> Node {
    let value = match (constant, type_) {
        (Constant::Int(0), Type::Char) => r"'\0'".to_owned(),
        (Constant::Int(code), Type::Char) => format!("'{}'", (*code as u8).escape_ascii()),
        (Constant::Int(number), _) => number.to_string(),
        (Constant::Real(number), _) => format_real(*number, OutputFormat::Shortest),
        (Constant::Text(text), _) => format!("{text:?}"),
    };
    Node { type_: Some(type_name(type_)), ..Node::new("literal").value(value) }
}

fn arithmetic(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "+",
        Arithmetic::Subtract => "-",
        Arithmetic::Multiply => "*",
        Arithmetic::Divide | Arithmetic::CheckedDivide => "/",
        Arithmetic::Remainder => "%",
        Arithmetic::Power => "**",
    }
}

fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

fn logic(operator: Logic) -> &'static str {
    match operator {
        Logic::And => "&&",
        Logic::Or => "||",
        Logic::EagerAnd => "&",
        Logic::EagerOr => "|",
    }
}

fn input_unit(unit: InputUnit) -> &'static str {
    match unit {
        InputUnit::Number => "number",
        InputUnit::Byte => "byte",
        InputUnit::Item => "item",
        InputUnit::Line => "line",
        InputUnit::FilledLine { .. } => "filled-line",
    }
}

fn output_format(format: OutputFormat) -> &'static str {
    match format {
        OutputFormat::Decimal => "decimal",
        OutputFormat::Byte => "byte",
        OutputFormat::Truth => "truth",
        OutputFormat::CapitalisedTruth => "capitalised-truth",
        OutputFormat::SixDecimals => "six-decimals",
        OutputFormat::Shortest => "shortest",
        OutputFormat::Text => "text",
    }
}
