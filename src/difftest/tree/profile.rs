//! All that the generator, the oracle and the printer need to know about one language.

use std::collections::BTreeSet;

use super::{Operator, StatementId, Type};
use crate::ast::OutputFormat;

pub(in crate::difftest) struct Profile {
    /// The language's id.
    pub id: &'static str,
    pub features: &'static [Feature],
    /// Those that it has only by a decision, and so no portable program has.
    pub decided_features: &'static [Feature],
    /// From the loosest to the tightest.
    pub operators: &'static [Level],
    pub short_circuits: bool,
    /// How false and true are spelt, in a program and in its output alike.
    pub truths: Option<[&'static str; 2]>,
    pub real_format: OutputFormat,
    /// Whether each value written gets a line of its own.
    pub ends_lines: bool,
    /// The decision that settles a question. `None` if the specification does, if it cannot
    /// arise, or if the language's front end reports it.
    pub decision: fn(Question) -> Option<&'static str>,
    /// The clause to cite for a program whose constructs cite none.
    pub general_clause: &'static str,
}

/// Each decision that a program may rest on, with the statement that does, if one does.
pub(in crate::difftest) type DecisionUses = BTreeSet<(&'static str, Option<StatementId>)>;

/// Operators that bind alike, each with its spelling and its clause.
pub(in crate::difftest) struct Level(
    pub Grouping,
    pub &'static [(Operator, &'static str, &'static str)],
);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::difftest) enum Grouping {
    Left,
    Right,
    Never,
}

/// What not every language has. All have ints, assignment, `if`, `while` and output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::difftest) enum Feature {
    Reals,
    Chars,
    Bools,
    Strings,
    Arrays,
    Matrices,
    /// An index may be any expression.
    ComputedIndexes,
    Structs,
    /// Arrays and structs are assigned, passed and returned.
    WholeValues,
    Pointers,
    /// Global and scalar.
    Constants,
    Initialisers,
    /// Do::Block's: lists and strings as initialisers, any variable constant, sizes by name.
    RichDeclarations,

    Procedures,
    Parameters,
    References,
    /// An array is passed by reference, and may be smaller than its parameter.
    OpenArrays,
    /// An argument may be more than a name.
    ComputedArguments,
    Functions,
    EarlyReturns,
    Recursion,
    /// A procedure may call one that is defined later.
    ForwardCalls,
    NestedProcedures,
    HidingParameters,
    HidingLocals,

    Input,
    /// A bool can be read.
    TruthInput,
    /// Do::Block's `get` and `put`, for which a char is a byte.
    ByteTransfers,
    ElseIf,
    DoLoops,
    RepeatLoops,
    ForLoops,
    /// `+=` and its like.
    Updates,
    /// `++` and `--`.
    Increments,
    SeveralTargets,

    CharsAreInts,
    /// An int may be stored in a bool.
    IntsAsBools,
    /// One integral type wherever another is usual.
    Mixing,
    /// An int may be stored in a real.
    Widening,
    /// An int and a real may be the operands of one operator.
    MixedOperands,
    Minus,
    Plus,
    /// An operand may have operators of its own.
    NestedOperators,
    /// The extremes of each type.
    Extremes,
    /// The run may end in an error.
    Errors,
}

/// What a program may do that a specification may leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::difftest) enum Question {
    // The oracle raises these as it runs the program.
    /// One of more than 16 bits.
    WideInt,
    NegativeInt,
    /// Of a negative int, with a remainder.
    Truncation,
    DivisionByZero,
    /// One that a C `float` does not hold.
    InexactReal,
    /// An int that does not fit the char that it is stored in.
    Narrowing,
    /// Which number `true` is.
    TruthAsNumber,
    BadIndex,
    NullPointer,
    UnassignedVariable,
    /// A variable is reached both by a reference and by another name.
    Aliasing,
    /// An array whose rows are not those of its parameter.
    ShorterRows,
    /// A counter is changed in its loop, or read after it.
    CounterUse,
    CountBelowOne,
    Recursion,
    ReturnFromMain,
    /// A short circuit skips something that could fail or have an effect.
    SkippedOperand,
    /// A call inside a larger expression changes a variable, reads or writes.
    EffectInOperand,
    /// Anything but ints on lines of their own.
    Input,
    /// A char that is not printable.
    ControlOutput,
    RealOutput,

    // The printer raises these in the text.
    Uses(Operator),
    Minus,
    NestedOperators,
    /// Parentheses are left out that only the table of precedence makes needless.
    Grouping,
    MixedOperands,
    Comparison(Type),
    Conversion,
    WholeValue,
    Hiding,
    /// An int of more than three digits, or a real of more than two decimals.
    LongNumber,
    /// A char that is no letter or digit.
    OddChar,
    /// A string that is not ASCII.
    OddString,
}

impl Profile {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature) || self.decided_features.contains(&feature)
    }

    /// Its level, from 0 for the loosest, its spelling and its clause.
    pub fn operator(&self, operator: Operator) -> Option<(usize, &'static str, &'static str)> {
        self.operators.iter().enumerate().find_map(|(level, Level(_, rows))| {
            let (_, spelling, clause) = rows.iter().find(|(listed, ..)| *listed == operator)?;
            Some((level, *spelling, *clause))
        })
    }
}
