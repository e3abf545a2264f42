//! One instruction as text.

use rustc_hash::FxHashMap;

use crate::ast::{Direction, OutputFormat, Program};
use crate::vm::bytecode::{
    Address, Bytecode, Element, Group, Instruction, Label, Operator, Register, Test,
    TextInstruction, Width,
};

pub(super) struct Spelling<'all> {
    pub bytecode: &'all Bytecode,
    pub program: &'all Program,
    /// For every register that is spelt, but the constants.
    pub names: FxHashMap<Register, String>,
}

impl Spelling<'_> {
    pub fn instruction(&self, instruction: Instruction) -> String {
        let name = |register| self.register(register, false);
        let effect = self.effect(instruction);
        match instruction.output() {
            Some(to) if instruction.target().is_none() => format!("{} = {effect}", name(to)),
            _ => effect,
        }
    }

    /// What an instruction does, less the register that it writes.
    fn effect(&self, instruction: Instruction) -> String {
        let name = |register| self.register(register, false);
        let at = |address| self.address(address);
        match instruction {
            Instruction::Move { from, .. } => name(from),
            Instruction::Binary { operator, left, right, .. } => {
                self.infix(left, operator_symbol(operator), right)
            }
            Instruction::Accumulate { operator, addend, left, right, .. } => {
                let symbol = operator_symbol(operator);
                let is_real = symbol.ends_with('.');
                let product = self.infix(left, if is_real { "*." } else { "*" }, right);
                format!("{} {symbol} {product}", self.register(addend, is_real))
            }
            Instruction::Quotient { from, by, .. } => format!("{} / #{}", name(from), by.divisor),
            Instruction::Residue { from, by, .. } => format!("{} % #{}", name(from), by.divisor),
            Instruction::Compare { test, left, right, .. } => {
                self.infix(left, test_symbol(test), right)
            }
            Instruction::ToChar { from, .. } => format!("char {}", name(from)),
            Instruction::ToReal { from, .. } => format!("real {}", name(from)),
            Instruction::Load { address, .. } => at(address),
            Instruction::Store { address, from } => format!("{} = {}", at(address), name(from)),
            Instruction::View { address, length, .. } => {
                format!("view of {length} at {}", at(address))
            }
            Instruction::Get { width, element, .. } => self.sized(width, element),
            Instruction::Set { width, element, from } => {
                format!("{} = {}", self.sized(width, element), name(from))
            }
            Instruction::Row { element, shape, .. } => {
                format!("row {} of shape {}", self.element(element), name(shape))
            }
            Instruction::LazyRow { element, shape, .. } => {
                format!("lazy row {} of shape {}", self.element(element), name(shape))
            }
            Instruction::CheckIndex { element } => format!("check {}", self.element(element)),
            Instruction::CheckPointer { pointer } => format!("check pointer {}", name(pointer)),
            Instruction::Jump { target: Label(target) } => format!("goto {target}"),
            Instruction::Branch { test, left, right, target: Label(target) } => {
                format!("if {} goto {target}", self.infix(left, test_symbol(test), right))
            }
            Instruction::Step { direction, counter, last, target: Label(target) } => {
                let way = if direction == Direction::Up { "up" } else { "down" };
                format!("step {} {way} to {} goto {target}", name(counter), name(last))
            }
            Instruction::Save { count, offset, group } => {
                format!("save {} at [%frame+{offset}]", self.group(count, group))
            }
            Instruction::Restore { count, offset, group } => {
                format!("restore {} from [%frame+{offset}]", self.group(count, group))
            }
            Instruction::Pass { count, group, .. } => format!("pass {}", self.group(count, group)),
            Instruction::Call { target, .. } => {
                format!(
                    "call {}",
                    self.program[self.bytecode.routine_at(target.index()).procedure].name
                )
            }
            Instruction::Return => "return".to_owned(),
            Instruction::CheckLimits { .. } => "check limits".to_owned(),
            Instruction::MissingReturn => "fail: no result".to_owned(),
            Instruction::Halt => "halt".to_owned(),
            Instruction::Read { scalar, .. } => format!("read {scalar:?}").to_lowercase(),
            Instruction::Write { format, from } => {
                let is_real = matches!(format, OutputFormat::SixDecimals | OutputFormat::Shortest);
                format!("write {} as {format:?}", self.register(from, is_real))
            }
            Instruction::Clear { address, bytes } => {
                format!("clear {bytes} bytes at {}", at(address))
            }
            Instruction::Copy { destination, source, bytes } => {
                format!("copy {bytes} bytes from {} to {}", at(source), at(destination))
            }
            Instruction::Initialise { address, .. } => format!("initialise {}", at(address)),
            Instruction::Text(instruction) => self.text(instruction),
        }
    }

    fn text(&self, instruction: TextInstruction) -> String {
        let text = |register| match self.bytecode.constant(register) {
            Some(literal) => format!("{:?}", self.bytecode.literals[literal.low() as usize]),
            None => self.register(register, false),
        };
        match instruction {
            TextInstruction::Retain { from } => format!("retain string {}", text(from)),
            TextInstruction::Release { from } => format!("release string {}", text(from)),
            TextInstruction::Join { left, right, .. } => {
                format!("{} ++ {}", text(left), text(right))
            }
            TextInstruction::Equal { left, right, .. } => {
                format!("string {} == {}", text(left), text(right))
            }
            TextInstruction::Read { .. } => "read string".to_owned(),
            TextInstruction::Write { from } => format!("write string {}", text(from)),
        }
    }

    fn infix(&self, left: Register, symbol: &str, right: Register) -> String {
        let is_real = symbol.ends_with('.');
        format!("{} {symbol} {}", self.register(left, is_real), self.register(right, is_real))
    }

    fn group(&self, count: u8, group: Group) -> String {
        let names: Vec<_> =
            group.0[..count.into()].iter().map(|&each| self.register(each, false)).collect();
        names.join(", ")
    }

    fn sized(&self, width: Width, element: Element) -> String {
        format!("{}:{}", self.element(element), width as u32)
    }

    fn element(&self, Element { view, index, offset }: Element) -> String {
        let offset = if offset == 0 { String::new() } else { format!("{offset:+}") };
        format!("{}[{}{offset}]", self.register(view, false), self.register(index, false))
    }

    fn address(&self, Address { base, offset }: Address) -> String {
        match self.bytecode.constant(base) {
            Some(base) => format!("[{}]", u64::from(base.low()) + u64::from(offset)),
            None => format!("[{}+{offset}]", self.register(base, false)),
        }
    }

    /// Constants have no type, so one that is not known to be a real is judged by its bits.
    fn register(&self, register: Register, is_real: bool) -> String {
        match self.bytecode.constant(register) {
            None => self.names[&register].clone(),
            Some(value) if is_real || value.real().abs() > 1e-200 => format!("{:?}", value.real()),
            Some(value) if value.high() == 0 => value.int().to_string(),
            Some(value) => format!("({}, {})", value.low(), value.high()),
        }
    }
}

/// A dot marks an operation on reals.
fn operator_symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Remainder => "%",
        Operator::Power => "^",
        Operator::AddReal => "+.",
        Operator::SubtractReal => "-.",
        Operator::MultiplyReal => "*.",
        Operator::DivideReal => "/.",
        Operator::CheckedDivideReal => "/?.",
        Operator::PowerReal => "^.",
    }
}

fn test_symbol(test: Test) -> &'static str {
    match test {
        Test::Equal => "==",
        Test::NotEqual => "!=",
        Test::Less => "<",
        Test::LessOrEqual => "<=",
        Test::EqualReal => "==.",
        Test::NotEqualReal => "!=.",
        Test::LessReal => "<.",
        Test::NotLessReal => "!<.",
        Test::LessOrEqualReal => "<=.",
        Test::NotLessOrEqualReal => "!<=.",
    }
}
