//! Expressions, with the parentheses that a language's table of operators calls for.

use super::{Printer, list};
use crate::ast::OutputFormat;
use crate::difftest::tree::*;
use crate::runtime::format_real;

impl Printer<'_> {
    /// One that is stored, passed or returned as a `wanted`.
    pub fn value(&mut self, value: &Expression, wanted: Type) -> String {
        self.raise_if(value.type_(self.tree) != wanted, Question::Conversion);
        self.raise_if(value.is_whole(self.tree), Question::WholeValue);
        self.expression(value)
    }

    /// The value of an assignment.
    pub fn value_for(&mut self, target: &Place, value: &Expression) -> String {
        self.value(value, target.shape(self.tree).0)
    }

    pub fn arguments(&mut self, call: &Call) -> String {
        let tree = self.tree;
        let pairs = tree.procedures[call.procedure].parameters.iter().zip(&call.arguments);
        list(pairs.map(|(&parameter, argument)| match (tree[parameter].binding, argument) {
            (Binding::Reference, Expression::Load(place)) => self.path(place),
            (Binding::Pointer, Expression::Load(place)) => self.address(place),
            _ => self.value(argument, tree[parameter].element),
        }))
    }

    /// What a pointer is given: a variable's address, or another pointer.
    pub fn address(&mut self, source: &Place) -> String {
        let is_pointer = self.tree[source.variable].binding == Binding::Pointer;
        format!("{}{}", if is_pointer { "" } else { "&" }, self.path(source))
    }

    pub fn place(&mut self, place: &Place) -> String {
        self.syntax.place(self, place)
    }

    /// A name with its indexes and fields, as C writes them.
    pub fn path(&mut self, place: &Place) -> String {
        let name = self.names[place.variable].clone();
        place.steps.iter().fold(name, |path, step| match step {
            Step::Index(index) => format!("{path}[{}]", self.value(index, Type::Int)),
            Step::Field(field) => format!("{path}.{}", self.names[*field]),
        })
    }

    pub fn expression(&mut self, expression: &Expression) -> String {
        match expression {
            Expression::Literal(value) => match self.as_expression(value) {
                Some(equal) => self.expression(&equal),
                None => self.literal(value),
            },
            Expression::Load(place) => self.place(place),
            Expression::Call(call) => self.syntax.call(self, call),
            Expression::Unary(operator, operand) => self.unary(*operator, operand),
            Expression::Binary(operator, operands) => self.binary(*operator, operands),
        }
    }

    pub fn literal(&mut self, value: &Value) -> String {
        match value {
            Value::Int(value) => {
                self.raise_if(value.unsigned_abs() > 999, Question::LongNumber);
                value.to_string()
            }
            Value::Real(value) => {
                let text = format_real(*value, OutputFormat::Shortest);
                let decimals = text.rsplit('.').next().unwrap_or_default().len();
                self.raise_if(decimals > 2 || value.abs() >= 1e5, Question::LongNumber);
                text
            }
            Value::Char(byte) => {
                self.raise_if(!byte.is_ascii_alphanumeric(), Question::OddChar);
                match byte {
                    b'\n' => "'\\n'".to_owned(),
                    0 => "'\\0'".to_owned(),
                    _ => format!("'{}'", char::from(*byte)),
                }
            }
            Value::Bool(truth) => {
                self.tree.profile.truths.unwrap_or(["0", "1"])[usize::from(*truth)].to_owned()
            }
            Value::Text(text) => {
                self.raise_if(!text.is_ascii(), Question::OddString);
                format!("\"{text}\"")
            }
        }
    }

    /// An expression for a value that has no literal in this language.
    pub fn as_expression(&self, value: &Value) -> Option<Expression> {
        use Operator::{Divide, Equal, Subtract};
        let (int, real, profile) = (Expression::int, Expression::real, self.tree.profile);
        let has_sign = profile.has(Feature::Minus);
        Some(match *value {
            Value::Int(i32::MIN) => Subtract.of(int(-i32::MAX), int(1)),
            Value::Int(value @ ..0) if !has_sign => Subtract.of(int(0), int(-value)),
            Value::Real(value) if value.is_nan() => Divide.of(real(0.0), real(0.0)),
            Value::Real(value) if value.is_infinite() => Divide.of(real(value.signum()), real(0.0)),
            Value::Real(value) if value < 0.0 && !has_sign => Subtract.of(real(0.0), real(-value)),
            Value::Bool(truth) if profile.truths.is_none() => Equal.of(int(truth.into()), int(1)),
            _ => return None,
        })
    }

    fn unary(&mut self, operator: Unary, operand: &Expression) -> String {
        let sign = match operator {
            Unary::Plus => '+',
            Unary::Minus => '-',
            Unary::Not => '!',
        };
        self.raise_if(operator == Unary::Minus, Question::Minus);
        self.raise_if(operand.type_(self.tree) == Type::Char, Question::MixedOperands);
        let text = self.expression(operand);
        let is_simple = self.outermost(operand).is_none() && !text.starts_with(['+', '-', '!']);
        self.raise_if(!is_simple, Question::NestedOperators);
        // A language with no prefix `-` has `!` only as part of `!(…)`.
        match is_simple && self.tree.profile.has(Feature::Minus) {
            true => format!("{sign}{text}"),
            false => format!("{sign}({text})"),
        }
    }

    fn binary(&mut self, operator: Operator, operands: &[Expression; 2]) -> String {
        let Some((_, spelling, clause)) = self.tree.profile.operator(operator) else {
            return "?".to_owned();
        };
        let [left, right] = operands.each_ref().map(|operand| operand.type_(self.tree));
        let is_comparison = Operator::COMPARISONS.contains(&operator);
        self.raise_if(true, Question::Uses(operator));
        self.raise_if(is_comparison, Question::Comparison(left));
        self.raise_if(left != right || left == Type::Char, Question::MixedOperands);
        if !clause.is_empty() {
            self.cite(clause);
        }
        let left = self.operand(operator, &operands[0], Grouping::Left);
        format!("{left} {spelling} {}", self.operand(operator, &operands[1], Grouping::Right))
    }

    fn operand(&mut self, outer: Operator, operand: &Expression, side: Grouping) -> String {
        let (text, profile) = (self.expression(operand), self.tree.profile);
        let level = |operator| profile.operator(operator).map_or(0, |(level, ..)| level);
        // Whether it can go bare by the table, and whether it can by any reading.
        let (by_table, by_custom) = match self.outermost(operand) {
            Some(inner) => {
                let is_chain = level(inner) == level(outer);
                let groups = is_chain && profile.operators[level(outer)].0 == side;
                let is_school_arithmetic = Operator::ARITHMETIC.contains(&inner)
                    && !Operator::LOGIC.contains(&outer)
                    && !(is_chain && side == Grouping::Right);
                (level(inner) > level(outer) || groups, is_school_arithmetic)
            }
            None if text.starts_with(['+', '-']) => (true, false),
            None if text.starts_with('!') => (true, true),
            None => return text,
        };
        self.raise_if(true, Question::NestedOperators);
        let is_bare = by_table && (by_custom || self.tree.is_terse);
        self.raise_if(is_bare && !by_custom, Question::Grouping);
        if is_bare { text } else { format!("({text})") }
    }

    /// The binary operator that an expression is printed with last, if it has one.
    fn outermost(&self, expression: &Expression) -> Option<Operator> {
        match expression {
            Expression::Binary(operator, _) => Some(*operator),
            Expression::Literal(value) => self.outermost(&self.as_expression(value)?),
            _ => None,
        }
    }
}
