//! Compiles Linguagem 2021.1 to just the listing that its semantic actions prescribe.
//!
//! Numbers in comments are those actions.

use std::fmt::Display;

use super::Category;
use crate::ast::*;
use crate::runtime::format_real;
use crate::source::Span;

pub(in crate::machine) fn emit(program: &Program) -> String {
    emit_with_origins(program).0
}

/// The listing, and for each instruction the innermost statement that it belongs to.
pub(in crate::machine) fn emit_with_origins(program: &Program) -> (String, Vec<Option<Span>>) {
    // #11, #13: cells are given out in declared order, from 1.
    let (mut addresses, mut next) = (vec![0; program.variables.len()], 1);
    for &id in &program.globals {
        addresses[id.index()] = next;
        next += program[id].cells();
    }
    let (main, listing, origins) = (&program[program.main], Vec::new(), Vec::new());
    let mut emitter = Emitter { program, addresses, listing, origin: main.end, origins };
    emitter.block(&main.body);
    emitter.emit("STP", 0); // #1
    let lines = emitter.listing.iter().zip(1..);
    let lines = lines.map(|((name, operand), number)| format!("({number}, {name}, {operand})\n"));
    (lines.collect(), emitter.origins)
}

struct Emitter<'program> {
    program: &'program Program,
    addresses: Vec<u64>,
    listing: Vec<(&'static str, String)>,
    /// Of the statement being compiled.
    origin: Span,
    origins: Vec<Option<Span>>,
}

