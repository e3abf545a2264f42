//! Comparisons that are right for all values, on a machine that has none.
//!
//! The course subtracts and looks at the sign. That fails when the subtraction of two
//! ints overflows, and when that of two equal infinities gives nan.

use super::expression::integer_constant;
use super::place::Access;
use super::{Emitter, Label};
use crate::ast::{Comparison, Constant, Conversion, Expression, ExpressionKind, Type};

/// A value that can be pushed again and again. Only a call could change it, and
/// Do::Block has no calls inside expressions.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Integer(i32),
    /// Finite.
    Real(f64),
    Cell(Access),
}

impl Emitter<'_> {
    /// Jumps if the comparison's truth is `wanted`.
    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: &Expression,
        right: &Expression,
        wanted: bool,
        target: Label,
    ) {
        use Comparison::*;
        let is_real = left.type_ == Type::Real;
        if !is_real && matches!(comparison, Equal | NotEqual) {
            // Even a difference that wraps is zero only for equal ints.
            self.value(left);
            if integer_constant(right) != Some(0) {
                self.value(right);
                emit!(self, "SUB");
            }
            return self.branch("GOFALSE", wanted == (comparison == Equal), target);
        }
        let are_small = is_small(left) && is_small(right);
        let (left, right) = self.operands(left, right);
        let (high, low) =
            if matches!(comparison, Less | LessOrEqual) { (right, left) } else { (left, right) };
        match comparison {
            Less | Greater if is_real => {
                self.apply(high, "SUBF", low);
                self.branch("GOTRUE", wanted, target);
            }
            Less | Greater => self.jump_if_above(high, low, are_small, wanted, target),
            LessOrEqual | GreaterOrEqual if !is_real => {
                self.jump_if_above(low, high, are_small, !wanted, target)
            }
            _ => self.decide(wanted != (comparison == NotEqual), target, |this, holds, fails| {
                let if_above = if matches!(comparison, Equal | NotEqual) { fails } else { holds };
                this.test_reals(high, low, if_above, holds, fails);
            }),
        }
    }

    /// For ints: jumps if the truth of `high > low` is `wanted`.
    pub(super) fn jump_if_above(
        &mut self,
        high: Operand,
        low: Operand,
        are_small: bool,
        wanted: bool,
        target: Label,
    ) {
        match (high, low) {
            (_, Operand::Integer(0)) => {
                self.push(high);
                self.branch("GOTRUE", wanted, target);
            }
            _ if are_small => {
                self.apply(high, "SUB", low);
                self.branch("GOTRUE", wanted, target);
            }
            (Operand::Integer(left), Operand::Integer(right)) => {
                if (left > right) == wanted {
                    emit!(self, "GOTO {target}");
                }
            }
            // The sign decides, or else is the constant's, and then nothing overflows.
            (_, Operand::Integer(bound)) if bound > i32::MIN => {
                self.decide(wanted, target, |this, holds, fails| {
                    this.push(high);
                    if bound > 0 {
                        let positive = this.label("positive");
                        emit!(this, "GOTRUE {positive}\nGOTO {fails}\nLABEL {positive}");
                    } else {
                        emit!(this, "GOTRUE {holds}");
                    }
                    this.apply(high, "SUB", low);
                    emit!(this, "GOTRUE {holds}");
                });
            }
            (Operand::Integer(bound), _) if bound > i32::MIN => {
                self.jump_if_above(low, Operand::Integer(bound - 1), false, !wanted, target)
            }
            // The halves' difference cannot overflow. If it is zero, nor can the whole's.
            _ => {
                let (near, sign) = (self.label("near"), self.label("sign"));
                self.apply(high, "DIV", Operand::Integer(2));
                self.apply(low, "DIV", Operand::Integer(2));
                emit!(self, "SUB\nCOPY\nGOFALSE {near}\nGOTO {sign}\nLABEL {near}\nPOP");
                self.apply(high, "SUB", low);
                emit!(self, "LABEL {sign}");
                self.branch("GOTRUE", wanted, target);
            }
        }
    }

    /// Goes on, or jumps to `otherwise`, if `left` is below `right` or either is nan.
    fn test_reals(
        &mut self,
        left: Operand,
        right: Operand,
        above: Label,
        equal: Label,
        otherwise: Label,
    ) {
        self.apply(left, "SUBF", right);
        emit!(self, "GOFALSE {equal}");
        self.apply(left, "SUBF", right);
        emit!(self, "GOTRUE {above}");
        if let (Operand::Cell(_), Operand::Cell(_)) = (left, right) {
            self.apply(right, "SUBF", left);
            emit!(self, "GOTRUE {otherwise}");
            // The difference is nan. The product is positive only for equal infinities.
            self.apply(left, "MULF", right);
            emit!(self, "GOTRUE {equal}");
        }
    }

    /// Evaluates both in order, into the scratch cells where they need any code.
    fn operands(&mut self, left: &Expression, right: &Expression) -> (Operand, Operand) {
        let ready = [left, right].map(|expression| self.ready(expression));
        for (expression, _) in
            [left, right].into_iter().zip(ready).filter(|(_, ready)| ready.is_none())
        {
            self.value(expression);
        }
        let right = ready[1].unwrap_or_else(|| self.pop_to_scratch(1));
        (ready[0].unwrap_or_else(|| self.pop_to_scratch(0)), right)
    }

    /// The operand for an expression that is one instruction already.
    pub(super) fn ready(&self, expression: &Expression) -> Option<Operand> {
        match &expression.kind {
            ExpressionKind::Constant(Constant::Real(value)) => {
                value.is_finite().then_some(Operand::Real(*value))
            }
            ExpressionKind::Load(place) => self.fixed_access(place).map(Operand::Cell),
            ExpressionKind::Convert(Conversion::Widen, operand) => self.ready(operand),
            _ => integer_constant(expression).map(Operand::Integer),
        }
    }

    pub(super) fn pop_to_scratch(&mut self, which: usize) -> Operand {
        let access = Access::Direct(self.layout.scratch[which]);
        self.store(access);
        Operand::Cell(access)
    }

    pub(super) fn apply(&mut self, left: Operand, instruction: &str, right: Operand) {
        self.push(left);
        self.push(right);
        emit!(self, "{instruction}");
    }

    pub(super) fn push(&mut self, operand: Operand) {
        match operand {
            Operand::Integer(value) => emit!(self, "PUSH {value}"),
            Operand::Real(value) => self.constant(&Constant::Real(value), &Type::Real),
            Operand::Cell(access) => self.load(access),
        }
    }
}

/// Whether it is surely so near zero that subtracting two such cannot overflow.
fn is_small(expression: &Expression) -> bool {
    matches!(expression.kind, ExpressionKind::Convert(Conversion::Widen, _))
        || integer_constant(expression).is_some_and(|value| value.unsigned_abs() < 1 << 30)
}
