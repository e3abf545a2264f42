//! The kinds of instruction that have handlers of their own, and the forms each may take.
//!
//! Every form costs build time and space, so the table allows only those that are common.

use super::forms::Source::{Any, Immediate, Latest, Memory};
use super::forms::{Form, Kind, Role, Source};
use super::handlers::Handler;
use super::selection::specialised;
use crate::ast::Direction;
use crate::vm::bytecode::{Instruction, Operator, Test, Width};

/// A [`Kind`] as a value.
pub(super) struct Choice {
    pub sources: &'static [Source],
    pub handlers: fn(Form) -> &'static [Handler],
}

macro_rules! kinds {
    ($(takes_reals: $takes_reals:literal { $($role:ident $sources:tt $variant:ident $fields:tt)* })*) => {
        /// `None` for an instruction that is rare, or that is a service.
        pub(super) fn choice(instruction: &Instruction) -> Option<&'static Choice> {
            match instruction {
                _ if cfg!(not(threaded)) => None,
                $($(Instruction::$variant $fields => {
                    struct This;
                    impl Kind for This {
                        const SOURCES: &[Source] = &$sources;
                        const ROLE: Role = Role::$role;
                        const TAKES_REALS: bool = $takes_reals;

                        #[inline(always)]
                        fn includes(instruction: &Instruction) -> bool {
                            matches!(instruction, Instruction::$variant $fields)
                        }
                    }
                    Some(&Choice { sources: This::SOURCES, handlers: specialised::<This> })
                })*)*
                _ => None,
            }
        }
    };
}

kinds! {
    takes_reals: false {
        Gives [Any]                    Move { .. }
        Gives [Latest, Any]            Binary { operator: Operator::Add, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::Subtract, .. }
        Gives [Latest, Any]            Binary { operator: Operator::Multiply, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::Divide, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::Remainder, .. }
        Gives [Latest, Latest, Any]    Accumulate { operator: Operator::Add, .. }
        Gives [Memory, Latest, Latest] Accumulate { operator: Operator::Subtract, .. }
        Gives [Latest]                 Quotient { .. }
        Gives [Latest]                 Residue { .. }
        Gives [Latest, Memory]         Compare { .. }
        Gives [Latest]                 ToChar { .. }
        Gives [Latest]                 ToReal { .. }
        Gives [Any]                    Load { .. }
        Acts  [Immediate, Latest]      Store { .. }
        Gives [Memory]                 View { .. }
        Gives [Any, Latest]            Get { width: Width::Byte, .. }
        Gives [Any, Latest]            Get { width: Width::Word, .. }
        Gives [Any, Latest]            Get { width: Width::Cell, .. }
        Acts  [Any, Latest, Latest]    Set { width: Width::Byte, .. }
        Acts  [Any, Latest, Latest]    Set { width: Width::Word, .. }
        Acts  [Any, Latest, Latest]    Set { width: Width::Cell, .. }
        Gives [Immediate, Latest]      Row { .. }
        Gives [Immediate, Latest]      LazyRow { .. }
        Acts  []                       CheckIndex { .. }
        Acts  []                       CheckPointer { .. }
        Jumps []                       Jump { .. }
        Jumps [Latest, Any]            Branch { test: Test::Equal, .. }
        Jumps [Latest, Any]            Branch { test: Test::NotEqual, .. }
        Jumps [Any, Any]               Branch { test: Test::Less, .. }
        Jumps [Any, Any]               Branch { test: Test::LessOrEqual, .. }
        Jumps [Immediate]              Step { direction: Direction::Up, .. }
        Jumps [Immediate]              Step { direction: Direction::Down, .. }
        Acts  []                       Save { count: 2, .. }
        Acts  []                       Save { count: 3, .. }
        Acts  []                       Save { count: 4, .. }
        Acts  []                       Restore { count: 2, .. }
        Acts  []                       Restore { count: 3, .. }
        Acts  []                       Restore { count: 4, .. }
        Acts  []                       Pass { count: 2, .. }
        Acts  []                       Pass { count: 3, .. }
        Acts  []                       Pass { count: 4, .. }
        Acts  []                       Call { .. }
        Acts  []                       Return { .. }
        Acts  []                       CheckLimits { .. }
    }
    takes_reals: true {
        Gives [Latest, Latest]         Binary { operator: Operator::AddReal, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::SubtractReal, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::MultiplyReal, .. }
        Gives [Latest, Latest]         Binary { operator: Operator::DivideReal, .. }
        Gives []                       Binary { operator: Operator::CheckedDivideReal, .. }
        Gives [Latest, Latest, Latest] Accumulate { operator: Operator::AddReal, .. }
        Gives [Latest, Latest, Latest] Accumulate { operator: Operator::SubtractReal, .. }
        Acts  []                       Branch { test: Test::EqualReal, .. }
        Acts  []                       Branch { test: Test::NotEqualReal, .. }
        Acts  [Latest, Latest]         Branch { test: Test::LessReal, .. }
        Acts  [Latest, Latest]         Branch { test: Test::NotLessReal, .. }
        Acts  [Latest, Latest]         Branch { test: Test::LessOrEqualReal, .. }
        Acts  [Latest, Latest]         Branch { test: Test::NotLessOrEqualReal, .. }
    }
}
