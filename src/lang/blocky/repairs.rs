//! What a slip in Blocky may be mended with.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, Repairs};

pub(super) static REPAIRS: Repairs = Repairs {
    punctuation: &[",", ";", ")", "=", ":", "(", "{", "}", "<<", ">>", "return ()"],
    terminator: Some(";"),
    pairs: &[("{", "}"), ("inicio", "fim")],
    types: super::parse::TYPES,
    certain: &[],
    habits: &[
        Habit::comment("// $text", "%$text"),
        Habit::comment("/* $lines */", "%*$lines*%"),
        Habit::explained("$left % $right", &PERCENT_STARTS_COMMENT.phrase, &REMAINDER_FORMULA)
            .with_stand_in("$left * $right"),
        Habit::rewritten("return ( $list ) $gap fim", "fim$gapreturn ($list)", &RETURN_AFTER_FIM),
        Habit::rewritten("return ( $list ) ; $gap fim", "fim$gapreturn ($list)", &RETURN_AFTER_FIM),
        Habit::rewritten("return $a ; $gap fim", "fim$gapreturn ($a)", &RETURN_AFTER_FIM),
        Habit::explained("return $list", &RETURN_AFTER_FIM, &ONE_RETURN),
        Habit::rewritten("int main ( $list )", "void main", &FOREIGN_MAIN),
        Habit::rewritten("main ( $list )", "main", &FOREIGN_MAIN),
        Habit::rewritten("$type $a ;", "$a: $type;", &NAMES_THEN_TYPE),
        Habit::rewritten("int $a ;", "$a: integer;", &NAMES_THEN_TYPE),
        Habit::rewritten("$name : $type )", "$type $name)", &FOREIGN_DECLARATION),
        Habit::explained("$type $name ;", &FOREIGN_DECLARATION, &DECLARE_THEN_ASSIGN),
        Habit::explained("$type $name =", &FOREIGN_DECLARATION, &DECLARE_THEN_ASSIGN),
        Habit::explained("int $name =", &FOREIGN_DECLARATION, &DECLARE_THEN_ASSIGN),
        Habit::explained("printf ( $list )", &FOREIGN_INPUT_OUTPUT, &COUT_AND_CIN)
            .with_stand_in(";"),
        Habit::explained("scanf ( $list )", &FOREIGN_INPUT_OUTPUT, &COUT_AND_CIN)
            .with_stand_in(";"),
        Habit::rewritten("$name ( $list )", "callfuncao $name($list)", &FOREIGN_CALL),
        Habit::rewritten("$name += $operand", "$name = $name + $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name -= $operand", "$name = $name - $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name *= $operand", "$name = $name * $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("$name /= $operand", "$name = $name / $operand", &FOREIGN_ASSIGNMENT),
        Habit::rewritten("| $text |", "@$text@", &FOREIGN_QUOTES),
        Habit::rewritten("| $text |", "\"$text\"", &FOREIGN_QUOTES),
        Habit::rewritten("` $text `", "\"$text\"", &FOREIGN_QUOTES),
        Habit::rewritten("' $text '", "\"$text\"", &FOREIGN_QUOTES),
        Habit::rewritten("if $a {", "if ($a) {", &NEEDS_PARENTHESES),
        Habit::rewritten("while $a {", "while ($a) {", &NEEDS_PARENTHESES),
        Habit::rewritten("if ( $a ) $b", "if ($a) { $b }", &BODY_IN_BRACES),
        Habit::rewritten("while ( $a ) $b", "while ($a) { $b }", &BODY_IN_BRACES),
        Habit::rewritten("return $a", "return ($a)", &NEEDS_PARENTHESES),
        Habit::spelt(":=", "="),
        Habit::spelt("int", "integer"),
        Habit::spelt("double", "float"),
        Habit::spelt("real", "float"),
        Habit::spelt("begin", "inicio"),
        Habit::spelt("início", "inicio"),
        Habit::spelt("end", "fim"),
        Habit::explained("&&", &NOT_IN_LANGUAGE, &ONE_COMPARISON),
        Habit::explained("||", &NOT_IN_LANGUAGE, &ONE_COMPARISON),
        Habit::explained("else if", &NOT_IN_LANGUAGE, &ELSE_NEEDS_BRACES),
        Habit::explained("**", &NOT_IN_LANGUAGE, &NO_POWER),
        Habit::explained("[", &NO_ARRAYS, &ONE_VARIABLE_EACH),
        Habit::explained("break", &NO_EARLY_EXIT, &END_BY_CONDITION),
        Habit::explained("continue", &NO_EARLY_EXIT, &END_BY_CONDITION),
    ],
};
