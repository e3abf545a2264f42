//! Operators and tests, each as `bytecode::operator` defines it.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Opcode, Value};

use super::Translator;
use crate::vm::analysis::recurrence::is_loop_carried;
use crate::vm::bytecode::{Operator, Reciprocal, Register, Test};
use crate::vm::execute::native::host;

/// In a loop with more items than this, a division is not the bottleneck.
const MAX_SHORT_LOOP: usize = 24;

impl Translator<'_> {
    pub(super) fn binary(&mut self, operator: Operator, left: Register, right: Register) -> Value {
        let operands = [left, right].map(|register| self.scalar(register));
        if !operator.can_fail() {
            return self.arithmetic(operator, operands);
        }
        let is_positive = !operator.is_real() && self.range_of(right).min > 0;
        if !is_positive {
            self.check_right_operand(operator, right);
        }
        if matches!(operator, Operator::Divide | Operator::Remainder) && self.divisions_overlap() {
            return self.divide_as_reals(operator, operands);
        }
        let is_natural = self.range_of(left).min >= 0;
        let divide = match operator {
            Operator::Divide if is_positive => Opcode::Sdiv,
            Operator::Remainder if is_positive && is_natural => Opcode::Urem,
            _ => return self.arithmetic(operator, operands),
        };
        let [left, right] = operands.map(|operand| self.convert(operand, I32));
        let (instruction, graph) = self.builder.ins().Binary(divide, I32, left, right);
        graph.first_result(instruction)
    }

    /// The operands have been checked.
    pub(super) fn arithmetic(&mut self, operator: Operator, operands: [Value; 2]) -> Value {
        let type_ = if operator.is_real() { F64 } else { I32 };
        let [left, right] = operands.map(|operand| self.convert(operand, type_));
        let instructions = self.builder.ins();
        match operator {
            Operator::Add => instructions.iadd(left, right),
            Operator::Subtract => instructions.isub(left, right),
            Operator::Multiply => self.multiply(left, right),
            Operator::Divide => self.divide(left, right),
            Operator::Remainder => instructions.srem(left, right),
            Operator::Power => self.power(host::power as *const (), [left, right]),
            Operator::AddReal => instructions.fadd(left, right),
            Operator::SubtractReal => instructions.fsub(left, right),
            Operator::MultiplyReal => instructions.fmul(left, right),
            Operator::DivideReal | Operator::CheckedDivideReal => instructions.fdiv(left, right),
            Operator::PowerReal => self.power(host::power_real as *const (), [left, right]),
        }
    }

    fn check_right_operand(&mut self, operator: Operator, right: Register) {
        let value = self.get_as(right, if operator.is_real() { F64 } else { I32 });
        let is_allowed = match operator {
            Operator::Power => {
                self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, value, 0)
            }
            Operator::CheckedDivideReal => {
                let zero = self.builder.ins().f64const(0.0);
                self.builder.ins().fcmp(FloatCC::NotEqual, value, zero)
            }
            _ => value,
        };
        self.guard(&[is_allowed], |this| {
            this.explain_indexes();
            if operator == Operator::Power {
                this.put_in_cell(right);
            }
        });
    }

    /// The host traps on the lowest int over -1, which must wrap.
    fn divide(&mut self, dividend: Value, divisor: Value) -> Value {
        let (negation, division) = (self.cold_block(), self.builder.create_block());
        let done = self.builder.create_block();
        let quotient = self.builder.append_block_param(done, I32);
        let is_minus_one = self.builder.ins().icmp_imm_s(IntCC::Equal, divisor, -1);
        self.builder.ins().brif(is_minus_one, negation, &[], division, &[]);
        self.enter_block(negation);
        let negated = self.builder.ins().ineg(dividend);
        self.builder.ins().jump(done, &[negated.into()]);
        self.enter_block(division);
        let divided = self.builder.ins().sdiv(dividend, divisor);
        self.builder.ins().jump(done, &[divided.into()]);
        self.enter_block(done);
        quotient
    }

    /// Whether this division is in a short loop, and the host can start the next iteration's
    /// before it has ended.
    fn divisions_overlap(&self) -> bool {
        self.enclosing_loop().is_some_and(|body| {
            let index = self.current - body.start;
            body.len() <= MAX_SHORT_LOOP && !is_loop_carried(&self.function.items[body], index)
        })
    }

    /// It takes longer than a division of ints, but more can be under way at once. A real has
    /// bits enough for the quotient never to round up to a whole number.
    fn divide_as_reals(&mut self, operator: Operator, operands: [Value; 2]) -> Value {
        let [dividend, divisor] = operands.map(|operand| self.convert(operand, I32));
        let [left, right] =
            [dividend, divisor].map(|int| self.builder.ins().fcvt_from_sint(F64, int));
        let real = self.builder.ins().fdiv(left, right);
        // Wide, so that the lowest int over -1 wraps.
        let wide = self.builder.ins().fcvt_to_sint(I64, real);
        let quotient = self.convert(wide, I32);
        if operator == Operator::Divide {
            return quotient;
        }
        let multiple = self.builder.ins().imul(quotient, divisor);
        self.builder.ins().isub(dividend, multiple)
    }

    fn power(&mut self, function: *const (), operands: [Value; 2]) -> Value {
        let operands = operands.map(|operand| self.convert(operand, I64));
        self.call_host(function, &operands)
    }

    pub(super) fn quotient(&mut self, dividend: Register, by: Reciprocal) -> Value {
        let (may_be_negative, dividend) = (self.range_of(dividend).min < 0, self.int(dividend));
        if by.divisor.count_ones() == 1 {
            // A shift rounds down, so a negative dividend first gets the divisor less one.
            let bits = i64::from(by.divisor.ilog2());
            let mut rounded = dividend;
            if may_be_negative {
                let sign =
                    if bits == 1 { dividend } else { self.builder.ins().sshr_imm_u(dividend, 31) };
                let bias = self.builder.ins().ushr_imm_u(sign, 32 - bits);
                rounded = self.builder.ins().iadd(dividend, bias);
            }
            return self.builder.ins().sshr_imm_u(rounded, bits);
        }
        let wide = self.builder.ins().sextend(I64, dividend);
        let product = self.builder.ins().imul_imm_s(wide, i64::from(by.multiplier));
        let floor = self.builder.ins().sshr_imm_u(product, i64::from(by.shift));
        let floor = self.convert(floor, I32);
        if !may_be_negative {
            return floor;
        }
        let sign = self.builder.ins().sshr_imm_u(dividend, 31);
        self.builder.ins().isub(floor, sign)
    }

    pub(super) fn residue(&mut self, from: Register, by: Reciprocal) -> Value {
        let (dividend, divisor) = (self.int(from), i64::from(by.divisor));
        if divisor.count_ones() == 1 && self.range_of(from).min >= 0 {
            return self.builder.ins().band_imm_u(dividend, divisor - 1);
        }
        let (quotient, divisor) =
            (self.quotient(from, by), self.builder.ins().iconst(I32, divisor));
        let multiple = self.multiply(quotient, divisor);
        self.builder.ins().isub(dividend, multiple)
    }

    pub(super) fn char_of(&mut self, from: Register) -> Value {
        let int = self.int(from);
        let byte = self.builder.ins().ireduce(I8, int);
        self.builder.ins().sextend(I32, byte)
    }

    pub(super) fn real_of(&mut self, from: Register) -> Value {
        let int = self.int(from);
        self.builder.ins().fcvt_from_sint(F64, int)
    }

    pub(super) fn truth_value(&mut self, test: Test, left: Register, right: Register) -> Value {
        let (condition, is_negated) = self.condition(test, left, right);
        let value = self.builder.ins().uextend(I32, condition);
        if is_negated { self.builder.ins().bxor_imm_u(value, 1) } else { value }
    }

    /// Also says whether the condition is the opposite of `test`. Cranelift has no
    /// "not less" for reals on AArch64.
    pub(super) fn condition(
        &mut self,
        test: Test,
        left: Register,
        right: Register,
    ) -> (Value, bool) {
        let type_ = if test.is_real() { F64 } else { I32 };
        let [left, right] = [left, right].map(|register| self.get_as(register, type_));
        let instructions = self.builder.ins();
        let condition = match test {
            Test::Equal => instructions.icmp(IntCC::Equal, left, right),
            Test::NotEqual => instructions.icmp(IntCC::NotEqual, left, right),
            Test::Less => instructions.icmp(IntCC::SignedLessThan, left, right),
            Test::LessOrEqual => instructions.icmp(IntCC::SignedLessThanOrEqual, left, right),
            Test::EqualReal => instructions.fcmp(FloatCC::Equal, left, right),
            Test::NotEqualReal => instructions.fcmp(FloatCC::NotEqual, left, right),
            Test::LessReal | Test::NotLessReal => instructions.fcmp(FloatCC::LessThan, left, right),
            Test::LessOrEqualReal | Test::NotLessOrEqualReal => {
                instructions.fcmp(FloatCC::LessThanOrEqual, left, right)
            }
        };
        (condition, matches!(test, Test::NotLessReal | Test::NotLessOrEqualReal))
    }
}
