//! Typing the commands that languages have in common.

use super::Checker;
use crate::ast::StatementKind;
use crate::lang::parse;

impl<'source> Checker<'source> {
    pub fn assignment(
        &mut self,
        target: &parse::Expression<'source>,
        value: &parse::Expression<'source>,
    ) -> Option<StatementKind> {
        let (target, value) = (self.target(target), self.expression(value));
        let target = target?;
        Some(StatementKind::Assign { value: self.coerce(value?, &target.type_)?, target })
    }
}