impl Emitter<'_> {
    fn block(&mut self, block: &[Statement]) {
        let outer = self.origin;
        for statement in block {
            self.origin = statement.span;
            self.statement(statement);
        }
        self.origin = outer;
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Reset(variables) => self.declaration(variables),
            // #13, #16
            StatementKind::Assign { target, value } => {
                self.value(value);
                self.with_address("STR", target);
            }
            // `WRT` ends the line itself.
            StatementKind::Write { format: OutputFormat::Byte, .. } => {}
            // #18
            StatementKind::Write { value, .. } => {
                self.value(value);
                self.emit("WRT", 0);
            }
            StatementKind::If { arms, otherwise } => {
                arms.iter().for_each(|arm| self.selection(arm, otherwise))
            }
            // #28, #29
            StatementKind::Repeat { body, condition } => {
                let start = self.pointer();
                self.block(body);
                self.value(condition);
                self.emit("JMT", start);
            }
            // #30 to #32
            StatementKind::While { condition, body } => {
                let start = self.pointer();
                self.value(condition);
                let exit = self.open_jump("JMF");
                self.block(body);
                self.emit("JMP", start);
                self.close_jump(exit);
            }
            _ => unreachable!("Linguagem 2021.1 has five kinds of statement"),
        }
    }

    /// #4, #5
    fn declaration(&mut self, variables: &[VariableId]) {
        let Some(first) = variables.first().map(|&id| &self.program[id]) else { return };
        let cells: u64 = variables.iter().map(|&id| self.program[id].cells()).sum();
        let name = match first.type_.innermost() {
            Type::Real => "ALR",
            Type::Text => "ALS",
            Type::Bool => "ALB",
            _ => "ALI",
        };
        self.emit(name, cells);
        if let Some((_, value)) = first.initial_cells().next() {
            self.constant(value);
            self.emit("STC", cells);
        }
    }

    /// #24 to #27. The clauses come in the order that they were written in.
    fn selection(&mut self, Arm { condition, body }: &Arm, otherwise: &[Statement]) {
        let start = |block: &[Statement]| block.first().map_or(u32::MAX, |first| first.span.start);
        let (jump, first, second) = match start(body) <= start(otherwise) {
            true => ("JMF", &body[..], otherwise),
            false => ("JMT", otherwise, &body[..]),
        };
        self.value(condition);
        let mut open = self.open_jump(jump);
        self.block(first);
        if !second.is_empty() {
            let over_second = self.open_jump("JMP");
            self.close_jump(std::mem::replace(&mut open, over_second));
            self.block(second);
        }
        self.close_jump(open);
    }

    fn value(&mut self, expression: &Expression) {
        match &expression.kind {
            // #48, #49
            ExpressionKind::Constant(Constant::Int(truth)) if expression.type_ == Type::Bool => {
                self.emit("LDB", if *truth == 0 { "FALSE" } else { "TRUE" })
            }
            ExpressionKind::Constant(constant) => self.constant(constant),
            // #20
            ExpressionKind::Load(place) => self.with_address("LDV", place),
            ExpressionKind::Convert(_, operand) => self.value(operand),
            // #50
            ExpressionKind::Not(operand) => {
                self.value(operand);
                self.emit("NOT", 0);
            }
            ExpressionKind::Arithmetic(operator, left, right) => {
                self.binary(arithmetic(*operator), left, right)
            }
            ExpressionKind::Compare(operator, left, right) => {
                self.binary(comparison(*operator), left, right)
            }
            // #41, #46
            ExpressionKind::Logic(Logic::EagerOr, left, right) => self.binary("OR", left, right),
            ExpressionKind::Logic(Logic::EagerAnd, left, right) => self.binary("AND", left, right),
            // #13
            ExpressionKind::Read(_) => {
                let category = match expression.type_ {
                    Type::Real => Category::Real,
                    Type::Text => Category::Text,
                    _ => Category::Natural,
                };
                self.emit("REA", category as u8);
            }
            _ => unreachable!("Linguagem 2021.1 has no such expression"),
        }
    }

    fn binary(&mut self, name: &'static str, left: &Expression, right: &Expression) {
        self.value(left);
        self.value(right);
        self.emit(name, 0);
    }

    /// #21 to #23
    fn constant(&mut self, constant: &Constant) {
        match constant {
            Constant::Int(value) => self.emit("LDI", value),
            Constant::Real(value) if value.is_infinite() => self.emit("LDR", "1.0e999"),
            Constant::Real(value) => self.emit("LDR", format_real(*value, OutputFormat::Shortest)),
            Constant::Text(text) => self.emit("LDS", format!("\"{}\"", text.replace('"', "\\\""))),
        }
    }

    /// Emits nothing for the local that holds the value of a `set` with several targets:
    /// that is the top of the stack.
    fn with_address(&mut self, name: &'static str, place: &Place) {
        let offset = match place.steps.first() {
            Some(Step::Index(Expression {
                kind: ExpressionKind::Constant(Constant::Int(index)),
                ..
            })) => *index,
            _ => 0,
        };
        if self.program[place.variable].owner.is_none() {
            self.emit(name, self.addresses[place.variable.index()] + offset as u64);
        }
    }

    /// The number of the next instruction: the specification's `ponteiro`.
    fn pointer(&self) -> usize {
        self.listing.len() + 1
    }

    fn open_jump(&mut self, name: &'static str) -> usize {
        self.emit(name, '?');
        self.listing.len() - 1
    }

    fn close_jump(&mut self, jump: usize) {
        self.listing[jump].1 = self.pointer().to_string();
    }

    fn emit(&mut self, name: &'static str, operand: impl Display) {
        self.listing.push((name, operand.to_string()));
        self.origins.push(Some(self.origin));
    }
}

/// #39, #40, #42 to #45, #47
fn arithmetic(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "ADD",
        Arithmetic::Subtract => "SUB",
        Arithmetic::Multiply => "MUL",
        Arithmetic::CheckedDivide => "DIV",
        Arithmetic::Divide => "DVI",
        Arithmetic::Remainder => "MOD",
        Arithmetic::Power => "POW",
    }
}

/// #33 to #38
fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "EQL",
        Comparison::NotEqual => "DIF",
        Comparison::Less => "SMR",
        Comparison::Greater => "BGR",
        Comparison::LessOrEqual => "SME",
        Comparison::GreaterOrEqual => "BGE",
    }
}
