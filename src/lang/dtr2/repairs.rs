//! What a slip in DTR² may be mended with.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, Repairs};

pub(super) static REPAIRS: Repairs = Repairs {
    punctuation: &[",", ";", ")", ":=", "(", "}", "{", "^"],
    terminator: Some(";"),
    pairs: &[("{", "}")],
    types: super::parse::TYPES,
    certain: &[],
    habits: &[
        Habit::comment("/* $lines */", "//$lines"),
        Habit::explained("for ( $list ) $body", &FOREIGN_FOR, &COUNT_WITH_FOR)
            .with_stand_in("skip;"),
        Habit::explained("for ( $list )", &FOREIGN_FOR, &COUNT_WITH_FOR),
        Habit::rewritten("$type $name :=", "var $name :=", &FOREIGN_DECLARATION),
        Habit::rewritten("$type $name =", "var $name =", &FOREIGN_DECLARATION),
        Habit::rewritten("var $type $name", "var $name", &FOREIGN_DECLARATION),
        Habit::rewritten("var $name : $type", "var $name", &FOREIGN_DECLARATION),
        Habit::rewritten("int $name ;", "var $name = 0;", &FOREIGN_DECLARATION),
        Habit::rewritten("string $name ;", "var $name = \"\";", &FOREIGN_DECLARATION),
        Habit::rewritten("boolean $name ;", "var $name = false;", &FOREIGN_DECLARATION),
        Habit::rewritten("$type * $name ;", "pointer $name = ^$type;", &FOREIGN_DECLARATION),
        Habit::rewritten("void $name", "proc $name", &FOREIGN_DECLARATION),
        Habit::rewritten("$type $name", "$name $type", &NAME_THEN_TYPE),
        Habit::rewritten("$type * $name", "$name ^$type", &NAME_THEN_TYPE),
        Habit::rewritten("$type ^ $name", "$name ^$type", &NAME_THEN_TYPE),
        Habit::rewritten("^ $type $name", "$name ^$type", &NAME_THEN_TYPE),
        Habit::rewritten("$name : $type", "$name $type", &FOREIGN_DECLARATION),
        Habit::spelt("print", "write"),
        Habit::spelt("writeln", "write"),
        Habit::explained("printf ( $list )", &FOREIGN_INPUT_OUTPUT, &WRITE_AND_READ)
            .with_stand_in("skip"),
        Habit::explained("scanf ( $list )", &FOREIGN_INPUT_OUTPUT, &WRITE_AND_READ)
            .with_stand_in("skip"),
        Habit::rewritten("$name ( $list )", "call $name($list)", &FOREIGN_CALL),
        Habit::rewritten("$name ++", "$name := $name + 1", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name --", "$name := $name - 1", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name += $operand", "$name := $name + $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name -= $operand", "$name := $name - $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name *= $operand", "$name := $name * $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name /= $operand", "$name := $name / $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("write $a", "write($a)", &NEEDS_PARENTHESES),
        Habit::rewritten("read $name", "read($name)", &NEEDS_PARENTHESES),
        Habit::spelt("&", "&&"),
        Habit::rewritten("' $text '", "\"$text\"", &FOREIGN_QUOTES),
        Habit::spelt("and", "&&"),
        Habit::spelt("or", "||"),
        Habit::spelt("not", "!"),
        Habit::spelt("|", "||"),
        Habit::spelt("bool", "boolean"),
        Habit::spelt("integer", "int"),
        Habit::explained("%", &NOT_IN_LANGUAGE, &REMAINDER_FORMULA),
        Habit::explained("**", &NOT_IN_LANGUAGE, &NO_POWER),
        Habit::explained("[", &NO_ARRAYS, &ONE_VARIABLE_EACH),
        Habit::explained("break", &NO_EARLY_EXIT, &END_BY_CONDITION),
        Habit::explained("continue", &NO_EARLY_EXIT, &END_BY_CONDITION),
    ],
};
